"""Runs in batches, gathered in order of their numbers wherever they were played."""

from collections.abc import Callable
from contextlib import closing
from itertools import chain

import numpy as np

from twin.simulation.counters import Trace
from twin.simulation.replication import ReplicationRunner
from twin.simulation.run_config import RunConfig
from twin.simulation.workers import Maker, on_cluster, on_cores
from twin.units import Array

Progress = Callable[[int, int], None]
Outcomes = dict[str, Array]  # a row for each run
BAND_RUNS = 100  # whose wear is kept over time


def play_batch(player: ReplicationRunner, numbers: range, trace: Trace | None = None) -> Outcomes:
    traces = {number: trace or Trace() for number in numbers if number < BAND_RUNS}
    runs = [player.play(number, traces.get(number)) for number in numbers]
    outcomes = {key: np.array([run[key] for run in runs]) for key in runs[0]}
    if traces:
        outcomes["life_used"] = np.array([trace.life_used for trace in traces.values()])
    return outcomes


def play_all(
    plan: RunConfig,
    make: Maker,
    runs: int,
    jobs: int,
    cluster: str | None,
    progress: Progress | None,
) -> tuple[Outcomes, Trace]:
    """The first run is played here, for its trace."""
    player, trace = make(), Trace()
    size = min(max(runs // 40, 1), max(500 // plan.file.machines, 1))
    batches = [range(first, min(first + size, runs)) for first in range(1, runs, size)]
    whole: Outcomes = {}
    if cluster:
        rest = on_cluster(make, play_batch, batches, cluster)
    elif jobs > 1 and len(batches) > 1:
        rest = on_cores(make, play_batch, batches, jobs)
    else:
        rest = (play_batch(player, batch) for batch in batches)
    # Closed here, since a notebook keeps the traceback of a Ctrl-C, and the work would go on.
    with closing(rest):
        source = chain([play_batch(player, range(1), trace)], rest)
        for batch, outcomes in zip([range(1), *batches], source, strict=True):
            for key, rows in outcomes.items():
                if key not in whole:
                    count = min(runs, BAND_RUNS) if key == "life_used" else runs
                    whole[key] = np.empty((count, *rows.shape[1:]), rows.dtype)
                whole[key][batch.start : batch.start + len(rows)] = rows
            if progress:
                progress(batch.stop, runs)
    return whole, trace
