"""One part of an asset: what its past says of the life that it has left."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from twin import units as u
from twin.asset.maintenance_records import Record
from twin.asset.part_history import Installation, PartHistory
from twin.asset.rul import (
    HANDBOOK,
    LEAST_DAMAGE,
    LEAST_SURVIVAL,
    LifeFactorPosterior,
    RemainingUsefulLife,
    posterior,
    survival,
)
from twin.asset.time_axis import TimeAxis
from twin.asset.usage_history import UsageHistory
from twin.simulation.statistics import Summary
from twin.units import Array, json_number

_FINEST_READING = 0.01
_ENDLESS = Summary(math.inf, math.inf, math.inf, math.inf)


class PartStatus(PartHistory):
    """`within` is the factor by which the handbook may be out."""

    def __init__(
        self,
        name: str,
        history: UsageHistory,
        records: Sequence[Record],
        axis: TimeAxis,
        origin: float,
        within: float,
    ) -> None:
        super().__init__(name, history, records, axis, origin)
        self._within = within
        self._scatters = [history.duty.mode_in(column).distribution for column in self._columns]

    def _tells(self, life: Installation) -> bool:
        return self.wears and self._reached(life).max() >= LEAST_DAMAGE

    @cached_property
    def _too_long(self) -> list[Installation]:
        """To believe these would flatter the part, so they are not evidence."""
        if not self.wears:
            return []
        prior = posterior(self._scatters, [], self._within)
        chances = (survival(self._scatters, self._reached(life), prior) for life in self.lives)
        return [life for life, p in zip(self.lives, chances, strict=True) if p < LEAST_SURVIVAL]

    def _evidence(self, life: Installation) -> Array:
        """A survival lengthens the life, so it gets no credit for damage that is only supposed."""
        reached = self._reached(life)
        if life.ended_by is None and self.history.start == self.history.end:
            return np.zeros_like(reached)
        if life.failed:
            return reached
        return np.asarray(reached - self._unserviced_damage(life, np.array([life.end]))[0])

    @cached_property
    def factor(self) -> LifeFactorPosterior:
        believed = (x for x in self.lives if self._tells(x) and x not in self._too_long)
        lives = [(self._evidence(life), life.failed) for life in believed]
        return posterior(self._scatters, lives, self._within) if self.wears else HANDBOOK

    @cached_property
    def reading(self) -> tuple[float, float] | None:
        """When the part that is fitted now was last read, and how worn it was."""
        read = [(t, r.worn) for t, r in self.records if r.worn is not None and t > self.fitted]
        return read[-1] if read else None

    def _forecast(self, factor: LifeFactorPosterior) -> RemainingUsefulLife:
        return RemainingUsefulLife.of(
            self._scatters, self._reached(self.lives[-1]), self._rates, factor
        )

    @cached_property
    def handbook(self) -> RemainingUsefulLife | None:
        return self._forecast(HANDBOOK) if self.wears else None

    @cached_property
    def forecast(self) -> RemainingUsefulLife | None:
        if not self.wears:
            return None
        forecast = self._forecast(self.factor)
        if self.reading:
            time, worn = self.reading
            used = self.used(self.lives[-1], np.array([self.now, time])).max(axis=1)
            age, then = used / self._rates.max()
            forecast = forecast.given(worn, max(self.upkeep.reading_sd, _FINEST_READING), age, then)
        return forecast

    def remaining(self, handbook: bool = False) -> Summary:
        """In running seconds. Unknown after an overload, which no life method covers."""
        if self.overloaded:
            return Summary()
        forecast = self.handbook if handbook else self.forecast
        return forecast.remaining(self.running_share) if forecast else _ENDLESS

    def chance(self, before: float, handbook: bool = False) -> float:
        if self.overloaded or not self.running_share:
            return math.nan
        forecast = self.handbook if handbook else self.forecast
        return float(forecast.chance(before - self.now)) if forecast else 0.0

    @property
    def warnings(self) -> Iterator[str]:
        day = self.axis.minute
        yield from super().warnings
        for life in self._too_long[-1:]:
            yield (
                f"From {day(life.start)} to {day(life.end)} it lasted "
                f"{u.figures(self._reached(life).max(), 2)} rated lives, which is too long to "
                "believe, so this does not update its life. Record any missing replacements, "
                "check the loads, or widen --handbook-within."
            )
        counted = {life.ended_by: life for life in self.lives if self._tells(life)}
        for time, record in (pair for pair in self.records if pair[1].event == "failure"):
            if record not in counted:
                yield (
                    f"Its failure of {day(time)} does not update its life, since next to no wear "
                    "is known before it. Look for a cause that the model does not have."
                )
            elif survival(self._scatters, self._reached(counted[record])) > 0.99:
                yield (
                    f"Its failure of {day(time)} came sooner than 1 in 100 should, and shortens "
                    "the forecast much. If an accident caused it, record a replacement instead."
                )

    def to_dict(self, before: float) -> dict[str, Any]:
        band = dict(zip(("p10", "p50", "p90"), map(json_number, self.factor.band), strict=True))
        return {
            "type": self.rated.type,
            "overloaded": self.overloaded,
            "fitted": self.axis.iso(self.fitted),
            "age_h": json_number(self.running(self.fitted, self.now), u.TIME),
            "unserviced_h": json_number(self.unserviced, u.TIME),
            "damage": json_number(self.damage),
            "remaining_h": self.remaining().to_dict(u.TIME),
            "failure_chance": json_number(self.chance(before)),
            "rated_life_h": json_number(self.rated.life * self.factor.band[1], u.TIME),
            "life_factor": band,
            "handbook": {
                "remaining_h": self.remaining(handbook=True).to_dict(u.TIME),
                "failure_chance": json_number(self.chance(before, handbook=True)),
                "rated_life_h": json_number(self.rated.life, u.TIME),
            },
            "failures": sum(record.event == "failure" for _, record in self.records),
            "replacements": sum(record.event == "replacement" for _, record in self.records),
            **self.rated.findings(),
            "warnings": [*self.warnings, *self.rated.warnings],
        }
