"""Two shafts joined end to end."""

import numpy as np

from twin import units as u
from twin.catalog.tables import preferred_above
from twin.core.assessment import Assessment
from twin.core.hubs import hub_length, turned_hub
from twin.core.loads import Hub
from twin.core.part import State
from twin.core.rotating_beam import RotatingBeam
from twin.core.solids import solids_beside
from twin.core.transmission import Transmission
from twin.methods import formula_types as s
from twin.methods.trace import formula
from twin.parts.fixtures import transmission_calc
from twin.parts.sizes import standard_torques
from twin.schema import Factor, Position, Torque, field
from twin.solids import profiles
from twin.solids.transforms import moved
from twin.units import Array

STEEL = 7850.0


@formula("Design torque", "T_d", u.TORQUE)
def design_torque(K_s: s.Number, T: s.Torque) -> s.Result:
    """Return the torque multiplied by the service factor."""
    return K_s * T


def _overhang(hub: Hub, sign: int, state: State) -> float:
    """Return the distance from a hub's middle to its end or its shaft's, whichever is further."""
    shaft, x = state.other(hub.location.part).part, hub.location.x
    if not isinstance(shaft, RotatingBeam):
        return hub.length / 2
    return max(hub.length / 2, shaft.total_length - x if sign > 0 else x)


class CoaxialCoupling(Transmission):
    """A transmission that joins two shafts end to end."""

    service_factor: Factor = field("service factor for starts and shocks", 1.5, assumed=True)

    def axial_sign(self, state: State) -> int:
        """Return 1 if the driven shaft lies further along the axis than the driver, or else -1."""
        for location, sign in ((self.from_, -1), (self.to, 1)):
            if isinstance(shaft := state.other(location.part).part, RotatingBeam):
                return sign if location.x < shaft.total_length / 2 else -sign
        return 1

    @property
    def clearance(self) -> float:
        """The axial gap between its two hubs."""
        return 0.0

    def outlet_frame(self, state: State) -> Array:
        sign = self.axial_sign(state)
        ends = _overhang(state.hubs[0], sign, state) + _overhang(state.hubs[1], -sign, state)
        return moved(along=sign * (ends + self.clearance))


class Coupling(CoaxialCoupling):
    """A flexible coupling between two shafts in line.

    It transmits torque, but neither force nor bending moment.
    """

    rated_torque: Torque | None = field(
        "rated torque. Default: the next preferred size above the nominal design torque", None
    )
    gap: Position = field("axial gap between the two hubs", "3 mm")

    solids = solids_beside(__name__)
    sizes = standard_torques("rated_torque")
    calc = transmission_calc({("torque",): ("rated_torque",)})

    @property
    def clearance(self) -> float:
        return self.gap

    def hubs(self, state: State) -> list[Hub]:
        hubs = []
        for key, seat in (("from", self.from_), ("to", self.to)):
            bore, half = state.machine.bore_at(seat), hub_length(seat, state) / 2
            outline = profiles.ring(bore, profiles.hub_diameter(bore), -half, half)
            hubs.append(turned_hub(key, seat, outline, STEEL))
        return hubs

    def rating(self, state: State) -> float:
        """Return the rated torque, by default the preferred number above the design torque."""
        needed = self.service_factor * float(np.abs(state.nominal.effort).max())
        return self.rated_torque or preferred_above(max(needed, 1.0))

    def assess(self, state: State, assessment: Assessment) -> None:
        self.report_power(state, assessment)
        assessment.add_result("torque", np.abs(state.effort), u.TORQUE)
        assessment.at_most(
            "torque",
            design_torque(self.service_factor, np.abs(state.effort)),
            assessment.value_or_default(
                "rated_torque", self.rated_torque, self.rating(state), u.TORQUE
            ),
            u.TORQUE,
            "Choose a size with a higher rated_torque.",
        )
