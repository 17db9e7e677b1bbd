"""The solid of a helical spring."""

import math

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.fasteners.spring import Spring
from twin.solids.body import SLATE, Body, Stock, size
from twin.solids.spec import SolidSpec, near
from twin.units import mm


def solids(part: Spring, state: State, layout: Layout) -> Solids:
    """Yield the coils of the spring, at its free length."""
    d, D, compressed = part.wire_diameter, part.mean_diameter, part.kind == "compression"
    turns = part.solid_length / d
    pitch = max((part.length - d) / turns if compressed else 0.0, 1.04 * d)
    volume = math.pi * d**2 / 4 * turns * math.hypot(math.pi * D, pitch) / mm**3
    arguments = {"wire": d / mm, "radius": D / 2 / mm, "pitch": pitch / mm, "turns": turns}
    yield Body(
        "",
        SolidSpec("coiled", arguments, near(volume, 0.01)),
        (part.frame(layout),),
        f"{part.kind} spring Ø{size(d)} x Ø{size(D)} x {part.length / mm:.0f}, "
        f"{part.active_coils:g} active coils",
        Stock(part.material.name, 7850.0),
        note=f"the {'closed ends' if compressed else 'hooks'} are not drawn",
        colour=SLATE,
    )
