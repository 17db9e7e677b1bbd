"""A measured log as values over time, with an account of every row."""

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

_LONG_GAP = 10  # usual steps


@dataclass(frozen=True)
class Log:
    """Row i holds from times[i] to times[i + 1], where it is covered."""

    times: Array
    covered: Flags
    columns: dict[operating_points.Name, operating_points.Column]
    dated: bool
    utc_offset: float | None
    account: ImportReport

    @property
    def span(self) -> float:
        return float(self.times[-1] - self.times[0])

    def moment(self, seconds: float) -> datetime:
        """What the clock showed at one of the log's times."""
        return EPOCH + timedelta(seconds=seconds + (self.utc_offset or 0.0))

    def label(self, row: int) -> str:
        if self.dated:
            return (
                self.moment(float(self.times[row]))
                .isoformat(" ", "seconds")
                .removesuffix(" 00:00:00")
            )
        return f"{u.figures(self.times[row], 7)} s"


def absent(column: operating_points.Column) -> Flags:
    return np.equal(column, np.array(None)) if column.dtype == object else np.isnan(column)


def read_log(path: Path, spec: LogFormat, machine: Machine) -> Log:
    return assemble(read_samples(path, spec, machine), spec, machine)


def assemble(samples: Samples, spec: LogFormat, machine: Machine) -> Log:
    """Fill in what is missing, and mark the gaps. The samples' values are used up."""
    times, lines, account, columns = samples.times, samples.lines, samples.account, {}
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
    times, covered, columns = _with_gaps(times, columns, spec.max_gap, lines, account)
    return Log(times, covered, columns, samples.dated, samples.utc_offset, account)


def _filled(
    samples: Samples, name: operating_points.Name, entry: Entry, column: Column
) -> operating_points.Column:
    """Where a value is missing or impossible the one before it holds, or else the model's."""
    values, title = samples.values.pop(name), samples.titles[name]
    times, lines, account = samples.times, samples.lines, samples.account
    blank, held = absent(values), "so the value before it holds"
    held += " (at the start, the model's)" * bool(blank[0])
    if blank.all():
        raise InputError(f'"{title}" holds no values. Check the column.', ("column",))
    if column.position:
        travel = np.interp(times, times[~blank], values[~blank])
        values, held = np.append(np.diff(travel) / np.diff(times), 0.0), "so travel is interpolated"
    account.missing += account.flag(blank, lines, f'with no value in "{title}", {held}')
    wrong = np.zeros(values.size, dtype=bool)
    if entry.measure:
        wrong = (values < entry.measure.minimum) | (values > entry.measure.maximum)
    account.out_of_range += account.flag(wrong, lines, f'out of range in "{title}", {held}')
    bad = wrong | absent(values)
    if not bad.any():
        return values
    if bad.all():
        raise InputError(f'"{title}" is out of range throughout. Check its unit.', ("unit",))
    values[wrong] = np.nan
    return np.asarray(values[np.maximum.accumulate(np.where(bad, 0, np.arange(values.size)))])


def long_gap(steps: Array) -> float:
    """The step beyond which rows seem to be missing."""
    return _LONG_GAP * float(np.median(steps[:: max(1, steps.size // 100_000)]))


def _with_gaps(
    times: Array,
    columns: dict[operating_points.Name, operating_points.Column],
    max_gap: float | None,
    lines: np.ndarray,
    account: ImportReport,
) -> tuple[Array, Flags, dict[operating_points.Name, operating_points.Column]]:
    steps = np.diff(times)
    longest = max_gap or long_gap(steps)
    gaps = steps > longest * (1 + 1e-9)
    account.uncovered = float((steps[gaps] - (max_gap or longest / _LONG_GAP)).sum())
    meaning = (
        "counted as standstill"
        if max_gap
        else "filled by that row; state max_gap to count standstill"
    )
    account.flag(
        gaps, lines[:-1], f"before gaps of {u.rough_time(account.uncovered)} in all, {meaning}"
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
