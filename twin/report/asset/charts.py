"""Charts of an asset: each part's life used so far, and its probability of failure."""

from typing import Any

import numpy as np

from twin import units as u
from twin.asset.part_status import PartStatus
from twin.asset.status import Status
from twin.report import formatting, plots
from twin.report.plots import Figure, numbers
from twin.units import Array

_POINTS = 240
_MAX_FORECAST = 50 * u.year
_MARKS = {
    "failure": ("x", plots.RED),
    "replacement": ("circle-open", plots.GREEN),
    "service": ("triangle-up", plots.ORANGE),
    "inspection": ("square-open", plots.PINK),
}


def _line(status: Status, name: str, times: Array, shares: Array, **style: Any) -> dict[str, Any]:
    x, y = [status.axis.iso(time) for time in times], numbers(100 * shares)
    return {"type": "scatter", "mode": "lines", "name": name, "x": x, "y": y} | style


def _dated(traces: list[dict[str, Any]], title: str, **layout: Any) -> Figure:
    yaxis = plots.axis(title, rangemode="tozero")
    return plots.figure(traces, 280, xaxis=plots.axis(type="date"), yaxis=yaxis, **layout)


def history(status: Status, part: PartStatus) -> Figure:
    """Return a part's life used over time, projected at the mean rate for half as long again."""
    span = part.now - part.installations[0].start
    grid = np.linspace(part.installations[0].start, part.now, _POINTS)
    times, used, ends = [], [], {}
    for life in part.installations:
        times.append(
            np.array([life.start, *grid[(grid > life.start) & (grid < life.end)], life.end])
        )
        used.append(part.used(life, times[-1]).max(axis=1))
        ends[life.ended_by] = used[-1][-1]
    x, y = np.concatenate(times), np.concatenate(used)
    ahead = np.array([0, span / 2 or u.day])
    traces = [
        _line(status, "To date", x, y, line={"color": plots.BLUE, "width": 2}),
        _line(
            status,
            "Projected at the mean rate",
            part.now + ahead,
            part.damage + ahead / part.calendar_life,
            line={"color": plots.GREY, "dash": "dot"},
        ),
    ]
    for event, (symbol, colour) in _MARKS.items():
        if found := [(time, record) for time, record in part.records if record.event == event]:
            heights = [ends.get(record, np.interp(time, x, y)) for time, record in found]
            at, marker = np.array([t for t, _ in found]), {"symbol": symbol, "color": colour}
            style = {"mode": "markers", "marker": marker | {"size": 9}}
            traces.append(_line(status, event.title(), at, np.array(heights), **style))
    return _dated(traces, f"{formatting.life_name(part.rated)} life used, %")


def forecast(status: Status, part: PartStatus) -> Figure:
    """Return the installed part's probability of failure by date, both prior and updated."""
    assert part.forecast and part.prior_forecast
    reach = max(1.1 * (status.before - part.now), min(part.forecast.remaining().p90, _MAX_FORECAST))
    ahead = np.linspace(0, reach, _POINTS // 2)
    lines = (
        ("Updated", part.forecast, {"color": plots.BLUE, "width": 2}),
        (
            "Prior (catalogue)",
            part.prior_forecast,
            {"color": plots.ORANGE, "dash": "dash", "width": 2},
        ),
    )
    traces = [
        _line(status, name, part.now + ahead, chances.failure_probability(ahead), line=style)
        for name, chances, style in lines
    ]
    date = status.axis.iso(status.before)
    vertical = {"type": "line", "x0": date, "x1": date, "yref": "paper", "y0": 0, "y1": 1}
    dotted = {"line": {"color": plots.INK, "dash": "dot", "width": 1}}
    return _dated(traces, "Probability of failure, %", shapes=[{**vertical, **dotted}])
