"""Charts against calendar time: life used, reliability and maintenance."""

from collections.abc import Sequence

import numpy as np

from twin import units as u
from twin.report import formatting, plots
from twin.report.plots import Figure, Trace
from twin.report.run import sentences as run_sentences
from twin.simulation.counters import Event
from twin.simulation.results import RunResult

_MAX_REPLACEMENTS = 25
_MAX_CURVES = 6
_MAX_ROWS = 30
_SLOTS = 300  # events closer together than the horizon over this are drawn as one
_EVENTS = {
    "inspection": ("Inspection", {"symbol": "line-ns-open", "color": plots.GREY, "size": 6}),
    "service": ("Service", {"symbol": "y-up-open", "color": plots.SKY, "size": 6}),
    "lapse": ("Service overdue", {"symbol": "triangle-down", "color": plots.ORANGE, "size": 6}),
    "planned": (
        "Preventive replacement",
        {"symbol": "circle-open", "color": plots.GREEN, "size": 9},
    ),
    "failure": ("Failure", {"symbol": "x", "color": plots.RED, "size": 9}),
}
_RENEWALS = ("planned", "failure")


def _describe(result: RunResult, event: Event) -> str:
    cause = f" ({event.cause})" if event.cause else ""
    return (
        f"{event.part}: {_EVENTS[event.kind][0].lower()}{cause}\n"
        f"after {u.rough_time(event.time)}, at {formatting.percent(event.life_used, 3)} of its "
        f"{formatting.life_name(result.parts[event.part].rated)} life"
    )


def wear(result: RunResult, name: str) -> Figure:
    """Return a part's life used over time: one run's sawtooth, over the band of all runs.

    A part that is replaced many times is shown only up to its 25th replacement.
    """
    index, trace, band = result.traced.index(name), result.trace, result.damage_percentiles
    events = [event for event in trace.events if event.part == name and event.kind in _RENEWALS]
    end = result.duty.horizon
    if len(events) > _MAX_REPLACEMENTS:
        end, events = events[_MAX_REPLACEMENTS].time or end, events[:_MAX_REPLACEMENTS]
    unit, size = plots.time_unit(end)
    points = [(t, 1, used[index]) for t, used in zip(trace.times, trace.life_used, strict=True)]
    points += [point for e in events for point in ((e.time, 0, e.life_used), (e.time, 2, 0.0))]
    points = sorted(point for point in points if point[0] <= end)
    kept = slice(int(np.searchsorted(band.times, end)) + 1)
    traces = [
        plots.band(
            "80 % of runs",
            list(band.times[kept] / size),
            100 * band.p10[kept, index],
            100 * band.p90[kept, index],
        ),
        plots.line(
            "One run",
            (point[0] / size for point in points),
            (100 * point[2] for point in points),
            line={"color": plots.BLUE, "width": 1.5},
            hovertemplate="%{y:.3~r} %<extra></extra>",
        ),
    ]
    for what in _RENEWALS:
        if chosen := [event for event in events if event.kind == what]:
            title, marker = _EVENTS[what]
            x, y = [e.time / size for e in chosen], [100 * e.life_used for e in chosen]
            traces.append(
                plots.marks(
                    title, x, y, marker=marker, **plots.hover(_describe(result, e) for e in chosen)
                )
            )
    level = {"color": plots.INK, "dash": "dash", "width": 1}
    rated = f"{formatting.life_name(result.parts[name].rated)} life"
    traces.append(plots.line(rated, [0, end / size], [100, 100], line=level, hoverinfo="skip"))
    extent = f" (the first {_MAX_REPLACEMENTS} replacements)" * (end < result.duty.horizon)
    return plots.figure(
        traces,
        270,
        xaxis=plots.axis(unit + extent, range=[0, end / size]),
        yaxis=plots.axis(
            f"{run_sentences.damage_label(result.parts[name].rated)}, %", rangemode="tozero"
        ),
    )


def curve(name: str, times: u.Array, shares: u.Array, **style: object) -> Trace:
    """Return a reliability curve. `name` must have been escaped with `plots.label`."""
    text = f"{name}: %{{y:.3~r}} %<extra></extra>"
    return plots.line(name, times, 100 * shares, hovertemplate=text, **style)


def survival(result: RunResult, names: Sequence[str] | None = None) -> Figure:
    """Return the reliability of the named parts, or of the machine and its least reliable parts."""
    found, (unit, size) = result.survival, plots.time_unit(result.duty.horizon)
    times, traces = found.times / size, []
    if names is None:
        failing = [name for name, shares in found.parts.items() if shares[-1] < 1]
        names = sorted(failing, key=lambda name: found.parts[name].sum())[:_MAX_CURVES]
        low, high = (100 * np.clip(found.machine + sign * found.ci95, 0, 1) for sign in (-1, 1))
        traces = [
            plots.band("95 % confidence", list(times), low, high) | {"showlegend": False},
            curve("Whole machine", times, found.machine, line={"color": plots.INK, "width": 4}),
        ]
    traces += [
        curve(
            plots.short(name),
            times,
            found.parts[name],
            line=plots.stroke(number),
            meta=name,
        )
        for number, name in enumerate(names)
    ]
    return plots.figure(
        traces,
        340 if len(traces) > 1 else 240,
        xaxis=plots.axis(unit, range=[0, times[-1]]),
        yaxis=plots.axis("Reliability, %", range=[-2, 103]),
    )


def _downtime(result: RunResult, size: float) -> Trace:
    """Return a bar for each time slot, the darker the more downtime it holds."""
    edges = np.linspace(0, result.duty.horizon, _SLOTS + 1)
    down = np.zeros(_SLOTS + 1)
    if stops := result.trace.stops:
        times = np.array([(stop.start, stop.end) for stop in stops])
        sums = np.cumsum(np.diff(times, axis=1))
        down = np.interp(
            edges, times.ravel(), np.column_stack([np.append(0, sums[:-1]), sums]).ravel()
        )
    slots = np.flatnonzero(np.diff(down) > 1e-6)
    lost = np.diff(down)[slots]
    return plots.bars(
        "Downtime",
        [edges[1] / size] * slots.size,
        y=[0] * slots.size,
        base=plots.numbers(edges[slots] / size),
        width=0.6,
        marker={
            "color": plots.INK,
            "opacity": plots.numbers(0.12 + 0.88 * lost / lost.max(initial=0), 2),
        },
        showlegend=False,
        **plots.hover(f"Down for {u.rough_time(seconds)}" for seconds in lost),
    )


def timeline(result: RunResult) -> Figure | None:
    """Return the maintenance events and downtime of one run, or None if it has no events."""
    horizon, (unit, size) = result.duty.horizon, plots.time_unit(result.duty.horizon)
    slots = {
        (event.part, event.kind, int(event.time / horizon * _SLOTS)): event
        for event in reversed(result.trace.events)
        if event.kind in _EVENTS
    }
    events = sorted(slots.values(), key=lambda event: (event.kind not in _RENEWALS, event.time))
    names = list(dict.fromkeys(event.part for event in events))[:_MAX_ROWS]
    if not names:
        return None
    traces = [_downtime(result, size)]
    for what, (title, marker) in _EVENTS.items():
        if chosen := [event for event in events if event.kind == what and event.part in names]:
            traces.append(
                plots.marks(
                    title,
                    (event.time / size for event in chosen),
                    (1 + names.index(event.part) for event in chosen),
                    marker=marker,
                    customdata=[event.part for event in chosen],
                    **(
                        plots.hover(_describe(result, e) for e in chosen)
                        if what in _RENEWALS
                        else {"hoverinfo": "name"}
                    ),
                )
            )
    return plots.figure(
        traces,
        120 + 24 * len(names),
        xaxis=plots.axis(unit, range=[0, horizon / size]),
        yaxis=plots.rows(["<b>Downtime</b>", *map(plots.short, names)], showgrid=False),
        shapes=plots.stripes(1 + len(names)),
        showlegend=True,
        barmode="overlay",
        meta={"parts": [None, *names]},
    )
