"""Parts, symbols, the appendix, and studies that run only when named."""

import json


def test_a_book_in_parts_with_a_study_that_runs_only_when_named(desk):
    cells = (
        "from seabook import report",
        "report.verify('Mass', 'Smith (1990), Table 1', 5, size, 0.1, 'A misprint.', 'independent')\n"
        "report.verify('Sum', 'Balance', 1, 1, 0)",
        "report.findings('An opening remark. It weighs **{size} kg**. A closing remark.', size=size)",
    )
    for name in ("quick", "slow"):
        desk.notebook(name, "size = 5", *cells)
    notebook = json.loads((desk / "notebooks/slow.ipynb").read_text())
    notebook["metadata"]["seabook"] = {"only_when_named": True}
    desk.write("notebooks/slow.ipynb", json.dumps(notebook))
    desk.write("params/quick/one.yaml", {"size": 7})
    desk.write("params/slow/two.yaml", {"size": 5})
    book = {"parts": [{"title": "#Heavy *things*", "chapters": ["slow", "quik"]}], "symbols": {"|x|": "A <size>"}}
    desk.write("params/book.yaml", book | {"misprints": {"Smith (1990)": {"Table 1": "$5 | 7$"}}})
    desk.seabook("build")
    text = " ".join(desk.pdf("book.pdf").split())
    assert not (desk / "reports/slow/two/results.json").exists() and "not current" not in text
    for part in ("only when named: slow/two", "A <size>", "$5 | 7$", "independent of the model, and 0 of those agree"):
        assert part in text
    desk.seabook("build", "slow")
    desk.seabook("build")
    text = " ".join(desk.pdf("book.pdf").split())
    summary = text.partition("Contents")[0]
    assert summary.index("#Heavy *things*") < summary.index("It weighs 5 kg.") < summary.index("Further cases")
    assert "remark" not in summary and "Left out" not in text and "and 1 of those agree" in text
