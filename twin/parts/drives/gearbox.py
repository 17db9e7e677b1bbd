"""A bought gear unit, known by its ratios and its rating."""

from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.kinematics import reflect_through_ratio, selected_step
from twin.core.location import Location
from twin.core.part import Part, State
from twin.core.solids import solids_beside
from twin.errors import InputError
from twin.parts.drives.coupling import CoaxialCoupling, design_torque
from twin.parts.drives.shaft_end import ShaftEnd
from twin.parts.fixtures import transmission_calc
from twin.parts.sizes import standard_torques
from twin.schema import Count, Efficiency, Factor, Measure, Several, Torque, field
from twin.solids.profiles import stub_diameter
from twin.units import Array, Real


class Gearbox(ShaftEnd, Part):
    """Other parts take their power from it by its id, as from a motor."""

    from_: Location | None = field(
        "what drives it, unless a link's `to` names it", None, key="from"
    )
    ratios: Several[Annotated[float, Measure(u.NUMBER, -1e5, 1e5)]] = field(
        "speed in over speed out, or a list of them; negative reverses", key="ratio"
    )
    step: Count = field("which ratio is selected, from 1", 1, varies=True)
    efficiency: Efficiency = field("power out over power in", 0.95, assumed=True)
    rated_torque: Torque | None = field("the maker's rating at the output", None)
    service_factor: Factor = field("allowance for starts and shocks", 1.25, assumed=True)

    output_motion = "rotary"
    has_input_shaft = True
    solids = solids_beside(__name__)
    sizes = standard_torques("rated_torque")
    calc = transmission_calc({})

    @model_validator(mode="after")
    def _turns(self) -> Self:
        if min(map(abs, self.ratios)) < 1e-3:
            raise InputError("cannot be zero; use a clutch for neutral", ("ratio",))
        return self

    def inlet(self) -> Location | None:
        return self.from_

    def _rating(self, state: State) -> float:
        """Gear units work their shafts about three times as hard as motors do."""
        return (self.rated_torque or float(np.abs(state.nominal.effort_out[0]))) / 3

    def diameter_at(self, x: float, state: State) -> float:
        return self.shaft_diameter or state.machine.shaft_end(state.name, self._rating(state))

    def input_diameter(self, state: State) -> float:
        return stub_diameter(self._rating(state) / min(map(abs, self.ratios)))

    def ratio(self, state: State) -> Real:
        return 1 / np.array(self.ratios)[selected_step(state, len(self.ratios))]

    def input_effort(self, state: State) -> Array:
        return reflect_through_ratio(state, self.ratio(state), self.efficiency)

    def assess(self, state: State, assessment: Assessment) -> None:
        torque = np.abs(state.effort_out)
        assessment.add_result("power", state.power, u.POWER)
        assessment.add_result("speed", np.abs(state.speed), u.SPEED)
        assessment.add_result("driven_speed", np.abs(state.speed_out), u.SPEED)
        assessment.add_result("torque", torque, u.TORQUE)
        self.check_shaft_end(state, assessment)
        if self.rated_torque is None:
            assessment.skip("torque", "rated_torque")
            return
        assessment.at_most(
            "torque",
            design_torque(self.service_factor, torque),
            self.rated_torque,
            u.TORQUE,
            "Choose a unit with a higher rated_torque.",
        )

    def frame_offset(self, state: State) -> float:
        """Its length, from the input shaft end to the output shaft end."""
        driver = state.other(state.parent or "").part
        sign = driver.axial_sign(state) if isinstance(driver, CoaxialCoupling) else 1
        return sign * 6.5 * self.diameter_at(0, state)
