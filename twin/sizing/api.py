"""Sizing a machine, for its stated operating point or for a whole duty as well."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from twin.core.part import Part
from twin.duty.duty import compile_duty, laid_out, occurrences
from twin.duty.operating_points import OperatingPointTable
from twin.duty.scenario import Scenario, bind, flattened
from twin.duty.scenario_file import read_scenario
from twin.errors import InputError
from twin.model.document import Document
from twin.model.machine import Machine, Overrides, build, overridden, read_model
from twin.sizing.design_variables import with_initial_values
from twin.sizing.evaluator import LoadCase
from twin.sizing.result import FailedCheck, SizeResult, size_document

_MOST_POINTS = 200_000


def size(
    machine: Machine | str | Path, *, scenario: str | Path | None = None, resize_all: bool = False
) -> SizeResult:
    """Choose every "auto", or with `resize_all` every standard size, to pass and to last.

    `machine` may be a path or a bundled name too. With a scenario, the sizes must also stand its
    duty; its own model is not used.
    """
    if isinstance(machine, Machine):
        return size_model(machine.unsized or machine.document, scenario, resize_all)
    return size_model(read_model(machine), scenario, resize_all)


def size_model(model: Document, scenario: str | Path | None, resize_all: bool) -> SizeResult:
    if scenario is None:
        return size_document(model, resize_all)
    duty, changes = _bound(with_initial_values(model), scenario)
    case, outgrown = _case(duty, changes, scenario), dict[str, Part]()
    while True:
        result = size_document(model, resize_all, case, outgrown)
        worn = _worn_by_swings(result, scenario) if duty.file.log or duty.file.cycle else []
        sizes = {fault.part: result.machine.parts[fault.part] for fault in worn}
        if outgrown | sizes == outgrown:
            return replace(result, faults=(*result.faults, *worn))
        outgrown |= sizes


def _bound(model: Document, name: str | Path) -> tuple[Scenario, Overrides]:
    file, document = read_scenario(name)
    changes = dict(flattened(file.set))
    machine = build(overridden(model, changes, document.origin(("set",)).label))
    return bind(file, document, machine), changes


def _worn_by_swings(result: SizeResult, name: str | Path) -> list[FailedCheck]:
    """The search sees a duty's points but not their order, so a full count has the last word."""
    known = {(fault.part, fault.check.name) for fault in result.faults}
    return [
        FailedCheck(part, check, True, "")
        for part, found in compile_duty(_bound(result.machine.document, name)[0]).parts.items()
        for check in found.checks
        if not check.ok and (part, check.name) not in known
    ]


def _case(scenario: Scenario, changes: Overrides, name: str | Path) -> LoadCase:
    timeline, log = laid_out(scenario)
    conditions = OperatingPointTable(scenario, log)
    if timeline.edges.size * conditions.step_of_case.size > 20 * _MOST_POINTS or (
        log and log.covered.size > _MOST_POINTS
    ):
        raise InputError(
            f"sizing takes up to {_MOST_POINTS:,} rows. Use a shorter log.", ("log",), str(name)
        )
    block = occurrences(conditions, timeline, 0, timeline.edges.size - 1)
    keys, which = np.unique(block.key, return_inverse=True)
    return LoadCase(
        changes, conditions.points(keys), np.bincount(which, block.seconds).astype(float)
    )
