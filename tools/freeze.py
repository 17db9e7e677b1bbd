"""Adds today's names to those that must keep working: python -m tools.freeze"""

from contextlib import chdir
from tempfile import TemporaryDirectory

from tests.compatibility import names, part_names
from tests.compatibility.answers import COMMANDS, FROZEN, outputs


def add(name: str, lines: set[str]) -> None:
    path = FROZEN / "names" / f"{name}.txt"
    old = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    path.write_text("\n".join(sorted({*old, *lines})) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    for listing in (
        names.interface,
        names.vocabulary,
        names.figures,
        names.plugin,
        *part_names.LISTINGS,
    ):
        add(listing.__name__, listing())
    for command in COMMANDS:
        with TemporaryDirectory() as folder, chdir(folder):
            add(command, outputs(command))
