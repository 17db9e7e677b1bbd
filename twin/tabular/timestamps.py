"""Parsing timestamps. Cells that differ only in their digits are parsed together."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from twin import units as u
from twin.units import Array, Real

_MONTHS = {
    name: number
    for number, names in enumerate(
        ("jan", "feb", "mar mär", "apr", "may mei mai", "jun", "jul", "aug agu agt", "sep",
         "oct okt", "nov", "dec des dez"), 1)
    for name in names.split()
}  # fmt: skip
_CLOCK = (
    r"(?P<h>\d\d?)(?::|(?<=\s\d\d)\.|(?<=\s\d)\.)(?P<m>\d\d?)"
    r"(?:[:.](?P<s>\d\d?)(?:[.,](?P<fraction>\d+))?)?"
    r" ?(?P<half>[ap]\.?m\.?)? ?"
    r"(?P<zone>z|utc|gmt|(?:utc|gmt)?[-+](?P<zone_h>\d\d)(?::?(?P<zone_m>\d\d))?)?"
)
STAMP = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?:(?P<a>\d{1,4}|[a-zä]{3,9})[-/., ]+(?P<b>\d\d?|[a-zä]{3,9})[-/., ]+(?P<c>\d{1,4})"
    r"|(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d))"
    rf"(?:[t ,_]+{_CLOCK})?",
    re.ASCII,
)
_LONGEST = 64


def tidy(cell: str) -> str:
    """Return a cell in lower case with single spaces."""
    return " ".join(cell.lower().split())


class TimestampParser:
    """A vectorised parser of cells with one layout, each given as a row of character codes."""

    def __init__(self, layout: re.Match[str], codes: NDArray[np.uint32]) -> None:
        self._layout, self._codes = layout, codes
        sign = -1 if "-" in (layout["zone"] or "") else 1
        self.offset: Array | None = None
        if layout["zone"]:
            self.offset = sign * (self._number("zone_h") * u.hour + self._number("zone_m") * 60)
        hour, minute, second = map(self._number, "hms")
        fraction = self._number("fraction") / 10.0 ** len(layout["fraction"] or "")
        clock = seconds_of_day(hour, minute, second + fraction, layout["half"])
        self._clock = np.where((hour <= 24) & (minute < 60) & (second <= 60), clock, np.nan)

    def _number(self, group: str) -> Array:
        """Return one field of each cell. A month may be a name, and an absent field is zero."""
        text = self._layout[group]
        if text and not text.isdigit():
            return np.full(len(self._codes), float(_MONTHS.get(text[:3], 0)))
        digits = self._codes[:, slice(*self._layout.span(group))] - 48.0
        return np.asarray(digits @ 10.0 ** np.arange(digits.shape[1])[::-1])

    def _roles(self, order: str) -> tuple[str, str, str]:
        """Return the names of the groups that hold the year, the month and the day."""
        a, b = self._layout.group("a", "b")
        if a is None:
            return "year", "month", "day"
        if a.isdigit() and len(a) == 4:
            return "a", "b", "c"
        month_leads = not a.isdigit() or (b.isdigit() and order == "month-first")
        return ("c", "a", "b") if month_leads else ("c", "b", "a")

    def seconds(self, order: str) -> Array:
        """Return the seconds since 1970, less any UTC offset, or NaN for an invalid date."""
        roles = self._roles(order)
        year, month, day = map(self._number, roles)
        if len(self._layout[roles[0]]) < 4:
            year = year + np.where(year < 70, 2000, 1900)
        months = ((year - 1970) * 12 + month - 1).astype(np.int64)
        first, following = (
            (months + k).astype("datetime64[M]").astype("datetime64[D]").astype(float)
            for k in (0, 1)
        )
        real = (month >= 1) & (month <= 12) & (day >= 1) & (first + day <= following)
        real &= self._layout[roles[2]].isdigit()
        seconds = (first + day - 1) * u.day + self._clock
        return np.where(real, seconds - (0 if self.offset is None else self.offset), np.nan)


def by_layout(cells: Sequence[str]) -> Iterator[tuple[NDArray[np.intp], TimestampParser]]:
    """Yield the positions of each group of dates with one layout, and its parser."""
    if max(map(len, cells)) > _LONGEST:
        cells = [tidy(cell)[:_LONGEST] for cell in cells]
    codes = _codes(cells)
    shapes = np.where((codes >= 48) & (codes <= 57), np.uint32(48), codes)
    groups = [np.arange(len(cells))]
    if (shapes != shapes[0]).any():
        kinds = np.unique(shapes.view(f"V{4 * shapes.shape[1]}").ravel(), return_inverse=True)[1]
        groups = np.split(np.argsort(kinds, kind="stable"), np.cumsum(np.bincount(kinds))[:-1])
    for rows in sorted(groups, key=lambda rows: int(rows[0])):
        example = cells[rows[0]]
        if layout := STAMP.fullmatch(tidy(example)):
            same = len(layout[0]) == len(example)
            yield (
                rows,
                TimestampParser(
                    layout, codes[rows] if same else _codes([tidy(cells[i]) for i in rows.tolist()])
                ),
            )


def _codes(cells: Sequence[str]) -> NDArray[np.uint32]:
    return np.array(cells, dtype=str).view(np.uint32).reshape(len(cells), -1)


def seconds_of_day(hour: Real, minute: Real, second: Real, half: str | None) -> Real:
    """Return the seconds since midnight. `half` is "am", "pm" or None."""
    if half:
        hour = hour % 12 + (12 if half.startswith("p") else 0)
    return hour * u.hour + minute * u.minute + second
