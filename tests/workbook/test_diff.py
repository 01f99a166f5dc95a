"""``seabook diff``, and the book's page of changes."""

import json
import random
import shutil

import pytest
import release
from seabook.errors import InputError
from seabook.models import Limits
from seabook.studies.vessel_response.inputs import Inputs
from seabook.workbook.changes import as_text
from seabook.workbook.diff import Stored, compare_places
from seabook.workbook.moves import moved
from seabook.workbook.quantities import Quantities


def store(folder, case="a", pull=4e5, inputs=None, results=None, **more):
    limits = Limits(pull_n={"at_most": 5e5}).judge({"pull_n": pull}).records()
    document = {"format": 1, "study": "crane", "case": case, "inputs": inputs or {}, "results": results or {}}
    folder.mkdir(parents=True, exist_ok=True)
    document |= {"warnings": [], "verification": [], "limits": limits, "provenance": {}}
    (folder / "results.json").write_text(json.dumps(document | more))
    return folder


def test_changed_verdicts_come_first_and_all_that_differs_is_shown(desk):
    store(desk / "old/crane/a", inputs={"hull": {"beam_m": 18}, "gone": None}, results={"roll_deg": 4, "same": 1})
    store(desk / "new/crane/a", pull=4.4e5, inputs={"hull": {"beam_m": 20}}, results={"roll_deg": 3, "same": 1.0})
    store(desk / "old/crane/b", "b")
    store(desk / "new/crane/b", "b", pull=6e5, warnings=["Steep \x1b[2J sea."])
    store(desk / "old/crane/c", "c")
    store(desk / "new/crane/d", "d", pull=6e5)
    for side, value in (("old", 0.5), ("new", 0.6)):
        desk.write(f"{side}/crane/a/tables/wires.csv", f"{side}_n\n1\n")
        desk.write(f"{side}/crane/a/tables/raos.csv", f"omega,amplitude\n1,{value}\n2,1\n")
    assert [line.strip() for line in desk.seabook("diff", "old", "new").splitlines() if line] == [
        "Verdicts",
        "crane/b",
        "Pull: met (400 kN; limit ≤ 500 kN) → not met (600 kN; limit ≤ 500 kN)",
        "Cases",
        "crane/d",
        "added: (absent) → limits: 1 not met",
        "crane/c",
        "removed: limits: 1 met → (absent)",
        "Inputs",
        "crane/a",
        "hull.beam_m: 18 → 20 (+11.1%)",
        "Results",
        "crane/a",
        "Limit: Pull: met (400 kN; limit ≤ 500 kN) → met (440 kN; limit ≤ 500 kN) (+10%)",
        "roll_deg: 4 → 3 (−25%)",
        "tables/raos.csv: 2 rows → 2 rows (1 row differs)",
        "tables/wires.csv: 1 row → 1 row (the headings differ)",
        "Warnings",
        "crane/b",
        "Steep  [2J sea.: (absent) → present",
        "Changed: 1 verdict, 2 cases, 1 input, 4 results and 1 warning.",
    ]


def test_single_cases_are_compared_whatever_their_names_and_beside_a_folder_with_their_namesake(tmp_path):
    first, second = store(tmp_path / "all/crane/a"), store(tmp_path / "all/crane/b", "b", pull=6e5)
    assert [change.section for change in compare_places(first, second / "results.json")] == ["Verdicts"]
    assert as_text(compare_places(tmp_path / "all", second)) == "No verdict, input or result differs."
    with pytest.raises(InputError, match="has no case crane/z"):
        compare_places(store(tmp_path / "other", "z"), tmp_path / "all")


def test_any_one_changed_value_is_found_and_shown_with_the_digits_that_differ(tmp_path):
    generator = random.Random(1)
    for _ in range(30):
        values = [generator.uniform(-1, 1) * 10 ** generator.randint(-9, 9) for _ in range(20)]
        changed, place = list(values), generator.randrange(20)
        changed[place] *= 1 + 10 ** -generator.uniform(0, 8)
        old, new = (store(tmp_path / name, results={"x": x}) for name, x in (("old", values), ("new", changed)))
        (change,) = compare_places(old, new)
        assert change.item == f"x.{place}" and change.old != change.new
    old, new = (store(tmp_path / name, inputs={"on": on}) for name, on in (("old", True), ("new", 1)))
    assert len(compare_places(old, new)) == 1


def test_a_long_list_is_summed_up_by_its_largest_change_and_a_tolerance_hides_small_ones(tmp_path):
    old = store(tmp_path / "old", results={"hs_m": [[1.0] * 5] * 4})
    new = store(tmp_path / "new", results={"hs_m": [[1.001] * 5] * 3 + [[1.001, 1.5, 1.001, 1.001, 1.001]]})
    (change,) = compare_places(old, new)
    assert (change.item, change.remark) == ("hs_m.3.1", "+50%; the largest of 20 changes in hs_m")
    assert [change.remark for change in compare_places(old, new, tolerance=0.01)] == ["+50%"]


def test_reports_of_the_first_release_are_compared_although_they_hold_no_verdicts(tmp_path):
    release.unpack(tmp_path / "old", reports=True)
    assert compare_places(tmp_path / "old", tmp_path / "old/reports") == []
    old = tmp_path / "old/reports/slipway_launch/gbf"
    document = json.loads((old / "results.json").read_bytes())
    new = store(tmp_path / "new", **{key: document[key] for key in document})
    (change,) = compare_places(old, new)
    assert (change.section, change.old, change.new) == ("Verdicts", "(not recorded)", "1 met")
    failed = store(tmp_path / "failed", pull=6e5, **document)
    assert [change.item for change in compare_places(old, failed)] == ["All limits", "Pull"]


def test_results_of_one_side_share_a_line_and_long_texts_are_shown_where_they_part(tmp_path):
    words = "The same words. " * 20
    old = store(tmp_path / "old", inputs={"about": f"{words}Light."}, results={"sea": {"hs_m": 1}, "gone": 2})
    results = {"sea": {"hs_m": 2, "tp_s": 6}, "lines": [{"pull_n": 1}] * 30, "unknown": None}
    new = store(tmp_path / "new", inputs={"about": f"{words}Heavy."}, results=results)
    assert [(change.item, change.old, change.new) for change in compare_places(old, new)] == [
        ("about", "… words. The same words. Light.", "… words. The same words. Heavy."),
        ("sea.hs_m", "1", "2"),
        ("Added", "(absent)", "lines and sea.tp_s"),
        ("Removed", "gone", "(absent)"),
    ]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "there is no results.json in or under"),
        ('{"format": 1, "stu', "is not valid JSON"),
        ("[1]", "`study` is missing or damaged"),
        ('{"format": 2}', "a newer Seabook"),
        ({"limits": [3]}, "is damaged"),
    ],
)
def test_a_folder_that_holds_no_sound_report_is_refused_by_its_name(tmp_path, content, words):
    (tmp_path / "bad").mkdir()
    if isinstance(content, dict):
        store(tmp_path / "bad", **content)
    elif content:
        (tmp_path / "bad/results.json").write_text(content)
    with pytest.raises(InputError, match=words) as error:
        compare_places(store(tmp_path / "good"), tmp_path / "bad")
    assert "bad" in str(error.value)


def test_a_rerun_lists_its_outermost_results_first(tmp_path):
    previous = store(tmp_path, results={"sea": {"hs_m": 1}, "pull_n": 4, "same": 0.3}) / "results.json"
    results = {"sea": {"hs_m": 2}, "pull_n": 5, "same": 0.1 + 0.2, "winner": "A"}
    assert moved(previous, results) == ["pull_n: 4 → 5 (+25%)", "sea.hs_m: 1 → 2 (+100%)", "Added: (absent) → winner"]


def test_the_page_of_changes_names_quantities_and_units_as_the_design_basis_does(desk):
    def side(name, x, **more):
        inputs = {"hull": {"draft_m": 3 * x}, "kg_m": 4 * x, "load_t": 5 * x, "by_heading": {"90": x}}
        inputs |= {"lines": [{"name": "Bow", "ea_n": 3e8 * x}], "at_m": [1, 2 * x]}
        results = {"pretension_n": {"Bow 1.5": 2e5 * x}, "unity_checks": {"tension_n": 0.4 * x}}
        results |= {"changes_percent": {"pull_n": 7 * x}, "best": {"by_month.Jun.wait_h": x}} | more
        return store(desk / name, inputs=inputs, results=results)

    old, new = side("old", 1), side("new", 2, max_roll_deg=3, life_years=9)
    helps = 'kg_m,8,m,given,Height of the centre of gravity.\nload_t,10,,given,"Hook load, in tonnes"'
    desk.write("new/tables/input_keys.csv", f"key,value,unit,origin,meaning\nhull.draft_m,6,m,given,Draft.\n{helps}")
    stored, changes = [Stored.read(folder / "results.json") for folder in (old, new)], compare_places(old, new)
    worded = map(Quantities(*stored, Inputs).in_words, changes)
    assert [(change.item, change.old, change.new) for change in worded] == [
        ("Draft of the hull (m)", "3", "6"),
        ("Height of the centre of gravity (m)", "4", "8"),
        ("Hook load, in tonnes (load_t)", "5", "10"),
        ("By heading, 90", "1", "2"),
        ("Lines, Bow, EA (MN)", "300", "600"),
        ("At, item 2 (m)", "2", "4"),
        ("Pretension, Bow 1.5 (kN)", "200", "400"),
        ("Unity checks, tension", "0.4", "0.8"),
        ("changes_percent.pull_n", "7", "14"),  # the key names two units
        ("Best, by month, Jun, wait (h)", "1", "2"),
        ("Added", "(absent)", "Largest roll; Life"),
    ]


def test_a_book_carries_the_changes_since_an_earlier_revision(desk):
    code = "from seabook import report\nfrom seabook.models import Limits\nreport.result(pull_n=10 * load_kg)\n"
    code += "report.limits(Limits(pull_n={'at_most': 5e4}).judge({'pull_n': 10 * load_kg}))"
    desk.notebook("10_crane", "load_kg = 1000\nhook = 'A'", "# Crane", code)
    desk.write("params/crane/a.yaml", {"load_kg": 4000})
    desk.write("params/book.yaml", {"changes_since": "issued/A"})
    assert "`changes_since`: there is no folder" in desk.seabook("build", status=2)
    assert not (desk / "reports/crane").exists()
    desk.seabook("run", "crane", "a", "--out", "issued/A/crane/a", "--format", "html")
    desk.write("params/crane/a.yaml", {"load_kg": 6000, "hook": "<i>B</i> | *C*"})
    desk.seabook("build")
    page = desk.pdf("book.pdf").partition("Changes since the earlier revision")[2].partition("Contents")[0]
    assert "Changed: 1 verdict, 2 inputs and 1 result." in page and "Hook A <i>B</i> | *C*" in page
    assert page.index("not met (60 kN") < page.index("Load (t) 4 6 +50%") < page.index("Pull (kN) 40 60")
    shutil.copytree(desk / "reports/crane", desk / "issued/A/crane", dirs_exist_ok=True)
    assert "running" not in desk.seabook("build") and "No verdict, input or result differs" in desk.pdf("book.pdf")
