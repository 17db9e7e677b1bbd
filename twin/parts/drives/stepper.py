"""A stepper motor with its gearhead."""

from collections.abc import Callable
from typing import Annotated

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.part import State
from twin.core.solids import solids_beside
from twin.parts.drives.prime_mover import STALLS, PrimeMover
from twin.parts.fixtures import source_calc
from twin.parts.sizes import standard_torques
from twin.schema import Factor, Speed, Torque, any_sign, field
from twin.units import Array


class Stepper(PrimeMover):
    """Rated at the gearhead's output. It follows the speed that a driven part states."""

    torque: Torque = field("torque up to the rated speed, and falling above it")
    rated_speed: Speed = field("highest speed at that torque")
    speed: Annotated[float, any_sign(u.SPEED)] | None = field(
        "where no driven part states one; left out, the rated speed", None, varies=True
    )
    safety_factor: Factor = field("torque in hand against lost steps", 1.3, assumed=True)

    solids = solids_beside(__name__)
    sizes = standard_torques("torque")
    calc = source_calc({(): ("speed",)})

    def operating_speed(self, state: State, demand: Callable[[Array], Array]) -> Array:
        own = np.nan_to_num(state["speed"], nan=self.rated_speed)
        return np.where(np.isnan(state.wanted_out), own, state.wanted_out)

    @property
    def rating(self) -> tuple[float, float]:
        return self.torque, self.rated_speed

    def assess(self, state: State, assessment: Assessment) -> None:
        torque, available = self.report_torque(state, assessment)
        assessment.at_most("stall", torque, available, u.TORQUE, STALLS)
        assessment.at_most(
            "torque margin",
            self.safety_factor * torque,
            available,
            u.TORQUE,
            "It may lose steps: fit a stronger motor, or run slower.",
        )
        assessment.at_most(
            "speed", np.abs(state.speed), 3 * self.rated_speed, u.SPEED, "Move slower."
        )
