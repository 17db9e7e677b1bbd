"""Why the first part goes, and what would help most."""

from collections.abc import Iterator

from twin import units as u
from twin.report import formatting, sentences
from twin.report.run import sentences as run_sentences
from twin.report.run.duty_charts import step_shares
from twin.simulation.results import RunResult
from twin.solver.results import Check

_WORTH_SAYING = 0.25  # share of the downtime


def why(result: RunResult, system: u.System) -> Iterator[str]:
    for name in sentences.leaders(result.duty.parts):
        part, shares = result.parts[name].rated, step_shares(result.duty, name)
        times, step = step_shares(result.duty, None), int(shares.argmax())
        facts = []
        if shares.size > 1 and abs(shares - times).max() < 0.01:
            facts.append("it is used up at the same rate in every step")
        elif shares.size > 1:
            facts.append(
                f'"{result.scenario.step_names[step]}" does '
                f"{formatting.percent(shares[step])} of its "
                f"damage in {formatting.percent(times[step])} of the running time"
            )
        if (load := part.spectrum) and part.limiting_mode and not part.limiting_mode.mode.is_stated:
            facts.append(
                f"the {load.name.lower()} reaches {u.show(load.peak, load.kind, system, 3)}"
            )
        if facts:
            yield f"{name}: {', and '.join(facts)}."
    yield from _sooner(result)


def _sooner(result: RunResult) -> Iterator[str]:
    """Rated lives are of new parts, kept as the model says. The simulation may know better."""
    for name, upkeep in result.scenario.file.maintenance.items():
        part = result.parts[name]
        is_handicapped = upkeep.initial_damage or upkeep.service
        if is_handicapped and part.first_failure.p50 < part.rated.life and result.runs >= 20:
            cause = "starts worn" if upkeep.initial_damage else "is serviced too seldom"
            by = formatting.hours(part.first_failure.p50)
            yield f"{name} {cause}, and fails before its rated life: by {by} in half of the runs."


def remedies(result: RunResult) -> Iterator[str]:
    """A failed check comes first, and then the dearest wear."""
    if not result.ok:
        name, check = _worst_fault(result.duty.parts)
        yield f"Start with {name}, which fails its {check.name} check. {check.remedy}"
        return
    if worn := _worn_out(result):
        costs = {
            n: (p.cost_per_year.mean, p.downtime_per_year.mean) for n, p in result.parts.items()
        }
        # With nothing to choose between them, max keeps the first to go.
        name = max(worn, key=lambda name: costs[name])
        yield f"{_burden(result, name)} {_lever(result, name)}"
    elif run_sentences.running_time(result):
        horizon = u.rough_time(result.duty.horizon)
        yield f"Nothing presses: no part is likely to need changing in {horizon}."
    yield from _waiting(result)
    yield from _in_good_time(result)


def _worst_fault(parts: sentences.Parts) -> tuple[str, Check]:
    """Of a part that breaks at once, or else of one that wears out early; a cause before a life."""
    failed = [(name, c) for name, part in parts.items() for c in part.checks if not c.ok]
    short_lived = {name for name, check in failed if check.name == "life"}

    def urgency(fault: tuple[str, Check]) -> tuple[bool, bool, bool, float]:
        name, check = fault
        return (
            bool(parts[name].overloads),
            name in short_lived,
            check.name != "life",
            check.utilisation,
        )

    return max(failed, key=urgency)


def _worn_out(result: RunResult) -> list[str]:
    """Those likely to be changed, or changed too often to count; the shortest life first."""
    counts = run_sentences.changes(result)
    return [n for n in sentences.by_life(result.duty.parts) if not counts[n] < result.machines / 2]


def _burden(result: RunResult, name: str) -> str:
    part, down = result.parts[name], sum(x.mean for x in result.downtime_by_cause.values())
    shares = [
        f"{formatting.percent(own / whole)} of the {what}"
        for what, own, whole in (
            ("cost", part.cost_per_year.mean, result.cost_per_year.mean),
            ("downtime", part.downtime_per_year.mean, down),
        )
        if own > 0 and whole > 0
    ]
    return f"{name} makes {' and '.join(shares)}." if shares else f"{name} goes first."


def _waiting(result: RunResult) -> Iterator[str]:
    down = sum(figure.mean for figure in result.downtime_by_cause.values())
    for word, remedy in (
        ("spare", "Stock more, or order sooner."),
        ("crew", "Add a team or a shift."),
    ):
        wait = sum(x.mean for cause, x in result.downtime_by_cause.items() if word in cause)
        if wait > _WORTH_SAYING * down:
            yield (
                f"Waiting for a {word} is {formatting.percent(wait / down)} of the downtime. "
                f"{remedy}"
            )


def _in_good_time(result: RunResult) -> Iterator[str]:
    """Only a guess that the optimiser can settle, so it is worded as one."""
    names = [
        name
        for name, upkeep in result.scenario.file.maintenance.items()
        if upkeep.policy == "run_to_failure"
        and upkeep.planned.given("cost") is not None
        and 2 * upkeep.planned.cost < upkeep.unplanned.cost
        and result.parts[name].failures.mean >= 1
    ]
    if names:
        yield f"A planned change may pay for {', '.join(names[:4])}: twin optimize will tell."


def _lever(result: RunResult, name: str) -> str:
    life = result.parts[name].rated.limiting_mode
    return life.mode.remedy if life else ""
