"""The cheapest policy for each part or set, by theory."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from twin import units as u
from twin.duty.duty import RUNNING
from twin.simulation.damage_model import DamageModel, MaintainableItem
from twin.simulation.run_config import RunConfig
from twin.studies.cost_rate import CostModel, Opportunity, PolicyCost
from twin.units import json_number

_POINTS = 48
_BY_CALENDAR = ("block", "inspection")
_WORTH_DOING = 0.995  # planned work must save at least this little on running to failure


@dataclass(frozen=True)
class PolicySelection:
    """For one part. With no `best`, its policy was kept, and `note` says why."""

    policy: str
    interval: float | None  # running time; for block and inspection, what `every` amounts to
    every: float | None  # calendar time
    best: PolicyCost | None = None
    run_to_failure: PolicyCost | None = None
    curves: Mapping[str, tuple[PolicyCost, ...]] = field(default_factory=dict)  # by policy
    note: str = ""

    def to_dict(self) -> dict[str, Any]:
        def priced(option: PolicyCost | None) -> dict[str, float | None]:
            return {
                "cost_per_year": json_number(option.cost_per_year) if option else None,
                "failure_chance_per_year": json_number(option.failure_chance) if option else None,
            }

        return {
            "best": {
                "policy": self.policy,
                "interval_h": json_number(self.interval, u.TIME),
                "every_days": json_number(self.every / u.day) if self.every else None,
                **priced(self.best),
            },
            "run_to_failure": priced(self.run_to_failure),
            "optimized": self.best is not None,
            "note": self.note,
            "curves": {
                policy: [
                    {"interval_h": json_number(o.interval, u.TIME), **priced(o)} for o in options
                ]
                for policy, options in self.curves.items()
            },
        }


def advise(
    wear: DamageModel, plan: RunConfig, max_risk: float | None
) -> dict[str, PolicySelection]:
    """For each part that wears. Those that wait for others' stops come last."""
    groups = sorted({tuple(sorted((index, *item.mates))) for index, item in enumerate(plan.items)})
    sets = [[plan.items[index] for index in group] for group in groups]
    found, openings, waiting = dict[str, PolicySelection](), list[Opportunity](), []
    for members in (members for members in sets if any(item.modes for item in members)):
        if members[0].upkeep.policy == "opportunistic":
            waiting.append(members)
            continue
        pricing = CostModel(members, wear, plan)
        advice = _for_set(members, pricing, wear, max_risk)
        found |= advice
        if pricing.life.modes:
            first = next(iter(advice.values()))
            openings += pricing.openings(first.policy, first.interval)
    for members in waiting:
        found |= _for_set(members, CostModel(members, wear, plan, openings), wear, max_risk)
    return {item.name: found[item.name] for item in plan.items if item.modes}


def _stated(item: MaintainableItem, pace: float) -> PolicySelection:
    upkeep = item.upkeep
    every = upkeep.every if upkeep.policy in _BY_CALENDAR else None
    age = upkeep.interval if upkeep.policy in ("age", "opportunistic") else None
    return PolicySelection(upkeep.policy, every * pace if every else age, every)


def _for_set(
    members: Sequence[MaintainableItem],
    pricing: CostModel,
    wear: DamageModel,
    max_risk: float | None,
) -> dict[str, PolicySelection]:
    """A lone part is a set of one."""
    now = {item.name: _stated(item, wear.pace) for item in members if item.modes}
    if not pricing.life.modes:
        return {name: replace(own, note="Nothing wears it.") for name, own in now.items()}
    holds = any(wear.duty.parts[item.name].definition.holds_load for item in members)
    first, *others = now.values()
    found = _why_kept(members, holds and any(other != first for other in others)) or _cheapest(
        members, pricing, wear, max_risk, first if holds else None
    )
    if isinstance(found, str):
        idle = pricing.option("run_to_failure")
        return {name: replace(own, run_to_failure=idle, note=found) for name, own in now.items()}
    if len(members) > 1:
        whole = f"Its figures are those of the whole set: {', '.join(i.name for i in members)}."
        found = replace(found, note=f"{found.note} {whole}".strip())
    return dict.fromkeys(now, found)


def _why_kept(members: Sequence[MaintainableItem], holds_unalike: bool) -> str:
    missing = [
        f"{item.name}.{name}.cost" if item.mates else f"{name}.cost"
        for item in members
        for name in ("planned", "unplanned")[: 1 + bool(item.modes)]
        if getattr(item.upkeep, name).given("cost") is None
    ]
    if missing:
        return f"Kept: state its {' and '.join(missing)} to have it optimised."
    if holds_unalike:
        return "Kept: its set may hold a load, and its parts are on different plans."
    for item in members:
        upkeep = item.upkeep
        driven = upkeep.opportune_age or (not item.modes and upkeep.policy != "run_to_failure")
        if upkeep.opportunity_from or (item.mates and driven):
            return "Kept: it is replaced by two rules at once, so sweep it with twin compare."
    return ""


def _cheapest(
    members: Sequence[MaintainableItem],
    pricing: CostModel,
    wear: DamageModel,
    max_risk: float | None,
    least_care: PolicySelection | None,
) -> PolicySelection | str:
    """Or why the policy is kept. `least_care` is the stated policy of what may hold a load."""

    def rank(option: PolicyCost) -> tuple[float, float]:
        over = max(option.failure_chance - (max_risk or 1.0), 0.0)
        return round(over, 9), option.cost_per_year * (1 if option.interval else _WORTH_DOING)

    idle, curves = pricing.option("run_to_failure"), dict(_curves(members, pricing))
    found = [_refined(min(curve, key=rank), pricing, wear.pace) for curve in curves.values()]
    options = [idle, *(option for near in found for option in near)]
    if least_care and (longest := least_care.interval):
        stated = pricing.option(least_care.policy, longest)
        alike = (o for o in (*curves.get(stated.policy, ()), *options) if o.policy == stated.policy)
        options = [stated, *(o for o in alike if (o.interval or 0) < longest)]
        if min(options, key=rank) is stated:
            return "Kept: it may hold a load, so it is never attended less often than stated."
    best, note = min(options, key=rank), ""
    oldest = wear.totals[-1, RUNNING] + max(item.initial_age for item in members)
    if rank(best)[0]:
        note = "No policy meets the limit on failures; this one comes closest."
    elif (best.interval or 0) > oldest and not rank(idle)[0]:
        later = f"{best.policy} at {u.show(best.interval or 0, u.TIME)}"
        best, note = idle, f"Nothing falls due within this horizon; beyond it, {later} would pay."
    if least_care:
        if best is idle:
            return "Kept: it may hold a load, so running it to failure is never advised."
        note = f"{note} It may hold a load: the inspections that the law requires come first."
    every = best.interval / wear.pace if best.interval and best.policy in _BY_CALENDAR else None
    return PolicySelection(best.policy, best.interval, every, best, idle, curves, note.strip())


def _curves(
    members: Sequence[MaintainableItem], pricing: CostModel
) -> Iterator[tuple[str, tuple[PolicyCost, ...]]]:
    spans, plans = (
        {"age": (0.01, 3.0), "block": (0.01, 3.0)},
        [i.upkeep for i in members if i.modes],
    )
    priced = all(upkeep.inspection.given("cost") is not None for upkeep in plans)
    if priced and len({(upkeep.discard_at, upkeep.reading_sd) for upkeep in plans}) == 1:
        spans["inspection"] = (0.01, 1.0)
    if pricing.stops:
        spans["opportunistic"] = (0.01, 3.0)
    for policy, span in spans.items():
        intervals = pricing.life.mean * np.geomspace(*span, _POINTS)
        yield policy, tuple(pricing.option(policy, float(interval)) for interval in intervals)


def _refined(near: PolicyCost, pricing: CostModel, pace: float) -> list[PolicyCost]:
    """Round figures about the best point of a curve, as they will be typed."""
    unit, digits = (u.day * pace, 2) if near.policy in _BY_CALENDAR else (u.hour, 3)
    centre = (near.interval or 0.0) / unit
    steps = {float(f"{x:.{digits}g}") for x in centre * np.geomspace(0.88, 1.14, 60)}
    return [pricing.option(near.policy, step * unit) for step in sorted(steps)]
