"""The solids of crowned pulleys and their flat belt."""

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.methods.belts import pitch_length
from twin.parts.belts.flat_belt import FlatBelt
from twin.parts.belts.loop_cad import loop
from twin.parts.shafts.hub_cad import hub_drawing, hub_note, keyed
from twin.solids.body import IRON, RUBBER, Body, Stock, size
from twin.solids.outlines import rectangle
from twin.solids.spec import turned
from twin.solids.transforms import moved
from twin.units import mm


def solids(part: FlatBelt, state: State, layout: Layout) -> Solids:
    """Yield the driving and driven pulleys, and the belt."""
    material, sizes = part.pulley_material, (part.driver_diameter, part.driven_diameter)
    for name, diameter, hub in zip(("driver", "driven"), sizes, state.hubs, strict=True):
        yield Body(
            name,
            keyed(turned(hub.outline or []), hub, state),
            (layout.at(hub.location),),
            f"crowned pulley Ø{size(diameter)}, bore {size(state.machine.bore_at(hub.location))}",
            material,
            made=True,
            colour=IRON,
            note=hub_note(hub, state),
            drawing=hub_drawing(hub, state),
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
