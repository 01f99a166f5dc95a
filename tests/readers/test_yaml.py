import pytest
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.readers.yaml_file import read_mapping
from seabook.workbook.settings import Settings

CASE = "title: Bouée no 3\nea_n: 1e6\nrevision: no\nwhen: 2024-01-02\nlist:\n  - 1\n"
BOMB = "a: &a [1,1,1,1,1,1,1,1,1,1]\n" + "".join(
    f"{b}: &{b} [{','.join([f'*{a}'] * 10)}]\n" for a, b in zip("abcdefgh", "bcdefghi", strict=True)
)


@pytest.mark.parametrize(
    "content",
    [
        *(CASE.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252")),
        CASE.replace("\n", "\r\n").encode(),
        CASE.replace("\n", "\t\r").encode(),
        CASE.replace(": ", ":\xa0").replace("  - ", "\xa0\xa0-\xa0").encode(),
    ],
)
def test_a_case_reads_the_same_however_it_is_saved(tmp_path, content):
    (tmp_path / "case.yaml").write_bytes(content)
    expected = {"title": "Bouée no 3", "ea_n": 1e6, "revision": "no", "when": "2024-01-02", "list": [1]}
    assert read_mapping(tmp_path / "case.yaml") == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a: 1\na: 2\n", 'line 2: found duplicate key "a"'),
        ("a:\n\tb: 1\n", "line 2: found a tab"),
        ("title: a: b\n", "line 1: .* single quotes"),
        ("span_m:100\n", "space after the colon"),
        ("a: !!python/name:os.system\n", "line 1"),
        ("a: " + "[\n " * 5000 + "]" * 5000, "nested more than 32"),
        ("a: &a [*a]\n", "anchors expand"),
        (BOMB, "anchors expand"),
        ("# padding\n" * 300_000, "more than 2,000,000 characters"),
    ],
    ids=range(9),
)
def test_bad_yaml_names_the_file_and_the_mend(tmp_path, content, message):
    (tmp_path / "case.yaml").write_text(content)
    with pytest.raises(InputError, match=rf"case\.yaml.*{message}"):
        read_mapping(tmp_path / "case.yaml")


def test_a_number_that_is_meant_as_text_stays_as_typed(tmp_path):
    (tmp_path / "book.yaml").write_text("revision: 1.10\ndocument_number: 007\ncell_time_limit_s: 1e2")
    settings = validate(Settings, read_mapping(tmp_path / "book.yaml"), "book")
    assert (settings.revision, settings.document_number, settings.cell_time_limit_s) == ("1.10", "007", 100)


def test_each_reading_is_the_callers_own(tmp_path):
    (tmp_path / "case.yaml").write_text("a: {b: [1, 2]}\n")
    read_mapping(tmp_path / "case.yaml")["a"]["b"].append(3)
    assert read_mapping(tmp_path / "case.yaml") == {"a": {"b": [1, 2]}}
