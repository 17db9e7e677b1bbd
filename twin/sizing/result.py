"""A sized machine: what changed and why, what still fails, and its file."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from twin import units as u
from twin.core.part import Part
from twin.errors import InputError, Key, dotted
from twin.model.document import Document, Raw
from twin.model.machine import Machine, build
from twin.model.toml_writer import write_model
from twin.parts import PART_TYPES
from twin.sizing import explanations
from twin.sizing.evaluator import LoadCase, applied
from twin.sizing.search import SMALLEST, search
from twin.sizing.search_space import SearchSpace
from twin.solver.results import Check
from twin.version import FORMAT


@dataclass(frozen=True)
class Choice:
    part: str
    field: str
    before: Any  # as typed; None where it was left out
    after: Any
    decided_by: str


@dataclass(frozen=True)
class FailedCheck:
    part: str
    check: Check
    in_the_way: bool  # false where a size would cure it, were it not for another check
    remark: str

    def to_dict(self) -> dict[str, Any]:
        more = {"in_the_way": self.in_the_way, "remark": self.remark}
        return {"part": self.part, **self.check.to_dict(), **more}


@dataclass(frozen=True, repr=False)
class SizeResult:
    machine: Machine
    choices: tuple[Choice, ...]
    faults: tuple[FailedCheck, ...]
    warnings: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return not self.faults

    def write(self, path: str | Path) -> Path:
        """Write the sized model, with the comments of the original."""
        return write_model(self.machine.document, Path(path))

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "model": self.machine.name,
            "ok": self.ok,
            "choices": [dict(vars(choice)) for choice in self.choices],
            "faults": [fault.to_dict() for fault in self.faults],
            "warnings": list(self.warnings),
        }


def size_document(
    document: Document,
    everything: bool = False,
    duty: LoadCase | None = None,
    outgrown: Mapping[str, Part] | None = None,
) -> SizeResult:
    """`outgrown` holds parts in sizes that the swings of a log are known to wear out."""
    scope = SearchSpace(document, everything, [LoadCase({}), *([duty] if duty else [])])
    raised = [name for name, part in (outgrown or {}).items() if scope.go_above(name, part)]
    found, stated = search(scope), document.data["parts"]
    found.reasons |= {
        n: "life under the swings" for n in raised if found.reasons.get(n) == SMALLEST
    }
    changes = {
        name: _as_written(stated[name], _without_defaults(stated[name], rung))
        for name, rung in found.changes.items()
    }
    sized = applied(scope.bench.document, changes)
    choices = [
        Choice(
            name,
            dotted(key),
            before,
            after,
            explanations.reason(scope, found, name, key, before, after),
        )
        for name, raw in sized.data["parts"].items()
        for key, before, after in _differences(stated[name], raw)
    ]
    worst = {(name, check.name): check for name, check in reversed(found.faults)}
    faults = [
        FailedCheck(key[0], check, (remark := found.remarks.get(key, "")) is not None, remark or "")
        for key, check in reversed(worst.items())
    ]
    warnings = (*explanations.idle(scope, duty), *explanations.shrunk(scope, found, duty))
    machine = build(sized)
    changed = {choice.part for choice in choices}
    cautions = (
        *explanations.wearing(scope, machine, changed),
        *explanations.cautions(machine, changed),
    )
    return SizeResult(machine, tuple(choices), tuple(faults), (*warnings, *cautions))


def _without_defaults(stated: Raw, rung: Raw) -> Raw:
    """What was left out stays out, where the choice is the default."""
    entries = PART_TYPES[stated["type"]].entries()
    return {key: x for key, x in rung.items() if key in stated or x != entries[key].default}


def _as_written(before: Any, after: Any) -> Any:
    """`after`, in the user's own words wherever it says the same."""
    if isinstance(before, dict) and isinstance(after, dict):
        return {key: _as_written(before.get(key), value) for key, value in after.items()}
    if isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        return list(map(_as_written, before, after))
    for kind in (u.LENGTH, u.TORQUE, u.POWER):
        with suppress(InputError):
            if math.isclose(u.parse(before, kind), u.parse(after, kind), rel_tol=1e-5):
                return before
    return before if str(before) == str(after) else after


def _differences(before: Any, after: Any, at: Key = ()) -> Iterator[tuple[Key, Any, Any]]:
    if isinstance(before, dict) and isinstance(after, dict):
        for key in before | after:
            yield from _differences(before.get(key), after.get(key), (*at, key))
    elif _same_tables(before, after):
        for index, pair in enumerate(zip(before, after, strict=True)):
            yield from _differences(*pair, (*at, index))
    elif before != after:
        yield at, before, after


def _same_tables(before: Any, after: Any) -> bool:
    lists = isinstance(before, list) and isinstance(after, list) and len(before) == len(after)
    return lists and all(isinstance(entry, dict) for entry in before)


def notes(result: SizeResult) -> list[str]:
    """For the commands that take a model with "auto" as it is."""
    chosen = [
        f"{choice.part}.{choice.field} = {'standard' if choice.after is None else choice.after}"
        for choice in result.choices
    ]
    said = [f'Chosen for "auto", at the stated operating point: {"; ".join(chosen)}.']
    if failing := list({f.part: None for f in result.faults if f.remark}):
        said.append(f"No standard size passes for: {', '.join(failing)}.")
    own = tuple(f"{name}: " for name in result.machine.parts)  # which any check repeats
    return [*said, *(text for text in result.warnings if not text.startswith(own))]
