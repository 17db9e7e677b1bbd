"""The drawing of a pulley, sheave or drum: a section, with detail views of groove and bore."""

from twin.cad.drawings.sheet import Sheet, View, fitting_scale, ratio
from twin.solids.body import size
from twin.solids.drawing_spec import Groove, WheelDrawingSpec
from twin.solids.outlines import Corner, flattened, rectangle, slotted

_CENTRE = 152 + 164j
_ROW = 7.0  # spacing of the dimension lines, in mm


def _in_groove(corner: Corner, groove: Groove) -> bool:
    floor = min(radius for radius, _ in flattened(groove.section))
    return (
        corner[0] > floor - 1e-6
        and groove.section[0][1] - 1e-6 < corner[1] < groove.section[-1][1] + 1e-6
    )


def draw_wheel(wheel: WheelDrawingSpec) -> Sheet:
    """Return a sheet with the views and dimensions of a wheel, without the title block."""
    points = [c[:2] for c in wheel.outline if not any(_in_groove(c, g) for g in wheel.grooves)]
    points += [corner for hollow in wheel.hollows for corner in hollow]
    radii, places = zip(*points, strict=True)
    start, end, bore, outer = min(places), max(places), min(radii), max(radii)
    marks = {size(2 * r): (r, f"Ø<> {wheel.fit}".strip() if r == bore else "Ø<>") for r in radii}
    pitches = {g.pitch_diameter / 2: g.middle for g in wheel.grooves}
    rim, holes = [z for r, z in points if r == outer], []
    if wheel.holes:  # one hole is rotated into the section plane
        middle, half = wheel.holes.circle / 2, wheel.holes.diameter / 2
        holes.append(rectangle(middle - half, middle + half, min(rim), max(rim)))
        pitches[middle] = rim[0]
    rows = sorted([*marks.values(), *((r, "Ø<> pitch") for r in pitches)])
    room = max(255 - _ROW * len(rows), 60)
    sheet = Sheet(fitting_scale((2 * outer, 176), (end - start, room)))
    view = View(_CENTRE - View(0j, sheet.scale)(0, (start + end) / 2), sheet.scale)

    sheet.section(view, wheel.outline, *wheel.hollows, *holes)
    sheet.section(view, wheel.lower or wheel.outline, *wheel.hollows, side=-1)
    if wheel.holes:
        for radius in (wheel.holes.circle / 2, -wheel.holes.circle / 2):
            sheet.line(view(radius, min(rim)) - 3, view(radius, max(rim)) + 3, layer="CENTRE")
    # Draw the edges behind the section plane: each end face, and the ends of the bore.
    hub = [z for r, z in points if r == bore]
    for z in {start, end, min(hub), max(hub)}:
        radius = max(r for r, at in points if at == z) if z in (start, end) else bore
        sheet.line(view(radius, z), view(-radius, z), layer="OUTLINE")
    sheet.line(view(0, start) - 4, view(0, end) + 4, layer="CENTRE")

    for index, (radius, text) in enumerate(rows):
        side = 1 if index % 2 else -1
        beside = [z for r, z in points if abs(r - radius) < 1e-5] or [pitches[radius]]
        z, face = (max(beside), end) if side > 0 else (min(beside), start)
        through = view(0, face) + side * (11 + _ROW * (index // 2))
        sheet.dimension(view, view(-radius, z), view(radius, z), through, text, upright=True)
    shown = (wheel.grooves[0], wheel.grooves[-1]) if wheel.lower else wheel.grooves
    features = [*points, *((g.pitch_diameter / 2, g.middle) for g in shown)]
    sheet.ordinates(view, features, start, view(outer, 0).imag + 14)
    lowest = [(-max(r for r, at in points if at == z), z) for z in (start, end)]
    sheet.dimension(view, view(*lowest[0]), view(*lowest[1]), view(-outer, 0) - 10j)
    if wheel.grooves:
        _groove(sheet, wheel.grooves[0])
    if wheel.key:
        _bore(sheet, wheel, bore)
    return sheet


def _groove(sheet: Sheet, groove: Groove) -> None:
    first, last = groove.section[0], groove.section[-1]
    floor, width = min(r for r, _ in flattened(groove.section)), last[1] - first[1]
    scale = fitting_scale((width, 52), (first[0] - floor, 45))
    view = View(350 + 250j - View(0j, scale)(first[0], groove.middle), scale)
    lands = (first[0], first[1] - width / 8), (last[0], last[1] + width / 8)
    sheet.outline(view, [lands[0], *groove.section, lands[1]], closed=False)
    left, right, bottom = view(*first[:2]), view(*last[:2]), view(floor, groove.middle)
    sheet.line(bottom - 3j, 350 + 254j, layer="CENTRE")
    sheet.dimension(view, left, right, right + 9j)
    sheet.dimension(view, bottom, right, right + 16, upright=True)
    sheet.text(f"First groove ({ratio(scale)})", bottom - 10j, align="CENTER")


def _bore(sheet: Sheet, wheel: WheelDrawingSpec, radius: float) -> None:
    assert wheel.key
    half, floor = wheel.key.width / 2, radius + wheel.key.hub_depth
    view = View(350 + 115j, fitting_scale((2 * floor, 62)))
    sheet.outline(view, slotted(radius, half, floor, wheel.keys))
    sheet.line(view(0, -radius) - 3, view(0, radius) + 3, layer="CENTRE")
    sheet.line(view(-floor, 0) - 3j, view(floor, 0) + 3j, layer="CENTRE")
    above = view(floor, half) + 7j
    sheet.dimension(
        view, view(floor, -half), view(floor, half), above, "<> JS9", label=above + 13 + 2.3j
    )
    under = view(-radius, 0) if wheel.keys == 1 else view(-floor, half)
    sheet.dimension(view, under, view(floor, half), view(0, radius) + 10, upright=True)
    sheet.text(
        f"Bore with through keyway ({ratio(view.scale)})", view(-floor, 0) - 10j, align="CENTER"
    )
