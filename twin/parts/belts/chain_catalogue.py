"""Roller chains."""

import math
import re
from typing import Annotated

from pydantic import BeforeValidator

from twin import units as u
from twin.catalog.tables import Catalogue, Row, data_file, squeeze
from twin.schema import Factor, Force, Length, Measure


class ChainSize(Row):
    """A roller chain in the catalogue, with the values for one strand."""

    pitch: Length
    inner_width: Length
    breaking_force: Force
    mass_per_length: Annotated[float, Measure(u.MASS_PER_LENGTH)]
    roller_diameter: Length
    strand_pitch: Length
    plate_constant: Factor
    roller_constant: Factor

    def pitch_diameter(self, teeth: int) -> float:
        """Return the pitch diameter of a sprocket with this number of teeth."""
        return self.pitch / math.sin(math.pi / teeth)

    @property
    def tooth_width(self) -> float:
        """The width of a sprocket tooth (ISO 606)."""
        return self.inner_width * (0.93 if self.pitch <= 12.701 * u.mm else 0.95)


CHAINS = Catalogue(
    data_file(__file__, "chains"),
    "chain",
    ChainSize,
    lambda n: re.sub(r"^(ANSI|NO\.?|#|RS)", "", squeeze(n)),
)
NamedChain = Annotated[ChainSize, BeforeValidator(CHAINS.resolve)]
