"""Adding logs to an asset."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np

from twin.asset.series import Series, StoredLog, compared, merged, save, stored_logs
from twin.asset.snapshot import keep_mapping, stored_axis, stored_machine
from twin.asset.store import AssetDatabase, opened
from twin.asset.time_axis import TimeAxis
from twin.duty.log.format import LogFormat
from twin.duty.log.reading import assemble
from twin.duty.log.samples import Samples, mapping, read_samples
from twin.duty.scenario_file import MAX_HORIZON, read_scenario
from twin.errors import InputError, dotted
from twin.model.machine import Machine

_RESTATE = "To change a setting, edit the scenario's [log] table and ingest with --scenario."


@dataclass(frozen=True)
class Ingested:
    """The result of ingesting one file, with its numbers of new, known and changed rows."""

    log: StoredLog
    axis: TimeAxis
    new: int  # rows
    known: int
    changed: int

    @property
    def warnings(self) -> list[str]:
        """The import warnings, and one more if stored values were overridden."""
        changed = (
            f"{self.log.import_report.file}: {self.changed:,} rows differ from the values stored "
            "for the same times, and replace them. To undo that, run: "
            f"twin asset forget --log {self.log.id}"
        )
        return [*self.log.import_report.warnings, *[changed] * bool(self.changed)]

    def to_dict(self) -> dict[str, Any]:
        """Return the file's entry in the JSON of `twin asset ingest`."""
        counts = {"rows_new": self.new, "rows_known": self.known, "rows_changed": self.changed}
        return {**described(self.log, self.axis), **counts, "warnings": self.warnings}


def described(log: StoredLog, axis: TimeAxis) -> dict[str, Any]:
    """Return a log's id, time span and import summary, for the JSON."""
    span = {"from": axis.iso(log.first / 1e6), "to": axis.iso(log.end / 1e6)}
    return {"id": log.id, **span, **log.import_report.to_dict()}


def ingest(
    asset: Path, files: Sequence[Path], start: datetime | None = None, scenario: str | None = None
) -> list[Ingested]:
    """Add all the files to an asset, or none if any is refused.

    `start` dates a log that has only elapsed times. With `scenario`, its [log] table replaces the
    asset's.
    """
    if start and len(files) > 1:
        raise InputError("each file has its own start, so ingest them one by one", file="--start")
    with opened(asset, write=True) as store:
        machine = stored_machine(store)
        if scenario is not None:
            _remap(store, machine, scenario)
        if store.get("log") is None:
            raise store.error(
                "its scenario had no [log] table to say which column is which. "
                "Write one, and ingest with --scenario."
            )
        spec = LogFormat.read(store.get("log"))
        return [_add(store, machine, spec, file, start) for file in files]


def _remap(store: AssetDatabase, machine: Machine, scenario: str) -> None:
    def fields(spec: LogFormat) -> str:
        named = mapping(spec, machine).items()
        return ", ".join(sorted(dotted(n) + " (position)" * c.position for n, (_, c) in named))

    file, document = read_scenario(scenario)
    with document.error_context("log"):
        if file.log is None:
            raise InputError("missing. Add a [log] table that names the columns.")
        given = fields(file.log)
        if stored_logs(store) and given != (held := fields(LogFormat.read(store.get("log")))):
            raise InputError(
                f"the asset's logs give {held}. Name the same fields, or create a new asset.",
                ("columns",),
            )
    keep_mapping(store, document.data["log"])


def _add(
    store: AssetDatabase, machine: Machine, spec: LogFormat, file: Path, start: datetime | None
) -> Ingested:
    try:
        samples = _dated(read_samples(file, spec, machine), start, store)
        # Filling in takes its own copies, and adds the missing values to the import summary.
        assemble(replace(samples, values=_copies(samples)), spec, machine)
    except InputError as error:
        if not error.key:
            raise
        raise InputError(f"{error.problem} {_RESTATE}", ("log", *error.key), str(file)) from None
    # Whole seconds apart from their fractions, which a product with 1e6 would round.
    fractions, whole = np.modf(samples.times)
    series = Series(whole.astype(np.int64) * 10**6 + np.rint(fractions * 1e6).astype(np.int64), {})
    del fractions, whole
    if (np.diff(series.times) <= 0).any():
        raise InputError("rows are under a microsecond apart. Check the time unit.", file=str(file))
    series.values.update(samples.values)
    first, last = int(series.times[0]), int(series.times[-1])
    end = last + (round(1e6 / spec.sample_rate) if spec.sample_rate else 0)
    digest = _digest(file, store.get("log"), first)
    log = StoredLog(0, digest, first, last, end, samples.utc_offset, samples.import_report)
    held = stored_logs(store)
    _check_against(log, held, file)
    near = [other for other in held if other.first <= last and first <= other.last]
    known, changed = compared(merged(store, near, machine), series) if near else (0, 0)
    same = next((other for other in near if other.digest == digest), None)
    log = same if same and not changed else save(store, log, series)
    return Ingested(log, stored_axis(store), series.times.size - known, known, changed)


def _copies(samples: Samples) -> dict[Any, Any]:
    return {name: column.copy() for name, column in samples.values.items()}


def _digest(file: Path, table: object, first: int) -> str:
    with file.open("rb") as stream:
        digest = hashlib.file_digest(stream, "sha256")
    digest.update(json.dumps([table, first], sort_keys=True).encode())
    return digest.hexdigest()


def _dated(samples: Samples, start: datetime | None, store: AssetDatabase) -> Samples:
    if samples.dated == (start is not None):
        problem = (
            "it has dates of its own. Remove --start."
            if samples.dated
            else 'it has no dates. Say when its first row was taken: --start "2027-01-13 06:00".'
        )
        raise InputError(problem, file=samples.import_report.file)
    if start is None:
        return samples
    axis = stored_axis(store)
    first = axis.seconds(start)
    offset = TimeAxis(None, None).seconds(axis.moment(first)) - round(first)
    return replace(
        samples,
        times=samples.times - samples.times[0] + first,
        utc_offset=offset if axis.zone or axis.utc_offset is not None else None,
    )


def _check_against(log: StoredLog, held: list[StoredLog], file: Path) -> None:
    if any((other.utc_offset is None) != (log.utc_offset is None) for other in held):
        raise InputError(
            "either this file or the asset's logs have a time zone, but not both, so their "
            "times cannot be matched. State time_zone under [log] before the first ingest.",
            file=str(file),
        )
    span = max(each.end for each in (log, *held)) - min(each.first for each in (log, *held))
    if span / 1e6 > MAX_HORIZON:
        raise InputError("the asset would span over 200 years. Check the dates.", file=str(file))
