"""An overshot water wheel behind a sluice gate."""

from collections.abc import Callable
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.calc import CalcSpec, Element, Inputs, Needs
from twin.core.hubs import carried
from twin.core.loads import Hub, ShaftLoad
from twin.core.location import HubConnection, Location
from twin.core.part import State
from twin.core.roles import Source
from twin.core.solids import solids_beside
from twin.core.state import divide
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods.trace import formula, record_value
from twin.parts.fixtures import LOAD_TORQUE, Parts, at, part, supported_shaft
from twin.schema import Distance, Efficiency, Length, Mass, Measure, Speed, field
from twin.units import Array, g

WATER = 1000.0
_Flow = Annotated[float, Measure(u.FLOW, 0)]


@formula("Flow that the buckets hold", "Q_max", u.FLOW)
def bucket_flow(
    fill: s.Number, b: s.Distance, a: s.Distance, D: s.Distance, n: s.Speed
) -> s.Result:
    return fill * b * a * n * (D - a) / 2


@formula("Power of the water", "P_max", u.POWER)
def water_power(eta: s.Number, rho: s.Density, Q: s.Flow, H: s.Distance) -> s.Result:
    return eta * rho * g * Q * H


_NEEDS: Needs = {
    (): ("available_power", "diameter against head", "spilling speed"),
}


def _on_an_axle(element: Element, inputs: Inputs) -> Parts:
    return supported_shaft(0.08, 20.0) | {
        element.name: element.build({"mass": 0.0}, on=at(10.0)),
        "load": part("load", on=at(19.0), torque=inputs["load_torque"]),
    }


class WaterWheel(Source):
    """The gate admits what holds the set speed, so a flood passes by.

    When water is short the wheel slows until its torque meets the load's, and below `min_speed`
    the gate is shut.
    """

    on: HubConnection = field("its place on the axle")
    diameter: Distance = field("outside diameter")
    width: Distance = field("inside width of the buckets")
    head: Distance = field("fall from headwater to tailwater")
    flow: _Flow = field("flow of the stream", varies=True)
    mass: Mass = field("mass of the dry wheel")
    reserved_flow: _Flow = field("flow that must stay in the stream", 0)
    speed: Speed | None = field("speed that the gate holds; left out, 21/√D rpm", None)
    min_speed: Speed | None = field("least useful speed; left out, half of speed", None)
    bucket_depth: Length = field("radial depth of the buckets", "250 mm", assumed=True)
    fill: Efficiency = field("how full the buckets can run", 0.5, assumed=True)
    efficiency: Efficiency = field("shaft power over water power", 0.75, assumed=True)
    head_share: Efficiency = field("diameter over the most head it can use", 0.9, assumed=True)
    reversed: bool = field("turns from direction 90 towards 0", False)

    solids = solids_beside(__name__)
    calc = CalcSpec(LOAD_TORQUE, _on_an_axle, _NEEDS)

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        if self.bucket_depth >= self.diameter / 2:
            raise InputError("must be less than the wheel's radius", ("bucket_depth",))
        if self.least_speed > self.set_speed:
            raise InputError("cannot exceed speed", ("min_speed",))
        return self

    @property
    def set_speed(self) -> float:
        return self.speed or 21 * u.rpm / float(np.sqrt(self.diameter))

    @property
    def least_speed(self) -> float:
        return self.min_speed or self.set_speed / 2

    @property
    def useful_head(self) -> float:
        """What the water falls before it reaches the buckets is lost."""
        return min(self.head, self.diameter / self.head_share)

    @property
    def forward(self) -> float:
        return -1.0 if self.reversed else 1.0

    def outlet(self) -> Location | None:
        return self.on

    def _capacity(self, speed: u.Real) -> Array:
        return np.asarray(
            bucket_flow(self.fill, self.width, self.bucket_depth, self.diameter, speed)
        )

    def _available(self, state: State, speed: u.Real) -> Array:
        flow = np.clip(state["flow"] - self.reserved_flow, 0, self._capacity(speed))
        return np.asarray(water_power(self.efficiency, WATER, flow, self.useful_head))

    def operating_speed(self, state: State, demand: Callable[[Array], Array]) -> Array:
        sense = self.forward

        def holds(speed: Array) -> u.Flags:
            power = self._available(state, speed)
            return (power > 0) & (power >= demand(sense * speed) * sense * speed)

        slow = np.full(state.machine.size, self.least_speed)
        fast = np.full(state.machine.size, self.set_speed)
        full, turns = holds(fast), holds(slow)
        for _ in range(40 if (turns & ~full).any() else 0):
            middle = (slow + fast) / 2
            held = holds(middle)
            slow, fast = np.where(held, middle, slow), np.where(held, fast, middle)
        return sense * np.where(full, self.set_speed, np.where(turns, slow, 0.0))

    def stalled(self, state: State) -> u.Flags:
        return ~state.moving

    def hubs(self, state: State) -> list[Hub]:
        return carried(self.on, state, self.mass, self.width, keyed=True)

    def shaft_loads(self, state: State) -> list[ShaftLoad]:
        # The water makes the torque, and fills a half ring whose centroid is 2r/π off the axis.
        arm = (self.diameter - self.bucket_depth) / np.pi
        return [ShaftLoad(self.on, -1j * np.abs(state.effort) / arm, span=self.width)]

    def assess(self, state: State, assessment: Assessment) -> None:
        speed = np.abs(state.speed)
        assessment.value_or_default("speed", self.speed, self.set_speed, u.SPEED)
        assessment.value_or_default("min_speed", self.min_speed, self.least_speed, u.SPEED)
        capacity = self._capacity(self.set_speed)
        assessment.add_result(
            "power", record_value("Power demanded", "P", state.power, u.POWER), u.POWER
        )
        assessment.add_result("speed", speed, u.SPEED)
        assessment.add_result("torque", np.abs(state.effort), u.TORQUE)
        assessment.add_result("available_power", self._available(state, self.set_speed), u.POWER)
        used = state.power / (self.efficiency * WATER * g * self.useful_head)
        assessment.warn(
            f"It is small for its head, and uses only {u.show(self.useful_head, u.DISTANCE)}.",
            self.head > 1.05 * self.useful_head,
        )
        assessment.add_result("flow_used", used, u.FLOW)
        assessment.at_least(
            "stall",
            speed,
            self.least_speed,
            u.SPEED,
            "The wheel stalls: too little water, or buckets too small for the load.",
        )
        assessment.check_fit(
            "diameter against head",
            self.diameter,
            self.head,
            u.DISTANCE,
            "The water must come in over the top: make the wheel smaller.",
        )
        assessment.at_most(
            "spilling speed",
            self.set_speed,
            31 * u.rpm / np.sqrt(self.diameter),
            u.SPEED,
            "The buckets throw their water out: run slower.",
        )
        assessment.warn("Low water slows the wheel.", state.moving & (speed < self.set_speed))
        assessment.warn(
            "It uses under a fifth of its design flow, where the efficiency is not known.",
            (state.power > 0) & (divide(used, capacity) < 0.2),
        )
