"""One trial of some sizes, and what can be said of it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from twin import units as u
from twin.core.sizes import Size
from twin.errors import InputError
from twin.sizing.evaluator import Faults

CheckId = tuple[str, str]  # a part and one of its checks
Utilisations = dict[CheckId, float]


def utilisations(faults: Faults) -> Utilisations:
    """Return the worst utilisation of each failed check, over the load cases."""
    return {(name, check.name): check.utilisation for name, check in reversed(faults)}


@dataclass
class Trial:
    """Some sizes, with the checks that they fail or the reason that they cannot be built."""

    sizes: dict[str, Size]
    faults: Faults = field(default_factory=list)  # of the parts being sized
    refusal: InputError | None = None
    elsewhere: Utilisations = field(default_factory=dict)  # other parts' faults that count
    broken: list[CheckId] = field(default_factory=list)  # those of them that it caused
    reasons: dict[str, str] = field(default_factory=dict)  # by part
    # Where no size passes: a remark on each blocking check, and None for one that a size remedies.
    remarks: dict[CheckId, str | None] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        """True if the parts being sized can be built and pass."""
        return not self.faults and not self.refusal

    @property
    def shortfall(self) -> tuple[float, float]:
        """How badly it fails. It is coarse, so that the lightest wins where size does not help."""
        if self.refusal:
            return math.inf, 0.0
        finite = [c.utilisation for _, c in self.faults if math.isfinite(c.utilisation)]
        return len(utilisations(self.faults)), round(max(finite, default=0.0), 1)

    def passes(self, name: str) -> bool:
        """Return True if one part passes all its checks."""
        return not self.refusal and all(part != name for part, _ in self.faults)

    def far_too_weak(self, name: str) -> set[str]:
        """Return the checks that a part fails twice over, but not life, which a step can double."""
        return {c.name for n, c in self.faults if n == name and c.utilisation > 2} - {"life"}

    def why_not(self, name: str, chosen: "Trial") -> str:
        """Return what rules out this trial, and not the one that was chosen."""
        if self.refusal:
            return f"a smaller one is refused: {self.refusal.problem.split('. ')[0]}"
        failing = [*((part, check.name) for part, check in self.faults), *self.elsewhere]
        left = utilisations(chosen.faults) | chosen.elsewhere
        part, check = min(failing, key=lambda key: key in left, default=(name, "a standard size"))
        return check if part == name else f"{check} of {part}"

    def explain(self, name: str, nearest: "Trial", describe: Callable[[str, Size], str]) -> None:
        """Record why each of its faults remains, given the trial that came nearest to passing."""
        best = utilisations(nearest.faults)
        for key, utilisation in utilisations(self.faults).items():
            if nearest.refusal:
                self.remarks[key] = f"No standard size can be fitted: {nearest.refusal.problem}"
            elif nearest.ok and nearest.broken:
                (part, check), size = nearest.broken[0], describe(name, nearest.sizes.get(name, {}))
                self.remarks[key] = f"With {size} it would pass, but {part} would fail on {check}."
            elif key not in best:
                self.remarks[key] = None
            elif math.isclose(best[key], utilisation, rel_tol=0.01):
                self.remarks[key] = "No standard size that fits does better."
            else:
                size = describe(key[0], nearest.sizes.get(key[0], {}))
                self.remarks[key] = (
                    f"The nearest size, {size}, still fails, at a utilisation of "
                    f"{u.show(best[key], u.SHARE, digits=3)}."
                )
