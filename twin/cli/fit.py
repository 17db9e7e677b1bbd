"""The command that fits a Weibull distribution to life data."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from twin import units as u
from twin.cli.common import (
    JsonOption,
    OpenOption,
    OutOption,
    folder_for,
    launch,
    number,
    print_json,
    terminal,
)
from twin.errors import InputError


def fit(
    file: Annotated[
        Path,
        typer.Argument(
            help=(
                'A table with a column "life", and optionally "failed": yes, or no for a '
                "suspension."
            )
        ),
    ],
    life: Annotated[
        str, typer.Option(metavar="COLUMN", help="The header or number of the column of lives.")
    ] = "life",
    failed: Annotated[
        str | None,
        typer.Option(
            metavar="COLUMN",
            help="The header or number of the column that tells failures from suspensions.",
        ),
    ] = None,
    unit: Annotated[
        str | None, typer.Option(help="The unit of the lives, if the file states none.")
    ] = None,
    confidence: Annotated[
        str, typer.Option(help="The confidence level of the two-sided bounds.")
    ] = "90%",
    decimal: Annotated[
        str | None, typer.Option(help="The decimal mark, if it is ambiguous.")
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(help="The sheet of a workbook. Default: the first.")
    ] = None,
    out: OutOption = None,
    open_: OpenOption = False,
    json: JsonOption = False,
) -> None:
    """Fit a Weibull distribution to failures and suspensions.

    Reports the shape, scale and B10 life, and writes a probability plot, by default under results/.
    """
    from twin.reliability.life_data import read_lifetimes
    from twin.reliability.weibull import WeibullFit
    from twin.report import fit_page
    from twin.tabular.rows import RowSource

    if decimal not in (None, ".", ","):
        raise InputError('must be "." or ","', file="--decimal")
    level = number(confidence, "--confidence", u.SHARE, 0.5, 0.999)
    data = read_lifetimes(RowSource(file, sheet), life, failed, decimal)
    if unit and data.unit and unit.lower() != data.unit.lower():
        raise InputError(f'the file says "{data.unit}". Leave the option out.', file="--unit")
    fitted = WeibullFit.of(replace(data, unit=data.unit or unit or ""), level)
    folder = folder_for(out, f"{file.stem}-fit")
    page = fit_page.write_fit(fitted, folder)
    launch(page, open_)
    if json:
        print_json(fitted.to_dict())
    else:
        screen = terminal()
        fit_page.show_fit(screen, fitted)
        screen.say(f"\nOpen {page.resolve()}", "bold")
