"""One trial of some sizes, and what can be said of it."""

import math
from dataclasses import dataclass, field

from twin import units as u
from twin.errors import InputError
from twin.model.document import DEFAULT, Raw
from twin.sizing.evaluator import Faults

Named = tuple[str, str]  # a part and one of its checks
Usages = dict[Named, float]


def usages(faults: Faults) -> Usages:
    """The worst of each check, over the cases."""
    return {(name, check.name): check.utilisation for name, check in reversed(faults)}


@dataclass
class Trial:
    changes: dict[str, Raw]
    faults: Faults = field(default_factory=list)  # of the parts being sized
    refusal: InputError | None = None
    elsewhere: Usages = field(default_factory=dict)  # faults of other parts that count against it
    broken: list[Named] = field(default_factory=list)  # those of them that it caused
    reasons: dict[str, str] = field(default_factory=dict)  # by part
    # Where no size passes: a remark on each check in the way, and None for one that a size cures.
    remarks: dict[Named, str | None] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        return not self.faults and not self.refusal

    @property
    def badness(self) -> tuple[float, float]:
        """Lets the lightest size win where what fails does not depend on size."""
        if self.refusal:
            return math.inf, 0.0
        finite = [check.utilisation for _, check in self.faults if math.isfinite(check.utilisation)]
        return len(usages(self.faults)), round(max(finite, default=0.0), 1)

    def passes(self, name: str) -> bool:
        return not self.refusal and all(part != name for part, _ in self.faults)

    def far_too_weak(self, name: str) -> set[str]:
        """The checks that it fails twice over. Not life, which a small step can double."""
        return {c.name for n, c in self.faults if n == name and c.utilisation > 2} - {"life"}

    def why_not(self, name: str, chosen: "Trial") -> str:
        """What rules this one out and not the one that was chosen."""
        if self.refusal:
            return f"a smaller one is refused: {self.refusal.problem.split('. ')[0]}"
        failing = [*((part, check.name) for part, check in self.faults), *self.elsewhere]
        left = usages(chosen.faults) | chosen.elsewhere
        part, check = min(failing, key=lambda key: key in left, default=(name, "a standard size"))
        return check if part == name else f"{check} of {part}"

    def size_of(self, name: str) -> str:
        rung = self.changes.get(name, {})
        values = [step["diameter"] for step in rung.get("steps", ())] or [
            value if len(rung) == 1 or key == "designation" else f"{key} {value}"
            for key, value in rung.items()
            if value != DEFAULT
        ]
        return ", ".join(map(str, values)) or "its own size"

    def explain(self, name: str, closest: "Trial") -> None:
        """Put on record why its faults stay, given the nearest that any size came."""
        best = usages(closest.faults)
        for key, usage in usages(self.faults).items():
            if closest.refusal:
                self.remarks[key] = f"No standard size can be fitted: {closest.refusal.problem}"
            elif closest.ok and closest.broken:
                part, check = closest.broken[0]
                self.remarks[key] = (
                    f"With {closest.size_of(name)} it would pass, but {part} would fail on {check}."
                )
            elif key not in best:
                self.remarks[key] = None
            elif math.isclose(best[key], usage, rel_tol=0.01):
                self.remarks[key] = "No standard size that fits does better."
            else:
                used = u.show(best[key], u.SHARE, digits=3)
                size = closest.size_of(key[0])
                self.remarks[key] = f"The nearest size, {size}, still fails, with {used} used."
