"""Motors, engines, gear units and hand levers, as envelopes."""

import math
from collections.abc import Iterator

import numpy as np

from twin import units as u
from twin.cad.layout import Layout
from twin.core.part import State
from twin.core.transmission import Transmission
from twin.parts.drives.coupling import CoaxialCoupling
from twin.parts.drives.engine import Engine
from twin.parts.drives.gearbox import Gearbox
from twin.parts.drives.hand_lever import HandLever
from twin.parts.drives.motor import Motor
from twin.parts.drives.stepper import Stepper
from twin.solids import profiles
from twin.solids.body import ENVELOPE, IRON, PAINT, Body, size
from twin.solids.outlines import Corner
from twin.solids.spec import box, copies, fused, turned
from twin.solids.transforms import FLIPPED, around, tilted


def _carried_half(state: State, layout: Layout) -> float:
    """Half the length of what sits on a unit's shaft end."""
    hubs = [h for s in layout.states.values() for h in s.hubs if h.location.part == state.name]
    ends = [abs(z) for hub in hubs for _, z in hub.outline or [(0, hub.length / 2)]]
    return max(ends, default=state.part.diameter_at(0, state))


def _lies_forward(state: State, layout: Layout, radius: float) -> bool:
    """Whether the unit's body goes on the +z side of its shaft end."""
    for child in (layout.states[name] for name in layout.machine.power_path.children[state.name]):
        if isinstance(child.part, CoaxialCoupling):
            return child.part.axial_sign(child) < 0
        if isinstance(child.part, Transmission):
            shaft = layout.machine.parts[child.part.to.part]
            near_start = child.part.to.x < getattr(shaft, "total_length", math.inf) / 2
            # Beside the driven shaft where there is room, and otherwise away from it.
            return near_start == (abs(child.part.centre_offset(child)) > 3.5 * radius)
    return False


def _rating(part: Motor | Engine) -> str:
    return f"{u.show(part.power, u.POWER)} at {u.show(part.nameplate_speed, u.SPEED)}"


def motor(part: Motor, state: State, layout: Layout) -> Iterator[Body]:
    shaft, half = part.diameter_at(0, state), _carried_half(state, layout)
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
    turn = FLIPPED if _lies_forward(state, layout, radius) else np.eye(4)
    yield Body(
        "",
        turned(outline),
        (layout.frame(state.name) @ turn,),
        f"motor, {_rating(part)}",
        note=ENVELOPE,
        colour=PAINT,
    )


def _squared_unit(state: State, layout: Layout, side: float, length: float, title: str) -> Body:
    """A box behind a shaft end, in diameters of that end."""
    shaft, half = state.part.diameter_at(0, state), _carried_half(state, layout)
    front, wide = -half - 0.4 * shaft, side * shaft / 2
    case = box((-wide, wide), (-wide, wide), (front - length * shaft, front))
    spec = fused(case, turned(profiles.ring(0, shaft, front, half)))
    turn = FLIPPED if _lies_forward(state, layout, wide) else np.eye(4)
    return Body("", spec, (layout.frame(state.name) @ turn,), title, note=ENVELOPE, colour=PAINT)


def engine(part: Engine, state: State, layout: Layout) -> Iterator[Body]:
    yield _squared_unit(state, layout, 11, 18, f"diesel engine, {_rating(part)}")


def stepper(part: Stepper, state: State, layout: Layout) -> Iterator[Body]:
    yield _squared_unit(state, layout, 4.5, 8, f"geared stepper, {u.show(part.torque, u.TORQUE)}")


def gearbox(part: Gearbox, state: State, layout: Layout) -> Iterator[Body]:
    shaft, length = part.diameter_at(0, state), layout.length_of_unit(state)
    half, wide = min(_carried_half(state, layout), 0.8 * shaft), 2.2 * shaft
    case = box((-wide, wide), (-wide, wide), (-abs(length) + 1.6 * shaft, -1.6 * shaft))
    spec = fused(case, turned(profiles.ring(0, shaft, -1.6 * shaft, half)))
    ratios = ", ".join(f"{ratio:g}" for ratio in part.ratios)
    frame = layout.frame(state.name) @ (FLIPPED if length < 0 else np.eye(4))
    yield Body("", spec, (frame,), f"gear unit, ratio {ratios}", note=ENVELOPE, colour=PAINT)


def hand_lever(part: HandLever, state: State, layout: Layout) -> Iterator[Body]:
    bore, radius = (
        state.machine.bore_at(part.on),
        max(part.radius, 3 * state.machine.bore_at(part.on)),
    )
    boss = turned(profiles.ring(bore, 2.2 * bore, -bore / 2, bore / 2))
    knob = 0.7 * bore
    arm = turned(
        [
            (0, 0.9 * bore),
            (bore / 4, 0.9 * bore),
            (bore / 4, radius - knob),
            (knob, radius),
            (knob, radius + 0.6 * knob),
            (0.6 * knob, radius + knob),
            (0, radius + knob),
        ]
    )
    spec = fused(boss, copies(arm, around(3, tilted("y", math.pi / 2))), overlap=0.1)
    yield Body(
        "",
        spec,
        (layout.at(part.on),),
        f"hand lever, radius {size(part.radius)}",
        note=ENVELOPE,
        colour=IRON,
    )
