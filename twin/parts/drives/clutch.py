"""A coupling that can let go."""

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.part import State
from twin.parts.drives.coupling import Coupling
from twin.schema import field
from twin.units import Array


class Clutch(Coupling):
    """While it is open, what it drives stands still, or runs at the speed that a load asks for."""

    engaged: bool = field("whether it drives", True, varies=True)

    def connected(self, state: State) -> u.Flags:
        return np.asarray(state["engaged"] != 0)

    def input_effort(self, state: State) -> Array:
        return super().input_effort(state) * self.connected(state)

    def assess(self, state: State, assessment: Assessment) -> None:
        super().assess(state, assessment)
        assessment.at_most(
            "torque left while open",
            np.abs(state.effort_out),
            1e-3,
            u.TORQUE,
            "Nothing drives or holds the load beyond it: engage it, or add a brake.",
            ~self.connected(state),
        )
