"""An asset's status in the terminal."""

from twin.asset.status import Status
from twin.report.asset import sentences as asset_words
from twin.report.console import Screen

_MOST_DUE = 8


def show_status(screen: Screen, status: Status) -> None:
    screen.say(f"{status.name}: {status.history.scenario.machine.name}")
    screen.answer(asset_words.answer(status))
    screen.notes(
        "", ((name, f"{x} ({more})") for name, x, more in asset_words.headline_figures(status))
    )
    due = list(asset_words.due(status))
    tables = [
        (asset_words.LIVES, list(asset_words.lives(status))),
        (asset_words.UPDATES, list(asset_words.updates(status))),
        (asset_words.DUE, due if screen.details else due[:_MOST_DUE]),
    ]
    if screen.details:
        tables.append((asset_words.RECORDS, list(asset_words.records(status))))
        tables.append((asset_words.LOGS, list(asset_words.logs(status))))
    for header, rows in tables:
        screen.table(header, rows)
    screen.notes("Assumed", (("", f"{k}: {text}") for k, text in status.assumed.items()))
    screen.notes("About the records", asset_words.own_warnings(status), "yellow")
    screen.findings(status.history.duty.parts, status.warnings)
