"""The crews and the stores that a fleet shares."""

from collections.abc import Callable, Generator
from typing import Any

import simpy

from twin.duty.resources import Crew, Spare
from twin.simulation.cumulative import ShiftCalendar

Process = Generator[simpy.Event, Any, None]
_NEVER = 1e300  # a delay past any horizon


def until(env: simpy.Environment, time: float) -> simpy.Timeout:
    return env.timeout(max(min(time, _NEVER) - env.now, 0.0))


class CrewPool:
    """One crew. A job stops at the end of a shift, and goes on in the next.

    Not a simpy resource, since a job's urgency can change while it waits, and a team is given out
    only on shift.
    """

    def __init__(self, env: simpy.Environment, crew: Crew, shifts: ShiftCalendar) -> None:
        self._env, self._free = env, crew.teams
        self.shifts, self.cost_per_hour = shifts, crew.cost_per_hour
        self._waiting: list[tuple[simpy.Event, Callable[[], bool]]] = []
        self._asleep = False
        self.busy = 0.0  # team seconds

    def call(self, urgent: Callable[[], bool] = bool) -> simpy.Event:
        """Comes when a team is there, which must then be released."""
        arrival = self._env.event()
        self._waiting.append((arrival, urgent))
        self._dispatch()
        return arrival

    def release(self) -> None:
        self._free += 1
        self._dispatch()

    def _dispatch(self) -> None:
        if self._asleep or not (self._waiting and self._free):
            return
        if (opens := self.shifts.next_open(self._env.now)) > self._env.now:
            self._asleep = True
            until(self._env, opens).callbacks.append(self._wake)
            return
        while self._waiting and self._free:
            first = next((i for i, (_, urgent) in enumerate(self._waiting) if urgent()), 0)
            self._free -= 1
            self._waiting.pop(first)[0].succeed()

    def _wake(self, _: simpy.Event) -> None:
        self._asleep = False
        self._dispatch()


class SparesInventory:
    """One kind of spare, reordered whenever its position falls to the reorder point."""

    def __init__(self, env: simpy.Environment, spare: Spare) -> None:
        self._env, self._spare = env, spare
        self.stock = simpy.Container(env, init=spare.stock)
        self._position = spare.stock  # on the shelf and on order, less the jobs that wait
        self.used = self.shortages = self.orders = 0
        self.held = self._since = 0.0  # spare seconds on the shelf
        self.least = float(spare.stock)
        self._reorder()

    def take(self) -> simpy.Event:
        self.tally()
        self.used += 1
        self._position -= 1
        taken = self.stock.get(1)
        self.shortages += not taken.triggered
        self.least = min(self.least, self.stock.level)
        self._reorder()
        return taken

    def tally(self) -> None:
        self.held += self.stock.level * (self._env.now - self._since)
        self._since = self._env.now

    def _reorder(self) -> None:
        while self._position <= self._spare.reorder_point:
            self._position += self._spare.order_quantity
            self.orders += 1
            self._env.timeout(self._spare.lead_time).callbacks.append(self._deliver)

    def _deliver(self, _: simpy.Event) -> None:
        self.tally()
        self.stock.put(self._spare.order_quantity)
