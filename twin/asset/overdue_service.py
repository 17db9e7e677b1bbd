"""The extra damage to a part while its greasing, dressing or re-tensioning is overdue."""

from collections.abc import Sequence

import numpy as np

from twin.asset.usage_history import UsageHistory
from twin.duty.duty import RUNNING
from twin.duty.servicing import OverdueState
from twin.units import Array

_MAX_ASSUMED = 1_000_000  # services


def service_times(every: float, origin: float, end: float, recorded: Sequence[float]) -> Array:
    """Return the service times: as planned until the first recorded one, then as recorded."""
    span = min(recorded, default=end) - origin
    step = max(every, span / _MAX_ASSUMED)
    return np.concatenate([origin + step * np.arange(1, max(span / step, 1)), recorded])


class OverdueServiceDamage:
    """The damage in excess of a serviced part's, with a column for each failure mode.

    `visits` are the times at which the part was serviced or installed.
    """

    def __init__(
        self, history: UsageHistory, part: str, overdue: OverdueState, visits: Array
    ) -> None:
        self._history, totals = history, history.duty.totals
        columns, self._running = history.duty.columns_of(part), totals[:, RUNNING]
        excess = history.unserviced.totals[:, columns] - totals[:, columns]
        self._excess = excess * (excess[-1] > 0)  # it never lowers the damage
        self.rates: Array = self._excess[-1] / history.duty.horizon  # while overdue
        self._visits = np.sort(visits)
        ran = self._ran(self._visits)
        self._overdue_from = ran + overdue.after
        gains = self._since(np.arange(ran.size - 1), ran[1:])
        self._before = np.insert(np.cumsum(gains, axis=0), 0, 0, axis=0)

    def _ran(self, times: Array) -> Array:
        return self._history.totals(times, [RUNNING])[:, 0]

    def _by(self, ran: Array) -> Array:
        """Return the running time, and the excess damage by then of a part never serviced."""
        logged = [np.interp(ran, self._running, column) for column in self._excess.T]
        earlier = np.minimum(ran, 0)[:, None] * self._excess[-1] / self._running[-1]
        return np.column_stack([ran, np.column_stack(logged) + earlier])

    def _since(self, visit: np.ndarray, ran: Array) -> Array:
        overdue_from = self._overdue_from[visit]
        return self._by(np.maximum(ran, overdue_from)) - self._by(overdue_from)

    def between(self, start: float, times: Array) -> tuple[Array, Array]:
        """Return the overdue running time and its excess damage, from the start to each time."""
        times = np.append(start, times)
        visit = np.maximum(np.searchsorted(self._visits, times, "right") - 1, 0)
        totals = self._before[visit] + self._since(visit, self._ran(times))
        return totals[1:, 0] - totals[0, 0], totals[1:, 1:] - totals[0, 1:]
