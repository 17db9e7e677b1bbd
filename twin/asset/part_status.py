"""The remaining useful life of one part of an asset, from its history."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from twin import units as u
from twin.asset.maintenance_records import Record
from twin.asset.part_history import Installation, PartHistory
from twin.asset.rul import (
    MIN_DAMAGE,
    MIN_SURVIVAL,
    UNIT_FACTOR,
    LifeFactorPosterior,
    RemainingUsefulLife,
    posterior,
    survival,
)
from twin.asset.time_axis import TimeAxis
from twin.asset.usage_history import UsageHistory
from twin.simulation.statistics import Summary
from twin.units import Array, json_number

_MIN_READING_SD = 0.01
_INFINITE = Summary(math.inf, math.inf, math.inf, math.inf)


class PartStatus(PartHistory):
    """A part's history with its forecast. `within` is the error factor of the prior life."""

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
        self._distributions = [
            history.duty.mode_in(column).distribution for column in self._columns
        ]

    def _is_informative(self, life: Installation) -> bool:
        return self.accumulates_damage and self._final_damage(life).max() >= MIN_DAMAGE

    @cached_property
    def _implausibly_long(self) -> list[Installation]:
        """The installations that are excluded as evidence, as they would overstate the life."""
        if not self.accumulates_damage:
            return []
        prior = posterior(self._distributions, [], self._within)
        probabilities = (
            survival(self._distributions, self._final_damage(life), prior)
            for life in self.installations
        )
        return [
            life
            for life, p in zip(self.installations, probabilities, strict=True)
            if p < MIN_SURVIVAL
        ]

    def _evidence(self, life: Installation) -> Array:
        """Return the damage that counts as evidence from one installation.

        A suspension lengthens the estimated life, so damage that is only assumed does not count.
        """
        reached = self._final_damage(life)
        if life.ended_by is None and self.history.start == self.history.end:
            return np.zeros_like(reached)
        if life.failed:
            return reached
        return np.asarray(reached - self._unserviced_damage(life, np.array([life.end]))[0])

    @cached_property
    def factor(self) -> LifeFactorPosterior:
        """The posterior of its life factor, given its failures and suspensions."""
        accepted = (
            x
            for x in self.installations
            if self._is_informative(x) and x not in self._implausibly_long
        )
        lives = [(self._evidence(life), life.failed) for life in accepted]
        return (
            posterior(self._distributions, lives, self._within)
            if self.accumulates_damage
            else UNIT_FACTOR
        )

    @cached_property
    def reading(self) -> tuple[float, float] | None:
        """The time and measured wear of the installed part's last inspection, if any."""
        read = [
            (t, r.worn) for t, r in self.records if r.worn is not None and t > self.installed_at
        ]
        return read[-1] if read else None

    def _forecast(self, factor: LifeFactorPosterior) -> RemainingUsefulLife:
        return RemainingUsefulLife.of(
            self._distributions, self._final_damage(self.installations[-1]), self._rates, factor
        )

    @cached_property
    def prior_forecast(self) -> RemainingUsefulLife | None:
        """The remaining useful life from the calculated life alone. None without damage."""
        return self._forecast(UNIT_FACTOR) if self.accumulates_damage else None

    @cached_property
    def forecast(self) -> RemainingUsefulLife | None:
        """The remaining useful life, updated by its records. None without damage."""
        if not self.accumulates_damage:
            return None
        forecast = self._forecast(self.factor)
        if self.reading:
            time, worn = self.reading
            used = self.used(self.installations[-1], np.array([self.now, time])).max(axis=1)
            age, then = used / self._rates.max()
            forecast = forecast.given(
                worn, max(self.maintenance.reading_sd, _MIN_READING_SD), age, then
            )
        return forecast

    def remaining(self, prior: bool = False) -> Summary:
        """Return the remaining useful life in running seconds. It is unknown after an overload."""
        if self.overloaded:
            return Summary()
        forecast = self.prior_forecast if prior else self.forecast
        return forecast.remaining(self.running_share) if forecast else _INFINITE

    def failure_probability(self, before: float, prior: bool = False) -> float:
        """Return the probability of failure before a time, or NaN if overloaded or never run."""
        if self.overloaded or not self.running_share:
            return math.nan
        forecast = self.prior_forecast if prior else self.forecast
        return float(forecast.failure_probability(before - self.now)) if forecast else 0.0

    @property
    def warnings(self) -> Iterator[str]:
        """The warnings about its history, and about records that conflict with the model."""
        day = self.axis.minute
        yield from super().warnings
        for life in self._implausibly_long[-1:]:
            yield (
                f"From {day(life.start)} to {day(life.end)} it lasted "
                f"{u.figures(self._final_damage(life).max(), 2)} times its {self.life_name} life. "
                "That is implausibly long, so it does not update the life estimate. Record any "
                "missing replacements, check the loads, or widen --handbook-within."
            )
        counted = {life.ended_by: life for life in self.installations if self._is_informative(life)}
        for time, record in (pair for pair in self.records if pair[1].event == "failure"):
            if record not in counted:
                yield (
                    f"Its failure on {day(time)} does not update the life estimate, because "
                    "almost no damage is known before it. Look for a cause that the model does "
                    "not include."
                )
            elif survival(self._distributions, self._final_damage(counted[record])) > 0.99:
                yield (
                    f"Its failure on {day(time)} came before its calculated B1 life, which 99 % "
                    "of parts reach, and shortens the forecast considerably. If an accident "
                    "caused it, record a replacement instead."
                )

    def to_dict(self, before: float) -> dict[str, Any]:
        """Return the part's entry in the JSON, with its probability of failure before a time."""
        band = dict(
            zip(("p10", "p50", "p90"), map(json_number, self.factor.percentiles), strict=True)
        )
        return {
            "type": self.rated.type,
            "overloaded": self.overloaded,
            "fitted": self.axis.iso(self.installed_at),
            "age_h": json_number(self.running(self.installed_at, self.now), u.TIME),
            "unserviced_h": json_number(self.unserviced, u.TIME),
            "damage": json_number(self.damage),
            "remaining_h": self.remaining().to_dict(u.TIME),
            "failure_chance": json_number(self.failure_probability(before)),
            "rated_life_h": json_number(self.rated.life * self.factor.percentiles[1], u.TIME),
            "life_factor": band,
            "handbook": {
                "remaining_h": self.remaining(prior=True).to_dict(u.TIME),
                "failure_chance": json_number(self.failure_probability(before, prior=True)),
                "rated_life_h": json_number(self.rated.life, u.TIME),
            },
            "failures": sum(record.event == "failure" for _, record in self.records),
            "replacements": sum(record.event == "replacement" for _, record in self.records),
            **self.rated.findings(),
            "warnings": [*self.warnings, *self.rated.warnings],
        }
