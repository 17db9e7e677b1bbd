"""Rolling bearings by designation."""

import re
from contextlib import suppress
from typing import Annotated, Literal

from pydantic import BeforeValidator

from twin import units as u
from twin.catalog.tables import Catalogue, Row, data_file, squeeze
from twin.errors import InputError
from twin.schema import Choice, Factor, Force, Length, Measure, Speed, Table, Text, field

BearingKind = Literal[
    "deep_groove_ball",
    "insert_ball",
    "angular_contact_ball",
    "tapered_roller",
    "cylindrical_roller",
    "spherical_roller",
    "thrust_ball",
    "thrust_roller",
]

# Seals, shields, clearance and cage change neither the size nor the ratings. Suffixes that do,
# such as the contact angle of a 7208C or the steep cone of a 30305D, are left to be refused.
_SAME_BEARING = r"(2?RS[1HR]?|2?RZ|2?Z|ZZ|DDU?|VV|LL[UB]|/?C[2-5NM]|TVP3?|TN9?|E4)*"
_FAMILIES = (
    (r"(6\d{3})", r"\1"),
    (r"UC(?:P|F|FL|FC|T)?(2\d\d)", r"UC\1"),
    (r"(7\d{3})(?:BE?P?)?", r"\1"),
    (r"(?:HR)?(3\d{4})J?", r"\1"),
    (r"(NU\d{3})(?:EC?P?)?", r"\1"),
    (r"(2\d{4})(?:EA|E|CC?)?", r"\1"),
)


def basic_designation(typed: str) -> str:
    """Return the catalogue name for a designation such as "6205-2RS", "nu 208" or "UCF204"."""
    name = squeeze(typed)
    for family, basic in _FAMILIES:
        if match := re.fullmatch(family + _SAME_BEARING, name):
            return match.expand(basic)
    return name


class Ratings(Table):
    """The ratings and dimensions that a maker publishes for a rolling bearing."""

    kind: Choice[BearingKind] | None = field("kind of rolling bearing", None)
    C: Force | None = field("basic dynamic load rating", None)
    C0: Force | None = field("basic static load rating", None)
    Cu: Force | None = field("fatigue load limit. Default: calculated from C0", None)
    f0: Factor | None = field("static rating factor of a ball bearing", None)
    e: Factor | None = field("limit of Fa/Fr for a tapered or spherical roller bearing", None)
    Y: Factor | None = field(
        "axial load factor of a tapered or spherical roller bearing, for Fa/Fr above e", None
    )
    Y0: Factor | None = field(
        "static axial load factor of a tapered or spherical roller bearing", None
    )
    Y1: Factor | None = field(
        "axial load factor of a spherical roller bearing, for Fa/Fr up to e", None
    )
    contact_angle: Annotated[float, Measure(u.ANGLE, 15 * u.deg, 60 * u.deg)] | None = field(
        "contact angle of an angular contact bearing", None
    )
    bore: Length | None = field("bore diameter", None)
    outside_diameter: Length | None = field("outside diameter", None)
    width: Length | None = field("width, or the height of a thrust bearing", None)
    speed_limit: Speed | None = field("the maker's limiting speed", None)


class BearingRow(Row, Ratings):
    """A rolling bearing in the catalogue."""

    maker: Text = field("maker that published the ratings", "")


BEARINGS = Catalogue(data_file(__file__, "bearings"), "bearing", BearingRow, basic_designation)


class OrderedBearing(BearingRow):
    """A row with the designation to order, which adds the seals or the housing to its name."""

    typed: Text = field("the designation as the user would type it")

    @property
    def spelling(self) -> str:
        return self.typed


def _ordered_as(typed: str, row: BearingRow) -> BearingRow:
    return OrderedBearing.model_construct(**dict(row), typed=typed)


def ordered_like(typed: str, row: BearingRow) -> BearingRow:
    """Return a row with the housing or the seals that another designation was typed with."""
    basic = basic_designation(row.name)
    if housing := re.match(r"UC(FL|FC|P|F|T)2", squeeze(typed)):
        alike = basic.replace("UC", f"UC{housing[1]}")
    elif sealed := re.fullmatch(r"6\d{3}(.+)", typed.strip()):
        alike = basic + sealed[1]
    else:
        alike = row.name
    for text in (typed, alike):
        with suppress(InputError):
            if BEARINGS.find(text).name == row.name:
                return _ordered_as(text, row)
    return row


def _resolved(typed: object) -> object:
    if isinstance(typed, str | int | float):
        return _ordered_as(str(typed), BEARINGS.find(str(typed)))
    return typed


NamedBearing = Annotated[BearingRow, BeforeValidator(_resolved)]
