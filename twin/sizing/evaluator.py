"""Trying sizes: a machine with some parts changed, and the checks that then fail."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from twin.core.part import Part
from twin.errors import InputError
from twin.model.document import Document, Origin, Raw
from twin.model.machine import Machine, Overrides, build, overridden, read_part
from twin.model.operating_points import OperatingPoints
from twin.solver.analysis import Analysis
from twin.solver.results import Check
from twin.units import Array

Changes = Mapping[str, Raw]  # by part
Faults = list[tuple[str, Check]]
_MANY = 10


@dataclass(frozen=True)
class LoadCase:
    """A duty that the sizes must stand: the model with some values changed, at some points."""

    overrides: Overrides
    points: OperatingPoints | None = None
    seconds: Array | None = None


def applied(document: Document, changes: Changes) -> Document:
    """Errors in a chosen size are still put down to the file."""
    return document.changed(
        {"parts": changes}, Origin(document.origin(()).label, document.path.parent)
    )


class CandidateEvaluator:
    def __init__(self, document: Document, seeds: Changes, cases: Sequence[LoadCase]) -> None:
        self.document = applied(document, seeds)
        self.cases = [(case, build(overridden(self.document, case.overrides))) for case in cases]
        self._read: dict[tuple[int, str, str], Part] = {}
        self._found: dict[str, Faults] = {}

    @property
    def machine(self) -> Machine:
        return self.cases[0][1]

    def part(self, name: str, changes: Changes, case: int = 0) -> Part:
        machine = self.cases[case][1]
        if not changes.get(name):
            return machine.parts[name]
        key = case, name, repr(changes[name])
        if key not in self._read:
            one = Document(
                machine.document.path,
                machine.document.rivals,
                {"parts": {name: machine.document.data["parts"][name]}},
            )
            self._read[key] = read_part(
                applied(one, {name: changes[name]}), name, machine.catalogues
            )
        return self._read[key]

    def changed(self, changes: Changes) -> Iterator[tuple[LoadCase, Machine]]:
        for index, (case, machine) in enumerate(self.cases):
            parts = {name: self.part(name, changes, index) for name in machine.parts}
            yield case, replace(machine, parts=parts)

    def faults(self, changes: Changes, judged: Collection[str]) -> Faults:
        """Worst first. Raises InputError where the parts cannot be put together."""
        # One survey of the whole machine answers for every large share of it.
        surveyed = [*self.machine.parts] if len(judged) > _MANY else [*judged]
        key = repr((sorted((name, rung) for name, rung in changes.items() if rung), surveyed))
        if key not in self._found:
            self._found[key] = self._survey(changes, surveyed)
        return [fault for fault in self._found[key] if fault[0] in judged]

    def _survey(self, changes: Changes, judged: Collection[str]) -> Faults:
        found: Faults = []
        for case, machine in self.changed(changes):
            analysis = Analysis(machine, judged)
            if case.points is None or case.seconds is None:
                analysis.add_nominal()
            else:
                analysis.add(case.points, case.seconds, lambda _: "the duty")
            found += [
                (name, c)
                for name, part in analysis.parts().items()
                for c in part.checks
                if not c.ok
            ]
        return sorted(found, key=lambda fault: -fault[1].utilisation)


def failing_part(error: InputError) -> str:
    return str(error.key[1]) if len(error.key) > 1 else ""
