"""A grooved drum that winds one layer of rope."""

import math
from dataclasses import dataclass

import numpy as np

from twin import units as u
from twin.catalog.materials import NamedMaterial
from twin.catalog.tables import lengths
from twin.core.assessment import Assessment
from twin.core.calc import CalcSpec, LoadInput, Needs
from twin.core.hubs import hub_length
from twin.core.kinematics import reflect_through_ratio
from twin.core.loads import Hub, ShaftLoad
from twin.core.location import HubConnection
from twin.core.part import Part, State
from twin.core.sizes import DesignVariables, Size, SizeSeries
from twin.core.solids import solids_beside
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods.trace import formula, recording
from twin.parts.fixtures import (
    SHAFT,
)
from twin.parts.hoisting.fixture import LIFT, ROPE, hoist
from twin.parts.hoisting.wire_rope import WireRope
from twin.schema import Direction, Distance, Efficiency, Factor, Length, Share, field
from twin.units import Array, Real, mm

_RUDENKO = "Rudenko"
MOST_TURNS = 400


@formula("Turns for each rope end", "z", u.NUMBER, _RUDENKO)
def turns_needed(H: s.Distance, i: s.Number, D: s.Length, spare: s.Number) -> s.Result:
    return np.ceil(H * i / (np.pi * D) + spare)


@formula("Usual wall", "w", u.LENGTH, _RUDENKO)
def usual_wall(D: s.Length) -> s.Result:
    return 0.02 * D + 10 * mm


@formula("Crushing of the wall", "sigma_c", u.STRESS, _RUDENKO)
def wall_stress(S: s.Force, w: s.Length, p: s.Length) -> s.Result:
    return S / (w * p)


@formula("Bending of the barrel", "sigma_b", u.STRESS)
def barrel_stress(F: s.Force, L: s.Length, D: s.Length, w: s.Length) -> s.Result:
    return F * L / (np.pi * (D - w) ** 2 * w)


@dataclass(frozen=True)
class Barrel:
    rope: float
    ends: int
    pitch: float
    turns: int  # for each end
    wall: float
    length: float


_NEEDS: Needs = {
    (): ("wall",),
    ("speed",): ("speed",),
    ("load",): ("torque",),
    ("load", "speed"): ("power",),
    ("travel",): ("turns",),
    ("rope_diameter",): ("pitch", "D/d"),
    ("load", "rope_diameter"): ("wall_stress",),
    ("rope_diameter", "travel"): ("length", "grooved_length", "fleet_angle", "fleet angle"),
    ("load", "rope_diameter", "travel"): ("wall stress",),
}


class _Sizes(SizeSeries["Drum"]):
    """A drum sets the speed of its hoist, so one that was stated only ever grows."""

    sets_speed = True

    def __init__(self) -> None:
        self.initial = {"diameter": "100 mm", "pitch": None, "wall": None, "length": None}

    def candidates(self, part: "Drum", variables: DesignVariables) -> list[Size]:
        following = variables.only_free(dict.fromkeys(("pitch", "wall", "length")))
        larger = [size for size in lengths("wheel_mm") if size > part.diameter * 1.001]
        return [{"diameter": size, **following} for size in (part.diameter, *larger)]

    def metric(self, part: "Drum") -> float:
        return part.diameter


class Drum(Part):
    """It winds in when the source runs forward, and bears on its shaft at its two ends."""

    on: HubConnection = field("its middle")
    diameter: Length = field("at the rope's centre")
    direction: Direction = field("in which the rope leaves", "270 deg", assumed=True)
    length: Length | None = field("between the flanges; left out, what the lift needs", None)
    pitch: Length | None = field("of the grooves; left out, 1.15 rope diameters", None)
    wall: Length | None = field("under the grooves; left out, 0.02 D + 10 mm", None)
    spare_turns: Factor = field("that never unwind", 2, assumed=True)
    rope_position: Share = field("of a single rope along the drum", 0.5, varies=True, assumed=True)
    material: NamedMaterial = field("material", "S355", assumed=True)
    safety_factor: Factor = field("tensile strength over wall stress", 4, assumed=True)
    efficiency: Efficiency = field("allowing for the rope's stiffness", 1.0, assumed=True)
    lead_distance: Distance | None = field(
        "to the first sheave; left out, that guide's distance", None
    )
    least_ratio: Factor | None = field("least D/d; left out, that of the rope's class", None)

    output_motion = "linear"
    allowed_parents = ("shaft",)
    solids = solids_beside(__name__)
    sizes = _Sizes()
    calc = CalcSpec(
        {**LIFT, **ROPE, "travel": LoadInput(u.DISTANCE, "length of rope to wind", 1.0), **SHAFT},
        hoist,
        _NEEDS,
    )

    def rope(self, state: State) -> tuple[WireRope, State]:
        found = state.related(state.children, WireRope)
        if len(found) != 1:
            raise InputError(f'needs exactly one wire_rope with from = "{state.name}"')
        return found[0]

    def barrel(self, state: State) -> Barrel:
        rope, _ = self.rope(state)
        pitch = self.pitch or math.ceil(1.15 * rope.diameter / (mm / 2) - 1e-6) * mm / 2
        turns = int(turns_needed(rope.travel, rope.purchase, self.diameter, self.spare_turns))
        wall = self.wall or float(usual_wall(self.diameter))
        if pitch < 1.02 * rope.diameter:
            raise InputError("must be more than the rope's diameter", ("pitch",))
        if turns > MOST_TURNS:
            raise InputError(
                f"the lift needs over {MOST_TURNS} turns. Make it larger.", ("diameter",)
            )
        if self.diameter - rope.diameter - 2 * wall < state.machine.bore_at(self.on) + 10 * mm:
            raise InputError(
                "leaves no room for its wall and its shaft. Make it larger.", ("diameter",)
            )
        length = self.length or rope.ends * (turns + 3) * pitch
        return Barrel(rope.diameter, rope.ends, pitch, turns, wall, length)

    def ratio(self, state: State) -> Real:
        return state.rotation_sign * self.diameter / 2

    def input_effort(self, state: State) -> Array:
        return reflect_through_ratio(state, self.ratio(state), self.efficiency)

    def hubs(self, state: State) -> list[Hub]:
        barrel = self.barrel(state)
        volume = math.pi * self.diameter * (barrel.length + 0.65 * self.diameter) * barrel.wall
        keyed = self.on.key is None or self.on.key.fitted
        length = self.on.hub_length or max(hub_length(self.on, state), barrel.length)
        return [Hub("on", self.on, length, volume * self.material.density, keyed, barrel.length)]

    def shaft_loads(self, state: State) -> list[ShaftLoad]:
        barrel, force = self.barrel(state), state.effort_out * np.exp(1j * self.direction)
        share = state["rope_position"] if barrel.ends == 1 else 0.5
        half = barrel.length / 2
        return [
            ShaftLoad(self.on, force * (1 - share), shift=-half),
            ShaftLoad(self.on, force * share, shift=half),
        ]

    def assess(self, state: State, assessment: Assessment) -> None:
        (rope, held), barrel = self.rope(state), self.barrel(state)
        with recording(None):
            pull = rope.pull(held)
        grooved = barrel.turns * barrel.pitch
        crushing = wall_stress(pull, barrel.wall, barrel.pitch)
        bending = barrel_stress(pull * barrel.ends, barrel.length, self.diameter, barrel.wall)
        for key in ("length", "pitch", "wall"):
            assessment.value_or_default(key, getattr(self, key), getattr(barrel, key), u.LENGTH)
        assessment.add_result("speed", np.abs(state.speed), u.SPEED)
        assessment.add_result("power", state.power, u.POWER)
        assessment.add_result("torque", np.abs(state.effort), u.TORQUE)
        assessment.add_result("turns", barrel.turns)
        assessment.add_result("grooved_length", grooved, u.LENGTH)
        assessment.add_result("wall", barrel.wall, u.LENGTH)
        assessment.add_result("wall_stress", crushing, u.STRESS)
        assessment.at_least(
            "D/d",
            self.diameter / rope.diameter,
            self.least_ratio or rope.mechanism_class.drum,
            u.NUMBER,
            "The drum is too small for its rope: make it larger.",
        )
        assessment.at_most(
            "wall stress",
            np.sqrt(crushing**2 + crushing * bending + bending**2),
            self.material.tensile_strength / self.safety_factor,
            u.STRESS,
            "Use a thicker wall.",
        )
        assessment.at_least(
            "length",
            barrel.length,
            barrel.ends * grooved,
            u.LENGTH,
            "One layer needs a longer drum.",
        )
        guides = rope.sheaves(held, "guide")
        lead = self.lead_distance or (guides[-1].distance if guides else None)
        if not lead:
            assessment.skip("fleet angle", "lead_distance")
            return
        fleet = math.atan(grooved / 2 / lead) + math.atan(barrel.pitch / (math.pi * self.diameter))
        assessment.add_result("fleet_angle", fleet, u.ANGLE)
        most = (2 if rope.construction.rotation_resistant else 4) * u.deg
        assessment.at_most(
            "fleet angle", fleet, most, u.ANGLE, "Move the first sheave away, or enlarge the drum."
        )
