"""Batches of replications on local cores or a Dask cluster. Each worker builds its own runner."""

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
RunnerFactory = Callable[[], ReplicationRunner]
BatchFunction = Callable[[ReplicationRunner, range], T]
_MAX_ON_WINDOWS = 61
_runner: ReplicationRunner | None = None  # of a worker process


def on_cores(
    make_runner: RunnerFactory, run_batch: BatchFunction[T], batches: Sequence[range], jobs: int
) -> Generator[T, None, None]:
    """Yield the outcome of each batch in order, from a pool of local processes."""
    count = min(jobs, len(batches), _MAX_ON_WINDOWS if os.name == "nt" else jobs)
    pool = ProcessPoolExecutor(count, get_context("spawn"), _start_worker, (make_runner,))
    try:
        with _main_hidden():
            # This starts every worker.
            outcomes = pool.map(partial(_run_in_worker, run_batch), batches)
        yield from outcomes
    except BrokenProcessPool:
        remedy = "a worker process was killed, possibly for lack of memory. Use fewer jobs."
        raise InputError(remedy, ("jobs",)) from None
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _main_hidden() -> Iterator[None]:
    """Hide `__main__`, so that a spawned worker does not run the user's script again."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _start_worker(make_runner: RunnerFactory) -> None:
    global _runner
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends the work
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _runner = make_runner()


def _end_with_parent() -> None:
    """Exit when the parent is killed, since the pool's workers would wait indefinitely."""
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run_in_worker(run_batch: BatchFunction[T], numbers: range) -> T:
    assert _runner is not None
    return run_batch(_runner, numbers)


def on_cluster(
    make_runner: RunnerFactory, run_batch: BatchFunction[T], batches: Sequence[range], address: str
) -> Generator[T, None, None]:
    """Yield the outcome of each batch in order, from the workers of a Dask scheduler."""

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
        runner = client.submit(make_runner, pure=False)
        task = partial(_run_on_same_version, program_version(), run_batch)
        futures = [client.submit(task, runner, batch, pure=False) for batch in batches]
        futures.reverse()
        while futures:
            yield futures.pop().result()
    except TimeoutError:
        remedy = f'the scheduler has no workers. Start one with: dask worker "{address}"'
        raise refused(remedy) from None
    except (CancelledError, KilledWorker, ImportError, OSError, RuntimeError) as error:
        raise refused(
            f"the cluster did not finish the runs ({error}). Check that the scheduler and its "
            f"workers are running, and that each has machine-twin {program_version()}."
        ) from None
    finally:
        client.close()


def _run_on_same_version(
    version: str, run_batch: BatchFunction[T], runner: ReplicationRunner, numbers: range
) -> T:
    """Run a batch only on the same release, since another might give different numbers."""
    if program_version() != version:
        remedy = f"a worker has machine-twin {program_version()}. Install {version} on all of them."
        raise InputError(remedy, ("cluster",))
    return run_batch(runner, numbers)
