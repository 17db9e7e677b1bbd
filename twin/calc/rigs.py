"""What `twin calc` asks for beside each element's own fields, and how it mounts it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from twin import units as u
from twin.model.document import Raw
from twin.parts import fixtures
from twin.parts.fixtures import Given, Parts


@dataclass(frozen=True)
class Extra:
    kind: u.Kind
    about: str
    default: float | None = None  # None: what depends on it is skipped when it is left out
    left_out: str = ""  # what is then assumed, in words


@dataclass(frozen=True)
class Rig:
    extras: Mapping[str, Extra]
    build: Callable[[Raw, Given], Parts]  # the element goes in under the id "it"
    hidden: tuple[str, ...] = ()  # checks and figures that speak of the rig
    loads: tuple[str, ...] = ()  # of which one must be given


_SPEED = {"speed": Extra(u.SPEED, "speed")}
_POWER = {
    **_SPEED,
    "power": Extra(u.POWER, "power in"),
    "torque": Extra(u.TORQUE, "torque in, in place of power", 0.0),
}
_SHAFT = {"shaft_diameter": Extra(u.LENGTH, "its shaft", 0.04, "40 mm")}
_LOAD = {"load_torque": Extra(u.TORQUE, "torque of the load")}
_LIFT = {
    "load": Extra(u.FORCE, "weight on the hook"),
    "speed": Extra(u.VELOCITY, "speed of the hook"),
}
_ROPE = {"rope_diameter": Extra(u.LENGTH, "diameter of its rope")}
_RIG_ONLY = ("misalignment", "bore against shaft")
_SCREW = Rig({"axial": Extra(u.FORCE, "axial load"), **_SPEED}, fixtures.linear)
RIGS: dict[str, Rig] = {
    "bearing": Rig(
        {
            "radial": Extra(u.FORCE, "radial load", 0.0),
            "axial": Extra(u.FORCE, "axial load", 0.0),
            **_SPEED,
        },
        fixtures.bearing,
        _RIG_ONLY,
        ("radial", "axial"),
    ),
    "plain_bearing": Rig(
        {"diameter": Extra(u.LENGTH, "bore"), "radial": Extra(u.FORCE, "radial load"), **_SPEED},
        fixtures.bearing,
    ),
    "shaft": Rig(
        {
            **_POWER,
            "radial": Extra(u.FORCE, "force at mid-span", 0.0),
            "bending_moment": Extra(u.TORQUE, "in place of radial", 0.0),
            "keyway": Extra(u.NUMBER, "1 for a keyway at mid-span", 0.0),
        },
        fixtures.own_shaft,
    ),
    "key": Rig(
        {
            "diameter": Extra(u.LENGTH, "of the shaft"),
            "hub_length": Extra(u.LENGTH, "length of the hub", 0.0, "1.5 diameters"),
            **_POWER,
        },
        fixtures.key,
    ),
    **dict.fromkeys(
        (
            "v_belt",
            "flat_belt",
            "chain",
            "gear_pair",
            "bevel_pair",
            "worm_pair",
            "coupling",
            "clutch",
            "flange_coupling",
            "gearbox",
        ),
        Rig(_POWER, fixtures.link),
    ),
    **dict.fromkeys(("ball_screw", "lead_screw", "rack"), _SCREW),
    "linear_guide": Rig(
        {
            "radial": Extra(u.FORCE, "force on the guide", 0.0),
            "pitch_moment": Extra(u.TORQUE, "pitch", 0.0),
            "roll_moment": Extra(u.TORQUE, "roll", 0.0),
            "speed": Extra(u.VELOCITY, "speed"),
        },
        fixtures.guide,
        loads=("radial", "pitch_moment", "roll_moment"),
    ),
    "wire_rope": Rig(
        {
            **_LIFT,
            "sheave_diameter": Extra(u.LENGTH, "at the rope's centre"),
            "drum_diameter": Extra(u.LENGTH, "the same of the drum", 0.0, "25 rope diameters"),
        },
        fixtures.hoist,
    ),
    "sheave": Rig({**_LIFT, **_ROPE}, fixtures.hoist),
    "drum": Rig(
        {**_LIFT, **_ROPE, "travel": Extra(u.DISTANCE, "rope to wind"), **_SHAFT}, fixtures.hoist
    ),
    "boom": Rig({"load": _LIFT["load"]}, fixtures.hoist),
    "brake": Rig({**_LOAD, **_SPEED, **_SHAFT}, fixtures.on_shaft),
    "ratchet": Rig({**_LOAD, **_SHAFT}, fixtures.on_shaft),
    **dict.fromkeys(("drilling", "rice_huller"), Rig({**_SPEED, **_SHAFT}, fixtures.on_shaft)),
    **dict.fromkeys(("motor", "engine", "stepper", "water_wheel"), Rig(_LOAD, fixtures.source)),
    **dict.fromkeys(("spring", "bolted_joint", "wear_part"), Rig({}, fixtures.alone)),
}
