"""Damage accumulation, block by block. Each distinct operating point of a block is solved once."""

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
    """Sums of running time, each output and each mode's damage, a row for `every` segments."""

    def __init__(
        self, point_table: OperatingPointTable, analysis: Analysis, timeline: Timeline, every: int
    ) -> None:
        self._point_table, self._analysis, self._timeline = point_table, analysis, timeline
        self._segments, self._every = timeline.edges.size - 1, every
        self._counters: list[DutyCycleCounter] = []
        self.amounts = self.by_step = np.zeros(0)
        self.rates: Rates
        self.last_overload: dict[str, int] = {}  # the segment, by part

    def add(self, block: Block) -> None:
        """Solve a block's operating points, and add its steady and rainflow damage."""
        first, last = block.first, block.last
        keys, which = ranked(block.key)
        seconds = np.bincount(which, block.seconds).astype(float)
        table, stresses, overloaded = self._solved(keys, seconds)
        for part, flags in overloaded.items():
            if (at := np.flatnonzero(flags[which] & (block.seconds > 0))).size:
                self.last_overload[part] = first + int(block.segment[at[-1]])
        steps = len(self._point_table.cases)
        if not self.amounts.size:
            self.amounts = np.zeros((-(-self._segments // self._every), len(table)))
            self.by_step = np.zeros((steps, len(table)))
        step = np.zeros(keys.size, dtype=np.intp)
        step[which] = self._point_table.step_of_case[block.case]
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
            stresses.append(
                np.reshape([s.stress for s in rates.stress_histories], (-1, keys[some].size))
            )
            for part, flags in rates.overloaded.items():
                if flags.any():
                    overloaded.setdefault(part, np.zeros(keys.size, dtype=bool))[some] = flags
        return np.hstack(tables).astype(float, copy=False), np.hstack(stresses), overloaded

    def _rates(self, keys: Index, seconds: Array) -> Rates:
        point_table = self._point_table
        return self._analysis.add(
            point_table.points(keys), seconds, lambda index: point_table.label(int(keys[index]))
        )

    def _count(self, block: Block, stresses: Array, which: Index) -> None:
        point_table, stress_histories = self._point_table, self.rates.stress_histories
        if stress_histories and not self._counters:
            sequence = LoadSequence(point_table) if point_table.scenario.file.cycle else None
            self._counters = [
                DutyCycleCounter(s, point_table, self._timeline, sequence) for s in stress_histories
            ]
        for signal, counter, stress in zip(stress_histories, self._counters, stresses, strict=True):
            mode = list(self.rates.damage).index((signal.part, signal.mode))
            column = 1 + len(self.rates.output) + mode
            for segment, step, damage in counter.add(block, stress, which):
                np.add.at(self.amounts[:, column], segment // self._every, damage)
                np.add.at(self.by_step[:, column], step, damage)
                outside = counter.rainflow.min_cycles_to_failure < _LOW_CYCLE
                self._analysis.add_damage(signal.part, signal.mode, float(damage.sum()), outside)
            for text in counter.notes:
                self._analysis.warn(signal.part, text)
