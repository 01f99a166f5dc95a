"""Whatever stops a build, it leaves whole reports and no kernel, and the next build finishes the job."""

import errno
import shutil
import signal
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from desk import Desk, wait_for
from seabook.workbook.store import Store

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals and limits")

# The sum holds the interpreter's lock, so the kernel cannot end itself.
CELL = """import os, subprocess, sys
from seabook import report
if os.path.exists("hang"):
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
    open("pids.new", "w").write(f"{os.getpid()} {child.pid}")
    os.rename("pids.new", "pids")
    sum(range(10**12))
report.result(x=x)"""


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("original"))
    desk.notebook("slow", "x = 0", CELL)
    desk.write("params/slow/a.yaml", "x: 1")
    desk.seabook("build")
    return desk.root


@pytest.fixture
def built(original, desk):
    """A workbook with a good report, and a change waiting to be built."""
    shutil.copytree(original, desk.root, dirs_exist_ok=True)
    desk.write("params/slow/a.yaml", "x: 2")
    return desk


def visible(snapshot):
    return {path: content for path, content in snapshot.items() if ".seabook" not in path.parts}


def is_running(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(int(pid)).status() != psutil.STATUS_ZOMBIE
    return False


def assert_recovers(desk, before):
    if (desk / "pids").exists():
        wait_for(lambda: not any(map(is_running, (desk / "pids").read_text().split())), 20)
    assert visible(desk.snapshot("slow/a")) == visible(before)
    (desk / "hang").unlink(missing_ok=True)
    desk.seabook("build")
    assert desk.results("slow/a") == {"x": 2} and "not current" not in desk.pdf("book.pdf")
    assert not list(desk.root.glob("reports/**/draft"))


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_signal(built, name):
    before, book = built.snapshot("slow/a"), (built / "reports/book.pdf").read_bytes()
    built.write("hang", "")
    with built.start("build", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        wait_for((built / "pids").exists)
        process.send_signal(getattr(signal, name))
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == (-9 if name == "SIGKILL" else 130)
    assert (built / "reports/book.pdf").read_bytes() == book
    assert_recovers(built, before)


def test_a_cell_past_its_time_limit(built):
    before = built.snapshot("slow/a")
    built.write("hang", "")
    built.write("params/book.yaml", "cell_time_limit_s: 3")
    assert "ran past the time limit of 3 s" in built.seabook("build", status=1)
    (built / "params/book.yaml").unlink()
    assert_recovers(built, before)


def test_a_kernel_that_dies(desk):
    desk.notebook("crash", "", "import os\nos._exit(1)")
    assert "in cell 2 (`import os`): the kernel died" in desk.seabook("run", "crash", status=1)


def test_a_disk_that_takes_no_more(built):
    import resource

    before = built.snapshot("slow/a")
    limit = 450_000  # of any one file: the run fits, its HTML does not
    assert "slow/a failed" in built.seabook(
        "build", status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
    )
    assert_recovers(built, before)


def test_two_builds_at_once(built):
    with built.start("build") as first, built.start("build") as second:
        output = first.communicate(timeout=200)[0] + second.communicate(timeout=200)[0]
    assert first.returncode == second.returncode == 0
    assert output.count("ran      slow/a") == 1 and built.results("slow/a") == {"x": 2}


@pytest.mark.parametrize("moves", range(4))
def test_a_move_cut_short_is_finished_by_the_next_command(tmp_path, monkeypatch, moves):
    store = Store(tmp_path)

    def publish(text, names):
        with store.locked():
            draft = store.draft()
            for name in names:
                (draft / name).write_text(text)
            store.publish({"text": text})

    publish("old", "abd")
    replace, left = Path.replace, iter(range(moves))

    def failing(source, target):
        if next(left, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")
        return replace(source, target)

    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr(Path, "replace", failing)
        publish("new", "abc")
    assert store.stamp is None
    with store.locked():
        assert {path.name: path.read_text() for path in tmp_path.glob("[a-d]")} == dict.fromkeys("abc", "new")
        assert store.stamp["text"] == "new"
