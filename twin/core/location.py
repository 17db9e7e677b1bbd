"""Where a part sits, and how it is fixed there."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from twin.catalog.keys import KEY_SECTIONS, KeySection
from twin.catalog.materials import NamedMaterial
from twin.errors import InputError
from twin.schema import Factor, Length, Mass, Position, Stress, Table, Text, Whole, field

NEAR = 1e-7  # positions closer than this are the same


class Location(Table):
    """A point on a shaft, or the id of a part with an output of its own, such as a motor."""

    part: Text = field("the id of the shaft", key="shaft")
    at: Position | None = field("distance from the shaft's start", None)

    @model_validator(mode="before")
    @classmethod
    def _bare_id(cls, raw: Any) -> Any:
        if not isinstance(raw, str | dict | Location):
            raise InputError('needs { shaft = "id", at = "50 mm" }, or the id of a source')
        return {"shaft": raw} if isinstance(raw, str) else raw

    @property
    def x(self) -> float:
        return self.at or 0.0


class Key(Table):
    """A parallel key with round ends."""

    section: Annotated[KeySection, BeforeValidator(KEY_SECTIONS.resolve)] | None = field(
        'width x height, such as "14x9"; left out, the standard for the shaft', None
    )
    length: Length | None = field("overall length; left out, the longest that fits", None)
    material: NamedMaterial = field("material", "S45C", assumed=True)
    safety_factor: Factor = field(
        "Sfk1 x Sfk2: tensile strength over allowed shear", 12, assumed=True
    )
    pressure_limit: Stress = field("allowed pressure on its flank", "8 kgf/mm2", assumed=True)
    count: Annotated[Whole, Field(ge=1, le=2)] = field("two opposite keys carry 1.5 times one", 1)
    fitted: bool = field("false for a clamped, splined or shrunk hub", True)

    @model_validator(mode="before")
    @classmethod
    def _yes_or_no(cls, raw: Any) -> Any:
        return {"fitted": raw} if isinstance(raw, bool) else raw


class HubConnection(Location):
    """A place where torque passes through a hub."""

    hub_length: Length | None = field("length of the hub; left out, 1.2 shaft diameters", None)
    key: Key | None = field("true, false, or a table that describes the key", None)


class MountedHub(HubConnection):
    """The fixing of a pulley, gear or coupling half."""

    mass: Mass | None = field("mass of what sits here; left out, that of its solid", None)
