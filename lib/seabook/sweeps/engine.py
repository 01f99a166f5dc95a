"""Runs the points in chunks, and keeps each finished chunk so that an interrupted sweep resumes."""

import hashlib
import os
import pickle
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache, partial
from itertools import pairwise
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd

from seabook.cache import read_sealed, write_sealed
from seabook.errors import SeabookError
from seabook.inputs.fields import find_file
from seabook.inputs.keys import leaves
from seabook.report.session import current
from seabook.tracking import file_digest, is_library

from . import run_warnings
from .models import FunctionModel, Model, StudyModel
from .workers import Workers, workers_for

RESERVED = ("feasible", "score", "on_front")
_WORTH_PROCESSES_S = 15  # of work left in a study's sweep, since each takes seconds to start
_TELLING_S = 0.2  # a quicker chunk times the hand-over rather than the model


def run_points(model: Model, points: pd.DataFrame, jobs: int | None = None, resume: bool = True) -> pd.DataFrame:
    """The points with their outputs and ``error``, in order. Cores and cluster are those of the command line."""
    return _joined(points, run_outputs(model, points, jobs, resume))


def run_outputs(model: Model, points: pd.DataFrame, jobs: int | None, resume: bool) -> pd.DataFrame:
    """The outputs and ``error`` of each point, just as the model gives them."""
    option, model = current().option, model.prepared(points)
    # The chunks depend on the points alone, so that a sweep resumes on any number of cores.
    size = int(np.clip(len(points) // 64, 1, 20_000 if model.vectorised else 500))
    early = [] if model.vectorised else [2**power for power in range(size.bit_length())]  # to time a slow model soon
    edges = sorted({*early, *range(0, len(points), size), len(points)})
    chunks = [points.iloc[start:stop] for start, stop in pairwise(edges)]
    shelf = _Shelf(Path(option("keep")) if resume and option("keep") else None, model, points)
    cores, done = jobs or option("jobs") or os.cpu_count() or 1, list[pd.DataFrame]()
    warm, paces = set[int](), list[float]()

    def finish(workers: Workers, chunk: pd.DataFrame) -> pd.DataFrame:
        if (rows := shelf.load(chunk)) is None:
            started = time.monotonic()
            rows = shelf.save(workers.run(chunk), workers.read)
            # A worker's first chunk also loads the model, and a sweep that is half done may as well end.
            if threading.get_ident() in warm and 2 * chunk.index[0] < len(points):
                paces.append((time.monotonic() - started) / len(chunk))
                if len(paces) >= 3 and (pace := median(paces[-5:])) * len(chunk) > _TELLING_S:
                    model.work(pace * max(len(points), model.runs)).check(model.work_limit_h)
            warm.add(threading.get_ident())
        return rows

    with warnings.catch_warnings():  # runs in this process take over the handler
        is_carried = isinstance(model, FunctionModel) and model.carried is not None
        if (is_carried or isinstance(model, StudyModel)) and not (model.vectorised or option("scheduler")):
            for chunk in chunks:  # the first also loads the model, so it says nothing of the rest
                started = time.monotonic()
                done.append(finish(Workers(model.run, 1, set()), chunk))
                left_s = (time.monotonic() - started) * (len(chunks) - len(done))
                if len(done) > 1 and left_s > _WORTH_PROCESSES_S and not (is_carried and cores == 1):
                    break
        with workers_for(model, cores, option("scheduler")) as workers:
            pool = ThreadPoolExecutor(workers.count)
            try:
                outputs = pd.concat([*done, *pool.map(partial(finish, workers), chunks[len(done) :])])
            finally:
                pool.shutdown(wait=False, cancel_futures=True)
    if run_warnings.COLUMN in outputs:
        run_warnings.pass_on(outputs.pop(run_warnings.COLUMN), model.told)
    return outputs


def _joined(points: pd.DataFrame, outputs: pd.DataFrame) -> pd.DataFrame:
    error = outputs.pop("error")
    outputs = outputs.infer_objects().dropna(axis=1, how="all")
    for name in outputs.columns[outputs.dtypes.map(lambda kind: kind.kind in "Ob")]:
        if pd.api.types.infer_dtype(outputs[name]) == "boolean":  # yes and no can be limited and averaged as 1 and 0
            outputs[name] = outputs[name].astype(float)
    outputs = outputs.replace([np.inf, -np.inf], np.nan)
    error = error.mask((error == "") & outputs.isna().all(axis=1), "the model returned no finite value")
    if (error != "").all():
        raise SeabookError(f"all {len(points):,} points failed. The first: {error.iloc[0]}")
    taken = {name: f"result.{name}" for name in outputs.columns if name in (*points.columns, *RESERVED)}
    return pd.concat([points, outputs.rename(columns=taken), error], axis=1, copy=False)


class _Shelf:
    """Finished chunks. One counts only while it is whole and the code and data that it came from are unchanged."""

    def __init__(self, folder: Path | None, model: Model, points: pd.DataFrame) -> None:
        self._digest = cache(file_digest)
        self._folder = None
        if folder:
            software = sys.version, np.__version__, pd.__version__
            identity = repr((model.name, model.base, model.vectorised, list(points), software))
            digest = hashlib.sha256(identity.encode() + pd.util.hash_pandas_object(points).to_numpy().tobytes())
            self._folder = folder / digest.hexdigest()[:24]
            self._folder.mkdir(parents=True, exist_ok=True)
            modules = {
                Path(file) for module in list(sys.modules.values()) if (file := getattr(module, "__file__", None))
            }
            texts = {value for _, value in leaves(model.base) if isinstance(value, str)}
            self._known = self._digests(modules | {path for text in texts if (path := find_file(text, model.folders))})

    def _digests(self, paths: set[Path]) -> dict[Path, str]:
        """Reading the files here also tells the build that the report depends on them."""
        user_files = [
            p
            for p in list(paths)
            if p.parts[1] not in ("proc", "sys", "dev") and "__pycache__" not in p.parts and not is_library(p)
        ]
        return {path: self._digest(path) for path in user_files if path.is_file()}

    @staticmethod
    def _entry(folder: Path, rows: pd.DataFrame) -> tuple[Path, str]:
        """The file of a chunk, and the key that seals it."""
        return folder / str(rows.index[0]), f"{folder.name}, {len(rows)} points from {rows.index[0]}"

    def load(self, chunk: pd.DataFrame) -> pd.DataFrame | None:
        if self._folder and (content := read_sealed(*self._entry(self._folder, chunk))):
            digests, rows = pickle.loads(content)
            with suppress(OSError):
                if all(self._digest(path) == digest for path, digest in digests.items()):
                    return pd.DataFrame(rows)
        return None

    def save(self, rows: pd.DataFrame, read: set[Path]) -> pd.DataFrame:
        if self._folder:
            write_sealed(*self._entry(self._folder, rows), pickle.dumps((self._known | self._digests(read), rows)))
        return rows
