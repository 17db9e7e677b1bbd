"""A running rope with its reeving."""

from typing import Self

import numpy as np
from pydantic import model_validator

from twin import units as u
from twin.catalog.tables import lengths
from twin.core.assessment import Assessment, LoadSpectrum
from twin.core.calc import CalcSpec, LoadInput
from twin.core.kinematics import reflect_through_ratio
from twin.core.location import Location
from twin.core.part import Part, State
from twin.core.service import ServiceDefaults
from twin.core.sizes import DesignVariables, Size, SizeSeries, TrialMachine
from twin.core.solids import solids_beside
from twin.errors import InputError
from twin.methods import reeving, ropes
from twin.methods.reeving import Station
from twin.methods.trace import record_value
from twin.parts.hoisting.catalogue import ROPES, NamedClass
from twin.parts.hoisting.fixture import LIFT, hoist
from twin.parts.hoisting.grab import Grab
from twin.parts.hoisting.rope_bend import RopeBend
from twin.parts.hoisting.rope_life import RopeSpec, Stretches
from twin.schema import Count, Distance, Efficiency, Factor, field
from twin.units import Array, Real

_CALC = CalcSpec(
    {
        **LIFT,
        "sheave_diameter": LoadInput(u.LENGTH, "sheave diameter at the rope's centre", 0.0),
        "drum_diameter": LoadInput(
            u.LENGTH, "the same of the drum", 0.0, True, "25 rope diameters"
        ),
    },
    hoist,
    needs={
        (): ("breaking_force", "simple_bends", "reverse_bends"),
        ("load",): ("tension", "safety_factor", "safety factor"),
        ("speed",): ("rope_speed", "load_speed"),
    },
)


class _Sizes(SizeSeries["WireRope"]):
    """Its sheaves and its drum are sized afresh for each diameter."""

    def __init__(self) -> None:
        self.initial = {"diameter": "6 mm"}

    def candidates(self, part: "WireRope", variables: DesignVariables) -> list[Size]:
        return [{"diameter": size, "breaking_force": None} for size in lengths("rope_mm")]

    def metric(self, part: "WireRope") -> float:
        return part.diameter**2

    def dependents(self, name: str, machine: TrialMachine) -> list[str]:
        sheaves = [n for n in machine.children(name) if isinstance(machine.part(n), RopeBend)]
        return [*sheaves, machine.part(name).from_.part]


class WireRope(RopeSpec, Part):
    """From a drum, over its guide sheaves and through its blocks. Its own weight is left out."""

    from_: Location = field("the id of its drum", key="from")
    travel: Distance = field("how far the load moves in one lift")
    falls: Count = field("parts of rope that carry the load", 1)
    ends: Count = field("ends wound on the drum: 2 for a twin system", 1)
    headroom: Distance = field("between the blocks at the top of the lift", "2 m", assumed=True)
    sheave_efficiency: Efficiency = field(
        "0.98 on rolling bearings, 0.96 on bushes", 0.98, assumed=True
    )
    efficiency: Efficiency | None = field("of the whole reeving, in place of that", None)
    mechanism_class: NamedClass = field("M1 to M8, of ISO 4301-1", "M5", assumed=True)
    safety_factor: Factor | None = field(
        "least breaking force over pull; left out, the class's", None
    )

    consumable = True
    input_motion = "linear"
    output_motion = "linear"
    allowed_parents = ("drum",)
    service = ServiceDefaults("dress", 250 * u.hour, {"lubricated": False})
    holds_load = True
    catalogues = (ROPES,)
    solids = solids_beside(__name__)
    sizes = _Sizes()
    calc = _CALC

    @model_validator(mode="after")
    def _reeves(self) -> Self:
        if self.falls % self.ends or self.falls > 40:
            raise InputError("must be a multiple of ends, and at most 40", ("falls",))
        return self

    @property
    def purchase(self) -> int:
        return self.falls // self.ends

    def inlet(self) -> Location | None:
        return self.from_

    def ratio(self, state: State) -> Real:
        return 1 / self.purchase

    def sheaves(self, state: State, role: str) -> list[RopeBend]:
        """Farthest from the drum first."""
        found = [part for part, _ in state.related(state.children, RopeBend) if part.role == role]
        return sorted(found, key=lambda sheave: -sheave.distance)

    def reeving_efficiency(self, state: State) -> float:
        each, guides = min(self.sheave_efficiency, 1 - 1e-9), len(self.sheaves(state, "guide"))
        return self.efficiency or float(ropes.reeving_efficiency(each, self.purchase, guides))

    def input_effort(self, state: State) -> Array:
        return reflect_through_ratio(state, self.ratio(state), self.reeving_efficiency(state))

    @property
    def least_safety(self) -> float:
        return self.safety_factor or self.mechanism_class.safety

    def allowed_load(self, state: State) -> float:
        """On all its falls together, in hoisting."""
        return self.strength() / self.least_safety * self.falls * self.reeving_efficiency(state)

    def pull(self, state: State) -> Array:
        """In the most loaded fall: the drum's in hoisting, and the dead end's in lowering."""
        load, efficiency = np.abs(state.effort_out), self.reeving_efficiency(state)
        dead_end = 1.0 if self.purchase == 1 else efficiency
        lowering = state.speed < 0
        return np.asarray(
            ropes.rope_pull(load, self.falls, np.where(lowering, dead_end, efficiency))
        )

    def _hoist_stretches(self, state: State, assessment: Assessment) -> Stretches:
        blocks, guides = self.sheaves(state, "block"), self.sheaves(state, "guide")
        stations = []
        if self.purchase > 1:
            least = self.mechanism_class.sheave * self.diameter
            size = min((sheave.diameter for sheave in blocks), default=least)
            if not blocks:
                assessment.assumed["block sheaves"] = u.typed(size, u.LENGTH)
            reverses, gritty = any(s.reverse_bend for s in blocks), any(s.gritty for s in blocks)
            stations = [Station(size, k, 0, reverses, 1, gritty) for k in range(1, self.purchase)]
        lead = guides[0].distance if guides else 0.0
        stations += [
            Station(s.diameter, self.purchase, lead - s.distance, s.reverse_bend, 1, s.gritty)
            for s in guides
        ]
        drum = state.other(self.from_.part).part
        stations.append(Station(getattr(drum, "diameter"), self.purchase, lead, bends=0.5))  # noqa: B009
        return reeving.stretches(stations, self.headroom, self.travel)

    def assess(self, state: State, assessment: Assessment) -> None:
        record_value("Load on the rope", "Q", np.abs(state.effort_out), u.FORCE)
        pull, strength = self.pull(state), self.strength()
        safety = np.where(pull > 1e-6, ropes.rope_safety(strength, np.maximum(pull, 1e-6)), np.inf)
        stretches = self._hoist_stretches(state, assessment)
        worst = max(stretches, key=lambda stretch: sum(b.count * (1 + b.reverse) for b in stretch))
        assessment.add_result("tension", pull, u.FORCE)
        assessment.add_result("rope_speed", np.abs(state.speed), u.VELOCITY)
        assessment.add_result("load_speed", np.abs(state.speed_out), u.VELOCITY)
        assessment.add_result("breaking_force", strength, u.FORCE)
        assessment.add_result("safety_factor", safety)
        assessment.add_result("simple_bends", sum(bend.count for bend in worst if not bend.reverse))
        assessment.add_result("reverse_bends", sum(bend.count for bend in worst if bend.reverse))
        assessment.set_main_load("Rope pull", pull, u.FORCE, state.moving)
        assessment.overload("it breaks", safety < 1)
        least = self.least_safety
        assessment.at_least(
            "safety factor", safety, least, u.NUMBER, "Use a thicker rope or more falls."
        )
        hanging = self.mass_per_length * (self.travel + self.headroom) * u.g
        if hanging > 0.05 * strength / least:
            assessment.warn("Its own weight matters at this depth: add it to the mass of the load.")

        if not _is_held(state):
            assessment.warn(
                "Nothing holds it when the drive stops: add a brake, if the motor has none."
            )

        speed, lubricated = np.abs(state.speed_out), state["lubricated"]
        for grab, held in state.related(state.machine.states, Grab):
            if state.name in (grab.holding_rope, grab.closing_rope) and not pull.any():
                # Each rope takes the whole weight at some point of every cycle.
                assessment.at_most(
                    "the whole grab",
                    grab.hanging_mass(held) * u.g,
                    self.allowed_load(state),
                    u.FORCE,
                    "Use a thicker rope or more falls.",
                )
            if grab.closing_rope == state.name:
                closing = grab.jaws_move(held)
                self._in_grab(state, assessment, grab, pull, speed * closing)
                speed = speed * ~closing  # another stretch lies on the hoist sheaves then
        self.bend(
            assessment,
            "",
            stretches,
            self.travel * self.purchase,
            pull,
            speed / self.travel,
            lubricated,
        )
        if self.method is None:
            assessment.assumed["method"] = "feyrer" if self.by_feyrer else "rudenko"

    def _in_grab(
        self, state: State, assessment: Assessment, grab: Grab, pull: Array, speed: Array
    ) -> None:
        sheaves = self.sheaves(state, "grab")
        size = min(
            (s.diameter for s in sheaves), default=self.mechanism_class.sheave * self.diameter
        )
        if not sheaves:
            assessment.assumed["grab sheaves"] = f"{u.typed(size, u.LENGTH)}, gritty"
        gritty = any(s.gritty for s in sheaves) or not sheaves
        stations = [Station(size, k, gritty=gritty) for k in range(1, grab.closing_falls)]
        stretches = reeving.stretches(stations, 1.5 * size, grab.closing_stroke)
        length = grab.closing_falls * grab.closing_stroke
        self.bend(
            assessment, " in the grab", stretches, length, pull, speed / length, state["lubricated"]
        )

    def assess_spectrum(self, spectrum: LoadSpectrum, assessment: Assessment) -> None:
        if not spectrum.peak:
            return
        factor = (spectrum.cubic_mean / spectrum.peak) ** 3
        number = ropes.mechanism_class(factor, spectrum.seconds)
        assessment.add_result("load_spectrum_factor", factor)
        assessment.add_result("moving_time", spectrum.seconds, u.TIME)
        assessment.add_result("duty_class", number)
        stated = self.mechanism_class.name
        assessment.warn(
            f"This duty amounts to {'more than M8' if number > 8 else f'M{number}'} of ISO 4301 "
            f"over the horizon, and the rope is sized for {stated}.",
            f"M{number}" > stated,
        )


def _is_held(state: State) -> bool:
    """By a brake or a ratchet on any shaft between it and its source."""
    if any(state.other(name).part.solve_order for name in state.children):
        return True
    return state.parent is not None and _is_held(state.other(state.parent))
