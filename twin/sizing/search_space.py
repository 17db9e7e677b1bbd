"""What the search may try: each part's sizes, and the parts whose sizes go together."""

from collections.abc import Iterator, Sequence

from twin import units as u
from twin.catalog.tables import using
from twin.core.part import Part
from twin.core.roles import ShaftSupport
from twin.errors import InputError
from twin.model.document import Document, Raw
from twin.parts.bearings.bearing import Bearing
from twin.parts.bearings.catalogue import typed_like
from twin.parts.bearings.plain_bearing import PlainBearing
from twin.parts.hoisting.wire_rope import WireRope
from twin.parts.linear.screw import Screw
from twin.parts.shafts.shaft import Shaft
from twin.sizing.design_variables import freedom, says_auto
from twin.sizing.evaluator import CandidateEvaluator, Changes, LoadCase, failing_part
from twin.sizing.ladders import LADDERS
from twin.sizing.load_state import LoadState, load_states
from twin.sizing.rungs import mm
from twin.sizing.trial import Trial

AS_STATED: Raw = {}


class SearchSpace:
    def __init__(self, document: Document, everything: bool, cases: Sequence[LoadCase]) -> None:
        self.free, seeds = freedom(document, everything)
        self.bench = CandidateEvaluator(document, seeds, cases)
        self._untie_threads()
        self.stated: Changes = document.data["parts"]
        self.auto = {name for name in self.free if says_auto(self.stated[name])}
        with using(self.bench.machine.catalogues):
            self.rungs = {name: rungs for name in self.free if (rungs := self._ladder(name))}
        if (start := self.attempt({}, [], bump=True)).refusal:
            raise start.refusal
        self.uses = load_states(self.bench, start.changes)
        self._refuse_unloaded(document, with_duty=len(cases) > 1)
        self.idle = [name for name in self.free if self.uses[name] < LoadState.WORKING]
        self.doubtful = [] if len(cases) > 1 else list(self._in_doubt())
        self.held = {*self.idle, *self.doubtful} - self.auto  # may grow, but not shrink
        for name in self.held & self.rungs.keys():
            larger = (rung for rung in self.rungs[name] if self.growth(name, rung) > 0.999)
            self.rungs[name] = [AS_STATED, *larger]
        self.followers = {name: list(self._following(name)) for name in self.bench.machine.parts}

    def _untie_threads(self) -> None:
        """A threaded step takes its diameter from its screw."""
        for part in self.bench.machine.parts.values():
            shaft = self.bench.machine.parts[part.on.part] if isinstance(part, Screw) else None
            if isinstance(part, Screw) and isinstance(shaft, Shaft) and shaft.steps:
                self.free.get(part.on.part, set()).discard(f"steps.{_step_at(shaft, part.on.x)}")
        self.free = {name: keys for name, keys in self.free.items() if keys}

    def _refuse_unloaded(self, document: Document, with_duty: bool) -> None:
        for name in self.free:
            if name in self.auto and self.uses[name] is LoadState.UNLOADED:
                where, other = (
                    ("or in the scenario", "add a step that loads it")
                    if with_duty
                    else ("of the model", "use twin size --scenario with a duty that loads it")
                )
                with document.error_context("parts", name):
                    raise InputError(
                        f'"auto" needs a load to size for, and this part has none at the stated '
                        f"operating point {where}. Give its size, state a load, or {other}."
                    )

    def _in_doubt(self) -> Iterator[str]:
        """A drive that works while some of it idles has other states, which may load it harder."""
        machine = self.bench.machine
        for source, branch in machine.power_path.branches.items():
            sizable = [name for name in branch if machine.parts[name].type in LADDERS]
            if self.uses[source] is LoadState.WORKING and any(
                self.uses[name] < LoadState.WORKING for name in sizable
            ):
                yield from (name for name in sizable if name in self.free)

    def _ladder(self, name: str) -> list[Raw]:
        part = self.bench.machine.parts[name]
        rungs = LADDERS[part.type].rungs(part, self.free[name])
        typed = self.bench.document.data["parts"][name].get("designation")
        if isinstance(part, Bearing) and isinstance(typed, str) and name not in self.auto:
            rungs = [r | {"designation": typed_like(typed, r["designation"])} for r in rungs]
        return rungs

    def go_above(self, name: str, part: Part) -> bool:
        """Leave out this size and the lighter ones, if it has a heavier."""
        if name not in self.rungs:
            return False
        bulk = LADDERS[part.type].bulk
        least = 1.001 * bulk(part) / bulk(self.bench.machine.parts[name])
        heavier = [rung for rung in self.rungs[name] if self.growth(name, rung) > least]
        self.rungs[name] = heavier or self.rungs[name][-1:]
        return bool(heavier)

    def growth(self, name: str, rung: Raw) -> float:
        """Of a size over the stated one; 0 where the part cannot be made so."""
        part = self.bench.machine.parts[name]
        bulk = LADDERS[part.type].bulk
        try:
            return bulk(self.bench.part(name, {name: rung})) / bulk(part)
        except InputError:
            return 0.0

    def _following(self, name: str) -> Iterator[str]:
        """Parts that are sized afresh for each size of this one, and judged with it."""
        machine = self.bench.machine
        part, children = machine.parts[name], machine.power_path.children[name]
        if isinstance(part, Shaft):
            yield from (child for child in children if isinstance(machine.parts[child], Bearing))
        if isinstance(part, WireRope):
            yield from (child for child in children if machine.parts[child].type == "sheave")
            yield part.from_.part

    def depending(self, follower: str, leader: str) -> list[str]:
        """Parts outside the group that a follower's size bears on: a drum sets a load's speed."""
        machine = self.bench.machine
        found = [name for name in machine.power_path.children[follower] if name != leader]
        if machine.parts[follower].type == "drum":
            found += [
                n for n in machine.power_path.children[leader] if n not in self.followers[leader]
            ]
            found += [n for n, raw in self.stated.items() if leader in raw.values()]
        return sorted({*found} - {leader, *self.followers[leader]})

    def candidates(self, name: str, changes: Changes) -> Iterator[Raw]:
        """The sizes that go on the parts around it."""
        rungs = self.rungs.get(name, [AS_STATED])
        if isinstance(part := self.bench.machine.parts[name], PlainBearing):
            # A shorter bush would pass on paper, but holds no oil and cannot be pressed in square.
            least = 0.5 * (self._seat(part, changes) or 0.0)
            return (r for r in rungs if not r or u.parse(r["length"], u.LENGTH) >= least)
        return (rung for rung in rungs if self.seats(name, {**changes, name: rung}))

    def _seat(self, bearing: ShaftSupport, changes: Changes) -> float | None:
        host = self.bench.part(bearing.on.part, changes)
        pin: float | None = getattr(host, "pin_diameter", None)
        return host.segment_at(bearing.on.x)[2] if isinstance(host, Shaft) else pin

    def seats(self, name: str, changes: Changes) -> bool:
        """False for a bearing whose bore is not that of its shaft or its pin."""
        if not isinstance(self.bench.machine.parts[name], Bearing):
            return True
        try:
            bearing = self.bench.part(name, changes)
            assert isinstance(bearing, Bearing)
            seat = self._seat(bearing, changes)
        except InputError:
            return False
        bore = bearing.ratings.bore
        return seat is None or not bore or abs(bore - seat) < 0.05 * u.mm

    def threaded(self, name: str, changes: dict[str, Raw]) -> dict[str, Raw]:
        """With the step under a screw, or under each screw of a shaft, at the thread's root."""
        for screw in (name, *self.bench.machine.power_path.children[name]):
            if not isinstance(self.bench.machine.parts[screw], Screw):
                continue
            try:
                part = self.bench.part(screw, changes)
                assert isinstance(part, Screw)
                shaft, root = self.bench.part(part.on.part, changes), part.thread()[2]
            except InputError:  # the trial will say why
                continue
            if isinstance(shaft, Shaft) and shaft.steps and root:
                under = _step_at(shaft, part.on.x)
                steps = [
                    {"diameter": mm(root if i == under else s.diameter), "length": mm(s.length)}
                    for i, s in enumerate(shaft.steps)
                ]
                changes = {**changes, part.on.part: {"steps": steps}}
        return changes

    def attempt(self, changes: Changes, judged: Sequence[str], bump: bool = False) -> Trial:
        """With `bump`, a free part that no longer fits the others grows until it does."""
        changes, climbed = dict(changes), dict[str, int]()
        while True:
            try:
                return Trial(changes, self.bench.faults(changes, judged))
            except InputError as error:
                other = failing_part(error)
                rungs = self.rungs.get(other, []) if bump and other not in judged else []
                at = climbed.get(
                    other, rungs.index(changes[other]) if changes.get(other) in rungs else -1
                )
                if at + 1 >= len(rungs):
                    return Trial(changes, refusal=error)
                climbed[other], changes[other] = at + 1, rungs[at + 1]

    def threaded_steps(self, name: str) -> set[int]:
        parts = self.bench.machine.parts
        shaft, children = parts[name], self.bench.machine.power_path.children[name]
        return {
            _step_at(shaft, screw.on.x)
            for child in children
            if isinstance(screw := parts[child], Screw) and isinstance(shaft, Shaft)
        }


def _step_at(shaft: Shaft, x: float) -> int:
    end = 0.0
    for index, step in enumerate(shaft.steps or ()):
        if x <= (end := end + step.length):
            return index
    return -1
