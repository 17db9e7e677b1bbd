"""Parts that need no drive, and state their own loads."""

from typing import Annotated

from twin.core.part import Part
from twin.schema import Names, Offset, Text, field


class Standalone(Part):
    """A part that needs no drive, and has a position only for the assembly."""

    origin: Annotated[Text, Names(("shaft", "crawler"))] | None = field(
        "the part in whose frame it is placed", None
    )
    position: tuple[Offset, Offset, Offset] = field(
        "[x, y, z] in that frame; its axis runs along z", [0, 0, 0]
    )

    @property
    def stands_alone(self) -> bool:
        return True
