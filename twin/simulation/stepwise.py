"""The reference meter: a simpy process that adds up the damage of each step as it passes."""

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

MOST_STEPS_KEPT = 200_000


def stepwise_player(plan: RunConfig, steps: StepSampler) -> ReplicationRunner:
    shifts = ShiftCalendar(plan.duty.clock)

    def meter(env: simpy.Environment, run: int, machine: int, trace: Trace | None) -> DamageTracker:
        made = StepwiseTracker(env, shifts, plan.totals.shape[1])
        stretches = steps.stretches(np.random.default_rng([plan.seed, run, machine]))
        env.process(made.walk(stretches, steps.names, trace if run == 0 else None))
        return made

    return ReplicationRunner(plan, meter)


class StepwiseTracker(DamageTracker):
    """The cycle keeps to the working hours, so the steps that fall in a stop are lost."""

    def __init__(self, env: simpy.Environment, shifts: ShiftCalendar, columns: int) -> None:
        self._env, self._shifts = env, shifts
        self._totals, self._rates = np.zeros(columns), np.zeros(columns)
        self._since = self._step_end = 0.0  # working time
        self._offered = np.zeros(columns)  # by the end of this step, stopped or not
        self._stopped = False
        self._marks: dict[int, Thresholds] = {}
        self._nearest = np.full(columns, math.inf)  # the lowest mark in each column
        self._timer: simpy.Event | None = None

    def walk(self, stretches: Iterator[Interval], names: list[str], trace: Trace | None) -> Process:
        for stretch in stretches:
            for index, end in enumerate(stretch.ends.tolist()):
                self._totals, self._since = self._reading(self._step_end), self._step_end
                self._rates, self._step_end = stretch.rates[index], end
                self._offered += self._rates * (end - self._since)
                self._look_ahead()
                finish = self._shifts.time_of(end)
                if trace is not None and len(trace.steps) < MOST_STEPS_KEPT:
                    name, new = names[stretch.step[index]], bool(stretch.opens_step[index])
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

    def unstopped(self) -> Array:
        ahead = self._step_end - self._shifts.worked_by(self._env.now)
        return self._offered - self._rates * ahead

    def watch(self, item: int, marks: Thresholds) -> None:
        self._marks[item] = marks
        self._nearest.fill(math.inf)
        for column, total in (mark for marks in self._marks.values() for mark in marks):
            self._nearest[column] = min(self._nearest[column], total)
        self._look_ahead()

    def stop(self, worked: float) -> None:
        self._totals, self._stopped, self._timer = self._reading(worked), True, None

    def start(self, worked: float) -> None:
        self._since, self._stopped = worked, False
        self._look_ahead()

    def _look_ahead(self) -> None:
        """Set the alarm if a mark falls within this step."""
        if self._stopped or not (self._reading(self._step_end) >= self._nearest).any():
            self._timer = None
            return
        worked, item, which = min(
            (self._when(column, total), item, which)
            for item, marks in self._marks.items()
            for which, (column, total) in enumerate(marks)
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
