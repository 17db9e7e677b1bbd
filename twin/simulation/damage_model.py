"""The wear of each part under a duty, serviced and not."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from twin.core.failure import FailureMode
from twin.duty.duty import RUNNING, Duty, accumulate, laid_out
from twin.duty.log.reading import Log
from twin.duty.maintenance import Maintenance
from twin.duty.scenario import Scenario
from twin.duty.servicing import Greasing, OverdueState, greasing, overdue_states, without_service
from twin.duty.timeline import Timeline
from twin.errors import InputError, suggest
from twin.model.operating_points import Name, Settings
from twin.simulation.pm_routes import longest_between
from twin.units import Array


@dataclass(frozen=True)
class ModeColumns:
    """A failure mode, with its columns of damage."""

    mode: FailureMode
    serviced: int
    lapsed: int
    initial: float  # rated lives used at the start


@dataclass(frozen=True)
class MaintainableItem:
    """A part that wears out or is looked after."""

    name: str
    modes: tuple[ModeColumns, ...]
    upkeep: Maintenance
    initial_age: float
    lapses_after: float | None  # running time; none if its service never wears off
    mates: tuple[int, ...] = ()  # items changed with it


@dataclass(frozen=True)
class DamageModel:
    """The duty, and beside it the same duty with no service. Maintenance does not change it."""

    scenario: Scenario
    timeline: Timeline
    log: Log | None
    duty: Duty
    greased: Mapping[str, Greasing]
    overdue_states: Mapping[str, OverdueState]
    lapsing: Settings  # of the parts whose service can wear off
    totals: Array  # the duty's columns, and then the same again for those parts

    @classmethod
    def of(cls, scenario: Scenario) -> "DamageModel":
        timeline, log = laid_out(scenario)
        duty, greased = accumulate(scenario, timeline, log), greasing(scenario, timeline, log)
        found, lapsing, totals = overdue_states(scenario, greased), dict[Name, Any](), duty.totals
        for name, lapse in found.items():
            service = scenario.file.maintenance[name].service
            if service and (service.crew or lapse.after < longest_between(service.every, duty)):
                lapsing |= dict(lapse.settings)
        if lapsing:
            worse = accumulate(without_service(scenario, lapsing), timeline, log)
            totals = np.hstack([totals, worse.totals])
        with scenario.document.error_context("costs", "lost_output"):
            for unit in scenario.file.costs.lost_output.keys() - set(duty.outputs):
                remedy = suggest(unit, duty.outputs) if duty.outputs else "Use downtime_per_hour."
                raise InputError(f'the machine makes no "{unit}". {remedy}', (unit,))
        return cls(scenario, timeline, log, duty, greased, found, lapsing, totals)

    @property
    def pace(self) -> float:
        """Running time over calendar time."""
        return float(self.duty.totals[-1, RUNNING]) / self.duty.horizon

    def item(self, name: str, upkeep: Maintenance) -> MaintainableItem:
        duty, lapsing = self.duty, any(part == name for part, _ in self.lapsing)
        worst, whole = duty.damage(name), self.totals[-1]
        head_start = upkeep.initial_damage / worst if worst else 0.0  # in whole duties
        modes = []
        for column in duty.columns_of(name):
            lapsed = column + duty.totals.shape[1] * lapsing
            # Neglect never helps, even a part that is stated to be worse off than its lapse.
            lapsed = lapsed if whole[lapsed] > whole[column] else column
            if whole[lapsed]:
                initial = float(head_start * whole[column])
                modes.append(ModeColumns(duty.mode_in(column), column, lapsed, initial))
        after = self.overdue_states[name].after if lapsing else None
        return MaintainableItem(
            name, tuple(modes), upkeep, float(head_start * whole[RUNNING]), after
        )
