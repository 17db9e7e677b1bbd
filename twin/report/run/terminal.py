"""A run in the terminal."""

import math

from twin import units as u
from twin.report import formatting, sentences
from twin.report.console import Screen
from twin.report.run import sentences as run_sentences
from twin.simulation.results import RunResult

_LIVES = (
    "Part", ">Rated life", ">Calendar", ">Changed every", ">Failures", ">Planned", ">10 % fail by",
)  # fmt: skip


def _months(seconds: float) -> str:
    return f"{u.figures(seconds / u.year * 12, 3)} mo" if seconds <= formatting.CENTURY else ""


def _row(result: RunResult, name: str) -> list[str]:
    part = result.parts[name]
    first = part.first_failure.p10
    beyond = f"> {formatting.hours(run_sentences.running_time(result))}"
    return [
        name,
        formatting.life(part.rated),
        _months(result.calendar_time(part.rated.life)) or "> 100 years",
        _months(part.replaced_every),
        u.figures(part.failures.mean, 3),
        u.figures(part.planned_replacements.mean, 3),
        "" if math.isnan(first) else formatting.hours(first) if math.isfinite(first) else beyond,
    ]


def show_run(screen: Screen, result: RunResult) -> None:
    parts = result.duty.parts
    screen.say(
        f"{result.scenario.name}: {u.rough_time(result.duty.horizon)}, "
        f"{formatting.count(result.runs, 'run')}. It {sentences.verdict(parts)}.",
        "bold green" if result.ok else "bold red",
    )
    screen.answer(run_sentences.answer(result))
    screen.table(("", ">Mean", ">80 % of runs"), run_sentences.headline_figures(result))
    names = [
        n
        for n in sentences.by_life(parts)
        if parts[n].life <= formatting.BELIEVABLE or screen.details
    ]
    screen.table(_LIVES, (_row(result, name) for name in names))
    if account := run_sentences.log_account(result):
        screen.say(f"\n{account}")
    screen.findings(parts, result.notices, run_sentences.assumed(result))
