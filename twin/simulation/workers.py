"""Batches of runs on local cores, or on a Dask cluster. Each worker has a player of its own."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context, parent_process
from types import ModuleType
from typing import TypeVar

from twin.errors import InputError
from twin.simulation.replication import ReplicationRunner
from twin.version import program_version

T = TypeVar("T")
Maker = Callable[[], ReplicationRunner]
Play = Callable[[ReplicationRunner, range], T]
_MOST_ON_WINDOWS = 61
_player: ReplicationRunner | None = None  # of a worker process


def on_cores(
    make: Maker, play: Play[T], batches: Sequence[range], jobs: int
) -> Generator[T, None, None]:
    count = min(jobs, len(batches), _MOST_ON_WINDOWS if os.name == "nt" else jobs)
    pool = ProcessPoolExecutor(count, get_context("spawn"), _join, (make,))
    try:
        with _main_hidden():
            outcomes = pool.map(partial(_play, play), batches)  # this starts every worker
        yield from outcomes
    except BrokenProcessPool:
        remedy = "a worker was ended, perhaps for want of memory. Use fewer jobs."
        raise InputError(remedy, ("jobs",)) from None
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _main_hidden() -> Iterator[None]:
    """A spawned worker would run the user's script again, and it needs nothing from there."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _join(make: Maker) -> None:
    global _player
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends the work
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _player = make()


def _end_with_parent() -> None:
    """The pool's workers would wait for ever on a parent that was killed."""
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _play(play: Play[T], numbers: range) -> T:
    assert _player is not None
    return play(_player, numbers)


def on_cluster(
    make: Maker, play: Play[T], batches: Sequence[range], address: str
) -> Generator[T, None, None]:
    def refused(remedy: str) -> InputError:
        return InputError(remedy, ("cluster",))

    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise refused('needs Dask. Install it with: pip install "machine-twin[cluster]"') from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError):
        remedy = f'no Dask scheduler answers at "{address}". Write it like tcp://HOST:8786.'
        raise refused(remedy) from None
    try:
        client.wait_for_workers(1, timeout=60)
        # A task and not scattered data, so that it is made again if its worker is lost.
        player, task = client.submit(make, pure=False), partial(_alike, program_version(), play)
        futures = [client.submit(task, player, batch, pure=False) for batch in batches]
        futures.reverse()
        while futures:
            yield futures.pop().result()
    except TimeoutError:
        remedy = f'the scheduler has no workers. Start one with: dask worker "{address}"'
        raise refused(remedy) from None
    except (CancelledError, KilledWorker, ImportError, OSError, RuntimeError) as error:
        raise refused(
            f"the work was lost ({error}). Check that the scheduler and its workers are up, and "
            f"that each has machine-twin {program_version()}."
        ) from None
    finally:
        client.close()


def _alike(version: str, play: Play[T], player: ReplicationRunner, numbers: range) -> T:
    """Another release might give other numbers without a word."""
    if program_version() != version:
        remedy = f"a worker has machine-twin {program_version()}. Install {version} on all of them."
        raise InputError(remedy, ("cluster",))
    return play(player, numbers)
