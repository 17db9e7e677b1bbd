"""Dates as users type them, against the seconds in which logs are kept."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from twin.errors import InputError
from twin.tabular.times import EPOCH

_LAST = (datetime(2500, 1, 1) - EPOCH).total_seconds()


def read_date(text: str, flag: str) -> datetime:
    """Year first only, since 02/01/2027 means two days."""
    try:
        moment = datetime.fromisoformat(re.sub(r" (\d:)", r" 0\1", text.strip().replace("/", "-")))
    except ValueError:
        problem = f'"{text}" is not a date. Write it like 2027-01-13 or "2027-01-13 14:30".'
        raise InputError(problem, file=flag) from None
    if not 1900 <= moment.year < 2200:
        raise InputError("must be in the years 1900 to 2199", file=flag)
    return moment


@dataclass(frozen=True)
class TimeAxis:
    """Seconds since 1970: in UTC where the logs know their zone, and else as the clock showed."""

    zone: str | None
    utc_offset: float | None

    @property
    def _local(self) -> tzinfo:
        return ZoneInfo(self.zone) if self.zone else timezone(timedelta(0, self.utc_offset or 0))

    def seconds(self, moment: datetime) -> float:
        if moment.tzinfo is None or (self.zone is None and self.utc_offset is None):
            moment = moment.replace(tzinfo=self._local)
        return moment.timestamp()

    def moment(self, seconds: float) -> datetime:
        utc = EPOCH.replace(tzinfo=UTC) + timedelta(seconds=round(seconds))
        return utc.astimezone(self._local).replace(tzinfo=None)

    def iso(self, seconds: float) -> str | None:
        """None for a time that never comes, or not for centuries."""
        return self.moment(seconds).isoformat() if abs(seconds) < _LAST else None

    def day(self, seconds: float) -> str:
        return (self.iso(seconds) or "never")[:10]

    def minute(self, seconds: float) -> str:
        return (self.iso(seconds) or "never")[:16].replace("T", " ").removesuffix(" 00:00")
