"""The maintenance tasks that fall due next, by the plan and by the parts' lives."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from twin import units as u
from twin.asset.part_status import PartStatus


@dataclass(frozen=True)
class DueTask:
    """A replacement, inspection or service, with its due time on the asset's axis."""

    time: float
    part: str
    event: str  # as `twin asset record` takes it
    reason: str


def due(part: PartStatus, parts: Mapping[str, PartStatus]) -> Iterator[DueTask]:
    """Yield a part's next replacement, inspection and service. A set is due with its first part."""
    maintenance, found = part.maintenance, list(_replacements(part))
    if part.overloaded:
        yield DueTask(part.history.end, part.name, "inspection", "it was overloaded")
    for member in sorted(part.set_members):
        found += [(time, f"in a set with {member}") for time, _ in _replacements(parts[member])]
    if replacements := [pair for pair in found if math.isfinite(pair[0])]:
        time, reason = min(replacements, key=lambda pair: pair[0])
        yield DueTask(time, part.name, "replacement", reason)
    routines = {
        "inspection": maintenance.every if maintenance.policy == "inspection" else None,
        "service": maintenance.service.every if maintenance.service else None,
    }
    for event, every in routines.items():
        if every and math.isfinite(every):
            last = max([part.installed_at, *(time for time, r in part.records if r.event == event)])
            yield DueTask(last + every, part.name, event, f"every {u.rough_time(every)}")


def _replacements(part: PartStatus) -> Iterator[tuple[float, str]]:
    maintenance = part.maintenance
    if (
        maintenance.policy in ("age", "opportunistic")
        and maintenance.interval
        and part.running_share
    ):
        left = maintenance.interval - part.age(part.now)
        when = "at" if maintenance.policy == "age" else "in the next stop after"
        yield part.now + left / part.running_share, f"{when} {u.show(maintenance.interval, u.TIME)}"
    elif maintenance.policy == "block" and maintenance.every:
        # A failure in between does not move the block, nor does its corrective replacement.
        failures = [time for time, record in part.records if record.event == "failure"]
        planned = [t for t, r in part.records if r.event == "replacement" and t not in failures]
        yield (
            max([part.installations[0].start, *planned]) + maintenance.every,
            f"every {u.rough_time(maintenance.every)}",
        )
    elif part.accumulates_damage and not part.reading and not part.overloaded:
        yield (
            part.time_of_damage(part.factor.percentiles[1]),
            f"it reaches its {part.life_name} life",
        )
    if part.reading and (worn := part.reading[1]):
        read, limit = part.reading[0], u.show(maintenance.discard_at, u.SHARE)
        if worn >= maintenance.discard_at:
            yield read, f"measured as {u.show(worn, u.SHARE)} worn; the discard limit is {limit}"
        elif part.running_share and (age := part.age(read)):
            left = age * maintenance.discard_at / worn - part.age(part.now)
            yield (
                part.now + left / part.running_share,
                f"its measured wear, extrapolated, reaches {limit}",
            )
