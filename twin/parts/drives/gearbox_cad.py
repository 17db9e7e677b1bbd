"""The envelope of a bought gear unit."""

import numpy as np

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.drives.gearbox import Gearbox
from twin.parts.drives.unit_cad import hub_half_length
from twin.solids import profiles
from twin.solids.body import ENVELOPE, PAINT, Body
from twin.solids.spec import box, fused, turned
from twin.solids.transforms import FLIPPED


def solids(part: Gearbox, state: State, layout: Layout) -> Solids:
    """Yield the envelope of the gear unit."""
    shaft, length = part.diameter_at(0, state), part.frame_offset(state)
    half, wide = min(hub_half_length(state), 0.8 * shaft), 2.2 * shaft
    case = box((-wide, wide), (-wide, wide), (-abs(length) + 1.6 * shaft, -1.6 * shaft))
    spec = fused(case, turned(profiles.ring(0, shaft, -1.6 * shaft, half)))
    ratios = ", ".join(f"{ratio:g}" for ratio in part.ratios)
    frame = layout.frame(state.name) @ (FLIPPED if length < 0 else np.eye(4))
    yield Body("", spec, (frame,), f"gear unit, ratio {ratios}", note=ENVELOPE, colour=PAINT)
