"""The chart of rated and simulated lives."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from twin import units as u
from twin.report import formatting, plots, sentences
from twin.report.plots import Figure, Trace
from twin.report.run.sentences import running_time
from twin.simulation.results import RunResult
from twin.solver.results import PartResult

CAP = formatting.MAX_CREDIBLE_LIFE / u.hour
_RATED, _SIMULATED = -0.17, 0.2  # vertical offsets within a row


def capped(seconds: float) -> float:
    """Return a life in hours, limited to the range of the axis."""
    return min(max(seconds / u.hour, 1e-3), CAP)


def is_lower_bound(part: PartResult) -> bool:
    """Return True if a part's life is shown as a lower bound."""
    return part.life > formatting.MAX_CREDIBLE_LIFE or bool(
        part.limiting_mode and part.limiting_mode.lower_bound
    )


def symbol(part: PartResult) -> str:
    """Return a life's marker: an arrow for a lower bound, hollow outside the method's range."""
    hollow = "-open" if part.limiting_mode and part.limiting_mode.outside else ""
    return ("triangle-right" if is_lower_bound(part) else "circle") + hollow


def hours_axis(seconds: Iterable[float]) -> dict[str, Any]:
    """Return a logarithmic axis of running hours that covers these lives."""
    lowest = min([5e3, *map(capped, seconds)])
    minor = {"showgrid": True, "dtick": "D1", "gridcolor": "#f3f5f7"}
    return plots.log_axis("Running hours", lowest / 2, 1.3 * CAP) | {"minor": minor}


def design_marks(designed: Sequence[tuple[int, float]]) -> Trace:
    """Return the markers of the design lives, given as (row, life) pairs."""
    return plots.marks(
        "Design life",
        (capped(life) for _, life in designed),
        (row for row, _ in designed),
        marker={"symbol": "line-ns-open", "size": 18, "color": plots.INK, "line": {"width": 2}},
        **plots.hover(f"Design life {formatting.hours(life)}" for _, life in designed),
    )


def _spans(title: str, spans: Sequence[tuple[float, float, float]], **line: Any) -> Trace:
    """Return horizontal bars, given as (row, shortest life, longest life)."""
    x = [value for _, low, high in spans for value in (capped(low), capped(high), math.nan)]
    y = [value for row, _, _ in spans for value in (row, row, math.nan)]
    return plots.line(title, x, y, line=line, hoverinfo="skip")


def _rated(result: RunResult, names: list[str]) -> Iterator[Trace]:
    parts = [result.parts[name].rated for name in names]
    spans = [
        (row + _RATED, part.life * scatter.life_at(0.9), part.life * scatter.life_at(0.1))
        for row, part in enumerate(parts)
        if part.limiting_mode
        and not is_lower_bound(part)
        and (scatter := part.limiting_mode.mode.distribution)
    ]
    yield _spans("Predicted B10 to B90", spans, color=plots.SKY, width=3) | {"legendrank": 2}
    for title, shape in (
        ("Rated life", "circle"),
        ("Lower bound", "triangle-right"),
        ("Outside the method's range", "circle-open"),
        ("Lower bound, outside the range", "triangle-right-open"),
    ):
        rows = [row for row, part in enumerate(parts) if symbol(part) == shape]
        colour = plots.RED if "open" in shape else plots.BLUE
        yield plots.marks(
            title,
            [capped(parts[row].life) for row in rows],
            [row + _RATED for row in rows],
            marker={
                "symbol": shape,
                "size": 10,
                "color": colour,
                "line": {"width": 2, "color": colour},
            },
            customdata=[names[row] for row in rows],
            legendrank=1 if shape == "circle" else 3,
            **plots.hover(
                f"{names[row]}\nRated life: {formatting.life(parts[row])}\nFrom "
                f"{limiting_mode.mode.name}"
                for row in rows
                if (limiting_mode := parts[row].limiting_mode)
            ),
        )


def _simulated(result: RunResult, names: list[str], end: float) -> Iterator[Trace]:
    """Yield the percentiles of the first failure. One beyond the horizon is drawn as an arrow."""
    firsts = {row: result.parts[name].first_failure for row, name in enumerate(names)}
    seen = {row: first for row, first in firsts.items() if math.isfinite(first.p10)}
    spans = [(row + _SIMULATED, first.p10, min(first.p90, end)) for row, first in seen.items()]
    yield _spans("Simulated B10 to B90", spans, color=plots.ORANGE, width=6)
    for title, shape, size, at in (
        (
            "Simulated B50",
            "diamond",
            8,
            {r: f.p50 for r, f in seen.items() if math.isfinite(f.p50)},
        ),
        (
            "B90 beyond the horizon",
            "triangle-right",
            11,
            {r: end for r, f in seen.items() if f.p90 == math.inf},
        ),
    ):
        yield plots.marks(
            title,
            map(capped, at.values()),
            [row + _SIMULATED for row in at],
            marker={
                "symbol": shape,
                "size": size,
                "color": plots.INK if shape == "diamond" else plots.ORANGE,
            },
            customdata=[names[row] for row in at],
            **plots.hover(
                f"{names[row]}: time to first failure\n"
                + "\n".join(
                    f"Simulated B{share} = {formatting.hours(time)}"
                    for share, time in (
                        (10, seen[row].p10),
                        (50, seen[row].p50),
                        (90, seen[row].p90),
                    )
                    if math.isfinite(time)
                )
                for row in at
            ),
        )


def _replacement_intervals(result: RunResult, names: list[str], end: float) -> Trace:
    """Return the mean time between replacements of the parts under preventive maintenance."""
    every = {
        row: time
        for row, name in enumerate(names)
        if result.parts[name].planned_replacements.mean > 0
        and math.isfinite(time := result.mean_time_between_replacements(name))
    }
    return plots.marks(
        "Mean time between replacements",
        (capped(time * end / result.duty.horizon) for time in every.values()),
        (row + _SIMULATED for row in every),
        marker={"symbol": "square", "size": 8, "color": plots.GREEN},
        customdata=[names[row] for row in every],
        **plots.hover(
            f"{names[r]}: replaced on average every {u.rough_time(t)}" for r, t in every.items()
        ),
    )


def lives(result: RunResult) -> Figure:
    """Return the chart of each part's rated and simulated life against its design life."""
    rated = result.duty.parts
    names, end = sentences.by_life(rated), running_time(result)
    designed = {row: life for row, name in enumerate(names) if (life := rated[name].design_life)}
    changes = _replacement_intervals(result, names, end)
    traces = [
        *_rated(result, names),
        *_simulated(result, names, end),
        changes,
        design_marks(list(designed.items())),
    ]
    traces = [trace for trace in traces if trace["x"]]
    early = [first for n in names if math.isfinite(first := result.parts[n].first_failure.p10)]
    changed = [x * u.hour for x in changes["x"]]
    ticks = [
        plots.short(name) if rated[name].ok else f"<b>✖ {plots.short(name)}</b>" for name in names
    ]
    life_labels = [plots.label(formatting.life(rated[name])) for name in names]
    return plots.figure(
        [*traces, {"type": "scatter", "yaxis": "y2", "x": [], "y": [], "showlegend": False}],
        130 + (30 if len(names) < 16 else 24) * len(names),
        xaxis=hours_axis([*early, *changed, *designed.values(), *(rated[n].life for n in names)]),
        yaxis=plots.rows(ticks, showgrid=False),
        yaxis2=plots.rows(life_labels, overlaying="y", side="right", showgrid=False),
        shapes=plots.stripes(len(names)),
        hovermode="closest",
        # A narrow screen has room on the right only for the name of each life.
        meta={"parts": names, "narrow": [formatting.life_name(rated[name]) for name in names]},
    )
