"""Parts that need no drive, and state their own loads."""

from typing import Annotated

import numpy as np

from twin import units as u
from twin.core.part import Part, State
from twin.core.solids import Layout
from twin.parts.fixtures import UNMOUNTED_CALC
from twin.schema import Names, Offset, Text, field
from twin.solids.transforms import moved
from twin.units import Array


class Standalone(Part):
    """A part that needs no drive, and has a position only for the assembly."""

    origin: Annotated[Text, Names(("shaft", "crawler"))] | None = field(
        "id of the part in whose frame it is placed", None
    )
    position: tuple[Offset, Offset, Offset] = field(
        "[x, y, z] in the frame of `origin`; the part's axis runs along z", [0, 0, 0]
    )

    works_at_rest = True
    calc = UNMOUNTED_CALC

    @property
    def stands_alone(self) -> bool:
        return True

    def work_loads(self, state: State) -> list[Array]:
        stated = [
            np.nan_to_num(state[key])
            for key, entry in self.entries().items()
            if entry.varies and entry.measure and entry.measure.kind in (u.FORCE, u.TORQUE)
        ]
        return [state.effort, *stated]

    def frame(self, layout: Layout) -> Array:
        """Return its frame in the assembly."""
        x, y, z = self.position
        return layout.origin(self.origin) @ moved(complex(x, y), z)
