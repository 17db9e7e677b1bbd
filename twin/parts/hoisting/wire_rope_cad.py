"""The straight runs of a wire rope, as a solid."""

import math

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.hoisting import rigging
from twin.parts.hoisting.boom import Boom
from twin.parts.hoisting.wire_rope import WireRope
from twin.solids.body import RUBBER, Body, Stock, size
from twin.solids.outlines import circle
from twin.solids.spec import bars


def solids(part: WireRope, state: State, layout: Layout) -> Solids:
    """Yield the straight runs of the rope, as one body."""
    run = rigging.run_of(state, layout)
    across = 1j * run.drop * run.radius
    aim = run.head - complex(*run.leaves[:2])
    ends = [(run.leaves, run.point(run.head + 1j * aim / abs(aim) * run.radius))]
    pairs = max(part.falls // 2, 1)
    for k in range(part.falls):
        aside, side = across * (-1) ** k, (k // 2 - (pairs - 1) / 2) * 3.3 * part.diameter
        ends.append((run.point(run.head + aside, side), run.point(run.load + aside, side)))
    for boom, _ in state.related(state.machine.states, Boom):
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
        note="only the straight runs are drawn; measure the length before ordering",
        colour=RUBBER,
        touches=tuple(state.machine.states),
    )
