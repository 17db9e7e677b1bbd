"""Text and tables in the terminal. Text is always printed literally, never as markup."""

from collections.abc import Iterable, Mapping, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from twin import units as u
from twin.report import formatting, sentences
from twin.solver.results import PartResult


class Screen:
    """A terminal, with the unit system and the level of detail that the user chose."""

    def __init__(self, console: Console, system: u.System = "si", details: bool = False) -> None:
        self.console, self.system, self.details = console, system, details

    def say(self, text: str = "", style: str = "") -> None:
        """Print a line of text."""
        self.console.print(Text(_printable(text), style), soft_wrap=True)

    def table(self, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        """Print a table, if it has rows. A header that starts with > is aligned to the right."""
        if not (rows := list(rows)):
            return
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, padding=(0, 0, 0, 1))
        # rich would break a part's name before it breaks a title at a space.
        is_short = max(len(row[0]) for row in (header, *rows)) <= self.console.width // 3
        for place, title in enumerate(header):
            table.add_column(
                Text(_printable(title.removeprefix(">"))),
                justify="right" if title.startswith(">") else "left",
                overflow="fold",
                no_wrap=is_short and not place,
            )
        for row in rows:
            table.add_row(
                *(Text(_printable(cell), "bold red" * cell.startswith("FAIL ")) for cell in row)
            )
        self.console.print()
        self.console.print(table)

    def notes(self, title: str, lines: Iterable[tuple[str, str]], style: str = "") -> None:
        """Print a titled list of (subject, text) lines, if there are any."""
        if lines := list(lines):
            self.say(f"\n{title}" if title else "", f"bold {style}")
        for name, text in lines:
            self.say(f"  {name}: {text}" if name else f"  {text}", style)

    def summary(self, lines: Iterable[str]) -> None:
        """Print the lines of the main result in bold."""
        for line in lines:
            self.say(line, "bold")

    def footnote(self, text: str) -> None:
        """Print a note that explains the table above, if there is one."""
        if text:
            self.console.print()
            self.console.print(Text(_printable(text), "dim"))

    def warnings(self, texts: Iterable[str]) -> None:
        """Print a list of warnings, if there are any."""
        self.notes("Warnings", (("", text) for text in texts), "yellow")

    def findings(
        self,
        parts: sentences.Parts,
        warnings: Iterable[str],
        assumed: Mapping[str, Mapping[str, str]] | None = None,
    ) -> None:
        """Print the failed checks, warnings, skipped checks and assumed values of the parts."""
        assumed = assumed or {name: part.assumed for name, part in parts.items()}
        self.notes("Failed checks", sentences.failed_checks(parts, self.system), "red")
        self.notes("Lives by other methods", sentences.alternative_lives(parts))
        self.notes("Warnings", sentences.warning_lines(parts, warnings), "yellow")
        self.notes("Skipped checks", sentences.skipped(parts))
        if not self.details:
            count = sum(map(len, assumed.values()))
            self.say(
                f"\nAssumed values: {count}. Use --details to list them and all results.", "dim"
            )
            return
        general = {name: table for name, table in assumed.items() if name not in parts}
        self.notes("Assumed values", sentences.assumed(general, self.system), "dim")
        for name, part in parts.items():
            self._part(name, part, assumed[name])

    def _part(self, name: str, part: PartResult, assumed: Mapping[str, str]) -> None:
        self.say(f"\n{name} ({part.type})", "bold underline")
        for key, (value, kind) in part.figures.items():
            self.say(f"  {formatting.result_name(key)}: {u.show(value, kind, self.system)}")
        for check in part.checks:
            self.say(
                f"  {'ok  ' if check.ok else 'FAIL'} {formatting.check_name(check.name, part)}: "
                f"{formatting.describe_check(check, self.system)}"
            )
        for key, text in part.advice.items():
            self.say(f"  {key.replace('_', ' ')}: {text}")
        if assumed:
            self.say(f"  assumed: {formatting.assumed(assumed, self.system)}", "dim")


def _printable(text: str) -> str:
    """Blank out control characters, so that a name from a file cannot control the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)
