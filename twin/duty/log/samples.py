"""The rows of a log file as they were measured: in order of time and in SI units."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from twin import units as u
from twin.catalog.tables import using
from twin.duty.log.format import Column, LogFormat
from twin.duty.log.times import TimeReader
from twin.duty.log.values import ValueReader
from twin.errors import InputError
from twin.model import operating_points
from twin.model.machine import Machine
from twin.schema import Entry
from twin.tabular.column_buffer import ColumnBuffer
from twin.tabular.header import TableReader
from twin.tabular.numbers import Numbers
from twin.tabular.rows import RowSource
from twin.units import Array, Flags, json_number


@dataclass
class ImportReport:
    """The import summary of a log. The field names are stored in asset files."""

    file: str
    read: int = 0
    skipped: int = 0
    missing: int = 0
    out_of_range: int = 0
    uncovered: float = 0.0
    warnings: list[str] = field(default_factory=list)

    def flag(self, where: Flags, lines: np.ndarray, what: str) -> int:
        """Add a warning about the flagged rows, if there are any, and return their number."""
        if count := int(where.sum()):
            rows = "1 row" if count == 1 else f"{count:,} rows"
            self.warnings.append(
                f"{self.file}: {rows} {what} (first on line {lines[where].min()})."
            )
        return count

    def to_dict(self) -> dict[str, Any]:
        """Return the counts for the JSON."""
        return {
            "file": self.file,
            "rows_read": self.read,
            "rows_skipped": self.skipped,
            "values_missing": self.missing,
            "values_out_of_range": self.out_of_range,
            "uncovered_h": json_number(self.uncovered, u.TIME),
        }


@dataclass(frozen=True)
class Samples:
    """A log's raw values, with NaN or None for an empty cell. Positions are not yet speeds."""

    times: Array
    lines: np.ndarray
    values: dict[operating_points.Name, operating_points.Column]
    titles: dict[operating_points.Name, str]
    dated: bool
    utc_offset: float | None
    import_report: ImportReport


@contextmanager
def keyed(*key: str) -> Iterator[None]:
    """Prefix the key of any input error that the block raises."""
    try:
        yield
    except InputError as error:
        raise error.under(*key) from None


def mapping(spec: LogFormat, machine: Machine) -> dict[operating_points.Name, tuple[Entry, Column]]:
    """Return each field that the log gives, with its column."""
    wanted = {}
    with keyed("columns"):
        for name, entry, raw in operating_points.named(machine, spec.columns):
            with keyed(*name):
                wanted[name] = entry, Column.read(raw)
    return wanted


def read_samples(path: Path, spec: LogFormat, machine: Machine) -> Samples:
    """Read a log file into SI values, sorted by time and with one row for each time."""
    wanted = mapping(spec, machine)
    source = RowSource(path, spec.sheet, spec.delimiter, spec.encoding)
    names = [*(spec.time or ()), *(column.column for _, column in wanted.values())]
    with closing(TableReader(source, names)) as grid, using(machine.catalogues):
        numbers = Numbers(grid, spec.decimal)
        clock, readers, numbered = TimeReader(spec, grid, numbers), {}, ColumnBuffer()
        for name, (entry, column) in wanted.items():
            with keyed("columns", *name):
                readers[name] = ValueReader(entry, column, spec, grid, numbers)
        for batch in grid.batches([*clock.columns, *(r.column for r in readers.values())]):
            numbered.add(batch.lines.astype(np.int32))
            clock.add(batch)
            for reader in readers.values():
                reader.add(batch)
    if not (lines := numbered.take()).size:
        raise InputError("it has a header but no rows", file=str(path))
    times = clock.finish()
    import_report = ImportReport(path.name, times.size, warnings=source.warnings)
    rows = _in_order(times, lines, import_report)
    times, values = times[rows], {}
    if times.size < 2:
        raise InputError(
            f"{import_report.file} needs two rows with different times, since each row applies "
            "until the next. Check the time column, or state time_format.",
            ("time",),
        )
    for name, reader in readers.items():
        with keyed("columns", *name):
            values[name] = reader.finish()[rows]
    titles = {name: reader.title for name, reader in readers.items()}
    return Samples(times, lines[rows], values, titles, clock.dated, clock.utc_offset, import_report)


def _in_order(times: Array, lines: np.ndarray, import_report: ImportReport) -> np.ndarray | slice:
    """Return the rows to keep, in time order."""
    if (np.diff(times) > 0).all():
        return slice(None)
    unread = np.isnan(times)
    if unread.mean() > 0.5:
        raise InputError(
            f"most times in {import_report.file} cannot be read (first on line "
            f'{lines[unread][0]}). Check the column, or state time_format, such as "%d.%m.%Y '
            '%H:%M".',
            ("time",),
        )
    import_report.skipped = import_report.flag(
        unread, lines, "skipped because the time cannot be read"
    )
    rows = np.flatnonzero(~unread)
    backward = np.diff(times[rows]) < 0
    if backward.mean() < 0.9 if backward.size else False:  # newest first is just another order
        import_report.flag(
            backward,
            lines[rows[1:]],
            "out of order, and sorted by time; if the clocks changed, state time_zone",
        )
    rows = rows[np.argsort(times[rows], kind="stable")]
    repeated = np.append(np.diff(times[rows]) == 0, False)
    import_report.skipped += import_report.flag(
        repeated, lines[rows], "skipped, as a later row has the same time"
    )
    return np.asarray(rows[~repeated])
