"""``python warm.py`` serves `desk` on Linux: it runs ``seabook`` commands without the wait for their imports.

It reads a request from each line of its input, and answers with the exit status. Each command is a fork of this
process, and each kernel a fork of a template. Neither runs a case itself, so a command leaves nothing to the next.
"""

import gc
import json
import os
import signal
import socket
import subprocess
import sys

from seabook.cli import main
from seabook.cli.commands import spare_imports
from seabook.tracking import PACKAGE
from seabook.workbook import launcher

OF_KERNELS = [
    "import inspect; inspect.getmodule(inspect.currentframe())",  # as pydantic does, and it is slow the first time
]
OF_STUDIES = [
    "import numba, xarray, scipy.interpolate, scipy.optimize, scipy.signal, scipy.stats",
    "import numba.core.registry; numba.core.registry.cpu_target.target_context.refresh()",
    "xarray.DataArray([0])",  # which imports Dask
    "from seabook.models import *",
]
OF_COMMANDS = [
    "import nbformat, pypdf, seabook.workbook.runner, seabook.workbook.export, seabook.report",
    "nbformat.validate(nbformat.v4.new_notebook(), relax_add_props=True)",
    *OF_STUDIES,
    *(f"import seabook.studies.{path.parent.name}.inputs" for path in PACKAGE.glob("studies/*/inputs.py")),
]


def share_templates():
    """Have every command fork its kernels from the same two templates: a bare one, and one for the studies."""
    common, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with theirs:
        quiet = dict.fromkeys(["stdout", "stderr"], subprocess.DEVNULL)
        subprocess.Popen(launcher.KERNEL, stdin=theirs, env=launcher.environment(), **quiet)
    bare = launcher._ask(common, imports=OF_KERNELS)
    for_studies = launcher._ask(bare, imports=OF_STUDIES)

    def template_for(kernels, job):
        imports = job.study.opening_imports
        shared = for_studies if job.study.uses_solvers else bare
        move_in = f"import os; os.chdir({str(job.workbook.root)!r}); os.environ.update({launcher.environment()!r})"
        with kernels._lock:
            if imports not in kernels._of_study:
                kernels._of_study[imports] = launcher._ask(shared, imports=[move_in, *imports])
            return kernels._of_study[imports]

    launcher.Kernels.prepare = launcher.Kernels.template_for = template_for


def run(arguments, folder, environment, logs, timeout):
    """Become the command."""
    signal.alarm(timeout)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for number, path in enumerate([os.devnull, *logs]):
        os.dup2(os.open(path, os.O_RDWR | os.O_CREAT), number)
    sys.argv = ["seabook", *arguments]
    try:
        main()
    except SystemExit as ending:
        sys.stdout.flush()
        os._exit(ending.code or 0)  # taking all those modules apart would be a third of the time


if __name__ == "__main__":
    spare_imports()
    share_templates()
    exec("\n".join(OF_COMMANDS), {})
    gc.freeze()
    for request in sys.stdin:
        if (command := os.fork()) == 0:
            run(**json.loads(request))
        print(os.waitstatus_to_exitcode(os.waitpid(command, 0)[1]), flush=True)
