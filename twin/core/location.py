"""Where a part sits, and how it is fixed there."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from twin.catalog.keys import KEY_SECTIONS, KeySection
from twin.catalog.materials import NamedMaterial
from twin.errors import InputError
from twin.schema import Factor, Length, Mass, Position, Stress, Table, Text, Whole, field

NEAR = 1e-7  # positions closer than this are the same


class Location(Table):
    """A point on a shaft, or the id of a part with an output of its own, such as a motor.

    A point is written `{ shaft = "id", at = "50 mm" }`, and any other part as its id alone. In
    Python, `part` holds the id, and `at` the distance from the shaft's start in metres, which is
    None for an id alone.
    """

    part: Text = field("id of the shaft", key="shaft")
    at: Position | None = field("distance from the shaft's start", None)

    @model_validator(mode="before")
    @classmethod
    def _bare_id(cls, raw: Any) -> Any:
        if not isinstance(raw, str | dict | Location):
            raise InputError('needs { shaft = "id", at = "50 mm" }, or the id of a source')
        return {"shaft": raw} if isinstance(raw, str) else raw

    @property
    def x(self) -> float:
        """The distance from the shaft's start, or zero if it is not on a shaft."""
        return self.at or 0.0


class Key(Table):
    """A parallel key with round ends."""

    section: Annotated[KeySection, BeforeValidator(KEY_SECTIONS.resolve)] | None = field(
        'width x height, such as "14x9". Default: the standard section for the shaft', None
    )
    length: Length | None = field("overall length. Default: the longest that fits", None)
    material: NamedMaterial = field("material of the key", "S45C", assumed=True)
    safety_factor: Factor = field(
        "Sfk1 x Sfk2: tensile strength over allowable shear stress", 12, assumed=True
    )
    pressure_limit: Stress = field(
        "allowable pressure on the key's flank", "8 kgf/mm2", assumed=True
    )
    count: Annotated[Whole, Field(ge=1, le=2)] = field(
        "number of keys; two opposite keys carry 1.5 times the torque of one", 1
    )
    fitted: bool = field("false for a clamped, splined or shrunk hub", True)

    @model_validator(mode="before")
    @classmethod
    def _yes_or_no(cls, raw: Any) -> Any:
        return {"fitted": raw} if isinstance(raw, bool) else raw


class HubConnection(Location):
    """A location at which torque passes between a shaft and a hub."""

    hub_length: Length | None = field("length of the hub. Default: 1.2 shaft diameters", None)
    key: Key | None = field("true, false, or a table that describes the key", None)


class MountedHub(HubConnection):
    """The location and shaft connection of a pulley, gear or coupling half."""

    mass: Mass | None = field("mass of the mounted part. Default: the mass of its solid", None)
