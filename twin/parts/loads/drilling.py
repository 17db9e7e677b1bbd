"""A twist drill at work."""

from typing import Annotated

import numpy as np

from twin import units as u
from twin.catalog.materials import WORK_MATERIALS, NamedWorkMaterial
from twin.core.assessment import Assessment
from twin.core.failure import FailureMode
from twin.core.hubs import stated_mass_hub
from twin.core.loads import Hub, SecondaryDemand, ShaftLoad
from twin.core.location import HubConnection
from twin.core.part import Part, State
from twin.core.rotating_beam import RotatingBeam
from twin.core.solids import solids_beside
from twin.core.state import divide
from twin.methods import formula_types as s
from twin.methods.trace import formula
from twin.parts.fixtures import calc_on_shaft
from twin.reliability.distribution import LifeDistribution
from twin.schema import (
    Direction,
    Duration,
    Factor,
    Length,
    Mass,
    Measure,
    Names,
    Share,
    Stress,
    Text,
    field,
)
from twin.units import Array, mm

_ISCAR = "Iscar's catalogue"


@formula("Specific cutting force", "k_c", u.STRESS, "Kienzle")
def cutting_force(k_c1: s.Stress, m_c: s.Number, f: s.Length, kappa: s.Angle) -> s.Result:
    """Return the cutting force per unit chip area, at the feed `f` per revolution."""
    return k_c1 * (f / 2 * np.sin(kappa) / mm) ** -m_c


@formula("Torque", "T", u.TORQUE, _ISCAR)
def drilling_torque(k_c: s.Stress, f: s.Length, D: s.Length) -> s.Result:
    """Return the torque on a two-lipped drill of diameter `D`."""
    return k_c * f * D**2 / 8


@formula("Thrust", "F", u.FORCE, _ISCAR)
def drilling_thrust(
    c: s.Number, k_c: s.Stress, f: s.Length, D: s.Length, kappa: s.Angle
) -> s.Result:
    """Return the axial force on a drill, where `kappa` is half the point angle."""
    return c * k_c * f * D / 2 * np.sin(kappa)


@formula("B10 life of the drill", "L", u.TIME, "Taylor")
def tool_life(L_0: s.Time, v_0: s.CuttingSpeed, v: s.CuttingSpeed, n: s.Number) -> s.Result:
    """Return the cutting time at the speed `v`, given the life `L_0` at the speed `v_0`."""
    return L_0 * (v_0 / v) ** (1 / n)


class Drilling(Part):
    """A twist drill that cuts a workpiece, as a load on a spindle.

    The thrust pushes the spindle from the drill towards its other end. Drill wear is calculated
    only if `tool_life` is given.
    """

    on: HubConnection = field("location of the spindle's nose")
    diameter: Length = field("drill diameter", varies=True)
    feed: Annotated[float, Measure(u.FEED, 0, 0.01)] = field(
        "feed per revolution; 0 when not cutting", varies=True
    )
    material: NamedWorkMaterial = field(
        "material of the workpiece", "mild steel", varies=True, assumed=True
    )
    depth: Length = field(
        "travel at the feed rate for each hole", "25 mm", varies=True, assumed=True
    )
    specific_cutting_force: Stress | None = field(
        "specific cutting force kc. Default: from the material", None, varies=True
    )
    point_angle: Annotated[float, Measure(u.ANGLE, 60 * u.deg, 180 * u.deg)] = field(
        "included angle of the point", "118 deg", assumed=True
    )
    thrust_factor: Factor = field(
        "factor c in the thrust formula; makers give 0.5 to 0.7", 0.63, assumed=True
    )
    side_share: Share = field("side force over thrust, from uneven lips", 0.05, assumed=True)
    direction: Direction = field("direction of the side force", "0 deg")
    mass: Mass = field("mass of the chuck and drill", 0)
    fed_by: Annotated[Text, Names(("rack", "lead_screw", "ball_screw"))] | None = field(
        "id of the rack or screw that feeds the drill and takes its thrust", None
    )
    tool_life: Duration | None = field(
        "cutting time per drill at the material's maximum cutting speed", None
    )
    taylor_exponent: Annotated[float, Measure(u.NUMBER, 0.05, 1)] = field(
        "exponent n in Taylor's equation, v Tⁿ = C", 0.125
    )
    weibull_shape: Factor = field("Weibull shape of the tool life", 3.0)

    consumable = True
    catalogues = (WORK_MATERIALS,)
    solids = solids_beside(__name__)
    calc = calc_on_shaft(without_speed=("torque", "thrust"))

    @staticmethod
    def _material_property(state: State, name: str) -> Array:
        return np.array([getattr(material, name) for material in state["material"]])

    def _torque_and_thrust(self, state: State) -> tuple[Array, Array]:
        feed, kappa = state["feed"] * state.moving, self.point_angle / 2
        kc = state["specific_cutting_force"]
        if np.isnan(kc).any():
            kc1, mc = self._material_property(state, "kc1"), self._material_property(state, "mc")
            kc = np.where(np.isnan(kc), cutting_force(kc1, mc, np.maximum(feed, 1e-9), kappa), kc)
        diameter = state["diameter"]
        return (
            drilling_torque(kc, feed, diameter),
            drilling_thrust(self.thrust_factor, kc, feed, diameter, kappa),
        )

    def input_effort(self, state: State) -> Array:
        return self._torque_and_thrust(state)[0] * np.sign(state.speed)

    def secondary_demands(self, state: State) -> dict[str, SecondaryDemand]:
        return (
            {
                self.fed_by: SecondaryDemand(
                    self._torque_and_thrust(state)[1], self._feed_rate(state)
                )
            }
            if self.fed_by
            else {}
        )

    def hubs(self, state: State) -> list[Hub]:
        return stated_mass_hub(self.on, state, self.mass, 0.0, keyed=False)

    def shaft_loads(self, state: State) -> list[ShaftLoad]:
        thrust = self._torque_and_thrust(state)[1]
        spindle = state.other(self.on.part).part
        length = spindle.total_length if isinstance(spindle, RotatingBeam) else np.inf
        side = self.side_share * thrust * np.exp(1j * self.direction)
        return [ShaftLoad(self.on, side, thrust if self.on.x < length / 2 else -thrust)]

    @staticmethod
    def _feed_rate(state: State) -> Array:
        return np.asarray(state["feed"] * np.abs(state.speed) / u.rev)

    def output(self, state: State) -> dict[str, Array]:
        return {"holes": self._feed_rate(state) / state["depth"]}

    def assess(self, state: State, assessment: Assessment) -> None:
        torque, thrust = self._torque_and_thrust(state)
        speed, max_speed = (
            np.abs(state.speed) * state["diameter"] / 2,
            self._material_property(state, "speed_limit"),
        )
        cutting = torque > 0
        assessment.add_result("power", state.power, u.POWER)
        assessment.add_result("speed", np.abs(state.speed), u.SPEED)
        assessment.add_result("torque", torque, u.TORQUE)
        assessment.add_result("thrust", thrust, u.FORCE)
        assessment.add_result("cutting_speed", speed, u.CUTTING_SPEED)
        assessment.add_result(
            "hole_time", divide(state["depth"], self._feed_rate(state), np.inf), u.SECONDS
        )
        assessment.at_most(
            "cutting speed",
            speed,
            max_speed,
            u.CUTTING_SPEED,
            "An HSS drill overheats at this cutting speed. Choose a lower spindle speed.",
            cutting,
        )
        if self.tool_life is None:
            assessment.skip("drill wear", "tool_life")
            return
        assessment.record_defaults(self, "taylor_exponent", "weibull_shape")
        mode = FailureMode(
            "drill wear",
            method="Taylor's equation, v Tⁿ = C, through the stated tool life",
            source="Taylor",
            validity="0.5 to 1.2 times the material's maximum cutting speed",
            distribution=LifeDistribution(self.weibull_shape),
            remedy="A lower cutting speed lengthens the life of the drill.",
        )
        life = tool_life(self.tool_life, max_speed, np.maximum(speed, 1e-6), self.taylor_exponent)
        assessment.add_damage_rate(
            mode, cutting / life, outside=(speed > 1.2 * max_speed) | (speed < max_speed / 2)
        )
