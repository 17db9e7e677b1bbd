"""The search. Sizes depend on each other, so each part is sized in turn until none changes."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

from twin.errors import InputError
from twin.model.document import DEFAULT, Raw
from twin.sizing.evaluator import Changes
from twin.sizing.search_space import AS_STATED, SearchSpace
from twin.sizing.trial import Named, Trial, Usages, usages

_MOST_ROUNDS = 8
_STRIDE = 5
_UNEVEN = ("bearing", "v_belt", "chain")  # where a heavier size may well be weaker
SMALLEST = "the smallest standard size"


def search(scope: SearchSpace) -> Trial:
    """The sizes, with the faults of the whole machine that are left."""
    found = _Search(scope, careful=False).run()
    if not scope.auto and found.faults:
        stated = scope.attempt({}, list(scope.bench.machine.parts))
        if not stated.refusal and usages(found.faults).keys() - usages(stated.faults).keys():
            return _Search(scope, careful=True).run()
    return found


class _Search:
    """A cure for one part may overload another that is sized later; when `careful`, it may not."""

    def __init__(self, scope: SearchSpace, careful: bool) -> None:
        self._scope, self._careful = scope, careful
        self._parts = list(scope.bench.machine.parts)
        self._guessed = set(scope.auto)  # parts that still have their stand-in size

    def run(self) -> Trial:
        rungs, followers = self._scope.rungs, self._scope.followers
        led = {follower for name in rungs for follower in followers[name]}
        order = sorted((n for n in rungs if n not in led), key=lambda n: bool(followers[n]))
        changes, reasons = self._scope.attempt({}, [], bump=True).changes, dict[str, str]()
        remarks: dict[Named, str | None] = {}
        for _ in range(_MOST_ROUNDS):
            before, remarks = changes, {}
            for name in order:
                group = (name, *followers[name])
                best = self._best(name, changes, [n for n in self._parts if n not in group])
                remarks |= best.remarks
                if not best.refusal:
                    changes, reasons = best.changes, reasons | best.reasons
            self._guessed.clear()
            if changes == before:
                break
        faults = self._scope.bench.faults(changes, self._parts)
        return Trial(changes, faults, reasons=reasons, remarks=remarks)

    def _best(self, name: str, changes: Changes, others: Sequence[str]) -> Trial:
        """The lightest size that passes, harms none of the others, and cures those that it can."""
        tried: list[Trial] = []
        passing: list[Trial] = []
        for attempt in self._trials(name, changes):
            tried.append(attempt)
            if attempt.ok and passing and not self._eases(attempt, passing[-1]):
                break
            if attempt.ok and others:
                self._weigh(name, attempt, changes, others)
            if not attempt.ok:
                continue
            passing.append(attempt)
            if not attempt.elsewhere:
                break
        best = min(passing, key=lambda a: (len(a.broken), len(a.elsewhere)), default=None)
        if best is None or (best.broken and name not in self._scope.auto):
            return self._failing(name, changes, tried, best)
        return _reasoned(name, best, tried)

    def _trials(self, name: str, changes: Changes) -> Iterator[Trial]:
        """From light to heavy, passing over the sizes between two that are far too weak."""
        rungs = list(self._scope.candidates(name, changes))
        stride = 1 if self._scope.bench.machine.parts[name].type in _UNEVEN else _STRIDE
        trial = cache(lambda index: self._with_followers(name, {**changes, name: rungs[index]}))
        index = 0
        while index < len(rungs):
            if attempt := trial(index):
                yield attempt
            weak = attempt.far_too_weak(name) if attempt and index + stride < len(rungs) else None
            ahead = trial(index + stride) if weak else None
            index += stride if weak and ahead and weak & ahead.far_too_weak(name) else 1

    def _eases(self, attempt: Trial, lighter: Trial) -> bool:
        """Whether it is worth going on: a heavier size may yet cure another part."""
        if lighter.broken:
            return True
        failing = sorted({part for part, _ in lighter.elsewhere})
        now = usages(self._scope.attempt(attempt.changes, failing).faults)
        return any(now.get(key, 0.0) < 0.99 * usage for key, usage in lighter.elsewhere.items())

    def _weigh(self, name: str, attempt: Trial, changes: Changes, others: Sequence[str]) -> None:
        """Find what the attempt does to the other parts."""
        after = self._scope.attempt(attempt.changes, others)
        attempt.refusal = after.refusal
        if not after.faults:
            return
        group = [name, *self._scope.followers[name]]
        known: Usages = usages(self._scope.attempt(changes, others).faults)
        needless = not self._guessed & {*group} and self._scope.attempt(changes, group).ok
        for key, usage in usages(after.faults).items():
            broken = key not in known or (needless and usage > 1.05 * known[key])
            if key[0] not in self._scope.rungs or (broken and (needless or self._careful)):
                attempt.elsewhere[key] = usage
                attempt.broken += [key] * broken

    def _failing(
        self, name: str, changes: Changes, tried: list[Trial], harmful: Trial | None
    ) -> Trial:
        """No size will do. A stated one stays, as a size that only fails less is no answer."""
        none = Trial(dict(changes), refusal=InputError("the catalogue has none of this bore."))
        closest = harmful or min(tried, key=lambda attempt: attempt.badness, default=none)
        kept = None
        if name not in self._scope.auto:
            # A part that passes as it stands is not taken back to a stated size that may not.
            group = [name, *self._scope.followers[name]]
            if (standing := self._scope.attempt(changes, group)).ok:
                return standing
            if self._scope.seats(name, stated := {**changes, name: AS_STATED}):
                kept = self._with_followers(name, stated, thorough=True)
        # A shaft or a rope is still cured where only a part that goes with it cannot be.
        sound = next((a for a in tried if a.passes(name) and not a.ok), None)
        if sound and not self._careful and not (kept and kept.passes(name)):
            chosen = _reasoned(name, sound, tried)
        else:
            chosen = kept if kept and not kept.refusal else closest
            chosen.reasons[name] = "the nearest; no size passes"
        if chosen.refusal:
            chosen = self._scope.attempt(changes, [name, *self._scope.followers[name]])
        chosen.explain(name, closest)
        return chosen

    def _with_followers(
        self, name: str, changes: dict[str, Raw], thorough: bool = False
    ) -> Trial | None:
        """None where the catalogue has no bearing for this shaft."""
        scope, reasons = self._scope, dict[str, str]()
        followers, changes = scope.followers[name], scope.threaded(name, changes)
        for follower in followers:
            if not scope.seats(follower, changes):
                if (rung := next(scope.candidates(follower, changes), None)) is None:
                    return None
                changes[follower] = rung
        if followers:
            alone = self._scope.attempt(changes, [name], bump=True)
            if alone.refusal:
                return alone
            changes = alone.changes
            if not thorough and alone.faults and alone.faults[0][1].utilisation > 1.3:
                # Far too weak by itself: no need to size what it carries.
                return self._scope.attempt(changes, [name, *followers])
        for follower in (f for f in followers if f in scope.rungs):
            if not (best := self._best(follower, changes, scope.depending(follower, name))).refusal:
                changes, reasons = best.changes, reasons | best.reasons
        attempt = self._tensioned(name, self._scope.attempt(changes, [name, *followers]))
        attempt.reasons = reasons
        return attempt

    def _tensioned(self, name: str, attempt: Trial) -> Trial:
        """A belt is fitted for the heaviest step of its duty."""
        slips = [check.limit for _, check in attempt.faults if check.name == "slip"]
        if not slips or attempt.changes[name].get("tension") != DEFAULT:
            return attempt
        tension = {"tension": f"{5 * math.ceil(max(slips) / 5):g} N"}
        return self._scope.attempt(
            {**attempt.changes, name: attempt.changes[name] | tension}, [name]
        )


def _reasoned(name: str, chosen: Trial, tried: list[Trial]) -> Trial:
    """What decides a size is what the next lighter one fails."""
    index = next(index for index, attempt in enumerate(tried) if attempt is chosen)
    chosen.reasons[name] = tried[index - 1].why_not(name, chosen) if index else SMALLEST
    return chosen
