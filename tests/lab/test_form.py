"""A case's form, driven through its widgets."""

import json
import shutil
import sys

import pytest
from seabook.inputs.keys import leaves
from seabook.lab.case_form import Form
from seabook.lab.draft import Draft
from seabook.lab.fields import Group
from seabook.markup import is_number
from support import ROOT

CASES = sorted(path.relative_to(ROOT) for path in (ROOT / "params").glob("*/*.yaml") if path.parent.name != "data")
LINE = """\
# The north leg
segments:
  - {name: Chain, length_m: 450, weight_in_water_n_per_m: 1200, ea_n: 6.0e+8}  # R3
span_m: 400   # surveyed
rise_m: 100
"""


@pytest.fixture(autouse=True)
def _at_the_desk(desk, monkeypatch):
    monkeypatch.chdir(desk.root)
    monkeypatch.setattr(sys, "path", list(sys.path))
    desk.write("params/line_statics/leg.yaml", LINE)


@pytest.fixture(scope="module")
def shipped(tmp_path_factory):
    root = tmp_path_factory.mktemp("shipped")
    shutil.copytree(ROOT / "params", root / "params")
    return root


def opened(case="line_statics/leg"):
    return Form(Draft(case))


def row(form, *keys):
    """The row at these keys, reached by the clicks that it takes."""
    group = form.root
    for key in keys:
        if not group.is_open:
            group.toggle.click()
        if key not in group.rows:
            group.more.click()
        group = group.rows[key]
    if isinstance(group, Group) and not group.is_open:
        group.toggle.click()
    return group


def enter(form, *keys_and_text):
    row(form, *keys_and_text[:-1]).input.value = keys_and_text[-1]


def fields(group):
    for part in list(group.rows.values()):
        if isinstance(part, Group):
            part.toggle.click()
            yield from fields(part)
        else:
            yield part


@pytest.mark.parametrize("case", CASES, ids=str)
def test_a_shipped_case_saves_as_it_was_and_one_value_changes_one_line(shipped, case):
    before = (shipped / case).read_bytes()
    form = opened(shipped / case)
    assert not form.draft.errors
    form.save.click()
    assert (shipped / case).read_bytes() == before

    written = (field for field in fields(form.root) if field.origin == "written")
    field = next((field for field in written if is_number(field.value)), None) or form.root.rows["title"]
    was, old = field.input.value, dict(leaves(form.draft.written))
    field.input.value = "7321"
    form.save.click()
    after = (shipped / case).read_bytes()
    (shipped / case).write_bytes(before)
    assert sum(a != b for a, b in zip(before.split(b"\n"), after.split(b"\n"), strict=True)) == 1
    assert [key for key, value in leaves(form.draft.written) if value != old[key]] == [field.key]
    field.input.value = was
    assert form.draft.text.encode() == before


def test_a_field_has_its_unit_help_default_error_and_doubt():
    form = opened()
    assert form.root.rows["segments"].rows == {}  # not built until it is opened
    density = row(form, "water_density_kg_m3")
    assert "kg/m³" in density.words.value and "Density" in density.words.value
    assert (density.input.value, density.input.placeholder) == ("", "1025.0")
    enter(form, "segments", 0, "diameter_m", "84")
    assert "sb-doubt" in row(form, "segments", 0, "diameter_m").words.value and not form.draft.errors
    enter(form, "segments", 0, "length_m", "4,5")
    assert "with a decimal point" in row(form, "segments", 0, "length_m").words.value
    assert "sb-error" not in row(form, "span_m").words.value + row(form, "segments").words.value
    row(form, "segments").toggle.click()
    assert "with a decimal point" in form.root.rows["segments"].words.value
    form.run.click()
    assert "not run: mend the 1 error" in form.status.value


def test_items_and_entries_are_added_and_removed(desk):
    form = opened()
    row(form, "clump_weights").add.click()
    assert "is missing" in row(form, "clump_weights", 0, "at_m").words.value
    enter(form, "clump_weights", 0, "at_m", "200")
    enter(form, "clump_weights", 0, "weight_in_water_n", "6e4")
    row(form, "assumed").new_name.value = "segments.0.ea_n"
    row(form, "assumed").add.click()
    enter(form, "assumed", "segments.0.ea_n", "<b>typical</b>: see #3")
    form.save.click()
    added = "clump_weights:\n  - {at_m: 200, weight_in_water_n: 6e4}\n"
    added += "assumed:\n  segments.0.ea_n: '<b>typical</b>: see #3'\n"
    assert (desk / "params/line_statics/leg.yaml").read_text() == LINE + added
    assert not form.draft.errors
    row(form, "assumed").toggle.click()
    assert "&lt;b&gt;typical" in form.root.rows["assumed"].words.value
    row(form, "clump_weights", 0).remove.click()
    assert form.draft.written["clump_weights"] == []
    row(form, "clump_weights").remove.click()
    row(form, "assumed").remove.click()
    assert form.draft.text == LINE


def test_a_case_that_extends_another_writes_only_what_differs(desk):
    desk.write("params/line_statics/south.yaml", "extends: leg.yaml\n")
    form = opened("line_statics/south")
    assert row(form, "span_m").input.value == "400" and "Inherited" in row(form, "span_m").words.value
    enter(form, "span_m", "410")
    enter(form, "segments", 0, "length_m", "460")
    enter(form, "rise_m", "")
    chain = "{name: Chain, length_m: 460, weight_in_water_n_per_m: 1200, ea_n: 6.0e+8}"
    assert form.draft.text == f"extends: leg.yaml\nspan_m: 410\nsegments:\n  - {chain}\nrise_m: null\n"
    enter(form, "span_m", "")
    assert row(form, "span_m").input.value == "400"
    enter(form, "extends", "lge.yaml")
    assert "Did you mean &#x27;leg.yaml" in row(form, "extends").words.value


def test_a_value_from_another_case_is_kept_and_checked_once_it_is_there(desk):
    form = opened("line_statics/new")
    assert "A new case" in form.title.value
    enter(form, "extends", "leg")
    enter(form, "span_m", "{from_case: line_statics/leg, result: reach_m}")
    assert not form.draft.errors and "once line_statics/leg has run" in row(form, "span_m").words.value
    form.save.click()
    assert form.draft.path.read_text() == "extends: leg\nspan_m: {from_case: line_statics/leg, result: reach_m}\n"
    desk.write("reports/line_statics/leg/results.json", {"results": {"reach_m": -1}})
    assert "not -1" in row(opened("line_statics/new"), "span_m").words.value


def test_a_plain_notebook_gives_its_parameters(desk):
    cell = "load_kg = 900.0  # Mass on <the> hook\ntag = 'A'\nwet = False\nradii_m = [4, 8]\nlimits = {0: 2.0, 90: 1.0}"
    desk.notebook("crane", cell)
    form = opened("crane")
    assert "Mass on &lt;the&gt; hook" in row(form, "load_kg").words.value
    enter(form, "tag", "1.10")
    enter(form, "wet", "true")
    enter(form, "radii_m", "{from: 4, to: 8, step: 2}")
    enter(form, "limits", "90", "1.5")
    expected = {"tag": "1.10", "wet": True, "radii_m": {"from": 4, "to": 8, "step": 2}, "limits": {"0": 2.0, "90": 1.5}}
    assert (form.draft.written, form.draft.errors) == (expected, [])
    enter(form, "load_kg", "heavy")
    assert "must be a number" in row(form, "load_kg").words.value


WINCH = """
from typing import Literal
from pydantic import Field
from seabook.inputs import Block, Case, OneOrMany, Positive

class Drum(Block):
    radius_m: Positive = 1
    layers: int = 1

class Inputs(Case):
    brake: Literal["band", "disc"] | Positive = "band"
    drum: Drum = Field(default_factory=lambda: Drum(layers=4))
    spares: OneOrMany[Drum] = []
"""


def test_a_typed_study_of_ones_own_gives_its_unions_and_defaults(desk):
    desk.write("lib/winch_inputs.py", WINCH)
    metadata = {"seabook": {"inputs": "winch_inputs:Inputs"}}
    desk.write("notebooks/winch.ipynb", json.dumps({"cells": [], "metadata": metadata}))
    desk.write("params/winch/a.yaml", "spares: {layers: 2}\ndrumm: 1\n")
    form = opened("params/winch/a.yaml")
    assert "Did you mean &#x27;drum" in row(form, "drumm").words.value
    enter(form, "drumm", "")
    enter(form, "brake", "0.5")
    enter(form, "drum", "radius_m", "2")
    row(form, "spares").add.click()
    expected = {"spares": [{"layers": 2}, {}], "brake": 0.5, "drum": {"layers": 4, "radius_m": 2}}
    assert (form.draft.written, form.draft.errors) == (expected, [])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_keeps_its_encoding_its_line_ends_and_its_mode(desk, encoding):
    path, text = desk / "params/line_statics/leg.yaml", f"title:\xa0Étude\n{LINE}".replace("\n", "\r\n")
    path.write_bytes(text.encode(encoding))
    path.chmod(0o640)
    mode, form = path.stat().st_mode, opened()
    enter(form, "span_m", "390")
    form.save.click()
    assert (path.read_bytes(), path.stat().st_mode) == (text.replace("400", "390").encode(encoding), mode)


def test_a_file_that_changed_on_disk_is_overwritten_only_on_request(desk):
    path, form = desk / "params/line_statics/leg.yaml", opened()
    enter(form, "span_m", "390")
    for button, text in ((form.save, "# Theirs\n"), (form.run, "# Again\n"), (form.overwrite, "# And again\n")):
        path.write_text(LINE + text)
        button.click()
        assert "has changed on disk" in form.status.value and path.read_text() == LINE + text
    assert form.overwrite in form.bar.children
    form.overwrite.click()
    assert path.read_text() == LINE.replace("400", "390") and form.overwrite not in form.bar.children
    path.write_text(LINE)
    form.reload.click()
    assert row(form, "span_m").input.value == "400"


def test_a_save_that_fails_leaves_the_file_whole(desk, monkeypatch):
    def full(descriptor):
        raise OSError("No space left on device")

    form = opened()
    enter(form, "span_m", "390")
    monkeypatch.setattr("os.fsync", full)
    form.save.click()
    assert "No space left" in form.status.value and "Not saved" in form.title.value
    assert [path.read_text() for path in (desk / "params/line_statics").iterdir()] == [LINE]
