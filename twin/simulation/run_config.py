"""What a run needs to know, apart from its number."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from twin import units as u
from twin.duty.calendar import Clock
from twin.duty.duty import RUNNING, Duty
from twin.duty.maintenance import Maintenance, sets_of
from twin.duty.scenario_file import ScenarioFile
from twin.simulation.damage_model import DamageModel, MaintainableItem
from twin.simulation.pm_routes import PMRoute, rounds
from twin.units import Array

MOST_REPLACEMENTS = 20_000  # of one part in one run


@dataclass(frozen=True)
class RunConfig:
    file: ScenarioFile
    duty: Duty
    totals: Array
    items: tuple[MaintainableItem, ...]
    hopeless: tuple[str, ...]  # replaced too often to simulate
    rounds: tuple[PMRoute, ...]
    crew_clocks: Mapping[str, Clock]
    seed: int

    @classmethod
    def of(cls, wear: DamageModel, file: ScenarioFile, seed: int) -> "RunConfig":
        duty, sets, items, hopeless = wear.duty, sets_of(file.maintenance), [], []
        for name in duty.parts:
            item = wear.item(name, file.maintenance.get(name) or Maintenance())
            if max(_replacements(item, wear.totals[-1]), default=0.0) > MOST_REPLACEMENTS:
                hopeless.append(name)
            elif item.modes or name in file.maintenance or name in sets:
                items.append(item)
        names = [item.name for item in items]
        for index, item in enumerate(items):
            mates = sets.get(item.name, set()) - {item.name}
            items[index] = replace(item, mates=tuple(i for i, n in enumerate(names) if n in mates))
        with wear.scenario.document.error_context("maintenance"):
            visits = rounds([(item.name, item.upkeep) for item in items], duty)
        clocks = {n: Clock.of(crew, duty.start, duty.horizon) for n, crew in file.crews.items()}
        return cls(file, duty, wear.totals, tuple(items), tuple(hopeless), visits, clocks, seed)

    @property
    def years(self) -> float:
        return self.duty.horizon / u.year


def _replacements(item: MaintainableItem, whole: Array) -> Iterator[float]:
    """Roughly how many there would be if none took any time."""
    yield from (whole[wearing.lapsed] / wearing.mode.distribution.mean for wearing in item.modes)
    if item.upkeep.policy == "age" and item.upkeep.interval:
        yield whole[RUNNING] / item.upkeep.interval
