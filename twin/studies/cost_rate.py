"""What each policy would cost a part, or a set of them, in a year, with labour and lost output."""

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

_STARTS = 233  # moments in the working hours, over which a stop is averaged


@dataclass(frozen=True)
class PolicyCost:
    policy: str
    interval: float | None  # running time
    cost_per_year: float  # of one machine, in the long run
    failure_chance: float  # of at least one failure in a year


@dataclass(frozen=True)
class Opportunity:
    """Another part's replacements, in which this one may be changed."""

    rate: float  # per running second
    duration: float
    crew: str | None


class CostModel:
    """The members of a set are all changed when the first of them fails or falls due."""

    def __init__(
        self,
        members: Sequence[MaintainableItem],
        wear: DamageModel,
        plan: RunConfig,
        openings: Sequence[Opportunity] = (),
    ) -> None:
        self._plan, self._members, self._yearly = plan, members, wear.pace * u.year
        self._hours, whole = ShiftCalendar(plan.duty.clock), wear.totals[-1]
        modes, failures = [], []
        for item in members:
            lapsed, service = 0.0, item.upkeep.service
            if service and item.lapses_after:
                lapsed = wear.overdue_states[item.name].share(service.every * wear.pace)
            cost = self._replacement(item)
            for wearing in item.modes:
                if (
                    damage := (1 - lapsed) * whole[wearing.serviced]
                    + lapsed * whole[wearing.lapsed]
                ):
                    modes.append((float(whole[RUNNING] / damage), wearing.mode.distribution))
                    failures.append(cost)
        self.life, self._failures = RenewalModel(modes), np.array(failures)
        self._planned = self._replacement(None)
        looks = (item.upkeep.inspection for item in members if item.modes)
        self._inspection = sum(
            look.cost
            + self._labour(look.duration, look.crew)
            + self._lost(look.duration, look.crew)
            for look in looks
        )
        self.stops = sum(opening.rate for opening in openings)
        self._opportune = sum(o.rate / self.stops * self._within(o) for o in openings if o.rate)

    def _replacement(self, failed: MaintainableItem | None) -> float:
        """Jobs go on side by side, except that each team does one at a time."""
        cost, jobs = 0.0, defaultdict[str | None, list[float]](list)
        for item in self._members:
            job = item.upkeep.unplanned if item is failed else item.upkeep.planned
            cost += job.cost + self._labour(job.duration, item.upkeep.crew)
            jobs[item.upkeep.crew].append(job.duration)
        lost = []
        for crew, times in jobs.items():
            teams = self._plan.file.crews[crew].teams if crew else len(times)
            waits = failed is not None and failed.upkeep.crew == crew
            lost.append(self._lost(max(*times, sum(times) / teams), crew, waits))
        return cost + max(lost)

    def _within(self, opening: Opportunity) -> float:
        """A planned job in another's stop loses only the time that it adds."""
        upkeep = self._members[0].upkeep
        job, crew = upkeep.planned, upkeep.crew
        queues = crew and crew == opening.crew and self._plan.file.crews[crew].teams == 1
        added = job.duration if queues else max(job.duration - opening.duration, 0.0)
        return job.cost + self._labour(job.duration, crew) + self._lost(added, crew)

    def _labour(self, work: float, crew: str | None) -> float:
        return self._plan.file.crews[crew].cost_per_hour * work / u.hour if crew else 0.0

    def _lost(self, work: float, crew: str | None, waits: bool = False) -> float:
        """With `waits`, the machine also stands until the crew's shift begins."""
        plan, duty, hours, lost = self._plan, self._plan.duty, self._hours, []
        shifts = ShiftCalendar(plan.crew_clocks[crew]) if crew else None
        for share in (np.arange(_STARTS) * math.sqrt(2)) % 1:
            start = hours.time_of(0.8 * float(share) * hours.total + 1e-6)
            opens = shifts.next_open(start) if shifts else start
            end = shifts.finish(opens, work) if shifts else start + work
            lost.append(hours.worked_by(end) - hours.worked_by(start if waits else opens))
        costs = plan.file.costs
        made = duty.totals[-1, 1 : 1 + len(duty.outputs)] / hours.total
        worth = float(made @ [costs.lost_output.get(unit, 0.0) for unit in duty.outputs])
        return float(np.mean(lost)) * (worth + costs.downtime_per_hour / u.hour)

    def _rates(self, policy: str, interval: float) -> tuple[float, float]:
        life, upkeep = self.life, next(item.upkeep for item in self._members if item.modes)
        if policy == "age":
            return life.by_age(interval)
        if policy == "block":
            return life.by_block(interval)
        if policy == "inspection":
            return life.by_inspection(interval, upkeep.discard_at, upkeep.reading_sd)
        if policy == "opportunistic" and self.stops:
            return life.by_opportunity(interval, self.stops)
        return life.run_to_failure()

    def option(self, policy: str, interval: float = math.inf) -> PolicyCost:
        failures, planned = self._rates(policy, interval)
        failure = self._failures[0]
        if len(self._members) > 1:
            age = interval if policy in ("age", "block") else math.inf
            failure = self.life.causes(age) @ self._failures
        cost = failures * float(failure)
        cost += planned * (self._opportune if policy == "opportunistic" else self._planned)
        cost += self._inspection / interval * (policy == "inspection")
        chance = min(failures * self._yearly, 1.0)  # the mean count is a bound
        if policy in ("age", "run_to_failure"):
            chance = self.life.chance_within(self._yearly, interval)
        return PolicyCost(
            policy, interval if interval < math.inf else None, cost * self._yearly, chance
        )

    def openings(self, policy: str, interval: float | None) -> list[Opportunity]:
        """The stops that this makes for others, unless none is likely within the horizon."""
        failures, planned = self._rates(policy, interval or math.inf)
        if (failures + planned) * self._yearly * self._plan.years < 1:
            return []
        upkeep = self._members[0].upkeep
        own = [(failures, upkeep.unplanned), (planned, upkeep.planned)]
        return [Opportunity(rate, job.duration, upkeep.crew) for rate, job in own]
