"""Reads case files and book.yaml as YAML 1.2, in which ``1e6`` is a number and ``no`` is a word."""

import re
from functools import lru_cache
from pathlib import Path
from typing import Any

import ruamel.yaml
from ruamel.yaml import YAML, YAMLError
from ruamel.yaml.constructor import SafeConstructor
from ruamel.yaml.nodes import ScalarNode

from seabook.cache import remember_small
from seabook.errors import InputError
from seabook.tracking import file_digest

from .text import detect_encoding, read_lines

MAX_CHARACTERS = 2_000_000
MAX_DEPTH = 32
MAX_VALUES = 500_000
"""In one file, counting each use of an anchor anew."""
_WORTH_KEEPING = 100  # characters
_OWN_DIGEST = file_digest(Path(__file__))
_TOO_LARGE = f"is nested more than {MAX_DEPTH} levels deep, or its anchors expand past {MAX_VALUES:,} values."


class _Constructor(SafeConstructor):
    """Leaves dates, and the ``=`` and ``<<`` that YAML reserves, as the text that the user typed."""


for _tag in ("timestamp", "value", "merge"):
    _Constructor.add_constructor(f"tag:yaml.org,2002:{_tag}", SafeConstructor.construct_yaml_str)


class _TypedInt(int):
    typed: str


class _TypedFloat(float):
    typed: str


def _number(constructor: SafeConstructor, node: ScalarNode) -> float:
    """A number that, where it matters, remembers how it was ``typed``: as a name, 1.10 is not 1.1."""
    whole = str(node.tag).endswith("int")
    value = constructor.construct_yaml_int(node) if whole else constructor.construct_yaml_float(node)
    if str(value) != node.value:
        value = _TypedInt(value) if whole else _TypedFloat(value)
        value.typed = node.value
    return value


for _tag in ("int", "float"):
    _Constructor.add_constructor(f"tag:yaml.org,2002:{_tag}", _number)


def as_typed(value: object) -> str:
    """A value as the text that the file has for it."""
    return getattr(value, "typed", str(value))


def read_mapping(path: Path) -> dict[str, Any]:
    """The keys and values of a YAML file. An empty file has none."""
    text = []
    size = 0
    encoding, guessed = detect_encoding(path)
    if guessed and not encoding.startswith("cp125"):  # East Asian code pages are too easily mistaken for each other
        raise InputError(f"{path}: its encoding is not certain. Save it as UTF-8.")
    for line in read_lines(path, encoding):
        if (size := size + len(line)) > MAX_CHARACTERS:
            raise InputError(f"{path}: has more than {MAX_CHARACTERS:,} characters. Move long lists to a table.")
        text.append(line)
    return parse_mapping("".join(text), str(path))


def with_plain_spaces(text: str) -> str:
    """Text pasted from a word processor brings no-break spaces where YAML needs plain ones. Its length is kept."""
    return re.sub(r"(?m)^[ \xa0-]+|:\xa0|[ \t\xa0\x1a]+$", lambda m: re.sub("[\t\xa0\x1a]", " ", m[0]), text)


def parse_mapping(text: str, origin: str) -> dict[str, Any]:
    """The keys and values in the text of a YAML file."""
    value = parse_value(with_plain_spaces(text), origin)
    if value is not None and not isinstance(value, dict):
        raise InputError(f"{origin}: must hold lines of the form `key: value`, with a space after the colon.")
    return value or {}


@lru_cache(maxsize=256)
def _load(text: str) -> Any:
    """Kept, since a build reads a case again for each case that extends it. Callers get a copy.

    A long text is kept on disk too, or parsing would be most of a build that has nothing to do.
    """
    if len(text) < _WORTH_KEEPING:
        return _parse(text)
    return remember_small("yaml", f"{ruamel.yaml.__version__} {_OWN_DIGEST} {text}", lambda: _parse(text))


def _parse(text: str) -> Any:
    yaml = YAML(typ="safe", pure=True)
    yaml.Constructor = _Constructor
    return yaml.load(text)


def parse_value(text: str, origin: str) -> Any:
    """One YAML value as plain dicts, lists, text and numbers. ``origin`` names its source in errors."""
    try:
        return _plain(_load(text), origin, 0, [MAX_VALUES])
    except RecursionError:
        raise InputError(f"{origin}: {_TOO_LARGE}") from None
    except InputError:
        raise
    except (YAMLError, ValueError, TypeError) as error:
        mark = getattr(error, "problem_mark", None)
        problem = str(getattr(error, "problem", None) or error).splitlines()[0]
        mend = "Check the indentation, and put text that holds : # [ ] { } or \\ in single quotes."
        if "duplicate key" in problem:
            problem, mend = problem.split(" with value")[0], "Keep one of the two."
        elif "'\\t'" in problem:
            problem, mend = "found a tab", "Use spaces."
        raise InputError(f"{origin}{f', line {mark.line + 1}' if mark else ''}: {problem}. {mend}") from error


def _plain(value: Any, origin: str, depth: int, budget: list[int]) -> Any:
    budget[0] -= 1
    if depth > MAX_DEPTH or budget[0] < 0:
        raise InputError(f"{origin}: {_TOO_LARGE}")
    if isinstance(value, dict):
        return {as_typed(k).strip(): _plain(v, origin, depth + 1, budget) for k, v in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item, origin, depth + 1, budget) for item in value]
    if isinstance(value, set | bytes):
        raise InputError(f"{origin}: holds a set or binary data. Use lists, text and numbers.")
    return value
