"""The `--version` option and the `twin schema` command."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from twin.cli.common import print_json
from twin.files import writable_file, write_text


class FileKind(StrEnum):
    """The kinds of file that have a schema."""

    model = "model"
    scenario = "scenario"


def _print_version(asked: bool) -> None:
    if asked:
        from twin.version import program_version

        print(f"machine-twin {program_version()}")
        raise typer.Exit


def options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Check a machine, simulate its life, and export its parts. Start with: twin demo"""


def schema(
    kind: FileKind,
    out: Annotated[
        Path | None, typer.Option(help="The file to write. Default: standard output.")
    ] = None,
) -> None:
    """Print the JSON Schema of a model or scenario file.

    Editors use it to complete and check keys.
    """
    from twin.report.data import as_json
    from twin.report.schemas import json_schema

    if out is None:
        print_json(json_schema(kind))
    else:
        writable_file(out, "schema", lambda text: '"$schema"' in text[:100])
        write_text(out, as_json(json_schema(kind)) + "\n")
