"""What the command prints: progress and outcomes on standard output, errors on standard error."""

import sys
import threading
from collections.abc import Iterable, Sequence
from typing import Self

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskID, TextColumn, TimeElapsedColumn, TimeRemainingColumn
from rich.table import Table

from seabook.workbook.outcome import Outcome
from seabook.workbook.scheduler import REMINDER_S, time_left

_MOST_MOVES = 15


def _console(stderr: bool = False) -> Console:
    wide = None if (sys.stderr if stderr else sys.stdout).isatty() else 220
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, soft_wrap=True, width=wide)


def say(message: str) -> None:
    _console().print(message)


def complain(message: str) -> None:
    _console(stderr=True).print(f"error: {message}", style="red")


def show_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for number, name in enumerate(header):
        table.add_column(name, overflow="fold", no_wrap=number == 0)
    for row in rows:
        table.add_row(*row)
    _console().print(table, soft_wrap=False)


class Display:
    """A bar per running case on a terminal, elsewhere a line now and then, and a line per case anywhere."""

    def __init__(self, debug: bool) -> None:
        self._debug, self._lock, self._tasks = debug, threading.Lock(), dict[str, TaskID]()
        columns = (
            TextColumn("{task.description}", markup=False),
            BarColumn(),
            TimeElapsedColumn(),
            TimeRemainingColumn(),
        )
        console = _console()
        self._bars = Progress(*columns, console=console, transient=True, disable=not console.is_terminal)

    def __enter__(self) -> Self:
        self._bars.start()
        return self

    def __exit__(self, *_: object) -> None:
        if not self._bars.disable:
            self._bars.stop()

    def say(self, message: str) -> None:
        self._bars.console.print(message)

    def expect_work(self) -> None:
        pass

    def advance(self, name: str, done: float) -> None:
        with self._lock:
            if name not in self._tasks:
                self._tasks[name] = self._bars.add_task(name, total=1, reminders=0)
                if self._bars.disable:
                    self.say(f"running  {name}")
            self._bars.update(self._tasks[name], completed=done)
            task = next(task for task in self._bars.tasks if task.description == name)
            reminders = (task.elapsed or 0) // REMINDER_S
            if self._bars.disable and task.time_remaining and reminders > task.fields["reminders"]:
                task.fields["reminders"] = reminders
                self.say(f"         {name}: {done:.0%} done, {time_left(task.time_remaining)}")

    def finish(self, outcome: Outcome) -> None:
        with self._lock:
            if outcome.job.id in self._tasks:
                self._bars.remove_task(self._tasks.pop(outcome.job.id))
            if not outcome.is_current:
                self.say(f"{outcome.state:8} {outcome.job.id}")
                complain(outcome.reason + (f"\n{outcome.trace}" if self._debug else ""))
                return
            cause = "first run" if outcome.reason == "not run yet" else outcome.reason and f"because {outcome.reason}"
            remarks = ", ".join(filter(None, [f"{outcome.seconds:.1f} s" if outcome.seconds else "", cause]))
            lines = [f"{outcome.state:8} {outcome.job.id}" + (f" ({remarks})" if remarks else "")]
            lines += outcome.moves[:_MOST_MOVES]
            if len(outcome.moves) > _MOST_MOVES:
                lines.append(f"… and {len(outcome.moves) - _MOST_MOVES} more changes")
            if outcome.unmet:
                lines.append(f"limits {outcome.unmet}")
            self.say("\n         ".join([*lines, *(f"warning: {warning}" for warning in outcome.warnings)]))


class NotIdle(Exception):
    """A build would have something to do, or to wait for."""


class IdleDisplay(Display):
    """Keeps the lines of a build that has nothing to do, and stops any other before it starts work."""

    def __init__(self) -> None:
        super().__init__(debug=False)
        self.lines: list[str] = []

    def say(self, message: str) -> None:
        self.lines.append(message)

    def expect_work(self) -> None:
        raise NotIdle

    def finish(self, outcome: Outcome) -> None:
        if not outcome.is_current:
            raise NotIdle
        super().finish(outcome)
