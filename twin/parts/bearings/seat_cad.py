"""The positions of a rolling or plain bearing in the assembly."""

from twin.core.part import State
from twin.core.roles import ShaftSupport
from twin.core.solids import Layout
from twin.parts.hoisting import rigging
from twin.solids.transforms import moved
from twin.units import Array


def seat_frames(part: ShaftSupport, state: State, layout: Layout) -> tuple[Array, ...]:
    """On a shaft, or side by side in each of a sheave part's sheaves."""
    if part.on.at is not None:
        return (layout.at(part.on),)
    sheave = state.other(part.on.part)
    carriers = sheave.related(sheave.children, ShaftSupport)
    widths = [carrier.dimensions(held)[2] for carrier, held in carriers]
    index = [held.name for _, held in carriers].index(state.name)
    along = sum(widths[:index]) + widths[index] / 2 - sum(widths) / 2
    return tuple(frame @ moved(along=along) for frame in rigging.sheave_frames(sheave, layout))
