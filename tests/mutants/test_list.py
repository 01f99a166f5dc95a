"""The list of deliberate errors stays in step with the kernels and the tests. `make test-mutants` tries them."""

import ast
import runpy

from support import ROOT

LIBRARY = ROOT / "lib" / "seabook"
MUTANTS = runpy.run_path(str(ROOT / "scripts" / "mutants.py"))["listed"]()


def functions_in(path):
    return {node.name for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.FunctionDef)}


def test_every_kernel_has_a_deliberate_error():
    """A file without a function computes nothing, and needs none."""
    files = [*(LIBRARY / "physics").rglob("*.py"), *(LIBRARY / "decision").rglob("*.py")]
    kernels = {path.relative_to(LIBRARY).as_posix() for path in files if functions_in(path)}
    assert kernels == {mutant.kernel for mutant in MUTANTS}


def test_each_error_changes_one_place_and_leaves_sound_python():
    for mutant in MUTANTS:
        source = (LIBRARY / mutant.kernel).read_text("utf-8")
        assert source.count(mutant.right) == 1 and mutant.wrong != mutant.right, mutant
        ast.parse(source.replace(mutant.right, mutant.wrong))


def test_each_error_names_a_test_that_exists():
    by_file = {file: functions_in(ROOT / "tests" / file) for file in {m.test.partition("::")[0] for m in MUTANTS}}
    for mutant in MUTANTS:
        file, _, name = mutant.test.partition("::")
        assert name in by_file[file], mutant
