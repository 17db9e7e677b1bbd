"""The default values that a simulation used, and warnings about what its results omit."""

from collections.abc import Iterator

from twin import units as u
from twin.duty.maintenance import Maintenance
from twin.duty.scenario import Scenario
from twin.schema import Table
from twin.simulation.batches import Outcomes
from twin.simulation.damage_model import DamageModel
from twin.simulation.run_config import RunConfig


def assumed_for(
    maintenance: Maintenance, planned: bool, damage_model: DamageModel, name: str
) -> Iterator[tuple[str, str]]:
    """Yield the key and value of each maintenance default that affects this part."""
    tables: dict[str, Table] = {"unplanned": maintenance.unplanned}
    if planned or maintenance.policy != "run_to_failure":
        tables["planned"] = maintenance.planned
    if maintenance.policy == "inspection":
        tables["inspection"] = maintenance.inspection
        for key in ("discard_at", "reading_sd"):
            if maintenance.given(key) is None:
                yield key, f"{getattr(maintenance, key):g}"
    if maintenance.service:
        tables["service"] = maintenance.service
        yield from (
            (f"service.{key}", text)
            for key, text in damage_model.overdue_states[name].assumed.items()
        )
    for title, table in tables.items():
        yield from ((f"{title}.{key}", text) for key, text in table.defaults().items())


def assumed_overall(config: RunConfig) -> dict[str, str]:
    """Return the defaults used for costs, crews and spares, by dotted key."""
    tables: dict[str, Table] = {} if config.file.costs.lost_output else {"costs": config.file.costs}
    tables |= {f"crews.{name}": crew for name, crew in config.file.crews.items()}
    tables |= {f"spares.{name}": spare for name, spare in config.file.spares.items()}
    return {
        f"{at}.{k}": text for at, table in tables.items() for k, text in table.defaults().items()
    }


def notices(
    scenario: Scenario, damage_model: DamageModel, config: RunConfig, outcomes: Outcomes
) -> Iterator[str]:
    """Yield the warnings about the simulation as a whole."""
    for name in config.unsimulated:
        yield (
            f"{name} would be replaced too often to simulate (its {config.duty.life_name(name)} "
            f"life is {u.show(config.duty.parts[name].life, u.TIME, digits=3)}), so availability, "
            "output and cost are unknown. Remove its overload, or shorten the horizon."
        )
    for part, key in scenario.ineffective_overrides:
        yield f"The duty sets {part}.{key} throughout, so overriding it changes nothing."
    for name, maintenance in scenario.file.maintenance.items():
        for key in maintenance.unused:
            yield f'maintenance.{name}.{key} has no effect under the policy "{maintenance.policy}".'
    unpriced = []
    for index, item in enumerate(config.items):
        jobs = {"failures": item.maintenance.unplanned, "planned": item.maintenance.planned}
        if any(
            j.given("cost") is None and outcomes[k][:, index].mean() > 0.1 for k, j in jobs.items()
        ):
            unpriced.append(item.name)
        service = item.maintenance.service
        if (
            service
            and item.overdue_after
            and service.every * damage_model.running_share > item.overdue_after
        ):
            yield (
                f"The service of {item.name} is effective for "
                f"{u.show(item.overdue_after, u.TIME, digits=3)} of running time, but its "
                "interval is longer. The part therefore wears faster than its "
                f"{config.duty.life_name(item.name)} life implies."
            )
    if unpriced and outcomes["cost_by_cause"].any():
        yield (
            f"No cost is stated for replacing {', '.join(unpriced)}, so the yearly cost is "
            "underestimated."
        )
