"""A two-rope clamshell grab."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.kinematics import check_speed
from twin.core.loads import SecondaryDemand
from twin.core.part import State
from twin.core.solids import solids_beside
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods.trace import formula
from twin.parts.hoisting.hook import SuspendedLoad
from twin.schema import Choice, Distance, Mass, Measure, Names, Share, Text, Velocity, Whole, field
from twin.units import Array

Action = Literal["lower", "close", "lift_off", "hoist", "carry", "open", "return"]
Rope = Annotated[Text, Names(("wire_rope",))]


@formula("Usual mass of a grab for sand and gravel", "m_g", u.MASS, "Rudenko")
def usual_mass(V: s.Volume) -> s.Result:
    return 1500 * V + 500


class Grab(SuspendedLoad):
    """How the ropes share the weight follows from its `action`.

    lower and return: empty, on the holding rope. close: on the pile, the closing rope pulling.
    lift_off: the closing rope takes it all. hoist and carry: shared. open: the holding rope takes
    it, while the closing rope pays out.
    """

    holding_rope: Rope = field("the rope on its head")
    closing_rope: Rope = field("the rope through its tackle")
    volume: Annotated[float, Measure(u.VOLUME)] = field("capacity")
    density: Annotated[float, Measure(u.DENSITY)] = field("bulk density of the load", varies=True)
    mass: Mass | None = field("empty; left out, 1.5 t for each m³ and 0.5 t", None)
    fill: Annotated[float, Measure(u.SHARE, 0, 2)] = field("load over capacity", 1, varies=True)
    action: Choice[Action] = field("what it is doing", "lift_off", varies=True)
    hoist_speed: Velocity = field("in hoisting and closing", varies=True)
    lower_speed: Velocity | None = field(
        "in lowering and opening; left out, the same", None, varies=True
    )
    closing_share: Share = field(
        "of the weight on the closing rope, when both hold", 0.6, assumed=True
    )
    digging_share: Share = field("pull in closing, over the full weight", 0.7, assumed=True)
    opening_share: Share = field("pull in opening, over the empty weight", 0.2, assumed=True)
    closing_falls: Annotated[Whole, Field(ge=2, le=12)] = field(
        "falls of its tackle", 4, assumed=True
    )
    closing_stroke: Distance = field("travel of its lower block", "1 m", assumed=True)

    input_motion = None
    solids = solids_beside(__name__)

    @model_validator(mode="after")
    def _two_ropes(self) -> Self:
        if self.holding_rope == self.closing_rope:
            raise InputError("must be another rope than holding_rope", ("closing_rope",))
        return self

    @property
    def empty_mass(self) -> float:
        return float(usual_mass(self.volume)) if self.mass is None else self.mass

    @staticmethod
    def _doing(state: State, *actions: Action) -> u.Flags:
        return np.asarray(np.any([state["action"] == action for action in actions], axis=0))

    def jaws_move(self, state: State) -> u.Flags:
        return self._doing(state, "close", "open")

    def payload(self, state: State) -> Array:
        return np.asarray(
            self.volume * state["density"] * state["fill"] * ~self._doing(state, "lower", "return")
        )

    def hanging_mass(self, state: State) -> Array:
        mass = self.empty_mass + self.payload(state)
        return mass * np.where(self._doing(state, "close"), self.digging_share, 1)

    def secondary_demands(self, state: State) -> dict[str, SecondaryDemand]:
        weight, up = self.hanging_force(state), state["hoist_speed"]
        down = -np.where(np.isnan(state["lower_speed"]), up, state["lower_speed"])
        closing = np.select(
            [
                self._doing(state, "close", "lift_off"),
                self._doing(state, "hoist", "carry"),
                self._doing(state, "open"),
            ],
            [weight, self.closing_share * weight, self.opening_share * self.empty_mass * u.g],
        )
        both = np.select(
            [self._doing(state, "lift_off", "hoist"), self._doing(state, "lower")], [up, down]
        )
        jaws = np.select([self._doing(state, "close"), self._doing(state, "open")], [up, down])
        return {
            self.holding_rope: SecondaryDemand(weight - closing, both),
            self.closing_rope: SecondaryDemand(closing, both + jaws),
        }

    def output(self, state: State) -> dict[str, Array]:
        rope = state.other(self.closing_rope)
        rising = np.maximum(rope.speed_out, 0) * self._doing(state, "lift_off", "hoist")
        return {"t": self.payload(state) / 1000 * rising / getattr(rope.part, "travel")}  # noqa: B009

    def assess(self, state: State, assessment: Assessment) -> None:
        assessment.add_result(
            "mass", assessment.value_or_default("mass", self.mass, self.empty_mass, u.MASS), u.MASS
        )
        assessment.add_result("payload", self.payload(state), u.MASS)
        assessment.add_result("force", self.hanging_force(state), u.FORCE)
        assessment.add_result("hoist_speed", state.other(self.closing_rope).speed_out, u.VELOCITY)
        for name, tap in self.secondary_demands(state).items():
            assert tap.speed is not None
            if state.nominal is state and not np.any(tap.effort):
                other = "open" if name == self.holding_rope else "lift_off"
                assessment.warn(
                    f"The winch of {name} is idle in this action, so it goes unchecked: check "
                    f"again with {state.name}.action={other}, or run a scenario."
                )
            check_speed(assessment, state.other(name).speed_out, tap.speed, u.VELOCITY, of=name)
