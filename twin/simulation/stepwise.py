"""The reference method: a simpy process that adds the damage of each step as it passes."""

import math
from collections.abc import Iterator

import numpy as np
import simpy

from twin.duty.duty import RUNNING
from twin.simulation.counters import Trace, TracedStep
from twin.simulation.cumulative import ShiftCalendar
from twin.simulation.damage_tracker import DamageTracker, Thresholds
from twin.simulation.replication import ReplicationRunner
from twin.simulation.resources import Process, until
from twin.simulation.run_config import RunConfig
from twin.simulation.step_sampler import Interval, StepSampler
from twin.units import Array

MAX_STEPS_KEPT = 200_000


def stepwise_runner(config: RunConfig, steps: StepSampler) -> ReplicationRunner:
    """Return a runner whose machines go through every step of every cycle."""
    shifts = ShiftCalendar(config.duty.clock)

    def make_tracker(
        env: simpy.Environment, run: int, machine: int, trace: Trace | None
    ) -> DamageTracker:
        tracker = StepwiseTracker(env, shifts, config.totals.shape[1])
        intervals = steps.intervals(np.random.default_rng([config.seed, run, machine]))
        env.process(tracker.walk(intervals, steps.names, trace if run == 0 else None))
        return tracker

    return ReplicationRunner(config, make_tracker)


class StepwiseTracker(DamageTracker):
    """A tracker that advances step by step. Steps that fall within downtime are lost."""

    def __init__(self, env: simpy.Environment, shifts: ShiftCalendar, columns: int) -> None:
        self._env, self._shifts = env, shifts
        self._totals, self._rates = np.zeros(columns), np.zeros(columns)
        self._since = self._step_end = 0.0  # working time
        self._offered = np.zeros(columns)  # totals by the end of this step, without downtime
        self._stopped = False
        self._thresholds: dict[int, Thresholds] = {}
        self._nearest = np.full(columns, math.inf)  # the lowest threshold in each column
        self._timer: simpy.Event | None = None

    def walk(self, intervals: Iterator[Interval], names: list[str], trace: Trace | None) -> Process:
        """Step through the intervals as a simpy process, recording the steps in `trace`."""
        for interval in intervals:
            for index, end in enumerate(interval.ends.tolist()):
                self._totals, self._since = self._reading(self._step_end), self._step_end
                self._rates, self._step_end = interval.rates[index], end
                self._offered += self._rates * (end - self._since)
                self._look_ahead()
                finish = self._shifts.time_of(end)
                if trace is not None and len(trace.steps) < MAX_STEPS_KEPT:
                    name, new = names[interval.step[index]], bool(interval.opens_step[index])
                    self._note(trace.steps, name, new, finish)
                yield until(self._env, finish)

    def _note(self, steps: list[TracedStep], name: str, new: bool, finish: float) -> None:
        start = self._shifts.next_open(self._env.now)
        state = "down" if self._stopped else "running" if self._rates[RUNNING] else "idle"
        if not new and steps and (steps[-1].end, steps[-1].state) == (start, state):
            start = steps.pop().start
        steps.append(TracedStep(start, finish, name, state))

    def _reading(self, worked: float) -> Array:
        return (
            self._totals if self._stopped else self._totals + self._rates * (worked - self._since)
        )

    def read(self, column: int) -> float:
        return float(self.read_all()[column])

    def read_all(self) -> Array:
        return self._reading(self._shifts.worked_by(self._env.now))

    def read_without_downtime(self) -> Array:
        ahead = self._step_end - self._shifts.worked_by(self._env.now)
        return self._offered - self._rates * ahead

    def watch(self, item: int, thresholds: Thresholds) -> None:
        self._thresholds[item] = thresholds
        self._nearest.fill(math.inf)
        for column, total in (
            threshold for thresholds in self._thresholds.values() for threshold in thresholds
        ):
            self._nearest[column] = min(self._nearest[column], total)
        self._look_ahead()

    def stop(self, worked: float) -> None:
        self._totals, self._stopped, self._timer = self._reading(worked), True, None

    def start(self, worked: float) -> None:
        self._since, self._stopped = worked, False
        self._look_ahead()

    def _look_ahead(self) -> None:
        """Set the alarm if a threshold is reached within this step."""
        if self._stopped or not (self._reading(self._step_end) >= self._nearest).any():
            self._timer = None
            return
        worked, item, which = min(
            (self._when(column, total), item, which)
            for item, thresholds in self._thresholds.items()
            for which, (column, total) in enumerate(thresholds)
        )
        self._timer = self._env.timeout(
            max(self._shifts.time_of(min(worked, self._step_end)) - self._env.now, 0.0),
            (item, which),
        )
        self._timer.callbacks.append(self._wake)

    def _when(self, column: int, total: float) -> float:
        left, rate = float(total - self._totals[column]), float(self._rates[column])
        return self._since + (0.0 if left <= 0 else left / rate if rate else math.inf)

    def _wake(self, timer: simpy.Event) -> None:
        if timer is self._timer and timer.value:
            item, which = timer.value
            self.watch(item, ())
            self.alarm(item, which)
