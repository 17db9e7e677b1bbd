"""Wire ropes and their sheaves."""

import math
from collections.abc import Iterator

from twin.cad.layout import Layout
from twin.core.part import State
from twin.core.roles import ShaftSupport
from twin.parts.bearings.bearing import Bearing
from twin.parts.hoisting import rigging
from twin.parts.hoisting.boom import Boom
from twin.parts.hoisting.sheave import Sheave
from twin.parts.hoisting.wire_rope import WireRope
from twin.solids import profiles
from twin.solids.body import IRON, RUBBER, Body, Stock, size
from twin.solids.drawing_spec import Groove, WheelDrawingSpec
from twin.solids.outlines import Corner, circle
from twin.solids.spec import bars, turned

GROOVE = 0.53  # its radius, in rope diameters


def wire_rope(part: WireRope, state: State, layout: Layout) -> Iterator[Body]:
    run = rigging.run_of(state, layout)
    across = 1j * run.drop * run.radius
    aim = run.head - complex(*run.leaves[:2])
    ends = [(run.leaves, run.point(run.head + 1j * aim / abs(aim) * run.radius))]
    pairs = max(part.falls // 2, 1)
    for k in range(part.falls):
        aside, side = across * (-1) ** k, (k // 2 - (pairs - 1) / 2) * 3.3 * part.diameter
        ends.append((run.point(run.head + aside, side), run.point(run.load + aside, side)))
    for boom, _ in state.related(layout.states, Boom):
        if boom.rope == state.name:  # the pendant
            ends.append((run.point(run.load), run.point(complex(boom.head(boom.angle)))))
    length = part.falls * (part.travel + part.headroom) + part.ends * (
        abs(aim) + 8 * run.radius + 5
    )
    yield Body(
        "",
        bars(circle(part.diameter), ends),
        (run.frame,),
        f"wire rope Ø{size(part.diameter)} {part.construction.name}, "
        f"{part.grade / 1e6:.0f} MPa, about {math.ceil(length)} m",
        Stock("steel wire"),
        note="only its straight runs are drawn; measure the length before you order",
        colour=RUBBER,
        touches=tuple(layout.states),
    )


def _sheave_outline(part: Sheave, state: State) -> list[Corner]:
    rope, half = part.rope(state)[0].diameter, rigging.hub_width(state) / 2
    carriers = state.related(state.children, ShaftSupport)
    bore = max(
        (carrier.dimensions(held)[1] for carrier, held in carriers),
        default=part.diameter_at(0, state),
    )
    r, floor = GROOVE * rope, (part.diameter - rope) / 2
    tip, rim = floor + 1.6 * rope, 1.5 * rope
    lip = r * math.cos(math.radians(22.5))
    knee = floor + r - r * math.sin(math.radians(22.5))
    mouth = lip + (tip - knee) * math.tan(math.radians(22.5))
    groove: list[Corner] = [
        (tip, -rim),
        (tip, -mouth),
        (knee, -lip),
        (knee, lip, floor, 0),
        (tip, mouth),
    ]
    bore = min(bore, 2 * floor - 1.2 * rope)
    sides = profiles.wheel([(floor, -rim), (floor, rim)], 0.8 * rope, bore, 2 * half)[2:]
    return [*groove, (tip, rim), *sides]


def sheave(part: Sheave, state: State, layout: Layout) -> Iterator[Body]:
    outline, rope = _sheave_outline(part, state), part.rope(state)[0].diameter
    fits = [bearing.fits(held)[1] for bearing, held in state.related(state.children, Bearing)]
    drawing = WheelDrawingSpec(
        outline,
        fits[0] if fits and len(fits[0]) == 2 else "H7",
        grooves=[Groove(0.0, outline[1:5], part.diameter)],
        notes=[f"Groove R{size(GROOVE * rope)} for Ø{size(rope)} rope, included angle 45°."],
    )
    yield Body(
        "",
        turned(outline),
        tuple(rigging.sheave_frames(state, layout)),
        f"sheave Ø{size(part.diameter)} for Ø{size(rope)} rope",
        part.material,
        made=True,
        colour=IRON,
        drawing=drawing,
    )
