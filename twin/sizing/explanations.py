"""What decided each size, and what the user should know before trusting it."""

import math
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any

from twin import units as u
from twin.core.sizes import is_auto
from twin.errors import InputError, Key
from twin.model.machine import Machine
from twin.sizing.evaluator import LoadCase
from twin.sizing.search_space import SearchSpace
from twin.sizing.trial import Trial, utilisations
from twin.solver.analysis import Analysis
from twin.solver.results import PartResult

_FAR_SMALLER = 0.5  # of the stated size's metric
_A_DUTY = "To size for the whole duty, use twin size --scenario."


def _assessed(machine: Machine, names: Collection[str]) -> dict[str, PartResult]:
    analysis = Analysis(machine, [name for name in machine.parts if name in names])
    analysis.add_nominal()
    return analysis.parts()


def part_warnings(machine: Machine, changed: Collection[str]) -> list[str]:
    """Return the warnings of the parts in their new sizes, such as an unconfirmed rating."""
    parts = _assessed(machine, changed)
    return [f"{name}: {text}" for name, part in parts.items() for text in part.warnings]


def shortened_lives(
    space: SearchSpace, machine: Machine, changed: Collection[str]
) -> Iterator[str]:
    """Warn of each wear part whose life fell, since the machine's design life does not bind it."""
    names = [n for n, p in machine.parts.items() if n in changed and p.consumable]
    after = _assessed(machine, [n for n in names if not machine.parts[n].design_life])
    before: Mapping[str, PartResult] = {}
    with suppress(InputError):  # the stated sizes may not fit together
        before = _assessed(space.machine, after.keys() - space.auto)
    for name, part in after.items():
        was = before[name].life if name in before else math.inf
        if part.limiting_mode and part.life < was:
            fall = f", down from {u.show(was, u.TIME, digits=3)}" if math.isfinite(was) else ""
            yield (
                f"The size of {name} is for strength alone. Its "
                f"{part.limiting_mode.mode.life_name} life at the nominal operating point is "
                f"{u.show(part.life, u.TIME, digits=3)}{fall}. For a longer life, give it a "
                "design_life of its own."
            )


def reason(space: SearchSpace, found: Trial, name: str, key: Key, before: Any, after: Any) -> str:
    """Return what decided the change of one field."""
    size, field, series = found.sizes.get(name, {}), str(key[0]), space.series.get(name)
    if "key" in key:
        return "the standard key for its shaft and hub"
    if series and (rule := series.explain(field, after is None, space.variables[name])):
        return rule
    if after is None or series is None:
        return "the catalogue's value" if "designation" in size else "the standard proportions"
    if dictated := space.dictated.get((name, ".".join(map(str, key[:2])))):
        return dictated
    if sum(value is not None for value in size.values()) > 1 and not is_auto(before):
        # Of several fields, each is decided by the check that its own old value would fail.
        undone = {**found.sizes, name: {k: x for k, x in size.items() if k != field}}
        with suppress(InputError):
            for _, check in space.evaluator.faults(undone, [name]):
                if (name, check.name) not in utilisations(found.faults):
                    return check.name
    return found.reasons.get(name, series.imposed_reason)


def idle_parts(space: SearchSpace, duty: LoadCase | None) -> Iterator[str]:
    """Warn of the parts whose sizes the load cases could not decide."""
    where = "in this duty" if duty else "at the nominal operating point"
    advice = "" if duty else f" {_A_DUTY}"
    if kept := [name for name in space.idle if name in space.held]:
        yield (
            f"These parts are unloaded or at rest {where}, so they were not made smaller: "
            f"{', '.join(kept)}.{advice}"
        )
    if space.held - {*space.idle}:
        yield "The rest of that drive was not made smaller, as other states may load it harder."
    if static := [name for name in space.idle if name in space.auto]:
        yield (
            f"These parts are at rest {where}, so they were sized for strength and not life: "
            f"{', '.join(static)}.{advice}"
        )
    if unsure := [name for name in space.doubtful if name in space.auto and name not in space.idle]:
        yield (
            f"Some of the drive idles {where}, so its other states may need larger sizes of: "
            f"{', '.join(unsure)}.{advice}"
        )
    if space.free and not any(machine.design_life for _, machine in space.evaluator.cases):
        yield "The model has no design_life, so only a part that states its own is sized for life."


def smaller_parts(space: SearchSpace, found: Trial, duty: LoadCase | None) -> Iterator[str]:
    """Warn if any part became smaller, since only the user knows if the load was the heaviest."""
    growths = {
        name: space.growth(name, size)
        for name, size in found.sizes.items()
        if name in space.candidates and name not in space.auto
    }
    if any(growth < 0.999 for growth in growths.values()):
        far = [name for name, growth in growths.items() if growth < _FAR_SMALLER]
        doubt = f" These are lightly loaded, and under half their stated size: {', '.join(far)}."
        basis = "this duty includes" if duty else "the nominal operating point is"
        advice = "" if duty else f" {_A_DUTY}"
        yield (
            f"The smaller sizes hold only if {basis} their heaviest load."
            f"{doubt * bool(far)}{advice}"
        )
