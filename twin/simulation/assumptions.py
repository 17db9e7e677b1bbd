"""What a simulation assumed, and what its figures leave out."""

from collections.abc import Iterator

from twin import units as u
from twin.duty.maintenance import Maintenance
from twin.duty.scenario import Scenario
from twin.schema import Table
from twin.simulation.batches import Outcomes
from twin.simulation.damage_model import DamageModel
from twin.simulation.run_config import RunConfig


def assumed_for(
    upkeep: Maintenance, planned: bool, wear: DamageModel, name: str
) -> Iterator[tuple[str, str]]:
    tables: dict[str, Table] = {"unplanned": upkeep.unplanned}
    if planned or upkeep.policy != "run_to_failure":
        tables["planned"] = upkeep.planned
    if upkeep.policy == "inspection":
        tables["inspection"] = upkeep.inspection
        for key in ("discard_at", "reading_sd"):
            if upkeep.given(key) is None:
                yield key, f"{getattr(upkeep, key):g}"
    if upkeep.service:
        tables["service"] = upkeep.service
        yield from (
            (f"service.{key}", text) for key, text in wear.overdue_states[name].assumed.items()
        )
    for title, table in tables.items():
        yield from ((f"{title}.{key}", text) for key, text in table.defaults().items())


def assumed_overall(plan: RunConfig) -> dict[str, str]:
    tables: dict[str, Table] = {} if plan.file.costs.lost_output else {"costs": plan.file.costs}
    tables |= {f"crews.{name}": crew for name, crew in plan.file.crews.items()}
    tables |= {f"spares.{name}": spare for name, spare in plan.file.spares.items()}
    return {
        f"{at}.{k}": text for at, table in tables.items() for k, text in table.defaults().items()
    }


def notices(
    scenario: Scenario, wear: DamageModel, plan: RunConfig, outcomes: Outcomes
) -> Iterator[str]:
    for name in plan.hopeless:
        yield (
            f"{name} would be replaced too often to simulate (its rated life is "
            f"{u.show(plan.duty.parts[name].life, u.TIME, digits=3)}), so availability, output and "
            "cost are unknown. Cure its overload, or shorten the horizon."
        )
    for part, key in scenario.shadowed:
        yield f"The duty sets {part}.{key} throughout, so overriding it changes nothing."
    for name, upkeep in scenario.file.maintenance.items():
        for key in upkeep.unused:
            yield f'maintenance.{name}.{key} has no effect under the policy "{upkeep.policy}".'
    unpriced = []
    for index, item in enumerate(plan.items):
        jobs = {"failures": item.upkeep.unplanned, "planned": item.upkeep.planned}
        if any(
            j.given("cost") is None and outcomes[k][:, index].mean() > 0.1 for k, j in jobs.items()
        ):
            unpriced.append(item.name)
        service = item.upkeep.service
        if service and item.lapses_after and service.every * wear.pace > item.lapses_after:
            yield (
                f"The service of {item.name} lasts {u.show(item.lapses_after, u.TIME, digits=3)} "
                "of running and comes less often, so it wears faster than its rated life says."
            )
    if unpriced and outcomes["cost_by_cause"].any():
        yield f"No cost is stated for replacing {', '.join(unpriced)}, so the yearly cost is low."
