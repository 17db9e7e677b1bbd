"""The envelope of an electric motor."""

import numpy as np

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.drives.motor import Motor
from twin.parts.drives.unit_cad import hub_half_length, lies_forward, nameplate
from twin.solids.body import ENVELOPE, PAINT, Body
from twin.solids.outlines import Corner
from twin.solids.spec import turned
from twin.solids.transforms import FLIPPED


def solids(part: Motor, state: State, layout: Layout) -> Solids:
    """Yield the envelope of the motor."""
    shaft, half = part.diameter_at(0, state), hub_half_length(state)
    radius, front = 4.2 * shaft, -half - 0.3 * shaft
    back = front - 2.9 * radius
    outline: list[Corner] = [
        (0, half),
        (shaft / 2, half),
        (shaft / 2, front),
        (0.45 * radius, front),
        (radius, front - 0.25 * radius),
        (radius, back + 0.8 * radius),
        (0.92 * radius, back + 0.8 * radius),
        (0.92 * radius, back + 0.15 * radius),
        (0.75 * radius, back),
        (0, back),
    ]
    turn = FLIPPED if lies_forward(state, radius) else np.eye(4)
    yield Body(
        "",
        turned(outline),
        (layout.frame(state.name) @ turn,),
        f"motor, {nameplate(part)}",
        note=ENVELOPE,
        colour=PAINT,
    )
