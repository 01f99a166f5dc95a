"""Files that have to stay in step with each other."""

import json
import re
import tomllib
from itertools import chain

import jsonschema
import pytest
from packaging.requirements import Requirement
from seabook import __version__
from seabook.inputs.keys import is_published
from seabook.inputs.parameters import parse_cell
from seabook.readers.yaml_file import read_mapping
from seabook.workbook import scaffold
from seabook.workbook.layout import SHIPPED, Workbook
from seabook.workbook.plan import Plan, all_jobs
from seabook.workbook.scaffold import case_schema
from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
WORKBOOK = Workbook(ROOT)


def test_the_conda_environment_follows_pyproject():
    python, _, pip = read_mapping(ROOT / "environment.yml")["dependencies"]
    assert python == "python" + PROJECT["project"]["requires-python"]
    assert [line for line in pip["pip"] if not line.startswith("-")] == PROJECT["project"]["dependencies"]
    assert PROJECT["project"]["version"] == __version__


def test_the_lock_covers_pyproject():
    locked = re.findall(r"^([\w.-]+)==(\S+)", (ROOT / "requirements.lock").read_text("utf-8"), re.M)
    project = PROJECT["project"]
    for line in [
        *project["dependencies"],
        *chain(*project["optional-dependencies"].values()),
        *PROJECT["dependency-groups"]["dev"],
    ]:
        wanted = Requirement(line)
        versions = [version for name, version in locked if name == wanted.name]
        assert versions and all(version in wanted.specifier for version in versions), f"{line}: run make lock"


@pytest.mark.parametrize("study", WORKBOOK.studies.values(), ids=WORKBOOK.studies)
def test_a_notebook_has_no_outputs_and_holds_its_first_case(study):
    assert not any(cell.get("outputs") for cell in study.notebook["cells"])
    later = [cell["source"] for cell in study.notebook["cells"] if cell["cell_type"] == "code"][1:]
    assert not {name for source in later for name in parse_cell(source)} & study.model.model_fields.keys()
    first = read_mapping(next(iter(WORKBOOK.case_files(study).values())))
    needed = {key: value for key, value in first.items() if not is_published(key)}
    assert {name: parameter.default for name, parameter in study.parameters.items()} == needed


@pytest.mark.parametrize("study", WORKBOOK.studies.values(), ids=WORKBOOK.studies)
def test_the_schema_takes_the_shipped_cases_and_refuses_a_typo(study):
    validator = jsonschema.Draft202012Validator(json.loads(json.dumps(case_schema(study.model))))
    for path in WORKBOOK.case_files(study).values():
        validator.validate(read_mapping(path))
        assert not validator.is_valid(read_mapping(path) | {"titel": "x"})
    validator.validate({"extends": "base.yaml", "title": {"from_case": "a/b", "result": "winner"}})


@pytest.mark.parametrize("name", Workbook(SHIPPED).studies)
def test_a_new_workbook_of_one_study_has_every_case_that_its_own_build_on(name, tmp_path, monkeypatch):
    monkeypatch.setattr(scaffold, "write_schemas", lambda workbook: [])
    assert not Plan.of(all_jobs(scaffold.new_workbook(tmp_path, [name]))).unreadable
