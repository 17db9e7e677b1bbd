"""The time of each row of a log: a date, a time of day, an elapsed time or a sampling rate."""

import re
from zoneinfo import ZoneInfo

import numpy as np

from twin import units as u
from twin.duty.log.format import LogFormat
from twin.errors import InputError
from twin.tabular.column_buffer import ColumnBuffer
from twin.tabular.header import Batch, TableReader
from twin.tabular.numbers import Numbers
from twin.tabular.times import Dates, is_date, time_of_day
from twin.units import Array

_SPREADSHEET_1970 = 25569


class TimeReader:
    """The reader of a log's time columns. Their kind is detected from the first rows."""

    def __init__(self, spec: LogFormat, grid: TableReader, numbers: Numbers) -> None:
        self._spec, self._grid, self._numbers = spec, grid, numbers
        try:
            self.columns = [grid.find(name) for name in spec.time or ()]
        except InputError as error:
            raise error.under("time") from None
        self._dates = Dates(spec.time_format, ZoneInfo(spec.time_zone) if spec.time_zone else None)
        self._parts = ColumnBuffer()
        self._kind = "" if self.columns else "rate"
        self.dated = False

    @property
    def utc_offset(self) -> float | None:
        """The offset of the first time from UTC, in seconds, if it is known."""
        return self._dates.utc_offset

    def add(self, batch: Batch) -> None:
        """Parse the times of a batch of rows."""
        if self._kind == "rate":
            self._parts.add(np.ones(batch.lines.size))
            return
        cells = self._joined(batch)
        self._kind = self._kind or self._kind_of(cells[:50])
        if self._kind == "date":
            self._dates.add(cells)
        elif self._kind == "clock":
            self._parts.add(np.array([time_of_day(cell) for cell in cells]))
        else:
            self._parts.add(self._numbers.read(cells, batch.lines)[0])

    def _joined(self, batch: Batch) -> list[str]:
        columns = [batch.cells[column] for column in self.columns]
        if len(columns) == 1:
            return columns[0]
        rows = ([cell.strip() for cell in row] for row in zip(*columns, strict=True))
        if len(columns) == 2:  # a workbook gives a date its own midnight
            return [f"{day.removesuffix(' 00:00:00')} {time}" for day, time in rows]
        return [
            f"{'-'.join(row[:3])} {':'.join(row[3:])}"
            + ":00" * (len(row) == 4 and ":" not in row[3])
            for row in rows
        ]

    def _kind_of(self, cells: list[str]) -> str:
        form = self._spec.time_format
        if form in ("spreadsheet", "unix") or (self._spec.time_unit and ":" not in cells[0]):
            return "number"
        if form or 2 * sum(map(is_date, cells)) >= len(cells):
            return "date"
        return "clock" if np.isfinite([time_of_day(cell) for cell in cells]).any() else "number"

    def finish(self) -> Array:
        """Return the times in seconds, with NaN where one cannot be read."""
        if self._kind == "date":
            self.dated = True
            return self._dates.finish()
        values = self._parts.take()
        if self._kind == "rate":
            return np.arange(values.size) / (self._spec.sample_rate or 1.0)
        known = np.isfinite(values)
        if self._kind == "clock":
            steps = np.diff(values[known], prepend=values[known][0])
            values[known] += u.day * np.cumsum(steps < -u.day / 2)
            return values
        return (
            self._from_numbers(values, float(np.median(values[known]))) if known.any() else values
        )

    def _from_numbers(self, values: Array, usual: float) -> Array:
        form, title = self._spec.time_format, self._grid.title(self.columns[0])
        scale = None if form else self._elapsed_unit(title)
        is_serial = 20_000 < usual < 80_000 and re.search("date|stamp", title, re.IGNORECASE)
        if form == "spreadsheet" or (not form and not scale and is_serial):
            self.dated = True
            return self._dates.apply_time_zone(np.round((values - _SPREADSHEET_1970) * u.day, 3))
        epoch = scale or (1e-3 if usual > 1e11 else 1.0)
        if form == "unix" or (epoch <= 1 and 6e8 < usual * epoch < 4e9):  # an hour meter is no date
            self.dated, self._dates.utc_offset = True, 0.0
            return self._dates.apply_time_zone(values * epoch)
        if scale is None:
            raise InputError(
                f'"{title}" holds plain numbers. State time_unit = "s" (or ms, min, h, day) for '
                'elapsed time, or time_format = "spreadsheet" or "unix".',
                ("time_unit",),
            )
        return values * scale

    def _elapsed_unit(self, title: str) -> float | None:
        if self._spec.time_unit:
            try:
                return u.conversion(self._spec.time_unit, u.TIME)[0]
            except InputError as error:
                raise error.under("time_unit") from None
        for unit in filter(
            None, (self._grid.unit(self.columns[0]), re.split(r"[\W_]+", title)[-1])
        ):
            try:
                return u.conversion(unit, u.TIME)[0]
            except InputError:
                continue
        return None
