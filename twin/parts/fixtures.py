"""For each kind of element, the least machine that puts the stated loads on it."""

from collections.abc import Mapping
from typing import Any

from twin import units as u
from twin.core.roles import ShaftSupport
from twin.errors import InputError
from twin.model.document import Raw
from twin.parts import PART_TYPES

Given = Mapping[str, float | None]  # the rig's own values, in SI units
Parts = dict[str, Raw]


def _si(value: float | None, unit: str) -> str:
    return f"{value or 0.0!r} {unit}".strip()


def _motor(speed: float | None) -> Raw:
    return {
        "type": "motor",
        "power": "1e5 kW",
        "speed": _si(speed, "rad/s"),
        "rated_speed": "1e5 rad/s",
    }


def _at(metres: float, **more: Any) -> Raw:
    return {"shaft": "shaft", "at": _si(metres, "m"), **more}


def _shaft(
    given: Given, diameter: float, length: float = 1.0, bushes: tuple[str, ...] = ("a", "b")
) -> Parts:
    ends = {"a": _at(0), "b": _at(length)}
    return {
        "motor": _motor(given.get("speed", 1.0)),
        "joint": {"type": "coupling", "from": "motor", "to": _at(0, key=False)},
        "shaft": {"type": "shaft", "diameter": _si(diameter, "m"), "length": _si(length, "m")},
        **{
            name: {"type": "plain_bearing", "on": ends[name], "locating": name == "b"}
            for name in bushes
        },
    }


def input_torque(given: Given) -> float:
    if given.get("power") and given.get("torque"):
        raise InputError("give power or torque, not both", ("torque",))
    return given.get("torque") or (given.get("power") or 0.0) / (given.get("speed") or 1.0)


def bearing(it: Raw, given: Given) -> Parts:
    radial, axial = given["radial"], given.get("axial")
    part = PART_TYPES[it["type"]].read(it | {"on": _at(0)})
    assert isinstance(part, ShaftSupport)
    if radial and not part.radial:
        raise InputError("a thrust bearing takes no radial load", ("radial",))
    if axial and getattr(getattr(part, "ratings", None), "kind", "") == "cylindrical_roller":
        raise InputError("a cylindrical roller bearing takes no axial load", ("axial",))
    load = {"type": "load", "on": _at(0), "radial": _si(radial, "N"), "axial": _si(axial, "N")}
    bore = given.get("diameter") or getattr(getattr(part, "ratings", None), "bore", None) or 0.04
    parts = _shaft(given, bore, bushes=("b",) if part.radial else ("a", "b"))
    return parts | {
        "it": it | {"on": _at(0)} | ({"holds": "forward"} if axial else {}),
        "load": load,
    }


def link(it: Raw, given: Given) -> Parts:
    """The power that is given is the power in; the sink's torque is scaled to it afterwards."""
    if it["type"] == "chain" and not it.keys() & {"links", "centre_distance"}:
        it = it | {"links": 100}
    ends = {"from": "motor"} if it["type"] == "gearbox" else {"from": "motor", "to": "sink"}
    sink = {
        "type": "gearbox",
        "ratio": 1,
        "efficiency": 1,
        **({"from": "it"} if it["type"] == "gearbox" else {}),
    }
    # A stepper has the shaft end of any bought unit, where a motor's would be thicker.
    source = {"type": "stepper", "torque": _si(max(input_torque(given), 1.0), "N*m")}
    source |= {"speed": _si(given["speed"], "rad/s"), "rated_speed": "1e5 rad/s"}
    return {
        "motor": source,
        "it": it | ends,
        "sink": sink,
        "load": {"type": "load", "on": "sink", "torque": "1 N*m"},
    }


def own_shaft(it: Raw, given: Given) -> Parts:
    diameter = u.parse(it.get("diameter", "1 m"), u.LENGTH)
    length = u.parse(it["length"], u.LENGTH) if "length" in it else 10 * diameter
    if given["radial"] and given["bending_moment"]:
        raise InputError("give radial or bending_moment, not both", ("bending_moment",))
    if given["radial"] and "length" not in it:
        raise InputError("missing. A radial force needs the span.", ("length",))
    radial = given["radial"] or 4 * (given["bending_moment"] or 0.0) / length
    load = {
        "type": "load",
        "on": _at(length / 2, key=bool(given["keyway"])),
        "radial": _si(radial, "N"),
        "torque": _si(input_torque(given), "N*m"),
    }
    return _shaft(given, diameter, length) | {
        "shaft": {"length": _si(length, "m")} | it,
        "load": load,
    }


def key(it: Raw, given: Given) -> Parts:
    diameter = given["diameter"] or 0.0
    seat = _at(5 * diameter, key={k: v for k, v in it.items() if k != "type"} or True)
    seat |= {"hub_length": _si(given["hub_length"] or 1.5 * diameter, "m")}
    return _shaft(given, diameter, 10 * diameter) | {
        "key": {"type": "load", "on": seat, "torque": _si(input_torque(given), "N*m")}
    }


def linear(it: Raw, given: Given) -> Parts:
    load = {"type": "linear_load", "on": "it", "force": _si(given["axial"], "N")}
    return {"motor": _motor(given["speed"]), "it": it | {"on": "motor"}, "load": load}


def guide(it: Raw, given: Given) -> Parts:
    force = max(given["radial"] or 0.0, 1e-3)
    centre = [_si((given[key] or 0.0) / force, "m") for key in ("pitch_moment", "roll_moment")]
    return {
        "motor": _motor(1.0),
        "screw": {"type": "ball_screw", "on": "motor", "C": "1e9 N", "lead": "1 m"},
        "table": {
            "type": "carriage",
            "on": "screw",
            "mass": _si(force / u.g, "kg"),
            "centre": [*centre, 0],
            "speed": _si(given["speed"], "m/s"),
        },
        "it": it | {"on": "table"},
    }


def hoist(it: Raw, given: Given) -> Parts:
    rope = (
        it
        if it["type"] == "wire_rope"
        else {"type": "wire_rope", "diameter": _si(given.get("rope_diameter") or 0.01, "m")}
    )
    thick, lift = (
        u.parse(rope.get("diameter", "10 mm"), u.LENGTH),
        {"travel": _si(given.get("travel") or 10.0, "m")},
    )
    names = {
        kind: "it" if it["type"] == kind else f"its_{kind}"
        for kind in ("wire_rope", "drum", "sheave")
    }
    sheave = (
        it
        if it["type"] == "sheave"
        else {"type": "sheave", "diameter": _si(given.get("sheave_diameter") or 25 * thick, "m")}
    )
    drum = (
        it
        if it["type"] == "drum"
        else {
            "type": "drum",
            "diameter": _si(given.get("drum_diameter") or max(25 * thick, 0.1), "m"),
        }
    )
    blocks = {"role": "block"} if rope.get("falls", 1) != rope.get("ends", 1) else {}
    hook = {
        "type": "hook",
        "on": names["wire_rope"],
        "mass": _si((given["load"] or 0.0) / u.g, "kg"),
        "speed": _si(given.get("speed", 0.1), "m/s"),
    }
    return _shaft({}, given.get("shaft_diameter") or 0.02, 50.0) | {
        names["drum"]: drum | {"on": _at(25.0)},
        names["wire_rope"]: lift
        | ({} if it is rope else {"efficiency": 1})
        | rope
        | {"from": names["drum"]},
        names["sheave"]: blocks | sheave | {"on": names["wire_rope"]},
        "hook": hook,
        **({"it": it | {"load": "hook"}} if it["type"] == "boom" else {}),
    }


def on_shaft(it: Raw, given: Given) -> Parts:
    load = (
        {"load": {"type": "load", "on": _at(0.9), "torque": _si(given["load_torque"], "N*m")}}
        if "load_torque" in given
        else {}
    )
    return _shaft(given, given["shaft_diameter"] or 0.04) | {"it": it | {"on": _at(0.5)}, **load}


def source(it: Raw, given: Given) -> Parts:
    load = {"type": "load", "on": "it", "torque": _si(given["load_torque"], "N*m")}
    if it["type"] != "water_wheel":
        return {"it": it, "load": load}
    parts = _shaft({}, 0.08, 20.0) | {
        "it": {"mass": 0} | it | {"on": _at(10.0)},
        "load": load | {"on": _at(19.0)},
    }
    return {name: part for name, part in parts.items() if name not in ("motor", "joint")}


def alone(it: Raw, given: Given) -> Parts:
    return {"motor": _motor(1.0), "it": it}
