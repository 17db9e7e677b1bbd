"""A measured log as values over time, with an import summary of its rows."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from twin import units as u
from twin.duty.log.format import Column, LogFormat
from twin.duty.log.samples import ImportReport, Samples, keyed, mapping, read_samples
from twin.errors import InputError
from twin.model import operating_points
from twin.model.machine import Machine
from twin.schema import Entry
from twin.tabular.times import EPOCH
from twin.units import Array, Flags

_LONG_GAP = 10  # median time steps


@dataclass(frozen=True)
class Log:
    """Piecewise-constant values: row i applies from times[i] to times[i + 1], if it is covered."""

    times: Array
    covered: Flags
    columns: dict[operating_points.Name, operating_points.Column]
    dated: bool
    utc_offset: float | None
    import_report: ImportReport

    @property
    def span(self) -> float:
        """The calendar time from the first row to the end of the last."""
        return float(self.times[-1] - self.times[0])

    def moment(self, seconds: float) -> datetime:
        """Return the local date and time at one of the log's times."""
        return EPOCH + timedelta(seconds=seconds + (self.utc_offset or 0.0))

    def label(self, row: int) -> str:
        """Return a row's date or elapsed time, as reports show it."""
        if self.dated:
            return (
                self.moment(float(self.times[row]))
                .isoformat(" ", "seconds")
                .removesuffix(" 00:00:00")
            )
        return f"{u.figures(self.times[row], 7)} s"


def absent(column: operating_points.Column) -> Flags:
    """Return where a column has no value."""
    return np.equal(column, np.array(None)) if column.dtype == object else np.isnan(column)


def read_log(path: Path, spec: LogFormat, machine: Machine) -> Log:
    """Read a log file, fill in its missing values and mark its gaps."""
    return assemble(read_samples(path, spec, machine), spec, machine)


def assemble(samples: Samples, spec: LogFormat, machine: Machine) -> Log:
    """Fill in missing values and mark the gaps. This consumes the samples' values."""
    times, lines, import_report, columns = samples.times, samples.lines, samples.import_report, {}
    for name, (entry, column) in mapping(spec, machine).items():
        with keyed("columns", *name):
            columns[name] = _filled(samples, name, entry, column)
    if spec.sample_rate:  # the last sample lasts as long as the others
        times, lines = (
            np.append(times, times[-1] + 1 / spec.sample_rate),
            np.append(lines, lines[-1]),
        )
    else:
        columns = {name: column[:-1] for name, column in columns.items()}
    times, covered, columns = _with_gaps(times, columns, spec.max_gap, lines, import_report)
    return Log(times, covered, columns, samples.dated, samples.utc_offset, import_report)


def _filled(
    samples: Samples, name: operating_points.Name, entry: Entry, column: Column
) -> operating_points.Column:
    """Replace each missing or out-of-range value by the previous one, or else the model's."""
    values, title = samples.values.pop(name), samples.titles[name]
    times, lines, import_report = samples.times, samples.lines, samples.import_report
    blank, held = absent(values), "so the previous value is used"
    held += " (at the start, the model's value)" * bool(blank[0])
    if blank.all():
        raise InputError(f'"{title}" holds no values. Check the column.', ("column",))
    if column.position:
        travel = np.interp(times, times[~blank], values[~blank])
        values, held = np.append(np.diff(travel) / np.diff(times), 0.0), "so travel is interpolated"
    import_report.missing += import_report.flag(blank, lines, f'with no value in "{title}", {held}')
    wrong = np.zeros(values.size, dtype=bool)
    if entry.measure:
        wrong = (values < entry.measure.minimum) | (values > entry.measure.maximum)
    import_report.out_of_range += import_report.flag(
        wrong, lines, f'out of range in "{title}", {held}'
    )
    bad = wrong | absent(values)
    if not bad.any():
        return values
    if bad.all():
        raise InputError(f'"{title}" is out of range throughout. Check its unit.', ("unit",))
    values[wrong] = np.nan
    return np.asarray(values[np.maximum.accumulate(np.where(bad, 0, np.arange(values.size)))])


def long_gap(steps: Array) -> float:
    """Return the time step above which rows are taken to be missing."""
    return _LONG_GAP * float(np.median(steps[:: max(1, steps.size // 100_000)]))


def _with_gaps(
    times: Array,
    columns: dict[operating_points.Name, operating_points.Column],
    max_gap: float | None,
    lines: np.ndarray,
    import_report: ImportReport,
) -> tuple[Array, Flags, dict[operating_points.Name, operating_points.Column]]:
    steps = np.diff(times)
    longest = max_gap or long_gap(steps)
    gaps = steps > longest * (1 + 1e-9)
    import_report.uncovered = float((steps[gaps] - (max_gap or longest / _LONG_GAP)).sum())
    meaning = (
        "counted as standstill"
        if max_gap
        else "filled with that row's values; state max_gap to count them as standstill"
    )
    import_report.flag(
        gaps,
        lines[:-1],
        f"before gaps of {u.rough_time(import_report.uncovered)} in all, {meaning}",
    )
    covered = np.ones(steps.size, dtype=bool)
    if not max_gap or not gaps.any():
        return times, covered, columns
    after = np.flatnonzero(gaps) + 1
    return (
        np.insert(times, after, times[after - 1] + max_gap),
        np.insert(covered, after, False),
        {name: np.insert(column, after, column[after - 1]) for name, column in columns.items()},
    )
