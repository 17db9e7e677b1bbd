"""The [log] table: which file, where its time is, and which column is which value."""

import codecs
from typing import Annotated, Any, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BeforeValidator, model_validator

from twin import units as u
from twin.errors import InputError
from twin.schema import Duration, Measure, Several, Table, Text, any_sign, field

_NAMED_FORMATS = ("day-first", "month-first", "spreadsheet", "unix")


def _column(typed: object) -> object:
    if isinstance(typed, bool) or not isinstance(typed, str | int):
        raise InputError("needs the column's header in quotes, or its number")
    return typed


def _time_format(text: str) -> str:
    if text not in _NAMED_FORMATS and "%" not in text:
        raise InputError(
            f'must be {", ".join(_NAMED_FORMATS)} or a pattern such as "%d.%m.%Y %H:%M"'
        )
    return text


def _zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise InputError(f'no time zone "{name}". Write it like "Asia/Jakarta".') from None
    return name


def _encoding(name: str) -> str:
    try:
        b"a".decode(codecs.lookup(name).name, "replace")
    except (LookupError, ValueError):
        raise InputError(f'no encoding "{name}". Write it like "cp1251" or "shift_jis".') from None
    return name


ColumnRef = Annotated[str | int, BeforeValidator(_column)]
_Number = Annotated[float, any_sign(u.NUMBER)]


class Column(Table):
    """The column of a log that gives one field of a part."""

    column: ColumnRef = field("its header, or its number from 1")
    unit: Text | None = field("its unit. Default: the unit that the file states", None)
    scale: _Number = field("factor on each number, such as the ratio between two shafts' speeds", 1)
    position: bool = field("the column holds travel, and the value is its rate of change", False)

    @model_validator(mode="before")
    @classmethod
    def _bare_name(cls, raw: Any) -> Any:
        return {"column": raw} if isinstance(raw, str | int) else raw


class LogFormat(Table):
    """A log of measured values: its file, its time, and the column that gives each field."""

    file: Text | None = field(
        "path of the log: CSV, TSV, space-separated text, xlsx or Parquet", None
    )
    columns: dict[str, Any] = field("for each part.field, { column, unit }")
    time: Several[ColumnRef] | None = field(
        "the time column, or the columns it is split over", None
    )
    time_format: Annotated[Text, AfterValidator(_time_format)] | None = field(
        f"{', '.join(_NAMED_FORMATS)}, or a pattern with %", None
    )
    time_unit: Text | None = field("the unit of elapsed time", None)
    time_zone: Annotated[Text, AfterValidator(_zone)] | None = field(
        'time zone of the times, such as "Europe/Berlin", to allow for daylight saving time', None
    )
    sample_rate: Annotated[float, Measure(u.FREQUENCY)] | None = field(
        'sampling rate, such as "10 Hz" or "1/day", where there is no time column', None
    )
    max_gap: Duration | None = field(
        "maximum time for which a row applies; the rest of a gap counts as standstill", None
    )
    missing: tuple[_Number, ...] | None = field("codes for a missing value, such as [-999]", None)
    decimal: Literal[".", ","] | None = field("the decimal mark, where the file is ambiguous", None)
    delimiter: Literal[",", ";", "\t", "|", " "] | None = field(
        "column separator. Default: detected from the file", None
    )
    encoding: Annotated[Text, AfterValidator(_encoding)] | None = field(
        'text encoding of the file, for a legacy code page such as "cp1251"', None
    )
    sheet: Text | None = field("sheet of a workbook. Default: the first", None)

    alternatives = (("time", "sample_rate"),)

    @model_validator(mode="after")
    def _has_time(self) -> Self:
        if self.time is None and self.sample_rate is None:
            raise InputError("missing. Name the time column, or give sample_rate.", ("time",))
        if not self.columns:
            raise InputError(
                'no column is named. Name at least one, such as columns.motor.speed = "speed".',
                ("columns",),
            )
        return self
