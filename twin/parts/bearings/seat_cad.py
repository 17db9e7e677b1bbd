"""The positions of a rolling or plain bearing in the assembly."""

from twin.core.part import State
from twin.core.roles import ShaftSupport
from twin.core.solids import Layout
from twin.parts.hoisting import rigging
from twin.solids.transforms import moved
from twin.units import Array


def seat_frames(part: ShaftSupport, state: State, layout: Layout) -> tuple[Array, ...]:
    """Return a bearing's frames: one on a shaft, or one in each sheave of a sheave part."""
    if part.on.at is not None:
        return (layout.at(part.on),)
    sheave = state.other(part.on.part)
    supports = sheave.related(sheave.children, ShaftSupport)
    widths = [support.dimensions(other)[2] for support, other in supports]
    index = [other.name for _, other in supports].index(state.name)
    along = sum(widths[:index]) + widths[index] / 2 - sum(widths) / 2
    return tuple(frame @ moved(along=along) for frame in rigging.sheave_frames(sheave, layout))
