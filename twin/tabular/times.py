"""Parsing times: seconds since 1970 for dates, or since the start for elapsed time."""

import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from twin.errors import InputError
from twin.tabular.column_buffer import ColumnBuffer
from twin.tabular.timestamps import STAMP, by_layout, seconds_of_day, tidy
from twin.units import Array

EPOCH = datetime(1970, 1, 1)
_TIME_OF_DAY = re.compile(r"(\d+):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)?")


@dataclass
class Dates:
    """A reader of dates in batches. The order of day and month is decided at the end."""

    format: str | None = None  # "day-first", "month-first", or a pattern with %
    zone: ZoneInfo | None = None
    utc_offset: float | None = None  # of the first stamp, if the stamps or the zone give one
    _readings: dict[str, ColumnBuffer] = field(default_factory=dict)
    _unzoned: bool = False
    _example: str = ""

    def add(self, cells: Sequence[str]) -> None:
        """Parse a batch of cells, both day-first and month-first unless the format is stated."""
        orders = (self.format,) if self.format else ("day-first", "month-first")
        if "%" in orders[0]:
            read = [np.array([self._by_pattern(cell, orders[0]) for cell in cells])]
        elif (quick := _iso(cells)) is not None:
            read, self._unzoned = [quick] * len(orders), True
        else:
            read = [np.full(len(cells), np.nan) for _ in orders]
            for rows, stamps in by_layout(cells):
                self._example = self._example or cells[rows[0]].strip()
                self._note_zone(None if stamps.offset is None else float(stamps.offset[0]))
                for seconds, order in zip(read, orders, strict=True):
                    seconds[rows] = stamps.seconds(order)
        for seconds, order in zip(read, orders, strict=True):
            self._readings.setdefault(order, ColumnBuffer()).add(seconds)

    def _by_pattern(self, cell: str, pattern: str) -> float:
        try:
            moment = datetime.strptime(cell.strip(), pattern)
        except (ValueError, OverflowError, re.error):
            return np.nan
        offset = moment.utcoffset()
        self._note_zone(None if offset is None else offset.total_seconds())
        return (moment.replace(tzinfo=None) - EPOCH - (offset or timedelta())).total_seconds()

    def _note_zone(self, offset: float | None) -> None:
        self._unzoned |= offset is None
        if self.utc_offset is None:
            self.utc_offset = offset

    def finish(self) -> Array:
        """Return seconds since 1970: UTC if a zone is known, else local time. NaN if unreadable."""
        readings = [reading.take() for reading in self._readings.values()]
        readings.sort(key=lambda seconds: int(np.isnan(seconds).sum()))
        best, other = readings[0], readings[-1]
        if (
            np.isnan(best).sum() == np.isnan(other).sum()
            and ((best < other) | (best > other)).any()
        ):
            raise InputError(
                f'dates such as "{self._example}" could be day-first or month-first. '
                'State time_format = "day-first" or "month-first".',
                ("time_format",),
            )
        del readings, other
        if self.utc_offset is not None and self._unzoned:
            raise InputError(
                "some times state their time zone and some do not. Write them all in the same way.",
                ("time",),
            )
        return self.apply_time_zone(best)

    def apply_time_zone(self, seconds: Array) -> Array:
        """Apply the stated time zone to times that are in UTC or have no zone."""
        seconds[(seconds > 1e10) | (seconds < -1e10)] = np.nan
        if self.zone and np.isfinite(seconds).any():
            seconds = self._localised(seconds) if self.utc_offset is None else seconds
            first = (EPOCH + timedelta(seconds=np.nanmin(seconds))).replace(tzinfo=UTC)
            self.utc_offset = (
                first.astimezone(self.zone).utcoffset() or timedelta()
            ).total_seconds()
        return seconds

    def _localised(self, wall: Array) -> Array:
        """Convert local times to UTC. The order of the rows resolves an hour that repeats."""
        known = np.isfinite(wall)
        halves, index = np.unique(wall[known] // 1800, return_inverse=True)
        moments = [(EPOCH + timedelta(seconds=1800 * h)).replace(tzinfo=self.zone) for h in halves]
        early, late = (
            np.array(
                [(m.replace(fold=fold).utcoffset() or timedelta()).total_seconds() for m in moments]
            )[index]
            for fold in (0, 1)
        )
        seen = np.maximum.accumulate(np.insert(wall[known], 0, -np.inf))[:-1]
        again = (wall[known] <= seen) & (late < early)
        utc = wall.copy()
        utc[known] -= np.where(again, late, early)
        return utc


def _iso(cells: Sequence[str]) -> Array | None:
    """Parse quickly with numpy, if every cell is a plain ISO date."""
    if min(map(len, cells)) < 10 or not re.match(r"\d{4}-\d\d-", cells[0]):
        return None
    with suppress(ValueError, Warning), warnings.catch_warnings():
        warnings.simplefilter("error")  # numpy only warns of a zone, and then drops it
        seconds = np.array(cells, dtype="datetime64[us]").astype(np.int64) / 1e6
        return seconds if np.abs(seconds).max() < 1e10 else None
    return None


def time_of_day(cell: str) -> float:
    """Return the seconds in "13:05", "1:05:30 PM" or an elapsed "100:00:00", or else NaN."""
    match = _TIME_OF_DAY.fullmatch(cell.strip().lower())
    if not match:
        return np.nan
    second = float((match[3] or "0").replace(",", "."))
    return float(seconds_of_day(float(match[1]), float(match[2]), second, match[4]))


def is_date(cell: str) -> bool:
    """Return whether a cell looks like a date, with or without a time."""
    stamp = STAMP.fullmatch(tidy(cell))
    return bool(stamp and (not stamp["year"] or re.match(r"(19|20)\d\d[01]\d[0-3]", stamp[0])))
