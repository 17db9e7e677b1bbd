"""What one part of an asset has been through: its lives, and the damage in each."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from twin import units as u
from twin.asset.maintenance_records import EVENTS, Record
from twin.asset.overdue_service import OverdueServiceDamage, service_times
from twin.asset.time_axis import TimeAxis
from twin.asset.usage_history import UsageHistory
from twin.duty.duty import RUNNING
from twin.duty.maintenance import Maintenance, sets_of
from twin.duty.servicing import OverdueState
from twin.units import Array

_ONE_JOB = 7 * u.day  # renewals of a set that are this close were made together


@dataclass(frozen=True)
class Installation:
    start: float
    end: float
    ended_by: Record | None  # None for the part that is fitted now
    initial: float  # rated lives used before its start

    @property
    def failed(self) -> bool:
        return self.ended_by is not None and self.ended_by.event == "failure"


class PartHistory:
    """Times are on the asset's axis. `origin` is when a part with no earlier record was new."""

    def __init__(
        self,
        name: str,
        history: UsageHistory,
        records: Sequence[Record],
        axis: TimeAxis,
        origin: float,
    ) -> None:
        self.name, self.history, self.axis = name, history, axis
        self.rated, plans = history.duty.parts[name], history.scenario.file.maintenance
        self.upkeep = plans.get(name) or Maintenance()
        self.mates = sets_of(plans).get(name, set()) - {name}
        dated = [(axis.seconds(r.date), r) for r in records if r.part in (name, *self.mates)]
        dated.sort(key=lambda pair: (pair[0], EVENTS.index(pair[1].event)))
        self.records = [(time, r) for time, r in dated if r.part == name]
        self._mates_renewed = [(time, r) for time, r in dated if r.part != name and r.renews]
        self.lives = list(self._lives(origin))
        self.fitted, self.now = self.lives[-1].start, self.lives[-1].end
        self.running_share = float(history.rates[RUNNING])
        columns = np.array(history.duty.columns_of(name), dtype=np.intp)
        rates, self._neglect = history.rates[columns], None
        worst, lapse, service = rates, history.overdue_states.get(name), self.upkeep.service
        if service and isinstance(lapse, OverdueState) and columns.size and self.running_share:
            done = [time for time, record in self.records if record.event == "service"]
            times = service_times(service.every, self.lives[0].start, self.now, done)
            visits = np.append(times, [life.start for life in self.lives])
            self._neglect = OverdueServiceDamage(history, name, lapse, visits)
            worst = rates + self._neglect.rates
            rates = rates + self._neglect.rates * lapse.share(service.every * self.running_share)
        self._wearing = worst > 0
        self._columns: list[int] = columns[self._wearing].tolist()
        # From now on, with service as planned. Never zero, since they divide.
        self._rates: Array = np.maximum(rates, 1e-12 * worst)[self._wearing]

    def _lives(self, origin: float) -> Iterator[Installation]:
        renewals = [(time, record) for time, record in self.records if record.renews]
        start, initial = origin, self.upkeep.initial_damage
        if renewals and renewals[0][0] <= origin:
            start, initial = renewals.pop(0)[0], 0.0
        for time, record in renewals:
            yield Installation(start, time, record, initial)
            start, initial = time, 0.0
        yield Installation(start, max(start, self.history.end), None, initial)

    def running(self, start: float, end: float) -> float:
        return float(np.ptp(self.history.totals(np.array([start, end]), [RUNNING])))

    def used(self, life: Installation, times: Array) -> Array:
        """Rated lives by each time, a column for each mode."""
        if not self._columns:
            return np.full((times.size, 1), life.initial)
        totals = self.history.totals(np.append(life.start, times), self._columns)
        used = totals[1:] - totals[0] + life.initial * self._rates / self._rates.max()
        return np.asarray(used + self._unserviced_damage(life, times))

    def _unserviced_damage(self, life: Installation, times: Array) -> Array:
        if self._neglect is None:
            return np.zeros((times.size, len(self._columns)))
        return self._neglect.between(life.start, times)[1][:, self._wearing]

    def _reached(self, life: Installation) -> Array:
        return np.asarray(self.used(life, np.array([life.end]))[0])

    def age(self, time: float) -> float:
        """Running time of the part now fitted, with what its initial damage stands for."""
        initial = self.lives[-1].initial * self.rated.life if math.isfinite(self.rated.life) else 0
        return initial + self.running(self.fitted, time)

    @property
    def unserviced(self) -> float:
        """Running time of the part now fitted for which its service had worn off."""
        neglect = self._neglect
        return float(neglect.between(self.fitted, np.array([self.now]))[0][0]) if neglect else 0.0

    @property
    def wears(self) -> bool:
        return bool(self._columns)

    @cached_property
    def overloaded(self) -> bool:
        """Until it has been replaced or inspected since."""
        history, duty = self.history, self.history.duty
        if self.name not in duty.last_overload or history.start == history.end:
            return self.name in duty.last_overload
        seen = max([self.fitted, *(t for t, r in self.records if r.event == "inspection")])
        return bool(duty.clock.scheduled_by(seen - history.start) <= duty.last_overload[self.name])

    @property
    def damage(self) -> float:
        return float(self._reached(self.lives[-1]).max())

    @property
    def calendar_life(self) -> float:
        """The time that one rated life takes at the mean rate."""
        return 1 / float(self._rates.max()) if self.wears else math.inf

    def time_of_damage(self, damage: float) -> float:
        """At the mean rate; now, if it is past."""
        left = np.maximum(damage - self._reached(self.lives[-1]), 0)
        return self.now + float((left / self._rates).min()) if self.wears else math.inf

    @property
    def warnings(self) -> Iterator[str]:
        history, day = self.history, self.axis.minute
        if self.lives[0].start < history.start < history.end and self.wears:
            yield (
                f"No log covers {day(self.lives[0].start)} to {day(history.start)}, so the logs' "
                "mean rate of wear is assumed for that time."
            )
        if self.records and self.records[-1][0] > history.end:
            yield (
                f"Its record of {day(self.records[-1][0])} is later than the logs, and no wear is "
                "counted after their end. Ingest the newer log, or check the date."
            )
        if self.rated.overloads and not self.overloaded:
            yield "It was seen to after its overload, which still weighs on its mean rate of wear."
        if isinstance(lapse := history.overdue_states.get(self.name), str):
            yield f"A missed service adds nothing to its wear, as the plan lacks this: {lapse}"
        elif lapse and self.unserviced > 1e-3 * lapse.after:
            yield (
                f"Its service lasts {u.show(lapse.after, u.TIME, digits=3)} of running, and had "
                f"worn off for {u.show(self.unserviced, u.TIME, digits=3)}, which its damage "
                "counts. Record any service that is missing. The forecast takes the plan as kept."
            )
        for time, record in self._mates_renewed[-1:]:
            if time > self.fitted + _ONE_JOB:
                yield (
                    f"It is in a set with {record.part}, which was renewed on {day(time)}, and has "
                    "no such record, so its wear runs on. If it was changed too, record that."
                )
