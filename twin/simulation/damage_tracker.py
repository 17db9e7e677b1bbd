"""A machine's cumulative totals, with an alarm for when a part reaches a threshold."""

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
Alarm = Callable[[int, int], None]  # takes the item, and which of its thresholds it reached


class DamageTracker(ABC):
    """The running time, output and damage of one machine, which pause while it is down."""

    alarm: Alarm

    @abstractmethod
    def read(self, column: int) -> float:
        """Return the current total of one column."""

    @abstractmethod
    def read_all(self) -> Array:
        """Return the current totals of all columns."""

    @abstractmethod
    def read_without_downtime(self) -> Array:
        """Return the totals that the machine would have reached without downtime."""

    @abstractmethod
    def watch(self, item: int, thresholds: Thresholds) -> None:
        """Replace an item's thresholds. The alarm is called once, at the first one reached."""

    @abstractmethod
    def stop(self, worked: float) -> None:
        """Pause the totals at this working time."""

    @abstractmethod
    def start(self, worked: float) -> None:
        """Resume the totals at this working time."""


class NextEventTracker(DamageTracker):
    """A tracker with next-event time advance: it jumps straight to the next threshold.

    Downtime can only delay a threshold. The queued times are therefore never late, and each is
    recalculated only when it reaches the head of the queue.
    """

    def __init__(
        self,
        env: simpy.Environment,
        shifts: ShiftCalendar,
        cumulative: CumulativeDamage,
        columns: int,
    ) -> None:
        self._env, self._shifts, self._cumulative = env, shifts, cumulative
        self._missed = np.zeros(columns)  # the totals lost to downtime
        self._stopped_at: float | None = None  # in working time
        self._stops = 0
        self._thresholds: dict[int, Thresholds] = {}
        # Working time, item, threshold, and the stop count and thresholds it was calculated for.
        self._queue: list[tuple[float, int, int, int, Thresholds]] = []
        self._timer: simpy.Event | None = None
        self._wakes_at = math.inf

    def _worked(self) -> float:
        stopped = self._stopped_at
        return self._shifts.worked_by(self._env.now) if stopped is None else stopped

    def read(self, column: int) -> float:
        return self._cumulative.at(column, self._worked()) - self._missed.item(column)

    def read_all(self) -> Array:
        return self._cumulative.all_at(self._worked()) - self._missed

    def read_without_downtime(self) -> Array:
        return self._cumulative.all_at(self._shifts.worked_by(self._env.now))

    def watch(self, item: int, thresholds: Thresholds) -> None:
        self._thresholds[item] = thresholds
        self._enqueue(item, thresholds)
        self._set_timer()

    def _enqueue(self, item: int, thresholds: Thresholds) -> None:
        soonest, which = math.inf, 0
        for index, (column, total) in enumerate(thresholds):
            worked = self._cumulative.reaches(column, total + self._missed.item(column))
            if worked < soonest:
                soonest, which = worked, index
        if soonest < math.inf:
            heappush(self._queue, (soonest, item, which, self._stops, thresholds))

    def stop(self, worked: float) -> None:
        self._stopped_at = worked

    def start(self, worked: float) -> None:
        if self._stopped_at is not None and worked > self._stopped_at:
            self._missed += self._cumulative.between(self._stopped_at, worked)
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
            worked, item, which, stops, thresholds = queue[0]
            current = thresholds is self._thresholds[item]
            if current and stops == self._stops and worked > now:
                break
            heappop(queue)
            if current and stops != self._stops:
                self._enqueue(item, thresholds)
                if worked > now:
                    break
            elif current:
                self._thresholds[item] = ()
                self.alarm(item, which)
        self._wakes_at = math.inf
        self._set_timer()
