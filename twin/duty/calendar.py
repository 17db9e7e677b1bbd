"""The working calendar and the seasons."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import BeforeValidator

from twin import units as u
from twin.errors import InputError, suggest
from twin.schema import Several, Table, Text, field
from twin.units import Array, Real

_DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONTHS = ("January", "February", "March", "April", "May", "June", "July", "August",
           "September", "October", "November", "December")  # fmt: skip


def _members(names: Sequence[str]) -> BeforeValidator:
    """Return a validator that reads "Mon", "Mon-Fri" or a list as positions in `names`."""

    def position(word: str) -> int:
        found = [i for i, name in enumerate(names) if name.lower().startswith(word.strip().lower())]
        if len(found) != 1:
            raise InputError(f'no "{word}". {suggest(word, [name[:3] for name in names])}')
        return found[0]

    def read(typed: object) -> object:
        members: list[int] = []
        for entry in typed if isinstance(typed, list | tuple) else [typed]:
            ends = [position(word) for word in re.split("[-–]", str(entry), maxsplit=1)]
            members += [
                (ends[0] + k) % len(names) for k in range((ends[-1] - ends[0]) % len(names) + 1)
            ]
        return members

    return BeforeValidator(read, json_schema_input_type=str | list[str])


def _shift(typed: object) -> object:
    match = re.fullmatch(r"\s*(\d\d?)[:.]([0-5]\d)\s*[-–]\s*(\d\d?)[:.]([0-5]\d)\s*", str(typed))
    times = [int(match[k]) * u.hour + int(match[k + 1]) * u.minute for k in (1, 3)] if match else []
    if not times or max(times) > u.day:
        raise InputError(f'"{typed}" is not a shift. Write it like "06:00-14:00".')
    return times[0], times[1] + (u.day if times[1] <= times[0] else 0)


def _holiday(typed: object) -> object:
    text = typed.isoformat() if isinstance(typed, date) else str(typed)
    try:
        date.fromisoformat(text if len(text) == 10 else f"2000-{text}")
    except ValueError:
        raise InputError(
            f'"{typed}" is not a day. Write 2027-04-02, or "12-25" for every year.'
        ) from None
    return text


Days = Annotated[tuple[int, ...], _members(_DAYS)]
Months = Annotated[tuple[int, ...], _members(_MONTHS)]
Shift = Annotated[tuple[float, float], BeforeValidator(_shift, json_schema_input_type=str)]
Holiday = Annotated[str, BeforeValidator(_holiday)]


class Calendar(Table):
    """The days and hours in which the machine is scheduled to run."""

    days: Days = field('working days, such as ["Mon", "Tue"] or "Mon-Sat"', "Mon-Sun")
    shifts: Several[Shift] = field('working hours, such as ["06:00-14:00"]', "00:00-24:00")
    holidays: tuple[Holiday, ...] = field('days off: a date, or "12-25" for every year', ())


class Season(Table):
    """Months with their own working hours or part values. Where two overlap, the later applies."""

    name: Text = field("its name in reports")
    months: Months = field('its months, such as ["Mar", "Apr"] or "Nov-Apr"')
    days: Days | None = field("working days in this season. Default: the calendar's", None)
    shifts: Several[Shift] | None = field(
        "working hours in this season. Default: the calendar's", None
    )
    set: dict[str, Any] = field("part.field values that replace the model's in this season", {})


@dataclass(frozen=True)
class Clock:
    """Scheduled time as a piecewise-linear function of calendar time, in seconds from the start."""

    calendar: Array
    scheduled: Array

    @classmethod
    def of(
        cls, calendar: Calendar, start: datetime, horizon: float, seasons: Sequence[Season] = ()
    ) -> "Clock":
        """Lay out a calendar's shifts over the horizon, merging those that overlap."""
        midnight = datetime.combine(start.date(), datetime.min.time())
        offset, windows = (start - midnight).total_seconds(), []
        rules = [_rules(calendar, seasons, month) for month in range(12)]
        for number in range(-1, int((horizon + offset) // u.day) + 1):
            day = start.date() + timedelta(days=number)
            days, shifts = rules[day.month - 1]
            off = calendar.holidays and {str(day), str(day)[5:]} & set(calendar.holidays)
            if day.weekday() in days and not off:
                windows += [
                    (a + number * u.day - offset, b + number * u.day - offset) for a, b in shifts
                ]
        times, totals = [0.0], [0.0]
        for opens, closes in sorted(windows):
            opens, closes = max(opens, times[-1]), min(closes, horizon)
            if closes > opens:
                total = totals[-1] + closes - opens
                if opens > times[-1]:
                    times.append(opens)
                    totals.append(totals[-1])
                elif len(times) > 1:
                    del times[-1], totals[-1]
                times.append(closes)
                totals.append(total)
        return cls(np.array(times), np.array(totals))

    @property
    def total(self) -> float:
        """The scheduled time within the horizon."""
        return float(self.scheduled[-1])

    def scheduled_by(self, time: Real) -> Array:
        """Return the scheduled time that has passed by each calendar time."""
        return np.asarray(np.interp(time, self.calendar, self.scheduled))


def _rules(
    calendar: Calendar, seasons: Sequence[Season], month: int
) -> tuple[tuple[int, ...], tuple[tuple[float, float], ...]]:
    days, shifts = calendar.days, calendar.shifts
    for season in seasons:
        if month in season.months:
            days, shifts = days if season.days is None else season.days, season.shifts or shifts
    return days, shifts


def month_starts(start: datetime, horizon: float) -> tuple[Array, NDArray[np.intp]]:
    """Return the calendar time at which each month begins, and its number (January is 0)."""
    first = np.datetime64(start, "M")
    months = first + np.arange(int(horizon / (28 * u.day)) + 2)
    times = (months - np.datetime64(start)) / np.timedelta64(1, "s")
    return np.maximum(times[times < horizon], 0), months.astype(np.intp)[times < horizon] % 12
