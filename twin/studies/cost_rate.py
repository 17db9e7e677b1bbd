"""The long-run yearly cost of each policy for a part or a set, with labour and lost output."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from twin import units as u
from twin.duty.duty import RUNNING
from twin.reliability.renewal import RenewalModel
from twin.simulation.cumulative import ShiftCalendar
from twin.simulation.damage_model import DamageModel, MaintainableItem
from twin.simulation.run_config import RunConfig

_STARTS = 233  # start times in the working hours, over which a stop's downtime is averaged


@dataclass(frozen=True)
class PolicyCost:
    """The long-run cost rate and the probability of failure of one policy at one interval."""

    policy: str
    interval: float | None  # running time
    cost_per_year: float  # of one machine, in the long run
    failure_probability: float  # of at least one failure in a year


@dataclass(frozen=True)
class Opportunity:
    """Another part's replacements, during which this one may be replaced too."""

    rate: float  # per running second
    duration: float
    crew: str | None


class CostModel:
    """The cost rate of a set, which is replaced as a whole when any member fails or falls due."""

    def __init__(
        self,
        members: Sequence[MaintainableItem],
        damage_model: DamageModel,
        config: RunConfig,
        opportunities: Sequence[Opportunity] = (),
    ) -> None:
        self._config = config
        self._members = members
        self._yearly = damage_model.running_share * u.year
        self._hours, final_totals = ShiftCalendar(config.duty.clock), damage_model.totals[-1]
        modes, failures = [], []
        for item in members:
            overdue, service = 0.0, item.maintenance.service
            if service and item.overdue_after:
                overdue = damage_model.overdue_states[item.name].share(
                    service.every * damage_model.running_share
                )
            cost = self._replacement(item)
            for mode_columns in item.modes:
                if (
                    damage := (1 - overdue) * final_totals[mode_columns.serviced]
                    + overdue * final_totals[mode_columns.overdue]
                ):
                    modes.append(
                        (float(final_totals[RUNNING] / damage), mode_columns.mode.distribution)
                    )
                    failures.append(cost)
        self.life, self._failures = RenewalModel(modes), np.array(failures)
        self._planned = self._replacement(None)
        inspections = (item.maintenance.inspection for item in members if item.modes)
        self._inspection = sum(
            inspection.cost
            + self._labour(inspection.duration, inspection.crew)
            + self._lost(inspection.duration, inspection.crew)
            for inspection in inspections
        )
        self.stops = sum(opportunity.rate for opportunity in opportunities)
        self._opportunistic = sum(
            o.rate / self.stops * self._within(o) for o in opportunities if o.rate
        )

    def _replacement(self, failed: MaintainableItem | None) -> float:
        """Return the cost of replacing the set. Jobs run in parallel, one for each team."""
        cost, jobs = 0.0, defaultdict[str | None, list[float]](list)
        for item in self._members:
            job = item.maintenance.unplanned if item is failed else item.maintenance.planned
            cost += job.cost + self._labour(job.duration, item.maintenance.crew)
            jobs[item.maintenance.crew].append(job.duration)
        lost = []
        for crew, times in jobs.items():
            teams = self._config.file.crews[crew].teams if crew else len(times)
            waits = failed is not None and failed.maintenance.crew == crew
            lost.append(self._lost(max(*times, sum(times) / teams), crew, waits))
        return cost + max(lost)

    def _within(self, opportunity: Opportunity) -> float:
        """Return the cost of an opportunistic replacement, with only the downtime that it adds."""
        maintenance = self._members[0].maintenance
        job, crew = maintenance.planned, maintenance.crew
        queues = crew and crew == opportunity.crew and self._config.file.crews[crew].teams == 1
        added = job.duration if queues else max(job.duration - opportunity.duration, 0.0)
        return job.cost + self._labour(job.duration, crew) + self._lost(added, crew)

    def _labour(self, work: float, crew: str | None) -> float:
        return self._config.file.crews[crew].cost_per_hour * work / u.hour if crew else 0.0

    def _lost(self, work: float, crew: str | None, waits: bool = False) -> float:
        """Return the mean cost of a job's downtime. `waits` adds the wait for the crew's shift."""
        config, duty, hours, lost = self._config, self._config.duty, self._hours, []
        shifts = ShiftCalendar(config.crew_clocks[crew]) if crew else None
        for share in (np.arange(_STARTS) * math.sqrt(2)) % 1:
            start = hours.time_of(0.8 * float(share) * hours.total + 1e-6)
            opens = shifts.next_open(start) if shifts else start
            end = shifts.finish(opens, work) if shifts else start + work
            lost.append(hours.worked_by(end) - hours.worked_by(start if waits else opens))
        costs = config.file.costs
        made = duty.totals[-1, 1 : 1 + len(duty.outputs)] / hours.total
        worth = float(made @ [costs.lost_output.get(unit, 0.0) for unit in duty.outputs])
        return float(np.mean(lost)) * (worth + costs.downtime_per_hour / u.hour)

    def _rates(self, policy: str, interval: float) -> tuple[float, float]:
        life = self.life
        maintenance = next(item.maintenance for item in self._members if item.modes)
        if policy == "age":
            return life.by_age(interval)
        if policy == "block":
            return life.by_block(interval)
        if policy == "inspection":
            return life.by_inspection(interval, maintenance.discard_at, maintenance.reading_sd)
        if policy == "opportunistic" and self.stops:
            return life.by_opportunity(interval, self.stops)
        return life.run_to_failure()

    def option(self, policy: str, interval: float = math.inf) -> PolicyCost:
        """Return the cost of a policy at this interval of running time."""
        failures, planned = self._rates(policy, interval)
        failure = self._failures[0]
        if len(self._members) > 1:
            age = interval if policy in ("age", "block") else math.inf
            failure = self.life.causes(age) @ self._failures
        cost = failures * float(failure)
        cost += planned * (self._opportunistic if policy == "opportunistic" else self._planned)
        cost += self._inspection / interval * (policy == "inspection")
        probability = min(failures * self._yearly, 1.0)  # the expected count is an upper bound
        if policy in ("age", "run_to_failure"):
            probability = self.life.failure_probability(self._yearly, interval)
        return PolicyCost(
            policy, interval if interval < math.inf else None, cost * self._yearly, probability
        )

    def opportunities(self, policy: str, interval: float | None) -> list[Opportunity]:
        """Return the opportunities that this set gives others, if any is likely in the horizon."""
        failures, planned = self._rates(policy, interval or math.inf)
        if (failures + planned) * self._yearly * self._config.years < 1:
            return []
        maintenance = self._members[0].maintenance
        own = [(failures, maintenance.unplanned), (planned, maintenance.planned)]
        return [Opportunity(rate, job.duration, maintenance.crew) for rate, job in own]
