"""The operating point for any log row, month and step."""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from twin.duty.distributions import Discrete, RandomValue, TruncatedNormal, Uniform
from twin.duty.log.reading import Log, absent
from twin.duty.scenario import Scenario
from twin.errors import InputError
from twin.model.operating_points import Name, OperatingPoints, Settings, layered
from twin.solver.power_path import solve, solve_motion
from twin.units import Array

Index = NDArray[np.intp]
_MOST_CASES = 3200  # of one step


@dataclass(frozen=True)
class LoadCases:
    """The quadrature points of one step's random values. The last value varies fastest."""

    settings: list[Settings]
    shares: list[float]
    sweeps: int  # points along its ramps, which run together
    drawn: dict[Name, Array]  # the shares of each value's points
    rarest: float  # the minimum probability of any choice


def _cases(settings: Settings) -> LoadCases:
    distributions = {
        name: value for name, value in settings.items() if isinstance(value, RandomValue)
    }
    ramps = {n: c for n, c in distributions.items() if isinstance(c, Uniform) and c.swept}
    drawn = {
        name: distribution for name, distribution in distributions.items() if name not in ramps
    }
    picks = math.prod(len(c.values) for c in drawn.values() if isinstance(c, Discrete))
    smooth = sum(isinstance(c, Uniform | TruncatedNormal) for c in drawn.values()) + bool(ramps)
    count = min(int((_MOST_CASES / picks) ** (1 / max(smooth, 1))), 129 if ramps else 33)
    if count < 5:
        raise InputError("too many values vary at once. Vary at most five, or split the step.")
    count -= 1 - count % 2
    sweeps = Uniform(0, 1, True).nodes(count) if ramps else [(0.0, 1.0)]
    nodes = {name: distribution.nodes(count) for name, distribution in drawn.items()}
    rows: list[Settings] = []
    shares = []
    for (along, share), *draws in product(sweeps, *nodes.values()):
        values = {name: value for name, (value, _) in zip(drawn, draws, strict=True)}
        rows.append({**settings, **values, **{n: ramp.at(along) for n, ramp in ramps.items()}})
        shares.append(share * math.prod(weight for _, weight in draws))
    weights = {name: np.array([weight for _, weight in own]) for name, own in nodes.items()}
    rarest = min((min(c.weights) for c in drawn.values() if isinstance(c, Discrete)), default=1.0)
    return LoadCases(rows, shares, len(sweeps), weights, rarest)


class OperatingPointTable:
    """All operating points of a duty. A key is one log row, mix of seasons and load case."""

    def __init__(self, scenario: Scenario, log: Log | None) -> None:
        self.scenario, self.log = scenario, log
        machine, file = scenario.machine, scenario.file
        self._stated = solve(machine)
        self.cases: list[LoadCases] = []
        for index, step in enumerate(scenario.steps or ({},)):
            with scenario.document.error_context(
                *(("cycle", index, "set") if file.cycle else ("vary",))
            ):
                self.cases.append(_cases(layered(machine, scenario.vary, step)))
                self._try(OperatingPoints.of(machine, self.cases[-1].settings))
        sizes = [len(cases.shares) for cases in self.cases]
        self.step_of_case: Index = np.repeat(np.arange(len(sizes)), sizes)
        times = np.array([s.duration for s in file.cycle] or [1.0]) * (
            scenario.step_probabilities or 1
        )
        # A row for each step, with the share of each of its cases.
        own_cases = self.step_of_case == np.arange(times.size)[:, None]
        self.within_steps: Array = own_cases * np.concatenate(
            [cases.shares for cases in self.cases]
        )
        self.over_cycle: Array = times / times.sum() @ self.within_steps
        active = [tuple(i for i, s in enumerate(file.season) if m in s.months) for m in range(12)]
        self._mixes = sorted(set(active))
        self._mix_of_month = np.array([self._mixes.index(mix) for mix in active])
        self._points = OperatingPoints.of(
            machine,
            [
                layered(machine, *(scenario.seasons[i] for i in mix), case)
                for mix in self._mixes
                for cases in self.cases
                for case in cases.settings
            ],
        )

    def _try(self, points: OperatingPoints) -> None:
        """Solve a step on its own, so that an error names the step and not the model."""
        try:
            solve_motion(self.scenario.machine, points, self._stated)
        except InputError as error:
            raise InputError(error.problem, error.key[1:]) from None

    def key(self, row: Index, month: Index, case: Index) -> Index:
        """Return the key of each combination of log row, month and load case."""
        return np.asarray(
            row * self._points.size + self._mix_of_month[month] * self.step_of_case.size + case
        )

    def points(self, keys: Index) -> OperatingPoints:
        """Return the operating points of these keys."""
        return self.with_log(self._points.take(keys % self._points.size), keys // self._points.size)

    def with_log(self, points: OperatingPoints, rows: Index) -> OperatingPoints:
        """Return the points with the values of these log rows, where the log has any."""
        for name, column in self.log.columns.items() if self.log else ():
            points = points.setting(
                self.scenario.machine, name, column[rows], ~absent(column[rows])
            )
        return points

    def label(self, key: int) -> str:
        """Return the seasons, step and log time of a key, as reports name them."""
        row, rest = divmod(key, self._points.size)
        mix, case = divmod(rest, self.step_of_case.size)
        step = int(self.step_of_case[case])
        words = [self.scenario.file.season[i].name for i in self._mixes[mix]]
        words += self.scenario.step_names[step : step + 1]
        return ", ".join([*words, *([self.log.label(row)] if self.log else [])]) or "throughout"
