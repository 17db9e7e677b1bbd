"""The horizon divided into segments, each with one log row, one month and one slow step."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from twin import units as u
from twin.duty.calendar import Clock, month_starts
from twin.duty.log.reading import Log
from twin.duty.scenario import Scenario
from twin.duty.scenario_file import MAX_HORIZON
from twin.errors import InputError
from twin.units import Array

UNDATED_START = datetime(2001, 1, 1)  # a Monday
# A cycle with more steps than this in the horizon is quick enough to be averaged.
_MAX_STEPS_LAID_OUT = 20_000
_MAX_REPEATED_ROWS = 2_000_000


@dataclass(frozen=True)
class Timeline:
    """The segments of a duty in scheduled time, with the log row, month and step of each."""

    start: datetime
    horizon: float
    clock: Clock
    edges: Array  # of the segments, in scheduled seconds
    row_starts: Array  # of the log, repeated as needed; scheduled seconds
    first_row: int
    month_starts: Array
    months: NDArray[np.intp]
    step_ends: Array | None  # within a cycle, if it is laid out step by step
    warnings: tuple[str, ...]

    def conditions(self, first: int, last: int, rows: int) -> tuple[NDArray[np.intp], ...]:
        """Return the log row, month and step of each segment in a range."""
        middle = (self.edges[first:last] + self.edges[first + 1 : last + 1]) / 2
        row = (np.searchsorted(self.row_starts, middle, "right") - 1 + self.first_row) % rows
        month = self.months[np.searchsorted(self.month_starts, middle, "right") - 1]
        if self.step_ends is None:
            return row, month, np.zeros_like(row)
        return row, month, np.searchsorted(self.step_ends, middle % self.step_ends[-1], "right")


def lay_out(scenario: Scenario, log: Log | None) -> Timeline:
    """Divide the horizon at each log row, each month if there are seasons, and each slow step."""
    file, warnings = scenario.file, list[str]()
    start, skipped = _start(file.start, log, warnings)
    horizon = file.horizon or (log.span - skipped if log else 0.0)
    if horizon > MAX_HORIZON:
        raise InputError("the log spans over 200 years. Check its time column.", ("log", "time"))
    clock = Clock.of(file.calendar, start, horizon, file.season)
    if not clock.total:
        raise InputError(
            "no working hour falls within the horizon. Add days or shifts.", ("calendar",)
        )

    row_starts, first_row = _log_rows(log, skipped, horizon, warnings) if log else (np.zeros(1), 0)
    row_starts = clock.scheduled_by(row_starts)
    starts, months = (
        month_starts(start, horizon) if file.season else (np.zeros(1), np.zeros(1, np.intp))
    )
    others = [clock.scheduled_by(starts), np.array([clock.total])]
    step_ends = np.cumsum([step.duration for step in file.cycle])
    cycles = int(clock.total // step_ends[-1]) + 1 if file.cycle else 0
    slow = len(file.cycle) > 1 and not file.jobs and cycles * len(file.cycle) <= _MAX_STEPS_LAID_OUT
    if slow:
        ends = (np.arange(cycles)[:, None] * step_ends[-1] + step_ends).ravel()
        others.append(ends[ends < clock.total])
    extra = np.unique(np.concatenate(others))
    edges = np.insert(row_starts, np.searchsorted(row_starts, extra), extra)
    edges = edges[np.append(True, edges[1:] > edges[:-1])]
    return Timeline(
        start,
        horizon,
        clock,
        edges,
        row_starts,
        first_row,
        others[0],
        months,
        step_ends if slow else None,
        tuple(warnings),
    )


def _start(stated: datetime | None, log: Log | None, warnings: list[str]) -> tuple[datetime, float]:
    """Return the start of the simulation, and the seconds of the log that lie before it."""
    if log is None or not log.dated:
        return stated or UNDATED_START, 0.0
    first = log.moment(float(log.times[0]))
    skipped = (stated - first).total_seconds() if stated else 0.0
    if stated and 0 <= skipped < log.span:
        return stated, skipped
    if stated and stated.date() != first.date():
        warnings.append(
            f"The log does not cover {stated:%Y-%m-%d}, so it starts at {log.label(0)}."
        )
    return first, 0.0


def _log_rows(log: Log, skipped: float, horizon: float, warnings: list[str]) -> tuple[Array, int]:
    """Return when each row begins, with the log repeated if it ends before the horizon."""
    starts = log.times[:-1] - (log.times[0] + skipped)
    passes = int(np.ceil((horizon + skipped) / log.span - 1e-9))
    if passes > 1:
        if passes * starts.size > _MAX_REPEATED_ROWS:
            raise InputError(
                f"the log covers {u.rough_time(log.span)} and would repeat {passes:,} times. "
                "Remove horizon: the rated lives (L10, B10 or B1) under the log's duty do not "
                "depend on it.",
                ("horizon",),
            )
        warnings.append(
            f"The log covers {u.rough_time(log.span)}, so it repeats to fill the horizon."
        )
        starts = (np.arange(passes)[:, None] * log.span + starts).ravel()
    first = int(np.searchsorted(starts, 0, "right")) - 1
    return np.maximum(starts[first : np.searchsorted(starts, horizon)], 0), first
