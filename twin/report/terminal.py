"""What the commands on a model print."""

from pathlib import Path
from typing import TYPE_CHECKING

from twin import units as u
from twin.report import formatting, sentences
from twin.report.console import Screen
from twin.solver.results import CheckResult, PartResult

if TYPE_CHECKING:
    from twin.simulation.results import RunResult
    from twin.sizing.result import SizeResult

_MAIN_FIGURES = (
    "radial_load",
    "axial_load",
    "tension",
    "equivalent_load",
    "force",
    "power",
    "torque",
)


class Terminal(Screen):
    def check(self, result: CheckResult) -> None:
        style = "bold green" if result.ok else "bold red"
        self.say(f"{result.name}: {sentences.verdict(result.parts)}.", style)
        self.answer(sentences.first_to_go(result.parts))
        self.table(
            ("Part", ">Speed", ">Load", ">Rated life", "Closest check", ">Used"),
            (self._check_row(name, part) for name, part in result.parts.items()),
        )
        self.findings(result.parts, result.warnings)

    def _check_row(self, name: str, part: PartResult) -> list[str]:
        def figure(key: str) -> str:
            return u.show(*part.figures[key], self.system) if key in part.figures else ""

        load = next((k for k in _MAIN_FIGURES if k in part.figures and part.figures[k][0]), "")
        closest = part.governing_check
        row = [name, figure("speed"), figure(load), formatting.life(part)]
        if closest is None:
            return row
        return [
            *row,
            ("" if closest.ok else "FAIL ") + closest.name,
            u.show(closest.utilisation, u.SHARE, digits=3),
        ]

    def size(self, result: "SizeResult", path: Path) -> None:
        verdict = "passes every check" if result.ok else "still fails, for the reasons below"
        self.say(f"{result.machine.name}: {verdict}.", "bold green" if result.ok else "bold red")
        if rows := sentences.sizes(result):
            self.table(sentences.SIZES, rows)
        else:
            self.say('No size changed. Sizes left as "auto" are chosen, or with --all every one.')
        lines = [
            (f, f"{f.check.name}: {formatting.against(f.check, self.system)}.")
            for f in result.faults
        ]
        blocking = (
            (f.part, " ".join(filter(None, (text, f.remark, f.check.remedy))))
            for f, text in lines
            if f.is_blocking
        )
        self.notes("In the way", blocking, "red")
        self.notes(
            "Also failing, and left until that is cured",
            ((f.part, text) for f, text in lines if not f.is_blocking),
        )
        self.warnings(result.warnings)
        self.say(f"\nWrote {path}")

    def element(self, part: PartResult) -> None:
        life = f" Rated life: {formatting.life(part)}." if part.modes else ""
        passes = "passes the checks that could be made" if part.skipped else "passes its checks"
        verdict = "FAILS" if not part.ok else passes if part.checks else "nothing was checked"
        self.say(f"{part.type}: {verdict}.{life}", "bold")
        self.details = True
        self.findings({part.type: part}, ())

    def calc_help(self, kind: str | None) -> None:
        from twin.calc.element import calc_kinds, fields_of, spec_for

        self.say(
            "Usage: twin calc TYPE KEY=VALUE... [--json] [--units si|kgf|us] "
            "[--report FILE] [--cad DIR]"
        )
        if kind is None:
            self.say(f"\nTypes, each with its own --help: {', '.join(calc_kinds())}")
            return
        rows = [
            (key, load.kind.shop, load.assumed, load.about)
            for key, load in spec_for(kind).inputs.items()
        ]
        rows += [
            (key, sentences.takes(entry), sentences.default(entry), entry.about)
            for key, entry in fields_of(kind).items()
        ]
        self.table(("Key", "Unit", "Left out", "Meaning"), rows)

    def run(self, result: "RunResult") -> None:
        from twin.report.run.terminal import show_run  # a check should not wait for simpy

        show_run(self, result)
