"""Charts of where the money and the downtime go."""

from collections.abc import Mapping

from twin import units as u
from twin.report import formatting, plots
from twin.report.plots import Figure
from twin.report.run import sentences as run_sentences
from twin.simulation.results import RunResult
from twin.simulation.statistics import Summary

_MOST_BARS = 8


def ranked(
    figures: Mapping[str, Summary], title: str, kind: u.Kind, colour: str, of_parts: bool
) -> Figure | None:
    """Means as bars, the largest first. Those that do not fit are summed in the last."""
    names = sorted((n for n in figures if figures[n].mean > 0), key=lambda n: -figures[n].mean)
    if not names:
        return None
    total = sum(figures[name].mean for name in names)
    names, rest = names[:_MOST_BARS], names[_MOST_BARS:]
    bars = [(name if of_parts else name.replace("_", " "), figures[name]) for name in names]
    if rest:
        others = sum(figures[name].mean for name in rest)
        bars.append((formatting.count(len(rest), "other"), Summary(others, others, others, others)))
    lengths = [u.express(figure.mean, kind) for _, figure in bars]
    clicks = names if of_parts else []
    trace = plots.bars(
        title,
        lengths,
        marker={"color": colour},
        text=[u.figures(length, 3) for length in lengths],
        textposition="outside",
        cliponaxis=False,
        customdata=clicks,
        **plots.hover(
            f"{name}: {formatting.percent(figure.mean / total)}\n"
            + "\n".join(run_sentences.spread(figure, kind))
            for name, figure in bars
        ),
    )
    return plots.figure(
        [trace],
        max(65 + 26 * len(bars), 120),
        xaxis=plots.axis(title, range=[0, 1.2 * max(lengths)]),
        yaxis=plots.rows(plots.short(name) for name, _ in bars),
        meta={"parts": clicks},
    )


def causes(result: RunResult) -> dict[str, Figure | None]:
    cost = "Cost a year, in the scenario's currency", u.NUMBER, plots.BLUE
    time = "Working hours lost a year", u.TIME, plots.ORANGE
    parts = result.parts.items()
    return {
        "cost_by_cause": ranked(result.cost_by_cause, *cost, False),
        "downtime_by_cause": ranked(result.downtime_by_cause, *time, False),
        "cost_by_part": ranked({n: p.cost_per_year for n, p in parts}, *cost, True),
        "downtime_by_part": ranked({n: p.downtime_per_year for n, p in parts}, *time, True),
    }
