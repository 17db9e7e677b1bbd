"""The preventive maintenance and lubrication schedule of a scenario."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from twin import units as u
from twin.duty.maintenance import Replacement, Routine
from twin.simulation.damage_model import DamageModel, MaintainableItem
from twin.simulation.run_config import RunConfig

_MAX_GREASE_AGE = 2 * u.year  # assumed, even for a bearing that seldom runs


@dataclass(frozen=True)
class ScheduleEntry:
    """One periodic task. `counted_in` names the governing interval; the other is its equivalent."""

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


def schedule(damage_model: DamageModel, config: RunConfig) -> tuple[ScheduleEntry, ...]:
    """Return the stated tasks and the recommended regreasing, the most frequent first."""
    if not (running_share := damage_model.running_share):
        return ()
    entries = [
        entry
        for item in config.items
        for entry in _of_item(item, damage_model, config, running_share)
    ]
    for name, grease in damage_model.greased.items():
        if name not in damage_model.overdue_states:
            every = min(grease.interval / running_share, _MAX_GREASE_AGE)
            aged = every == _MAX_GREASE_AGE
            notes = (
                "recommended, and assumed to be done",
                "limited by grease ageing" * aged,
                _amount(damage_model, name),
            )
            times, note = (every * running_share, every, every), "; ".join(filter(None, notes))
            counted = "calendar time" if aged else "running time"
            entries.append(ScheduleEntry(name, "grease", counted, *times, None, None, "", note))
    return tuple(sorted(entries, key=lambda entry: (entry.calendar, entry.part)))


def _amount(damage_model: DamageModel, name: str) -> str:
    amount = damage_model.greased[name].amount if name in damage_model.greased else None
    return f"{u.show(amount, u.GRAMS, digits=2)} of grease" if amount else ""


def _of_item(
    item: MaintainableItem, damage_model: DamageModel, config: RunConfig, running_share: float
) -> Iterator[ScheduleEntry]:
    maintenance, job = item.maintenance, item.maintenance.planned
    set_members = ", ".join(config.items[member].name for member in item.set_members)
    note = f"with {set_members}" if set_members else ""

    def by_calendar(
        task: str, every: float, work: Replacement | Routine, crew: str | None, note: str
    ) -> ScheduleEntry:
        times = every * running_share, every, every
        return ScheduleEntry(
            item.name, task, "calendar time", *times, work.duration, work.cost, crew or "", note
        )

    def by_age(task: str, age: float) -> ScheduleEntry:
        first = max(age - item.initial_age, 0.0) / running_share
        work = job.duration, job.cost, maintenance.crew or "", note
        return ScheduleEntry(
            item.name, task, "running time", age, age / running_share, first, *work
        )

    if maintenance.policy == "age" and maintenance.interval:
        yield by_age("replace", maintenance.interval)
    if maintenance.opportunity_age:
        yield by_age("replace at the next stop", maintenance.opportunity_age)
    if maintenance.policy == "block" and maintenance.every:
        yield by_calendar("replace", maintenance.every, job, maintenance.crew, note)
    if maintenance.policy == "inspection" and maintenance.every:
        inspection, rule = maintenance.inspection, f"replace when {maintenance.discard_at:.0%} worn"
        yield by_calendar("inspect", maintenance.every, inspection, inspection.crew, rule)
    if (service := maintenance.service) and math.isfinite(service.every):
        defaults = damage_model.duty.parts[item.name].definition.service
        task, amount = defaults.task if defaults else "service", _amount(damage_model, item.name)
        yield by_calendar(task, service.every, service, service.crew, amount)
