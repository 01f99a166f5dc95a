"""The shipped workbook, built once from a wheel outside the checkout, against the theses' numbers."""

import json
import os
import re
import subprocess
import sys
import zipfile

import pytest
from desk import Desk
from support import ROOT

pytestmark = pytest.mark.xdist_group("shipped book")


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    from hatchling.builders.wheel import WheelBuilder

    folder = tmp_path_factory.mktemp("wheel")
    with zipfile.ZipFile(next(WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"]))) as wheel:
        wheel.extractall(folder / "site-packages")
    env = os.environ | {"PYTHONPATH": str(folder / "site-packages")}
    where = subprocess.check_output(
        [sys.executable, "-c", "import seabook; print(seabook.__file__)"], env=env, text=True
    )
    assert where.startswith(str(folder))
    Desk(folder).seabook("new", "mon étude", env=env)
    desk = Desk(folder / "mon étude")
    desk.seabook("build", env=env)
    return desk


def test_every_case_is_a_chapter_with_its_files(book):
    cases = [f"{path.parent.name}/{path.stem}" for path in ROOT.glob("params/*/*.yaml")]
    text = book.pdf("book.pdf")
    for case in cases:
        document = book.document(case)
        assert list(document) == [
            "format",
            "study",
            "case",
            "inputs",
            "results",
            "warnings",
            "verification",
            "provenance",
        ]
        assert document["warnings"] == [] and f"case {case}" in text
        assert all(check["agrees"] or check["note"] for check in document["verification"])
        assert str(book.root.parent) not in json.dumps(document, ensure_ascii=False)
        for pattern in ("report.html", "report.pdf", "notebook.ipynb", "tables/*.csv", "figures/*.svg"):
            assert list((book / "reports" / case).glob(pattern))
    for part in ("Summary of findings", "Contents", "Figure 1.1", "Table 2.1", "(1.1)", "Bibliography", "Provenance"):
        assert part in text
    assert "report.text" not in text and "not current" not in text


def test_the_html_is_one_offline_file_whose_links_all_land(book):
    html = (book / "reports/book.html").read_text("utf-8")
    ids = re.findall(r' id="([^"]+)"', html)
    assert len(ids) == len(set(ids))
    assert all(
        target.startswith("data:") or target[1:] in ids for target in re.findall(r'(?:src|href)="([^"]+)"', html)
    )
    assert "<script" not in html and "<math" in html and "<nav" in html


def test_overkamp_decay_tables(book):
    published = {
        "gbf_pitch": [1.88e8, 1.10e8, 8.12e7, 5.97e7, 6.53e7, 4.89e7, 6.60e7, 3.33e7],
        "gbf_heave": [4.29e6, 2.53e6, 1.98e6, 4.24e6],
    }
    for (case, damping), period in zip(published.items(), (18.6, 9.6), strict=True):
        results = book.results(f"free_decay/{case}")
        assert results["cycle_damping_full_scale_si"] == pytest.approx(damping, rel=0.015)
        assert results["full_scale"]["natural_period_s"] == pytest.approx(period, rel=0.015)
        assert "rebuilt" in book.pdf(f"free_decay/{case}/report.pdf")


def test_the_two_screenings(book):
    assert book.results("concept_screening/gbf_transport")["scores"] == {"Skid beams": 13, "Airbags": -5}
    munitions = book.results("concept_screening/munitions_removal")
    assert munitions["concepts"] == len(munitions["ranking"]) == 16
    assert sum(munitions["first_place_share"].values()) == pytest.approx(1)
    assert "labelled" in book.pdf("concept_screening/munitions_removal/report.pdf")


def test_van_bergen_sweeps(book):
    results = book.results("hose_sweep/published")
    assert (results["combinations"], results["designs"], results["feasible_designs"]) == (26_928, 3366, 559)
    assert list(results["combinations_left"].values())[1::2] == [12_322, 10_066]
    assert results["winner_score"] == pytest.approx(537.58, abs=0.005)
    assert results["winner"] == {
        "length_m": 300,
        "height_m": 100,
        "modules": 25,
        "modules_per_section": 3,
        "start_section": 1,
    }
    assert results["variants"]["True 45° limit"]["feasible_designs"] == 481
    heavier = book.results("hose_sweep/with_couplings")
    assert (heavier["winner"]["modules"], heavier["winner"]["modules_per_section"]) == (32, 4)
    assert heavier["variants"]["154.27 kg/m"]["winner"]["modules"] == 39


def test_only_the_known_misprints_and_the_fitted_exponent_differ(book):
    documents = [json.loads(path.read_bytes()) for path in sorted(book.root.glob("reports/*/*/results.json"))]
    differ = [check["published"] for d in documents for check in d["verification"] if not check["agrees"]]
    assert differ == [0.06, 0.6, 547.04, 350]
