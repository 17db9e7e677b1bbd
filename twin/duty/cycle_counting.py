"""The swings of each stress over a duty, block by block.

A cycle that is laid out step by step is followed in time. A quicker one is counted as a closed loop
under each slow condition, and the slow changes are counted apart from it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from twin.duty.load_sequence import FEWEST_CYCLES, LoadSequence
from twin.duty.operating_points import Index, OperatingPointTable
from twin.duty.rainflow import RainflowCounter, can_wear
from twin.duty.timeline import Timeline
from twin.solver.analysis import StressHistory
from twin.units import Array

_MOST_POINTS = 1 << 18  # in the loops of one block, unless they are as short as they may be
_COUNTED = (
    "Its stress swings beyond the endurance limit as the duty changes. Its life counts those "
    "swings, and its checks do not."
)
_UNTIMED = (
    "Its stress swings beyond the endurance limit as [vary] is drawn, and its life leaves that "
    "out. Add a [[cycle]] whose duration says how often."
)
_RARE = (
    "Its life may leave out the stress swings of the rarest job or choice. Run --stepwise, which "
    "draws every cycle."
)
Found = tuple[Index, Index, Array]  # segment, step and damage


@dataclass(frozen=True)
class Block:
    """Each case in each segment of a range, in order of time."""

    first: int
    last: int
    segment: Index  # counted from the first
    case: Index
    key: Index
    seconds: Array

    @cached_property
    def starts(self) -> Index:
        """Of each segment's cases."""
        return np.flatnonzero(np.diff(self.segment, prepend=-1))


class DutyCycleCounter:
    """Of one stress. `stress` is given at the distinct points, and `which` is each case's point."""

    def __init__(
        self,
        signal: StressHistory,
        conditions: OperatingPointTable,
        timeline: Timeline,
        course: LoadSequence | None,
    ) -> None:
        self._conditions, self._timeline, self._course = conditions, timeline, course
        self._curve, self.swings = signal.curve, RainflowCounter(signal.curve)
        self.notes: dict[str, None] = {}

    def add(self, block: Block, stress: Array, which: Index) -> Iterator[Found]:
        steps, last = len(self._conditions.cases), block.last + 1 == self._timeline.edges.size
        laid_out = self._timeline.step_ends is not None
        at = self._in_time(block) if laid_out else _highest(block, stress, which)
        places = (block.first + block.segment[at]) * steps
        places += self._conditions.step_of_case[block.case[at]]
        places, damage = self.swings.add(stress[which[at]], places, last)
        found = [(*np.divmod(places, steps), damage)]
        if not laid_out and self._conditions.step_of_case.size > 1:
            found += self._in_loops(block, stress, which)
        for segment, step, damage in found:
            if damage.any():
                self.notes[_COUNTED] = None
                yield segment, step, damage

    def _in_time(self, block: Block) -> Index:
        assert self._course is not None
        edges = self._timeline.edges[block.first : block.last + 1]
        middles = (edges[1:] + edges[:-1]) / 2
        times = np.union1d(middles, self._course.middles(edges[0], edges[-1]))
        segment = np.searchsorted(edges[1:-1], times, "right")
        # Rounding may put a sliver of a segment in the next step.
        ends = np.append(block.starts[1:], block.segment.size)
        at = block.starts[segment] + self._course.case_at(times)
        return np.asarray(np.minimum(at, ends[segment] - 1))

    def _in_loops(self, block: Block, stress: Array, which: Index) -> list[Found]:
        """Here every segment holds every case, and those of one slow condition lie together."""
        course, step_of_case = self._course, self._conditions.step_of_case
        by_condition = stress.reshape(-1, step_of_case.size)
        worn = np.flatnonzero(can_wear(self._curve, by_condition.min(1), by_condition.max(1)))
        if worn.size and not (course and course.is_complete):
            self.notes[_RARE if course else _UNTIMED] = None
        if course is None or not worn.size:
            return []
        # Where there are many conditions, each takes its own short stretch of the sample.
        length = max(_MOST_POINTS // (worn.size * course.step.size), FEWEST_CYCLES)
        cases = course.case + np.searchsorted(step_of_case, course.step)
        segments = np.array_split(np.arange(course.cycles), max(course.cycles // length, 1))
        rates = np.zeros((len(by_condition), len(self._conditions.cases)))
        for number, rows in enumerate(segments[: worn.size]):
            cycle, column = np.nonzero(course.runs[rows])
            some = worn[number :: len(segments)]
            loop, end, damage = self.swings.closed(
                by_condition[some][:, cases[rows[cycle], column]]
            )
            period = course.lengths[column].sum()
            np.add.at(rates, (some[loop], course.step[column[end]]), damage / period)
        damage = rates[which[block.starts] // step_of_case.size]
        damage *= np.add.reduceat(block.seconds, block.starts)[:, None]
        segment, step = np.nonzero(damage)
        return [(block.first + segment, step, damage[segment, step])]


def _highest(block: Block, stress: Array, which: Index) -> Index | slice:
    """Where a quick cycle runs within each segment, its highest stress stands for the segment."""
    count = block.last - block.first
    if count == block.segment.size:
        return slice(None)
    return np.asarray(block.starts + np.abs(stress)[which].reshape(count, -1).argmax(axis=1))
