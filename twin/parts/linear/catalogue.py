"""Ball screws and linear guides."""

from typing import Annotated

from pydantic import BeforeValidator

from twin.catalog.tables import Catalogue, Row, data_file
from twin.schema import Force, Length, Table, Torque, field


class ScrewRatings(Table):
    """The dimensions and load ratings of a ball screw."""

    diameter: Length | None = field("nominal diameter", None)
    lead: Length | None = field("lead: travel in one revolution", None)
    root_diameter: Length | None = field(
        "root diameter of the thread. Default: the diameter less half the lead", None
    )
    C: Force | None = field("basic dynamic load rating", None)
    C0: Force | None = field("basic static load rating", None)


class GuideRatings(Table):
    """The load ratings and dimensions of one block of a linear guide."""

    C: Force | None = field("basic dynamic load rating of one block", None)
    C0: Force | None = field("basic static load rating of one block", None)
    pitch_rating: Torque | None = field("static moment rating in pitch, and in yaw", None)
    roll_rating: Torque | None = field("static moment rating about the rail", None)
    rail_width: Length | None = field("width of the rail, for its solid", None)
    block_length: Length | None = field("length of a block, for its solid", None)


class ScrewRow(Row, ScrewRatings):
    """A ball screw in the catalogue."""

    confirmed: bool = field("whether the ratings were confirmed in a source", False)


class GuideRow(Row, GuideRatings):
    """A guide block in the catalogue."""

    confirmed: bool = field("whether the ratings were confirmed in a source", False)


BALL_SCREWS = Catalogue(data_file(__file__, "ball_screws"), "ball screw", ScrewRow)
GUIDES = Catalogue(data_file(__file__, "guides"), "guide block", GuideRow)
NamedScrew = Annotated[ScrewRow, BeforeValidator(BALL_SCREWS.resolve)]
NamedGuide = Annotated[GuideRow, BeforeValidator(GUIDES.resolve)]
