"""The tracked base of a crane: whether it tips, and the power it takes to travel."""

from typing import Annotated

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.part import Part, State
from twin.core.solids import Layout, solids_beside
from twin.methods import formula_types as s
from twin.methods.trace import formula, recording
from twin.parts.hoisting.boom import Boom
from twin.parts.hoisting.hook import SuspendedLoad
from twin.parts.hoisting.slewing import ground_frame
from twin.parts.hoisting.wire_rope import WireRope
from twin.schema import (
    Distance,
    Efficiency,
    Factor,
    Mass,
    Measure,
    Names,
    Offset,
    Share,
    Text,
    Velocity,
    field,
)
from twin.units import Array, Real, g

AIR = 1.225
_STEEPEST = 80 * u.deg  # of the load chart


@formula("Tipping load", "m_t", u.MASS)
def tipping_load(
    M_stand: s.Torque, m_b: s.Mass, r_b: s.Distance, R: s.Distance, a: s.Distance
) -> s.Result:
    return (M_stand / g - m_b * (r_b - a)) / (R - a)


@formula("Resistance to travel", "F", u.FORCE)
def travel_resistance(
    m: s.Mass,
    c_r: s.Number,
    slope: s.Number,
    rho: s.Density,
    c_d: s.Number,
    A: s.LargeArea,
    v_air: s.Velocity,
) -> s.Result:
    return m * g * (c_r + slope) + rho * c_d * A * v_air**2 / 2


class Crawler(Part):
    """On firm, level ground, with the boom over the side. Radii behind the axis are negative."""

    boom: Annotated[Text, Names(("boom",))] = field("the boom that it carries")
    slewing: Annotated[Text, Names(("slewing",))] | None = field(
        "its turntable, for the solids", None
    )
    base_mass: Mass = field("all that does not slew")
    house_mass: Mass = field("all that slews, without boom and counterweight")
    house_radius: Offset = field("radius of that mass", 0, assumed=True)
    counterweight: Mass = field("mass of the counterweight", 0)
    counterweight_radius: Offset = field("its radius", 0)
    gauge: Distance = field("between the tracks' middles, which are the tipping lines")
    track_length: Distance = field("of each track on the ground")
    track_width: Distance = field("of each track", "0.6 m", assumed=True)
    tipping_share: Efficiency = field("rated load over tipping load", 0.75, assumed=True)
    engine: Annotated[Text, Names(("engine", "motor"))] | None = field("what it travels on", None)
    travel_speed: Velocity | None = field("top speed", None)
    rolling_resistance: Share = field("rolling resistance over weight", 0.1, assumed=True)
    slope: Share = field("rise over run, at that speed", 0)
    frontal_area: Annotated[float, Measure(u.LARGE_AREA, 0)] = field("area facing the air", 0)
    drag_coefficient: Factor = field("drag coefficient", 1.0)
    head_wind: Annotated[float, Measure(u.VELOCITY, 0, 100)] = field("head wind", 0)
    efficiency: Efficiency = field("from the engine to the tracks", 0.85, assumed=True)

    input_motion = None
    is_enclosure = True
    solids = solids_beside(__name__)

    def _standing(self, line: float) -> float:
        """Moment of all but the boom and its load about a tipping line, against tipping forward."""
        masses = (
            (self.base_mass, 0.0),
            (self.house_mass, self.house_radius),
            (self.counterweight, self.counterweight_radius),
        )
        return g * sum(mass * (line - radius) for mass, radius in masses)

    @property
    def _line(self) -> float:
        return min(self.gauge, self.track_length) / 2

    def rated_load(self, boom: Boom, angle: Real) -> tuple[Array, Array]:
        """The tipping load, and what may hang: a share of it, within 1.25 P + 0.1 F (ISO 4305)."""
        radius = boom.head(angle).real
        reach = np.maximum(radius, self._line + 1e-3)
        tipping = tipping_load(
            self._standing(self._line), boom.mass, (boom.foot[0] + radius) / 2, reach, self._line
        )
        return tipping, np.maximum(
            np.minimum(self.tipping_share * tipping, (tipping - 0.05 * boom.mass) / 1.25), 0
        )

    def assess(self, state: State, assessment: Assessment) -> None:
        boom, raised = state.require(self.boom, Boom)
        load, held = state.require(boom.load, SuspendedLoad)
        hanging, total = (
            load.hanging_mass(held),
            self.base_mass + self.house_mass + self.counterweight + boom.mass,
        )
        tipping, rated = self.rated_load(boom, raised["angle"])
        assessment.add_result("mass", total, u.MASS)
        assessment.add_result("tipping_load", tipping, u.MASS)
        assessment.add_result("rated_load", rated, u.MASS)
        assessment.overload("it tips over", hanging > tipping)
        assessment.at_most(
            "tipping",
            hanging,
            rated,
            u.MASS,
            "Raise the boom, lighten the load or add counterweight.",
        )
        # With no load and the boom up, the lighter track keeps 15 % of the weight (ISO 4305).
        middle = (boom.foot[0] + boom.head(np.maximum(raised["angle"], _STEEPEST)).real) / 2
        centre = (boom.mass * middle - self._standing(0) / g) / total
        assessment.at_least(
            "backward stability",
            0.5 + centre / (2 * self._line),
            0.15,
            u.SHARE,
            "It could tip backwards unloaded: take off counterweight.",
        )
        with recording(None):
            self._chart(assessment, boom, raised.nominal)
        self._travel(state, assessment, total)

    def _chart(self, assessment: Assessment, boom: Boom, nominal: State) -> None:
        angles = _STEEPEST - np.radians(np.arange(0.0, 61, 5))
        tipping, stable = self.rated_load(boom, angles)
        low, high, line = np.zeros(angles.size), np.full(angles.size, 1e8), boom.line_share(nominal)
        for _ in range(30):
            trial = (low + high) / 2
            checks = boom.usage(angles, trial, line, boom.side_share, boom.wind_pressure).values()
            holds = np.all([demand <= limit for demand, limit, _ in checks], axis=0)
            low, high = np.where(holds, trial, low), np.where(holds, high, trial)
        ropes = _by_ropes(boom, nominal, angles)
        assessment.tables["load_chart"] = {
            "angle": (angles, u.ANGLE),
            "radius": (boom.head(angles).real, u.DISTANCE),
            "tipping_load": (np.maximum(tipping, 0), u.MASS),
            "by_stability": (stable, u.MASS),
            "by_boom": (low / g, u.MASS),
            "by_ropes": (ropes, u.MASS),
            "rated_load": (np.minimum.reduce([stable, low / g, ropes]), u.MASS),
        }

    def _travel(self, state: State, assessment: Assessment, mass: float) -> None:
        if self.travel_speed is None:
            assessment.skip("travel power", "travel_speed")
            return
        air = self.travel_speed + self.head_wind
        power = self.travel_speed * travel_resistance(
            mass,
            self.rolling_resistance,
            self.slope,
            AIR,
            self.drag_coefficient,
            self.frontal_area,
            air,
        )
        assessment.add_result("travel_power", power, u.POWER)
        if self.engine is None:
            assessment.skip("travel power", "engine")
            return
        installed = getattr(state.other(self.engine).part, "power")  # noqa: B009
        assessment.at_most(
            "travel power", power / self.efficiency, installed, u.POWER, "Travel slower."
        )

    def origin_frame(self, state: State, layout: Layout) -> Array:
        return ground_frame(state.other(self.boom), layout)


def _by_ropes(boom: Boom, nominal: State, angles: Array) -> Array:
    """The mass that the hoist ropes, each alone, and the boom's rope allow."""
    load = nominal.other(boom.load)
    hoists = nominal.related(
        [load.parent] if load.parent else load.part.secondary_demands(load), WireRope
    )
    most = np.full(angles.size, min(rope.allowed_load(held) for rope, held in hoists))
    for rope, held in nominal.related([boom.rope] if boom.rope else [], WireRope):
        empty, unit = (boom.pendant(angles, force)[0] for force in (0.0, 1.0))
        most = np.minimum(most, (rope.allowed_load(held) - empty) / (unit - empty))
    return np.asarray(np.maximum(most, 0) / g)
