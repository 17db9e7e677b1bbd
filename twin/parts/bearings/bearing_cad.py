"""The solids of a rolling bearing and its housing."""

import math
import re

import numpy as np

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.bearings.bearing import Bearing
from twin.parts.bearings.races_cad import (
    ball_bearing,
    roller_bearing,
    spherical_bearing,
    thrust_bearing,
)
from twin.parts.bearings.seat_cad import seat_frames
from twin.solids.body import CAST_IRON, PAINT, Body, Stock, size
from twin.solids.outlines import circle, rectangle
from twin.solids.spec import SolidSpec, prism
from twin.solids.transforms import FLIPPED, moved


def _housing(kind: str, diameter: float, width: float) -> SolidSpec:
    """Return a housing of usual proportions. A pillow block stands on its -y side."""
    r = diameter / 2
    if kind == "flange":
        bolts = [circle(r / 2, 1.36 * r * complex(x, y)) for x in (-1, 1) for y in (-1, 1)]
        return prism(
            rectangle(-1.83 * r, 1.83 * r, -1.83 * r, 1.83 * r),
            -width / 2,
            width / 2,
            [circle(diameter), *bolts],
        )
    a, base = 1.27 * r, -1.35 * r
    outline = [
        (-2.4 * r, base),
        (2.4 * r, base),
        (2.4 * r, -0.8 * r),
        (a, -0.8 * r),
        (a, 0),
        (-a, 0, 0, a),
        (-a, -0.8 * r),
        (-2.4 * r, -0.8 * r),
    ]
    return prism(outline, -width / 2, width / 2, [circle(diameter)])


def solids(part: Bearing, state: State, layout: Layout) -> Solids:
    """Yield the bearing, reversed if it holds the shaft backward, and any housing."""
    bore, diameter, width = part.dimensions(state)
    kind, width = part.ratings.kind or "", width / (1 + part.paired)
    inner, outer, half = bore / 2, diameter / 2, width / 2
    if part.traits.thrust:
        spec = thrust_bearing(inner, outer, half, part.traits.ball)
    elif part.traits.ball:
        spec = ball_bearing(inner, outer, half, kind)
    elif kind == "spherical_roller":
        spec = spherical_bearing(inner, outer, half)
    else:
        spec = roller_bearing(
            inner,
            outer,
            half,
            0.3 / part.ratings.Y if part.ratings.Y and kind == "tapered_roller" else 0.0,
        )
    backward = state.reaction is not None and state.reaction.holds == "backward"
    turns = (
        [moved(along=-half), moved(along=half) @ FLIPPED]
        if part.paired
        else [FLIPPED if backward else np.eye(4)]
    )
    named, rated = kind.replace("_", " "), ""
    if row := part.designation:
        named = row.spelling
        rated = f"rated as {row.maker} {row.name}; " if row.maker else ""
    known = part.ratings.outside_diameter and part.ratings.width
    yield Body(
        "",
        spec,
        tuple(seat @ turn for seat in seat_frames(part, state, layout) for turn in turns),
        f"bearing {named}, {size(bore)} x {size(diameter)} x {size(width)}",
        Stock("bearing steel", 7850.0),
        note=f"{rated}the internal geometry is representative"
        + ("" if known else "; the outside dimensions are assumed"),
        colour="#d5dae0",
    )
    unit = re.match(r"UC([PFT])", named.upper())
    usual = "flange" if unit and unit[1] == "F" else "pillow" if kind == "insert_ball" else "none"
    housing = part.housing or usual
    if housing != "none" and part.on.at is not None:
        yield Body(
            "housing",
            _housing(housing, diameter, width * (1 + part.paired)),
            (layout.at(part.on) @ moved(turn=part.housing_direction + math.pi / 2),),
            f"{housing} housing for Ø{size(diameter)}",
            CAST_IRON,
            note=(f"comes with the {named}; " if unit else "")
            + "the proportions are typical, so take the bolt holes from the maker's drawing",
            colour=PAINT,
        )
