"""Adding up a duty block by block. Each distinct operating point of a block is solved once."""

import numpy as np

from twin.duty.binning import ranked
from twin.duty.cycle_counting import Block, DutyCycleCounter
from twin.duty.load_sequence import LoadSequence
from twin.duty.operating_points import Index, OperatingPointTable
from twin.duty.timeline import Timeline
from twin.solver.analysis import Analysis, Rates
from twin.units import Array, Flags

_CHUNK = 2048  # points solved at once
_LOW_CYCLE = 1e3


class CumulativeTotals:
    """A column for running time, each output and each mode; a row for every so many segments."""

    def __init__(
        self, conditions: OperatingPointTable, analysis: Analysis, timeline: Timeline, every: int
    ) -> None:
        self._conditions, self._survey, self._timeline = conditions, analysis, timeline
        self._segments, self._every = timeline.edges.size - 1, every
        self._counters: list[DutyCycleCounter] = []
        self.amounts = self.by_step = np.zeros(0)
        self.rates: Rates
        self.last_overload: dict[str, int] = {}  # the segment, by part

    def add(self, block: Block) -> None:
        first, last = block.first, block.last
        keys, which = ranked(block.key)
        seconds = np.bincount(which, block.seconds).astype(float)
        table, stresses, overloaded = self._solved(keys, seconds)
        for part, flags in overloaded.items():
            if (at := np.flatnonzero(flags[which] & (block.seconds > 0))).size:
                self.last_overload[part] = first + int(block.segment[at[-1]])
        steps = len(self._conditions.cases)
        if not self.amounts.size:
            self.amounts = np.zeros((-(-self._segments // self._every), len(table)))
            self.by_step = np.zeros((steps, len(table)))
        step = np.zeros(keys.size, dtype=np.intp)
        step[which] = self._conditions.step_of_case[block.case]
        starts = np.searchsorted(block.segment, np.arange(0, last - first, self._every))
        rows = first // self._every + np.arange(starts.size)
        for column in np.flatnonzero(table.any(axis=1)):
            rate = table[column]
            self.by_step[:, column] += np.bincount(step, rate * seconds, steps)
            self.amounts[rows, column] += np.add.reduceat(rate[which] * block.seconds, starts)
        self._count(block, stresses, which)

    def _solved(self, keys: Index, seconds: Array) -> tuple[Array, Array, dict[str, Flags]]:
        tables, stresses, overloaded = [], [], dict[str, Flags]()
        for first in range(0, keys.size, _CHUNK):
            some = slice(first, first + _CHUNK)
            rates = self.rates = self._rates(keys[some], seconds[some])
            tables.append([rates.running, *rates.output.values(), *rates.damage.values()])
            stresses.append(np.reshape([s.stress for s in rates.signals], (-1, keys[some].size)))
            for part, flags in rates.overloaded.items():
                if flags.any():
                    overloaded.setdefault(part, np.zeros(keys.size, dtype=bool))[some] = flags
        return np.hstack(tables).astype(float, copy=False), np.hstack(stresses), overloaded

    def _rates(self, keys: Index, seconds: Array) -> Rates:
        conditions = self._conditions
        return self._survey.add(
            conditions.points(keys), seconds, lambda index: conditions.label(int(keys[index]))
        )

    def _count(self, block: Block, stresses: Array, which: Index) -> None:
        conditions, signals = self._conditions, self.rates.signals
        if signals and not self._counters:
            course = LoadSequence(conditions) if conditions.scenario.file.cycle else None
            self._counters = [
                DutyCycleCounter(s, conditions, self._timeline, course) for s in signals
            ]
        for signal, counter, stress in zip(signals, self._counters, stresses, strict=True):
            mode = list(self.rates.damage).index((signal.part, signal.mode))
            column = 1 + len(self.rates.output) + mode
            for segment, step, damage in counter.add(block, stress, which):
                np.add.at(self.amounts[:, column], segment // self._every, damage)
                np.add.at(self.by_step[:, column], step, damage)
                outside = counter.swings.fewest_cycles < _LOW_CYCLE
                self._survey.add_damage(signal.part, signal.mode, float(damage.sum()), outside)
            for text in counter.notes:
                self._survey.warn(signal.part, text)
