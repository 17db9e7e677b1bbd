"""An optimisation as sentences and rows, the same in the terminal and on its page."""

import math
from collections.abc import Iterator

from twin import units as u
from twin.report import formatting, sentences
from twin.report.studies.comparison import change_text, mean_text
from twin.studies.optimize import OptimizeResult

PLAN = ("Part", "Now", "Advised", ">Long-run cost a year", ">If run to failure", ">Fails in a year")


def answer(result: OptimizeResult) -> Iterator[str]:
    saving = result.saving
    if not result.changes:
        yield "No part's policy is changed. The notes below say why."
        return
    if math.isnan(saving.mean):
        yield "The plan could not be confirmed, because the yearly cost is unknown."
        return
    if saving.within_noise:
        yield "The current plan is as good as the best one found, within the noise."
    elif saving.mean > 0:
        yield f"The best plan saves {u.figures(saving.mean, 3)} a year."
    else:
        yield f"The plan found costs {u.figures(-saving.mean, 3)} a year more than the current one."
    best, current = (mean_text(run, "cost_per_year") for run in (result.best, result.current))
    yield (
        f"Over {formatting.count(result.best.runs, 'run')}, it costs {best} a year against "
        f"{current} "
        f"now. Saving: {change_text(saving, u.NUMBER)}."
    )


def caveats(result: OptimizeResult) -> Iterator[tuple[str, str]]:
    """What the plan must not be followed without, with its title."""
    if names := [n for n in result.changes if result.best.parts[n].rated.definition.holds_load]:
        text = (
            f"A failure of {', '.join(names)} can drop a load. The maker's and the law's rules for "
            "inspection and discard come first; --max-risk limits the chance of failure."
        )
        yield "This plan weighs cost alone", text


def _policy(policy: str, interval: float | None, every: float | None) -> str:
    """Of a running and a calendar period, the one that the policy goes by."""
    name = policy.replace("_", " ")
    if every and policy in ("block", "inspection"):
        return f"{name} every {u.figures(every / u.day, 3)} days"
    if interval and policy in ("age", "opportunistic"):
        return f"{name} at {u.show(interval, u.TIME)}"
    return name


def plan(result: OptimizeResult) -> list[tuple[str, ...]]:
    """Rows under `PLAN`."""
    stated = result.current.scenario.file.maintenance
    return [
        (
            name,
            _policy(stated[name].policy, stated[name].interval, stated[name].every),
            _policy(advice.policy, advice.interval, advice.every),
            u.figures(advice.best.cost_per_year, 3),
            u.figures(advice.run_to_failure.cost_per_year, 3),
            formatting.percent(advice.best.failure_chance),
        )
        for name, advice in result.parts.items()
        if advice.best and advice.run_to_failure
    ]


def remarks(result: OptimizeResult) -> list[sentences.Line]:
    return sentences.shared(
        (name, advice.note) for name, advice in result.parts.items() if advice.note
    )
