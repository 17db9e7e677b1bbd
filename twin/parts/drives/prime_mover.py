"""What motors, engines and steppers share: a rating, a shaft end and a rotor."""

from abc import abstractmethod
from typing import Annotated

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.part import State
from twin.core.roles import Source
from twin.methods import formula_types as s
from twin.methods.trace import formula, record_value, recording
from twin.parts.drives.shaft_end import ShaftEnd
from twin.schema import Measure, field
from twin.units import Array

STALLS = "It stalls. The other figures are those of a source strong enough to turn."


@formula("Torque it can give", "T_max", u.TORQUE)
def available_torque(T_rated: s.Torque, n_rated: s.Speed, n: s.Speed) -> s.Result:
    return T_rated * n_rated / np.maximum(n_rated, n)


class PrimeMover(ShaftEnd, Source):
    inertia: Annotated[float, Measure(u.INERTIA, 0)] | None = field(
        "of its rotor and all that turns with it, at its output; a screw's own is counted", None
    )

    output_motion = "rotary"

    @property
    @abstractmethod
    def rating(self) -> tuple[float, float]:
        """Rated torque and speed."""

    @property
    def peak_factor(self) -> float:
        """The torque at which it stalls, over the rated torque."""
        return 1.0

    def diameter_at(self, x: float, state: State) -> float:
        return self.shaft_diameter or state.machine.shaft_end(state.name, self.rating[0])

    def _spin_up(self, state: State) -> Array:
        """Its angular acceleration, from the first driven part that states one."""
        found = np.zeros(state.machine.size)
        for other in state.driven():
            if "acceleration" in other.part.entries():
                own = other["acceleration"] / (self.forward * other.gain) * other.powered
                found = np.where(found == 0, own, found)
        return found

    def developed(self, state: State) -> Array:
        """The torque that it delivers, and that which speeds up its own rotor."""
        if not self.inertia:
            return state.effort
        return state.effort + self.inertia * self._spin_up(state)

    def available(self, state: State) -> Array:
        return np.asarray(available_torque(*self.rating, np.abs(state.speed)))

    def stalled(self, state: State) -> u.Flags:
        return np.abs(self.developed(state)) > self.peak_factor * self.available(state)

    def report_torque(self, state: State, assessment: Assessment) -> tuple[Array, Array]:
        """Gives the torque demanded and the torque available."""
        torque = record_value("Torque demanded", "T", np.abs(self.developed(state)), u.TORQUE)
        available = self.available(state)
        if self.inertia is None and self._spin_up(state).any():
            assessment.warn(
                "Its torque leaves out what speeds up its own rotor: state its inertia."
            )
        assessment.add_result("power", state.power, u.POWER)
        assessment.add_result("speed", np.abs(state.speed), u.SPEED)
        assessment.add_result("torque", torque, u.TORQUE)
        assessment.add_result("load", torque / available, u.SHARE)
        assessment.value_or_default(
            "shaft_diameter", self.shaft_diameter, self.diameter_at(0, state), u.LENGTH
        )
        self.check_shaft_end(state, assessment)
        assessment.set_main_load("Torque", torque, u.TORQUE, state.moving)
        with recording(None):
            assessment.overload("it stalls", self.stalled(state))
        return torque, available
