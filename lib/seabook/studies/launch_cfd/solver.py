"""Runs a case folder's two scripts, with progress and a time limit."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import psutil

from seabook.errors import ConvergenceError, SeabookError
from seabook.readers import openfoam

_PROGRAMS = "blockMesh", "snappyHexMesh", "moveDynamicMesh", "setAlphaField", "checkMesh", "interFoam"
_PROGRAMS_OF_A_DROP = "mergeMeshes", "setFields", "overInterDyMFoam"
_STALLED = 1e-3  # of the wanted step


def require(cores: int) -> None:
    if missing := [name for name in (*_PROGRAMS, *_PROGRAMS_OF_A_DROP) if not shutil.which(name)]:
        raise SeabookError(
            f"OpenFOAM's {missing[0]} is not on the PATH. Install it with `apt-get install openfoam`, or source the "
            "etc/bashrc of your own copy from openfoam.com."
        )
    if cores > 1 and not shutil.which("mpirun"):
        raise SeabookError("`cores` above 1 needs mpirun on the PATH. Install Open MPI, or set `cores: 1`.")


def _tail(path: Path) -> str:
    with suppress(OSError), path.open("rb") as log:
        log.seek(max(path.stat().st_size - 6000, 0))
        return log.read().decode("utf-8", "replace")
    return ""


def _last(name: str, text: str, default: float) -> float:
    numbers = re.findall(rf"^{name} = ([\d.e+-]+)\n", text, re.M)
    return float(numbers[-1]) if numbers else default


def _end(process: subprocess.Popen[bytes]) -> None:
    """End a process with all that it started, and wait until they have let go of the folder."""
    family = []
    with suppress(psutil.Error):
        family = psutil.Process(process.pid).children(recursive=True)
    process.kill()
    process.wait()
    for child in family:
        with suppress(psutil.Error):
            child.kill()
    psutil.wait_procs(family, timeout=3)


def run(folder: Path, time_limit: float, progress: Callable[[float], None], scratch: str | None = None) -> None:
    """OpenFOAM cannot work under a path with a space or a brace, so the case is away in ``scratch`` while it runs."""
    with tempfile.TemporaryDirectory(prefix="openfoam-", dir=scratch) as temporary:
        work = Path(shutil.move(folder, Path(temporary, "case")))
        try:
            _run(work, time_limit, progress)
        except SeabookError as error:
            raise type(error)(str(error).replace(str(work), str(folder))) from None
        finally:
            shutil.move(work, folder)


def _run(folder: Path, time_limit: float, progress: Callable[[float], None]) -> None:
    """Every failure names the log to read. Open MPI must be told that root, as in a container, may use it."""
    control = dict(re.findall(r"^(\w+) (\S+);", (folder / "system/controlDict").read_text("utf-8"), re.M))
    duration, step = float(control["endTime"]), float(control["maxDeltaT"])
    deadline, log = time.monotonic() + time_limit, folder / f"log.{control['application']}"
    environment = dict(os.environ, OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1", PWD=str(folder))
    mend = "Raise `steps_per_period`, change `cells_along`, or make the `release` gentler."
    for script in ("Allmesh", "Allrun"):
        process = subprocess.Popen(["sh", script], cwd=folder, env=environment, stdin=subprocess.DEVNULL)
        try:
            while process.poll() is None:
                time.sleep(0.25)
                progress(done := _last("Time", text := _tail(log), 0) / duration)
                if _last("deltaT", text, step) < _STALLED * step:
                    raise ConvergenceError(f"the flow diverged at {done:.0%}: its step collapsed. {mend} See {log}")
                if time.monotonic() > deadline:
                    advice = f"Raise `time_limit_s` or `cores`, or lower `cells_along`. See {_newest_log(folder)}"
                    raise SeabookError(f"OpenFOAM was stopped at {done:.0%}, after {time_limit:g} s. {advice}")
        finally:
            if process.poll() is None:
                _end(process)
        if process.returncode:
            last = _newest_log(folder)
            if last == log and (now := _last("Time", _tail(log), 0)):
                raise ConvergenceError(f"the flow diverged at {now / duration:.0%} of the run. {mend} See {log}")
            said = " ".join(_tail(last).partition("FATAL")[2].split())[:200]
            cause = f" ({said})" if said else ""
            raise SeabookError(f"OpenFOAM's {last.suffix[1:] or script} failed{cause}. See {last}")
        if not openfoam.read_scalars(folder / "0/alpha.water")[0] > 0.5:  # the first cell lies on the seabed
            where = folder / "system/setAlphaFieldDict"
            raise SeabookError(f"this OpenFOAM put the water above the air, from {where}. Use v1912 or v2412.")


def _newest_log(folder: Path) -> Path:
    return max(folder.glob("log.*"), key=lambda path: path.stat().st_mtime_ns, default=folder)
