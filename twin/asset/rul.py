"""Remaining useful life, by a Bayesian update of the calculated life.

The true life of a part is its calculated life times one unknown factor. The prior of the factor is
lognormal about 1, and each failure and suspension is evidence. The Weibull shape is not updated.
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

DEFAULT_ERROR_FACTOR = 3.0  # assumed error factor of a calculated life, at 90 % probability
MIN_DAMAGE = 1e-5  # an earlier failure is no evidence about the modelled modes
MIN_SURVIVAL = 1e-3  # a less likely life probably hides unrecorded replacements
_BAND = (0.1, 0.5, 0.9)
_AHEAD = np.geomspace(1e-9, 1e13, 2400)  # rated lives from now


@dataclass(frozen=True)
class LifeFactorPosterior:
    """A discrete distribution of the ratio of true life to calculated life."""

    values: Array
    weights: Array

    @property
    def percentiles(self) -> tuple[float, ...]:
        """The 10th, 50th and 90th percentiles."""
        middles = np.cumsum(self.weights) - self.weights / 2
        return tuple(np.exp(np.interp(_BAND, middles, np.log(self.values))).tolist())


UNIT_FACTOR = LifeFactorPosterior(np.ones(1), np.ones(1))


def survival(
    distributions: Sequence[LifeDistribution],
    damage: Array,
    factor: LifeFactorPosterior = UNIT_FACTOR,
) -> float:
    """Return the probability of surviving this damage in every mode, averaged over the factor."""
    hazards = [hazard(s, d / factor.values) for s, d in zip(distributions, damage, strict=True)]
    return float(factor.weights @ np.exp(-np.sum(hazards, axis=0)))


def posterior(
    distributions: Sequence[LifeDistribution], lives: Sequence[tuple[Array, bool]], within: float
) -> LifeFactorPosterior:
    """Return the posterior of the life factor, on a grid.

    `lives` holds the damage that each installation reached in each mode, and whether it failed.
    `within` is the prior's error factor at 90 % probability.
    """
    sigma = math.log(within) / NormalDist().inv_cdf(0.95)
    if not sigma:
        return UNIT_FACTOR

    def log_posterior(logs: Array) -> Array:
        total = -((logs / sigma) ** 2) / 2
        for damage, failed in lives:
            density = np.zeros(logs.size)
            for distribution, reached in zip(distributions, damage, strict=True):
                used = reached * np.exp(-logs)
                risk = hazard(distribution, used)
                total = total - risk
                # The hazard rate against the logarithm of life, summed over the modes.
                density += (
                    distribution.shape
                    * risk
                    * used
                    / np.maximum(used - distribution.threshold, 1e-12)
                )
            if failed:
                total = total + np.log(np.maximum(density, 1e-300))
        return np.asarray(total - logsumexp(total))

    logs = np.linspace(-20, 20, 8001)
    likely = logs[log_posterior(logs) > -25]
    logs = np.linspace(likely[0] - 0.005, likely[-1] + 0.005, 201)
    return LifeFactorPosterior(np.exp(logs), np.exp(log_posterior(logs)))


@dataclass(frozen=True)
class RemainingUsefulLife:
    """The probability of failure against calendar seconds from now, given survival so far."""

    seconds: Array
    failed: Array

    @classmethod
    def of(
        cls,
        distributions: Sequence[LifeDistribution],
        damage: Array,
        rates: Array,
        factor: LifeFactorPosterior,
    ) -> "RemainingUsefulLife":
        """Project each mode's damage at its rate per calendar second, averaged over the factor."""
        seconds = _AHEAD / rates.max()
        more = np.zeros((factor.values.size, seconds.size))
        for distribution, used, rate in zip(distributions, damage, rates, strict=True):
            now, then = (x / factor.values[:, None] for x in (used, used + rate * seconds))
            more += hazard(distribution, then) - hazard(distribution, now)
        return cls(seconds, factor.weights @ -np.expm1(-more))

    def given(
        self, worn: float, error: float, age: float, age_when_read: float
    ) -> "RemainingUsefulLife":
        """Update it by an inspection that measured the share `worn` of the life as used.

        `error` is the standard deviation of the measurement. Ages are in calendar seconds.
        """
        middles = self.seconds / math.sqrt(self.seconds[1] / self.seconds[0])
        misfit = ((worn - age_when_read / (age + middles)) / error) ** 2 / 2
        probabilities = np.maximum(np.diff(self.failed, prepend=0), 0)
        weights = np.where(
            probabilities > 0, np.log(np.maximum(probabilities, 1e-300)) - misfit, -np.inf
        )
        return RemainingUsefulLife(self.seconds, np.cumsum(np.exp(weights - logsumexp(weights))))

    def failure_probability(self, seconds: Array | float) -> Array:
        """Return the probability of failure within this calendar time."""
        return np.asarray(np.interp(seconds, self.seconds, self.failed, left=0)).clip(0, 1)

    def remaining(self, running_share: float = 1.0) -> Summary:
        """Return its mean and percentiles, as running time if `running_share` is given.

        They are integrated and not sampled, so `ci95` is zero.
        """
        band = np.exp(np.interp(_BAND, self.failed, np.log(self.seconds)))
        surviving = np.maximum(self.failed[-1] - self.failed, 0)
        surviving[surviving < 1e-13] = 0  # rounding, which the far end of the grid would magnify
        mean = np.trapezoid(surviving * self.seconds, np.log(self.seconds))
        low, middle, high = (band * running_share).tolist()
        return Summary(float(mean) * running_share, low, middle, high, 0.0)
