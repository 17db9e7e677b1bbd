"""Work that goes by the calendar. Tasks with the same period and crew make one round."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from twin.duty.duty import RUNNING, Duty
from twin.duty.maintenance import Maintenance, Routine
from twin.errors import InputError
from twin.simulation.cumulative import ShiftCalendar

MOST_VISITS = 100_000


@dataclass(frozen=True)
class Task:
    item: int
    what: Literal["block", "inspection", "service"]
    work: Routine


@dataclass(frozen=True, eq=False)
class PMRoute:
    times: tuple[float, ...]
    crew: str | None
    tasks: tuple[Task, ...]
    duration: float


def visit_times(every: float, duty: Duty, by_operator: bool = True) -> list[float]:
    """The operator comes at the next working hour, so such a stop does cost output."""
    count = math.ceil(duty.horizon / every * (1 - 1e-12))
    times, shifts = [k * every for k in range(1, count)], ShiftCalendar(duty.clock)
    return sorted(set(map(shifts.next_open, times)) - {math.inf}) if by_operator else times


def longest_between(every: float, duty: Duty) -> float:
    """The most running time that can pass between two visits by the operator."""
    if duty.horizon / every > MOST_VISITS:
        return every
    worked = duty.clock.scheduled_by(np.array([0.0, *visit_times(every, duty), duty.horizon]))
    return float(np.diff(np.interp(worked, duty.knots, duty.totals[:, RUNNING])).max()) * (1 - 1e-9)


def rounds(items: Sequence[tuple[str, Maintenance]], duty: Duty) -> tuple[PMRoute, ...]:
    groups: dict[tuple[float, str | None, bool], list[Task]] = defaultdict(list)

    def add(every: float, task: Task, by_operator: bool, *key: str) -> None:
        if duty.horizon / every > MOST_VISITS:
            problem = f"comes round over {MOST_VISITS:,} times. Lengthen it, or cut the horizon."
            raise InputError(problem, (*key, "every"))
        groups[every, task.work.crew, by_operator].append(task)

    for index, (name, upkeep) in enumerate(items):
        if upkeep.policy == "block" and upkeep.every:
            add(upkeep.every, Task(index, "block", Routine()), not upkeep.crew, name)
        if upkeep.policy == "inspection" and upkeep.every:
            task = Task(index, "inspection", upkeep.inspection)
            add(upkeep.every, task, not task.work.crew, name)
        if service := upkeep.service:
            add(service.every, Task(index, "service", service), not service.crew, name, "service")
    return tuple(
        PMRoute(
            tuple(visit_times(every, duty, by_operator)),
            crew,
            tuple(tasks),
            sum(task.work.duration for task in tasks),
        )
        for (every, crew, by_operator), tasks in groups.items()
    )
