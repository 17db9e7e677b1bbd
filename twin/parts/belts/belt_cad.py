"""Grooved pulleys, and belts on their real path."""

import cmath
import math
from collections.abc import Iterator

from twin.cad.layout import Layout
from twin.core.loads import Hub
from twin.core.part import State
from twin.methods.belts import pitch_length
from twin.parts.belts.belt_catalogue import standard_length
from twin.parts.belts.flat_belt import FlatBelt
from twin.parts.belts.v_belt import VBelt
from twin.parts.shafts.hub_cad import hub_note, hub_turning, keyed
from twin.solids.body import IRON, RUBBER, Body, Stock, size
from twin.solids.drawing_spec import Groove, WheelDrawingSpec
from twin.solids.outlines import Corner, area, in_mm, rectangle, xy
from twin.solids.spec import SolidSpec, near, turned
from twin.solids.transforms import moved
from twin.units import deg, mm


def loop(section: list[Corner], driver: float, driven: float, centres: float) -> SolidSpec:
    """A section around two circles, given by their radii; the driven one lies along +x."""
    lean = math.asin((driven - driver) / centres)
    top = 1j * cmath.exp(1j * lean)

    path = [
        xy(centres + driven),
        xy(centres + driven * top, centres + driven * cmath.sqrt(top)),
        xy(driver * top),
        xy(driver * top.conjugate(), -driver),
        xy(centres + driven * top.conjugate()),
        xy(centres + driven, centres + driven * cmath.sqrt(top.conjugate())),
    ]
    length = (
        2 * centres * math.cos(lean) + math.pi * (driver + driven) + 2 * lean * (driven - driver)
    )
    slack = 2 * math.pi * max(abs(corner[0]) for corner in section) / length
    volume = near(area(section) * length / mm**3, slack + 1e-3)
    return SolidSpec("swept", {"section": in_mm(section), "path": in_mm(path)}, volume)


def _turning(
    part: VBelt, diameters: tuple[float, ...], hub: Hub, state: State, layout: Layout
) -> WheelDrawingSpec:
    section, grooves = part.section, []
    for index, diameter in enumerate(diameters):
        floor = diameter / 2 - section.below_pitch - 1e-9
        for z in part.groove_offsets(index):
            inside = [
                (r, at)
                for r, at in hub.outline or ()
                if r > floor and abs(at - z) < min(section.groove_pitch / 2, section.edge) - 1e-6
            ]
            grooves.append(Groove(z, sorted(inside, key=lambda point: point[1]), diameter))
    angles = ", ".join(f"{section.groove_angle(d) / deg:.0f}° on Ø{size(d)}" for d in diameters)
    note = (
        f"Section {section.name} grooves, {size(section.pitch_width)} wide on the pitch circle and "
        f"{size(section.above_pitch + section.below_pitch)} deep. Included angle {angles}."
    )
    return hub_turning(hub, state, layout, note, grooves=grooves)


def v_belt(part: VBelt, state: State, layout: Layout) -> Iterator[Body]:
    groove, material = part.section, part.pulley_material
    sides = (("driver", part.driver_diameter), ("driven", part.driven_diameter))
    for (name, diameters), hub in zip(sides, state.hubs, strict=True):
        yield Body(
            name,
            keyed(turned(hub.outline or []), hub, state, layout),
            (layout.at(hub.location),),
            f"V-pulley {groove.name} x {part.count}, pitch Ø{'/'.join(map(size, diameters))}, "
            f"bore {size(state.machine.bore_at(hub.location))}",
            material,
            made=True,
            colour=IRON,
            note=hub_note(hub, state),
            drawing=_turning(part, diameters, hub, state, layout),
        )

    # The belt takes the shape of each groove; drawn, it clears the tighter of the two.
    driver, driven = (float(diameter[0]) for diameter in part.diameters(state))
    narrow, wide = sorted(math.tan(groove.groove_angle(d) / 2) for d in (driver, driven))
    top = groove.above_pitch
    bottom = min(groove.height - top, groove.below_pitch - mm)
    half = groove.pitch_width / 2 - 0.05 * mm
    a, b = half + top * narrow, half - bottom * wide
    spec = loop(
        [(top, -a), (top, a), (-bottom, b), (-bottom, -b)],
        driver / 2,
        driven / 2,
        abs(part.centre_offset(state)),
    )
    frames = [
        layout.at(part.from_) @ moved(0j, z, part.direction)
        for z in part.groove_offsets(part.step - 1)
    ]
    length = part.length or standard_length(part.pitch_length)
    yield Body(
        "belt",
        spec,
        tuple(frames),
        f"V-belt {groove.name}, pitch length {length / mm:.0f}",
        Stock("rubber", groove.mass_per_length / ((a + b) * (top + bottom))),
        colour=RUBBER,
        touches=(state.name,),
        note="a matched set" if part.count > 1 else "",
    )


def flat_belt(part: FlatBelt, state: State, layout: Layout) -> Iterator[Body]:
    material, sizes = part.pulley_material, (part.driver_diameter, part.driven_diameter)
    for name, diameter, hub in zip(("driver", "driven"), sizes, state.hubs, strict=True):
        yield Body(
            name,
            keyed(turned(hub.outline or []), hub, state, layout),
            (layout.at(hub.location),),
            f"crowned pulley Ø{size(diameter)}, bore {size(state.machine.bore_at(hub.location))}",
            material,
            made=True,
            colour=IRON,
            note=hub_note(hub, state),
            drawing=hub_turning(hub, state, layout),
        )
    length = float(pitch_length(part.centre_distance, *sorted(sizes)))
    section = rectangle(0.1 * mm, part.thickness, -part.width / 2, part.width / 2)
    yield Body(
        "belt",
        loop(section, sizes[0] / 2, sizes[1] / 2, part.centre_distance),
        (layout.at(part.from_) @ moved(turn=part.direction),),
        f"flat belt {size(part.width)} x {size(part.thickness)}, "
        f"{length / mm:.0f} long, plus its joint",
        Stock("", part.density),
        colour=RUBBER,
    )
