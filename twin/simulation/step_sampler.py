"""Every step of every cycle, with its random values drawn and its damage rates solved."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from twin.core.state import constant
from twin.duty.distributions import Chance, Discrete, Uniform, simpson
from twin.duty.operating_points import Index, OperatingPointTable
from twin.duty.rainflow import RainflowCounter
from twin.errors import InputError
from twin.model.operating_points import Column, OperatingPoints, layered
from twin.simulation.damage_model import DamageModel
from twin.solver.analysis import Analysis
from twin.units import Array

MOST_STEPS = 20_000_000
_SLICES = 65  # of a step with a ramp, with both its ends, since a swing goes by the peaks
_SLIVER = 1e-4  # seconds; a shorter piece is too brief for the clock to bear a swing's damage
_CHUNK = 8192


@dataclass(frozen=True)
class Interval:
    """Pieces in which nothing changes, one after another in working time."""

    ends: Array
    step: Index
    opens_step: Array  # true where a piece begins its step
    rates: Array  # a row for each piece, with the columns of the plan's totals


class StepSampler:
    def __init__(self, wear: DamageModel, lives: int) -> None:
        self._wear, self._scenario, cycle = wear, wear.scenario, wear.scenario.file.cycle
        self._own = [layered(wear.scenario.machine, s) for s in wear.scenario.steps or ({},)]
        self._settings = [layered(wear.scenario.machine, wear.scenario.vary, s) for s in self._own]
        self.names = wear.scenario.step_names or ["running"]
        slices = [_SLICES if any(map(_is_ramp, s.values())) else 1 for s in self._settings]
        lengths = [step.duration for step in cycle] or [wear.duty.clock.total]
        # One cycle with all its jobs, as slices.
        self._step = np.repeat(np.arange(len(slices)), slices)
        self._along = np.concatenate([np.linspace(0, 1, count) for count in slices])
        shares = np.concatenate([simpson(count) for count in slices])
        self._length = np.array(lengths)[self._step] * shares
        jobs = list(wear.scenario.file.jobs)
        self._job = np.array([jobs.index(s.job) if s.job else -1 for s in cycle] or [-1])[
            self._step
        ]
        chances = np.array(wear.scenario.step_chances or [1.0])[self._step]
        count = lives * wear.duty.clock.total / (self._length @ chances) * chances.sum()
        if count > MOST_STEPS:
            raise InputError(
                f"stepwise would take {count:,.0f} steps, and its limit is {MOST_STEPS:,}. Use "
                'fewer runs, or a shorter time such as --set "horizon=1 month".',
                ("horizon",),
                str(wear.scenario.document.path),
            )
        if not cycle and wear.scenario.vary:
            problem = "stepwise draws these once a cycle, so add a [[cycle]] with its duration"
            raise InputError(problem, ("vary",), str(wear.scenario.document.path))

    def stretches(self, random: np.random.Generator) -> Iterator[Interval]:
        wear, start = self._wear, 0.0
        total, weights = (
            wear.duty.clock.total,
            np.array([*self._scenario.file.jobs.values()] or [1]),
        )
        conditions, analysis = (
            OperatingPointTable(self._scenario, wear.log),
            Analysis(self._scenario.machine),
        )
        swings: dict[tuple[int, int], RainflowCounter] = {}  # by state of service, and stress
        slow = np.union1d(wear.timeline.row_starts, wear.timeline.month_starts)
        slow = np.union1d(slow, wear.duty.clock.scheduled)
        while start < total:
            cycles = max(_CHUNK // self._step.size, 1)
            job = random.choice(weights.size, cycles, p=weights / weights.sum())
            cycle, slice_ = np.nonzero((self._job < 0) | (self._job == job[:, None]))
            ends = start + np.cumsum(self._length[slice_])
            last = min(float(ends[-1]), total)
            edges = np.union1d(ends[ends < last], slow[(slow > start) & (slow < last)])
            edges = np.concatenate([[start], edges, [last]])
            seed = random.integers(2**62)
            for first in range(0, edges.size - 1, _CHUNK):
                some = edges[first : first + _CHUNK + 1]
                which = np.minimum(np.searchsorted(ends, some[:-1], "right"), ends.size - 1)
                at, middle = slice_[which], (some[1:] + some[:-1]) / 2
                points = self._points(at, cycle[which], cycles, middle, np.random.default_rng(seed))
                opens = (some[:-1] == np.append(start, ends)[which]) & (self._along[at] == 0)
                rates = self._rates(points, some, conditions, analysis, swings)
                yield Interval(some[1:], self._step[at], opens, rates)
            start = last

    def _points(
        self, at: Index, cycle: Index, cycles: int, middle: Array, random: np.random.Generator
    ) -> OperatingPoints:
        scenario, timeline, machine = self._scenario, self._wear.timeline, self._scenario.machine
        month = timeline.months[np.searchsorted(timeline.month_starts, middle, "right") - 1]
        step, seasons = (
            self._step[at],
            list(zip(scenario.file.season, scenario.seasons, strict=True)),
        )
        rows = [
            layered(
                machine,
                *(values for season, values in seasons if number in season.months),
                {name: v.at(0.5) if isinstance(v, Chance) else v for name, v in settings.items()},
            )
            for number in range(12 if seasons else 1)
            for settings in self._settings
        ]
        points = OperatingPoints.of(machine, rows).take(month * len(self._settings) + step)
        shared = {name: random.random(cycles) for name in scenario.vary}
        for index, settings in enumerate(self._settings):
            here = step == index
            for name, chance in settings.items():
                if isinstance(chance, Chance):
                    draws = random.random(cycles) if name in self._own[index] else shared[name]
                    shares = self._along[at] if _is_ramp(chance) else draws[cycle]
                    points = points.setting(machine, name, _values(chance, shares, here), here)
        return points

    def _rates(
        self,
        points: OperatingPoints,
        edges: Array,
        conditions: OperatingPointTable,
        analysis: Analysis,
        swings: dict[tuple[int, int], RainflowCounter],
    ) -> Array:
        wear, timeline, tables = self._wear, self._wear.timeline, []
        middle, last = (edges[1:] + edges[:-1]) / 2, edges[-1] == wear.duty.clock.total
        row = np.searchsorted(timeline.row_starts, middle, "right") - 1 + timeline.first_row
        row %= wear.log.covered.size if wear.log else 1
        worse = points
        for name, value in wear.lapsing.items():
            worse = worse.setting(self._scenario.machine, name, constant(value, points.size))
        covered = wear.log.covered[row] if wear.log else 1.0
        for number, state in enumerate((points, worse)[: 1 + bool(wear.lapsing)]):
            rates = analysis.add(conditions.with_log(state, row), np.ones(points.size), str)
            steady = [rates.running, *(rates.output[unit] for unit in wear.duty.outputs)]
            steady += [rates.damage.get(mode, np.zeros(points.size)) for mode in wear.duty.modes]
            columns = [np.multiply(column, covered, dtype=float) for column in steady]
            for index, signal in enumerate(rates.signals):
                own = swings.setdefault((number, index), RainflowCounter(signal.curve))
                at = 1 + len(wear.duty.outputs) + wear.duty.modes.index((signal.part, signal.mode))
                columns[at] = columns[at] + _swung(own, signal.stress, edges, last)
            tables += columns
        return np.column_stack(tables)


def _swung(swings: RainflowCounter, stress: Array, edges: Array, last: bool) -> Array:
    """Damage per second. A swing falls on the piece where it ends, or else on the first."""
    lengths = np.diff(edges)
    usable = np.flatnonzero(lengths >= min(_SLIVER, lengths.max()))
    times, damage = swings.add(stress, edges[:-1], last)
    pieces = usable[np.minimum(np.searchsorted(edges[usable], times), usable.size - 1)]
    return np.bincount(pieces, damage / lengths[pieces], lengths.size).astype(float)


def _is_ramp(value: object) -> bool:
    return isinstance(value, Uniform) and value.swept


def _values(chance: Chance, shares: Array, where: Column) -> Column:
    if isinstance(chance, Discrete):
        return np.concatenate([constant(chance.at(share), 1) for share in shares])
    values = np.zeros(shares.size)
    values[where] = [chance.at(share) for share in shares[where].tolist()]
    return values
