"""The tools that do the machine's work."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from twin.cad.layout import Layout
from twin.core.part import State
from twin.parts.loads.drilling import Drilling
from twin.parts.loads.rice_huller import RiceHuller
from twin.parts.shafts.hub_cad import keyed
from twin.parts.shafts.shaft import Shaft
from twin.solids import profiles
from twin.solids.body import ENVELOPE, IRON, Body, size
from twin.solids.spec import turned
from twin.solids.transforms import FLIPPED, moved


def drilling(part: Drilling, state: State, layout: Layout) -> Iterator[Body]:
    """A chuck and a drill, beyond the nearer end of the spindle."""
    spindle = layout.machine.parts[part.on.part]
    if not isinstance(spindle, Shaft):
        return
    d, chuck = part.diameter, max(1.4 * part.diameter, state.machine.bore_at(part.on))
    tip = -2.6 * chuck - 6 * d
    point = d / 2 / np.tan(part.point_angle / 2)
    outline = [
        (0, 0),
        (chuck, 0),
        (chuck, -1.8 * chuck),
        (0.55 * chuck, -2.6 * chuck),
        (d / 2, -2.6 * chuck),
        (d / 2, tip + point),
        (0, tip),
    ]
    far = part.on.x >= spindle.total_length / 2
    end = moved(along=spindle.total_length) @ FLIPPED if far else np.eye(4)
    frame = layout.frame(part.on.part) @ end
    yield Body(
        "", turned(outline), (frame,), f"chuck with a Ø{size(d)} drill", note=ENVELOPE, colour=IRON
    )


def rice_huller(part: RiceHuller, state: State, layout: Layout) -> Iterator[Body]:
    bore, hub = state.machine.bore_at(part.on), state.hubs[0]
    if not part.span or not part.diameter or part.diameter < 1.5 * bore:
        return
    spec = turned(profiles.ring(bore, part.diameter, -part.span / 2, part.span / 2))
    through = replace(hub, length=part.span, outline=None)
    yield Body(
        "",
        keyed(spec, through, state, layout),
        (layout.at(part.on),),
        f"huller roll Ø{size(part.diameter)} x {size(part.span)}",
        note=ENVELOPE,
        colour="#8a5a44",
    )
