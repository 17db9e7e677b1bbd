"""V-belt sections, their grooves and their standard lengths."""

from typing import Annotated

import numpy as np
from pydantic import BeforeValidator

from twin import units as u
from twin.catalog.tables import Catalogue, Row, columns, data_file
from twin.schema import Factor, Force, Length, Measure, Position, Torque


class BeltSection(Row):
    """A V-belt section, with its rating constants and the dimensions of its groove."""

    Kb: Torque
    mass_per_length: Annotated[float, Measure(u.MASS_PER_LENGTH)]
    K: Force
    b: Factor
    allowance: Position
    X: Factor | None = None
    Y: Factor | None = None
    Z: Factor | None = None
    smallest_rated: Length | None = None
    largest_rated: Length | None = None
    least_pulley: Length
    advised_pulley: Length
    top_width: Length
    height: Length
    pitch_width: Length
    above_pitch: Length
    below_pitch: Length
    groove_pitch: Length
    edge: Length
    groove_36_from: Length
    groove_38_from: Length

    def groove_angle(self, diameter: float) -> float:
        """Return the included groove angle, which is less on small pulleys, where belts bulge."""
        steps = (diameter >= self.groove_36_from) + (diameter >= self.groove_38_from)
        return (34 + 2 * steps) * u.deg

    def length_factor(self, pitch_length: float) -> float | None:
        """Return the length correction factor K2, or None if the table lacks this section."""
        table = columns(__file__, "belt_length_factors")
        if self.name not in table:
            return None
        nominal = round((pitch_length - self.allowance) / u.inch, 3)
        return float(table["K2"][np.searchsorted(table[self.name], nominal)])


def standard_length(pitch_length: float) -> float:
    """Return the length to the nearest whole inch, as JIS K 6323 numbers its belts."""
    return round(pitch_length / u.inch) * u.inch


BELT_SECTIONS = Catalogue(data_file(__file__, "belt_sections"), "belt section", BeltSection)
NamedSection = Annotated[BeltSection, BeforeValidator(BELT_SECTIONS.resolve)]
