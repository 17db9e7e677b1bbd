"""A simulated figure, summed up over the runs."""

import math
from dataclasses import dataclass

import numpy as np

from twin import units as u
from twin.units import Array, json_number


@dataclass(frozen=True)
class Summary:
    """`ci95` is the half-width of the mean's confidence interval.

    What lies past the horizon is infinite, and what cannot be known is NaN.
    """

    mean: float = math.nan
    p10: float = math.nan
    p50: float = math.nan
    p90: float = math.nan
    ci95: float = math.nan

    @classmethod
    def of(cls, samples: Array) -> "Summary":
        low, middle, high = map(float, np.quantile(samples, [0.1, 0.5, 0.9], method="inverted_cdf"))
        if not np.isfinite(samples).all():
            return cls(math.nan, low, middle, high)
        error = samples.std(ddof=1) / math.sqrt(samples.size) if samples.size > 1 else math.nan
        return cls(float(samples.mean()), low, middle, high, float(_t95(samples.size - 1) * error))

    def to_dict(self, kind: u.Kind = u.NUMBER) -> dict[str, float | None]:
        return {name: json_number(value, kind) for name, value in vars(self).items()}


def _t95(freedom: int) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(max(freedom, 1), 0.975))
