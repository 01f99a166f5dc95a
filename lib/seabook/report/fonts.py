"""Finds fonts on this machine for characters that the bundled ones lack, such as Chinese or Japanese."""

from functools import cache

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font


@cache
def _characters(path: str) -> frozenset[int]:
    try:
        return frozenset(FT2Font(path).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


def fallback(text: str) -> tuple[list[str], str]:
    """The further font families that ``text`` needs, and its characters that no font here has."""
    missing = {ord(c) for c in text if c.isprintable()} - _characters(font_manager.findfont("DejaVu Sans"))
    families = []
    for font in sorted(font_manager.fontManager.ttflist, key=lambda f: (f.weight != 400, f.name, f.fname)):
        if missing and "last resort" not in font.name.casefold() and missing & _characters(font.fname):
            families.append(font.name)
            missing -= _characters(font.fname)
    return families, "".join(map(chr, sorted(missing)))


def missing_warning(characters: str, where: str) -> str:
    return (
        f"No font on this machine has {characters[:20]}, so {where} cannot show them. Install one, such as Noto "
        "Sans CJK."
    )
