"""An asset's status as sentences and rows, the same in the terminal and on its page."""

import math
from collections.abc import Iterator

from twin import units as u
from twin.asset.ingest import Ingested
from twin.asset.maintenance_records import Record
from twin.asset.part_status import PartStatus
from twin.asset.status import Status
from twin.duty.duty import RUNNING
from twin.report import formatting, sentences
from twin.simulation.statistics import Summary

LIVES = ("Part", ">Age", ">Rated life used", ">Left, median", ">Left, 10 to 90 %", ">Chance")
UPDATES = (
    "Part", ">Failures", ">Rated, handbook", ">Rated, updated", ">Factor, 10 to 90 %",
    ">Left, handbook", ">Left, updated",
)  # fmt: skip
DUE = ("Due", "Part", "Job", "Why")
RECORDS = (">Record", "Date", "Part", "Event", "Reading", "Note")
LOGS = (">Log", "File", "From", "To", ">Rows", ">Skipped", ">Missing", ">Out of range")


def _band(spread: Summary) -> str:
    if spread.p10 > formatting.BELIEVABLE:
        return ""
    low, high = formatting.believable(spread.p10), formatting.believable(spread.p90)
    return f"{low.removesuffix(' h')} to {high}"


def by_urgency(status: Status) -> list[PartStatus]:
    shown = (p for p in status.parts.values() if p.wears or p.overloaded)
    return sorted(shown, key=lambda part: -1 if part.overloaded else part.remaining().p10)


def answer(status: Status) -> list[str]:
    parts = by_urgency(status)
    if broken := sentences.overloaded({part.name: part.rated for part in parts if part.overloaded}):
        return [
            broken,
            "Inspect or replace these parts, and record it. Until then, lives mean little.",
        ]
    if not parts and not status.history.rates[RUNNING]:
        said = ["The machine has not run so far, so there is nothing to forecast from."]
    elif not parts or parts[0].remaining().p10 > formatting.BELIEVABLE:
        said = [f"No part wears out within {formatting.hours(formatting.BELIEVABLE)}."]
    else:
        first, left = parts[0], parts[0].remaining()
        doubt = " That is outside the method's range." * bool(
            sentences.doubtful({first.name: first.rated})
        )
        said = [
            f"Most at risk: {first.name}, with about {formatting.believable(left.p50)} left, "
            f"and a 10 % chance of under {formatting.believable(left.p10)}.{doubt}"
        ]
        if left.p10 > formatting.FAR_OFF * status.history.rates[RUNNING] > 0 and not doubt:
            said.insert(
                0, f"No part is expected to wear out in {u.rough_time(formatting.FAR_OFF)}."
            )
    for item in status.due[:1]:
        when = "overdue since" if item.time <= status.as_of else "on"
        said.append(f"Due next: {item.event} of {item.part}, {when} {status.axis.day(item.time)}.")
    return said


def headline_figures(status: Status) -> list[tuple[str, str, str]]:
    axis, failures = status.axis, sum(record.event == "failure" for record in status.records)
    uncovered = status.history.uncovered
    gaps = f"{u.rough_time(uncovered)} uncovered" if uncovered else "no gaps"
    return [
        ("As of", axis.minute(status.as_of), f"followed since {axis.day(status.origin)}"),
        (
            "Running time logged",
            formatting.hours(status.running),
            gaps if status.logs else "no log",
        ),
        (
            "Chance of any failure",
            formatting.percent(status.chance),
            f"before {axis.day(status.before)}",
        ),
        ("Failures so far", str(failures), f"records in all: {len(status.records)}"),
    ]


def lives(status: Status) -> Iterator[list[str]]:
    for part in by_urgency(status):
        row = [part.name, formatting.hours(part.running(part.fitted, part.now))]
        row.append(u.show(part.damage, u.SHARE, digits=3) if part.damage > 1e-6 else "0 %")
        left, mode = part.remaining(), part.rated.limiting_mode
        if part.overloaded:
            yield [*row, "FAIL overloaded", "", ""]
            continue
        median = formatting.flagged(left.p50, mode) if mode else formatting.believable(left.p50)
        yield [*row, median, _band(left), formatting.percent(part.chance(status.before))]


def updates(status: Status) -> Iterator[list[str]]:
    for part in by_urgency(status):
        failures = sum(life.failed for life in part.lives)
        if (
            part.wears
            and not part.overloaded
            and (part.rated.life < formatting.BELIEVABLE or failures)
        ):
            low, middle, high = part.factor.band
            yield [
                part.name,
                str(failures),
                formatting.believable(part.rated.life),
                formatting.believable(part.rated.life * middle),
                f"{u.figures(low, 2)} to {u.figures(high, 2)}",
                formatting.believable(part.remaining(handbook=True).p50),
                formatting.believable(part.remaining().p50),
            ]


def due(status: Status) -> Iterator[list[str]]:
    for item in status.due:
        date = status.axis.day(item.time) + " (overdue)" * (item.time <= status.as_of)
        yield [date, item.part, item.event, item.reason]


def _reading(record: Record) -> str:
    worn = "" if record.worn is None else f"{u.show(record.worn, u.SHARE)} worn"
    return ", ".join(filter(None, (worn, record.reading)))


def records(status: Status) -> Iterator[list[str]]:
    axis = status.axis
    for record in sorted(status.records, key=lambda record: -axis.seconds(record.date)):
        date = axis.minute(axis.seconds(record.date))
        yield [str(record.id), date, record.part, record.event, _reading(record), record.note]


def logs(status: Status) -> Iterator[list[str]]:
    for log in sorted(status.logs, key=lambda log: -log.first):
        a, span = log.account, (status.axis.minute(t / 1e6) for t in (log.first, log.end))
        counts = (f"{n:,}" for n in (a.read, a.skipped, a.missing, a.out_of_range))
        yield [str(log.id), a.file, *span, *counts]


def own_warnings(status: Status) -> list[tuple[str, str]]:
    return sentences.shared((n, text) for n, part in status.parts.items() for text in part.warnings)


def ingested(added: Ingested) -> Iterator[str]:
    log, account = added.log, added.log.account
    first, end = (added.axis.minute(time / 1e6) for time in (log.first, log.end))
    uncovered = u.rough_time(account.uncovered) if math.ceil(account.uncovered) else "no time"
    yield f"{account.file} (log {log.id}): {first} to {end}."
    yield (
        f"  {account.read:,} rows read: {added.new:,} new, {added.known:,} already held, "
        f"{account.skipped:,} skipped. Values: {account.missing:,} missing, "
        f"{account.out_of_range:,} out of range. Uncovered: {uncovered}."
    )
    yield from (f"  Warning: {text}" for text in added.warnings)
