"""A steel worm and a bronze wheel, on shafts that cross at right angles."""

import math
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.calc import Needs
from twin.core.failure import FailureMode
from twin.core.hubs import turned_hub
from twin.core.kinematics import reflect_through_ratio
from twin.core.loads import Hub, ShaftLoad
from twin.core.part import State
from twin.core.rotating_beam import RotatingBeam
from twin.core.solids import solids_beside
from twin.core.transmission import RightAngleDrive
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods.involute import Gear
from twin.methods.trace import formula, record_value
from twin.parts.fixtures import transmission_calc
from twin.parts.gears.gear_pair import gear_hub
from twin.parts.sizes import ModuleSizes
from twin.reliability.distribution import LifeDistribution
from twin.schema import Choice, Efficiency, Factor, Length, Power, Whole, field
from twin.solids import profiles
from twin.units import Array, Real, ft, inch, lbf, minute, rpm

_AGMA = "AGMA 6034, as in Shigley, chapter 15"
_PRESSURE_ANGLE = math.radians(20)


@formula("Coefficient of friction", "f", u.NUMBER, _AGMA)
def worm_friction(V_s: s.Velocity) -> s.Result:
    """Return the coefficient of friction at the sliding speed `V_s` (AGMA 6034)."""
    return np.where(
        V_s > 10 * ft / minute,
        0.103 * np.exp(-0.11 * (V_s / (ft / minute)) ** 0.45) + 0.012,
        0.124 * np.exp(-0.074 * (V_s / (ft / minute)) ** 0.645),
    )


@formula("Efficiency with the worm driving", "eta", u.NUMBER, _AGMA)
def worm_efficiency(f: s.Number, gamma: s.Angle, phi: s.Angle) -> s.Result:
    """Return the mesh efficiency at a lead angle `gamma` and a pressure angle `phi` (AGMA 6034)."""
    return (np.cos(phi) - f * np.tan(gamma)) / (np.cos(phi) + f / np.tan(gamma))


@formula("Allowable tangential force on the wheel", "W_all", u.FORCE, _AGMA)
def allowed_force(
    C_s: s.Number, D: s.Length, b: s.Length, C_m: s.Number, C_v: s.Number
) -> s.Result:
    """Return the allowable force on a wheel of pitch diameter `D` and width `b` (AGMA 6034)."""
    return C_s * (D / inch) ** 0.8 * b / inch * C_m * C_v * lbf


@formula(
    "Heat dissipated by a case of minimum area, without a fan, at 99 °F above the air",
    "H",
    u.POWER,
    _AGMA,
)
def case_cooling(C: s.Length, n: s.Speed) -> s.Result:
    """Return the heat that a case of minimum area dissipates, for a centre distance `C`."""
    return 43.2 * (C / inch) ** 1.7 * (n / rpm / 6494 + 0.13) * 99 * ft * lbf / minute


_NEEDS: Needs = {
    (): ("centre_distance", "lead_angle"),
    ("speed",): ("sliding_speed", "efficiency", "cooling"),
}


class WormPair(RightAngleDrive):
    """A steel worm that drives a bronze wheel, on shafts that cross at right angles.

    The wheel is rated as sand-cast bronze, for a life of 25,000 h, after AGMA 6034.
    """

    module: Length = field("axial module of the worm")
    starts: Annotated[Whole, Field(ge=1, le=6)] = field("number of threads on the worm", 1)
    teeth: Annotated[Whole, Field(ge=20, le=200)] = field("number of teeth on the wheel")
    worm_diameter: Length | None = field("pitch diameter of the worm. Default: 10 modules", None)
    face_width: Length | None = field(
        "face width of the wheel. Default: two thirds of the worm's diameter", None
    )
    hand: Choice[Literal["right", "left"]] = field(
        "hand of the worm's thread", "right", assumed=True
    )
    service_factor: Factor = field("service factor for shocks", 1.25, assumed=True)
    efficiency: Efficiency = field(
        "efficiency apart from the mesh, whose own efficiency is calculated", 1.0
    )
    weibull_shape: Factor = field("Weibull shape of the wheel's life", 2.5, assumed=True)
    cooling: Power | None = field(
        "heat that the case can dissipate. Default: that of AGMA's minimum case, "
        "at 55 K above the air",
        None,
    )

    solids = solids_beside(__name__)
    sizes = ModuleSizes("face_width", "worm_diameter")
    calc = transmission_calc(_NEEDS)

    @property
    def diameters(self) -> tuple[float, float]:
        """The pitch diameters of the worm and the wheel."""
        return self.worm_diameter or 10 * self.module, self.teeth * self.module

    @property
    def width(self) -> float:
        """The face width of the wheel, as stated or by default."""
        return self.face_width or 2 / 3 * self.diameters[0]

    @property
    def lead_angle(self) -> float:
        """The lead angle of the worm, at its pitch diameter."""
        return math.atan(self.starts * self.module / self.diameters[0])

    @property
    def worm_length(self) -> float:
        """The length of the worm's thread along its axis."""
        return 2 * self.module * math.sqrt(2 * self.teeth) + math.pi * self.module

    @property
    def wheel(self) -> Gear:
        """The helical gear that stands in for the wheel."""
        return Gear(
            self.module * math.cos(self.lead_angle), self.teeth, 0, _PRESSURE_ANGLE, self.lead_angle
        )

    def _wheel_axis(self, state: State) -> tuple[Array, float]:
        """Return the wheel's axis, with 1 if it is z × direction or -1 if flipped to point up."""
        axis = np.array([-math.sin(self.direction), math.cos(self.direction), 0.0])
        shaft = state.other(self.from_.part).part
        vertical = isinstance(shaft, RotatingBeam) and shaft.vertical
        flip = -1.0 if axis[1] < -0.5 and not vertical else 1.0
        return flip * axis, flip

    def joint(self, state: State) -> tuple[Array, Array]:
        centres = sum(self.diameters) / 2
        return centres * np.array(
            [math.cos(self.direction), math.sin(self.direction), 0.0]
        ), self.axes(state, self._wheel_axis(state)[0])

    def ratio(self, state: State) -> Real:
        return (
            (-1 if self.hand == "right" else 1)
            * self._wheel_axis(state)[1]
            * self.starts
            / self.teeth
        )

    def largest_bore(self, location: object) -> float:
        return 0.55 * (self.diameters[location is not self.from_] - 2.5 * self.module)

    def _sliding(self, state: State) -> Array:
        return np.abs(state.speed) * self.diameters[0] / 2 / math.cos(self.lead_angle)

    def input_effort(self, state: State) -> Array:
        friction = worm_friction(self._sliding(state))
        forward = worm_efficiency(friction, self.lead_angle, _PRESSURE_ANGLE)
        backward = 1 / worm_efficiency(-friction, self.lead_angle, _PRESSURE_ANGLE)
        rest = self.efficiency
        return reflect_through_ratio(state, self.ratio(state), forward * rest, backward * rest)

    def shaft_loads(self, state: State) -> list[ShaftLoad]:
        (worm, wheel), aim = self.diameters, np.exp(1j * self.direction)
        axial = -2 * self._wheel_axis(state)[1] * state.effort_out / wheel
        separating = np.abs(axial) * math.tan(_PRESSURE_ANGLE) / math.cos(self.lead_angle)
        radial = (-separating - 2j * state.effort / worm) * aim
        return self.opposed(
            state, np.array([radial.real, radial.imag, axial]), complex(worm / 2 * aim)
        )

    def hubs(self, state: State) -> list[Hub]:
        bore, half = state.machine.bore_at(self.from_), self.worm_length / 2
        if self.diameters[0] - 2.5 * self.module < 1.3 * bore:
            raise InputError(
                f"leaves no wall on its {u.show(bore, u.LENGTH)} shaft. Make it larger.",
                ("worm_diameter",),
            )
        outline = profiles.ring(bore, self.diameters[0], -half, half)
        return [
            turned_hub("from", self.from_, outline, 7850.0),
            gear_hub("to", self.to, self.wheel, self.width, 8800.0, state),
        ]

    def assess(self, state: State, assessment: Assessment) -> None:
        (worm, wheel), ratio = self.diameters, self.teeth / self.starts
        sliding, centres = (
            record_value("Sliding speed", "V_s", self._sliding(state), u.VELOCITY),
            (worm + wheel) / 2,
        )
        efficiency = worm_efficiency(worm_friction(sliding), self.lead_angle, _PRESSURE_ANGLE)
        force, fpm = (
            self.service_factor * 2 * np.abs(state.effort_out) / wheel,
            np.maximum(sliding / (ft / minute), 1e-6),
        )
        material = (
            720 + 10.37 * (centres / inch) ** 3
            if centres <= 3 * inch
            else min(1190 - 477 * math.log10(wheel / inch), 1000)
        )
        if ratio <= 20:
            c_m = 0.02 * math.sqrt(max(-(ratio**2) + 40 * ratio - 76, 0)) + 0.46
        else:
            c_m = (
                0.0107 * math.sqrt(-(ratio**2) + 56 * ratio + 5145)
                if ratio <= 76
                else max(1.1483 - 0.00658 * ratio, 0.01)
            )
        c_v = np.select(
            [fpm < 700, fpm < 3000],
            [0.659 * np.exp(-0.0011 * fpm), 13.31 * fpm**-0.571],
            65.52 * fpm**-0.774,
        )
        allowed = allowed_force(
            record_value("Material factor", "C_s", material, source=_AGMA),
            wheel,
            min(self.width, 2 / 3 * worm),
            record_value("Ratio factor", "C_m", c_m, source=_AGMA),
            record_value("Speed factor", "C_v", c_v, source=_AGMA),
        )
        assessment.value_or_default("worm_diameter", self.worm_diameter, worm, u.LENGTH)
        assessment.value_or_default("face_width", self.face_width, self.width, u.LENGTH)
        self.report_power(state, assessment)
        assessment.add_result("centre_distance", centres, u.LENGTH)
        assessment.add_result("lead_angle", self.lead_angle, u.ANGLE)
        assessment.add_result("sliding_speed", sliding, u.VELOCITY)
        assessment.add_result("efficiency", efficiency, u.SHARE)
        assessment.add_result("tangential_force", force / self.service_factor, u.FORCE)
        assessment.set_main_load("Tooth force", force, u.FORCE, state.moving)
        assessment.at_most("tooth load", force, allowed, u.FORCE, "Use a larger module.")
        usual = case_cooling(centres, float(np.abs(state.nominal.speed[0])))
        cooling = assessment.value_or_default("cooling", self.cooling, usual, u.POWER)
        assessment.at_most(
            "heat",
            state.power - state.effort_out * state.speed_out,  # whichever side is driving
            cooling,
            u.POWER,
            "Use a larger pair, or improve the cooling and set cooling.",
        )
        assessment.warn(
            "The worm is self-locking at rest, but vibration can release it. "
            "Do not rely on it to hold a load.",
            math.tan(self.lead_angle) < 0.15 / math.cos(_PRESSURE_ANGLE),
        )
        mode = FailureMode(
            "wheel wear",
            method="25,000 h at any load within the rating; taken as the B10 life",
            source=_AGMA,
            validity="loads up to the rating",
            distribution=LifeDistribution(self.weibull_shape),
            remedy="A larger module keeps the tooth load within the rating.",
        )
        assessment.add_damage_rate(
            mode,
            state.moving * (force > 0) * np.maximum(force / allowed, 1) ** 3 / (25000 * u.hour),
            force > allowed,
            force <= allowed,
        )
