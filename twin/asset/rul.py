"""How long a part will last, by the handbook and by the machine's own record.

Every life of a part is the handbook's times one unknown factor. Its prior is lognormal about 1,
each failure and survival is evidence, and the Weibull shape stays the handbook's.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from scipy.special import logsumexp

from twin.reliability.distribution import LifeDistribution
from twin.reliability.renewal import hazard
from twin.simulation.statistics import Summary
from twin.units import Array

HANDBOOK_WITHIN = 3.0  # assumed: nine times in ten, the handbook is right within this factor
LEAST_DAMAGE = 1e-5  # a failure sooner than this says nothing of wear
LEAST_SURVIVAL = 1e-3  # a life less likely than this is probably several, unrecorded
_BAND = (0.1, 0.5, 0.9)
_AHEAD = np.geomspace(1e-9, 1e13, 2400)  # rated lives from now


@dataclass(frozen=True)
class LifeFactorPosterior:
    """A distribution of real life over handbook life."""

    values: Array
    weights: Array

    @property
    def band(self) -> tuple[float, ...]:
        middles = np.cumsum(self.weights) - self.weights / 2
        return tuple(np.exp(np.interp(_BAND, middles, np.log(self.values))).tolist())


HANDBOOK = LifeFactorPosterior(np.ones(1), np.ones(1))


def survival(
    scatters: Sequence[LifeDistribution], damage: Array, factor: LifeFactorPosterior = HANDBOOK
) -> float:
    hazards = [hazard(s, d / factor.values) for s, d in zip(scatters, damage, strict=True)]
    return float(factor.weights @ np.exp(-np.sum(hazards, axis=0)))


def posterior(
    scatters: Sequence[LifeDistribution], lives: Sequence[tuple[Array, bool]], within: float
) -> LifeFactorPosterior:
    """`lives` holds the damage that each life reached in each mode, and whether it failed."""
    spread = math.log(within) / NormalDist().inv_cdf(0.95)
    if not spread:
        return HANDBOOK

    def posterior(logs: Array) -> Array:
        total = -((logs / spread) ** 2) / 2
        for damage, failed in lives:
            density = np.zeros(logs.size)
            for scatter, reached in zip(scatters, damage, strict=True):
                used = reached * np.exp(-logs)
                risk = hazard(scatter, used)
                total = total - risk
                # The slope against the logarithm of life, to which the modes add alike.
                density += scatter.shape * risk * used / np.maximum(used - scatter.threshold, 1e-12)
            if failed:
                total = total + np.log(np.maximum(density, 1e-300))
        return np.asarray(total - logsumexp(total))

    logs = np.linspace(-20, 20, 8001)
    likely = logs[posterior(logs) > -25]
    logs = np.linspace(likely[0] - 0.005, likely[-1] + 0.005, 201)
    return LifeFactorPosterior(np.exp(logs), np.exp(posterior(logs)))


@dataclass(frozen=True)
class RemainingUsefulLife:
    """The chance that a part which is whole now has failed after so many calendar seconds."""

    seconds: Array
    failed: Array

    @classmethod
    def of(
        cls,
        scatters: Sequence[LifeDistribution],
        damage: Array,
        rates: Array,
        factor: LifeFactorPosterior,
    ) -> "RemainingUsefulLife":
        seconds = _AHEAD / rates.max()
        more = np.zeros((factor.values.size, seconds.size))
        for scatter, used, rate in zip(scatters, damage, rates, strict=True):
            now, then = (x / factor.values[:, None] for x in (used, used + rate * seconds))
            more += hazard(scatter, then) - hazard(scatter, now)
        return cls(seconds, factor.weights @ -np.expm1(-more))

    def given(
        self, worn: float, error: float, age: float, age_when_read: float
    ) -> "RemainingUsefulLife":
        """After a reading of the share of its own life that it had used. Ages are in seconds."""
        middles = self.seconds / math.sqrt(self.seconds[1] / self.seconds[0])
        misfit = ((worn - age_when_read / (age + middles)) / error) ** 2 / 2
        chances = np.maximum(np.diff(self.failed, prepend=0), 0)
        weights = np.where(chances > 0, np.log(np.maximum(chances, 1e-300)) - misfit, -np.inf)
        return RemainingUsefulLife(self.seconds, np.cumsum(np.exp(weights - logsumexp(weights))))

    def chance(self, seconds: Array | float) -> Array:
        return np.asarray(np.interp(seconds, self.seconds, self.failed, left=0)).clip(0, 1)

    def remaining(self, running_share: float = 1.0) -> Summary:
        """Integrated and not sampled, so the mean has no confidence interval."""
        band = np.exp(np.interp(_BAND, self.failed, np.log(self.seconds)))
        whole = np.maximum(self.failed[-1] - self.failed, 0)
        whole[whole < 1e-13] = 0  # rounding, which the far end of the grid would magnify
        mean = np.trapezoid(whole * self.seconds, np.log(self.seconds))
        low, middle, high = (band * running_share).tolist()
        return Summary(float(mean) * running_share, low, middle, high, 0.0)
