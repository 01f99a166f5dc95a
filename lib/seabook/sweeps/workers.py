"""Where a chunk of points runs: in a thread, in a process of its own, or on a Dask cluster."""

import gc
import multiprocessing
import pickle
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial
from pathlib import Path

import cloudpickle
import pandas as pd

from seabook.errors import InputError, SeabookError
from seabook.tracking import is_library, on_open, source_of

from .models import FunctionModel, Model, halve

_PATIENCE_S = 20
_CRASH = "the process that ran this point died"
_reported = set[str]()  # in a worker, the files that it has already named as read


@dataclass(frozen=True)
class Workers:
    run: Callable[[pd.DataFrame], pd.DataFrame]  #: blocks; called from ``count`` threads at once
    count: int
    read: set[Path]  #: files that other processes on this machine have read so far


@contextmanager
def workers_for(model: Model, jobs: int, scheduler: str | None) -> Iterator[Workers]:
    with ExitStack() as stack:
        if scheduler:
            yield _cluster(model, scheduler, stack)
        elif model.vectorised and not isinstance(model, FunctionModel):  # compiled, and free of the interpreter's lock
            yield Workers(model.run, jobs, set())
        else:
            yield _processes(model, jobs, stack)


@cache
def _opened() -> dict[str, bool]:
    opened: dict[str, bool] = {}
    on_open(lambda path, writes: opened.update({path: writes or opened.get(path, False)}))
    return opened


def _packed(model: Model) -> bytes:
    """The model for another process. A function that it carries travels whole, with the user's own modules."""
    if isinstance(model, FunctionModel) and model.carried:
        for name, module in list(sys.modules.items()):
            file = getattr(module, "__file__", None)
            is_ours = name.partition(".")[0] in ("seabook", "__main__", "__mp_main__")
            if file and not is_ours and not is_library(Path(file)):
                cloudpickle.register_pickle_by_value(module)
    try:
        return bytes(cloudpickle.dumps(model))
    except (TypeError, pickle.PicklingError) as error:
        mend = "Make that inside the function, or run with --jobs 1."
        raise SeabookError(
            f"{model.name} uses something that cannot go to another process ({error}). {mend}"
        ) from error


@lru_cache(1)
def _unpacked(packed: bytes, thread: int) -> Model:
    """A thread keeps its model from one chunk to the next, with whatever that has worked out."""
    model: Model = pickle.loads(packed)
    return model


def _unpack_and_run(packed: bytes, points: pd.DataFrame) -> pd.DataFrame:
    return _unpacked(packed, threading.get_ident()).run(points)


def _in_process(packed: bytes, points: pd.DataFrame) -> tuple[pd.DataFrame, set[Path]]:
    opened = _opened()
    rows = _unpack_and_run(packed, points)
    new = {path for path, writes in list(opened.items()) if not writes} - _reported
    _reported.update(new)
    return rows, {source_of(Path(path)) for path in new}


def _processes(model: Model, jobs: int, stack: ExitStack) -> Workers:
    """A process per thread, so that a crash is known to come from that thread's chunk."""
    per_thread, read = threading.local(), set[Path]()
    packed = cache(lambda: _packed(model))  # no sooner than a chunk needs it

    def run(points: pd.DataFrame) -> pd.DataFrame:
        if getattr(per_thread, "pool", None) is None:
            seldom = partial(gc.set_threshold, 50_000)  # a worker's imports make many objects and little garbage
            per_thread.pool = stack.enter_context(ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), seldom))
            try:
                per_thread.pool.submit(_opened).result()
            except BrokenProcessPool as error:
                raise SeabookError("a worker process for the sweep could not start.") from error
        try:
            rows, files = per_thread.pool.submit(_in_process, packed(), points).result()
        except BrokenProcessPool:
            per_thread.pool = None
            return halve(run, points, _CRASH)
        read.update(files)
        return rows

    return Workers(run, jobs, read)


def _cluster(model: Model, address: str, stack: ExitStack) -> Workers:
    try:
        from distributed import Client, KilledWorker
    except ImportError as error:
        raise InputError('--scheduler needs Dask. Install Seabook with its extra: pip install ".[cluster]".') from error
    try:
        client = stack.enter_context(Client(address, timeout=_PATIENCE_S, set_as_default=False))
        client.wait_for_workers(1, timeout=_PATIENCE_S)
    except (OSError, ValueError) as error:
        mend = f"Start `dask scheduler` there, and `dask worker {address}` on each machine."
        raise InputError(f"--scheduler {address}: no scheduler with a worker answered ({error}). {mend}") from error
    packed = _packed(replace(model, carried=model.function) if isinstance(model, FunctionModel) else model)

    def run(points: pd.DataFrame) -> pd.DataFrame:
        try:
            return client.submit(_unpack_and_run, packed, points, pure=False).result()
        except KilledWorker:  # Dask has already tried the chunk on other workers
            return halve(run, points, _CRASH)

    return Workers(run, 2 * sum(client.nthreads().values()), set())
