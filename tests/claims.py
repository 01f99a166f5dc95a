"""The rows of the accuracy table in docs/evidence.md, each on the test that holds it.

``python -m scripts.evidence`` writes that table, so a bound stands in one place.
"""

import inspect

import pytest

KINDS = ("independent", "consistency", "calibration")
NEEDS = {None: "", "data": " †", "openfoam": " ‡"}


def claim(what, against, result, kind="independent", needs=None, **bounds):
    """Mark a test as the one that holds a row, and hand it each bound as the argument of that name.

    ``result`` is a template of the bounds: ``{rel:%}`` writes 0.005 as 0.5%, and ``{gap_m}`` a plain number.
    ``needs`` is ``data`` or ``openfoam`` for a test that is skipped without the public data or that program::

        @claim("Reactions of a chain", "MoorPy", "Within {within:%}", within=1e-4)
        def test_reactions(within): ...
    """
    assert kind in KINDS
    text = result.format(**{name: _Bound(bound) for name, bound in bounds.items()})

    def mark(test):
        for name, bound in bounds.items():
            assert "{" + name in result and name in inspect.signature(test).parameters, name
            test = pytest.mark.parametrize(name, [bound], ids=[pytest.HIDDEN_PARAM])(test)
        return pytest.mark.claim(kind=kind, row=(what + NEEDS[needs], against, text))(test)

    return mark


class _Bound(float):
    def __format__(self, spec):
        number = 100 * self if spec == "%" else float(self)
        digits, _, exponent = f"{number:.6g}".partition("e")
        if exponent:
            power = "10" + str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
            digits = power if digits == "1" else f"{digits}×{power}"
        return digits + spec
