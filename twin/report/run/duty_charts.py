"""Charts of the duty: damage by step, load spectra and a crane's load chart."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from twin import units as u
from twin.duty.duty import RUNNING, Duty
from twin.report import formatting, plots
from twin.report.plots import Figure, label
from twin.simulation.results import RunResult
from twin.solver.results import PartResult

_MAX_STEPS = 10


def step_shares(duty: Duty, name: str | None) -> u.Array:
    """Return each step's share of a part's damage by its worst mode, or of the running time.

    The shares are of the running time if `name` is None.
    """
    columns = [RUNNING] if name is None else duty.columns_of(name)
    if not columns:
        return np.zeros(len(duty.by_step))
    amounts = duty.by_step[:, max(columns, key=lambda column: duty.totals[-1, column])]
    return np.asarray(amounts / (amounts.sum() or 1))


def steps(result: RunResult, names: Sequence[str]) -> Figure:
    """Return a chart of each part's damage by step, under a row for the running time by step."""
    titles = ["Running time", *names]
    shares = np.array([step_shares(result.duty, name) for name in (None, *names)])
    series = list(zip(result.scenario.step_names, shares.T, strict=True))
    if len(series) > _MAX_STEPS:
        kept = sorted(np.argsort(-shares.max(axis=0))[: _MAX_STEPS - 1])
        rest = np.delete(shares, kept, axis=1).sum(axis=1)
        series = [*(series[index] for index in kept), ("other steps", rest)]
    traces = [
        plots.bars(
            plots.short(step),
            100 * values,
            marker=plots.fill(number),
            customdata=[None, *names],
            text=[f"{label(step)} {formatting.percent(x)}" if x > 0.2 else "" for x in values],
            textposition="inside",
            insidetextanchor="middle",
            textangle=0,
            insidetextfont={"shadow": "auto", "weight": 600},
            **plots.hover(
                f"{title}\n{step}: {formatting.percent(x)}"
                for title, x in zip(titles, values, strict=True)
            ),
        )
        for number, (step, values) in enumerate(series)
        if values.any()
    ]
    return plots.figure(
        traces,
        110 + 28 * len(titles),
        barmode="stack",
        uniformtext={"minsize": 11, "mode": "hide"},
        xaxis=plots.axis("Share of the damage, %", range=[0, 100]),
        yaxis=plots.rows(["<b>Running time</b>", *map(plots.short, names)]),
        meta={"parts": [None, *names]},
    )


def spectrum(part: PartResult, system: u.System) -> Figure | None:
    """Return a part's load spectrum: the share of time at or above each load."""
    found = part.spectrum
    if found is None or found.peak <= 0:
        return None
    unit = found.kind.unit(system)
    loads = u.express(np.array([load for load, _ in found.levels]), found.kind, system)
    shares = [100 * seconds / found.seconds for seconds in accumulate(s for _, s in found.levels)]
    traces = [
        plots.line(
            "Load",
            [0, *shares],
            [loads[0], *loads],
            line={"color": plots.BLUE, "shape": "vh", "width": 2},
            fill="tozeroy",
            fillcolor=plots.BAND,
            hovertemplate=f"%{{y:,.3~r}} {label(unit)} or more for %{{x:.3~r}} %<extra></extra>",
        ),
        plots.line(
            f"Cubic mean, {label(u.show(found.cubic_mean, found.kind, system, 3))}",
            [0, 100],
            [u.express(found.cubic_mean, found.kind, system)] * 2,
            line={"color": plots.INK, "dash": "dash", "width": 1},
            hoverinfo="skip",
        ),
    ]
    return plots.figure(
        traces,
        230,
        xaxis=plots.axis("Share of time in motion at or above this load, %", range=[0, 100]),
        yaxis=plots.axis(f"{found.name}, {unit}", rangemode="tozero"),
    )


def load_chart(part: PartResult, system: u.System) -> Figure:
    """Return a crane's rated load against radius, with the governing lift of the duty."""
    table = {
        key: u.express(values, kind, system)
        for key, (values, kind) in part.tables["load_chart"].items()
    }
    mass, distance = u.MASS.unit(system), u.DISTANCE.unit(system)
    traces = [
        plots.line(
            title,
            table["radius"],
            table[key],
            hovertemplate=f"{title}: %{{y:,.3~r}} {mass} at %{{x:.3~r}} {distance}<extra></extra>",
            **style,
        )
        for key, title, style in (
            (
                "rated_load",
                "Rated load",
                {"line": plots.stroke(0, 4), "fill": "tozeroy", "fillcolor": plots.BAND},
            ),
            ("by_stability", "Stability limit", {"line": plots.stroke(1)}),
            ("by_boom", "Boom limit", {"line": plots.stroke(2)}),
            ("by_ropes", "Rope limit", {"line": plots.stroke(3)}),
            ("tipping_load", "Tipping load", {"line": plots.stroke(3) | {"color": plots.RED}}),
        )
    ]
    top = 1.5 * float(table["rated_load"].max())
    for check in (check for check in part.checks if check.name == "tipping"):
        lifted = u.express(check.value, u.MASS, system)
        top = max(top, 1.2 * lifted)
        traces.append(
            plots.line(
                f"Governing lift of this duty: {u.show(check.value, u.MASS, system, 3)}",
                [table["radius"].min(), table["radius"].max()],
                [lifted] * 2,
                line={"color": plots.INK, "width": 1},
                hoverinfo="name",
            )
        )
    return plots.figure(
        traces,
        380,
        xaxis=plots.axis(f"Radius, {distance}"),
        yaxis=plots.axis(f"Load including grab or hook, {mass}", range=[0, top or 1]),
    )
