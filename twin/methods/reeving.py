"""The bends that each section of a rope undergoes in one lift.

Positions are measured along the rope from its dead end. As the blocks close, a range of positions
passes over each sheave. The section that lies in the most ranges is bent the most often.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise


@dataclass(frozen=True)
class Station:
    """A sheave or the drum, on the path of the rope.

    The rope between it and the dead end consists of `falls` falls and a fixed length `extra`.
    """

    diameter: float
    falls: int
    extra: float = 0.0
    reverses: bool = False  # the next station towards the drum bends the rope the opposite way
    bends: float = 1.0  # bending cycles per pass; winding on to a drum is half a cycle
    gritty: bool = False


@dataclass(frozen=True)
class Bend:
    """A number of simple or reverse bending cycles on one sheave or drum diameter."""

    diameter: float
    count: float
    reverse: bool
    gritty: bool


def stretches(
    stations: Sequence[Station], headroom: float, travel: float
) -> list[tuple[Bend, ...]]:
    """Return the bends in one stroke of each rope section that may govern the rope's life.

    `stations` are in order from the dead end. A section is omitted if another passes over all of
    its stations and more.
    """
    ranges = [
        (s.falls * headroom + s.extra, s.falls * (headroom + travel) + s.extra) for s in stations
    ]
    found = set()
    for start, end in pairwise(sorted({x for both in ranges for x in both})):
        passed = [i for i, (low, high) in enumerate(ranges) if low < (start + end) / 2 < high]
        if passed and end - start > 1e-9:
            found.add(tuple(passed))
    longest = [p for p in sorted(found) if not any(set(p) < set(other) for other in found)]
    return [_bends(stations, passed) for passed in longest]


def _bends(stations: Sequence[Station], passed: Sequence[int]) -> tuple[Bend, ...]:
    """Count the bends. A reverse bend replaces half a simple bend on each of its two sheaves."""
    simple, bends = {index: stations[index].bends for index in passed}, []
    for a, b in pairwise(passed):
        if stations[a].reverses and b == a + 1:
            simple[a], simple[b] = simple[a] - 0.5, simple[b] - 0.5
            pair = stations[a], stations[b]
            bends.append(Bend(min(s.diameter for s in pair), 1, True, any(s.gritty for s in pair)))
    bends += [
        Bend(stations[i].diameter, n, False, stations[i].gritty) for i, n in simple.items() if n
    ]
    merged: dict[tuple[float, bool, bool], float] = {}
    for bend in bends:
        key = bend.diameter, bend.reverse, bend.gritty
        merged[key] = merged.get(key, 0.0) + bend.count
    return tuple(Bend(d, count, reverse, gritty) for (d, reverse, gritty), count in merged.items())
