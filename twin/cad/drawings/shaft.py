"""A shaft seen from its keyways' side, with a section through each keyway."""

import string
from itertools import pairwise

from twin.cad.drawings.sheet import Sheet, View, fitting_scale, ratio, spread
from twin.solids.body import size
from twin.solids.drawing_spec import ShaftDrawingSpec
from twin.solids.outlines import Corner, circle, slotted

_AXIS = 196.0


def draw_shaft(shaft: ShaftDrawingSpec) -> Sheet:
    length, thickest = shaft.segments[-1][1], max(d for *_, d in shaft.segments)
    paper = Sheet(fitting_scale((length, 360), (thickest, 64)))
    span = View(0j, paper.scale)(thickest / 2, length)
    view = View(complex(210 - span.real / 2, _AXIS), paper.scale)
    top, bottom = _AXIS + span.imag, _AXIS - span.imag

    def radius_at(z: float) -> float:
        return (
            max(
                d
                for a, b, d in shaft.segments
                if a - 1e-7 <= z <= b + 1e-7 or z > b == length or z < a == 0
            )
            / 2
        )

    skin = shaft.outline[1:-1]
    for side in (1, -1):
        paper.outline(view, skin, side, closed=False)
        if shaft.bore:
            paper.line(
                view(side * shaft.bore / 2, 0), view(side * shaft.bore / 2, length), layer="HIDDEN"
            )
        for start, end, root in shaft.threads:
            paper.line(view(side * root / 2, start), view(side * root / 2, end))
    edges = [skin[0], skin[1], skin[-2], skin[-1]]
    for radius, z, *_ in [*edges, *((radius_at(z), z) for z, *_ in shaft.segments[1:])]:
        paper.line(view(radius, z), view(-radius, z), layer="OUTLINE")
    paper.line(view(0, 0) - 5, view(0, length) + 5, layer="CENTRE")

    places = [0.0, *(end for _, end, _ in shaft.segments)]
    labels: list[tuple[float, str]] = []
    for seat in shaft.seats:
        places += [seat.start, seat.end]
        radius = radius_at((seat.start + seat.end) / 2)
        for z in (seat.start, seat.end):
            paper.line(view(radius, z), view(-radius, z))
        labels.append(((seat.start + seat.end) / 2, f" {seat.fit}"))
    for start, end, _ in shaft.segments:
        marks = sorted([start, end, *(z for z in places if start < z < end)])
        gaps = [
            (b - a, (a + b) / 2)
            for a, b in pairwise(marks)
            if b - a > 1e-6 and not any(s.start < (a + b) / 2 < s.end for s in shaft.seats)
        ]
        labels += [(max(gaps)[1], "")] if gaps else []
    _diameters(paper, view, [(z, radius_at(z), fit) for z, fit in sorted(labels)], top)

    features: list[Corner] = [(-radius_at(z), z) for z in places]
    for letter, key in zip(
        string.ascii_uppercase * 9, sorted(shaft.keyways, key=lambda k: k.middle), strict=False
    ):
        r = key.section.width / 2
        a, b = key.start + r, key.end - r
        paper.outline(view, [(r, a), (r, b), (-r, b, 0, key.end), (-r, a), (r, a, 0, key.start)])
        features += [(0, key.start), (0, key.end)]
        paper.text(letter, view(-key.diameter / 2, key.middle) - 4.5j, align="CENTER")
    paper.ordinates(view, features, 0.0, bottom - 20)
    paper.dimension(view, view(0, 0), view(0, length), (top + 40) * 1j)
    _sections(paper, shaft)
    return paper


def _diameters(paper: Sheet, view: View, marks: list[tuple[float, float, str]], top: float) -> None:
    """Measured across the shaft, and written above it where there is room."""
    places = spread([view(0, z).real for z, *_ in marks], 5.0)
    for (z, radius, fit), x in zip(marks, places, strict=True):
        a, b = view(-radius, z), view(radius, z)
        paper.dimension(view, a, b, a, f"Ø<>{fit}", True, complex(x - 2.3, top + 19))
        paper.line(
            b,
            complex(b.real, top + 4),
            complex(x, top + 8),
            complex(x, top + 30),
            layer="DIMENSIONS",
        )


def _sections(paper: Sheet, shaft: ShaftDrawingSpec) -> None:
    keys = sorted(shaft.keyways, key=lambda key: key.middle)
    room = 380 / max(len(keys), 1)
    for index, (letter, key) in enumerate(zip(string.ascii_uppercase * 9, keys, strict=False)):
        scale = fitting_scale((key.diameter, max(min(42.0, room - 30), 8)))
        view, radius = View(complex(20 + room * (index + 0.5), 86), scale), key.diameter / 2
        half, floor = key.section.width / 2, radius - key.section.shaft_depth
        bores = [circle(shaft.bore)] if shaft.bore else []
        paper.section(view, slotted(radius, half, floor, key.key.count), *bores)
        paper.line(view(0, -radius) - 3, view(0, radius) + 3, layer="CENTRE")
        paper.line(view(-radius, 0) - 3j, view(radius, 0) + 3j, layer="CENTRE")
        above = view(radius, half) + 6j
        paper.dimension(
            view, view(floor, -half), view(floor, half), above, "<> N9", label=above + 12 + 2.3j
        )
        under = view(-radius, 0) if key.key.count == 1 else view(-floor, half)
        paper.dimension(view, under, view(floor, half), view(0, radius) + 9, upright=True)
        for row, words in enumerate(
            (
                f"Section {letter} ({ratio(scale)})",
                f"{key.owner[:24]}: {size(key.section.shaft_depth)} deep",
            )
        ):
            paper.text(words, view(-radius, 0) - (8 + 4.5 * row) * 1j, 2.6, "CENTER")
