"""An asset's status in the terminal."""

from twin.asset.status import Status
from twin.report.asset import sentences as asset_sentences
from twin.report.console import Screen

_MAX_DUE = 8


def show_status(screen: Screen, status: Status) -> None:
    """Print an asset's status."""
    screen.say(f"{status.name}: {status.history.scenario.machine.name}")
    screen.summary(asset_sentences.summary(status))
    screen.notes(
        "", ((name, f"{x} ({more})") for name, x, more in asset_sentences.headline_figures(status))
    )
    due = list(asset_sentences.due(status))
    tables = [
        (
            asset_sentences.LIVES,
            list(asset_sentences.lives(status)),
            asset_sentences.life_terms(status),
        ),
        (
            asset_sentences.UPDATES,
            list(asset_sentences.updates(status)),
            asset_sentences.UPDATE_TERMS,
        ),
        (asset_sentences.DUE, due if screen.details else due[:_MAX_DUE], ""),
    ]
    if screen.details:
        tables.append((asset_sentences.RECORDS, list(asset_sentences.records(status)), ""))
        tables.append((asset_sentences.LOGS, list(asset_sentences.logs(status)), ""))
    for header, rows, note in tables:
        screen.table(header, rows)
        screen.footnote(note if rows else "")
    screen.notes("Assumptions", (("", f"{k}: {text}") for k, text in status.assumed.items()))
    screen.notes("Warnings about the records", asset_sentences.record_warnings(status), "yellow")
    screen.findings(status.history.duty.parts, status.warnings)
