"""A person at a lever or a crank."""

from collections.abc import Callable

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.loads import ShaftLoad
from twin.core.location import HubConnection, Location
from twin.core.part import State
from twin.core.roles import Source
from twin.core.solids import solids_beside
from twin.schema import Direction, Force, Length, Speed, field
from twin.units import Array


class HandLever(Source):
    """A lever or a crank that a person turns by hand.

    It follows the speed that a driven part asks for.
    """

    on: HubConnection = field("location of the lever on its shaft")
    radius: Length = field("distance from the axis to the hand")
    speed: Speed | None = field("speed when no driven part asks for one", None, varies=True)
    force_limit: Force = field("maximum force that a hand can sustain", "200 N", assumed=True)
    direction: Direction = field("direction of the hand force", "270 deg", assumed=True)

    solids = solids_beside(__name__)

    def outlet(self) -> Location | None:
        return self.on

    def operating_speed(self, state: State, demand: Callable[[Array], Array]) -> Array:
        return np.where(np.isnan(state.wanted_out), np.nan_to_num(state["speed"]), state.wanted_out)

    def shaft_loads(self, state: State) -> list[ShaftLoad]:
        return [
            ShaftLoad(self.on, np.abs(state.effort) / self.radius * np.exp(1j * self.direction))
        ]

    def assess(self, state: State, assessment: Assessment) -> None:
        force = np.abs(state.effort) / self.radius
        assessment.add_result("speed", np.abs(state.speed), u.SPEED)
        assessment.add_result("force", force, u.FORCE)
        assessment.at_most("hand force", force, self.force_limit, u.FORCE, "Use a longer lever.")
