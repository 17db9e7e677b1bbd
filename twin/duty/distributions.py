"""Random values that are sampled for each cycle, and ramps that sweep through a step."""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Annotated, Any, Literal

import numpy as np

from twin import units as u
from twin.errors import InputError
from twin.schema import Choice, Entry, Measure, Several, Table, field

_NEEDS = {
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
    "uniform": ("min", "max"),
    "ramp": ("from", "to"),
    "choice": ("values",),
}
_MAY_HAVE = {"normal": ("min", "max"), "lognormal": ("min", "max"), "choice": ("weights",)}
_TAILS = 4.0  # standard deviations
_STANDARD_NORMAL = NormalDist()


class Distribution(Table):
    """A value that is sampled at random for each cycle, or that ramps through a step."""

    distribution: Choice[Literal["normal", "lognormal", "uniform", "choice", "ramp"]] = field(
        "normal, lognormal, uniform or choice, sampled for each cycle; or ramp, swept through "
        "the step"
    )
    mean: Any = field("mean of a normal or lognormal value", None)
    sd: Any = field("its standard deviation", None)
    min: Any = field(
        "minimum value; a normal distribution is truncated here, or at four standard deviations",
        None,
    )
    max: Any = field("maximum value", None)
    from_: Any = field("start of a ramp", None, key="from")
    to: Any = field("end of a ramp", None)
    values: Several[Any] | None = field("values that a choice selects from", None)
    weights: Several[Annotated[float, Measure(u.NUMBER)]] | None = field(
        "relative frequency of each value. Default: equal", None
    )


@dataclass(frozen=True)
class Discrete:
    """A choice among values, with probabilities that sum to 1."""

    values: tuple[Any, ...]
    weights: tuple[float, ...]

    def nodes(self, count: int) -> list[tuple[Any, float]]:
        """Return every value with its probability, whatever the count."""
        return list(zip(self.values, self.weights, strict=True))

    def at(self, share: float) -> Any:
        """Return the quantile at this cumulative probability."""
        return self.values[
            min(int(np.searchsorted(np.cumsum(self.weights), share)), len(self.values) - 1)
        ]


@dataclass(frozen=True)
class Uniform:
    """A uniform distribution or, if `swept`, a linear ramp."""

    start: float
    end: float
    swept: bool

    def nodes(self, count: int) -> list[tuple[Any, float]]:
        """Return an odd `count` of quadrature points with their weights, by Simpson's rule."""
        return [(self.at(k / (count - 1)), weight) for k, weight in enumerate(simpson(count))]

    def at(self, share: float) -> float:
        """Return the quantile at this cumulative probability."""
        return self.start + share * (self.end - self.start)


@dataclass(frozen=True)
class TruncatedNormal:
    """A normal or lognormal distribution, truncated at the standard scores `low` and `high`."""

    centre: float
    sd: float
    low: float
    high: float
    logarithmic: bool

    def _value(self, score: float) -> float:
        value = self.centre + score * self.sd
        return math.exp(value) if self.logarithmic else value

    def nodes(self, count: int) -> list[tuple[Any, float]]:
        """Return an odd `count` of quadrature points with their weights, by Simpson's rule."""
        scores = np.linspace(self.low, self.high, count)
        weights = simpson(count) * np.exp(-(scores**2) / 2)
        return [(self._value(z), w) for z, w in zip(scores, weights / weights.sum(), strict=True)]

    def at(self, share: float) -> float:
        """Return the quantile at this cumulative probability."""
        low, high = _STANDARD_NORMAL.cdf(self.low), _STANDARD_NORMAL.cdf(self.high)
        return self._value(_STANDARD_NORMAL.inv_cdf(low + share * (high - low)))


RandomValue = Discrete | Uniform | TruncatedNormal


def simpson(count: int) -> u.Array:
    """Return Simpson weights that sum to 1. The ends are included, so checks see the extremes."""
    weights = np.where(np.arange(count) % 2, 4.0, 2.0)
    weights[[0, -1]] = 1
    return np.asarray(weights / weights.sum())


def read_value(entry: Entry, raw: object) -> Any:
    """Read a field's fixed value, or a distribution of its values."""
    if not isinstance(raw, dict) or (entry.measure is None and "distribution" not in raw):
        return entry.read(raw)
    table = Distribution.read(raw)
    kind = table.distribution
    for key in (*_NEEDS[kind], *raw):
        if key not in raw or key not in ("distribution", *_NEEDS[kind], *_MAY_HAVE.get(kind, ())):
            raise InputError(f"a {kind} distribution takes {' and '.join(_NEEDS[kind])}", (key,))

    def value(key: str) -> Any:
        try:
            return (
                tuple(map(entry.read, table.values or ()))
                if key == "values"
                else entry.read(raw[key])
            )
        except InputError as error:
            raise error.under(key) from None

    if kind == "choice":
        weights = table.weights or (1.0,) * len(table.values or ())
        if len(weights) != len(table.values or ()):
            raise InputError("needs one weight for each value", ("weights",))
        return Discrete(value("values"), tuple(weight / sum(weights) for weight in weights))
    if entry.measure is None:
        raise InputError(
            'this field is not a quantity, so only "choice" can vary it', ("distribution",)
        )
    if kind in ("uniform", "ramp"):
        start, end = map(value, _NEEDS[kind])
        if kind == "uniform" and start > end:
            raise InputError("cannot be less than min", ("max",))
        return Uniform(start, end, swept=kind == "ramp")
    limits = [
        value(key) if key in raw else usual
        for key, usual in (("min", entry.measure.minimum), ("max", entry.measure.maximum))
    ]
    return _truncated_normal(
        value("mean"), _deviation(table.sd, entry.measure.kind), limits, kind == "lognormal"
    )


def _deviation(typed: object, kind: u.Kind) -> float:
    try:
        zero = u.conversion(u.split(typed)[1], kind)[1] if isinstance(typed, str) else 0.0
        deviation = u.parse(typed, kind) - zero
    except InputError as error:
        raise error.under("sd") from None
    if deviation <= 0:
        raise InputError("must be more than zero", ("sd",))
    return deviation


def _truncated_normal(
    mean: float, deviation: float, limits: list[float], logarithmic: bool
) -> TruncatedNormal:
    if not limits[0] <= mean <= limits[1] or limits[0] == limits[1] or (logarithmic and mean <= 0):
        raise InputError("must lie between min and max, and above zero for a lognormal", ("mean",))
    if logarithmic:
        deviation = math.sqrt(math.log1p((deviation / mean) ** 2)) or 1e-12
        mean, limits = math.log(mean) - deviation**2 / 2, [math.log(max(x, 1e-300)) for x in limits]
    low, high = np.clip((np.array(limits) - mean) / deviation, -_TAILS, _TAILS)
    return TruncatedNormal(mean, deviation, float(low), float(high), logarithmic)
