"""One value of a YAML file changes, and no other character."""

import random

import pytest
from seabook.lab.yaml_text import ABSENT, edited, members, value_at, with_value
from seabook.readers.yaml_file import parse_mapping

AWKWARD = """\
# A head
---
"title":   'Ships: 2'   # spaced
empty:
text: >-
  Folded
  words.

# About the lines
lines:
- name: Bow   # first
  at: [1.50, 2,
       3e3]
-   {name: Stern, at: []}
- - 1
  - 2
limits:
    90: 1.0
    a.b: {c: ~, d: {e: 1}}
last: 5"""


@pytest.mark.parametrize(
    ("keys", "value", "old", "new"),
    [
        (("title",), "no: 3", "'Ships: 2'", "'no: 3'"),
        (("empty",), 4, "empty:", "empty: 4"),
        (("text",), "Short, now.", ">-\n  Folded\n  words.", "Short, now."),
        (("lines", 0, "at"), parse_mapping("a: [1.50, 2, 4.0e+3]", "")["a"], "3e3", "4.0e+3"),
        (("lines", 0, "name"), ABSENT, "name: Bow   # first\n  ", ""),
        (("lines", 1), ABSENT, "-   {name: Stern, at: []}\n", ""),
        (("lines", 1, "mass"), 2, "at: []}", "at: [], mass: 2}"),
        (("lines", 3), {}, "  - 2\n", "  - 2\n- {}\n"),
        (("limits", "a.b", "d", "e"), ABSENT, "{e: 1}", "{}"),
        (("limits", "90"), True, "90: 1.0", "90: true"),
        (("hull", "beam_m"), 3, "last: 5", "last: 5\nhull:\n  beam_m: 3"),
    ],
)
def test_an_edit_touches_only_its_own_characters(keys, value, old, new):
    assert edited(AWKWARD, keys, value) == AWKWARD.replace(old, new)


def test_an_anchor_carries_its_aliases_and_an_alias_changes_alone():
    text = "a: &chain {ea: 1, m: 2}\nb: *chain\nc: &depth 30\nd: *depth\n"
    assert edited(text, ("a", "ea"), 5) == text.replace("ea: 1", "ea: 5")
    assert edited(text, ("c",), 40) == text.replace("30", "40")
    assert edited(text, ("b", "ea"), 5) == text.replace(" *chain", "\n  ea: 5\n  m: 2")
    with pytest.raises(ValueError, match="`a` cannot be changed here"):
        edited(text, ("a",), ABSENT)


def test_a_file_of_comments_takes_its_first_key():
    assert edited("# Mine\n", ("hull", "beam_m"), 3) == "# Mine\nhull:\n  beam_m: 3\n"


def places(data, keys=()):
    for key, item in members(data).items():
        yield (*keys, key)
        yield from places(item, (*keys, key))
    if isinstance(data, dict | list):
        yield (*keys, len(data) if isinstance(data, list) else f"new {len(data)}")


def test_any_series_of_edits_reads_back_as_it_was_meant():
    texts = [
        "",
        "null",
        "1.10",
        "a, b",
        "it's #1: {x}",
        "two\nlines",
        " é\xa0😀\u2028",
        "*a",
        "- b",
        "word " * 40 + "end",
    ]
    values = [*texts, 1e-7, -3, None, False, [], {}, [1, [2]], {"a": {"b": [{"c": 1}]}}, *[ABSENT] * 6]
    rng = random.Random(0)
    for _ in range(25):
        text, data = AWKWARD, parse_mapping(AWKWARD, "")
        for _ in range(5):
            keys, value = rng.choice(list(places(data))), rng.choice(values)
            if value is not ABSENT or value_at(data, keys) is not ABSENT:
                text, data = edited(text, keys, value), with_value(data, keys, value)
            assert parse_mapping(text, "") == data
            assert text.startswith("# A head\n")
