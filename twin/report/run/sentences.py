"""A run's findings as sentences and rows, the same in the terminal and on a page."""

import math
from collections.abc import Iterator

from twin import units as u
from twin.duty.duty import RUNNING
from twin.report import formatting, sentences
from twin.simulation.results import RunResult
from twin.simulation.statistics import Summary
from twin.solver.results import PartResult

_UNLIKELY = 0.1  # share of the runs


def running_time(result: RunResult) -> float:
    """Of the whole duty, if nothing stops the machine."""
    return float(result.duty.totals[-1, RUNNING])


def answer(result: RunResult) -> list[str]:
    parts, running = result.duty.parts, running_time(result)

    def aside(life: float) -> str:
        made = [
            f"{u.figures(total * life / running, 2)} {unit}"
            for unit, total in zip(result.duty.outputs, result.duty.totals[-1, 1:], strict=False)
        ]
        return ", ".join([formatting.calendar(result.calendar_time(life)), *made])

    if not running:
        return ["The machine never runs in this duty."]
    if name := _far_off(result):
        return [
            f"No part is expected to wear out in {u.rough_time(result.duty.horizon)}.",
            f"First to go in the end: {sentences.fate(name, parts[name], aside)} "
            f"This duty uses {formatting.percent(result.parts[name].damage)} of that life.",
        ]
    return sentences.first_to_go(parts, aside)


def _far_off(result: RunResult) -> str | None:
    """The first part to go, if even that outlasts the horizon and any plan that people make."""
    parts = result.duty.parts
    first = next(iter(sentences.leaders(parts)), None)
    if first is None or sentences.overloaded(parts) or sentences.doubtful(parts):
        return None
    is_far = result.calendar_time(parts[first].life) > max(result.duty.horizon, formatting.FAR_OFF)
    # The simulation knows of worn parts and skipped service, which a rated life does not.
    return first if is_far and result.survival.machine[-1] >= 1 - _UNLIKELY else None


def spread(figure: Summary, kind: u.Kind = u.NUMBER, digits: int = 3) -> tuple[str, str]:
    """The mean, and the range that holds 80 % of the runs."""
    if math.isnan(figure.mean):
        return "unknown", ""
    low, high = (u.show(x, kind, digits=digits) for x in (figure.p10, figure.p90))
    return u.show(figure.mean, kind, digits=digits), "" if low == high else f"{low} to {high}"


def headline_figures(result: RunResult) -> Iterator[tuple[str, str, str]]:
    # Four digits would round a machine that stops at times up to 100 %.
    digits = 6 if result.availability.mean > 0.9999 else 4
    yield "Availability", *spread(result.availability, u.SHARE, digits)
    for unit, figure in result.output_per_year.items():
        yield f"Output a year, {unit}", *spread(figure, digits=4)
    if result.scenario.file.maintenance:
        yield "Cost a year", *spread(result.cost_per_year)
    yield "Failures a year", *spread(result.failures_per_year)
    yield f"Running in {u.rough_time(result.duty.horizon)}", *spread(result.running_time, u.TIME, 4)


def used(part: PartResult) -> str:
    """What its damage is called: fatigue uses up a life without any wear to measure."""
    is_fatigue = part.limiting_mode and part.limiting_mode.mode.is_fatigue
    return "Fatigue life used" if is_fatigue else "Rated life used"


def assumed(result: RunResult) -> dict[str, dict[str, str]]:
    """Of the scenario as a whole, under no name, and of each part."""
    own = {name: dict(part.assumed) for name, part in result.parts.items()}
    return {"": dict(result.assumed)} | own


def changes(result: RunResult) -> dict[str, float]:
    """How often each part is replaced, on average; NaN if too often to simulate."""
    return {n: p.failures.mean + p.planned_replacements.mean for n, p in result.parts.items()}


def changed(result: RunResult) -> list[str]:
    """The parts that any run replaces, the most often first."""
    counts = changes(result)
    return sorted(
        (name for name in counts if counts[name]),
        key=lambda name: -math.inf if math.isnan(counts[name]) else -counts[name],
    )


def tasks(result: RunResult) -> dict[tuple[str, str, str, str], list[str]]:
    """The schedule: each task, its period both ways and its note, with its parts."""
    found: dict[tuple[str, str, str, str], list[str]] = {}
    for entry in result.schedule:
        every, about = u.rough_time(entry.calendar), f"{formatting.hours(entry.running)} of running"
        if entry.counted_in == "running time":
            every, about = about, every
        found.setdefault((entry.task, every, about, entry.note), []).append(entry.part)
    return found


def log_account(result: RunResult) -> str:
    """Empty for a duty without a log."""
    if not (log := result.duty.account):
        return ""
    return (
        f"{log.file}: {formatting.count(log.read, 'row')} read, {log.skipped:,} skipped, "
        f"{formatting.count(log.missing, 'value')} missing, {log.out_of_range:,} out of range, "
        f"{formatting.hours(log.uncovered)} uncovered."
    )
