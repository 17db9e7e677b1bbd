"""A comparison or an optimisation in the terminal."""

from twin.report import formatting, sentences
from twin.report.console import Screen
from twin.report.studies import comparison, optimization
from twin.studies.compare import CompareResult
from twin.studies.optimize import OptimizeResult


def show_comparison(screen: Screen, result: CompareResult) -> None:
    screen.answer(comparison.answer(result))
    for title, text in comparison.caveats(result):
        screen.say(f"{title}. {text}", "yellow")
    runs = formatting.count(result.base.runs, "run")
    screen.say(f"Differences are from {next(iter(result.cases))}, over {runs} with the same luck.")
    titles, rows = comparison.table(result)
    for column, title in enumerate(titles):
        screen.table(
            (title, ">Mean", "Difference, with its 95 % interval"),
            ((label, *cells[column]) for label, cells in rows if any(cells[column])),
        )
    lines = ((label, text) for label, case in result.cases.items() for text in case.warnings)
    screen.notes("Warnings", sentences.shared(lines), "yellow")


def show_optimization(screen: Screen, result: OptimizeResult) -> None:
    screen.answer(optimization.answer(result))
    for title, text in optimization.caveats(result):
        screen.say(f"{title}. {text}", "yellow")
    screen.table(optimization.PLAN, optimization.plan(result))
    screen.notes("Notes", optimization.remarks(result))
    screen.warnings(result.warnings)
