"""A two-parameter Weibull fit by maximum likelihood, with likelihood-ratio bounds."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist
from typing import Any

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import logsumexp

from twin import units as u
from twin.errors import InputError
from twin.reliability.life_data import Lifetimes
from twin.units import Array, json_number
from twin.version import FORMAT

AT_SCALE = 1 - math.exp(-1)  # 63.2 % have failed by the scale (characteristic life)
_SHAPES = (math.log(1e-3), math.log(1e4))
_FEW = 10


@dataclass(frozen=True)
class WeibullFit:
    """A Weibull distribution fitted to failures and suspensions. Lives are in the data's unit."""

    data: Lifetimes
    shape: float
    confidence: float  # two-sided, of the bounds

    @classmethod
    def of(cls, data: Lifetimes, confidence: float = 0.9) -> "WeibullFit":
        """Fit the shape by maximum likelihood. It needs two or more different failure times."""
        logs, failed, file = np.log(data.lives), data.failed, str(data.file)
        if failed.sum() < 2:
            raise InputError(
                f"a fit needs two failures or more, and the table has {failed.sum()}. To combine "
                "fewer with the calculated life, record them with twin asset.",
                file=file,
            )

        def score(log_shape: float) -> float:
            shape = math.exp(log_shape)
            weights = np.exp(shape * (logs - logs.max()))
            return float(1 / shape + logs[failed].mean() - weights @ logs / weights.sum())

        if score(_SHAPES[1]) >= 0:
            raise InputError(
                "the failures all have the same life, so the Weibull shape cannot be estimated.",
                file=file,
            )
        return cls(data, math.exp(brentq(score, *_SHAPES, xtol=1e-12)), confidence)

    @cached_property
    def _logs(self) -> Array:
        return np.log(self.data.lives)

    @property
    def failures(self) -> int:
        """The number of failures, without the suspensions."""
        return int(self.data.failed.sum())

    def _log_scale(self, shape: float) -> float:
        return float(logsumexp(shape * self._logs) - math.log(self.failures)) / shape

    @property
    def scale(self) -> float:
        """The characteristic life, by which 63.2 % have failed."""
        return math.exp(self._log_scale(self.shape))

    def life(self, failed: float) -> float:
        """Return the life by which this share has failed: B10 for 0.1."""
        return self.scale * math.pow(-math.log1p(-failed), 1 / self.shape)

    def _likelihood(self, shape: float, log_scale: float) -> float:
        scores, failed = shape * (self._logs - log_scale), self.data.failed
        densities = math.log(shape) + scores[failed] - self._logs[failed]
        return float(densities.sum() - np.exp(np.minimum(scores, 200)).sum())

    @cached_property
    def log_likelihood(self) -> float:
        """The log-likelihood at its maximum."""
        return self._likelihood(self.shape, math.log(self.scale))

    def _bounds(self, best: float, profile: Callable[[float], float]) -> tuple[float, float]:
        """Return where the profile log-likelihood of ln(x) has fallen by half of chi-squared."""
        level = self.log_likelihood - NormalDist().inv_cdf((1 + self.confidence) / 2) ** 2 / 2

        def bound(side: int) -> float:
            centre = math.log(best)
            for reach in 2.0 ** np.arange(-3, 8):
                if profile(far := centre + side * reach) < level:
                    return math.exp(brentq(lambda x: profile(x) - level, centre, far))
            return math.exp(side * math.inf)

        return bound(-1), bound(1)

    def shape_bounds(self) -> tuple[float, float]:
        """Return the likelihood-ratio confidence bounds of the shape."""
        return self._bounds(
            self.shape, lambda x: self._likelihood(math.exp(x), self._log_scale(math.exp(x)))
        )

    def life_bounds(self, failed: float) -> tuple[float, float]:
        """Return the likelihood-ratio confidence bounds of the life by which this share fails."""
        score = math.log(-math.log1p(-failed))

        def profile(log_life: float) -> float:
            def misfit(x: float) -> float:
                likelihood = self._likelihood(math.exp(x), log_life - score / math.exp(x))
                return math.asinh(self.log_likelihood - likelihood)  # flattens the steep side

            around = (math.log(self.shape) - 8, math.log(self.shape) + 3)
            return self.log_likelihood - math.sinh(minimize_scalar(misfit, bounds=around).fun)

        return self._bounds(self.life(failed), profile)

    @cached_property
    def figures(self) -> dict[str, tuple[float, float, float]]:
        """The shape, scale and B10 life, each with its lower and upper confidence bounds."""
        return {
            "shape": (self.shape, *self.shape_bounds()),
            "scale": (self.scale, *self.life_bounds(AT_SCALE)),
            "b10": (self.life(0.1), *self.life_bounds(0.1)),
        }

    def median_ranks(self) -> tuple[Array, Array]:
        """Return each failure and its median rank, by Johnson's adjustment and Benard's formula."""
        order = np.lexsort((~self.data.failed, self.data.lives))
        count, places = order.size, np.flatnonzero(self.data.failed[order])
        ranks = (count + 1) * (1 - np.cumprod(1 - 1 / (count - places + 1)))
        return self.data.lives[order][places], np.asarray((ranks - 0.3) / (count + 0.4))

    @property
    def in_time(self) -> bool:
        """Whether the lives are times, and not cycles or distances."""
        try:
            u.conversion(self.data.unit or "h", u.TIME)
        except InputError:
            return False
        return True

    @property
    def model_lines(self) -> list[str]:
        """The TOML lines that give a part this B10 life and shape."""
        life = f'life = "{float(f"{self.life(0.1):.4g}"):g} {self.data.unit or "h"}"'
        return [*[life] * self.in_time, f"weibull_shape = {self.shape:.3g}"]

    @property
    def warnings(self) -> list[str]:
        """The warnings about the data and about how far the fit can be trusted."""
        lines = list(self.data.warnings)
        if not self.data.unit:
            lines.append(
                "The file states no unit, so the line for the model assumes hours. Set it with "
                "--unit."
            )
        if not self.in_time:
            lines.append(
                f'A model\'s life is a running time, so convert B10 from "{self.data.unit}".'
            )
        if self.failures < _FEW:
            lines.append(
                f"With {self.failures} failures the shape tends to be overestimated, and the "
                "confidence bounds are too narrow. Plan on the lower bound of B10."
            )
        if self.figures["shape"][2] < 1:
            lines.append(
                "A shape under 1 means early failures (a decreasing hazard rate), so age "
                "replacement would not help."
            )
        return lines

    def to_dict(self) -> dict[str, Any]:
        """Return the JSON of `twin fit`."""
        return {
            "format": FORMAT,
            **{name: json_number(best) for name, (best, _, _) in self.figures.items()},
            "unit": self.data.unit or None,
            "confidence": self.confidence,
            "bounds": {
                name: {"lower": json_number(lower), "upper": json_number(upper)}
                for name, (_, lower, upper) in self.figures.items()
            },
            "failures": self.failures,
            "survivors": self.data.lives.size - self.failures,
            "log_likelihood": json_number(self.log_likelihood),
            "model_lines": self.model_lines,
            "warnings": self.warnings,
        }
