"""Writes the page of published examples from their tests: python -m tools.validation"""

import sys
from typing import Any

import pytest

from tools.reference import DOCS, MADE, markdown

HEAD = """\
Each row is a test that replays a published example. The values are in the source's own units. The
tests also hold many hand calculations and results of theory, which are not listed here. A source's
figures that do not follow from its inputs are on the [machines](machines.md) page."""
UNPROVEN = """\
## Methods with no published example behind them

These are tested only against hand calculations of the same formulas, so their constants deserve a
check before you rely on them.

- The root strength of gears, their lives short of the rated strength, and all of worm gears.
- Wear of chains, brake linings, bushes, lead screws and huller rolls. The wear rates are assumed.
- Lives of motors and engines, ageing of belts, and every effect of an overdue service.
- Rope life by Feyrer, which drives the simulation of ropes, and rope life in grit.
- The scatter of all lives but those of bearings.
- The cutting constants of work materials, the water wheel's efficiency, and the huller's power.
- The boom, slewing resistance, tipping, the brake and the ratchet.
- Fatigue of bolts, and the recommended fits.
- The catalogue rows of ball screws and guides. Compare them with the maker's table."""


class Published:
    def __init__(self) -> None:
        self.rows: list[tuple[str, str, float, float]] = []

    def pytest_collection_modifyitems(self, items: list[Any]) -> None:
        items[:] = [item for item in items if "published" in item.fixturenames]

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when == "call":
            self.rows += [row for key, row in report.user_properties if key == "published"]


def main() -> None:
    found = Published()
    if status := pytest.main(["-q"], plugins=[found]):
        sys.exit(status)
    once = {row[:3]: row for row in found.rows}.values()  # some are replayed by `twin calc` too
    rows = [
        (
            source,
            what,
            f"{theirs:.6g}",
            f"{ours:.6g}",
            f"{100 * (ours / theirs - 1):+z.1f} %" if theirs else "",
        )
        for source, what, theirs, ours in sorted(once, key=lambda row: row[0].lower())
    ]
    table = markdown(("Source", "Quantity", "Published", "Ours", "Difference"), rows)
    page = "\n\n".join(("# Validation", MADE, HEAD, UNPROVEN, "## Published examples", table))
    (DOCS / "validation.md").write_text(page + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
