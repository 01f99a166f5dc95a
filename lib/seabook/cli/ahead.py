"""The next build under ``--watch``: it loads what it will need, and goes on once a line comes on its standard input.

It loads none of the user's code. The watcher puts it aside if Seabook or an installed package changes meanwhile.
"""

import gc
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from seabook.workbook import stamps
from seabook.workbook.cases import Job
from seabook.workbook.launcher import Kernels
from seabook.workbook.layout import Workbook
from seabook.workbook.plan import Plan, all_jobs
from seabook.workbook.settings import Settings
from seabook.workbook.store import Store

from . import main
from .commands import spare_imports

_STUDIES_AT_HAND = 2


def _last_saved(job: Job) -> float:
    return max(path.stat().st_mtime for path in (job.path, job.study.path) if path)


def _load(kernels: Kernels) -> None:
    """Start templates for the studies that were edited last, do the slow imports, and go through the stored reports."""
    jobs = sorted(all_jobs(Workbook.around(Path.cwd())), key=_last_saved, reverse=True)
    likely = list({job.study.name: job for job in jobs}.values())[:_STUDIES_AT_HAND]
    for job in likely:
        kernels.template_for(job)
    import_module("seabook.workbook.runner")
    from seabook.workbook.export import Chapter

    for job in likely:  # checking a case takes much of what running it does
        exec("\n".join(job.study.opening_imports), {})
    Plan.of(jobs).states()
    for job in jobs:
        Store(job.out).faults(Store(job.out).stamp, stamps.EXPORTS)
    loaded = [getattr(module, "__dict__", {}).get("__cached__") for module in list(sys.modules.values())]
    stamps.run_stamp(jobs[0], {}, [Path(name) for name in loaded if name], set(), 0)  # it finds each module's package
    Chapter.load(jobs[0].id, jobs[0].out, Settings())  # the first one has the checkers of notebooks compiled
    import_module("nbformat.v4").new_code_cell()


if __name__ == "__main__":
    spare_imports()
    with suppress(KeyboardInterrupt):
        started = Kernels()
        with suppress(Exception):  # the build meets the same error, and reports it
            _load(started)
        gc.freeze()
        if sys.stdin.readline():
            main(started)
