"""A machine's running totals, with an alarm for when a part reaches one of its marks."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from heapq import heappop, heappush

import numpy as np
import simpy

from twin.simulation.cumulative import CumulativeDamage, ShiftCalendar
from twin.simulation.resources import until
from twin.units import Array

Thresholds = Sequence[tuple[int, float]]  # a column, and the total to wait for
Alarm = Callable[[int, int], None]  # takes the item, and which of its marks it reached


class DamageTracker(ABC):
    alarm: Alarm

    @abstractmethod
    def read(self, column: int) -> float: ...

    @abstractmethod
    def read_all(self) -> Array: ...

    @abstractmethod
    def unstopped(self) -> Array:
        """What it would read had the machine never stopped."""

    @abstractmethod
    def watch(self, item: int, marks: Thresholds) -> None:
        """Sound once, at the first of these marks. They replace the item's earlier ones."""

    @abstractmethod
    def stop(self, worked: float) -> None: ...

    @abstractmethod
    def start(self, worked: float) -> None: ...


class NextEventTracker(DamageTracker):
    """Jumps straight to the next mark.

    A stop can only put a mark off. So the times in the queue are never late, and one is worked out
    again only when it comes up.
    """

    def __init__(
        self,
        env: simpy.Environment,
        shifts: ShiftCalendar,
        odometer: CumulativeDamage,
        columns: int,
    ) -> None:
        self._env, self._shifts, self._odometer = env, shifts, odometer
        self._missed = np.zeros(columns)  # what stops took out of the duty
        self._stopped_at: float | None = None  # in working time
        self._stops = 0
        self._marks: dict[int, Thresholds] = {}
        # Working time, item, mark, the stops so far, and the marks that this was worked out for.
        self._queue: list[tuple[float, int, int, int, Thresholds]] = []
        self._timer: simpy.Event | None = None
        self._wakes_at = math.inf

    def _worked(self) -> float:
        stopped = self._stopped_at
        return self._shifts.worked_by(self._env.now) if stopped is None else stopped

    def read(self, column: int) -> float:
        return self._odometer.at(column, self._worked()) - self._missed.item(column)

    def read_all(self) -> Array:
        return self._odometer.all_at(self._worked()) - self._missed

    def unstopped(self) -> Array:
        return self._odometer.all_at(self._shifts.worked_by(self._env.now))

    def watch(self, item: int, marks: Thresholds) -> None:
        self._marks[item] = marks
        self._enqueue(item, marks)
        self._set_timer()

    def _enqueue(self, item: int, marks: Thresholds) -> None:
        soonest, which = math.inf, 0
        for index, (column, total) in enumerate(marks):
            worked = self._odometer.reaches(column, total + self._missed.item(column))
            if worked < soonest:
                soonest, which = worked, index
        if soonest < math.inf:
            heappush(self._queue, (soonest, item, which, self._stops, marks))

    def stop(self, worked: float) -> None:
        self._stopped_at = worked

    def start(self, worked: float) -> None:
        if self._stopped_at is not None and worked > self._stopped_at:
            self._missed += self._odometer.between(self._stopped_at, worked)
            self._stops += 1
        self._stopped_at = None
        self._set_timer()

    def _set_timer(self) -> None:
        if self._stopped_at is None and self._queue and self._queue[0][0] < self._wakes_at:
            self._wakes_at = self._queue[0][0]
            self._timer = until(self._env, self._shifts.time_of(self._wakes_at))
            self._timer.callbacks.append(self._wake)

    def _wake(self, timer: simpy.Event) -> None:
        if timer is not self._timer:
            return
        queue, now = self._queue, max(self._wakes_at, self._worked())
        while queue and self._stopped_at is None:
            worked, item, which, stops, marks = queue[0]
            current = marks is self._marks[item]
            if current and stops == self._stops and worked > now:
                break
            heappop(queue)
            if current and stops != self._stops:
                self._enqueue(item, marks)
                if worked > now:
                    break
            elif current:
                self._marks[item] = ()
                self.alarm(item, which)
        self._wakes_at = math.inf
        self._set_timer()
