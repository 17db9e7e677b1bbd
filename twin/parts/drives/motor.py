"""An electric motor, or any other source that holds its speed."""

from collections.abc import Callable
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.failure import FailureMode
from twin.core.part import State
from twin.core.solids import solids_beside
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods.trace import formula, record_value
from twin.parts.drives.prime_mover import STALL_REMEDY, PrimeMover
from twin.parts.fixtures import source_calc
from twin.parts.sizes import STANDARD_POWERS
from twin.reliability.distribution import LifeDistribution
from twin.schema import Factor, Measure, Power, Speed, Temperature, field
from twin.units import Array, hour

# Hot-spot limit in °C, and the rise at full load of a motor built one class cooler (IEC 60034-1).
_INSULATION = {"B": (130, 80), "F": (155, 90), "H": (180, 115)}


@formula("B10 life of the insulation", "L", u.TIME, "Montsinger's rule")
def insulation_life(theta_class: s.Temperature, theta: s.Temperature) -> s.Result:
    """Return the life of a winding at the hot-spot temperature `theta` (Montsinger's rule)."""
    return 20000 * hour * 2 ** ((theta_class - theta) / 10)


class Motor(PrimeMover):
    """An electric motor, or any other source that keeps its speed under load.

    It delivers its rated torque up to its rated speed, and its rated power above that. Where a
    driven part states its own speed, the motor follows it, as on an inverter.
    """

    power: Power = field("rated power")
    speed: Annotated[float, Measure(u.SPEED, -1e6 * u.rpm, 1e6 * u.rpm)] = field(
        "running speed. The sign in the model is forward, and the opposite sign in a step reverses",
        varies=True,
    )
    rated_speed: Speed | None = field("speed at rated power. Default: the nominal `speed`", None)
    stall_factor: Factor = field("ratio of breakdown torque to rated torque", 2.0, assumed=True)
    insulation: Literal["B", "F", "H"] | None = field(
        "insulation class, which enables the life of the winding to be rated", None
    )
    ambient: Temperature = field("air temperature, for insulation ageing", "40 °C", varies=True)
    weibull_shape: Factor = field("Weibull shape of the insulation life", 2.0)

    solids = solids_beside(__name__)
    sizes = STANDARD_POWERS
    calc = source_calc({(): ("speed",)})

    @model_validator(mode="after")
    def _has_a_rating(self) -> Self:
        if not self.speed and not self.rated_speed:
            raise InputError("is zero, so the rated speed is unknown. Set rated_speed.", ("speed",))
        return self

    @property
    def nameplate_speed(self) -> float:
        """The rated speed, which by default is the magnitude of the nominal speed."""
        return self.rated_speed or abs(self.speed)

    def operating_speed(self, state: State, demand: Callable[[Array], Array]) -> Array:
        return np.where(np.isnan(state.wanted_out), state["speed"], state.wanted_out)

    @property
    def forward(self) -> float:
        return -1.0 if self.speed < 0 else 1.0

    @property
    def rating(self) -> tuple[float, float]:
        return self.power / self.nameplate_speed, self.nameplate_speed

    @property
    def peak_factor(self) -> float:
        return self.stall_factor

    def diameter_at(self, x: float, state: State) -> float:
        """Return the shaft diameter. An IEC motor's works at about 7 MPa, half that of others."""
        return self.shaft_diameter or state.machine.shaft_end(state.name, self.rating[0] * 15 / 7)

    def assess(self, state: State, assessment: Assessment) -> None:
        torque, available = self.report_torque(state, assessment)
        assessment.value_or_default("rated_speed", self.rated_speed, self.nameplate_speed, u.SPEED)
        assessment.at_most(
            "overload",
            torque,
            available,
            u.TORQUE,
            "The motor is overloaded. Fit a larger motor, or reduce the load.",
        )
        assessment.at_most("stall", torque, self.stall_factor * available, u.TORQUE, STALL_REMEDY)
        assessment.at_most(
            "speed",
            np.abs(state.speed),
            2 * self.nameplate_speed,
            u.SPEED,
            "The motor runs at more than twice its rated speed. Change the ratio of the drive.",
        )
        if self.speed < 0 and any(other.part.output_motion == "linear" for other in state.driven()):
            assessment.warn(
                "The motor's nominal speed is forward, whatever its sign, so drums wind in "
                "and screws advance. To run backwards, give the load a negative speed, "
                "or reverse the motor in a step."
            )
        if self.insulation:
            assessment.record_defaults(self, "ambient", "weibull_shape")
            limit, rise = _INSULATION[self.insulation]
            heat = 0.3 + 0.7 * np.minimum(torque / available, self.stall_factor) ** 2
            winding = record_value(
                "Hot-spot temperature", "theta", state["ambient"] + rise * heat, u.TEMPERATURE
            )
            life = insulation_life(limit + u.CELSIUS, np.minimum(winding, 600))
            mode = FailureMode(
                "insulation ageing",
                method="20,000 h at the class temperature, halved for every 10 K above it; "
                "70 % of the heat varies with torque²",
                source="Montsinger's rule, with the classes of IEC 60034-1",
                validity="steady loads up to the class temperature",
                distribution=LifeDistribution(self.weibull_shape),
                remedy="A cooler winding lasts longer, so reduce the load or improve the cooling.",
            )
            assessment.add_damage_rate(
                mode, state.moving / life, outside=winding > limit + u.CELSIUS
            )
