"""The envelope of a carriage. In its frame, y is 'above' and z is forward."""

import math

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.linear.carriage import Carriage
from twin.parts.linear.linear_guide import LinearGuide
from twin.parts.linear.screw_cad import nut_size
from twin.solids.body import (
    GOLD,
    Body,
)
from twin.solids.outlines import circle, rectangle
from twin.solids.spec import box, fused, prism
from twin.solids.transforms import moved
from twin.units import Array, mm


def carriage_frame(part: Carriage, state: State, layout: Layout) -> Array:
    """Return the frame of a carriage in the assembly."""
    return layout.frame(state.name) @ moved(turn=part.direction - math.pi / 2)


def plate_depth(part: Carriage, state: State) -> float:
    """Return the distance from the drive's line down to the face on which the blocks sit."""
    return max(part.guide_offset or 0.0, 0.7 * nut_size(state.other(part.on.part))[0] + 14 * mm)


def block_size(guide: LinearGuide) -> tuple[float, float]:
    """Return the rail width and block length, estimated from the rating if not given."""
    rail = guide.ratings.rail_width or 0.15 * mm * math.sqrt(guide.ratings.C or 0.0)
    return rail, guide.ratings.block_length or 3.6 * rail


def solids(part: Carriage, state: State, layout: Layout) -> Solids:
    """Yield the envelope of the carriage."""
    diameter, length = nut_size(state.other(part.on.part))
    back, wide, long = plate_depth(part, state), 0.75 * diameter, length / 2
    arm = prism(
        rectangle(-wide, wide, -back + 10 * mm, max(part.reach + 30 * mm, wide)),
        -length / 2,
        length / 2,
        [circle(diameter)],
    )
    for guide, _ in state.related(state.children, LinearGuide):
        rail, block = block_size(guide)
        wide = max(wide, (guide.rail_spacing or 0) * (guide.rails - 1) / 2 + 1.1 * rail)
        long = max(long, ((guide.block_spacing or 0) * (guide.blocks - 1) + block) / 2)
    plate = box((-wide, wide), (-back, -back + 10 * mm), (-long, long))
    yield Body(
        "",
        fused(arm, plate),
        (carriage_frame(part, state, layout),),
        "carriage",
        made=True,
        note="envelope only",
        colour=GOLD,
    )
