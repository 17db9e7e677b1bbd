"""What a part suffers when its greasing, dressing or re-tensioning has worn off."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from twin import units as u
from twin.duty.duty import occurrences
from twin.duty.log.reading import Log
from twin.duty.maintenance import Service
from twin.duty.operating_points import OperatingPointTable
from twin.duty.scenario import Scenario
from twin.duty.timeline import Timeline
from twin.errors import InputError
from twin.model.operating_points import Settings, layered, read_settings
from twin.solver.analysis import Analysis

_SAMPLED_SEGMENTS = 24


@dataclass(frozen=True)
class OverdueState:
    after: float  # running seconds since the last service
    settings: Settings
    assumed: Mapping[str, str]

    def share(self, between: float) -> float:
        """Of the running time, with so much of it from one service to the next."""
        return 1 - self.after / between if between > self.after else 0.0


@dataclass(frozen=True)
class Greasing:
    interval: float  # the machine's running seconds
    amount: float | None


def greasing(scenario: Scenario, timeline: Timeline, log: Log | None) -> dict[str, Greasing]:
    """Each greased bearing's interval under this duty: its share used adds up, as damage does."""
    parts = scenario.machine.parts.items()
    names = [name for name, part in parts if part.service and part.service.interval is None]
    if not names:
        return {}
    conditions, count = OperatingPointTable(scenario, log), timeline.edges.size - 1
    # At random, since even steps could fall in with a daily or yearly pattern.
    picked = np.random.default_rng(0).permutation(count)[: _SAMPLED_SEGMENTS * (50 if log else 1)]
    found = [occurrences(conditions, timeline, first, first + 1) for first in picked]
    keys, which = np.unique(np.concatenate([block.key for block in found]), return_inverse=True)
    seconds = np.bincount(which, np.concatenate([block.seconds for block in found])).astype(float)
    analysis = Analysis(scenario.machine, names)
    seconds = seconds * analysis.add(conditions.points(keys), seconds, str).running
    result = {}
    for name in names if seconds.any() else ():
        figures = analysis.assessments[name].figures
        if "grease_interval" in figures:
            used = seconds / np.maximum(figures["grease_interval"][0], u.hour)
            amount = float(figures["grease_amount"][0]) if "grease_amount" in figures else None
            result[name] = Greasing(float(seconds.sum() / used.sum()), amount)
    return result


def overdue_states(scenario: Scenario, greased: Mapping[str, Greasing]) -> dict[str, OverdueState]:
    found = {}
    for name, upkeep in scenario.file.maintenance.items():
        if upkeep.service:
            with scenario.document.error_context("maintenance", name, "service"):
                found[name] = overdue_state(scenario, name, upkeep.service, greased.get(name))
    return found


def overdue_state(
    scenario: Scenario, name: str, service: Service, grease: Greasing | None
) -> OverdueState:
    part, assumed = scenario.machine.parts[name], dict[str, str]()
    care, lasts, lapsed = part.service, service.lasts, service.lapsed
    if lapsed is None:
        if care is None:
            raise InputError(
                f"missing. Say which fields of this {part.type} change without service.",
                ("lapsed",),
            )
        if obstacle := part.service_obstacle(name):
            raise InputError(obstacle)
        lapsed = dict(care.overdue)
        assumed |= {f"lapsed.{key}": str(value).lower() for key, value in lapsed.items()}
    if lasts is None:
        lasts = grease.interval if grease else care.interval if care else None
        if lasts is None:
            raise InputError("missing. Give the running time that a service lasts.", ("lasts",))
        assumed["lasts"] = u.show(lasts, u.TIME, digits=3)
    try:
        return OverdueState(lasts, read_settings(scenario.machine, {name: lapsed}), assumed)
    except InputError as error:
        raise InputError(error.problem, ("lapsed", *error.key[1:])) from None


def without_service(scenario: Scenario, settings: Settings) -> Scenario:
    """The same duty with these values throughout."""
    steps = tuple(layered(scenario.machine, step, settings) for step in scenario.steps or ({},))
    return replace(scenario, steps=steps)
