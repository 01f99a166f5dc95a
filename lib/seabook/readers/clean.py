"""Lines of bare numbers, read by compiled code. It gives what a `Table` would give, or else gives up."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from seabook.compiled import helper, njit

Bytes = NDArray[np.uint8]

_PRINT, _BLANK, _DELIMITER, _NEWLINE, _DOUBT = range(5)  # the kinds of byte
_ZERO, _NINE, _PLUS, _MINUS, _SMALL_E, _CAPITAL_E, _LINE_FEED = b"09+-eE\n"
_COMMENT_MARKS = tuple(b"#%/!")
_LONGEST_CELL = 1000
_EXACT_POWERS = np.array([float(10**power) for power in range(23)])
_EXACT_WHOLE = 2**53


class CleanLines:
    """Reads the cells at the places ``wanted`` from lines of ``width`` cells, with ``mark`` before their decimals."""

    def __init__(self, delimiter: str, mark: str, width: int, wanted: Sequence[int]) -> None:
        self._mark, self._is_spaced = mark, delimiter == " "
        self._is_wanted = np.isin(np.arange(width), wanted)
        self._order = np.unique(wanted, return_inverse=True)[1]
        self._kinds = np.full(256, _DOUBT, dtype=np.uint8)
        self._kinds[ord("!") : ord("~") + 1] = _PRINT
        self._kinds[[ord('"'), ord(delimiter), ord(" "), _LINE_FEED]] = _DOUBT, _DELIMITER, _BLANK, _NEWLINE
        if self._is_spaced:
            self._kinds[ord("\t")] = _BLANK

    def values(self, lines: str) -> NDArray[np.float64] | None:
        """A row for each of the lines, with NaN for an empty cell; None at any doubt."""
        if not lines.isascii() or not lines.endswith("\n"):
            return None
        text = np.frombuffer(lines.encode(), np.uint8)
        values = np.empty((np.count_nonzero(text == _LINE_FEED), np.count_nonzero(self._is_wanted)))
        left = np.empty_like(text)
        size = _scan(text, self._kinds, self._is_spaced, ord(self._mark), self._is_wanted, values, left)
        if size < 0:
            return None
        if size:
            cells = left[: size - 1].tobytes().decode()
            if "_" in cells or "+n" in cells.lower() or (self._mark == "," and "." in cells):
                return None  # Python would take these for numbers
            try:
                values[np.isinf(values)] = np.array(cells.replace(self._mark, ".").split("\n"), dtype=float)
            except ValueError:
                return None
        return None if np.isinf(values).any() else values[:, self._order]


@njit(cache=True)
def _scan(
    text: Bytes,
    kinds: Bytes,
    is_spaced: bool,
    mark: int,
    is_wanted: NDArray[np.bool_],
    values: NDArray[np.float64],
    left: Bytes,
) -> int:
    """Fill ``values``, and return the number of bytes put in ``left``, or −1 at a line that is not clean.

    A cell that is left to Python gets a line in ``left``, and infinity for its value.
    """
    at = size = 0
    for row in range(len(values)):
        place = column = filled = 0
        while True:
            opening = at
            while kinds[text[at]] == _BLANK:
                at += 1
            start = at
            while kinds[text[at]] == _PRINT or (kinds[text[at]] == _BLANK and not is_spaced):
                at += 1
            end = at
            while end > start and kinds[text[end - 1]] == _BLANK:
                end -= 1
            if kinds[text[at]] == _DOUBT or at - opening > _LONGEST_CELL:
                return -1
            if (place == 0 and text[start] in _COMMENT_MARKS) or (place >= len(is_wanted) and end > start):
                return -1
            if place < len(is_wanted) and is_wanted[place]:
                values[row, column] = _number(text, start, end, mark) if end > start else np.nan
                if values[row, column] == np.inf:
                    for i in range(start, end + 1):
                        left[size] = text[i] if i < end else _LINE_FEED
                        size += 1
                column += 1
            place += 1
            filled += end > start
            at += 1
            if kinds[text[at - 1]] == _NEWLINE:
                break
        if filled == 0 or (filled if is_spaced else place) < len(is_wanted):
            return -1
    return size


@helper(forceinline=True)
def _number(text: Bytes, at: int, end: int, mark: int) -> float:
    """The number in a cell, or infinity unless its digits and its power of ten are both exact as floats.

    One product or quotient of exact floats is rounded correctly, so it equals Python's ``float`` to the last bit.
    """
    sign = -1.0 if text[at] == _MINUS else 1.0
    at += text[at] == _MINUS or text[at] == _PLUS
    whole = digits = power = 0
    is_fraction = False
    while at < end and whole < _EXACT_WHOLE:
        if _ZERO <= text[at] <= _NINE:
            whole = 10 * whole + (text[at] - _ZERO)
            digits += 1
            power -= is_fraction
        elif text[at] == mark and not is_fraction:
            is_fraction = True
        else:
            break
        at += 1
    if 3 <= end - at <= 5 and text[at] in (_SMALL_E, _CAPITAL_E) and text[at + 1] in (_PLUS, _MINUS):
        direction, exponent = -1 if text[at + 1] == _MINUS else 1, 0
        at += 2
        while at < end and _ZERO <= text[at] <= _NINE:
            exponent = 10 * exponent + (text[at] - _ZERO)
            at += 1
        power += direction * exponent
    if at < end or digits == 0 or whole > _EXACT_WHOLE or abs(power) >= len(_EXACT_POWERS):
        return np.inf
    return float(sign * (whole * _EXACT_POWERS[power] if power > 0 else whole / _EXACT_POWERS[-power]))
