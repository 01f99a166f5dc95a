"""The ``seabook`` command."""

import sys
from contextlib import suppress
from typing import TYPE_CHECKING

from .receipt import Receipt

if TYPE_CHECKING:
    from seabook.workbook.launcher import Kernels

__all__ = ["main"]


def main(kernels: "Kernels | None" = None) -> None:
    """The command. A build takes its kernels from ``kernels`` if they were started ahead."""
    for stream in (sys.stdout, sys.stderr):
        getattr(stream, "reconfigure", dict)(errors="backslashreplace")
    with suppress(OSError):  # the command meets the same error, and reports it
        if sys.argv[1:2] == ["build"] and (lines := Receipt(sys.argv[1:]).lines()):
            print("\n".join(lines))
            sys.exit(0)

    from .commands import run_command  # slow to import

    run_command(kernels)
