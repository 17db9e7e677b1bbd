"""Parallel keys."""

from twin import units as u
from twin.catalog.tables import Catalogue, Row, data_file, series
from twin.schema import Length


class KeySection(Row):
    up_to: Length
    width: Length
    height: Length
    shaft_depth: Length
    hub_depth: Length


KEY_SECTIONS = Catalogue(data_file(__file__, "keys"), "key section", KeySection)


def section_for(diameter: float) -> KeySection:
    rows = KEY_SECTIONS.rows
    return next((row for row in rows if diameter <= row.up_to * (1 + 1e-9)), rows[-1])


def longest_within(room: float) -> float:
    lengths = [length * u.mm for length in series("key_length_mm")]
    return max((n for n in lengths if n <= room * (1 + 1e-9)), default=lengths[0])
