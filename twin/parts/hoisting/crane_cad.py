"""A lattice boom, and the tracks that it stands on."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from twin.cad.layout import RING_HEIGHT, Layout
from twin.core.part import State
from twin.parts.hoisting import rigging
from twin.parts.hoisting.boom import Angle, Boom
from twin.parts.hoisting.crawler import Crawler
from twin.parts.hoisting.slewing import Slewing
from twin.solids.body import IRON, RUBBER, YELLOW, Body, Stock, size
from twin.solids.outlines import Corner, circle, rectangle
from twin.solids.spec import bars, box, copies, group, prism
from twin.solids.transforms import moved
from twin.units import Array, mm

_CORNERS = ((1, 1), (1, -1), (-1, -1), (-1, 1))


def _section(angle: Angle) -> list[Corner]:
    a, t, c = angle.leg, min(angle.thickness, 0.9 * angle.leg), 0.28 * angle.leg
    return [(x - c, y - c) for x, y in ((0, 0), (a, 0), (a, t), (t, t), (t, a), (0, a))]


def boom(part: Boom, state: State, layout: Layout) -> Iterator[Body]:
    """Built along x. It tapers at each end, where the bending in the luffing plane is small."""
    ropes = rigging.ropes_of(state.other(part.load))
    clear = min(
        1.3 * max(rigging.run_of(state.other(name), layout).radius for name in ropes) + 0.1,
        part.length / 4,
    )
    length, nose = part.length - clear, rigging.head_width(part, state) / 2 + 5 * mm

    def node(x: float, corner: tuple[int, int]) -> Array:
        full = np.interp(
            x / length, [0, 2 / part.panels, 1 - 2 / part.panels, 1], [0.25, 1, 1, 0.3]
        )
        wide = np.interp(
            x / length, [1 - 2 / part.panels, 1], [part.width / 2, nose + part.chord.leg]
        )
        return np.array([x, corner[0] * full * part.depth / 2, corner[1] * wide])

    kinks = sorted({0.0, min(2 / part.panels, 0.5), max(1 - 2 / part.panels, 0.5), 1.0})
    chords = [
        (node(a * length, c), node(b * length, c)) for c in _CORNERS for a, b in pairwise(kinks)
    ]
    stations = np.linspace(0, length, 2 * part.panels + 1)
    lacing = [
        (node(a, face[k % 2]), node(b, face[1 - k % 2]))
        for face in pairwise((*_CORNERS, _CORNERS[0]))
        for k, (a, b) in enumerate(pairwise(stations))
    ]
    cheek = prism(
        rectangle(length - 0.1, part.length + 0.12, -0.15 * part.depth, 0.15 * part.depth),
        0,
        12 * mm,
    )
    cheeks = copies(cheek, [moved(along=nose), moved(along=-nose - 12 * mm)])
    ground = layout.ground(state.name)
    yield Body(
        "",
        group(bars(_section(part.chord), chords), bars(_section(part.lacing), lacing), cheeks),
        (ground @ moved(complex(*part.foot), 0, part.angle),),
        f"lattice boom {part.length:g} m, "
        f"chords L{size(part.chord.leg)}x{size(part.chord.thickness)}, "
        f"lacing L{size(part.lacing.leg)}x{size(part.lacing.thickness)}",
        part.material,
        made=True,
        note="bars are not trimmed at the joints; the tapers and head are representative",
        colour=YELLOW,
    )


def crawler(part: Crawler, state: State, layout: Layout) -> Iterator[Body]:
    ground, r = layout.ground(part.boom), 0.4 * RING_HEIGHT
    half, wide = part.track_length / 2, part.track_width / 2

    def stadium(radius: float) -> list[Corner]:
        low, high = r - radius, r + radius
        return [
            (-half, low),
            (half, low),
            (half, high, half + radius, r),
            (-half, high),
            (-half, low, -half - radius, r),
        ]

    belt = prism(stadium(r), -wide, wide, [stadium(0.85 * r)])
    wheels = copies(
        prism(circle(1.66 * r), -0.7 * wide, 0.7 * wide),
        [moved(complex(x, r)) for x in np.linspace(-half, half, max(int(half / r) + 1, 2))],
    )
    sides = tuple(ground @ moved(along=side * part.gauge / 2) for side in (-1, 1))
    note = "an envelope"
    yield Body(
        "track",
        group(belt, wheels),
        sides,
        f"crawler track, {part.track_length:g} m",
        note=note,
        colour=RUBBER,
    )
    turntable = state.related([part.slewing] if part.slewing else [], Slewing)
    top = RING_HEIGHT - (turntable[0][0].face_width / 2 + 0.1 if turntable else 0)
    inner = max(part.gauge / 2 - wide, 0.1)
    yield Body(
        "carbody",
        box((-half / 2, half / 2), (0.3 * RING_HEIGHT, top), (-inner, inner)),
        (ground,),
        "carbody",
        note=note,
        colour=IRON,
    )
    if part.counterweight:
        across, x = part.gauge / 2.4, part.counterweight_radius
        side = float(np.sqrt(part.counterweight / 4500 / (2 * across)))
        weight = box(
            (x - side / 2, x + side / 2),
            (1.25 * RING_HEIGHT, 1.25 * RING_HEIGHT + side),
            (-across, across),
        )
        yield Body(
            "counterweight",
            weight,
            (ground,),
            "counterweight",
            Stock("iron and concrete", 4500.0),
            made=True,
            note="a block of the model's mass",
            colour=IRON,
        )
