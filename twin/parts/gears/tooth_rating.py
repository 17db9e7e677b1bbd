"""Checks and failure modes of two meshing gears, whatever carries them."""

from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from twin import units as u
from twin.catalog.materials import POISSON, GearClass, Material, NamedMaterial
from twin.core.assessment import Assessment
from twin.core.failure import FailureMode
from twin.core.part import State
from twin.errors import InputError
from twin.methods import teeth
from twin.methods.involute import Gear, Mesh
from twin.methods.teeth import LifeCurve
from twin.methods.trace import record_heading, record_value
from twin.parts.bearings.lubrication import Grade
from twin.reliability.distribution import LifeDistribution
from twin.schema import Efficiency, Factor, Measure, Pair, Table, Whole, field
from twin.units import Array

_DEFAULT_LIFE = 20_000 * u.hour
_CUT_TEETH = 0.85  # ZL Zv ZR of teeth that are not ground (DIN 3990-11)


@dataclass(frozen=True)
class Flank:
    """One gear of a pair, with its material and its rate of load cycles."""

    role: str
    gear: Gear
    mate: Gear
    material: Material
    hardness: float
    contacts: Array  # per second

    @property
    def grade(self) -> GearClass:
        """The ISO 6336 class of its material."""
        assert self.material.gear_class is not None
        return self.material.gear_class


class ToothRating(Table):
    """The materials and factors that rate two meshing gears for pitting and root fatigue."""

    material: Pair[NamedMaterial] = field(
        "material of both gears, or [driver, driven]", "S45C", assumed=True
    )
    hardness: Pair[Factor] | None = field(
        "hardness of the flanks, in HB or HV. Default: that of the material", None
    )
    quality: Annotated[Whole, Field(ge=5, le=11)] = field("accuracy grade", 8, assumed=True)
    application_factor: Factor = field(
        "application factor for shocks, KA", 1.25, varies=True, assumed=True
    )
    dynamic_factor: Factor | None = field(
        "dynamic factor, Kv. Default: calculated from `quality`", None
    )
    face_load_factor: Factor = field(
        "face load factor for uneven load along a tooth, KHβ", 1.3, assumed=True
    )
    transverse_factor: Factor = field(
        "transverse load factor for uneven load between teeth, KHα", 1.1, assumed=True
    )
    viscosity: Grade | None = field(
        "viscosity of the oil at 40 °C. With `roughness`, it gives the factors ZL, Zv and ZR", None
    )
    roughness: Annotated[float, Measure(u.ROUGHNESS, 1e-7, 1e-3)] | None = field(
        "roughness of the flanks, Rz", None
    )
    pitting_safety: Factor = field(
        "minimum safety factor against pitting at the design life, SH", 1.0, assumed=True
    )
    root_safety: Factor = field(
        "minimum safety factor against root fatigue at the design life, SF", 1.4, assumed=True
    )
    reversing_factor: Efficiency = field(
        "factor for reversed bending, YM; 0.7 if every load on a tooth is reversed", 1.0
    )
    weibull_shape: Factor = field("Weibull shape of the tooth life", 2.5, assumed=True)

    @model_validator(mode="after")
    def _is_rated(self) -> Self:
        for index, material in enumerate(self.material):
            grade = material.gear_class
            if grade is None or not (self.hardness or material.hardness):
                raise InputError(
                    f'ISO 6336 has no strengths for "{material.name}". Choose a steel or an iron, '
                    "or give a table with its gear_class and hardness.",
                    ("material",),
                )
            if not grade.softest <= self._hardness(index) <= grade.hardest:
                raise InputError(
                    f"{grade.name} is rated for a hardness from {grade.softest:g} to "
                    f"{grade.hardest:g}. Stay within that range, or choose another material.",
                    ("hardness",),
                )
        return self

    def _hardness(self, index: int) -> float:
        return self.hardness[index] if self.hardness else self.material[index].hardness or 0.0

    def rate_teeth(
        self, state: State, assessment: Assessment, mesh: Mesh, force: Array, speed: Array
    ) -> None:
        """Check both gears and report their damage, at a tangential force and pitch-line speed."""
        pinion, width = mesh.pinion, mesh.face_width
        contact = record_value("Contact ratio", "eps_a", mesh.contact_ratio)
        overlap = record_value("Overlap ratio, up to 1", "eps_b", min(mesh.overlap_ratio, 1.0))
        k_a = state["application_factor"]
        k_v, measure = teeth.dynamic_factor(
            self.quality, k_a * force / width, speed, pinion.teeth, mesh.gear_ratio
        )
        k_v = record_value(
            "Dynamic factor", "K_v", np.asarray(self.dynamic_factor or k_v), source="DIN 3990"
        )
        resonant = (measure > 10) & (self.dynamic_factor is None)
        assessment.warn("The gears run near or above resonance. Set dynamic_factor.", resonant)
        lesser, greater = sorted((state.effort.max(), -state.effort.min()))
        if self.given("reversing_factor") is None and lesser > 0.05 * greater:
            assessment.warn(
                "The teeth are loaded in both directions, which weakens their roots by up to 30 %. "
                "Set reversing_factor."
            )
        nominal = teeth.nominal_contact_stress(
            teeth.zone_factor(pinion.base_helix, pinion.transverse_angle, mesh.working_angle),
            teeth.elasticity_factor(
                self.material[0].elastic_modulus, self.material[1].elastic_modulus, POISSON
            ),
            teeth.contact_ratio_factor(contact, overlap),
            pinion.helix_angle,
            force,
            pinion.diameter,
            width,
            mesh.gear_ratio,
        )
        k_root = teeth.root_face_factor(
            self.face_load_factor, max(width / (2.25 * pinion.module), 3)
        )
        y_helix = teeth.helix_factor(overlap, pinion.helix_angle)
        assessment.set_main_load("Tooth force", force, u.FORCE, state.moving)
        assessment.add_result("contact_ratio", contact)
        assessment.at_least(
            "contact ratio",
            contact + mesh.overlap_ratio,
            1.1,
            u.NUMBER,
            "Use more teeth or less profile shift.",
        )
        if self.hardness is None:
            assessment.assumed["hardness"] = f"[{self._hardness(0):g}, {self._hardness(1):g}]"
        if not (self.viscosity and self.roughness):
            assessment.assumed["viscosity, roughness"] = f"cut teeth, ZL Zv ZR = {_CUT_TEETH}"
        if state.design_life is None:
            assessment.assumed["design_life"] = u.typed(_DEFAULT_LIFE, u.TIME)

        pairs = (("driver", mesh.driver, mesh.driven), ("driven", mesh.driven, mesh.driver))
        for index, (role, gear, mate) in enumerate(pairs):
            record_heading(f"The {role} gear")
            contacts = self.contacts(state)[index]
            flank = Flank(role, gear, mate, self.material[index], self._hardness(index), contacts)
            z_b = record_value(
                "Single contact factor", "Z_B", mesh.single_contact_factor(gear, mate)
            )
            stress = teeth.contact_stress(
                z_b, nominal, k_a, k_v, self.face_load_factor, self.transverse_factor
            )
            assessment.add_result(f"{role}_contact_stress", stress, u.STRESS)
            curve = self._pitting_curve(state, mesh, flank)
            self._fatigue(state, assessment, flank, "pitting", stress, curve, resonant)
            y_f, y_s = gear.form_factors(contact / np.cos(gear.base_helix) ** 2)
            stress = teeth.root_stress(
                force,
                width,
                gear.module,
                record_value("Form factor", "Y_F", y_f, source="ISO 6336-3"),
                record_value("Stress correction factor", "Y_S", y_s, source="ISO 6336-3"),
                y_helix,
                k_a,
                k_v,
                k_root,
                self.transverse_factor,
            )
            assessment.add_result(f"{role}_root_stress", stress, u.STRESS)
            self._fatigue(
                state, assessment, flank, "root", stress, self._root_curve(flank), resonant
            )
            self._lewis(assessment, flank, force, speed, width)

    def contacts(self, state: State) -> tuple[Array, Array]:
        """Return the load cycles per second on one tooth of each gear."""
        return np.abs(state.speed) / u.rev, np.abs(state.speed_out) / u.rev

    def _pitting_curve(self, state: State, mesh: Mesh, flank: Flank) -> LifeCurve:
        grade = flank.grade
        limit = grade.contact_slope * flank.hardness + grade.contact_base
        record_value("Pitting endurance limit", "sigma_Hlim", limit, u.STRESS, "ISO 6336-5")
        film = _CUT_TEETH
        if self.viscosity and self.roughness:
            radii = [
                g.base_diameter * np.tan(mesh.working_angle) / 2 for g in (flank.gear, flank.mate)
            ]
            speed = max(float(np.abs(state.nominal.speed)[0]) * mesh.driver.diameter / 2, 1e-3)
            film = (
                teeth.lubricant_factor(limit, self.viscosity)
                * teeth.speed_factor(limit, speed)
                * teeth.roughness_factor(limit, self.roughness, radii[0] * radii[1] / sum(radii))
            )
        film = record_value("Film factor ZL Zv ZR", "Z_LvR", min(film, 0.99 * grade.contact_static))
        return LifeCurve(1e5, grade.contact_static * limit, grade.contact_knee, film * limit)

    def _root_curve(self, flank: Flank) -> LifeCurve:
        grade = flank.grade
        limit = 2 * (grade.root_slope * flank.hardness + grade.root_base)
        record_value("Root endurance limit", "sigma_FE", limit, u.STRESS, "ISO 6336-5")
        # Coarse teeth are weaker; this is the standard's line for hardened steel, used for all.
        size = record_value(
            "Size factor", "Y_X", float(np.clip(1.05 - 10 * flank.gear.module, 0.8, 1))
        )
        endurance = record_value("Reversal factor", "Y_M", self.reversing_factor) * size * limit
        return LifeCurve(grade.root_static_cycles, grade.root_static * limit, 3e6, endurance)

    def _fatigue(
        self,
        state: State,
        assessment: Assessment,
        flank: Flank,
        name: str,
        stress: Array,
        curve: LifeCurve,
        resonant: u.Flags,
    ) -> None:
        cycles = record_value(
            "Cycles in the design life", "N", flank.contacts * (state.design_life or _DEFAULT_LIFE)
        )
        strength = record_value(
            f"{name.title()} strength at the design life",
            "sigma_G",
            curve.strength(cycles),
            u.STRESS,
        )
        safety = np.where(stress > 1, teeth.safety(strength, np.maximum(stress, 1)), np.inf)
        assessment.at_least(
            f"{name} safety ({flank.role})",
            safety,
            self.pitting_safety if name == "pitting" else self.root_safety,
            u.NUMBER,
            "Use a larger module, wider teeth or a harder material.",
        )
        mode = FailureMode(
            f"{'pitting' if name == 'pitting' else 'root fatigue'} of the {flank.role} gear",
            method="tooth stress against the material's life curve, for load in one direction",
            source="after ISO 6336",
            validity="from the strength at 10¹⁰ cycles up to the static strength, below resonance",
            distribution=LifeDistribution(self.weibull_shape, reliability=0.99),
            remedy="A larger module, wider teeth or a harder material lower the tooth stress.",
            is_fatigue=True,
        )
        assessment.add_damage_rate(
            mode, flank.contacts / curve.cycles(stress), (stress > curve.static) | resonant
        )

    @staticmethod
    def _lewis(
        assessment: Assessment, flank: Flank, force: Array, speed: Array, width: float
    ) -> None:
        gear = flank.gear
        form = teeth.lewis_form_factor(gear.virtual_teeth)
        stress = teeth.lewis_stress(force, width, gear.module, form, teeth.barth_factor(speed))
        assessment.add_result(f"{flank.role}_lewis_stress", stress, u.STRESS)
        assessment.at_most(
            f"Lewis stress ({flank.role})",
            stress,
            flank.material.tensile_strength / 3,
            u.STRESS,
            "Use a larger module or wider teeth.",
        )
        # A sixth fewer teeth than in theory leaves an undercut too slight to matter.
        assessment.at_least(
            f"undercut ({flank.role})",
            gear.teeth,
            np.floor(gear.min_teeth * 5 / 6),
            u.NUMBER,
            "Use more teeth, or a positive profile_shift.",
        )
