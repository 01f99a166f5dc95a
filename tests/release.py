"""The stored release of format 1, and how a report of today differs from the one that it gave.

``python tests/release.py FOLDER [STUDY or STUDY/CASE]...`` lists the differences of the workbook in that folder.
"""

import csv
import json
import math
import re
import shutil
import sys
import tarfile
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from seabook.inputs.keys import leaves
from seabook.readers.yaml_file import read_mapping
from support import ROOT

HERE = Path(__file__).with_name("released")
SAME = 1e-4
"""Relative difference up to which a result is the same. Processors round differently, and solvers carry that on."""


@cache
def stored():
    with tarfile.open(HERE / "format1.tar.xz") as archive:
        return {member.name: archive.extractfile(member).read() for member in archive}


def interface():
    return json.loads(stored()["interface.json"])


def cases():
    return [name.removeprefix("reports/").removesuffix("/results.json") for name in stored() if "results.json" in name]


def unpack(folder, reports=False):
    """The released workbook as a user holds it. Its data files are today's, which have not changed."""
    for name, content in stored().items():
        if name.startswith(("notebooks/", "params/")) or (reports and name.startswith("reports/")):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
    shutil.copytree(ROOT / "params/data", folder / "params/data", dirs_exist_ok=True)


def _corrections(case, kind):
    """The entries of one kind that `released/corrected/<study>.yaml` has for a case."""
    study, _, name = case.partition("/")
    path = HERE / "corrected" / f"{study}.yaml"
    entries = read_mapping(path).get(kind, ()) if path.exists() else ()
    assert all(entry["why"] for entry in entries)
    return [entry for entry in entries if fnmatchcase(name, entry.get("case", "*"))]


def allowed_change(case, key, changed_inputs):
    """The relative and the absolute change that is allowed in a result.

    An entry with ``if_changed`` is for a shipped case in which that input is new, and not for the stored case.
    """
    for entry in _corrections(case, "corrected"):
        if "if_changed" in entry and entry["if_changed"] not in changed_inputs:
            continue
        if any(fnmatchcase(key, glob) for glob in entry["results"]):
            return entry.get("within_percent", 0) / 100, entry.get("within", 0), entry.get("replaced", False)
    return SAME, 1e-9, False


def differences(case, folder):
    """What the report in ``folder`` has lost or changed of the released inputs, results and tables."""
    old = json.loads(stored()[f"reports/{case}/results.json"])
    new = json.loads((folder / "results.json").read_bytes())
    found = [f"`{key}` is gone from results.json" for key in old.keys() - new.keys()]
    found += [f"the input `{key}` is gone" for key in old["inputs"].keys() - new["inputs"].keys()]
    results, inputs = dict(leaves(new["results"])), dict(leaves(new["inputs"]))
    changed_inputs = {key for key, before in leaves(old["inputs"]) if inputs.get(key) != before}
    for key, before in leaves(old["results"]):
        relative, absolute, is_replaced = allowed_change(case, key, changed_inputs)
        now = results.get(key, "gone")
        if isinstance(before, int | float) and isinstance(now, int | float):
            is_same = math.isclose(now, before, rel_tol=relative, abs_tol=absolute)
        else:
            is_same = now == before
        if not is_same and not is_replaced:
            found.append(f"`{key}` was {before} and is {now}")
    if len(new["verification"]) < len(old["verification"]):
        found.append(f"it has {len(new['verification'])} checks in place of {len(old['verification'])}")
    listed = tuple(entry["starts"] for entry in _corrections(case, "new_warnings"))
    unlisted = [warning for warning in new["warnings"] if not warning.startswith(listed)]
    found += [f"new warning: {warning}" for warning in unlisted if not old["warnings"]]
    return found + list(_lost_columns(case, folder))


def _lost_columns(case, folder):
    """A table whose headings are keys is for programs, which rely on its name and its columns."""
    for name, heading in interface()["tables"].items():
        columns = next(csv.reader([heading]))
        if name.startswith(f"{case}/") and all(re.fullmatch(r"[a-z][\w.]*", column) for column in columns[:2]):
            path = folder / name.removeprefix(f"{case}/")
            kept = next(csv.reader(path.read_text("utf-8").splitlines()[:1])) if path.exists() else []
            if lost := [column for column in columns if column not in kept]:
                yield f"tables/{path.name} has lost {lost}"


if __name__ == "__main__":
    for case in cases():
        report = Path(sys.argv[1], "reports", case)
        if case.startswith(tuple(sys.argv[2:]) or "") and (report / "results.json").exists():
            print(case, *differences(case, report) or ["is the same"], sep="\n    ")
