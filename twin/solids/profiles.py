"""Half-sections of turned bodies. Their mass and their solid both come from these outlines."""

import math
from collections.abc import Sequence

from twin.catalog.tables import series
from twin.units import MPa, mm

Point = tuple[float, float]  # radius, then position along the axis from the body's middle
Outline = list[Point]


def volume(outline: Sequence[Point]) -> float:
    """Of the solid that the outline sweeps about the axis (Pappus)."""
    edges = zip(outline, [*outline[1:], outline[0]], strict=True)
    return abs(sum((r0 + r1) * (r0 * z1 - r1 * z0) for (r0, z0), (r1, z1) in edges)) * math.pi / 3


def ring(bore: float, diameter: float, start: float, end: float) -> Outline:
    return [(bore / 2, start), (diameter / 2, start), (diameter / 2, end), (bore / 2, end)]


def stub_diameter(torque: float, room: float = math.inf) -> float:
    """A bought unit's shaft end, at 15 MPa of shear, or the largest standard one within `room`."""
    needed = (16 * torque / (math.pi * 15 * MPa)) ** (1 / 3)
    sizes = [size * mm for size in series("motor_shaft_mm")]
    usual = next(
        (size for size in sizes if size >= needed), math.ceil(needed / (10 * mm)) * 10 * mm
    )
    return usual if usual <= room else max((size for size in sizes if size <= room), default=room)


def hub_diameter(bore: float) -> float:
    return 1.6 * bore + 6 * mm


def wheel(rim: Outline, wall: float, bore: float, hub_length: float) -> Outline:
    """A rim on a web and a hub. `rim` is its outer face, from one side to the other."""
    half, hub_half = rim[-1][1], hub_length / 2
    root = min(radius for radius, _ in rim)
    hub = min(hub_diameter(bore) / 2, (bore / 2 + 9 * root) / 10)
    side: Outline = [(hub, half)]
    if root - wall > hub + 10 * mm:
        web = min(max(0.3 * half, 4 * mm), 0.8 * half, 0.8 * hub_half)
        side = [(root - wall, half), (root - wall, web), (hub, web)]
    side += [(hub, hub_half), (bore / 2, hub_half)]
    return tidy([*rim, *side, *[(radius, -z) for radius, z in reversed(side)]])


def cone(rims: Sequence[Outline], wall: float, bore: float) -> Outline:
    """Rims side by side, hollowed from the larger end."""
    if rims[0][0][0] > rims[-1][0][0]:
        mirrored = [[(r, -z) for r, z in reversed(rim)] for rim in reversed(rims)]
        return [(r, -z) for r, z in cone(mirrored, wall, bore)]
    outer = [point for rim in rims for point in rim]
    hub, depth, end = hub_diameter(bore) / 2, outer[-1][1], outer[-1][1]
    inner: Outline = []
    for count in range(len(rims), 1, -1):
        radius = min(r for rim in rims[count - 1 :] for r, _ in rim) - wall
        if radius > hub + 2 * mm:
            floor = rims[count - 1][0][1] + min(wall, (end - rims[-1][0][1]) / 2)
            inner += [(radius, depth), (radius, floor)]
            depth = floor
    if inner:
        inner += [(hub, depth), (hub, end)]
    return tidy([*outer, *inner, (bore / 2, end), (bore / 2, outer[0][1])])


def tidy(outline: Outline) -> Outline:
    """Without repeated points, which a CAD kernel takes for broken edges."""
    before = [outline[-1], *outline[:-1]]
    return [p for p, q in zip(outline, before, strict=True) if math.dist(p, q) > 1e-9]
