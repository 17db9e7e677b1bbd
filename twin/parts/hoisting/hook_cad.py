"""The envelope of a hook."""

import math

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.hoisting import rigging
from twin.parts.hoisting.hook import Hook
from twin.solids.body import ENVELOPE, YELLOW, Body
from twin.solids.outlines import xy
from twin.solids.spec import prism


def solids(part: Hook, state: State, layout: Layout) -> Solids:
    """Yield the envelope of the hook."""
    r = max(0.02, 1.1e-3 * math.sqrt(part.mass + part.block_mass))
    centre = -4j * r
    outline = [
        xy(-0.4 * r),
        xy(0.4 * r),
        xy(centre + r * (0.4 + 1.96j)),
        xy(centre - 2 * r, centre - 2j * r),
        xy(centre - r),
        xy(centre + r * (-0.4 + 0.917j), centre + r),
    ]
    yield Body(
        "",
        prism(outline, -0.4 * r, 0.4 * r),
        (rigging.hanging_frame(state, layout),),
        "hook",
        note=ENVELOPE,
        colour=YELLOW,
    )
