"""Results in a notebook: as tables, and as plotly figures.

The result classes lie in layers that cannot import this one, so `equip` lends them their display.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from twin import units as u
from twin.report import formatting, sentences
from twin.report.pages import render
from twin.report.run import sentences as run_sentences
from twin.report.run.page import machine_charts, part_charts
from twin.report.studies import comparison, comparison_charts, optimization, optimization_charts
from twin.simulation.results import RunResult
from twin.sizing.result import SizeResult
from twin.solver.results import CheckResult, PartResult
from twin.studies.compare import CompareResult
from twin.studies.optimize import OptimizeResult


def _table(lines: Iterable[str], header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return render("notebook.html", lines=lines, header=header, rows=rows)


def _verdict(part: PartResult) -> str:
    failed = [check.name for check in part.checks if not check.ok]
    return f"FAILS: {', '.join(failed)}" if failed else "pass"


def _check_table(result: CheckResult) -> str:
    cautions = [
        f"{n}: {text}" if n else text
        for n, text in sentences.cautions(result.parts, result.warnings)
    ]
    return _table(
        [*sentences.first_to_go(result.parts), *cautions],
        ("Part", "Type", "Rated life", "Checks"),
        ((name, p.type, formatting.life(p), _verdict(p)) for name, p in result.parts.items()),
    )


def _size_table(result: SizeResult) -> str:
    verdict = "passes every check" if result.ok else "still fails"
    faults = (f"{f.part}: {f.check.name}: {formatting.against(f.check)}." for f in result.faults)
    return _table(
        [f"{result.machine.name}: {verdict}.", *faults, *result.warnings],
        sentences.SIZES,
        sentences.sizes(result),
    )


def _run_table(result: RunResult) -> str:
    headline = "; ".join(
        f"{name} {mean}" + f" ({range_})" * bool(range_)
        for name, mean, range_ in run_sentences.headline_figures(result)
    )
    return _table(
        [*run_sentences.answer(result), headline, *result.warnings],
        ("Part", "Rated life", "Lives used", "Failures", "Planned", "Checks"),
        (
            (
                name,
                formatting.life(part.rated),
                *(
                    u.figures(x, 3)
                    for x in (part.damage, part.failures.mean, part.planned_replacements.mean)
                ),
                _verdict(part.rated),
            )
            for name, part in sorted(result.parts.items(), key=lambda item: item[1].rated.life)
        ),
    )


def _comparison_table(result: CompareResult) -> str:
    titles, rows = comparison.table(result)
    return _table(
        [*comparison.answer(result), *map(". ".join, comparison.caveats(result))],
        ("Case", *titles),
        (
            (label, *(mean + f" ({change})" * bool(change) for mean, change in cells))
            for label, cells in rows
        ),
    )


def _optimization_table(result: OptimizeResult) -> str:
    lines = [
        *optimization.answer(result),
        *map(". ".join, optimization.caveats(result)),
        *result.warnings,
    ]
    lines += map(": ".join, optimization.remarks(result))
    return _table(lines, optimization.PLAN, optimization.plan(result))


def equip() -> None:
    """Have notebooks show each kind of result as a table."""
    for result, table in (
        (CheckResult, _check_table),
        (SizeResult, _size_table),
        (RunResult, _run_table),
        (CompareResult, _comparison_table),
        (OptimizeResult, _optimization_table),
    ):
        setattr(result, "_repr_html_", table)  # noqa: B010


def figures(
    result: RunResult | CompareResult | OptimizeResult, units: u.System = "si"
) -> dict[str, Any]:
    """The charts of a result's page as plotly figures, by name: "lives", "wear.belt" and so on."""
    from plotly.graph_objects import Figure

    system = formatting.known(units)
    if isinstance(result, CompareResult):
        charts = comparison_charts.charts(result)
    elif isinstance(result, OptimizeResult):
        charts = optimization_charts.charts(result)
    else:
        charts = machine_charts(result) | {
            f"{kind}.{name}": chart
            for name in result.parts
            for kind, chart in part_charts(result, name, system)
        }
    return {name: Figure(chart) for name, chart in charts.items()}
