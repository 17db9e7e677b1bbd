"""A lattice boom of four angle chords, pinned at its foot and held at its head by a rope."""

import math
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from twin import units as u
from twin.catalog.materials import NamedMaterial
from twin.core.assessment import Assessment
from twin.core.calc import CalcSpec, Element, Inputs
from twin.core.loads import SecondaryDemand
from twin.core.part import Part, State
from twin.core.solids import solids_beside
from twin.methods import formula_types as s
from twin.methods.columns import buckling_stress
from twin.methods.trace import formula, record_value
from twin.parts.fixtures import Parts
from twin.parts.hoisting.fixture import LOAD, hoist
from twin.parts.hoisting.hook import SuspendedLoad
from twin.schema import Distance, Factor, Length, Measure, Names, Offset, Share, Table, Text, field
from twin.units import Array, Real, g

Wind = Annotated[float, Measure(u.PRESSURE, 0, 1e5)]


@formula("Force in the worst chord", "F_c", u.FORCE)
def chord_force(
    N: s.Force, N_cr: s.Force, M_v: s.Torque, h: s.Length, M_s: s.Torque, b: s.Length
) -> s.Result:
    return N / 4 + (M_v / (2 * h) + M_s / (2 * b)) / np.maximum(1 - N / N_cr, 0.05)


class Angle(Table):
    """An equal angle."""

    leg: Length = field("width of each leg")
    thickness: Length = field("thickness")

    @property
    def area(self) -> float:
        return self.thickness * (2 * self.leg - min(self.thickness, self.leg))

    @property
    def least_radius(self) -> float:
        """Of gyration, about the weak diagonal axis."""
        return 0.195 * self.leg

    def buckles_at(self, strength: float, modulus: float, length: float) -> float:
        """As a column, or sooner by a thin leg, a plate with one free edge (Timoshenko)."""
        column = buckling_stress(strength, modulus, length / self.least_radius)
        return min(float(column), 0.384 * modulus * (self.thickness / self.leg) ** 2)


def _over_a_hoist(element: Element, inputs: Inputs) -> Parts:
    return hoist(element, inputs) | {element.name: element.build(load="hook")}


class Boom(Part):
    """Radii are from the slewing axis and heights from the ground."""

    load: Annotated[Text, Names(("hook", "grab"))] = field("what hangs from its head")
    rope: Annotated[Text, Names(("wire_rope",))] | None = field("the boom hoist rope", None)
    length: Distance = field("from foot pin to head")
    angle: Annotated[float, Measure(u.ANGLE, 5 * u.deg, 88 * u.deg)] = field(
        "above the horizontal", varies=True
    )
    width: Length = field("between the chords, across")
    depth: Length = field("between the chords, in the luffing plane")
    panel: Length = field("between lacing points on a chord")
    chord: Angle = field("{ leg, thickness } of each of the four chords")
    lacing: Angle = field("{ leg, thickness } of the diagonals")
    material: NamedMaterial = field("material", "S355", assumed=True)
    fittings_factor: Factor = field(
        "mass with gussets and ends, over the bars'", 1.25, assumed=True
    )
    foot: tuple[Offset, Offset] = field(
        "[radius, height] of the foot pin", ["1 m", "1.5 m"], assumed=True
    )
    gantry: tuple[Offset, Offset] = field(
        "[radius, height] of the rope's anchor", ["-2 m", "4.5 m"], assumed=True
    )
    side_share: Share = field(
        "sideways at the head, over the load", 0.05, varies=True, assumed=True
    )
    wind_pressure: Wind = field("wind pressure on its side", "300 Pa", varies=True, assumed=True)
    yield_safety: Factor = field("against yield", 1.5, assumed=True)
    buckling_safety: Factor = field("against buckling", 2.0, assumed=True)

    input_motion = None
    solids = solids_beside(__name__)
    calc = CalcSpec(LOAD, _over_a_hoist, {(): ("radius", "mass")})

    @property
    def panels(self) -> int:
        return min(max(round(self.length / self.panel), 2), 200)

    def diagonal(self, across: float) -> float:
        return math.hypot(across, self.length / self.panels / 2)

    @property
    def mass(self) -> float:
        diagonals = 4 * self.panels * (self.diagonal(self.width) + self.diagonal(self.depth))
        bars = 4 * self.chord.area * self.length + self.lacing.area * diagonals
        return self.fittings_factor * bars * self.material.density

    def head(self, angle: Real) -> NDArray[np.complex128]:
        return np.asarray(complex(*self.foot) + self.length * np.exp(1j * angle))

    def pendant(self, angle: Real, load: Real) -> tuple[Array, Array]:
        """The pull that holds the head up, and its share along the boom."""
        towards = (complex(*self.gantry) - self.head(angle)) * np.exp(-1j * angle)
        towards = towards / np.abs(towards)
        pull = (load + self.mass * g / 2) * np.cos(angle) / np.maximum(towards.imag, 1e-3)
        return pull, -pull * towards.real

    def hanging(self, state: State) -> Array:
        load, held = state.require(self.load, SuspendedLoad)
        return load.hanging_force(held)

    def line_share(self, state: State) -> float:
        """Of the load, that the hoist ropes pull back along the boom."""
        load = state.other(self.load)
        rope = state.other(load.parent or next(iter(load.part.secondary_demands(load))))
        return float(1 / getattr(rope.part, "purchase"))  # noqa: B009

    def secondary_demands(self, state: State) -> dict[str, SecondaryDemand]:
        return (
            {self.rope: SecondaryDemand(self.pendant(state["angle"], self.hanging(state))[0])}
            if self.rope
            else {}
        )

    def usage(
        self, angle: Real, load: Real, line: float, side: Real, wind: Real
    ) -> dict[str, tuple[Array, Real, u.Kind]]:
        """Each check's demand and its limit."""
        E, Sy = (
            self.material.elastic_modulus,
            self.material.yield_strength or self.material.tensile_strength,
        )
        weight, bay = self.mass * g, self.length / self.panels
        thrust = (load + weight) * np.sin(angle) + self.pendant(angle, load)[1] + line * load
        record_value("Thrust along the boom", "N", thrust, u.FORCE)
        # Pinned in the luffing plane; sideways a cantilever, with no credit for the ropes.
        critical = min(self._overall(self.depth, 1), self._overall(self.width, 2))
        gust = (
            wind
            * 2
            * self.length
            * (2 * self.chord.leg + 2 * self.lacing.leg * self.diagonal(self.depth) / bay)
        )
        sag, sway = weight * np.cos(angle) * self.length / 8, (side * load + gust / 2) * self.length
        chord = chord_force(
            thrust,
            record_value("Buckling load", "N_cr", critical, u.FORCE),
            sag,
            self.depth,
            sway,
            self.width,
        )
        shear = np.maximum(side * load + gust, weight * np.cos(angle) / 2) + 0.02 * thrust
        narrow, wide = sorted((self.width, self.depth))
        lacing = shear / 2 * self.diagonal(narrow) / narrow
        chord_limit = self.chord.buckles_at(Sy, E, bay)
        lacing_limit = self.lacing.buckles_at(Sy, E, self.diagonal(wide))
        return {
            "chord stress": (chord / self.chord.area, Sy / self.yield_safety, u.STRESS),
            "chord buckling": (
                chord,
                chord_limit * self.chord.area / self.buckling_safety,
                u.FORCE,
            ),
            "lacing buckling": (
                lacing,
                lacing_limit * self.lacing.area / self.buckling_safety,
                u.FORCE,
            ),
            "boom buckling": (thrust, critical / self.buckling_safety, u.FORCE),
        }

    def _overall(self, across: float, length_factor: float) -> float:
        """Euler's load, lowered by the shear that the lacing allows (Engesser)."""
        E, half_bay = self.material.elastic_modulus, self.length / self.panels / 2
        euler = math.pi**2 * E * self.chord.area * across**2 / (length_factor * self.length) ** 2
        shear = 2 * E * self.lacing.area * half_bay * across**2 / self.diagonal(across) ** 3
        return 1 / (1 / euler + 1 / shear)

    def assess(self, state: State, assessment: Assessment) -> None:
        angle, load = state["angle"], self.hanging(state)
        checks = self.usage(
            angle, load, self.line_share(state), state["side_share"], state["wind_pressure"]
        )
        assessment.add_result("radius", self.head(angle).real, u.DISTANCE)
        assessment.add_result("mass", self.mass, u.MASS)
        assessment.add_result("force", checks["boom buckling"][0], u.FORCE)
        assessment.add_result("pendant_force", self.pendant(angle, load)[0], u.FORCE)
        assessment.add_result("chord_force", checks["chord buckling"][0], u.FORCE)
        assessment.add_result("lacing_force", checks["lacing buckling"][0], u.FORCE)
        assessment.skip("fatigue of its welds", "a method that is not built in")
        for name, (demand, limit, kind) in checks.items():
            assessment.at_most(
                name, demand, limit, kind, "Use heavier bars, shorter panels or a wider boom."
            )
