"""Metals to build from, to cut gears in, and to drill."""

from typing import Annotated, Self

from pydantic import BeforeValidator, model_validator

from twin import units as u
from twin.catalog.tables import Catalogue, Row, data_file
from twin.errors import InputError
from twin.schema import Factor, Measure, Stress, field

_Coefficient = Annotated[float, Measure(u.STRESS, 0)]
_Cycles = Annotated[float, Measure(u.NUMBER, 1)]
POISSON = 0.3


class GearClass(Row):
    softest: Factor
    hardest: Factor
    contact_slope: _Coefficient
    contact_base: _Coefficient
    root_slope: _Coefficient
    root_base: _Coefficient
    contact_static: Factor
    contact_knee: _Cycles
    root_static: Factor
    root_static_cycles: _Cycles


GEAR_CLASSES = Catalogue(data_file(__file__, "gear_classes"), "gear class", GearClass)


class Material(Row):
    tensile_strength: Stress = field("least tensile strength")
    yield_strength: Stress | None = field("least yield strength; none if brittle", None)
    elastic_modulus: Stress = field("Young's modulus", "206 GPa")
    density: Annotated[float, Measure(u.DENSITY)] = field("density", "7850 kg/m3")
    gear_class: Annotated[GearClass, BeforeValidator(GEAR_CLASSES.resolve)] | None = field(
        "its class of gear material in ISO 6336-5", None
    )
    hardness: Factor | None = field("surface hardness of gear teeth, HB or HV", None)

    @model_validator(mode="after")
    def _yields_first(self) -> Self:
        if (self.yield_strength or 0) > self.tensile_strength:
            raise InputError("cannot exceed tensile_strength", ("yield_strength",))
        return self

    @property
    def shear_modulus(self) -> float:
        return self.elastic_modulus / (2 * (1 + POISSON))


class WorkMaterial(Row):
    kc1: Stress = field("specific cutting force on a chip 1 mm thick")
    mc: Annotated[float, Measure(u.NUMBER, 0, 1)] = field("Kienzle exponent")
    speed_limit: Annotated[float, Measure(u.CUTTING_SPEED)] = field("top speed for an HSS drill")


MATERIALS = Catalogue(data_file(__file__, "materials"), "material", Material)
WORK_MATERIALS = Catalogue(data_file(__file__, "work_materials"), "work material", WorkMaterial)

NamedMaterial = Annotated[Material, BeforeValidator(MATERIALS.resolve)]
NamedWorkMaterial = Annotated[WorkMaterial, BeforeValidator(WORK_MATERIALS.resolve)]
