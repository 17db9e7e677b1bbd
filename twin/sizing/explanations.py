"""What decided each size, and what the user should know before trusting it."""

import math
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any

from twin import units as u
from twin.errors import InputError, Key
from twin.model.document import DEFAULT
from twin.model.machine import Machine
from twin.sizing.design_variables import is_auto
from twin.sizing.evaluator import LoadCase
from twin.sizing.search import SMALLEST
from twin.sizing.search_space import SearchSpace
from twin.sizing.trial import Trial, usages
from twin.solver.analysis import Analysis
from twin.solver.results import PartResult

_FAR_SMALLER = 0.5  # of the stated size's bulk
_A_DUTY = "To size for the whole duty, use twin size --scenario."


def _assessed(machine: Machine, names: Collection[str]) -> dict[str, PartResult]:
    analysis = Analysis(machine, [name for name in machine.parts if name in names])
    analysis.add_nominal()
    return analysis.parts()


def cautions(machine: Machine, changed: Collection[str]) -> list[str]:
    """Of the new sizes, such as a rating that is not confirmed."""
    parts = _assessed(machine, changed)
    return [f"{name}: {text}" for name, part in parts.items() for text in part.warnings]


def wearing(scope: SearchSpace, machine: Machine, changed: Collection[str]) -> Iterator[str]:
    """The machine's design life does not bind a part that is meant to wear out."""
    names = [n for n, p in machine.parts.items() if n in changed and p.consumable]
    after = _assessed(machine, [n for n in names if not machine.parts[n].design_life])
    before: Mapping[str, PartResult] = {}
    with suppress(InputError):  # the stated sizes may not fit together
        before = _assessed(scope.bench.machine, after.keys() - scope.auto)
    for name, part in after.items():
        was = before[name].life if name in before else math.inf
        if part.life < was:
            fall = f", down from {u.show(was, u.TIME, digits=3)}" if math.isfinite(was) else ""
            yield (
                f"The size of {name} is for strength alone. It lasts "
                f"{u.show(part.life, u.TIME, digits=3)} at the stated point{fall}. "
                "For more, give it a design_life of its own."
            )


def reason(scope: SearchSpace, found: Trial, name: str, key: Key, before: Any, after: Any) -> str:
    rung, field = found.changes.get(name, {}), str(key[0])
    if "key" in key:
        return "the standard key for its shaft and hub"
    if field == "tension":
        return "the least that does not slip"
    if after is None:
        return "the catalogue's value" if "designation" in rung else "the standard proportions"
    if field == "steps" and key[1] in scope.threaded_steps(name):
        return "the root of the screw's thread"
    if field == "centre_distance" or (field == "length" and "section" in scope.free.get(name, ())):
        stated = scope.stated[name]
        guessed = is_auto(stated.get("length")) and "centre_distance" not in stated
        return "assumed centres of 1.5 large pulleys" if guessed else "the centre distance"
    if field != "steps" and sum(x != DEFAULT for x in rung.values()) > 1 and not is_auto(before):
        # Of several fields, each answers to what its own old value would fail.
        undone = {**found.changes, name: {k: x for k, x in rung.items() if k != field}}
        with suppress(InputError):
            for _, check in scope.bench.faults(undone, [name]):
                if (name, check.name) not in usages(found.faults):
                    return check.name
    is_bearing = scope.bench.machine.parts[name].type == "bearing"
    decided = found.reasons.get(name, "its seat" if is_bearing else "room for its neighbours")
    return "the lightest of its bore" if is_bearing and decided == SMALLEST else decided


def idle(scope: SearchSpace, duty: LoadCase | None) -> Iterator[str]:
    where = "in this duty" if duty else "at the stated operating point"
    advice = "" if duty else f" {_A_DUTY}"
    if kept := [name for name in scope.idle if name in scope.held]:
        yield f"Unloaded or at rest {where}, so not made smaller: {', '.join(kept)}.{advice}"
    if scope.held - {*scope.idle}:
        yield "Nor is the rest of that drive, as its other states may load it harder."
    if guessed := [name for name in scope.idle if name in scope.auto]:
        yield f"At rest {where}, so sized for strength and not life: {', '.join(guessed)}.{advice}"
    if unsure := [name for name in scope.doubtful if name in scope.auto and name not in scope.idle]:
        yield (
            f"Some of the drive idles {where}, so its other states may need more of: "
            f"{', '.join(unsure)}.{advice}"
        )
    if scope.free and not any(machine.design_life for _, machine in scope.bench.cases):
        yield "The model has no design_life, so a part without its own is not sized to last."


def shrunk(scope: SearchSpace, found: Trial, duty: LoadCase | None) -> Iterator[str]:
    """The stated point may be a light one, and only the user knows."""
    growths = {
        name: scope.growth(name, rung)
        for name, rung in found.changes.items()
        if name in scope.rungs and name not in scope.auto
    }
    if any(growth < 0.999 for growth in growths.values()):
        far = [name for name, growth in growths.items() if growth < _FAR_SMALLER]
        doubt = f" Under half of what they were, as it loads them lightly: {', '.join(far)}."
        basis = "this duty has their hardest load" if duty else "the stated point is the hardest"
        advice = "" if duty else f" {_A_DUTY}"
        yield f"The smaller sizes hold only if {basis}.{doubt * bool(far)}{advice}"
