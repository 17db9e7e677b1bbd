"""Users' own catalogue rows, from a table whose headers are the fields with their units."""

import math
import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from twin.catalog.materials import MATERIALS
from twin.catalog.tables import Catalogue, RawRow
from twin.errors import InputError, dotted, suggest
from twin.parts import PART_TYPES
from twin.schema import Entry
from twin.tabular.header import TableReader, plain, split_unit
from twin.tabular.numbers import Numbers
from twin.tabular.rows import RowSource

MAX_ROWS = 20_000
_REQUIRED = ("kind", "C")  # a row without them is a note or a total, and not a part
# Headers as makers print them. Case counts here: d is the bore and D the outside.
_MAKERS_HEADERS = {
    "designation": "name", "type": "kind", "d": "bore", "D": "outside_diameter", "B": "width",
    "limit": "speed_limit", "Cr": "C", "C0r": "C0", "Pu": "Cu",
}  # fmt: skip


def _extensible() -> Iterator[Catalogue[Any]]:
    yield MATERIALS
    for _, part_type in PART_TYPES.usable():
        yield from part_type.catalogues


def catalogues() -> dict[str, Catalogue[Any]]:
    """Return every catalogue to which a model may add rows, by name."""
    return {found.name: found for found in _extensible()}


def catalogue(name: str) -> Catalogue[Any]:
    """Return one catalogue, importing only as many part types as it takes to find it."""
    for found in _extensible():
        if found.name == name:
            return found
    raise InputError(f'no catalogue "{name}". {suggest(name, catalogues())}')


def _entry(title: str, entries: dict[str, Entry]) -> Entry | None:
    loose = {plain(key): entry for key, entry in entries.items()}
    alias = _MAKERS_HEADERS.get(title) or (
        _MAKERS_HEADERS.get(title.lower()) if len(title) > 1 else None
    )
    return entries.get(title) or entries.get(alias or "") or loose.get(plain(title))


def _columns(grid: TableReader, entries: dict[str, Entry]) -> dict[int, tuple[Entry, str]]:
    found: dict[int, tuple[Entry, str]] = {}
    for index, header in enumerate(grid.header):
        title, unit = split_unit(header)[0], grid.unit(index)
        if _entry(title, entries) is None and (ending := re.fullmatch(r"(.+)[_ ](\S+)", title)):
            title, unit = ending[1], ending[2]
        if entry := _entry(title, entries):
            if any(entry is other for other, _ in found.values()):
                case = " Case counts: d is the bore, and D the outside." * (title in ("d", "D"))
                raise InputError(
                    f'two columns give "{entry.key}".{case} Rename one.', file=grid.file
                )
            found[index] = entry, unit
        elif header:
            grid.source.warnings.append(
                f'{grid.source.path.name}: the column "{header}" is not used.'
            )
    if not any(entry.key == "name" for entry, _ in found.values()):
        raise InputError(
            'the table needs a header with a column "name" or "designation"', file=grid.file
        )
    return found


def read_rows(name: str, path: Path) -> tuple[list[RawRow], list[str]]:
    """Read and validate a file of rows for the catalogue `name`. Return them, and warnings."""
    target, source = catalogue(name), RowSource(path)
    entries, rows = dict(target.row.entries()), dict[str, RawRow]()
    with closing(TableReader(source, ["name", "designation"])) as grid:
        columns, numbers = _columns(grid, entries), Numbers(grid)
        for batch in grid.batches(list(columns)):
            for index, line in enumerate(batch.lines.tolist()):
                raw = {"confirmed": "true"} if "confirmed" in entries else {}
                for column, (entry, unit) in columns.items():
                    if cell := batch.cells[column][index].strip():
                        raw[entry.key] = (
                            _typed(cell, unit, line, numbers) if entry.measure else cell
                        )
                    elif entry.key in _REQUIRED:
                        problem = f"line {line}, {entry.key}: missing. Fill it, or remove the row."
                        raise InputError(problem, file=grid.file)
                _check(target, raw, rows, line, grid.file)
    if not rows:
        raise InputError("the table has a header but no rows", file=str(path))
    return list(rows.values()), source.warnings


def _typed(cell: str, unit: str, line: int, numbers: Numbers) -> str:
    value, own = numbers.cell(cell, line)
    return cell if math.isnan(value) else f"{value!r} {own or unit}".strip()


def _check(
    target: Catalogue[Any], raw: RawRow, rows: dict[str, RawRow], line: int, file: str
) -> None:
    try:
        if "name" not in raw:
            raise InputError("missing", ("name",))
        target.row.read(raw)
        if rows.setdefault(raw["name"], raw) != raw:
            raise InputError("an earlier row has the same name. Remove one.", ("name",))
        if len(rows) > MAX_ROWS:
            raise InputError(f"more than {MAX_ROWS:,} rows. Remove some.")
    except InputError as error:
        raise InputError(f"line {line}, {dotted(error.key)}: {error.problem}", file=file) from None
