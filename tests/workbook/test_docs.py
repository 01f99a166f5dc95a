"""The manual's API reference is that of the code, and its bounds are those of the tests."""

import runpy

import pytest
from seabook import models
from support import ROOT

REFERENCE = runpy.run_path(str(ROOT / "scripts/api_reference.py"))


def test_the_api_reference_is_in_step_with_the_docstrings():
    assert REFERENCE["PAGE"].read_text("utf-8") == REFERENCE["page"](), "run python -m scripts.api_reference"


def test_the_accuracy_tables_are_in_step_with_the_claims():
    evidence = runpy.run_path(str(ROOT / "scripts/evidence.py"))
    assert evidence["PAGE"].read_text("utf-8") == evidence["page"](), "run python -m scripts.evidence"


@pytest.mark.parametrize("name", models.__all__)
def test_each_model_has_an_example_and_explains_its_members(name):
    model = getattr(models, name)
    assert ">>> " in model.__doc__
    assert not [member for member in REFERENCE["members"](model) if member.endswith("** ")]
