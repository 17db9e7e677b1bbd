"""One machine of the fleet: what happens when a part fails or its time comes."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from statistics import NormalDist

import simpy

from twin import units as u
from twin.duty.duty import RUNNING
from twin.duty.maintenance import Replacement
from twin.simulation.counters import Account, Event, RunCounters, Stop, Trace
from twin.simulation.cumulative import ShiftCalendar
from twin.simulation.damage_tracker import DamageTracker
from twin.simulation.installed_part import AGE, LAPSE, InstalledPart
from twin.simulation.pm_routes import PMRoute
from twin.simulation.resources import CrewPool, Process, SparesInventory, until
from twin.simulation.run_config import RunConfig

_SCORE = NormalDist().inv_cdf


@dataclass(frozen=True)
class SharedResources:
    """What the machines of one run share."""

    env: simpy.Environment
    plan: RunConfig
    shifts: ShiftCalendar
    crews: Mapping[str, CrewPool]
    shelves: Mapping[str, SparesInventory]
    ledger: RunCounters


class SimulatedMachine:
    def __init__(
        self,
        works: SharedResources,
        meter: DamageTracker,
        draw: Callable[..., float],
        first: bool = True,
    ) -> None:
        self.works, self.env, self.ledger = works, works.env, works.ledger
        self.meter, self._draw, self._first = meter, draw, first
        self.trace: Trace | None = None
        meter.alarm = self._reached
        self.parts = [
            InstalledPart(i, item, meter, draw) for i, item in enumerate(works.plan.items)
        ]
        self._opportune = [p for p in self.parts if p.item.upkeep.opportune_age is not None]
        self.renewed_at = [0.0] * len(self.parts)
        self._waits: dict[int, str] = {}  # what each open order is waiting for
        # Why it stands. The oldest reason takes the blame.
        self.holds: dict[int | PMRoute, str] = {}
        self.open_failures: list[tuple[int, float]] = []  # item and time, until it can run again
        self._settled = self._settled_at = 0.0
        for round_ in works.plan.rounds:
            self.env.process(self._go_round(round_))

    def settle(self) -> float:
        """Book the downtime up to now, and give the working time."""
        worked = self.works.shifts.worked_by(self.env.now)
        if self.holds:
            account: Account = next(iter(self.holds.items()))
            self.ledger.downtime[account] += worked - self._settled
            if self.trace is not None and self.env.now > self._settled_at:
                who, cause = account
                name = "" if isinstance(who, PMRoute) else self.parts[who].item.name
                stops, start = self.trace.stops, self._settled_at
                if stops and stops[-1] == Stop(stops[-1].start, start, name, cause):
                    start = stops.pop().start
                stops.append(Stop(start, self.env.now, name, cause))
        self._settled, self._settled_at = worked, self.env.now
        return worked

    def _hold(self, who: int | PMRoute, cause: str) -> None:
        worked = self.settle()
        if not self.holds:
            self.meter.stop(worked)
        self.holds[who] = cause

    def _release(self, who: int | PMRoute) -> None:
        if who in self.holds:
            worked = self.settle()
            del self.holds[who]
            if not self.holds:
                self._count_restorations()
                self.meter.start(worked)

    def _count_restorations(self) -> None:
        while self.open_failures:
            index, failed_at = self.open_failures.pop()
            self.ledger.restorations[index] += 1
            self.ledger.restoration_time[index] += self.env.now - failed_at

    def _note(self, part: InstalledPart, what: str, cause: str = "") -> None:
        if self.trace is not None:
            running = self.meter.read(RUNNING)
            event = Event(self.env.now, running, part.item.name, what, cause, part.damage())
            self.trace.events.append(event)

    def _reached(self, index: int, mark: int) -> None:
        part = self.parts[index]
        meaning = part.meanings[mark]
        if meaning == AGE:
            self._order(part, "age")
            part.watch()
        elif meaning == LAPSE:
            self._note(part, "lapse")
            part.set_lapsed(True)
        else:
            self._fail(part, part.item.modes[meaning].mode.name)

    def _fail(self, part: InstalledPart, mode: str) -> None:
        part.failed, index, ledger = True, part.index, self.ledger
        ledger.failures[index] += 1
        self.open_failures.append((index, self.env.now))
        if self._first and ledger.first_failure[index] == math.inf:
            ledger.first_failure[index] = self.meter.read(RUNNING)
            ledger.first_failure_at[index] = self.env.now
        self._note(part, "failure", mode)
        self._hold(index, self._waits.get(index, "unplanned"))
        self._order(part, mode)

    def _order(self, part: InstalledPart, cause: str) -> None:
        if not part.ordered:
            part.ordered = True
            shelf = part.item.upkeep.spare
            spare = self.works.shelves[shelf].take() if shelf else None
            self.env.process(self._replace(part, cause, spare))

    def _wait_for(self, part: InstalledPart, what: str) -> None:
        self._waits[part.index] = what
        if part.failed:
            self._hold(part.index, what)

    def _replace(self, part: InstalledPart, cause: str, spare: simpy.Event | None) -> Process:
        """A sound part runs on, and may yet fail, until its spare and its crew are there."""
        upkeep, index = part.item.upkeep, part.index
        crew = self.works.crews[upkeep.crew] if upkeep.crew else None
        if spare is not None:
            self._wait_for(part, "waiting_for_spare")
            yield spare
        if crew:
            self._wait_for(part, "waiting_for_crew")
            yield crew.call(lambda: part.failed)
        self._waits.pop(index, None)
        if not part.failed:
            self.ledger.planned[index] += 1
            self._note(part, "planned", cause)
        self._hold(index, "unplanned" if part.failed else "planned")
        if not part.joined:
            self._bring_forward(part, cause)
        work = self._duration(upkeep.unplanned if part.failed else upkeep.planned, part)
        if work:
            yield self._work(index, work, crew)
        if crew:
            crew.release()
        part.renew()
        self.renewed_at[index] = self.env.now
        self._release(index)

    def _bring_forward(self, part: InstalledPart, cause: str) -> None:
        for mate in part.item.mates:
            self.parts[mate].joined = True
            self._order(self.parts[mate], "set")
        for other in self._opportune if cause != "opportunity" else ():
            upkeep = other.item.upkeep
            at_hand = not upkeep.spare or self.works.shelves[upkeep.spare].stock.level
            if at_hand and other.age() >= (upkeep.opportune_age or 0.0):
                self._order(other, "opportunity")

    def _duration(self, job: Replacement, part: InstalledPart) -> float:
        if not (job.duration_sd and job.duration):
            return job.duration
        variance = math.log(1 + (job.duration_sd / job.duration) ** 2)
        score = _SCORE(self._draw(part.item.name, "duration", part.number))
        return job.duration * math.exp(score * math.sqrt(variance) - variance / 2)

    def _work(self, who: int | PMRoute, work: float, crew: CrewPool | None) -> simpy.Event:
        if crew is None:
            return self.env.timeout(work)
        within = min(work, crew.shifts.total - crew.shifts.worked_by(self.env.now))
        crew.busy += within
        self.ledger.labour[who] += crew.cost_per_hour * within / u.hour
        return until(self.env, crew.shifts.finish(self.env.now, work))

    def _go_round(self, round_: PMRoute) -> Process:
        crew = self.works.crews[round_.crew] if round_.crew else None
        for number, time in enumerate(round_.times):
            if time < self.env.now:  # the last visit was still waiting, and stands for this one
                continue
            yield self.env.timeout(time - self.env.now)
            if crew:
                yield crew.call()
            self.ledger.visits[round_] += 1
            if round_.duration:
                self._hold(round_, "round")
                yield self._work(round_, round_.duration, crew)
            for task in round_.tasks:
                self._attend(self.parts[task.item], task.what, number)
            if crew:
                crew.release()
            self._release(round_)

    def _attend(self, part: InstalledPart, what: str, number: int) -> None:
        if what == "block":
            self._order(part, "calendar")
            return
        self._note(part, what)
        if what == "service":
            part.service()
        elif not part.ordered:
            upkeep = part.item.upkeep
            short = upkeep.discard_at - part.worn()
            # No draw lies beyond eight deviations.
            if upkeep.reading_sd and abs(short) < 8 * upkeep.reading_sd:
                short -= upkeep.reading_sd * _SCORE(self._draw(part.item.name, "reading", number))
            if short <= 0:
                self._order(part, "inspection")
