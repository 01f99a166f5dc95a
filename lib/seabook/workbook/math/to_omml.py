"""Writes a formula in Office Math, which Word sets and edits as an equation of its own."""

from collections.abc import Sequence
from html import escape
from typing import TypeGuard

from .nodes import (
    Accent,
    Atom,
    Dressed,
    Fenced,
    Fraction,
    Node,
    Root,
    Row,
    Scripts,
    Space,
    Style,
    Table,
    Text,
    has_limits,
    in_font,
    role_of,
)

_NOTHING = "\u200b"
_END_OF_RUN = "</m:t></m:r>"
_ALIGNMENTS = {"l": "left", "c": "center", "r": "right"}
_BETWEEN_OPERANDS = "=<>≤≥≈≠+−±×·⋅"
_NO_BORDER = {"hideTop": "1", "hideBot": "1", "hideLeft": "1", "hideRight": "1"}
_DRESSES: dict[str, tuple[str, dict[str, str]]] = {
    "overline": ("bar", {"pos": "top"}),
    "underline": ("bar", {"pos": "bot"}),
    "overbrace": ("groupChr", {"chr": "⏞", "pos": "top", "vertJc": "bot"}),
    "underbrace": ("groupChr", {"chr": "⏟", "pos": "bot", "vertJc": "top"}),
    "boxed": ("borderBox", {}),
    "cancel": ("borderBox", _NO_BORDER | {"strikeBLTR": "1"}),
    "bcancel": ("borderBox", _NO_BORDER | {"strikeTLBR": "1"}),
    "xcancel": ("borderBox", _NO_BORDER | {"strikeBLTR": "1", "strikeTLBR": "1"}),
    "phantom": ("phant", {"show": "0"}),
    "vphantom": ("phant", {"show": "0", "zeroWid": "1"}),
}


def omml(formula: Row, is_display: bool) -> str:
    math = f"<m:oMath>{_write(formula, Style.DISPLAY if is_display else Style.TEXT)}</m:oMath>"
    return f"<m:oMathPara>{math}</m:oMathPara>" if is_display else math


def _write(node: Node | None, style: Style) -> str:
    match node:
        case Atom(text, _, "italic"):
            return _run(text, sty="i")
        case Atom(text, _, "normal") if text.replace(".", "").isdecimal():
            return _run(text, sty="p")
        case Atom(text, _, font):  # LibreOffice would read a sign or a name that is not literal as its own command
            return _run(in_font(text, font), lit="1", sty="p")
        case Text(text, font):
            return _run(in_font(text, font), nor="1")
        case Space(width) if width > 0:
            return _run("\u2003" * int(width) + "\u2009" * round(width % 1 * 5), nor="1")
        case Row(items):
            return _row(items, style) or _run(_NOTHING, nor="1")
        case Scripts(base, below, above) if has_limits(base, style):
            body = _write(base, style)
            for tag, script in (("limLow", below), ("limUpp", above)):
                body = _object(tag, {}, e=body, lim=_write(script, Style.SCRIPT)) if script else body
            return body
        case Scripts(base, below, above):
            scripts = {tag: _write(script, Style.SCRIPT) for tag, script in (("sub", below), ("sup", above)) if script}
            return _object("s" + "".join(map(str.title, scripts)), {}, e=_write(base, style), **scripts)
        case Fraction(above, below):
            return _object("f", {}, num=_write(above, style.of_fraction), den=_write(below, style.of_fraction))
        case Root(body, degree):
            hidden = {} if degree else {"degHide": "1"}
            return _object("rad", hidden, deg=_write(degree, Style.SCRIPT) if degree else None, e=_write(body, style))
        case Fenced(left, body, right):
            return _object("d", {"begChr": left, "endChr": right}, e=_write(body, style))
        case Accent(body, mark):
            return _object("acc", {"chr": mark.replace("\u0304", "\u0305")}, e=_write(body, style))
        case Dressed(kind, body) if kind in _DRESSES:
            return _object(*_DRESSES[kind], e=_write(body, style))
        case Dressed("colour", body, colour):
            coloured = f'</m:rPr><w:rPr><w:color w:val="{colour.lstrip("#")}"/></w:rPr><m:t'
            return _write(body, style).replace("</m:rPr><m:t", coloured)
        case Dressed(kind, body, value):
            return _write(body, Style[value] if kind == "style" else style)
        case Table():
            return _table(node)
    return ""


def _row(items: Sequence[Node], style: Style) -> str:
    pieces, place = [], 0
    while place < len(items):
        item, place = items[place], place + 1
        before = role_of(items[place - 2], -1) if place > 1 else None
        after = role_of(items[place]) if place < len(items) else None
        scripts = item if isinstance(item, Scripts) else Scripts(item)
        if isinstance(sign := scripts.base, Atom) and sign.role == "large" and not sign.text[0].isalpha():
            operand = _operand(items[place:])
            pieces.append(_large_operator(sign, scripts, _row(operand, style), style))
            place += len(operand)
        elif role_of(item) == "large":  # Word leaves no room around the name of a function
            room = [_write(Space(0.2), style) if beside else "" for beside in (before == "normal", after == "normal")]
            pieces.append(_write(item, style).join(room))
        elif _is_upright_letter(item) and place > 1 and _is_upright_letter(items[place - 2]):
            pieces[-1] = pieces[-1].removesuffix(_END_OF_RUN) + item.text + _END_OF_RUN  # one word, without gaps
        elif isinstance(item, Atom) and item.text in _BETWEEN_OPERANDS and before in ("normal", "closing") and after:
            pieces.append(_run(item.text, sty="p"))
        else:
            pieces.append(_write(item, style))
    return "".join(pieces)


def _is_upright_letter(node: Node) -> TypeGuard[Atom]:
    return isinstance(node, Atom) and node == Atom(node.text) and node.text.isalpha()


def _operand(items: Sequence[Node]) -> Sequence[Node]:
    """What a sum or an integral acts on: in Word it holds that, up to the next sign outside brackets."""
    depth = 0
    for place, item in enumerate(items):
        depth += {"opening": 1, "closing": -1}.get(role_of(item), 0)
        if depth < 0 or (place and not depth and role_of(item) in ("binary", "relation", "punctuation")):
            return items[:place]
    return items


def _large_operator(sign: Atom, scripts: Scripts, operand: str, style: Style) -> str:
    limits = {"sub": scripts.below, "sup": scripts.above}
    options = {"chr": sign.text, "limLoc": "undOvr" if has_limits(sign, style) else "subSup"}
    options |= {f"{tag}Hide": "1" for tag, limit in limits.items() if not limit}
    written = {tag: _write(limit, Style.SCRIPT) if limit else None for tag, limit in limits.items()}
    return _object("nary", options, **written, e=operand)


def _table(table: Table) -> str:
    gap = "" if table.gap else _options({"cGpRule": "3", "cGp": "0"})
    columns = "".join(
        f"<m:mc><m:mcPr>{_options({'count': '1', 'mcJc': _ALIGNMENTS[side]})}</m:mcPr></m:mc>"
        for side in table.alignment
    )
    rows = ("".join(_argument("e", _write(cell, table.style)) for cell in row) for row in table.rows)
    return f"<m:m><m:mPr>{gap}<m:mcs>{columns}</m:mcs></m:mPr>{''.join(f'<m:mr>{row}</m:mr>' for row in rows)}</m:m>"


def _object(tag: str, options: dict[str, str], **arguments: str | None) -> str:
    """Options and arguments have to be in the order of the schema."""
    written = "".join(_argument(name, body) for name, body in arguments.items())
    return f"<m:{tag}><m:{tag}Pr>{_options(options)}</m:{tag}Pr>{written}</m:{tag}>"


def _argument(tag: str, body: str | None) -> str:
    """None is an argument that the options hide. For any other that is empty, Word would draw a dotted box."""
    filled = _run(_NOTHING, nor="1") if body == "" else body or ""
    return f"<m:{tag}>{filled}</m:{tag}>"


def _options(options: dict[str, str]) -> str:
    return "".join(f'<m:{name} m:val="{escape(value)}"/>' for name, value in options.items())


def _run(text: str, **options: str) -> str:
    legal = "".join(letter if letter >= " " else " " for letter in text)
    return f'<m:r><m:rPr>{_options(options)}</m:rPr><m:t xml:space="preserve">{escape(legal)}{_END_OF_RUN}'
