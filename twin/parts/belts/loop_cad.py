"""The solid of a belt or chain on its real path."""

import cmath
import math

from twin.solids.outlines import Corner, area, in_mm, xy
from twin.solids.spec import SolidSpec, near
from twin.units import mm


def loop(section: list[Corner], driver: float, driven: float, centres: float) -> SolidSpec:
    """Return a section swept around two circles, given by radius. The driven one lies along +x."""
    lean = math.asin((driven - driver) / centres)
    top = 1j * cmath.exp(1j * lean)

    path = [
        xy(centres + driven),
        xy(centres + driven * top, centres + driven * cmath.sqrt(top)),
        xy(driver * top),
        xy(driver * top.conjugate(), -driver),
        xy(centres + driven * top.conjugate()),
        xy(centres + driven, centres + driven * cmath.sqrt(top.conjugate())),
    ]
    length = (
        2 * centres * math.cos(lean) + math.pi * (driver + driven) + 2 * lean * (driven - driver)
    )
    slack = 2 * math.pi * max(abs(corner[0]) for corner in section) / length
    volume = near(area(section) * length / mm**3, slack + 1e-3)
    return SolidSpec("swept", {"section": in_mm(section), "path": in_mm(path)}, volume)
