"""Findings about parts as sentences, the same in the terminal and on a page."""

import json
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Literal, get_args, get_origin

from twin import units as u
from twin.report import formatting
from twin.schema import Entry, Measure, leaves
from twin.solver.results import PartResult

if TYPE_CHECKING:  # a check should not wait for the sizer's imports
    from twin.sizing.result import SizeResult

Parts = Mapping[str, PartResult]
Line = tuple[str, str]  # the parts that it is about, and what it says

SIZES = ("Size", "Before", "After", "Decided by")
_MOST_OVERLOADS = 6


def verdict(parts: Parts) -> str:
    failed = sum(not check.ok for part in parts.values() for check in part.checks)
    return f"fails {formatting.count(failed, 'check')}" if failed else "passes every check"


def faults(parts: Parts, system: u.System = "si") -> Iterator[Line]:
    """Each failed check, with its part."""
    for name, part in parts.items():
        for check in (check for check in part.checks if not check.ok):
            share = formatting.percent(check.failing_share)
            when = f" Fails {share} of the time, worst in: {check.when}." if check.when else ""
            yield name, f"{check.name}: {formatting.against(check, system)}.{when} {check.remedy}"


def shared(lines: Iterable[Line]) -> list[Line]:
    """One line for all the parts that have the same thing to say."""
    names: dict[str, list[str]] = {}
    for name, text in lines:
        names.setdefault(text, []).append(name)
    return [(", ".join(parts), text) for text, parts in names.items()]


def cautions(parts: Parts, general: Iterable[str]) -> list[Line]:
    own = shared((name, text) for name, part in parts.items() for text in part.warnings)
    return [*(("", text) for text in general), *own]


def by_life(parts: Parts) -> list[str]:
    return sorted(
        (name for name in parts if parts[name].limiting_mode), key=lambda name: parts[name].life
    )


def leaders(parts: Parts) -> list[str]:
    """The first part to go and, if that is a consumable, the first that is meant to last."""
    wearing = [name for name in by_life(parts) if parts[name].life <= formatting.BELIEVABLE]
    lasting = [name for name in wearing if not parts[name].consumable]
    return list(dict.fromkeys(wearing[:1] + lasting[:1]))


def overloaded(parts: Parts) -> str:
    """Empty if no part is."""
    broken = [f"{name}: {what}" for name, part in parts.items() for what in part.overloads]
    if rest := broken[_MOST_OVERLOADS:]:
        broken[_MOST_OVERLOADS:] = [f"and {len(rest)} more"]
    return f"Overloaded. {'; '.join(broken)}." if broken else ""


def fate(name: str, part: PartResult, aside: Callable[[float], str] | None = None) -> str:
    """When a part goes, and from what. `aside` puts its running time another way."""
    assert part.limiting_mode is not None
    also = f" ({aside(part.life)})" if aside else ""
    doubt = " That is outside the method's range." * part.limiting_mode.outside
    after = "at least " * part.limiting_mode.lower_bound + formatting.hours(part.life)
    return f"{name}, after {after}{also}, from {part.limiting_mode.mode.name}.{doubt}"


def first_to_go(parts: Parts, aside: Callable[[float], str] | None = None) -> list[str]:
    """The answer, in a line or two."""
    if broken := overloaded(parts):
        return [broken, "Lives mean little until that is cured."]
    titles = ("First to go", "First of the parts meant to last")
    return [
        f"{title}: {fate(name, parts[name], aside)}"
        for title, name in zip(titles, leaders(parts), strict=False)
    ] or [f"No part wears out within {formatting.hours(formatting.BELIEVABLE)}."]


def doubtful(parts: Parts) -> list[Line]:
    """Each simulated life that its method does not cover."""
    return [
        (name, f"{life.mode.name}. The method holds for: {life.mode.validity}.")
        for name, part in parts.items()
        for life in part.modes
        if life.outside and life.mode.simulated and math.isfinite(life.life)
    ]


def second_opinions(parts: Parts) -> Iterator[Line]:
    """Lives by methods that are shown beside the simulated one."""
    for name, part in parts.items():
        others = [
            life for life in part.modes if not life.mode.simulated and math.isfinite(life.life)
        ]
        if others and part.limiting_mode:
            lives = "; ".join(f"{x.mode.name}: {formatting.flagged(x.life, x)}" for x in others)
            yield name, f"{part.limiting_mode.mode.name} drives the simulation. Also {lives}."


def methods(parts: Parts) -> list[Line]:
    return shared(
        (name, f"{life.mode.name}: {life.mode.method} ({life.mode.source}).")
        for name, part in parts.items()
        for life in part.modes
        if life.mode.simulated
    )


def skipped(parts: Parts) -> list[Line]:
    return shared(
        (name, f"checking {check} needs {key}.")
        for name, part in parts.items()
        for check, key in part.skipped.items()
    )


def assumed(tables: Mapping[str, Mapping[str, str]], system: u.System) -> list[Line]:
    return shared(
        (name, formatting.assumed(table, system)) for name, table in tables.items() if table
    )


def sizes(result: "SizeResult") -> list[tuple[str, ...]]:
    """Rows under `SIZES`."""
    return [
        (
            f"{choice.part}.{choice.field}",
            *("standard" if x is None else str(x) for x in (choice.before, choice.after)),
            choice.decided_by,
        )
        for choice in result.choices
    ]


def takes(entry: Entry) -> str:
    """A field's unit, or its choices."""
    choices = [
        word
        for leaf in leaves(entry.annotation)
        if get_origin(leaf) is Literal
        for word in get_args(leaf)
    ]
    found = list(leaves(entry.annotation))
    if choices:
        return ", ".join(repr(w) if not w.strip() else w for w in dict.fromkeys(choices))
    if any(leaf is bool for leaf in found):
        return "true, false"
    kinds = dict.fromkeys(leaf.kind for leaf in found if isinstance(leaf, Measure))
    if kinds:
        return " and ".join("share or %" if k is u.SHARE else k.shop or "number" for k in kinds)
    return "whole number" if any(leaf is int for leaf in found) else ""


def default(entry: Entry) -> str:
    if entry.required or entry.default in (None, (), {}, ""):
        return "required" if entry.required else ""
    text = json.dumps(entry.default, ensure_ascii=False).strip('"')
    return f"{text} (assumed)" if entry.assumed else text
