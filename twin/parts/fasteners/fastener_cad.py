"""Springs and bolts."""

import cmath
import math
from collections.abc import Iterator

from twin.cad.layout import Layout
from twin.core.part import State
from twin.parts.fasteners.bolted_joint import BoltedJoint, Bolting
from twin.parts.fasteners.spring import Spring
from twin.parts.fasteners.standalone import Standalone
from twin.solids import profiles
from twin.solids.body import ANY_STEEL, SLATE, Body, Stock, size
from twin.solids.outlines import circle, xy
from twin.solids.spec import SolidSpec, fused, near, prism, turned
from twin.solids.transforms import around, moved
from twin.units import Array, mm


def _frame(part: Standalone, layout: Layout) -> Array:
    x, y, z = part.position
    return layout.origin(part.origin) @ moved(complex(x, y), z)


def spring(part: Spring, state: State, layout: Layout) -> Iterator[Body]:
    d, D, compressed = part.wire_diameter, part.mean_diameter, part.kind == "compression"
    turns = part.solid_length / d
    pitch = max((part.length - d) / turns if compressed else 0.0, 1.04 * d)
    volume = math.pi * d**2 / 4 * turns * math.hypot(math.pi * D, pitch) / mm**3
    arguments = {"wire": d / mm, "radius": D / 2 / mm, "pitch": pitch / mm, "turns": turns}
    yield Body(
        "",
        SolidSpec("coiled", arguments, near(volume, 0.01)),
        (_frame(part, layout),),
        f"{part.kind} spring Ø{size(d)} x Ø{size(D)} x {part.length / mm:.0f}, "
        f"{part.active_coils:g} active coils",
        Stock(part.material.name, 7850.0),
        note=f"its {'closed ends' if compressed else 'hooks'} are not drawn",
        colour=SLATE,
    )


def bolts(part: Bolting, grip: float, frames: list[Array]) -> Iterator[Body]:
    """Each clamps from z = 0 to the grip."""
    d = part.bolt.diameter
    hexagon = [xy(cmath.rect(0.9 * d, math.pi * (k + 0.5) / 3)) for k in range(6)]
    length = 5 * mm * math.ceil((grip + 1.2 * d) / (5 * mm))
    bolt = fused(prism(hexagon, -0.65 * d, 0), turned(profiles.ring(0, d, 0, length)))
    title = f"{part.bolt.name} x {size(length)}, class {part.property_class.name}"
    for name, spec, designation in (
        ("bolt", bolt, f"hexagon bolt {title}"),
        ("nut", prism(hexagon, grip, grip + 0.8 * d, [circle(d)]), f"hexagon nut {part.bolt.name}"),
    ):
        note = "no thread is drawn"
        yield Body(name, spec, tuple(frames), designation, ANY_STEEL, note=note, colour=SLATE)


def bolted_joint(part: BoltedJoint, state: State, layout: Layout) -> Iterator[Body]:
    radius = (part.bolt_circle or part.count * part.bolt.diameter) / 2
    frames = [_frame(part, layout) @ frame for frame in around(part.count, moved(radius))]
    yield from bolts(part, part.grip or 2 * part.bolt.diameter, frames)
