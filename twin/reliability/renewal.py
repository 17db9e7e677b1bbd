"""The long-run cost of each policy for one part, by renewal theory (Barlow and Proschan, 1965).

Times are running seconds. Each function gives failures and planned replacements per second.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from twin.reliability.distribution import LifeDistribution
from twin.units import Array

Rates = tuple[float, float]
_CELLS = 400  # of the renewal equation
_LIVES = 1024  # sampled for inspection
_GOLDEN = (math.sqrt(5) - 1) / 2


def hazard(scatter: LifeDistribution, damage: Array) -> Array:
    """Minus the logarithm of the share that survives this many rated lives."""
    beyond = np.maximum(damage - scatter.threshold, 0) / (1 - scatter.threshold)
    bounded = np.minimum(beyond, 10 ** min(200 / scatter.shape, 300))
    return np.asarray(-math.log(scatter.reliability) * bounded**scatter.shape)


@dataclass(frozen=True)
class RenewalModel:
    """The first of several independent modes, each with its rated life."""

    modes: Sequence[tuple[float, LifeDistribution]]

    def _hazards(self, time: Array) -> Array:
        return np.array([hazard(scatter, time / rated) for rated, scatter in self.modes])

    def survival(self, time: Array) -> Array:
        return np.asarray(np.exp(-self._hazards(time).sum(axis=0)))

    @cached_property
    def _table(self) -> tuple[Array, Array, Array]:
        """Ages, the share that reaches each, and the mean life cut off at each."""
        longest = min(rated * scatter.life_at(1e-12) for rated, scatter in self.modes)
        shortest = min(rated for rated, _ in self.modes)
        ages = np.append(0.0, np.geomspace(1e-5 * shortest, longest, 12_000))
        alive = self.survival(ages)
        return ages, alive, np.append(0.0, np.cumsum(np.diff(ages) * (alive[1:] + alive[:-1]) / 2))

    @property
    def mean(self) -> float:
        return float(self._table[2][-1])

    def reached_by(self, share: Array) -> Array:
        ages, alive, _ = self._table
        return np.asarray(np.interp(-share, -alive, ages))

    def causes(self, age: float) -> Array:
        """Each mode's share of the failures that come before an age."""
        ages, alive, _ = self._table
        gains = np.diff(self._hazards(np.minimum(ages, age))) @ (alive[1:] + alive[:-1]) + 1e-300
        return np.asarray(gains / gains.sum())

    def run_to_failure(self) -> Rates:
        return 1 / self.mean, 0.0

    def by_age(self, age: float) -> Rates:
        alive = float(self.survival(np.array(age)))
        length = float(np.interp(age, self._table[0], self._table[2]))
        return (1 - alive) / length, alive / length

    def by_opportunity(self, age: float, stops: float) -> Rates:
        """At the first stop after an age, where stops come at random at this rate."""
        ages, _, lived = self._table
        waits = np.append(0.0, np.geomspace(1e-4 * min(1 / stops, ages[-1]), 30 / stops, 2000))
        beyond = float(np.trapezoid(self.survival(age + waits) * np.exp(-stops * waits), waits))
        planned = min(stops * beyond, float(self.survival(np.array(age))))
        length = float(np.interp(age, ages, lived)) + beyond
        return (1 - planned) / length, planned / length

    def chance_within(self, time: float, age: float = math.inf) -> float:
        """Of a failure in a stretch of time picked at random, with replacement at an age."""
        ages, _, lived = self._table
        age = min(age, float(ages[-1]))
        alive, (cycles, rest) = float(self.survival(np.array(age))), divmod(time, age)
        through, share = alive**cycles, np.interp(rest, ages, lived) / np.interp(age, ages, lived)
        return float(1 - through + through * (1 - alive) * share)

    def by_block(self, period: float) -> Rates:
        """The renewal function, by Xie's (1989) midpoint rule."""
        step = period / _CELLS
        failed = 1 - self.survival(step * np.arange(_CELLS + 1, dtype=np.float64))
        middle = 1 - self.survival(step * np.arange(0.5, _CELLS, dtype=np.float64))
        gains = np.zeros(_CELLS)
        for k in range(_CELLS):
            owed = failed[k + 1] + gains[:k] @ middle[k:0:-1] - gains[:k].sum()
            gains[k] = owed / (1 - middle[0])
        return float(gains.sum()) / period, 1 / period

    def by_inspection(self, period: float, discard_at: float, reading_sd: float) -> Rates:
        """Over evenly spread lives. One that follows a failure starts between two inspections."""
        from scipy.special import ndtr

        index = np.arange(_LIVES)
        lives = np.maximum(self.reached_by((index + 0.5) / _LIVES), 1e-9 * period)[:, None]
        count = min(int(lives.max() / period) + 2, 400)
        # Long lives are read at the last inspections only, where the reading can matter.
        skipped = np.maximum(lives // period + 2 - count, 0)
        outcomes = []
        for first in (np.ones((_LIVES, 1)), ((index * _GOLDEN + 0.5) % 1)[:, None]):
            times = period * (first + skipped + np.arange(count))
            score = (times / lives - discard_at) / max(reading_sd, 1e-9)
            caught = ndtr(score) * (times < lives)
            passed = np.cumprod(1 - caught, axis=1)
            ends = -np.diff(passed, axis=1, prepend=1.0)
            length = (ends * times).sum(axis=1) + passed[:, -1] * lives[:, 0]
            outcomes.append((passed[:, -1].mean(), length.mean()))
        (after_planned, long), (after_failure, short) = outcomes
        fails = after_planned / max(1 - after_failure + after_planned, 1e-12)
        length = fails * short + (1 - fails) * long
        return float(fails / length), float((1 - fails) / length)
