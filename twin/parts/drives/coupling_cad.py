"""The envelopes of the two halves of a flexible coupling or a clutch."""

from twin import units as u
from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.drives.coupling import Coupling
from twin.parts.shafts.hub_cad import hub_note, keyed
from twin.solids.body import ENVELOPE, IRON, Body, size
from twin.solids.spec import turned


def solids(part: Coupling, state: State, layout: Layout) -> Solids:
    """Yield the envelopes of the driving and driven halves."""
    rating = f"{part.type} for {u.show(part.rating(state), u.TORQUE)}"
    for name, hub in zip(("driver", "driven"), state.hubs, strict=True):
        yield Body(
            name,
            keyed(turned(hub.outline or []), hub, state),
            (layout.at(hub.location),),
            f"half of a {rating}, bore {size(state.machine.bore_at(hub.location))}",
            note=hub_note(hub, state, ENVELOPE),
            colour=IRON,
        )
