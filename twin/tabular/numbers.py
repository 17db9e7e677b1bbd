"""Parsing numbers, with one decimal mark for the whole file."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from twin.errors import InputError
from twin.tabular.header import TableReader
from twin.units import Array

_CELL = re.compile(r"'?([-+]?)\s?([.,]?\d[\d.,' ’]*?)([eE][-+]?\d+)?\s*(%|[^\W\d_].*|°.*|1/.*)?")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,450: a decimal, or a thousand and more


class Numbers:
    """A parser of one table's numbers. The decimal mark is detected unless it is stated."""

    def __init__(self, grid: TableReader, decimal: str | None = None) -> None:
        self._grid = grid
        self.decimal = decimal or _evidence(cell for row in grid.sample for cell in row)

    def read(
        self, cells: Sequence[str], lines: Sequence[int] | np.ndarray
    ) -> tuple[Array, set[str]]:
        """Return the numbers, with NaN for a cell without one, and any units written after them."""
        self.decimal = self.decimal or _evidence(set(cells))
        if self.decimal == "." or (self.decimal is None and self._grid.source.delimiter != ";"):
            with suppress(ValueError):
                return _finite(np.fromiter(map(float, cells), float, len(cells))), set()
        if (values := self._plain(cells)) is not None:
            return values, set()
        known: dict[str, float] = {}
        units: set[str] = set()
        for index, cell in enumerate(cells):
            if cell not in known:
                known[cell], unit = self.cell(cell, int(lines[index]))
                units |= {unit} - {""}
        return _finite(np.array([known[cell] for cell in cells])), units

    def _plain(self, cells: Sequence[str]) -> Array | None:
        """Parse quickly a column that has decimal commas or empty cells, if that is safe."""
        joined = "\n".join([cell or "nan" for cell in cells])
        doubtful = {",": ".", ".": ","}.get(self.decimal or "", ".,")
        if not any(mark in joined for mark in doubtful):
            with suppress(ValueError):
                values = np.fromiter(map(float, joined.replace(",", ".").split("\n")), float)
                return _finite(values) if values.size == len(cells) else None
        return None

    def cell(self, cell: str, line: int) -> tuple[float, str]:
        """Return one cell's number, or NaN, and the unit after it."""
        match = _CELL.fullmatch(_clean(cell))
        if not match:
            return np.nan, ""
        digits, mark = match[2].strip(), self.decimal or _mark_of(match[2])
        european = "," in digits or self._grid.source.delimiter == ";"
        if mark is None and european and _EITHER.fullmatch(digits):
            raise InputError(
                f'line {line}: "{digits}" is ambiguous, as no other number shows the decimal '
                'mark. State decimal = "," or decimal = ".", or save it without grouping.',
                file=self._grid.file,
            )
        point, group = (",", ".") if mark == "," else (".", ",")
        if not re.fullmatch(rf"(\d*|\d{{1,3}}([{group}' ’]\d{{3}})+)([{point}]\d*)?", digits):
            if _mark_of(digits) not in (None, point):
                raise InputError(
                    f'line {line}: "{digits}" has another decimal mark than the "{point}" in the '
                    "rest of the file. Use one mark throughout.",
                    file=self._grid.file,
                )
            return np.nan, ""
        digits = re.sub(rf"[{group}' ’]", "", digits).replace(",", ".")
        return float(match[1] + digits + (match[3] or "")), (match[4] or "").strip()


def _clean(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", cell).replace("−", "-").split())


def _finite(values: Array) -> Array:
    return np.where(np.isfinite(values), values, np.nan)


def _mark_of(digits: str) -> str | None:
    marks = re.findall(r"[.,]", digits)
    if not marks or _EITHER.fullmatch(digits.strip()):
        return None
    if len(marks) == 1 or marks[-1] != marks[0]:
        return str(marks[-1])
    grouped = re.fullmatch(r"\d{1,3}([.,]\d{3})+", digits.strip())
    return ("," if marks[0] == "." else ".") if grouped else None


def _evidence(cells: Iterable[str]) -> str | None:
    matches = (_CELL.fullmatch(_clean(cell)) for cell in cells if "." in cell or "," in cell)
    marks = [mark for match in matches if match and (mark := _mark_of(match[2]))]
    return max(".,", key=marks.count) if marks else None
