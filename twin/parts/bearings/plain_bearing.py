"""A greased or dry bush."""

from typing import Annotated

import numpy as np

from twin import units as u
from twin.catalog.friction_materials import BUSHINGS, NamedBushing
from twin.catalog.tables import lengths
from twin.core.assessment import Assessment
from twin.core.calc import CalcSpec, LoadInput, Needs
from twin.core.failure import FailureMode
from twin.core.part import State
from twin.core.roles import ShaftSupport
from twin.core.service import ServiceDefaults
from twin.core.sizes import StandardValues, TrialMachine
from twin.core.solids import solids_beside
from twin.methods import formula_types as s
from twin.methods.trace import formula, record_value
from twin.parts.bearings.fixture import PLACEMENT, under_load
from twin.parts.fixtures import (
    SPEED,
)
from twin.reliability.distribution import LifeDistribution
from twin.schema import Factor, Length, Measure, field

_SHIGLEY = "Shigley, chapter 12"


@formula("Mean pressure", "p", u.STRESS)
def mean_pressure(F: s.Force, d: s.Length, l: s.Length) -> s.Result:
    return F / (d * l)


@formula("Rubbing speed", "v", u.VELOCITY)
def rubbing_speed(n: s.Speed, d: s.Length) -> s.Result:
    return n * d / 2


@formula("Time to the wear limit", "t", u.TIME, _SHIGLEY)
def wear_life(w: s.Length, f: s.Number, K: s.WearFactor, p: s.Stress, v: s.Velocity) -> s.Result:
    return w / (f * K * 4 / np.pi * p * v)


@formula("Length that sheds the heat", "l_min", u.LENGTH, _SHIGLEY)
def thermal_length(mu: s.Number, F: s.Force, n: s.Speed, h: s.Number, rise: s.Number) -> s.Result:
    return mu * F * n / (np.pi * h * rise)


_NEEDS: Needs = {
    ("speed",): ("speed",),
    ("radial",): ("radial_load",),
    ("diameter",): ("length", "wear_limit"),
    ("diameter", "radial"): ("pressure",),
    ("diameter", "speed"): ("rubbing_speed", "rubbing speed"),
    ("radial", "speed"): ("thermal_length",),
}
_CALC = CalcSpec(
    {
        "diameter": LoadInput(u.LENGTH, "bore", 0.05),
        "radial": LoadInput(u.FORCE, "radial load", 100.0),
        **SPEED,
    },
    lambda element, inputs: under_load(element, inputs, inputs["diameter"]),
    _NEEDS,
    placement=PLACEMENT,
)


class _Lengths(StandardValues):
    def __init__(self) -> None:
        super().__init__("length", lambda: lengths("shaft_mm"), initial="40 mm")

    def fits(self, name: str, machine: TrialMachine) -> bool:
        """A bush under half its bore long holds no oil, and cannot be pressed in square."""
        on, size = machine.part(name).on, machine.size(name)
        bore = machine.part(on.part).stated_diameter_at(on.x) or 0.0
        return not size or bool(size["length"] >= 0.5 * bore)


class PlainBearing(ShaftSupport):
    """Boundary lubricated: an oil film that lifts the journal is not modelled."""

    material: NamedBushing = field("material of the bush", "cast bronze", assumed=True)
    length: Length | None = field("left out, 1.5 bores", None)
    wear_limit: Annotated[float, Measure(u.LENGTH, u.um)] | None = field(
        "radial wear at replacement; left out, 1 % of the bore", None
    )
    wear_factor: Factor = field(
        "wear against clean running; 10 to 100 in grit", 1, varies=True, assumed=True
    )
    friction: Factor = field("coefficient of friction, for its heat", 0.08, assumed=True)
    temperature_rise: Annotated[float, Measure(u.WARMING, 1, 500)] | None = field(
        "allowed over the air; left out, 120 K or what its material stands", None
    )
    weibull_shape: Factor = field("scatter of lives", 3.0, assumed=True)

    consumable = True
    allowed_parents = ("shaft", "sheave")
    service = ServiceDefaults("grease", 50 * u.hour, {"wear_factor": 10})
    catalogues = (BUSHINGS,)
    solids = solids_beside(__name__)
    sizes = _Lengths()
    calc = _CALC

    def dimensions(self, state: State) -> tuple[float, float, float]:
        bore = state.machine.bore_at(self.on)
        return bore, 1.15 * bore + 3 * u.mm, self.length or 1.5 * bore

    def assess(self, state: State, assessment: Assessment) -> None:
        assert state.reaction is not None
        bore, _, length = self.dimensions(state)
        assessment.value_or_default("length", self.length, length, u.LENGTH)
        load = record_value("Radial load", "F", state.reaction.radial, u.FORCE)
        pressure, speed = (
            mean_pressure(load, bore, length),
            rubbing_speed(np.abs(state.speed), bore),
        )
        limit = assessment.value_or_default("wear_limit", self.wear_limit, bore / 100, u.LENGTH)
        assessment.add_result("radial_load", load, u.FORCE)
        assessment.add_result("speed", np.abs(state.speed), u.SPEED)
        assessment.add_result("pressure", pressure, u.STRESS)
        assessment.add_result("rubbing_speed", speed, u.VELOCITY)
        assessment.add_result("pv", pressure * speed, u.PV)
        assessment.set_main_load("Radial load", load, u.FORCE, state.moving)
        longer = "Use a longer bush, or a stronger material."
        assessment.at_most(
            "pressure", 4 / np.pi * pressure, self.material.pressure_limit, u.STRESS, longer
        )
        assessment.at_most(
            "rubbing speed", speed, self.material.speed_limit, u.VELOCITY, "Use a rolling bearing."
        )
        assessment.at_most("pv", pressure * speed, self.material.pv_limit, u.PV, longer)
        # Still air takes 15.3 W/m²K from a housing of twice the bore. Short bursts stay cooler.
        stands = (self.material.temperature_limit or np.inf) - (u.CELSIUS + 30)
        rise = assessment.value_or_default(
            "temperature_rise", self.temperature_rise, min(max(stands, 1), 120), u.WARMING
        )
        hot = thermal_length(self.friction, load, np.abs(state.speed), 2 * 15.33, rise)
        assessment.add_result("thermal_length", hot, u.LENGTH)
        assessment.warn("It would overheat if it ran at this load without a pause.", hot > length)
        assessment.warn(
            "The wear of its thrust face is not worked out.", state.reaction.axial > 1e-6
        )
        mode = FailureMode(
            "bush wear",
            method="depth in proportion to peak pressure and distance rubbed; taken as a 90 % life",
            source=f"Archard, as in {_SHIGLEY}",
            validity="up to the material's pv",
            distribution=LifeDistribution(self.weibull_shape),
            remedy="A longer bush or better lubrication slows the wear.",
        )
        life = wear_life(
            limit,
            state["wear_factor"],
            self.material.wear_rate,
            np.maximum(pressure, 1e-9),
            np.maximum(speed, 1e-12),
        )
        assessment.add_damage_rate(
            mode, (state.moving & (load > 1e-6)) / life, pressure * speed > self.material.pv_limit
        )
