"""``seabook compile`` leaves the solvers compiled for the types that cases give them."""

import subprocess
import sys

from support import ROOT

SURVEY = """
import sys
from importlib import import_module
from pathlib import Path
from numba.core.dispatcher import Dispatcher
from seabook.cli.solvers import SOLVERS
from seabook.inputs import validate
from seabook.inputs.case_file import read_case

def loaded():
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("seabook.physics")]
    kernels = {value for module in modules for value in vars(module).values() if isinstance(value, Dispatcher)}
    return {(kernel.__module__, kernel.__name__, types) for kernel in kernels for types in kernel.signatures}

for use in SOLVERS.values():
    use()
before = loaded()
print(*(f"{module.removeprefix('seabook.physics.')}.{name}" for module, name, _ in before))
for case in map(Path, sys.argv[1:]):
    model = import_module(f"seabook.studies.{case.parent.name}.inputs").Inputs
    validate(model, read_case(case), case.name, [case.parent, case.parents[2]]).evaluate()
print(*(loaded() - before))
"""


def test_the_made_up_problems_reach_each_slow_solver_as_the_shipped_cases_do():
    names = "free_decay/gbf_heave", "slipway_launch/gbf", "line_statics/jumper_hose", "line_statics/mooring_line"
    cases = [ROOT / "params" / f"{name}.yaml" for name in names]
    done = subprocess.run([sys.executable, "-c", SURVEY, *cases], capture_output=True, text=True, check=True)
    reached, further = done.stdout.splitlines()
    assert set(reached.split()) >= {
        "mooring.stepping.advance", "mooring.spread.rest_under_each", "mooring.linear_line.sweep", "lift.lower",
        "dynamic_line.stepping.run", "line.solver.solve_hoses", "line.hose._solve_exactly", "launch.kernel.integrate",
        "floating.linearise._solve", "floating.simulate._integrate", "decay.oscillator._integrate",
    }  # fmt: skip
    assert not further


def test_the_command_says_what_is_ready(desk):
    lines = desk.seabook("compile", "--jobs", "1", cold=True).splitlines()
    assert lines[0] == "1 of 6 ready: a mooring in time"
    assert len(lines) == 6
    assert not list(desk.root.iterdir())
