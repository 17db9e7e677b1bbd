"""The maintenance and lubrication schedule that a plan amounts to."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from twin import units as u
from twin.duty.maintenance import Replacement, Routine
from twin.simulation.damage_model import DamageModel, MaintainableItem
from twin.simulation.run_config import RunConfig

_GREASE_KEEPS = 2 * u.year  # assumed, however little the bearing runs


@dataclass(frozen=True)
class ScheduleEntry:
    """Of the two periods, the one that does not rule is its equal under this duty."""

    part: str
    task: str
    counted_in: str  # "running time" or "calendar time"
    running: float
    calendar: float
    first_due: float  # calendar time from the start, if nothing stops the machine
    duration: float | None
    cost: float | None
    crew: str
    note: str


def schedule(wear: DamageModel, plan: RunConfig) -> tuple[ScheduleEntry, ...]:
    if not (pace := wear.pace):
        return ()
    entries = [entry for item in plan.items for entry in _of_item(item, wear, plan, pace)]
    for name, grease in wear.greased.items():
        if name not in wear.overdue_states:
            every = min(grease.interval / pace, _GREASE_KEEPS)
            aged = every == _GREASE_KEEPS
            notes = "advised, and assumed done", "grease ages" * aged, _amount(wear, name)
            times, note = (every * pace, every, every), "; ".join(filter(None, notes))
            counted = "calendar time" if aged else "running time"
            entries.append(ScheduleEntry(name, "grease", counted, *times, None, None, "", note))
    return tuple(sorted(entries, key=lambda entry: (entry.calendar, entry.part)))


def _amount(wear: DamageModel, name: str) -> str:
    amount = wear.greased[name].amount if name in wear.greased else None
    return f"{u.show(amount, u.GRAMS, digits=2)} of grease" if amount else ""


def _of_item(
    item: MaintainableItem, wear: DamageModel, plan: RunConfig, pace: float
) -> Iterator[ScheduleEntry]:
    upkeep, job = item.upkeep, item.upkeep.planned
    mates = ", ".join(plan.items[mate].name for mate in item.mates)
    note = f"with {mates}" if mates else ""

    def by_calendar(
        task: str, every: float, work: Replacement | Routine, crew: str | None, note: str
    ) -> ScheduleEntry:
        times = every * pace, every, every
        return ScheduleEntry(
            item.name, task, "calendar time", *times, work.duration, work.cost, crew or "", note
        )

    def by_age(task: str, age: float) -> ScheduleEntry:
        first = max(age - item.initial_age, 0.0) / pace
        work = job.duration, job.cost, upkeep.crew or "", note
        return ScheduleEntry(item.name, task, "running time", age, age / pace, first, *work)

    if upkeep.policy == "age" and upkeep.interval:
        yield by_age("replace", upkeep.interval)
    if upkeep.opportune_age:
        yield by_age("replace at the next stop", upkeep.opportune_age)
    if upkeep.policy == "block" and upkeep.every:
        yield by_calendar("replace", upkeep.every, job, upkeep.crew, note)
    if upkeep.policy == "inspection" and upkeep.every:
        look, rule = upkeep.inspection, f"replace when {upkeep.discard_at:.0%} worn"
        yield by_calendar("inspect", upkeep.every, look, look.crew, rule)
    if (service := upkeep.service) and math.isfinite(service.every):
        care = wear.duty.parts[item.name].definition.service
        task, amount = care.task if care else "service", _amount(wear, item.name)
        yield by_calendar(task, service.every, service, service.crew, amount)
