"""The cheapest policy for each part, found by theory and then confirmed by simulation."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from twin import units as u
from twin.duty.scenario import Scenario
from twin.duty.scenario_file import changed
from twin.errors import InputError
from twin.model.document import DEFAULT
from twin.simulation.batches import Progress
from twin.simulation.damage_model import DamageModel
from twin.simulation.results import RunResult
from twin.simulation.run_config import RunConfig
from twin.simulation.simulate import play
from twin.studies.compare import Difference, shared_out
from twin.studies.policy_selection import PolicySelection, advise
from twin.version import FORMAT


@dataclass(frozen=True, repr=False)
class OptimizeResult:
    current: RunResult
    best: RunResult
    parts: Mapping[str, PolicySelection]
    changes: Mapping[str, Mapping[str, str]]  # to each [maintenance.<part>] table, as typed
    max_risk: float | None

    @property
    def saving(self) -> Difference:
        """Per year, of the best plan against the current one."""
        return Difference.of(*(r.samples["cost_per_year"] for r in (self.best, self.current)))

    @property
    def warnings(self) -> list[str]:
        lines, lives = self.best.warnings, self.best.years * self.best.machines
        for name, advice in self.parts.items() if self.max_risk else ():
            failures = self.best.parts[name].failures
            if not advice.best and failures.mean / lives > (self.max_risk or 0):
                lines.append(
                    f"{name} was kept, and is over the limit with "
                    f"{u.figures(failures.mean / lives, 2)} failures a year."
                )
        if self.saving.mean < 0 and not self.saving.within_noise:
            lines.insert(
                0,
                "This plan costs more than the current one: "
                + (
                    "that is the price of the limit on failures."
                    if self.max_risk
                    else "the horizon is short against the lives, or the parts share stops, crews "
                    "or spares. Keep the current plan."
                ),
            )
        return lines

    def to_dict(self) -> dict[str, Any]:
        best, current = self.best.to_dict(), self.current.to_dict()
        figures = ("cost_per_year", "availability", "failures_per_year")
        return {
            "format": FORMAT,
            "version": best["version"],
            **{key: best[key] for key in ("scenario", "model", "runs", "seed", "years", *figures)},
            "max_risk": self.max_risk,
            "current": {key: current[key] for key in figures},
            "saving_per_year": self.saving.to_dict(),
            "warnings": self.warnings,
            "parts": {name: advice.to_dict() for name, advice in self.parts.items()},
        }

    def __repr__(self) -> str:
        return f"<OptimizeResult of {self.current.scenario.name!r}>"


def optimize(
    scenario: Scenario,
    *,
    max_risk: float | None = None,
    runs: int | None = None,
    seed: int | None = None,
    jobs: int = 1,
    cluster: str | None = None,
    progress: Progress | None = None,
) -> OptimizeResult:
    """The cheapest policy and interval for each part whose planned and unplanned costs are stated.

    `max_risk` limits each part's chance of failing in a year.
    """
    if max_risk is not None and not 0 < max_risk < 1:
        raise InputError('must lie between 0 and 1, such as 0.05 or "5 %"', ("max_risk",))
    wear = DamageModel.of(scenario)
    plan = RunConfig.of(wear, scenario.file, 0)
    parts = advise(wear, plan, max_risk)
    changes = {name: _typed(advice) for name, advice in parts.items() if advice.best}
    file, document = changed(scenario.document, {"maintenance": changes}, "optimize")
    plans = (scenario, replace(scenario, file=file, document=document))
    current, best = (
        play(one, wear, runs, seed, jobs, cluster, progress=shared_out(progress, index, 2))
        for index, one in enumerate(plans)
    )
    return OptimizeResult(current, best, parts, changes, max_risk)


def _typed(advice: PolicySelection) -> dict[str, str]:
    typed = {"policy": advice.policy, "interval": DEFAULT, "every": DEFAULT}
    if advice.every:
        typed["every"] = f"{advice.every / u.day:.10g} days"
    elif advice.interval:
        typed["interval"] = f"{advice.interval / u.hour:.10g} h"
    return typed
