"""What was done to a part, or found on it."""

from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from twin.asset.store import AssetDatabase, opened
from twin.errors import InputError, suggest

EVENTS = ("failure", "replacement", "service", "inspection")


@dataclass(frozen=True)
class Record:
    part: str
    event: str
    date: datetime
    worn: float | None = None  # the share of its own life that an inspection read as used
    reading: str = ""
    note: str = ""
    id: int = 0

    @property
    def renews(self) -> bool:
        return self.event in ("failure", "replacement")

    def to_dict(self) -> dict[str, Any]:
        return {**vars(self), "date": self.date.isoformat()}


def stored_records(store: AssetDatabase) -> list[Record]:
    rows = store.db.execute(
        "SELECT part, event, date, worn, reading, note, id FROM records ORDER BY id"
    )
    return [
        Record(part, event, datetime.fromisoformat(on), *rest) for part, event, on, *rest in rows
    ]


def record(asset: Path, new: Record) -> tuple[Record, bool]:
    """The stored record, and whether it is new. A part cannot fail twice in one moment."""
    if new.event not in EVENTS:
        raise InputError(f'no event "{new.event}". {suggest(new.event, EVENTS)}')
    if new.worn is not None and new.event != "inspection":
        raise InputError("only an inspection takes it", file="--worn")
    with opened(asset, write=True) as store:
        if new.part not in (parts := store.get("model")["parts"]):
            raise store.error(f'no part "{new.part}". {suggest(new.part, parts)}')
        for old in stored_records(store):
            alike = (old.part, old.event, old.date) == (new.part, new.event, new.date)
            if replace(old, id=0) == new:
                return old, False
            if alike and new.renews:
                raise store.error(
                    f"record {old.id} is the same {new.event}, in other words. "
                    f"To change it, first run: twin asset forget --record {old.id}"
                )
        row = new.to_dict()
        del row["id"]
        return replace(new, id=store.add("records", **row)), True


def forget(asset: Path, records: list[int], logs: list[int]) -> None:
    with opened(asset, write=True) as store:
        for table, numbers in (("records", records), ("logs", logs)):
            for number in set(numbers):
                if not store.db.execute(f"DELETE FROM {table} WHERE id = ?", (number,)).rowcount:
                    raise store.error(
                        f"no {table[:-1]} {number}. twin asset status --details lists them."
                    )
        store.db.executemany("DELETE FROM series WHERE log = ?", [(number,) for number in logs])
