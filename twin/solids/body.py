"""One line of the parts list: a solid, where its copies go, and what it is called."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from twin.catalog.materials import Material
from twin.solids.drawing_spec import DrawingSpec
from twin.solids.spec import SolidSpec
from twin.units import Array, mm

STEEL, IRON, RUBBER, PAINT, BRASS, WOOD = (
    "#a9b1ba",
    "#5f6873",
    "#2b2b2e",
    "#2f6f8f",
    "#c2a04a",
    "#9a7148",
)
GOLD, SLATE, YELLOW = "#b08d57", "#7f8c9a", "#e0a825"
# The assembly has Z up. A horizontal shaft runs along -Y, with direction 90 upwards.
HORIZONTAL: Array = np.array([[1.0, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
ENVELOPE = "an envelope; take the real size from the maker"


class Stock(NamedTuple):
    """A material that the model does not name."""

    name: str = ""
    density: float | None = None  # None where the solid's mass would mislead


UNKNOWN, ANY_STEEL, CAST_IRON = Stock(), Stock("steel", 7850.0), Stock("cast iron", 7200.0)


@dataclass(frozen=True)
class Body:
    name: str  # empty for a part with one body
    spec: SolidSpec
    frames: tuple[Array, ...]  # a 4 x 4 placement for each copy
    designation: str
    material: Material | Stock = UNKNOWN
    made: bool = False
    note: str = ""
    colour: str = STEEL
    touches: tuple[str, ...] = ()  # parts that its simplified shape may overlap
    drawing: DrawingSpec | None = None


def size(metres: float) -> str:
    """In millimetres, as a drawing or a designation gives it."""
    return f"{round(metres / mm, 2):.8g}"
