"""From the outcomes of many runs to figures with their spread."""

from collections import defaultdict

import numpy as np

from twin.duty.duty import RUNNING
from twin.duty.maintenance import Maintenance
from twin.duty.scenario import Scenario
from twin.simulation.assumptions import assumed_for, assumed_overall, notices
from twin.simulation.batches import Outcomes
from twin.simulation.counters import Trace
from twin.simulation.damage_model import DamageModel
from twin.simulation.replication import COSTS, STOPS
from twin.simulation.results import Band, PartLife, RunResult, SpareUse, Survival
from twin.simulation.run_config import RunConfig
from twin.simulation.schedule import schedule
from twin.simulation.statistics import FailureTotals, Summary
from twin.units import Array

_Z95 = 1.959964


def summarise(
    scenario: Scenario,
    wear: DamageModel,
    plan: RunConfig,
    outcomes: Outcomes,
    trace: Trace,
    stepwise: bool,
) -> RunResult:
    duty, years, fleet = plan.duty, plan.years, plan.file.machines
    totals, down = outcomes["totals"], outcomes["downtime_by_cause"].sum(axis=1) / fleet
    # Unknown while a part that would dominate them is left out.
    known = np.nan if plan.hopeless else 1.0

    def overall(samples: Array) -> Summary:
        return Summary() if plan.hopeless else Summary.of(samples)

    def yearly(names: tuple[str, ...], columns: Array) -> dict[str, Summary]:
        return {name: overall(columns[:, index] / years) for index, name in enumerate(names)}

    samples = {
        "cost_per_year": outcomes["cost_by_cause"].sum(axis=1) / years,
        "availability": np.maximum(1 - down / duty.clock.total, 0.0),
        "failures_per_year": outcomes["failures"].sum(axis=1) / years,
        **{f"output_per_year.{x}": totals[:, 1 + i] / years for i, x in enumerate(duty.outputs)},
    }
    times = np.array(trace.times)
    pooled = _failure_totals(outcomes, None if plan.hopeless else list(range(len(plan.items))))
    return RunResult(
        scenario,
        duty,
        len(totals),
        plan.seed,
        stepwise,
        availability=overall(samples["availability"]),
        running_time=overall(totals[:, RUNNING] / fleet),
        idle_time=overall(np.maximum(duty.horizon - totals[:, RUNNING] / fleet - down, 0.0)),
        down_time=overall(down),
        failures_per_year=overall(samples["failures_per_year"]),
        total_running_time=pooled.running_time,
        total_failures=pooled.failures,
        mtbf=pooled.mtbf,
        mttr=pooled.mttr,
        cost_per_year=overall(samples["cost_per_year"]),
        cost_by_cause=yearly(COSTS, outcomes["cost_by_cause"]),
        downtime_by_cause=yearly(STOPS, outcomes["downtime_by_cause"]),
        output_per_year=yearly(duty.outputs, totals[:, 1:]),
        parts={name: _part_life(name, wear, plan, outcomes) for name in duty.parts},
        spares={
            name: SpareUse(
                *map(Summary.of, (outcomes["spares"][:, index] / [years, years, years, 1, 1]).T)
            )
            for index, name in enumerate(plan.file.spares)
        },
        crews={
            name: Summary.of(busy / max(crew.teams * plan.crew_clocks[name].total, 1.0))
            for (name, crew), busy in zip(plan.file.crews.items(), outcomes["crews"].T, strict=True)
        },
        survival=_survival(times, plan, outcomes["first_failure_at"], known),
        schedule=schedule(wear, plan),
        assumed=assumed_overall(plan),
        notices=(*duty.warnings, *notices(scenario, wear, plan, outcomes)),
        traced=tuple(item.name for item in plan.items),
        trace=trace,
        band=Band(
            len(outcomes["life_used"]),
            times,
            *np.quantile(outcomes["life_used"], [0.1, 0.5, 0.9], axis=0),
        ),
        samples={name: column * known for name, column in samples.items()},
    )


def _failure_totals(outcomes: Outcomes, items: list[int] | None) -> FailureTotals:
    """Pool the failures of these items over all runs. None stands for items not simulated."""
    running = float(outcomes["totals"][:, RUNNING].sum())
    if items is None:
        return FailureTotals(running)
    failures, restorations, completed, still_open = (
        float(outcomes[key].sum(axis=0, dtype=float)[items].sum())
        for key in ("failures", "restorations", "restoration_time", "open_restoration_time")
    )
    return FailureTotals(running, round(failures), round(restorations), completed, still_open)


def _survival(times: Array, plan: RunConfig, first: Array, known: float) -> Survival:
    runs = len(first)

    def curve(failed_at: Array) -> Array:
        return 1 - np.searchsorted(np.sort(failed_at), times, "right") / runs

    share = curve(first.min(axis=1, initial=np.inf)) * known
    half = _Z95 * np.sqrt(share * (1 - share) * runs + _Z95**2 / 4) / (runs + _Z95**2)
    parts = {item.name: curve(first[:, index]) for index, item in enumerate(plan.items)}
    return Survival(times, share, half, parts)


def _part_life(name: str, wear: DamageModel, plan: RunConfig, outcomes: Outcomes) -> PartLife:
    rated, runs = plan.duty.parts[name], len(outcomes["totals"])
    upkeep, assumed = plan.file.maintenance.get(name) or Maintenance(), dict(rated.assumed)
    nothing, every = np.zeros(runs), np.inf
    samples = [nothing, nothing, nothing + np.inf, nothing, nothing]
    for index, item in enumerate(plan.items):
        if item.name == name:
            samples = [outcomes[key][:, index] for key in ("failures", "planned", "first_failure")]
            samples += [
                outcomes[key][:, index].astype(float) / plan.years
                for key in ("cost_by_part", "downtime_by_part")
            ]
            every = _replaced_every(index, plan, outcomes)
            assumed |= {
                f"maintenance.{key}": text
                for key, text in assumed_for(upkeep, bool(samples[1].any()), wear, name)
            }
    failures, planned, first, cost, down = (
        Summary() if name in plan.hopeless else Summary.of(column) for column in samples
    )
    damage, shares = plan.duty.damage(name), _by_step(name, wear)
    own = [index for index, item in enumerate(plan.items) if item.name == name]
    pooled = _failure_totals(outcomes, None if name in plan.hopeless else own)
    return PartLife(
        rated,
        damage,
        shares,
        upkeep.policy,
        failures=failures,
        planned_replacements=planned,
        first_failure=first,
        total_failures=pooled.failures,
        mtbf=pooled.mtbf,
        mttr=pooled.mttr,
        cost_per_year=cost,
        downtime_per_year=down,
        replaced_every=every,
        assumed=assumed,
    )


def _replaced_every(index: int, plan: RunConfig, outcomes: Outcomes) -> float:
    failed, planned, last = (
        float(outcomes[key][:, index].mean(dtype=float)) / plan.file.machines
        for key in ("failures", "planned", "renewed_at")
    )
    if failed + planned < 2:
        return np.inf
    # Planned work keeps time. Among failures, the life in progress at the end is about half used.
    return (
        last / (failed + planned)
        if planned > failed
        else plan.duty.horizon / (failed + planned + 0.5)
    )


def _by_step(name: str, wear: DamageModel) -> dict[str, float]:
    duty, shares = wear.duty, defaultdict[str, float](float)
    if duty.damage(name) and wear.scenario.step_names:
        column = duty.by_step[:, max(duty.columns_of(name), key=lambda c: duty.totals[-1, c])]
        for step, damage in zip(wear.scenario.step_names, column, strict=True):
            shares[step] += float(damage / column.sum()) if column.any() else 0.0
    return dict(shares)
