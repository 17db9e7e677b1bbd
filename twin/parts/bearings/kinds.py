"""What sets the kinds of rolling bearing apart."""

from dataclasses import dataclass
from typing import Literal

from twin.methods.rolling import Factors
from twin.parts.bearings.catalogue import Ratings


@dataclass(frozen=True)
class Traits:
    """The properties that all rolling bearings of one kind share."""

    ball: bool
    holds: Literal["both ways", "one way", "nothing"]
    tilt: float  # allowed slope of the shaft, rad (Shigley, table 7-2; makers for the rest)
    grease: float  # k of the grease interval
    thrust: bool = False


TRAITS = {
    "deep_groove_ball": Traits(True, "both ways", 0.003, 10),
    "insert_ball": Traits(True, "both ways", 0.035, 10),
    "angular_contact_ball": Traits(True, "one way", 0.0012, 10),
    "tapered_roller": Traits(False, "one way", 0.0012, 1),
    "cylindrical_roller": Traits(False, "nothing", 0.0012, 5),
    "spherical_roller": Traits(False, "both ways", 0.026, 1),
    "thrust_ball": Traits(True, "one way", 0.0005, 1, thrust=True),
    "thrust_roller": Traits(False, "one way", 0.0005, 1, thrust=True),
}


def roller_factors(data: Ratings, Y: float, paired: bool, induced: float) -> Factors:
    """Return the load factors of a tapered or spherical roller bearing.

    Those that the maker does not give follow from the contact angle that `Y` implies.
    """
    cot = Y / (0.4 if data.kind == "tapered_roller" else 0.67)
    e = data.e or 1.5 / cot
    if data.kind == "spherical_roller":
        return Factors(e, 0.67, Y, data.Y1 or 0.45 * cot, 1.0, data.Y0 or 0.44 * cot)
    if paired:
        return Factors(e, 0.67, 0.67 * cot, 0.45 * cot, 1.0, 2 * (data.Y0 or 0.22 * cot))
    return Factors(e, 0.4, Y, 0.0, 0.5, data.Y0 or 0.22 * cot, induced / Y)
