"""What the maintenance plan and the parts' lives call for next."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from twin import units as u
from twin.asset.part_status import PartStatus


@dataclass(frozen=True)
class DueTask:
    time: float
    part: str
    event: str  # as `twin asset record` takes it
    reason: str


def due(part: PartStatus, parts: Mapping[str, PartStatus]) -> Iterator[DueTask]:
    """The part's next replacement, inspection and service. A set goes with its first member."""
    upkeep, found = part.upkeep, list(_replacements(part))
    if part.overloaded:
        yield DueTask(part.history.end, part.name, "inspection", "it was overloaded")
    for mate in sorted(part.mates):
        found += [(time, f"in a set with {mate}") for time, _ in _replacements(parts[mate])]
    if replacements := [pair for pair in found if math.isfinite(pair[0])]:
        time, reason = min(replacements, key=lambda pair: pair[0])
        yield DueTask(time, part.name, "replacement", reason)
    routines = {
        "inspection": upkeep.every if upkeep.policy == "inspection" else None,
        "service": upkeep.service.every if upkeep.service else None,
    }
    for event, every in routines.items():
        if every and math.isfinite(every):
            last = max([part.fitted, *(time for time, r in part.records if r.event == event)])
            yield DueTask(last + every, part.name, event, f"every {u.rough_time(every)}")


def _replacements(part: PartStatus) -> Iterator[tuple[float, str]]:
    upkeep = part.upkeep
    if upkeep.policy in ("age", "opportunistic") and upkeep.interval and part.running_share:
        left = upkeep.interval - part.age(part.now)
        when = "at" if upkeep.policy == "age" else "in the next stop after"
        yield part.now + left / part.running_share, f"{when} {u.show(upkeep.interval, u.TIME)}"
    elif upkeep.policy == "block" and upkeep.every:
        # A failure in between does not move the block, nor does the replacement that cured it.
        failures = [time for time, record in part.records if record.event == "failure"]
        planned = [t for t, r in part.records if r.event == "replacement" and t not in failures]
        yield (
            max([part.lives[0].start, *planned]) + upkeep.every,
            f"every {u.rough_time(upkeep.every)}",
        )
    elif part.wears and not part.reading and not part.overloaded:
        yield part.time_of_damage(part.factor.band[1]), "its rated life is used"
    if part.reading and (worn := part.reading[1]):
        read, limit = part.reading[0], u.show(upkeep.discard_at, u.SHARE)
        if worn >= upkeep.discard_at:
            yield read, f"read as {u.show(worn, u.SHARE)} worn; discard at {limit}"
        elif part.running_share and (age := part.age(read)):
            left = age * upkeep.discard_at / worn - part.age(part.now)
            yield part.now + left / part.running_share, f"its wear as read reaches {limit}"
