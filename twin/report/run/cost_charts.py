"""Charts of cost and downtime, by cause and by part."""

from collections.abc import Mapping

from twin import units as u
from twin.report import formatting, plots
from twin.report.plots import Figure
from twin.report.run import sentences as run_sentences
from twin.simulation.results import RunResult
from twin.simulation.statistics import Summary

_MAX_BARS = 8


def ranked(
    figures: Mapping[str, Summary], title: str, kind: u.Kind, colour: str, of_parts: bool
) -> Figure | None:
    """Return a bar chart of means, the largest first. The last bar sums those that do not fit."""
    names = sorted((n for n in figures if figures[n].mean > 0), key=lambda n: -figures[n].mean)
    if not names:
        return None
    total = sum(figures[name].mean for name in names)
    names, rest = names[:_MAX_BARS], names[_MAX_BARS:]
    bars = [(name if of_parts else formatting.cause_name(name), figures[name]) for name in names]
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
            + "\n".join(run_sentences.mean_and_range(figure, kind))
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
    """Return the charts of cost and downtime by name, with None for an empty one."""
    cost = "Cost per year", u.NUMBER, plots.BLUE
    time = "Working hours per year", u.TIME, plots.ORANGE
    parts = result.parts.items()
    return {
        "cost_by_cause": ranked(result.cost_by_cause, *cost, False),
        "downtime_by_cause": ranked(result.downtime_by_cause, *time, False),
        "cost_by_part": ranked({n: p.cost_per_year for n, p in parts}, *cost, True),
        "downtime_by_part": ranked({n: p.downtime_per_year for n, p in parts}, *time, True),
    }
