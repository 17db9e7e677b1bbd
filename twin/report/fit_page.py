"""A Weibull fit in the terminal, and on a page with its probability plot."""

import math
from pathlib import Path

import numpy as np

from twin import units as u
from twin.files import write_text
from twin.reliability.weibull import WeibullFit
from twin.report import plots
from twin.report.console import Screen
from twin.report.data import write_json
from twin.report.pages import render
from twin.report.plots import Figure
from twin.units import Array

_PERCENTS = np.array([0.001, 0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99, 99.9])
_MOST_MARKS = 2000


def _answer(fit: WeibullFit) -> str:
    b10 = f"{u.figures(fit.life(0.1))} {fit.data.unit}".strip()
    return f"Nine in ten last {b10} (B10). The Weibull shape is {u.figures(fit.shape, 3)}."


def _about(fit: WeibullFit) -> str:
    return (
        f"Failures: {fit.failures:,}. Survivors: {fit.data.lives.size - fit.failures:,}. Maximum "
        f"likelihood, with {u.show(fit.confidence, u.SHARE)} likelihood-ratio bounds."
    )


def _figures(fit: WeibullFit) -> list[tuple[str, str, str]]:
    rows = []
    for name, (best, lower, upper) in fit.figures.items():
        unit = "" if name == "shape" else fit.data.unit
        bounds = f"{u.figures(lower, 3)} to {u.figures(upper, 3)} {unit}"
        rows.append((name.title(), f"{u.figures(best)} {unit}".strip(), bounds.strip()))
    return rows


def show_fit(screen: Screen, fit: WeibullFit) -> None:
    screen.say(_answer(fit), "bold")
    screen.say(_about(fit))
    screen.table(("", ">Estimate", ">Bounds"), _figures(fit))
    screen.say("\nFor a wear_part in a model:\n", "bold")
    for line in fit.model_lines:
        screen.say(line)
    screen.warnings(fit.warnings)


def _height(failed: Array) -> Array:
    return np.log(-np.log1p(-failed))


def probability_plot(fit: WeibullFit) -> Figure:
    """On these axes a Weibull is a straight line."""
    lives, ranks = (x[:: -(-x.size // _MOST_MARKS)] for x in fit.positions())
    ends = np.array([min(ranks[0] / 2, 0.05), max(1 - (1 - ranks[-1]) / 3, 0.7)])
    shares = -np.expm1(-np.geomspace(-math.log1p(-ends[0]), -math.log1p(-ends[1]), 13))
    lower, upper = np.clip([fit.life_bounds(share) for share in shares], 1e-30, 1e30).T
    outline = {"fill": "toself", "fillcolor": plots.BAND, "line": {"width": 0}}
    traces = [
        plots.line(
            f"{u.show(fit.confidence, u.SHARE)} bounds",
            [*lower, *upper[::-1]],
            _height(np.append(shares, shares[::-1])),
            hoverinfo="skip",
            **outline,
        ),
        plots.line(
            "Fit", map(fit.life, ends), _height(ends), line={"color": plots.BLUE}, hoverinfo="skip"
        ),
        plots.marks(
            "Failures",
            lives,
            _height(ranks),
            marker={"color": plots.INK, "size": 7},
            **plots.hover(
                f"{u.figures(life)}: {u.show(rank, u.SHARE, digits=3)} failed"
                for life, rank in zip(lives, ranks, strict=True)
            ),
        ),
    ]
    if (whole := np.unique(fit.data.lives[~fit.data.failed])).size:
        whole = whole[:: -(-whole.size // _MOST_MARKS)]
        marker = {"color": plots.GREEN, "symbol": "triangle-right", "size": 9}
        heights = _height(np.full(whole.size, ends[0]))
        traces.append(plots.marks("Survivors", whole, heights, marker=marker, hoverinfo="skip"))
    reach = [*map(fit.life, ends), fit.data.lives.min(), fit.data.lives.max()]
    title = f"Life, {plots.label(fit.data.unit)}".removesuffix(", ")
    ticks = {
        "tickvals": plots.numbers(_height(_PERCENTS / 100)),
        "ticktext": [f"{p:g}" for p in _PERCENTS],
    }
    return plots.figure(
        traces,
        480,
        xaxis=plots.log_axis(title, min(reach) / 1.8, max(reach) * 1.8),
        yaxis=plots.axis("Failed, %", **ticks),
    )


def write_fit(fit: WeibullFit, folder: Path) -> Path:
    said = {"answer": _answer(fit), "about": _about(fit), "estimates": _figures(fit)}
    page = render("fit.html", fit=fit, plot=probability_plot(fit), **said)
    write_json(folder / "fit.json", fit.to_dict())
    return write_text(folder / "fit.html", page)
