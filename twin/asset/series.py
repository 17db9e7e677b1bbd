"""Stored logs, merged so that each moment counts once.

The measurements are stored, and not the damage calculated from them. Files may therefore come in
any order, and a replacement may be dated in the past.
"""

import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from twin.asset.store import AssetDatabase
from twin.catalog.tables import using
from twin.duty.log.reading import absent
from twin.duty.log.samples import ImportReport
from twin.model.machine import Machine
from twin.model.operating_points import Column, Name, variable

Micros = NDArray[np.int64]
_TIME = "time"  # as steps between rows, which compress well


@dataclass(frozen=True)
class Series:
    """Measured columns in SI units, against microseconds since 1970."""

    times: Micros
    values: dict[Name, Column]


@dataclass(frozen=True)
class StoredLog:
    """The time span, digest and import summary of one ingested file."""

    id: int
    digest: str
    first: int  # microseconds
    last: int
    end: int  # later than `last` where each sample lasts a stated time
    utc_offset: float | None
    import_report: ImportReport


def stored_logs(store: AssetDatabase) -> list[StoredLog]:
    """Return the asset's logs in the order in which they were ingested."""
    rows = store.db.execute(
        "SELECT id, digest, first_us, last_us, end_us, utc_offset_s, account FROM logs ORDER BY id"
    )
    return [
        StoredLog(number, digest, first, last, end, offset, ImportReport(**json.loads(account)))
        for number, digest, first, last, end, offset, account in rows
    ]


def save(store: AssetDatabase, log: StoredLog, series: Series) -> StoredLog:
    """Store a log with its compressed columns, and return it with its new id."""
    number = store.add(
        "logs",
        digest=log.digest,
        first_us=log.first,
        last_us=log.last,
        end_us=log.end,
        utc_offset_s=log.utc_offset,
        account=json.dumps(vars(log.import_report)),
        mapping=json.dumps(store.get("log")),
    )

    def insert(name: str, choices: str | None, data: np.ndarray) -> None:
        packed = zlib.compress(np.ascontiguousarray(data).data, 1)
        store.db.execute("INSERT INTO series VALUES (?, ?, ?, ?)", (number, name, choices, packed))

    insert(_TIME, None, np.diff(series.times, prepend=0).astype("<i8", copy=False))
    for name, column in series.values.items():
        choices = None
        if column.dtype == object:
            places: dict[str | None, int] = {}
            column = np.array([places.setdefault(_word(x), len(places)) for x in column])
            choices = json.dumps(list(places))
        insert(".".join(name), choices, column.astype("<f8", copy=False))
    return replace(log, id=number)


def _word(choice: object) -> str | None:
    """Return a choice as text. A catalogue entry is stored by its name."""
    return None if choice is None else str(getattr(choice, "name", choice))


def _load(store: AssetDatabase, log: StoredLog, machine: Machine) -> Series:
    times, values = np.zeros(0, dtype=np.int64), {}
    # No cursor is left open by an error here: that would keep the file locked past its closing.
    query = "SELECT name, choices, rowid FROM series WHERE log = ?"
    for name, choices, row in store.db.execute(query, (log.id,)).fetchall():
        with store.db.blobopen("series", "data", row, readonly=True) as blob:
            data = zlib.decompress(blob.read())
        if name == _TIME:
            times = np.frombuffer(data, "<i8").cumsum()
            continue
        part, _, key = name.rpartition(".")
        column: Column = np.frombuffer(data, "<f8").astype(float)
        if choices is not None:
            entry, words = variable(machine, part, key), json.loads(choices)
            known = np.empty(len(words), dtype=object)
            with using(machine.catalogues):
                for index, word in enumerate(words):
                    known[index] = None if word is None else entry.read(word)
            column = known[column.astype(np.intp)]
        values[part, key] = column
    return Series(times, values)


def merged(store: AssetDatabase, logs: Sequence[StoredLog], machine: Machine) -> Series:
    """Merge the logs. Where two give a value for the same time, the one ingested last applies."""
    joined = []
    for group in overlapping(logs):
        first, *rest = sorted(group, key=lambda log: log.id)
        series = _load(store, first, machine)
        for log in rest:
            series = _overlaid(series, _load(store, log, machine))
        joined.append(series)
    if len(joined) == 1:
        return joined[0]
    return Series(
        np.concatenate([series.times for series in joined]),
        {n: np.concatenate([s.values.pop(n) for s in joined]) for n in list(joined[0].values)},
    )


def overlapping(logs: Sequence[StoredLog]) -> list[list[StoredLog]]:
    """Group the logs that overlap in time, and return the groups in time order."""
    groups: list[list[StoredLog]] = []
    reach = 0
    for log in sorted(logs, key=lambda log: log.first):
        if not groups or log.first > reach:
            groups.append([])
            reach = log.last
        groups[-1].append(log)
        reach = max(reach, log.last)
    return groups


def _matched(old: Series, new: Series) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """Return where each new row belongs among the old, and whether its time is there already."""
    at = np.searchsorted(old.times, new.times)
    return at, old.times[np.minimum(at, old.times.size - 1)] == new.times


def _overlaid(old: Series, new: Series) -> Series:
    at, known = _matched(old, new)
    values = {}
    for name, column in new.values.items():
        stated = known & ~absent(column)
        old.values[name][at[stated]] = column[stated]
        values[name] = np.insert(old.values.pop(name), at[~known], column[~known])
    return Series(np.insert(old.times, at[~known], new.times[~known]), values)


def compared(old: Series, new: Series) -> tuple[int, int]:
    """Return how many new rows have a time that is already stored, and how many of those differ."""
    at, known = _matched(old, new)
    differs = np.zeros(int(known.sum()), dtype=bool)
    for name, column in new.values.items():
        before, after = old.values[name][at[known]], column[known]
        same = before == after if column.dtype == object else np.isclose(before, after, 1e-9, 0)
        differs |= ~(same | absent(before) | absent(after))
    return differs.size, int(differs.sum())
