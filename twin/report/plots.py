"""Building blocks of the charts. A chart is a plotly figure as a plain dict."""

import html
import math
from collections.abc import Iterable, Sequence
from typing import Any

from twin import units as u

Figure = dict[str, Any]
Trace = dict[str, Any]

# Okabe and Ito's colours, which stay apart for colour-blind readers.
BLUE, ORANGE, GREEN, RED, SKY, PINK, INK, GREY = (
    "#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#1d2733", "#8a94a0",
)  # fmt: skip
SAND, WINE = "#ddcc77", "#882255"  # Paul Tol's, for a ninth and a tenth
PALETTE = (BLUE, ORANGE, GREEN, PINK, SKY, RED, INK, GREY, SAND, WINE)
DASHES = ("solid", "dash", "dot", "dashdot")
HATCHES = ("", "/", ".", "\\", "x", "|", "-", "+")
BAND = "rgba(86, 180, 233, 0.28)"


def label(text: str) -> str:
    """Escape text, since plotly reads tags in labels and placeholders in hover templates."""
    return html.escape(text, quote=False).replace("%", "&#37;").replace("$", "&#36;")


def numbers(values: Iterable[float], digits: int = 5) -> list[float | None]:
    """Return values rounded for a page, with None for those that are not finite."""
    return [float(f"{value:.{digits}g}") if math.isfinite(value) else None for value in values]


def axis(title: str = "", **settings: Any) -> dict[str, Any]:
    """Return the layout of a linear axis."""
    return {
        "title": {"text": title, "standoff": 8},
        "gridcolor": "#e6eaee",
        "zeroline": False,
        "automargin": True,
        "separatethousands": True,
        "exponentformat": "none",
        **settings,
    }


def log_axis(title: str, low: float, high: float) -> dict[str, Any]:
    """Return the layout of a logarithmic axis.

    It has its own ticks, since plotly's would show 2,000 as a small 2, and half an hour as 500m.
    """
    ends = [math.log10(low), math.log10(high)]
    decades = ends[1] - ends[0]
    steps = (1,) if decades > 2.4 else (1, 2, 5) if decades > 1 else (1, 1.5, 2, 3, 5, 7)
    powers = range(math.floor(ends[0]), math.ceil(ends[1]) + 1)
    ticks = [tick for n in powers for step in steps if low <= (tick := step * 10.0**n) <= high]
    texts = [
        f"{x / 1e6:g}M" if x >= 1e6 else f"{x / 1e3:g}k" if x >= 1e3 else f"{x:g}" for x in ticks
    ]
    return axis(title, type="log", range=ends, tickvals=ticks, ticktext=texts)


def figure(traces: list[dict[str, Any]], height: int = 340, **layout: Any) -> Figure:
    """Return a figure with the common layout."""
    return {
        "data": traces,
        "layout": {
            "height": height,
            "margin": {"l": 10, "r": 12, "t": 10, "b": 10},
            "font": {"family": "system-ui, sans-serif", "size": 12, "color": INK},
            "paper_bgcolor": "white",
            "plot_bgcolor": "white",
            "legend": {
                "orientation": "h",
                "x": 0,
                "y": 1,
                "yanchor": "bottom",
                "traceorder": "normal",
            },
            "hoverlabel": {"align": "left"},
            **layout,
        },
    }


def short(text: str, max_length: int = 24) -> str:
    """Return a label for an axis or a legend, shortened so that it leaves room for the chart."""
    half = max_length // 2
    return label(text if len(text) <= max_length else f"{text[:half]}…{text[1 - half :]}")


def rows(texts: Iterable[str], **settings: Any) -> dict[str, Any]:
    """Return an axis of named rows, the first on top.

    The rows are numbered, since plotly would read a name such as "6205" as a number.
    """
    ticks = list(texts)
    return axis(
        tickvals=list(range(len(ticks))),
        ticktext=ticks,
        range=[len(ticks) - 0.5, -0.5],
        fixedrange=True,
        ticklabelstandoff=5,
        **settings,
    )


def line(name: str, x: Iterable[float], y: Iterable[float], **style: Any) -> Trace:
    """Return a line trace."""
    return {
        "type": "scatter",
        "mode": "lines",
        "name": name,
        "x": numbers(x),
        "y": numbers(y),
    } | style


def marks(name: str, x: Iterable[float], y: Iterable[float], **style: Any) -> Trace:
    """Return a trace of markers."""
    return line(name, x, y, mode="markers", **style)


def stroke(number: int, width: float = 2) -> dict[str, Any]:
    """Return the style of the nth line, which differs from the next in both dash and colour."""
    dash = DASHES[number % len(DASHES)]
    return {"color": PALETTE[number % len(PALETTE)], "dash": dash, "width": width}


def fill(number: int) -> dict[str, Any]:
    """Return the style of the nth bar, which differs from the next in both hatching and colour."""
    shape = HATCHES[number % len(HATCHES)]
    hatching = {"shape": shape, "fillmode": "overlay", "solidity": 0.12}
    return {
        "color": PALETTE[number % len(PALETTE)],
        "pattern": hatching | {"fgcolor": "white", "fgopacity": 0.4, "size": 7},
        "line": {"color": "white", "width": 1},
    }


def bars(name: str, lengths: Iterable[float], **style: Any) -> Trace:
    """Return a trace of horizontal bars, one for each of `rows`."""
    x = numbers(lengths)
    across = {"type": "bar", "orientation": "h", "name": name, "x": x, "y": list(range(len(x)))}
    return across | style


def hover(texts: Iterable[str]) -> dict[str, Any]:
    """Return hover labels of plain text, in which a newline starts a new line."""
    return {"hovertext": [label(text).replace("\n", "<br>") for text in texts], "hoverinfo": "text"}


def stripes(count: int) -> list[dict[str, Any]]:
    """Return the shapes that shade every other one of `rows`."""
    shade = {"type": "rect", "xref": "paper", "x0": 0, "x1": 1, "layer": "below"}
    paint = {"fillcolor": "rgba(29, 39, 51, 0.045)", "line": {"width": 0}}
    return [shade | paint | {"y0": row - 0.5, "y1": row + 0.5} for row in range(0, count, 2)]


def time_unit(span: float) -> tuple[str, float]:
    """Return the name and size of the unit that suits a calendar span."""
    units = (("Years", u.year), ("Months", u.year / 12), ("Days", u.day), ("Hours", u.hour))
    return next(((name, size) for name, size in units if span >= 2 * size), ("Minutes", u.minute))


def band(name: str, x: Sequence[float], low: Iterable[float], high: Iterable[float]) -> Trace:
    """Return a shaded band between two curves."""
    outline = [*low, *reversed(list(high))]
    shape = {"fill": "toself", "fillcolor": BAND, "line": {"width": 0}, "hoverinfo": "skip"}
    return line(name, [*x, *reversed(x)], outline, **shape)
