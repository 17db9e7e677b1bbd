"""The output shaft of a bought unit, whose bearings are known only by the maker's ratings."""

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.part import State
from twin.schema import Force, Length, Table, field

_NOTHING = 1e-6


class ShaftEnd(Table):
    shaft_diameter: Length | None = field("diameter of its output shaft", None)
    rated_radial_load: Force | None = field("overhung load that its maker allows there", None)
    rated_axial_load: Force | None = field("thrust that its maker allows there", None)

    def check_shaft_end(self, state: State, assessment: Assessment) -> None:
        """Against the pull of the belts, chains, gears and screws that it drives directly."""
        mounted = map(state.other, state.children)
        shaft_loads = [
            p for other in mounted for p in other.shaft_loads if p.location.part == state.name
        ]
        loads = {
            "radial": np.abs(sum(push.radial for push in shaft_loads)),
            "axial": np.abs(sum(push.axial for push in shaft_loads)),
        }
        for way, rating in (("radial", self.rated_radial_load), ("axial", self.rated_axial_load)):
            if np.max(loads[way]) < _NOTHING:
                continue
            assessment.add_result(f"{way}_load", loads[way], u.FORCE)
            if rating is None:
                assessment.skip(f"{way} load", f"rated_{way}_load")
            else:
                remedy = "Choose a larger unit, or couple it to a shaft with bearings of its own."
                assessment.at_most(f"{way} load", loads[way], rating, u.FORCE, remedy)
