"""Scenarios side by side on common random numbers, so that small differences stand out."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from twin.duty.scenario import Scenario
from twin.errors import InputError
from twin.simulation.batches import Progress
from twin.simulation.results import RunResult
from twin.simulation.simulate import simulate
from twin.simulation.statistics import Summary
from twin.units import Array, json_number
from twin.version import FORMAT, program_version

MOST_CASES = 50


@dataclass(frozen=True)
class Difference:
    """Taken run by run. Unknown, as NaN, where either figure is."""

    mean: float
    ci95: float

    @classmethod
    def of(cls, base: Array, other: Array) -> "Difference":
        spread = Summary.of(other - base)
        noise = 1e-9 * abs(float(base.mean()))  # of rounding
        return cls(0.0 if abs(spread.mean) <= noise else spread.mean, spread.ci95)

    @property
    def within_noise(self) -> bool:
        return not abs(self.mean) > self.ci95

    def to_dict(self) -> dict[str, Any]:
        verdict = self.within_noise if math.isfinite(self.mean) else None
        return {
            "mean": json_number(self.mean),
            "ci95": json_number(self.ci95),
            "within_noise": verdict,
        }


@dataclass(frozen=True, repr=False)
class CompareResult:
    cases: Mapping[str, RunResult]  # by label; the first is the base

    @property
    def base(self) -> RunResult:
        return next(iter(self.cases.values()))

    def differences(self, label: str) -> dict[str, Difference]:
        """A case less the base, for each headline figure that both have, by its JSON name."""
        base, other = self.base.samples, self.cases[label].samples
        return {key: Difference.of(base[key], other[key]) for key in base if key in other}

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "version": program_version(),
            "runs": self.base.runs,
            "seed": self.base.seed,
            "cases": [
                {
                    "label": label,
                    "differences": {k: d.to_dict() for k, d in self.differences(label).items()},
                    **result.to_dict(),
                }
                for label, result in self.cases.items()
            ],
        }

    def __repr__(self) -> str:
        return f"<CompareResult of {len(self.cases)} cases>"


def compare(
    scenarios: Sequence[Scenario] | Mapping[str, Scenario],
    *,
    runs: int | None = None,
    seed: int | None = None,
    jobs: int = 1,
    cluster: str | None = None,
    progress: Progress | None = None,
) -> CompareResult:
    """Simulate each scenario with the runs and the seed of the first. A mapping gives labels."""
    cases = scenarios if isinstance(scenarios, Mapping) else labelled(scenarios)
    if not 2 <= len(cases) <= MOST_CASES:
        raise InputError(f"give from 2 to {MOST_CASES} scenarios, or one with --sweep")
    first = next(iter(cases.values())).file
    runs, seed = first.runs if runs is None else runs, first.seed if seed is None else seed
    return CompareResult(
        {
            label: simulate(
                scenario,
                runs=runs,
                seed=seed,
                jobs=jobs,
                cluster=cluster,
                progress=shared_out(progress, index, len(cases)),
            )
            for index, (label, scenario) in enumerate(cases.items())
        }
    )


def labelled(scenarios: Sequence[Scenario]) -> dict[str, Scenario]:
    """By name, or by file where names repeat."""
    names, cases = Counter(scenario.name for scenario in scenarios), {}
    for index, scenario in enumerate(scenarios, 1):
        label = scenario.name if names[scenario.name] == 1 else scenario.stem
        cases[f"{label} ({index})" if label in cases else label] = scenario
    return cases


def shared_out(progress: Progress | None, index: int, count: int) -> Progress | None:
    """One bar for several simulations of equal length."""
    if progress is None:
        return None
    return lambda done, total: progress(index * total + done, count * total)
