"""A cache entry that is empty, cut, corrupt or put there from elsewhere is computed again."""

import gc
import importlib.util
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from damage import DAMAGES
from seabook import cache
from seabook.compiled import helper, njit
from seabook.readers import yaml_file
from seabook.report.session import restart
from seabook.sweeps.engine import run_points
from support import ROOT

KERNEL = "from seabook.compiled import njit\n\n\n@njit(cache=True)\ndef scaled(x):\n    return {factor} * x\n"


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SEABOOK_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)


def test_no_change_of_one_byte_and_no_cut_passes_the_seal(tmp_path):
    path = tmp_path / "entry"
    cache.write_sealed(path, "key", b"content")
    whole = path.read_bytes()
    assert cache.read_sealed(path, "key") == b"content"
    assert cache.read_sealed(path, "other key") is None
    for place in range(len(whole)):
        for damaged in (whole[:place], whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :]):
            path.write_bytes(damaged)
            assert cache.read_sealed(path, "key") is None


@pytest.mark.parametrize("damage", [*DAMAGES, "another entry"])
def test_remembered_arrays(tmp_path, damage):
    computed = []

    def multiples(factor):
        def compute():
            computed.append(factor)
            return {"values": factor * np.arange(500.0)}

        return cache.remember("test", (factor,), compute)["values"]

    multiples(2)
    [other] = tmp_path.glob("cache/test/*.npz")
    multiples(3)
    [entry] = set(tmp_path.glob("cache/test/*.npz")) - {other}
    entry.write_bytes(DAMAGES[damage](entry.read_bytes()) if damage in DAMAGES else other.read_bytes())
    for _ in range(2):
        assert list(multiples(3)) == list(range(0, 1500, 3))
    assert computed == [2, 3, 3]


def test_a_parsed_case_file(tmp_path, monkeypatch):
    parsed, parse = [], yaml_file._parse
    monkeypatch.setattr(yaml_file, "_parse", lambda text: parsed.append(text) or parse(text))
    (tmp_path / "case.yaml").write_text(f"name: 1.10\nvalues: {list(range(200))}")

    def read():
        yaml_file._load.cache_clear()
        keys = yaml_file.read_mapping(tmp_path / "case.yaml")
        assert keys == {"name": 1.1, "values": list(range(200))} and yaml_file.as_typed(keys["name"]) == "1.10"
        return len(parsed)

    assert [read(), read()] == [1, 1]
    [entry] = tmp_path.glob("cache/yaml/*")
    entry.write_bytes(DAMAGES["corrupt"](entry.read_bytes()))
    assert [read(), read()] == [2, 2]


def run_kernel(folder, monkeypatch):
    """Import the kernel afresh. Returns its value at 10, and whether that took compiling."""
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    spec = importlib.util.spec_from_file_location("kernel_of_a_test", folder / "kernel.py")
    module = importlib.util.module_from_spec(spec)
    monkeypatch.setitem(sys.modules, spec.name, module)
    spec.loader.exec_module(module)
    return module.scaled(10.0), bool(module.scaled.stats.cache_misses)


def test_compiled_code(tmp_path, monkeypatch):
    (tmp_path / "kernel.py").write_text(KERNEL.format(factor=2))
    assert [run_kernel(tmp_path, monkeypatch) for _ in range(2)] == [(20, True), (20, False)]
    [entry] = tmp_path.glob("__pycache__/*.nbc")
    older = entry.read_bytes()
    (tmp_path / "kernel.py").write_text(KERNEL.format(factor=3))
    assert run_kernel(tmp_path, monkeypatch) == (30, True)
    for content in [older, *(damage(entry.read_bytes()) for damage in DAMAGES.values())]:
        entry.write_bytes(content)
        assert [run_kernel(tmp_path, monkeypatch) for _ in range(2)] == [(30, True), (30, False)]


def test_a_helper_is_compiled_once_for_all_constants_and_python_can_still_call_it():
    @helper()
    def half(number):
        return number / 2

    assert njit()(lambda: half(1) + half(4))() == 2.5
    assert len(half.signatures) == 1
    assert half(3) == 1.5
    assert gc.isenabled()


def test_compiled_code_is_renewed_when_a_file_that_it_imports_changes(tmp_path, monkeypatch):
    (package := tmp_path / "kernels_of_a_test").mkdir()
    (package / "__init__.py").touch()
    (package / "inner.py").write_text("from .factor import FACTOR\n" + KERNEL.format(factor="FACTOR"))
    (package / "outer.py").write_text("from . import inner\n" + KERNEL.format(factor="inner.scaled(1.0)"))
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    for factor, is_compiled in ((2, True), (2, False), (3, True)):
        (package / "factor.py").write_text(f"FACTOR = {factor}\n")
        scaled = importlib.import_module("kernels_of_a_test.outer").scaled
        assert (scaled(10.0), bool(scaled.stats.cache_misses)) == (10 * factor, is_compiled)
        for name in [name for name in sys.modules if name.startswith(package.name)]:
            del sys.modules[name]


def test_compiled_code_goes_to_the_cache_if_it_cannot_go_beside_its_source(tmp_path, monkeypatch):
    (tmp_path / "kernel.py").write_text(KERNEL.format(factor=2))
    (tmp_path / "__pycache__").write_text("A file in the folder's place stops even root.")
    assert [run_kernel(tmp_path, monkeypatch) for _ in range(2)] == [(20, True), (20, False)]
    assert len(list(tmp_path.glob("cache/compiled/*/*.nbc"))) == 1


def test_no_kernel_uses_the_cache_of_numba_itself():
    for path in (ROOT / "lib/seabook").rglob("*.py"):
        source = path.read_text("utf-8")
        if re.search(r"from numba import .*njit", source):
            assert "cache=True" not in source, f"{path}: import njit from seabook.compiled"


class Doubling:
    """A compiled model, as the sweep's engine sees one."""

    name = "doubling"
    vectorised = True
    folders = ()

    def __init__(self):
        self.base, self.seen = {}, []
        self.runs, self.work_limit_h = 0, 1

    def prepared(self, points):
        return self

    def run(self, points):
        self.seen += list(points["x"])
        return pd.DataFrame({"y": 2 * points["x"], "error": ""})


def test_the_kept_points_of_a_sweep(tmp_path):
    def sweep(values):
        model = Doubling()
        runs = run_points(model, pd.DataFrame({"x": values}), jobs=1)
        assert list(runs["y"]) == [2 * value for value in values]
        return model.seen

    restart().job["keep"] = str(tmp_path / "keep")
    try:
        sweep([7, 8])
        [earlier] = (tmp_path / "keep").iterdir()
        sweep([10, 11, 12, 13, 14, 15, 16])
        [shelf] = set((tmp_path / "keep").iterdir()) - {earlier}
        (shelf / "0").write_bytes((earlier / "0").read_bytes())
        (shelf / "1").write_bytes((shelf / "6").read_bytes())
        for number, damage in enumerate(DAMAGES.values(), 2):
            (shelf / str(number)).write_bytes(damage((shelf / str(number)).read_bytes()))
        assert sweep([10, 11, 12, 13, 14, 15, 16]) == [10, 11, 12, 13, 14]
    finally:
        restart()


@pytest.mark.skipif(os.name != "posix", reason="needs user ids")
def test_a_cache_that_cannot_be_written_gives_way_to_a_private_temporary_folder(tmp_path, monkeypatch):
    (tmp_path / "cache").write_text("")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    private = cache.folder()
    assert private.parent == tmp_path.resolve() and private.stat().st_mode & 0o777 == 0o700
    assert cache.folder() == private

    private.chmod(0o777)
    cache._folder_of_this_process.cache_clear()
    assert cache.folder() != private and cache.folder().stat().st_mode & 0o777 == 0o700


@pytest.mark.skipif(sys.platform != "linux", reason="needs the folders of Linux")
def test_the_libraries_that_write_on_import_load_without_a_writable_home(tmp_path):
    (tmp_path / "file").write_text("Not even root can make a folder in a file.")
    environment = {name: os.environ[name] for name in ("PATH", "PYTHONPATH") if name in os.environ}
    environment |= {"HOME": str(tmp_path / "file/home"), "TMPDIR": str(tmp_path)}
    code = "import seabook, capytaine, matplotlib; print(matplotlib.get_cachedir())"
    done = subprocess.run([sys.executable, "-B", "-c", code], env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert Path(done.stdout.strip()).is_relative_to(tmp_path / f"seabook-cache-{os.getuid()}")


@pytest.mark.skipif(os.name != "posix", reason="needs user ids")
def test_a_user_id_without_an_account_is_given_a_home(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "environ", {"SEABOOK_CACHE": str(tmp_path)})
    monkeypatch.setattr("pwd.getpwuid", {}.__getitem__)
    with pytest.raises(RuntimeError):
        Path.home()
    cache.shelter_libraries()
    assert Path.home() == tmp_path.resolve()
