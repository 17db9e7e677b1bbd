"""The role of a part that bends a running rope."""

from typing import Annotated, Literal

import numpy as np

from twin import units as u
from twin.core.location import Location
from twin.core.part import Part
from twin.schema import Choice, Length, Measure, field


class RopeBend(Part):
    """What a rope needs to know of a sheave: its size, and its place in the reeving."""

    on: Location = field("the id of its rope")
    diameter: Length = field("at the rope's centre")
    role: Choice[Literal["guide", "block", "grab"]] = field(
        "a fixed guide, the sheaves between the falls, or those that close a grab", "guide"
    )
    distance: Annotated[float, Measure(u.DISTANCE, 0, 1e4)] = field(
        "rope between a guide and the drum", "5 m"
    )
    reverse_bend: bool = field("it bends the rope against the one before it", False)
    wrap: Annotated[float, Measure(u.ANGLE, 0.01, np.pi)] = field("wrap", "180 deg", assumed=True)
    gritty: bool = field("it runs in sand or mud", False)
