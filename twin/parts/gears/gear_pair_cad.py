"""Spur and helical gears, slewing rings and racks, turned so that they mesh."""

import math
from collections.abc import Iterator
from dataclasses import replace

from twin.cad.layout import Layout
from twin.catalog.materials import Material
from twin.core.loads import Hub
from twin.core.part import State
from twin.methods.involute import DEDENDUM, Gear
from twin.parts.gears.gear_pair import GearPair
from twin.parts.gears.rack import Rack
from twin.parts.gears.teeth_cad import flank, rimmed, toothed
from twin.parts.hoisting.slewing import Slewing
from twin.parts.shafts.hub_cad import hub_note
from twin.solids.body import GOLD, SLATE, Body, size
from twin.solids.outlines import circle, in_mm
from twin.solids.spec import SolidSpec, near, prism
from twin.solids.transforms import moved
from twin.units import deg

_MOST_GAPS = 250


def _form(gear: Gear) -> str:
    shift = f", shift {gear.shift:g}" if gear.shift else ""
    return f"pressure angle {gear.pressure_angle / deg:g}°{shift}"


def gear_body(
    name: str,
    gear: Gear,
    width: float,
    phase: float,
    hand: int,
    material: Material,
    hub: Hub,
    state: State,
    layout: Layout,
) -> Body:
    twist = hand * 2 * width * math.tan(gear.helix_angle) / gear.diameter
    outline = toothed(flank(gear), int(gear.teeth), phase - twist / 2)
    radii = gear.root_diameter / 2, gear.tip_diameter / 2
    helix = f", helix {gear.helix_angle / deg:.6g}° {'right' if hand > 0 else 'left'}" * bool(twist)
    return Body(
        name,
        rimmed(outline, hub, state, layout, radii, width / 2, twist),
        (layout.at(hub.location),),
        f"{'helical' if twist else 'spur'} gear m{size(gear.module)} x {gear.teeth} teeth x "
        f"{size(width)}, {_form(gear)}{helix}, bore {size(state.machine.bore_at(hub.location))}",
        material,
        made=True,
        note=hub_note(hub, state),
        colour=GOLD if name == "driven" else SLATE,
    )


def into_gap(direction: float, teeth: float) -> float:
    """The phase of a gear whose mate, from `direction`, points a tooth at it."""
    return direction + math.pi + math.pi / teeth


def gear_pair(part: GearPair, state: State, layout: Layout) -> Iterator[Body]:
    mesh = part.mesh
    sides = (
        ("driver", mesh.driver, part.direction, part.twist),
        ("driven", mesh.driven, into_gap(part.direction, mesh.driven.teeth), -part.twist),
    )
    for (name, gear, phase, hand), hub, material in zip(
        sides, state.hubs, part.material, strict=True
    ):
        yield gear_body(name, gear, part.face_width, phase, hand, material, hub, state, layout)


def _pinion(part: Slewing | Rack, state: State, layout: Layout) -> Body:
    gear, width, hub = part.mesh.driver, part.face_width, state.hubs[0]
    return gear_body("pinion", gear, width, part.direction, 1, part.material[0], hub, state, layout)


def slewing(part: Slewing, state: State, layout: Layout) -> Iterator[Body]:
    half, ring = part.face_width / 2, part.mesh.driven
    yield _pinion(part, state, layout)
    outline = toothed(flank(ring), part.teeth[1], into_gap(part.direction, ring.teeth))
    bore = max(ring.root_diameter - 14 * part.module, ring.root_diameter / 2)
    blank = prism(circle(ring.diameter), -half, half, [circle(bore)])
    spec = SolidSpec(
        "prism", {**blank.arguments, "outline": in_mm(outline)}, near(blank.volume[0], 0.1)
    )
    yield Body(
        "ring",
        spec,
        (layout.slewing_axis(state),),
        f"ring gear m{size(part.module)} x {part.teeth[1]} teeth x {size(part.face_width)}, "
        f"{_form(ring)}",
        part.material[1],
        made=True,
        note="the bore is representative; its roller path and bolt holes are not drawn",
        colour=GOLD,
    )


def _gaps(part: Rack) -> int:
    """On each side of the middle one."""
    return math.ceil(part.stroke / (2 * math.pi * part.module)) + 2


def rack_length(part: Rack) -> float:
    return (2 * _gaps(part) + 1) * math.pi * part.module


def rack(part: Rack, state: State, layout: Layout) -> Iterator[Body]:
    m, pinion, material = part.module, part.mesh.driver, part.material[1]
    yield _pinion(part, state, layout)
    pitch, slope = math.pi * m, math.tan(pinion.pressure_angle)
    gaps, end = min(_gaps(part), _MOST_GAPS), rack_length(part) / 2
    mouth, floor = pitch / 4 + m * slope, pitch / 4 - DEDENDUM * m * slope
    edge = [
        (x, k * pitch + y)
        for k in range(-gaps, gaps + 1)
        for x, y in ((-m, -mouth), (DEDENDUM * m, -floor), (DEDENDUM * m, floor), (-m, mouth))
    ]
    spec = prism(
        [(4 * m, -end), (-m, -end), *edge, (-m, end), (4 * m, end)],
        -part.face_width / 2,
        part.face_width / 2,
    )
    yield Body(
        "rack",
        spec,
        (layout.at(part.on) @ moved(turn=part.direction) @ moved(pinion.diameter / 2),),
        f"rack m{size(m)} x {size(part.face_width)} x {size(2 * end)}, "
        f"{_form(replace(pinion, shift=0))}",
        material,
        made=True,
        note="the back is representative, and its fixings are not drawn"
        + f"; only the middle {2 * gaps} teeth are drawn" * (gaps < _gaps(part)),
        colour=GOLD,
    )
