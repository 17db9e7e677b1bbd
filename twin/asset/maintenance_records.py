"""The maintenance records of an asset: failures, replacements, services and inspections."""

from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from twin.asset.store import AssetDatabase, opened
from twin.errors import InputError, suggest

EVENTS = ("failure", "replacement", "service", "inspection")


@dataclass(frozen=True)
class Record:
    """One dated maintenance event of one part."""

    part: str
    event: str
    date: datetime
    worn: float | None = None  # the share of its own life that an inspection read as used
    reading: str = ""
    note: str = ""
    id: int = 0

    @property
    def renews(self) -> bool:
        """Whether a new part was installed, by corrective or preventive replacement."""
        return self.event in ("failure", "replacement")

    def to_dict(self) -> dict[str, Any]:
        """Return the record for the JSON and the database."""
        return {**vars(self), "date": self.date.isoformat()}


def stored_records(store: AssetDatabase) -> list[Record]:
    """Return the asset's records in the order in which they were added."""
    rows = store.db.execute(
        "SELECT part, event, date, worn, reading, note, id FROM records ORDER BY id"
    )
    return [
        Record(part, event, datetime.fromisoformat(on), *rest) for part, event, on, *rest in rows
    ]


def record(asset: Path, new: Record) -> tuple[Record, bool]:
    """Store a record unless it is a duplicate. Return the stored one, and whether it is new."""
    if new.event not in EVENTS:
        raise InputError(f'no event "{new.event}". {suggest(new.event, EVENTS)}')
    if new.worn is not None and new.event != "inspection":
        raise InputError("applies only to an inspection", file="--worn")
    with opened(asset, write=True) as store:
        if new.part not in (parts := store.get("model")["parts"]):
            raise store.error(f'no part "{new.part}". {suggest(new.part, parts)}')
        for old in stored_records(store):
            alike = (old.part, old.event, old.date) == (new.part, new.event, new.date)
            if replace(old, id=0) == new:
                return old, False
            if alike and new.renews:
                raise store.error(
                    f"record {old.id} already holds this {new.event}, with different details. To "
                    f"change it, first run: twin asset forget --record {old.id}"
                )
        row = new.to_dict()
        del row["id"]
        return replace(new, id=store.add("records", **row)), True


def forget(asset: Path, records: list[int], logs: list[int]) -> None:
    """Delete the records and logs with these ids, or none if any id is unknown."""
    with opened(asset, write=True) as store:
        for table, numbers in (("records", records), ("logs", logs)):
            for number in set(numbers):
                if not store.db.execute(f"DELETE FROM {table} WHERE id = ?", (number,)).rowcount:
                    raise store.error(
                        f"no {table[:-1]} {number}. twin asset status --details lists them."
                    )
        store.db.executemany("DELETE FROM series WHERE log = ?", [(number,) for number in logs])
