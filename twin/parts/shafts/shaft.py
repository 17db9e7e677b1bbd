"""A plain or stepped shaft."""

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.part import State
from twin.core.solids import solids_beside
from twin.parts.shafts.calc import SHAFT_CALC
from twin.parts.shafts.keyway import keyways_in
from twin.parts.shafts.sizes import ShaftSizes
from twin.parts.shafts.stiffness import ShaftStiffness, check_stiffness
from twin.parts.shafts.strength import ShaftStrength, check_strength


class Shaft(ShaftStiffness, ShaftStrength):
    """A plain or stepped shaft, solid or hollow.

    Positions (`at`) are measured from its start, which on a vertical shaft is the bottom. It is
    checked for strength, fatigue, stiffness and critical speed. The checks of its keys are reported
    with it.
    """

    solids = solids_beside(__name__)
    sizes = ShaftSizes()
    calc = SHAFT_CALC

    def notch_positions(self, state: State) -> list[float]:
        return [x for key in keyways_in(state) for x in (key.start, key.end)]

    def assess(self, state: State, assessment: Assessment) -> None:
        bending, keyways = state.bending, keyways_in(state)
        assert bending is not None
        moment = np.abs(bending.moment)
        assessment.add_result("speed", np.abs(state.speed), u.SPEED)
        assessment.add_result("power", state.power, u.POWER)
        assessment.add_result("torque", np.abs(bending.torque).max(axis=1), u.TORQUE)
        assessment.add_result("bending_moment", moment.max(axis=1), u.TORQUE)
        assessment.add_result("bending_moment_at", bending.x[moment.argmax(axis=1)], u.LENGTH)
        if self.fillet is None and len(self.segments) > 1:
            assessment.assumed["fillet"] = "2 % of the smaller diameter"
        assessment.set_main_load("Bending moment", moment.max(axis=1), u.TORQUE, state.moving)
        check_strength(self, state, assessment, bending, keyways)
        check_stiffness(self, state, assessment, bending)
        for key in keyways:
            if self.bore:
                assessment.at_most(
                    f"keyway against wall ({key.owner})",
                    key.section.shaft_depth,
                    (key.diameter - self.bore) / 4,
                    u.LENGTH,
                    "The keyway cuts through more than half of the wall. "
                    "Thicken the wall, or clamp the hub and set key = false.",
                )
            owner = state.machine.states[key.owner]
            key.assess(owner.part.key_torque(owner, key.hub.location), assessment)
