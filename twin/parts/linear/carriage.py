"""A table or crosshead, moved by a screw or a rack and held straight by a guide."""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.kinematics import check_speed
from twin.core.loads import ShaftLoad
from twin.core.location import Location
from twin.core.part import Part, State
from twin.core.solids import solids_beside
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods.trace import formula
from twin.schema import (
    Acceleration,
    Choice,
    Direction,
    Length,
    Mass,
    Measure,
    Offset,
    Share,
    any_sign,
    field,
)
from twin.units import Array, Real, g


@formula("Force on the screw, as a lever", "F_s", u.FORCE)
def lever_force(F: s.Force, reach: s.Length, a: s.Length) -> s.Result:
    return F * (reach + a) / a


@dataclass(frozen=True)
class GuideLoad:
    """On the guide as a whole. A positive pitch presses on its forward end."""

    pressing: Array
    pitch: Array
    roll: Array
    yaw: Array
    along: Array


class Carriage(Part):
    """Offsets: along the travel and across it from the guide's middle, and above the drive's line.

    "above" points away from the guide. With load_path = "guide" the drive takes the force and the
    guide the moment. "lever" pivots the carriage on the guide, which a rolling guide cannot do.
    """

    on: Location = field("the id of the screw or rack that moves it")
    mass: Mass = field("with what it carries", varies=True)
    centre: tuple[Offset, Offset, Offset] = field("[along, across, above] of its mass", [0, 0, 0])
    orientation: Choice[Literal["horizontal", "vertical"]] | None = field(
        "left out, that of its screw", None
    )
    reach: Offset = field("how far above the drive's line the working force acts", 0)
    guide_offset: Length | None = field("how far below that line the guide lies", None)
    direction: Direction = field("of above, as seen from the screw", "90 deg")
    load_path: Choice[Literal["guide", "lever"]] = field("what takes the moment", "guide")
    acceleration: Acceleration = field("forwards", 0, varies=True)
    speed: Annotated[float, any_sign(u.VELOCITY)] | None = field(
        "forwards; left out, the drive's", None, varies=True
    )
    friction: Share = field("of the guide, on the weight that it bears", 0.003, assumed=True)
    drag: Annotated[float, Measure(u.FORCE, 0)] = field("of its seals", 0)
    stroke: Length | None = field("travel, for the solids", None)

    input_motion = "linear"
    output_motion = "linear"
    solids = solids_beside(__name__)

    @model_validator(mode="after")
    def _has_a_pivot(self) -> Self:
        if self.load_path == "lever" and self.guide_offset is None:
            raise InputError("missing. A lever needs it.", ("guide_offset",))
        return self

    def is_vertical(self, state: State) -> bool:
        shaft = state.other(state.other(self.on.part).parent or self.on.part).part
        return (
            self.orientation == "vertical"
            if self.orientation
            else getattr(shaft, "vertical", False)
        )

    def wanted_speed(self, state: State) -> Real:
        return state["speed"]

    def _own(self, state: State) -> tuple[Array, Array]:
        """What its mass asks for along the travel, and what it presses on the guide with."""
        vertical = self.is_vertical(state)
        return state["mass"] * (state["acceleration"] + g * vertical), state["mass"] * g * (
            not vertical
        )

    def input_effort(self, state: State) -> Array:
        along, pressing = self._own(state)
        work = state.effort_out
        if self.load_path == "lever":
            work = lever_force(work, self.reach, self.guide_offset or 0.0)
        return np.asarray(
            work + along + (self.friction * pressing + self.drag) * np.sign(state.speed)
        )

    def kinetic_energy(self, state: State) -> Real:
        return np.asarray(state["mass"] * state.speed**2 / 2)

    def shaft_loads(self, state: State) -> list[ShaftLoad]:
        nut = state.other(self.on.part).part.inlet()
        if self.load_path != "lever" or nut is None:
            return []
        return [ShaftLoad(nut, couple=state.effort_out * self.reach * np.exp(1j * self.direction))]

    def guide_load(self, state: State) -> GuideLoad:
        (along, pressing), (x, y, z) = self._own(state), self.centre
        lever = self.load_path == "lever"
        return GuideLoad(
            pressing,
            pitch=pressing * x - along * z - state.effort_out * self.reach * (not lever),
            roll=pressing * y,
            yaw=along * y,
            along=lever * state.effort_out * self.reach / (self.guide_offset or 1.0),
        )

    def assess(self, state: State, assessment: Assessment) -> None:
        assessment.add_result("force", np.abs(self.input_effort(state)), u.FORCE)
        assessment.add_result("travel_speed", np.abs(state.speed), u.FEED_RATE)
        assessment.add_result("pitch_moment", np.abs(self.guide_load(state).pitch), u.TORQUE)
        check_speed(assessment, state.speed, state["speed"], u.VELOCITY)
        guides = [name for name in state.children if state.other(name).part.type == "linear_guide"]
        if len(guides) > 1:
            raise InputError("it has two guides. Describe both rails in one, with rails = 2.")
        if not guides:
            assessment.skip("its guide", "a linear_guide")
