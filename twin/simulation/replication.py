"""One simulated life of the fleet, and what it comes to."""

from collections.abc import Callable
from functools import partial

import numpy as np
import simpy

from twin import units as u
from twin.simulation.counters import SAMPLES, RunCounters, Trace
from twin.simulation.cumulative import CumulativeDamage, ShiftCalendar
from twin.simulation.damage_tracker import DamageTracker, NextEventTracker
from twin.simulation.machine_process import SharedResources, SimulatedMachine
from twin.simulation.pm_routes import PMRoute
from twin.simulation.random_streams import uniform
from twin.simulation.resources import CrewPool, Process, SparesInventory, until
from twin.simulation.run_config import RunConfig
from twin.units import Array

COSTS = ("unplanned", "planned", "inspection", "service", "labour", "lost_output", "holding_spares")
STOPS = ("unplanned", "planned", "inspection", "service", "waiting_for_spare", "waiting_for_crew")
Outcome = dict[str, Array]
MeterMaker = Callable[
    [simpy.Environment, int, int, Trace | None], DamageTracker
]  # by run and machine


class ReplicationRunner:
    """Plays any run of one plan."""

    def __init__(self, plan: RunConfig, meters: MeterMaker | None = None) -> None:
        self.plan, self._meters = plan, meters or self._leaping
        self._shifts, self._odometer = (
            ShiftCalendar(plan.duty.clock),
            CumulativeDamage(plan.duty.knots, plan.totals),
        )
        self._crew_shifts = {name: ShiftCalendar(clock) for name, clock in plan.crew_clocks.items()}
        self._job_costs = np.array(
            [(item.upkeep.unplanned.cost, item.upkeep.planned.cost) for item in plan.items]
        ).reshape(-1, 2)

    def _leaping(self, env: simpy.Environment, *_: object) -> DamageTracker:
        return NextEventTracker(env, self._shifts, self._odometer, self.plan.totals.shape[1])

    def play(self, number: int, trace: Trace | None = None) -> Outcome:
        plan, env = self.plan, simpy.Environment()
        works = SharedResources(
            env,
            plan,
            self._shifts,
            {n: CrewPool(env, crew, self._crew_shifts[n]) for n, crew in plan.file.crews.items()},
            {name: SparesInventory(env, spare) for name, spare in plan.file.spares.items()},
            RunCounters(len(plan.items)),
        )
        units = [
            SimulatedMachine(
                works,
                self._meters(env, number, k, None if k else trace),
                partial(uniform, plan.seed, number, k),
                first=not k,
            )
            for k in range(plan.file.machines)
        ]
        if trace is not None:
            units[0].trace = trace
            env.process(self._watch(units[0], trace))
        env.run(plan.duty.horizon)
        for unit in units:
            unit.settle()
        if trace is not None:
            _sample(units[0], trace)
        return self._outcome(works, units)

    def _watch(self, unit: SimulatedMachine, trace: Trace) -> Process:
        for index in range(SAMPLES):
            yield until(unit.env, self.plan.duty.horizon * index / SAMPLES)
            _sample(unit, trace)

    def _outcome(self, works: SharedResources, units: list[SimulatedMachine]) -> Outcome:
        plan, ledger = self.plan, works.ledger
        columns = 1 + len(plan.duty.outputs)
        totals = np.sum([unit.meter.read_all()[:columns] for unit in units], axis=0)
        lost = np.sum([unit.meter.unstopped()[:columns] for unit in units], axis=0) - totals
        counts = np.array([ledger.failures, ledger.planned], float)
        stops, costs = self._stops(ledger), np.zeros((len(plan.items), len(COSTS)))
        costs[:, :2] = counts.T * self._job_costs
        for round_, visits in ledger.visits.items():
            for task in (task for task in round_.tasks if task.work.cost):
                costs[task.item, COSTS.index(task.what)] += visits * task.work.cost
        for who, labour in ledger.labour.items():
            for item, _, share in _shares(who, ""):
                costs[item, COSTS.index("labour")] += labour * share
        down = stops.sum(axis=1)
        if down.any():
            costs[:, COSTS.index("lost_output")] = (
                down * self._loss(down.sum(), lost[1:]) / down.sum()
            )
        by_cause, spares = costs.sum(axis=0), []
        for name, shelf in works.shelves.items():
            shelf.tally()
            by_cause[-1] += shelf.held / u.year * plan.file.spares[name].holding_cost_per_year
            held = shelf.held / plan.duty.horizon
            spares.append((shelf.used, shelf.shortages, shelf.orders, held, shelf.least))
        open_time = np.zeros(len(plan.items))
        for unit in units:
            for item, failed_at in unit.open_failures:
                open_time[item] += plan.duty.horizon - failed_at
        return {
            "totals": totals,
            "failures": counts[0],
            "planned": counts[1],
            "restorations": np.array(ledger.restorations, np.float32),
            "restoration_time": np.array(ledger.restoration_time),
            "open_restoration_time": open_time.astype(np.float32),
            "first_failure": np.array(ledger.first_failure),
            "first_failure_at": np.array(ledger.first_failure_at, np.float32),
            "renewed_at": np.sum([unit.renewed_at for unit in units], axis=0, dtype=np.float32),
            "cost_by_part": costs.sum(axis=1).astype(np.float32),
            "cost_by_cause": by_cause,
            "downtime_by_part": down.astype(np.float32),
            "downtime_by_cause": stops.sum(axis=0),
            "spares": np.array(spares, float).reshape(-1, 5),
            "crews": np.array([crew.busy for crew in works.crews.values()]),
        }

    def _stops(self, ledger: RunCounters) -> Array:
        stops = np.zeros((len(self.plan.items), len(STOPS)))
        for (who, cause), seconds in ledger.downtime.items():
            for item, what, share in _shares(who, cause):
                stops[item, STOPS.index(what)] += seconds * share
        return stops

    def _loss(self, downtime: float, lost: Array) -> float:
        file, duty = self.plan.file, self.plan.duty
        prices = [file.costs.lost_output.get(unit, 0.0) for unit in duty.outputs]
        return float(
            downtime / u.hour * file.costs.downtime_per_hour + max(float(lost @ prices), 0.0)
        )


def _shares(who: int | PMRoute, cause: str) -> list[tuple[int, str, float]]:
    """A round's time goes to its tasks by their durations."""
    if not isinstance(who, PMRoute):
        return [(who, cause, 1.0)]
    timed = [task for task in who.tasks if task.work.duration]
    return [(task.item, task.what, task.work.duration / who.duration) for task in timed]


def _sample(unit: SimulatedMachine, trace: Trace) -> None:
    readings, used = unit.meter.read_all().tolist(), []
    for part in unit.parts:
        worst = 0.0
        for column, zero in zip(part.columns, part.zeros, strict=True):
            worst = max(worst, readings[column] - zero)
        used.append(worst)
    trace.times.append(unit.env.now)
    trace.life_used.append(np.array(used))
