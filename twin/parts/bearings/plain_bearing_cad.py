"""The solid of a bush."""

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.bearings.plain_bearing import PlainBearing
from twin.parts.bearings.seat_cad import seat_frames
from twin.solids import profiles
from twin.solids.body import BRASS, Body, Stock, size
from twin.solids.spec import turned


def solids(part: PlainBearing, state: State, layout: Layout) -> Solids:
    """Yield the bush."""
    bore, diameter, length = part.dimensions(state)
    yield Body(
        "",
        turned(profiles.ring(bore, diameter, -length / 2, length / 2)),
        seat_frames(part, state, layout),
        f"bush {size(bore)} x {size(diameter)} x {size(length)}",
        Stock(part.material.name),
        note="the wall thickness is typical",
        colour=BRASS,
    )
