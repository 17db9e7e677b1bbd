"""The solids of a brake drum and its shoes."""

import cmath

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.hoisting.brake import Brake
from twin.parts.shafts.hub_cad import hub_drawing, hub_note, keyed
from twin.solids.body import CAST_IRON, IRON, Body, size
from twin.solids.outlines import xy
from twin.solids.spec import prism, turned
from twin.solids.transforms import around, moved
from twin.units import mm


def solids(part: Brake, state: State, layout: Layout) -> Solids:
    """Yield the brake drum and its two shoes."""
    hub, frame, half = state.hubs[0], layout.at(part.on), part.shoe_angle / 2
    yield Body(
        "drum",
        keyed(turned(hub.outline or []), hub, state),
        (frame,),
        f"brake drum Ø{size(part.diameter)}",
        CAST_IRON,
        made=True,
        colour=IRON,
        note=hub_note(hub, state),
        drawing=hub_drawing(hub, state),
    )
    inner = part.diameter / 2 + 0.5 * mm
    outer = inner + 2 * part.wear_limit + part.diameter / 40
    arc = [
        xy(cmath.rect(inner, -half)),
        xy(cmath.rect(inner, half), inner),
        xy(cmath.rect(outer, half)),
        xy(cmath.rect(outer, -half), outer),
    ]
    yield Body(
        "shoe",
        prism(arc, -part.lining_width / 2, part.lining_width / 2),
        tuple(frame @ f for f in around(2, moved())),
        f"brake shoe, {size(part.lining_width)} wide, {part.lining.name} lining",
        colour="#b5533c",
        note="the levers are not drawn",
    )
