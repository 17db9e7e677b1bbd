"""What a simulation finds. Attributes are in SI units; `to_dict` gives the JSON.

Counts, costs, output and downtime are those of the whole fleet. Lives are those of one machine.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from twin import units as u
from twin.duty.duty import RUNNING, Duty
from twin.duty.scenario import Scenario
from twin.simulation.counters import Trace
from twin.simulation.schedule import ScheduleEntry
from twin.simulation.statistics import Summary
from twin.solver.results import PartResult
from twin.units import Array, json_number
from twin.version import FORMAT, program_version


def _dicts(figures: Mapping[str, Summary], kind: u.Kind = u.NUMBER) -> dict[str, Any]:
    return {name: figure.to_dict(kind) for name, figure in figures.items()}


def _hours(seconds: float | None) -> float | None:
    return None if seconds is None else json_number(seconds, u.TIME)


@dataclass(frozen=True)
class PartLife:
    rated: PartResult  # checks and rated lives under this duty
    damage: float  # rated lives that the whole duty uses
    damage_by_step: Mapping[str, float]  # shares, of its worst mode
    policy: str
    failures: Summary
    planned_replacements: Summary
    first_failure: Summary  # the machine's running seconds
    total_failures: int | None  # in all runs; None if it is replaced too often to simulate
    mtbf: float | None  # the machine's running time per failure of this part
    mttr: float | None  # calendar time from its failure until the machine can run again
    cost_per_year: Summary  # with its labour and lost output
    downtime_per_year: Summary
    replaced_every: float  # mean calendar time; endless until there are enough to say
    assumed: Mapping[str, str]

    def to_dict(self) -> dict[str, Any]:
        return {
            "type": self.rated.type,
            "rated_life_h": json_number(self.rated.life, u.TIME),
            "damage": json_number(self.damage),
            "damage_share_by_step": {k: json_number(x) for k, x in self.damage_by_step.items()},
            "policy": self.policy,
            "failures": self.failures.to_dict(),
            "planned_replacements": self.planned_replacements.to_dict(),
            "first_failure_h": self.first_failure.to_dict(u.TIME),
            "mtbf_h": _hours(self.mtbf),
            "mttr_h": _hours(self.mttr),
            "cost_per_year": self.cost_per_year.to_dict(),
            "downtime_per_year_h": self.downtime_per_year.to_dict(u.TIME),
            **self.rated.findings(),
            "assumed": dict(self.assumed),
        }


@dataclass(frozen=True)
class SpareUse:
    used_per_year: Summary
    shortages_per_year: Summary  # jobs that found the shelf empty
    orders_per_year: Summary
    mean_stock: Summary
    least_stock: Summary

    def to_dict(self) -> dict[str, Any]:
        return _dicts(vars(self))


@dataclass(frozen=True)
class Survival:
    """The share of runs in which no failure has come yet, at each calendar time."""

    times: Array
    machine: Array
    ci95: Array  # half-width for the machine, by Wilson
    parts: Mapping[str, Array]

    def to_dict(self) -> dict[str, Any]:
        columns = {"years": self.times / u.year, "machine": self.machine, "ci95": self.ci95}
        return {key: [json_number(x) for x in column[::6]] for key, column in columns.items()}


@dataclass(frozen=True)
class Band:
    """Rated lives used by the part in place: a row for each time, a column for each traced part."""

    runs: int
    times: Array
    p10: Array
    p50: Array
    p90: Array


@dataclass(frozen=True, repr=False)
class RunResult:
    scenario: Scenario
    duty: Duty
    runs: int
    seed: int
    stepwise: bool
    availability: Summary  # share of the scheduled time
    running_time: Summary  # of one machine, and so are the next two
    idle_time: Summary  # off shift, or standing with nothing wrong
    down_time: Summary  # within working hours
    failures_per_year: Summary
    total_running_time: float  # of all machines in all runs
    total_failures: int | None  # in that time; None if a part is replaced too often to simulate
    mtbf: float | None  # running time per failure; None without a failure
    mttr: float | None  # calendar time from a failure until it can run again; None if it never did
    cost_per_year: Summary
    cost_by_cause: Mapping[str, Summary]  # per year
    downtime_by_cause: Mapping[str, Summary]  # working seconds per year
    output_per_year: Mapping[str, Summary]
    parts: Mapping[str, PartLife]
    spares: Mapping[str, SpareUse]
    crews: Mapping[str, Summary]  # the share of its shifts at work
    survival: Survival
    schedule: tuple[ScheduleEntry, ...]
    assumed: Mapping[str, str]
    notices: tuple[str, ...]  # about the run as a whole
    traced: tuple[str, ...]  # the parts in the trace and the band
    trace: Trace
    band: Band
    samples: Mapping[str, Array]  # the headline figures of each run, by their JSON names

    @property
    def years(self) -> float:
        return self.duty.horizon / u.year

    @property
    def machines(self) -> int:
        return self.scenario.file.machines

    @property
    def ok(self) -> bool:
        return all(part.rated.ok for part in self.parts.values())

    @property
    def warnings(self) -> list[str]:
        """The notices, and a line for each part whose numbers need a second look."""
        lines = list(self.notices)
        for name, part in self.duty.parts.items():
            lines += [f"Overload: {name}: {what}." for what in part.overloads]
            if failed := [check.name for check in part.checks if not check.ok]:
                lines.append(f"{name} fails under this duty: {', '.join(failed)}.")
            if any(
                mode.outside and mode.mode.simulated and math.isfinite(mode.life)
                for mode in part.modes
            ):
                lines.append(f"The life of {name} is outside its method's range.")
        return lines

    def calendar_time(self, running: float) -> float:
        """How long the duty takes, on average, to run this long."""
        total = float(self.duty.totals[-1, RUNNING])
        return running * self.duty.horizon / total if total else math.inf

    def replaced_every(self, name: str) -> float:
        return self.parts[name].replaced_every

    def _part_dict(self, name: str) -> dict[str, Any]:
        month = u.year / 12
        return self.parts[name].to_dict() | {
            "rated_life_months": json_number(
                self.calendar_time(self.parts[name].rated.life) / month
            ),
            "replaced_every_months": json_number(self.replaced_every(name) / month),
        }

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "version": program_version(),
            "scenario": self.scenario.name,
            "model": self.scenario.machine.name,
            "ok": self.ok,
            "runs": self.runs,
            "seed": self.seed,
            "stepwise": self.stepwise,
            "machines": self.machines,
            "start": self.duty.start.isoformat(),
            "years": json_number(self.years),
            "availability": self.availability.to_dict(),
            "running_h": self.running_time.to_dict(u.TIME),
            "idle_h": self.idle_time.to_dict(u.TIME),
            "down_h": self.down_time.to_dict(u.TIME),
            "failures_per_year": self.failures_per_year.to_dict(),
            "mtbf_h": _hours(self.mtbf),
            "mttr_h": _hours(self.mttr),
            "cost_per_year": self.cost_per_year.to_dict(),
            "cost_per_year_by_cause": _dicts(self.cost_by_cause),
            "downtime_per_year_by_cause_h": _dicts(self.downtime_by_cause, u.TIME),
            "output_per_year": _dicts(self.output_per_year),
            "reliability": self.survival.to_dict(),
            "spares": {name: spare.to_dict() for name, spare in self.spares.items()},
            "crews": {name: {"utilization": x.to_dict()} for name, x in self.crews.items()},
            "log": self.duty.account.to_dict() if self.duty.account else None,
            "assumed": dict(self.assumed),
            "warnings": self.warnings,
            "parts": {name: self._part_dict(name) for name in self.parts},
        }

    def __repr__(self) -> str:
        return f"<RunResult of {self.scenario.name!r}, {self.runs} runs>"
