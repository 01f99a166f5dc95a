"""Jupyter's manager and client for a kernel from `launcher`, without the fixed pauses at its start and its end."""

import asyncio
import json
import os
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

import zmq
from jupyter_client.asynchronous import AsyncKernelClient
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning import LocalProvisioner

from .cases import Job
from .launcher import KERNEL, START_LIMIT_S, Kernels, environment, imports_ahead

_LOOK_MS = 5  # between two looks at whether a kernel listens yet, or has ended


class _Client(AsyncKernelClient):
    def start_channels(self, *_: Any, **__: Any) -> None:
        self.context.setsockopt(zmq.RECONNECT_IVL, _LOOK_MS)
        super().start_channels(hb=False)  # the manager knows whether the kernel lives

    async def wait_for_ready(self, timeout: float | None = None) -> None:
        """Until the kernel answers on both channels. What else it has said by then belongs to no cell."""
        deadline = time.monotonic() + (timeout or START_LIMIT_S)
        while time.monotonic() < deadline:
            self.kernel_info()
            with suppress(Empty):
                await self.get_shell_msg(timeout=1)
                await self.get_iopub_msg(timeout=0.02)
                return
            if not await self.is_alive():
                raise RuntimeError("it ended before it answered")
        raise RuntimeError("it did not answer in time")


def manager_class(job: Job, scratch: Path, kernels: Kernels, started: Callable[[int], None]) -> type:
    """The manager of the job's kernel, which keeps its files in ``scratch``. ``started`` is given its process."""

    class Provisioner(LocalProvisioner):
        async def launch_kernel(self, cmd: list[str], **options: Any) -> Any:
            if fork := kernels.fork(job, scratch):
                self.process, self.pid, self.pgid = fork, fork.pid, fork.pid  # type: ignore[assignment]
                return self.connection_info
            request = json.dumps({"folder": str(scratch), "imports": imports_ahead(job)})
            return await super().launch_kernel([*cmd, request], **options)

        async def kill(self, restart: bool = False) -> None:
            await super().kill(restart)
            for _ in range(20):
                if await self.poll() is not None:
                    return
                await asyncio.sleep(_LOOK_MS / 1000)

    class Manager(AsyncKernelManager):
        @property
        def kernel_spec(self) -> KernelSpec:
            return KernelSpec(argv=KERNEL, language="python")

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            self.connection_file, self.client_factory = str(scratch / "kernel.json"), _Client
            if os.name == "posix":  # socket files in a folder of its own: no ports to race for
                self.transport, self.ip = "ipc", str(scratch / "k")
            self.provisioner = Provisioner(kernel_spec=self.kernel_spec, parent=self)
            options |= {"env": environment(), "stdin": subprocess.PIPE}
            with (scratch / "log").open("ab") as log:
                await super().start_kernel(**options, stdout=log, stderr=log)
            started(self.provisioner.pid)  # type: ignore[arg-type]

    return Manager
