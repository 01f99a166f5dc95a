"""The formulas of one chapter, with the macros, numbers and labels that they share."""

import hashlib
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from seabook.markup import escape

from .commands import COMMANDS
from .environments import shown_tag
from .finding import Found, split
from .nodes import Row
from .parser import Marks, Parser
from .scanner import Macro, Scanner, TexError, UnknownName
from .to_mathml import mathml
from .to_omml import omml
from .to_typst import typst

_REFERENCE = re.compile(r"\s*\\(eq)?ref\{([^{}]*)\}\s*")


@dataclass
class _Formula:
    found: Found
    place: str
    tree: Row = field(default_factory=Row)
    is_display: bool = False
    marks: list[Marks] = field(default_factory=list)
    error: TexError | None = None

    @property
    def tagged(self) -> list[Marks]:
        return [line for line in self.marks if line.tag is not None]

    @property
    def labels(self) -> dict[str, str]:
        """The number that each label stands for. A tag gives the label eq-TAG."""
        numbers = {f"eq-{line.tag}": shown_tag(line) for line in self.tagged}
        return numbers | {label: shown_tag(line) for line in self.tagged for label in line.labels}


class Formulas:
    """Takes the math out of each piece of Markdown. The Lua filter puts it back, from `records`."""

    def __init__(self) -> None:
        self._found: dict[str, tuple[Found, str]] = {}
        self._repeats = Counter[str]()

    def from_markdown(self, source: str, place: str) -> str:
        return "".join(piece if isinstance(piece, str) else self._held(piece, place) for piece in split(source))

    def take_macros(self, source: str) -> None:
        """Of a cell that the report leaves out, whose definitions hold all the same."""
        for piece in split(source):
            if isinstance(piece, Found):
                self._held(piece, place="")

    def from_latex(self, source: str, place: str) -> str:
        """What stands outside the delimiters of a LaTeX output is plain text."""
        pieces = split(source, is_markdown=False)
        return "".join(_as_text(piece) if isinstance(piece, str) else self._held(piece, place) for piece in pieces)

    def _held(self, found: Found, place: str) -> str:
        """A word that stands for the formula, and is the same in each chapter that has the same prose."""
        self._repeats[found.written] += 1
        identity = f"{self._repeats[found.written]} {found.written}".encode(errors="replace")
        key = hashlib.sha256(identity).hexdigest()[:12]
        self._found[key] = (found, place)
        return f"\ue000{key}\ue001"

    def records(self) -> dict[str, dict[str, Any]]:
        """Each formula by its key, typeset or with the reason why it is not."""
        formulas = self._parsed(lambda label: "")
        numbers = _numbered(list(formulas.values()))

        def refer(label: str) -> str:
            if label not in numbers:
                raise TexError(f"no equation has the label '{label}'")
            return numbers[label]

        if any(re.search("ref|label", found.tex) for found, _ in self._found.values()):  # now the numbers are known
            formulas = self._parsed(refer)
            _numbered(list(formulas.values()))
        return {key: _record(formula) for key, formula in formulas.items()}

    def _parsed(self, refer: Callable[[str], str]) -> dict[str, _Formula]:
        macros: dict[str, Macro] = {}
        formulas = {key: _Formula(found, place) for key, (found, place) in self._found.items()}
        for formula in formulas.values():
            try:
                parser = Parser(Scanner(formula.found.tex, macros), COMMANDS, refer)
                formula.tree = parser.formula()
            except TexError as error:
                formula.error = error
                formula.is_display = formula.found.is_display
                formula.marks = [_marks_by_search(formula.found.tex)]
            except RecursionError:
                formula.error = TexError("it is nested too deeply, or a macro in it calls itself")
            else:
                formula.marks = parser.marks
                formula.is_display = formula.found.is_display or parser.is_display or bool(formula.tagged)
        return {key: formula for key, formula in formulas.items() if formula.place}


def _as_text(text: str) -> str:
    return "".join(" " if word.isspace() else escape(word) for word in re.split(r"(\s+)", text.replace(r"\$", "$")))


def _marks_by_search(tex: str) -> Marks:
    tag = re.search(r"\\tag\{(.*?)\}", tex)
    return Marks(tag[1] if tag else None, labels=re.findall(r"\\label\{(.*?)\}", tex))


def _numbered(formulas: list[_Formula]) -> dict[str, str]:
    """Give an equation without a tag the next number, unless a tag has it. Returns the number of each label."""
    taken = {line.tag for formula in formulas for line in formula.marks}
    numbers: dict[str, str] = {}
    last = 0
    for formula in formulas:
        if not formula.is_display or not (formula.tree.items or formula.error):
            continue
        lines = [line for line in formula.marks if line.needs_number]
        if not lines and str(last + 1) not in taken:
            lines = [line for line in formula.marks if not line.is_unnumbered][:1]
        for line in lines:
            if line.tag is None:
                line.tag = next(str(number) for number in count(last + 1) if str(number) not in taken)
                taken.add(line.tag)
            last = int(line.tag) if line.tag.isdecimal() else last
        numbers |= formula.labels
    return numbers


def _record(formula: _Formula) -> dict[str, Any]:
    tex = re.sub(r"\\(tag|label)\{.*?\}", "", formula.found.tex).strip()
    record: dict[str, Any] = {"tex": tex, "written": formula.found.written, "is_display": formula.is_display}
    if len(tagged := formula.tagged) == 1:
        record["number"] = shown_tag(tagged[0]) if tagged[0].is_bare else f"({shown_tag(tagged[0])})"
    record["labels"] = formula.labels
    if formula.error:
        excerpt = " ".join(formula.found.written.split())
        record["problem"] = (
            f"{formula.place}: {formula.error}. The formula is {excerpt[:200]}{'…' * (len(excerpt) > 200)}"
        )
        record["is_for_pandoc"] = isinstance(formula.error, UnknownName)
    elif reference := _REFERENCE.fullmatch(formula.found.tex):
        record |= {"refers_to": reference[2].strip(), "in_parentheses": bool(reference[1])}
    elif formula.tree.items:
        record |= {"html": mathml(formula.tree, formula.is_display), "typst": typst(formula.tree, formula.is_display)}
        record["openxml"] = omml(formula.tree, formula.is_display)
    return record
