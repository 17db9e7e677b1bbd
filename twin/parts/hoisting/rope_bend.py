"""The role of a part that bends a running rope."""

from typing import Annotated, Literal

import numpy as np

from twin import units as u
from twin.core.location import Location
from twin.core.part import Part
from twin.schema import Choice, Length, Measure, field


class RopeBend(Part):
    """What a rope needs to know of a sheave: its size, and its place in the reeving."""

    on: Location = field("id of the rope")
    diameter: Length = field("pitch diameter, at the rope's centre")
    role: Choice[Literal["guide", "block", "grab"]] = field(
        "place in the reeving: a fixed guide sheave, the blocks between the falls, or the closing "
        "tackle of a grab",
        "guide",
    )
    distance: Annotated[float, Measure(u.DISTANCE, 0, 1e4)] = field(
        "length of rope between a guide sheave and the drum", "5 m"
    )
    reverse_bend: bool = field(
        "whether it bends the rope in the opposite direction to the previous bend", False
    )
    wrap: Annotated[float, Measure(u.ANGLE, 0.01, np.pi)] = field(
        "angle of wrap", "180 deg", assumed=True
    )
    gritty: bool = field("whether it runs in sand or mud", False)
