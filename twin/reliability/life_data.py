"""Life data from a table: a column `life`, and optionally `failed`."""

import re
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from twin.errors import InputError
from twin.tabular.header import Batch, TableReader, plain, split_unit
from twin.tabular.numbers import Numbers
from twin.tabular.rows import RowSource
from twin.units import Array, Flags

_YES = {"yes", "y", "true", "1", "f", "failed", "failure", "ja", "ya", "oui", "si", "sí", "wahr"}
_NO = {
    "no",
    "n",
    "false",
    "0",
    "s",
    "suspended",
    "censored",
    "running",
    "survived",
    "nein",
    "tidak",
    "non",
    "falsch",
}
_NO_VALUE = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "–", "—"}
# Ignoring such a column would count suspensions as failures, or many parts as one.
_CENSORING_HEADER = re.compile(r"censor|suspen|surviv|status|event|fail|broke|^state$")
_COUNTS = ("count", "quantity", "qty")
MAX_LIVES = 1_000_000


@dataclass(frozen=True)
class Lifetimes:
    """Times to failure and suspensions (right-censored lives), in the file's own unit."""

    file: Path
    lives: Array
    failed: Flags  # false for a suspension
    unit: str
    warnings: tuple[str, ...]


def read_lifetimes(
    source: RowSource, life: str = "life", failed: str | None = None, decimal: str | None = None
) -> Lifetimes:
    """Read life data. A column is named by its header, or by its number from 1."""
    try:
        return _read(source, life, failed, decimal)
    except InputError as error:
        problem = re.sub(r'decimal = (".")', r"--decimal \1", error.problem)
        flags = "" if error.file else " Choose columns with --life and --failed."
        raise InputError(problem + flags, file=str(source.path)) from None


def _read(source: RowSource, life: str, failed: str | None, decimal: str | None) -> Lifetimes:
    names = [int(name) if name.isdecimal() else name for name in (life, failed or "failed")]
    rows: list[tuple[float, bool, int]] = []
    with closing(
        TableReader(source, names if failed or not life.isdecimal() else names[:1])
    ) as grid:
        numbers, column = Numbers(grid, decimal), grid.find(names[0])
        end = grid.find(names[1]) if failed or grid.has("failed") else None
        count = next((grid.find(name) for name in _COUNTS if grid.has(name)), None)
        for index, title in enumerate(grid.header if end is None else ()):
            if index != column and _CENSORING_HEADER.search(plain(split_unit(title)[0])):
                raise InputError(
                    f'"{title}" seems to say which parts failed. Rename it "failed", with yes '
                    "for a failure and no for a suspension (an unfailed part), or name it with "
                    "--failed.",
                    file=grid.file,
                )
        # A row with no number in it looks like a line of units.
        first_cell = "" if end is None or split_unit(grid.title(end))[1] else grid.unit(end)
        if first_cell.casefold() in _YES | _NO:
            source.warnings.append("The first row is skipped because it has no life.")
        units, blank = {grid.unit(column)}, []
        for batch in grid.batches([c for c in (column, end, count) if c is not None]):
            values, found = numbers.read(batch.cells[column], batch.lines)
            units |= found
            for index, value in enumerate(values.tolist()):
                if batch.cells[column][index].strip().lower() in _NO_VALUE:
                    blank.append(int(batch.lines[index]))
                elif not 0 < value < 1e30:
                    raise _wrong(grid, batch, column, index, "a life above zero")
                else:
                    many = 1 if count is None else _count(grid, batch, count, index, numbers)
                    rows.append((value, end is None or _has_failed(grid, batch, end, index), many))
    units = set(
        {unit.lower(): unit for unit in sorted(units) if unit.lower() not in _NO_VALUE}.values()
    )
    if len(units) > 1:
        problem = f"lives are in {' and '.join(sorted(units))}. Give them all in one unit."
        raise InputError(problem, file=grid.file)
    lives, ends, counts = np.array(rows).reshape(-1, 3).T
    if counts.sum() > MAX_LIVES:
        raise InputError(
            f"the table holds more than {MAX_LIVES:,} lives. Fit a sample of them.", file=grid.file
        )
    if blank:
        source.warnings.append(
            f"Rows skipped because they have no life: {len(blank)}, first on line {blank[0]}."
        )
    lives, ends = (np.repeat(x, counts.astype(int)) for x in (lives, ends))
    unit = "".join(unit.lower() if unit.isupper() else unit for unit in units)
    return Lifetimes(source.path, lives, ends > 0, unit, tuple(source.warnings))


def _has_failed(grid: TableReader, batch: Batch, column: int, index: int) -> bool:
    word = re.sub(r"[.,]0+$", "", batch.cells[column][index].strip().casefold())
    if word not in _YES | _NO:
        raise _wrong(grid, batch, column, index, "yes or no")
    return word in _YES


def _count(grid: TableReader, batch: Batch, column: int, index: int, numbers: Numbers) -> int:
    count = numbers.cell(batch.cells[column][index], int(batch.lines[index]))[0]
    if not (count >= 0 and count.is_integer()):
        raise _wrong(grid, batch, column, index, "a whole number")
    return int(count)


def _wrong(grid: TableReader, batch: Batch, column: int, index: int, needed: str) -> InputError:
    cell, line = batch.cells[column][index].strip()[:40], batch.lines[index]
    return InputError(
        f'line {line}: "{grid.title(column)}" needs {needed}, not "{cell}"', file=grid.file
    )
