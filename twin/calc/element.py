"""`twin calc`: one element, checked by the same code as in a machine."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from twin import units as u
from twin.calc.missing_inputs import GUESSES, without_guesses
from twin.calc.rigs import RIGS, Rig
from twin.core.assessment import Assessment
from twin.core.location import Key, Location
from twin.errors import InputError, suggest
from twin.model.document import Document, Raw
from twin.model.machine import Machine, build
from twin.parts import PART_TYPES
from twin.parts.fixtures import Given, input_torque
from twin.schema import Entry, Measure, leaves
from twin.solver.analysis import Analysis
from twin.solver.power_path import turn
from twin.solver.results import PartResult
from twin.version import FORMAT

_NOT_ITS_OWN = (
    "type", "locating", "holds", "load", "rope", "origin", "position", "direction", "steps",
    "beside", "fed_by",
)  # fmt: skip
_DUTY = ("cycle_rate", "run_time")  # without which "no wear" would only mean "not worked out"


@dataclass(frozen=True)
class CalcResult:
    machine: Machine
    name: str  # of the element in that machine
    part: PartResult
    assessment: Assessment
    loads: Mapping[str, tuple[float, u.Kind]] = field(default_factory=dict)  # as they were given
    own: tuple[str, ...] = ()  # the element's fields that were given


def rig_for(kind: str) -> Rig:
    if kind in PART_TYPES and kind not in RIGS:
        raise InputError(
            f"a {kind} means nothing alone. Put it in a model, and use twin check.", file="calc"
        )
    if kind not in RIGS:
        raise InputError(f'no element "{kind}". {suggest(kind, RIGS)}', file="calc")
    return RIGS[kind]


def fields_of(kind: str) -> dict[str, Entry]:
    entries = (Key if kind == "key" else PART_TYPES[kind]).entries()
    return {
        key: entry
        for key, entry in entries.items()
        if key not in (*_NOT_ITS_OWN, *RIGS[kind].extras)
        and not any(
            isinstance(leaf, type) and issubclass(leaf, Location)
            for leaf in leaves(entry.annotation)
        )
    }


def calc(kind: str, values: Mapping[str, object]) -> CalcResult:
    """What depends on a load that was left out is skipped."""
    rig = rig_for(kind)
    try:
        own, given = _split(kind, rig, _nested(values))
        missing = [key for key, value in given.items() if value is None]
        if rig.loads and not values.keys() & {*rig.loads}:
            raise InputError(f"missing. Give a load: {' or '.join(rig.loads)}.", rig.loads[:1])
        if given.get("torque") and "power" in missing:
            missing, given = [key for key in missing if key != "power"], {**given, "power": 0.0}
        guesses = {key: GUESSES[rig.extras[key].kind.name] for key in missing}
        given = {**given, **{key: first for key, (first, _) in guesses.items()}}
        result = _assess(kind, rig, own, given)
        if missing:
            others = {
                key: _assess(kind, rig, own, {**given, key: second}).part
                for key, (_, second) in guesses.items()
            }
            result = replace(
                result, part=without_guesses(result.part, others), assessment=Assessment()
            )
        standard = {key: extra.left_out for key, extra in rig.extras.items() if key not in values}
        assumed = {**result.part.assumed, **{k: text for k, text in standard.items() if text}}
        stated = {key: (given[key] or 0.0, rig.extras[key].kind) for key in values if key in given}
        return replace(
            result, part=replace(result.part, assumed=assumed), loads=stated, own=(*own,)
        )
    except InputError as error:
        key = error.key[2:] if error.key[:1] == ("parts",) else error.key
        raise InputError(
            error.problem, tuple(k for k in key if k not in ("on", "key")), f"calc {kind}"
        ) from None


def _nested(values: Mapping[str, object]) -> Raw:
    """A shell eats quotes and brackets, so `chord.leg=70mm` and `teeth=20,60` do without."""
    nested: Raw = {}
    for name, value in values.items():
        key, _, inner = name.partition(".")
        if key == "teeth" and isinstance(value, str) and "," in value:
            value = value.strip("[]").split(",")
        if inner and isinstance(nested.setdefault(key, {}), dict):
            nested[key][inner] = value
        elif key in nested:
            raise InputError("give it whole or by its parts, not both", (key,))
        else:
            nested[key] = value
    return nested


def _split(kind: str, rig: Rig, values: Mapping[str, object]) -> tuple[Raw, Given]:
    fields, given = fields_of(kind), {key: extra.default for key, extra in rig.extras.items()}
    for key, value in values.items():
        try:
            if key in rig.extras:
                least = (
                    0.0 if rig.extras[key].kind in (u.FORCE, u.TORQUE, u.POWER, u.NUMBER) else 1e-9
                )
                given[key] = Measure(rig.extras[key].kind, least).read(
                    int(value) if isinstance(value, bool) else value
                )
            elif key not in fields:
                raise InputError(f"unknown key. {suggest(key, [*rig.extras, *fields])}")
            else:
                fields[key].read(value)
        except InputError as error:
            raise error.under(key) from None
    return {"type": kind} | {key: value for key, value in values.items() if key in fields}, given


def _machine(kind: str, parts: Mapping[str, Raw]) -> Machine:
    data = {"format": FORMAT, "name": kind, "self_weight": False, "parts": dict(parts)}
    return build(Document(Path(kind), lambda *_: [], data))


def _renamed(value: Any, name: str) -> Any:
    """With the element under its type's name, which its files then carry."""
    if isinstance(value, dict):
        return {_renamed(key, name): _renamed(inner, name) for key, inner in value.items()}
    return name if value == "it" else value


def _assess(kind: str, rig: Rig, own: Raw, given: Given) -> CalcResult:
    parts = rig.build(own, given)
    if "sink" in parts:
        taken = float(np.abs(turn(_machine(kind, parts)).states["it"].effort[0]))
        parts["load"] |= {"torque": f"{input_torque(given) / taken!r} N*m"}
    name = kind if "it" in parts else "shaft"
    machine = _machine(kind, _renamed(parts, name))
    analysis = Analysis(machine, [name])
    analysis.add_nominal()
    part = analysis.parts()[name]
    hidden = (
        *rig.hidden,
        *(() if "length" in own or kind != "shaft" else ("deflection", "critical speed")),
    )
    if kind == "key":
        checks = tuple(
            replace(c, name=c.name.removesuffix(" (key)"))
            for c in part.checks
            if c.name.startswith("key")
        )
        assumed = {
            key.removeprefix("key.on."): text
            for key, text in part.assumed.items()
            if key.startswith("key.on")
        }
        part = replace(
            part,
            type="key",
            checks=checks,
            modes=(),
            figures={"torque": part.figures["torque"]},
            assumed=assumed,
            skipped={},
        )
    unsized = kind == "bearing" and not own.keys() & {"designation", "bore"}
    figures = {
        k: v
        for k, v in part.figures.items()
        if k.replace("_", " ") not in hidden and not (unsized and "grease" in k)
    }
    invented = {
        key: _shown(getattr(machine.parts[name], key), entry)
        for key, entry in fields_of(kind).items()
        if kind not in ("key", "shaft") and key in parts["it"] and key not in own
    }
    idle = any(needs in _DUTY for needs in part.skipped.values())
    part = replace(
        part,
        modes=() if idle else part.modes,
        checks=tuple(c for c in part.checks if c.name not in (*hidden, *["life"] * idle)),
        figures=figures,
        warnings=tuple(text for text in part.warnings if not text.startswith('"')),
        assumed={k: text for k, text in part.assumed.items() if k not in _NOT_ITS_OWN} | invented,
        skipped=dict(part.skipped)
        | {check: "length" for check in hidden if check not in rig.hidden},
        advice={} if unsized else part.advice,
    )
    return CalcResult(machine, name, part, analysis.assessments[name])


def _shown(value: Any, entry: Entry) -> str:
    return u.typed(value, entry.measure.kind) if entry.measure else str(value)
