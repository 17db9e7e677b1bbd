"""The files of an asset's status: status.json and the dashboard."""

from pathlib import Path

from twin import units as u
from twin.asset.status import Status
from twin.files import write_text
from twin.report import formatting
from twin.report.asset import sentences as asset_sentences
from twin.report.asset.charts import forecast, history
from twin.report.data import write_json
from twin.report.pages import render

_MAX_CHARTED = 8  # parts, besides those that have records


def write_status(status: Status, folder: Path, system: u.System = "si") -> Path:
    """Write `status.json` and `dashboard.html`, and return the page's path."""
    wearing = [
        p for p in asset_sentences.by_urgency(status) if p.accumulates_damage and not p.overloaded
    ]
    charts = {
        part.name: (history(status, part), forecast(status, part))
        for place, part in enumerate(wearing)
        if part.records
        or not place
        or (
            place < _MAX_CHARTED
            and part.failure_probability(status.as_of + formatting.PLANNING_HORIZON) > 0.1
        )
    }
    page = render(
        "asset.html",
        status=status,
        wording=asset_sentences,
        rated=status.history.duty.parts,
        assumed={name: part.assumed for name, part in status.history.duty.parts.items()},
        charts=charts,
        system=system,
    )
    write_json(folder / "status.json", status.to_dict())
    return write_text(folder / "dashboard.html", page)
