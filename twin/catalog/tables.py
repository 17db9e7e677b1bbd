"""Access to the data files: named rows, numeric columns and series of sizes."""

import csv
import re
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property
from pathlib import Path
from typing import Generic, TypeVar

import numpy as np

from twin.errors import InputError, suggest
from twin.schema import Table, Text, field
from twin.units import Array, mm

_SERIES = Path(__file__).with_name("data") / "series.toml"


def data_file(module: str, name: str) -> Path:
    """Return the table `name` in the data folder beside a module, given as its `__file__`."""
    return Path(module).with_name("data") / f"{name}.csv"


def _records(path: Path) -> list[dict[str, str]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


@cache
def columns(module: str, name: str) -> dict[str, Array]:
    """Return the columns of a numeric table that lies beside a module."""
    records = _records(data_file(module, name))
    return {key: np.array([float(record[key]) for record in records]) for key in records[0]}


@cache
def series(name: str) -> tuple[float, ...]:
    """Return a series of standard sizes from series.toml, in the unit in which it is listed."""
    sizes = tomllib.loads(_SERIES.read_text(encoding="utf-8"))[name]
    return tuple(map(float, sizes))


def lengths(name: str) -> list[float]:
    """Return a series of sizes that is listed in millimetres, in metres."""
    return [size * mm for size in series(name)]


def preferred_above(value: float) -> float:
    """Return the smallest preferred number that is not below a positive value."""
    decade = 10.0 ** np.floor(np.log10(value))
    return float(next(n * decade for n in (*series("preferred"), 10) if n * decade >= value))


def squeeze(name: str) -> str:
    """Return a name without the case, spaces and hyphens that people type differently."""
    return re.sub(r"[\s_-]", "", name).upper()


RawRow = dict[str, str]
OwnRows = Mapping[str, Sequence[RawRow]]  # by catalogue
_own_rows: ContextVar[OwnRows | None] = ContextVar("own_rows", default=None)


@contextmanager
def using(rows: OwnRows) -> Iterator[None]:
    """Add a model's own rows to the catalogues, for the duration of the block."""
    token = _own_rows.set(rows)
    try:
        yield
    finally:
        _own_rows.reset(token)


class Row(Table):
    """One row of a catalogue. A subclass declares the other columns as fields."""

    name: Text = field("name of the row", "custom")
    aliases: Text = field("other names, separated by |", "")

    @property
    def spelling(self) -> str:
        """The name to write in a model or on an order."""
        return self.name


R = TypeVar("R", bound=Row)


class Catalogue(Generic[R]):
    """Rows that a model can name. A header such as ``C (kN)`` gives its column's unit."""

    def __init__(
        self, file: Path, noun: str, row: type[R], normalise: Callable[[str], str] = squeeze
    ) -> None:
        self._file, self.name = file, file.stem
        self.noun, self.row, self.normalise = noun, row, normalise

    @cached_property
    def _built_in(self) -> list[RawRow]:
        return [dict(_typed(record)) for record in _records(self._file)]

    @cached_property
    def _index(self) -> dict[str, RawRow]:
        return {self.normalise(name): raw for raw in self._built_in for name in _names(raw)}

    @cached_property
    def _rows(self) -> list[R]:
        return [self.row.read(raw) for raw in self._built_in]

    @property
    def _own(self) -> Sequence[RawRow]:
        return (_own_rows.get() or {}).get(self.name, ())

    @property
    def rows(self) -> list[R]:
        """All rows, the model's own first. These replace built-in rows of the same name."""
        names = {self.normalise(raw["name"]) for raw in self._own}
        kept = (
            [row for row in self._rows if self.normalise(row.name) not in names]
            if names
            else self._rows
        )
        return [*map(self.row.read, self._own), *kept]

    def find(self, name: str) -> R:
        """Return the row with a name or an alias, or raise `InputError` with a suggestion."""
        own = (
            raw
            for same in (squeeze, self.normalise)
            for raw in self._own
            if same(name) in map(same, _names(raw))
        )
        raw = next(own, None) or self._index.get(self.normalise(name))
        if raw is None:
            names = [name for raw in (*self._own, *self._built_in) for name in _names(raw)]
            raise InputError(f'no {self.noun} "{name}" in the catalogue. {suggest(name, names)}')
        return self.row.read(raw)

    def listing(self) -> list[RawRow]:
        """Return the built-in rows as text, each value with its unit."""
        return self._built_in

    def resolve(self, typed: object) -> object:
        """Return the row that a field names. A table of values is passed on unchanged."""
        return self.find(str(typed)) if isinstance(typed, str | int | float) else typed


def _typed(record: dict[str, str]) -> Iterator[tuple[str, str]]:
    for header, cell in record.items():
        key, _, unit = header.removesuffix(")").partition(" (")
        if cell:
            yield key, f"{cell} {unit}".strip()


def _names(raw: dict[str, str]) -> list[str]:
    return [raw["name"], *filter(None, raw.get("aliases", "").split("|"))]
