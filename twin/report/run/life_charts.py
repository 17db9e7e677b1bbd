"""Charts of how long parts last."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from twin import units as u
from twin.report import formatting, plots, sentences
from twin.report.plots import Figure, Trace
from twin.report.run.sentences import running_time
from twin.simulation.results import RunResult
from twin.solver.results import PartResult

CAP = formatting.BELIEVABLE / u.hour
_RATED, _SIMULATED = -0.17, 0.2  # where each stands in its row


def capped(seconds: float) -> float:
    return min(max(seconds / u.hour, 1e-3), CAP)


def is_bound(part: PartResult) -> bool:
    return part.life > formatting.BELIEVABLE or bool(
        part.limiting_mode and part.limiting_mode.lower_bound
    )


def symbol(part: PartResult) -> str:
    """An arrow says "at least", and a hollow mark is outside the method's range."""
    hollow = "-open" if part.limiting_mode and part.limiting_mode.outside else ""
    return ("triangle-right" if is_bound(part) else "circle") + hollow


def hours_axis(seconds: Iterable[float]) -> dict[str, Any]:
    lowest = min([5e3, *map(capped, seconds)])
    minor = {"showgrid": True, "dtick": "D1", "gridcolor": "#f3f5f7"}
    return plots.log_axis("Running hours", lowest / 2, 1.3 * CAP) | {"minor": minor}


def design_marks(designed: Sequence[tuple[int, float]]) -> Trace:
    """From rows and their design lives."""
    return plots.marks(
        "Design life",
        (capped(life) for _, life in designed),
        (row for row, _ in designed),
        marker={"symbol": "line-ns-open", "size": 18, "color": plots.INK, "line": {"width": 2}},
        **plots.hover(f"Design life {formatting.hours(life)}" for _, life in designed),
    )


def _spans(title: str, spans: Sequence[tuple[float, float, float]], **line: Any) -> Trace:
    """Lines along rows, each from one life to another."""
    x = [value for _, low, high in spans for value in (capped(low), capped(high), math.nan)]
    y = [value for row, _, _ in spans for value in (row, row, math.nan)]
    return plots.line(title, x, y, line=line, hoverinfo="skip")


def _rated(result: RunResult, names: list[str]) -> Iterator[Trace]:
    parts = [result.parts[name].rated for name in names]
    spans = [
        (row + _RATED, part.life * scatter.life_at(0.9), part.life * scatter.life_at(0.1))
        for row, part in enumerate(parts)
        if part.limiting_mode
        and not is_bound(part)
        and (scatter := part.limiting_mode.mode.distribution)
    ]
    yield _spans("Scatter by the method", spans, color=plots.SKY, width=3) | {"legendrank": 2}
    for title, shape in (
        ("Rated life", "circle"),
        ("At least", "triangle-right"),
        ("Outside the method's range", "circle-open"),
        ("At least, outside the range", "triangle-right-open"),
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
                f"{names[row]}\nRated life {formatting.life(parts[row])}\n{limiting_mode.mode.name}"
                for row in rows
                if (limiting_mode := parts[row].limiting_mode)
            ),
        )


def _simulated(result: RunResult, names: list[str], end: float) -> Iterator[Trace]:
    """First failures. What lies past the horizon is an arrow there."""
    firsts = {row: result.parts[name].first_failure for row, name in enumerate(names)}
    seen = {row: first for row, first in firsts.items() if math.isfinite(first.p10)}
    spans = [(row + _SIMULATED, first.p10, min(first.p90, end)) for row, first in seen.items()]
    yield _spans("Simulated first failure", spans, color=plots.ORANGE, width=6)
    for title, shape, size, at in (
        ("Median", "diamond", 8, {r: f.p50 for r, f in seen.items() if math.isfinite(f.p50)}),
        (
            "Some outlast the horizon",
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
                f"{names[row]}: first failure in\n"
                + "\n".join(
                    f"{share} % of runs by {formatting.hours(time)}"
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


def _changes(result: RunResult, names: list[str], end: float) -> Trace:
    """A part that is changed in good time seldom fails, so this is its simulated life."""
    every = {
        row: time
        for row, name in enumerate(names)
        if result.parts[name].planned_replacements.mean > 0
        and math.isfinite(time := result.replaced_every(name))
    }
    return plots.marks(
        "Mean time between changes",
        (capped(time * end / result.duty.horizon) for time in every.values()),
        (row + _SIMULATED for row in every),
        marker={"symbol": "square", "size": 8, "color": plots.GREEN},
        customdata=[names[row] for row in every],
        **plots.hover(f"{names[r]}: changed every {u.rough_time(t)}" for r, t in every.items()),
    )


def lives(result: RunResult) -> Figure:
    """Rated and simulated life of each part that wears, against its design life."""
    rated = result.duty.parts
    names, end = sentences.by_life(rated), running_time(result)
    designed = {row: life for row, name in enumerate(names) if (life := rated[name].design_life)}
    changes = _changes(result, names, end)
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
    asides = [plots.label(formatting.life(rated[name])) for name in names]
    return plots.figure(
        [*traces, {"type": "scatter", "yaxis": "y2", "x": [], "y": [], "showlegend": False}],
        130 + (30 if len(names) < 16 else 24) * len(names),
        xaxis=hours_axis([*early, *changed, *designed.values(), *(rated[n].life for n in names)]),
        yaxis=plots.rows(ticks, showgrid=False),
        yaxis2=plots.rows(asides, overlaying="y", side="right", showgrid=False),
        shapes=plots.stripes(len(names)),
        hovermode="closest",
        meta={"parts": names, "aside": True},
    )
