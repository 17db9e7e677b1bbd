"""A helical spring of round wire, in compression or in tension."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from twin import units as u
from twin.catalog.tables import lengths
from twin.core.assessment import Assessment
from twin.core.failure import FailureMode
from twin.core.location import Location
from twin.core.part import State
from twin.core.sizes import DesignVariables, Size, SizeSeries
from twin.core.solids import solids_beside
from twin.core.state import divide
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods.fatigue import SNCurve, goodman
from twin.methods.trace import formula, record_value
from twin.parts.fasteners.catalogue import SPRING_WIRES, NamedWire
from twin.parts.fasteners.standalone import Standalone
from twin.reliability.distribution import LifeDistribution
from twin.schema import Choice, Factor, Length, Measure, Pull, Rate, Stress, field
from twin.units import Array, MPa

_SHIGLEY = "Shigley, chapter 10"


@formula("Wahl's factor", "K", u.NUMBER, "Wahl")
def wahl_factor(C: s.Number) -> s.Result:
    """Return the stress correction for curvature and direct shear, at the spring index `C`."""
    return (4 * C - 1) / (4 * C - 4) + 0.615 / C


@formula("Shear stress", "tau", u.STRESS, _SHIGLEY)
def coil_stress(K: s.Number, F: s.Force, D: s.Length, d: s.Length) -> s.Result:
    """Return the shear stress in wire of diameter `d`, coiled to the mean diameter `D`."""
    return K * 8 * F * D / (np.pi * d**3)


@formula("Spring rate", "k", u.STIFFNESS, _SHIGLEY)
def spring_rate(G: s.Stress, d: s.Length, D: s.Length, N: s.Number) -> s.Result:
    """Return the force per unit deflection of a spring with `N` active coils."""
    return G * d**4 / (8 * D**3 * N)


@formula("Surge frequency", "f", u.FREQUENCY, _SHIGLEY)
def surge_frequency(G: s.Stress, rho: s.Density, d: s.Length, D: s.Length, N: s.Number) -> s.Result:
    """Return the first natural frequency in Hz, with both ends fixed."""
    return d / (2 * np.pi * D**2 * N) * np.sqrt(G / (2 * rho))


@formula("Endurance limit in shear", "S_se", u.STRESS, "Zimmerli and Goodman")
def shear_endurance(S_sa: s.Stress, S_sm: s.Stress, S_su: s.Stress) -> s.Result:
    """Return the fully reversed endurance limit, from an amplitude `S_sa` at a mean `S_sm`."""
    return S_sa / (1 - S_sm / S_su)


@formula("Bending stress in the hook", "sigma_A", u.STRESS, _SHIGLEY)
def hook_stress(F: s.Force, C: s.Number, d: s.Length) -> s.Result:
    """Return the bending plus tensile stress in an extension spring's hook."""
    return F / (np.pi * d**2) * ((4 * C**2 - C - 1) / (C - 1) * 4 + 4)


class _Sizes(SizeSeries["Spring"]):
    """Standard wire diameters. If the number of coils is free too, the spring keeps its rate."""

    coupled = ("active_coils",)

    def __init__(self) -> None:
        self.initial = {"wire_diameter": "0.2 mm", "free_length": None}

    def candidates(self, part: "Spring", variables: DesignVariables) -> list[Size]:
        sizes = []
        for wire in variables.options("wire_diameter", lengths("wire_mm"), part.wire_diameter):
            coils = round(2 * part.active_coils * (wire / part.wire_diameter) ** 4) / 2
            size = {"wire_diameter": wire, "active_coils": min(max(coils, 2), 200)}
            sizes.append(variables.only_free({**size, "free_length": None}))
        return sizes

    def metric(self, part: "Spring") -> float:
        return part.wire_diameter**2


class Spring(Standalone):
    """A helical compression or extension spring of round wire.

    It cycles between `min_force` and `force`. If it is `on` a moving part, it resists that part
    with `force`.
    """

    on: Location | None = field("id of the carriage, screw or rack that deflects the spring", None)
    kind: Choice[Literal["compression", "extension"]] = field(
        "compression, with ground ends, or extension, with hooks", "compression"
    )
    wire_diameter: Length = field("wire diameter")
    mean_diameter: Length = field("mean coil diameter")
    active_coils: Annotated[float, Measure(u.NUMBER, 1, 200)] = field("number of active coils")
    material: NamedWire = field("material of the wire", "oil tempered", assumed=True)
    shear_modulus: Stress | None = field("shear modulus. Default: that of the material", None)
    allowed_stress: Stress | None = field(
        "allowable static shear stress. Default: that of the material", None
    )
    free_length: Length | None = field(
        "unloaded length. Default: long enough to leave 15 % of the travel spare", None
    )
    initial_tension: Pull = field("initial tension of an extension spring", 0)
    force: Pull = field("maximum working force", varies=True)
    min_force: Pull = field("minimum working force", 0, varies=True)
    cycle_rate: Rate | None = field(
        "frequency of the load cycles. Default: from the speed of the part that it is on",
        None,
        varies=True,
    )
    peened: bool = field("whether the wire is shot peened", False, assumed=True)
    guided: bool = field("whether a rod or a bore keeps the spring from buckling", False)
    fatigue_safety: Factor = field("minimum Goodman safety factor", 1.2, assumed=True)
    weibull_shape: Factor = field("Weibull shape of the fatigue life", 3.0)

    input_motion = "linear"
    catalogues = (SPRING_WIRES,)
    solids = solids_beside(__name__)
    sizes = _Sizes()

    @model_validator(mode="after")
    def _can_be_wound(self) -> Self:
        if self.mean_diameter < 2.5 * self.wire_diameter:
            raise InputError("must be at least 2.5 wire diameters", ("mean_diameter",))
        if self.min_force > self.force:
            raise InputError("cannot exceed force", ("min_force",))
        if self.kind == "compression" and self.initial_tension:
            raise InputError(
                'only an extension spring has one. Remove it, or set kind = "extension".',
                ("initial_tension",),
            )
        if self.kind == "compression" and (self.free_length or np.inf) <= self.solid_length:
            raise InputError(
                f"must exceed the solid length of {u.show(self.solid_length, u.LENGTH)}",
                ("free_length",),
            )
        return self

    @property
    def modulus(self) -> float:
        """The shear modulus: the stated one, or else the material's."""
        return self.shear_modulus or self.material.shear_modulus

    @property
    def rate(self) -> float:
        """The force per unit deflection."""
        return float(
            spring_rate(self.modulus, self.wire_diameter, self.mean_diameter, self.active_coils)
        )

    @property
    def solid_length(self) -> float:
        """The length with all coils touching, without any hooks."""
        return (self.active_coils + (2 if self.kind == "compression" else 1)) * self.wire_diameter

    @property
    def length(self) -> float:
        """The free length: the stated one, or else the default."""
        if self.kind == "extension":
            return self.free_length or self.solid_length + 2 * (
                self.mean_diameter - self.wire_diameter
            )
        return self.free_length or self.solid_length + 1.15 * self.force / self.rate

    def input_effort(self, state: State) -> Array:
        return state["force"]

    def assess(self, state: State, assessment: Assessment) -> None:
        d, D, force, rate = self.wire_diameter, self.mean_diameter, state["force"], self.rate
        # The coils of an extension spring stay shut, and stressed, below its initial tension.
        high = np.maximum(force, self.initial_tension)
        low = np.clip(state["min_force"], self.initial_tension, high)
        index = record_value("Spring index", "C", D / d)
        wahl, strength = (
            wahl_factor(index),
            record_value(
                "Tensile strength of the wire", "S_u", self.material.strength(d), u.STRESS, _SHIGLEY
            ),
        )
        stress, travel = coil_stress(wahl, high, D, d), (high - self.initial_tension) / rate
        allowed = assessment.value_or_default(
            "allowed_stress", self.allowed_stress, self.material.static_share * strength, u.STRESS
        )
        assessment.value_or_default("shear_modulus", self.shear_modulus, self.modulus, u.STRESS)
        length = assessment.value_or_default("free_length", self.free_length, self.length, u.LENGTH)
        assessment.add_result("force", force, u.FORCE)
        assessment.add_result("rate", rate, u.STIFFNESS)
        assessment.add_result("stress", stress, u.STRESS)
        assessment.add_result("wahl_factor", wahl)
        assessment.add_result("deflection", travel, u.LENGTH)
        assessment.add_result("free_length", length, u.LENGTH)
        assessment.add_result("solid_length", self.solid_length, u.LENGTH)
        assessment.set_main_load("Force", force, u.FORCE, True)
        assessment.at_most(
            "stress", stress, allowed, u.STRESS, "Use thicker wire or a smaller coil diameter."
        )
        assessment.warn("A spring index outside 4 to 12 is hard to wind.", not 4 <= index <= 12)
        assessment.warn(
            "The wire diameter is above the range of the material's strength formula.",
            d > self.material.thickest,
        )
        if self.kind == "extension":
            # Shigley, table 10-7: less for stainless wire, as in shear.
            bending = (0.75 if self.material.static_share > 0.4 else 0.55) * strength
            hook = hook_stress(force, index, d)
            assessment.at_most("hook stress", hook, bending, u.STRESS, "Use thicker wire.")
        else:
            assessment.at_most(
                "travel",
                travel,
                length - self.solid_length,
                u.LENGTH,
                "The spring is compressed solid. Increase its free length.",
            )
            assessment.warn(
                "The spring would take a set if it were compressed solid.",
                stress * (length - self.solid_length) > 1.2 * allowed * travel,
            )
            # Between parallel plates.
            assessment.at_most(
                "buckling",
                length,
                5.26 * D,
                u.LENGTH,
                "Guide the spring, or use a larger coil diameter.",
                not self.guided,
            )
        min_stress = record_value(
            "Shear stress at the minimum force", "tau_min", stress * divide(low, high), u.STRESS
        )
        self._assess_fatigue(state, assessment, (min_stress, stress), (high - low) / rate, strength)

    def _assess_fatigue(
        self,
        state: State,
        assessment: Assessment,
        stresses: tuple[Array, Array],
        stroke: Array,
        strength: float,
    ) -> None:
        surge = surge_frequency(
            self.modulus, 7850.0, self.wire_diameter, self.mean_diameter, self.active_coils
        )
        assessment.add_result("surge_frequency", surge, u.FREQUENCY)
        ultimate, zimmerli = 0.67 * strength, (398, 534) if self.peened else (241, 379)
        if ultimate <= 1.1 * zimmerli[1] * MPa:
            assessment.skip("fatigue and surge", "a wire as strong as those of Zimmerli's data")
            return
        endurance = shear_endurance(zimmerli[0] * MPa, zimmerli[1] * MPa, ultimate)
        cycle_rate = np.where(
            np.isnan(state["cycle_rate"]),
            divide(np.maximum(state.speed, 0), stroke),
            state["cycle_rate"],
        )
        if self.on is None and np.isnan(state["cycle_rate"]).all():
            assessment.skip("fatigue of its stroke, and surge", "cycle_rate")
        assessment.at_least(
            "surge",
            surge,
            15 * cycle_rate,
            u.FREQUENCY,
            "Use a stiffer, lighter spring.",
            cycle_rate > 0,
        )
        self._assess_fatigue_at(assessment, "spring", stresses, cycle_rate, endurance, ultimate)
        if self.kind == "extension":
            # The hooks take the whole force, even below the initial tension.
            d, force = self.wire_diameter, state["force"]
            forces = np.minimum(state["min_force"], force), force
            low, high = (hook_stress(each, self.mean_diameter / d, d) for each in forces)
            self._assess_fatigue_at(
                assessment, "hook", (low, high), cycle_rate, endurance / 0.577, strength
            )

    def _assess_fatigue_at(
        self,
        assessment: Assessment,
        where: str,
        stresses: tuple[Array, Array],
        cycle_rate: Array,
        endurance: float,
        ultimate: float,
    ) -> None:
        low, high = stresses
        amplitude, mean = (high - low) / 2, (high + low) / 2
        # For thick peened wire Goodman's line starts above the usual strength at 1,000 cycles.
        curve = SNCurve(max(0.9 * ultimate, 1.1 * endurance), endurance, ultimate, 1e7)
        assessment.at_least(
            "hook fatigue safety" if where == "hook" else "fatigue safety",
            divide(1.0, goodman(amplitude, endurance, mean, ultimate), np.inf),
            self.fatigue_safety,
            u.NUMBER,
            "Use thicker or shot-peened wire.",
            cycle_rate > 0,
        )
        mode = FailureMode(
            f"{where} fatigue",
            method="Goodman's criterion on Zimmerli's data, with no damage below the endurance "
            "limit at 10⁷ cycles",
            source=_SHIGLEY,
            validity="wire diameters up to 10 mm, and lives of 1,000 cycles or more",
            distribution=LifeDistribution(self.weibull_shape),
            remedy="Thicker wire, shot peening or a shorter stroke lengthens the life.",
            is_fatigue=True,
        )
        cycles = curve.cycles(amplitude, mean)
        if np.isfinite(cycles).any():
            assessment.record_defaults(self, "weibull_shape")
        assessment.add_damage_rate(
            mode, cycle_rate / cycles, (cycles < 1e3) | (self.wire_diameter > 10 * u.mm)
        )
        assessment.add_stress_history(mode, high, curve)
