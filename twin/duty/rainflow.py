"""Fatigue from the changes of a stress, by rainflow (ASTM E1049) and Miner's rule."""

from typing import Any

import numpy as np
import rainflow
from numpy.typing import NDArray

from twin.duty.operating_points import Index
from twin.methods.fatigue import SNCurve
from twin.units import Array, Flags, Real

Places = NDArray[Any]  # whatever tells the caller where a stress was
_SIEVES = 12


def can_wear(curve: SNCurve, low: Real, high: Real) -> Flags:
    """False where no swing between these stresses reaches the endurance limit."""
    return np.isfinite(curve.cycles((high - low) / 2, np.maximum(-low, high)))


class RainflowCounter:
    """Counts one stress piece by piece, carrying the cycles that are still open."""

    def __init__(self, curve: SNCurve) -> None:
        self._curve = curve
        self._stress: Array = np.zeros(0)
        self._places: Places = np.zeros(0, dtype=np.intp)
        self.fewest_cycles = np.inf  # to failure, at the worst swing so far

    def add(self, stress: Array, places: Places, last: bool) -> tuple[Places, Array]:
        """The place where each cycle ends, and its damage. The residue counts as half cycles."""
        stress, places = np.append(self._stress, stress), np.append(self._places, places)
        kept = self._worth_counting(stress)
        stress, places = stress[kept], places[kept]
        found = _cycles(stress)
        # A half cycle is settled if the next is no smaller. The shrinking rest may yet close.
        halves = np.flatnonzero(found[:, 2] < 1)
        settled = np.flatnonzero(np.diff(found[halves, 0]) >= 0).max(initial=-1) + 1
        still_open = halves[settled:]
        residue = np.union1d(found[still_open, 3:].astype(np.intp), [stress.size - 1])
        self._stress, self._places = stress[residue], places[residue]
        found = found if last else np.delete(found, still_open, axis=0)
        return places[found[:, 4].astype(np.intp)], self._damage(found)

    def closed(self, loops: Array) -> tuple[Index, Index, Array]:
        """Each row repeats for ever. For each cycle in one pass: its row, its end and its damage.

        A pass from the highest peak back to it leaves no residue (ASTM E1049, repeating histories).
        """
        peaks, size = loops.argmax(axis=1), loops.shape[1]
        turned = np.take_along_axis(loops, (peaks[:, None] + np.arange(size + 1)) % size, axis=1)
        each = [_cycles(loop) for loop in turned]
        row, found = np.repeat(np.arange(len(each)), list(map(len, each))), np.vstack(each)
        return row, (peaks[row] + found[:, 4].astype(np.intp)) % size, self._damage(found)

    def _damage(self, found: Array) -> Array:
        cycles = self._curve.cycles(found[:, 0] / 2, np.abs(found[:, 1]))
        self.fewest_cycles = cycles.min(initial=self.fewest_cycles)
        return found[:, 2] / cycles

    def _worth_counting(self, stress: Array) -> Index:
        """The turning points, less the closed cycles that lie below the endurance limit."""
        low, high = int(stress.argmin()), int(stress.argmax())
        if not can_wear(self._curve, stress[low], stress[high]):
            return np.unique([0, low, high, stress.size - 1])
        kept = np.flatnonzero(np.diff(stress, prepend=np.nan) != 0)
        rising = np.diff(stress[kept]) > 0
        kept = kept[np.concatenate([[True], rising[1:] != rising[:-1], [True]])[: kept.size]]
        for _ in range(_SIEVES):
            points = stress[kept]
            ranges = np.abs(np.diff(points))
            inner = 1 + np.flatnonzero((ranges[1:-1] < ranges[:-2]) & (ranges[1:-1] <= ranges[2:]))
            means = np.abs(points[inner] + points[inner + 1]) / 2
            harmless = inner[np.isinf(self._curve.cycles(ranges[inner] / 2, means))]
            kept = np.delete(kept, np.append(harmless, harmless + 1))
        return kept


def _cycles(stress: Array) -> Array:
    """A row for each: its range, mean, count, start and end."""
    return np.array(list(rainflow.extract_cycles(stress.tolist()))).reshape(-1, 5)
