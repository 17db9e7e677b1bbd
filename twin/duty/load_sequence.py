"""The load cases of a cycle in time order, which rainflow counting needs."""

import numpy as np

from twin.duty.operating_points import Index, OperatingPointTable
from twin.units import Array

MIN_CYCLES = 32  # in the sample of a cycle with random values
_MAX_CYCLES = 4096
_MAX_POINTS = 1 << 16
_RAMP_POINTS = 17


class LoadSequence:
    """A sample of cycles: a row for each, and a column for each step or point of a ramp.

    Random values come from a Latin hypercube sample with a fixed seed.
    """

    def __init__(self, point_table: OperatingPointTable) -> None:
        scenario, file = point_table.scenario, point_table.scenario.file
        sweeps = [
            np.unique(np.linspace(0, cases.sweeps - 1, _RAMP_POINTS).round().astype(np.intp))
            for cases in point_table.cases
        ]
        sizes = np.array([sweep.size for sweep in sweeps])
        self.step: Index = np.repeat(np.arange(sizes.size), sizes)
        durations = np.array([step.duration for step in file.cycle])
        self.lengths: Array = (durations / sizes)[self.step]
        self._ends = np.cumsum(self.lengths)
        self._ends[np.cumsum(sizes) - 1] = np.cumsum(durations)  # exactly as the timeline has them
        self.cycles = 1
        if file.jobs or any(cases.drawn for cases in point_table.cases):
            self.cycles = min(max(_MAX_POINTS // self.step.size, MIN_CYCLES), _MAX_CYCLES)
        self._random = np.random.default_rng(0)
        shared = {name: self._shares() for name in scenario.vary}
        columns = []
        for cases, own, sweep in zip(point_table.cases, scenario.steps, sweeps, strict=True):
            case = np.tile(sweep, (self.cycles, 1))
            for name, weights in cases.drawn.items():
                node = _picked(weights, self._shares() if name in own else shared[name])
                case = case * weights.size + node[:, None]
            columns.append(case)
        self.case: Index = np.hstack(columns)  # counted within its step
        job = _picked(np.array([*file.jobs.values()] or [1.0]), self._shares())
        jobs = np.array([list(file.jobs).index(s.job) if s.job else -1 for s in file.cycle])
        self.runs = ((jobs < 0) | (jobs == job[:, None]))[:, self.step]
        rarest = min(*scenario.step_probabilities, *(cases.rarest for cases in point_table.cases))
        self.is_complete = rarest * self.cycles >= 1

    def _shares(self) -> Array:
        return (self._random.permutation(self.cycles) + 0.5) / self.cycles

    def middles(self, start: float, end: float) -> Array:
        """Return each column's midpoint between two working times, for a cycle without jobs."""
        period = self._ends[-1]
        starts = period * np.arange(start // period, end // period + 1)
        times = (starts[:, None] + self._ends - self.lengths / 2).ravel()
        return np.asarray(times[(times > start) & (times < end)])

    def case_at(self, times: Array) -> Index:
        """Return the load case at each working time, numbered within its step."""
        cycle, within = np.divmod(times, self._ends[-1])
        column = np.searchsorted(self._ends, within, "right")
        return np.asarray(self.case[cycle.astype(np.intp) % self.cycles, column])


def _picked(weights: Array, shares: Array) -> Index:
    return np.searchsorted(np.cumsum(weights)[:-1] / weights.sum(), shares)
