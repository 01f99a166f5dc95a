"""The tutorial, block by block, as its reader would type it."""

import re

import pytest
from support import ROOT


@pytest.mark.book
def test_the_tutorial_ends_in_a_chapter_whose_limits_are_met(desk):
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.M | re.S)
    heading, parameters, *cells = [text for kind, text in blocks if kind in ("markdown", "python")]
    desk.notebook("20_cable", parameters, heading, *cells)
    desk.write("params/cable/summer.yaml", next(text for kind, text in blocks if kind == "yaml"))
    desk.seabook(*blocks[-1][1].split()[1:], timeout=900, cold=True)
    document = desk.document("cable/summer")
    assert [limit["verdict"] for limit in document["limits"]] == ["met"] * 3 and not document["warnings"]
    # At rest the top bears at least the weight of the cable straight below it, and a storm adds to that.
    hanging = 9.80665 * (30 * 33 - 1025 * 0.0113 * 30)
    assert hanging < document["results"]["max_tension_n"] < 3 * hanging
    assert document["verification"][0]["computed"] == pytest.approx(document["verification"][0]["published"], rel=0.02)
    assert "Every limit is met" in desk.pdf("book.pdf").partition("Contents")[0]
