"""Frames, columns, tables and decks, for the assembly."""

from typing import Annotated, Self

from pydantic import BeforeValidator, StringConstraints, model_validator

from twin.catalog.materials import NamedMaterial
from twin.core.assessment import Assessment
from twin.core.part import Part, State
from twin.core.solids import solids_beside
from twin.errors import InputError
from twin.schema import Length, Names, Offset, Several, Table, Text, field


def _extent(typed: object) -> object:
    """A lone position is a range with no length."""
    return typed if isinstance(typed, list) else [typed, typed]


Range = Annotated[tuple[Offset, Offset], BeforeValidator(_extent)]


class Piece(Table):
    """A box between limits, or a cylinder along the one axis that is given as a range."""

    x: Range = field("[from, to] along direction 0; for a cylinder, perhaps its middle")
    y: Range = field("the same along direction 90")
    z: Range = field("the same along the shaft")
    diameter: Length | None = field("makes it a cylinder", None)
    bore: Length | None = field("makes that a tube", None)

    @model_validator(mode="after")
    def _is_a_solid(self) -> Self:
        ranges = [extent for extent in (self.x, self.y, self.z) if extent[0] != extent[1]]
        if len(ranges) != (1 if self.diameter else 3) or any(b - a < 1e-4 for a, b in ranges):
            raise InputError("a box needs three rising ranges; a cylinder, one and a diameter")
        if self.bore and self.bore >= (self.diameter or 0):
            raise InputError("must be less than the diameter", ("bore",))
        return self


class Structure(Part):
    """It carries no load in the calculation. Its solids are bored for what passes through them."""

    origin: Annotated[Text, Names(("shaft", "crawler", "motor", "engine", "stepper"))] = field(
        "the part in whose frame it is measured; on a crawler x is forwards and y is up"
    )
    pieces: Several[Piece] = field("its boxes and cylinders")
    material: NamedMaterial = field("material", "SS400")
    colour: Annotated[str, StringConstraints(pattern="^#[0-9a-fA-F]{6}$")] = field(
        "as #rrggbb", "#4f7f6a"
    )

    input_motion = None
    is_enclosure = True
    solids = solids_beside(__name__)

    def assess(self, state: State, assessment: Assessment) -> None:
        """Nothing is checked."""
