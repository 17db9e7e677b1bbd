"""A roll that takes the husk off paddy."""

from typing import Annotated

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.failure import FailureMode
from twin.core.hubs import carried
from twin.core.loads import Hub
from twin.core.location import HubConnection
from twin.core.part import Part, State
from twin.core.solids import solids_beside
from twin.methods import formula_types as s
from twin.methods.trace import formula
from twin.parts.fixtures import calc_on_shaft
from twin.reliability.distribution import LifeDistribution
from twin.schema import Factor, Length, Mass, Measure, Position, Power, Share, Speed, field
from twin.units import Array


@formula("Torque", "T", u.TORQUE)
def hulling_torque(P: s.Power, n_rated: s.Speed, idle: s.Number, feed: s.Number) -> s.Result:
    return P / n_rated * (idle + (1 - idle) * feed)


class RiceHuller(Part):
    """Each turn takes in the same paddy, so torque is steady and output follows speed."""

    on: HubConnection = field("the middle of the roll")
    power: Power = field("power taken at full feed and rated speed")
    rated_speed: Speed = field("speed of the roll at its capacity")
    capacity: Annotated[float, Measure(u.THROUGHPUT)] = field("paddy at full feed and rated speed")
    feed: Annotated[float, Measure(u.SHARE, 0, 3)] = field("share of full feed", 1, varies=True)
    idle_share: Share = field("torque when empty, over that at full feed", 0.2, assumed=True)
    span: Position = field("length of the roll", 0)
    mass: Mass = field("mass of the roll and the paddy on it", 0)
    diameter: Length | None = field("diameter of the roll, for its solid", None)
    roll_life: Annotated[float, Measure(u.MASS)] | None = field(
        "paddy that 90 % of roll facings get through", None
    )
    weibull_shape: Factor = field("scatter of that life", 4.0)

    consumable = True
    solids = solids_beside(__name__)
    calc = calc_on_shaft(without_speed=("torque", "feed"))

    def input_effort(self, state: State) -> Array:
        torque = hulling_torque(self.power, self.rated_speed, self.idle_share, state["feed"])
        return np.asarray(torque * np.sign(state.speed))

    def hubs(self, state: State) -> list[Hub]:
        return carried(self.on, state, self.mass, self.span, keyed=False)

    def _throughput(self, state: State) -> Array:
        return np.asarray(self.capacity * state["feed"] * np.abs(state.speed) / self.rated_speed)

    def output(self, state: State) -> dict[str, Array]:
        return {"t": self._throughput(state) / 1000}

    def assess(self, state: State, assessment: Assessment) -> None:
        speed = np.abs(state.speed)
        assessment.add_result("power", state.power, u.POWER)
        assessment.add_result("speed", speed, u.SPEED)
        assessment.add_result("torque", np.abs(self.input_effort(state)), u.TORQUE)
        assessment.add_result("throughput", self._throughput(state), u.THROUGHPUT)
        if self.on.at is not None and self.on.key is None:
            assessment.assumed["on.key"] = "false"
        assessment.at_most("feed", state["feed"], 1.0, u.SHARE, "It chokes: feed it less.")
        assessment.at_most(
            "speed", speed, 1.1 * self.rated_speed, u.SPEED, "It breaks the grain: gear it down."
        )
        if self.roll_life is None:
            assessment.skip("roll wear", "roll_life")
            return
        assessment.record_defaults(self, "weibull_shape")
        mode = FailureMode(
            "roll wear",
            method="in proportion to the paddy milled",
            source="the model's roll_life",
            validity="up to full feed",
            distribution=LifeDistribution(self.weibull_shape),
            remedy="Roll wear follows the tonnage, so keep a spare roll or fit a harder facing.",
        )
        assessment.add_damage_rate(
            mode, self._throughput(state) / self.roll_life, outside=state["feed"] > 1
        )
