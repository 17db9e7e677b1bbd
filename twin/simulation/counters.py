"""The counters of one replication, and the trace of its first machine."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

from twin.simulation.pm_routes import PMRoute
from twin.units import Array

SAMPLES = 240
DowntimeKey = tuple[int | PMRoute, str]  # an item or a PM route, and a cause


@dataclass(frozen=True)
class Event:
    """A failure or a maintenance task, with its calendar time and the machine's running time."""

    time: float
    running: float
    part: str
    kind: str  # failure, planned, inspection, service or lapse
    cause: str
    life_used: float


@dataclass(frozen=True)
class Stop:
    """A period of downtime with one cause, in calendar time."""

    start: float
    end: float
    part: str  # empty for a PM route
    cause: str


@dataclass(frozen=True)
class TracedStep:
    """One step of the cycle in a stepwise run, in calendar time."""

    start: float
    end: float
    name: str
    state: str  # running, idle or down, as it began


@dataclass
class Trace:
    """The event history of the first machine in one replication."""

    events: list[Event] = field(default_factory=list)
    stops: list[Stop] = field(default_factory=list)
    times: list[float] = field(default_factory=list)
    life_used: list[Array] = field(default_factory=list)  # of each item, at those times
    steps: list[TracedStep] = field(default_factory=list)  # only when stepwise


class RunCounters:
    """The totals of one replication over the whole fleet. Lists have an entry for each item."""

    def __init__(self, items: int) -> None:
        self.failures, self.planned = [0] * items, [0] * items
        self.first_failure, self.first_failure_at = [math.inf] * items, [math.inf] * items
        # Failures after which the machine was restored, and the calendar time that took.
        self.restorations, self.restoration_time = [0] * items, [0.0] * items
        self.visits: dict[PMRoute, int] = defaultdict(int)
        self.labour: dict[int | PMRoute, float] = defaultdict(float)
        self.downtime: dict[DowntimeKey, float] = defaultdict(float)  # working time
