"""What the keys of a segment and those of a hose have in common."""

from collections.abc import Iterator
from math import pi, sqrt
from typing import Annotated

from seabook.markup import number

from .block import Block
from .fields import NonNegative, Positive, Range
from .scale import Usual, unit_hint

Several = Annotated[int, Range(at_least=1, at_most=10_000)]
Contents = Annotated[NonNegative, Usual(10, 5000)]
Diameter = Annotated[Positive, Usual(most=5)]
Coefficient = Annotated[NonNegative, Usual(most=10)]
Doubts = Iterator[tuple[str, str]]

# As in seabook.physics, which would load NumPy for every check of a case.
SEA_WATER = 1025.0
_STEEL = 7850.0


def doubts_on_make(mass: float, ea: float, diameter: float | None, bore: float = 0.0, ei: float = 0.0) -> Doubts:
    """Ratios that hold for chain, wire, fibre, pipe and hose of any size, and so reveal a wrong unit."""
    if ea < 3e4 * mass:
        yield "ea_n", f"is {number(ea)}, which is very soft for a line of this weight. {unit_hint('ea_n', False)}"
    if not diameter or diameter > 5:
        return
    density = mass / (pi / 4 * (diameter**2 - bore**2))
    if mass and not 40 <= density <= 40_000:  # chain, on the diameter of its bar, reaches 28,000
        hint = unit_hint("mass_kg_per_m", density > 40)
        yield "mass_kg_per_m", f"and the diameter give the line a density of {number(density, 3)} kg/m³. {hint}"
    elif density > 20_000:
        heavy = f"gives the line a density of {number(density, 3)} kg/m³, so it lacks most of its buoyancy."
        rod = number(sqrt(mass / (pi / 4 * _STEEL)), 3)
        yield "diameter_m", f"{heavy} For a chain, give that of a steel rod of its mass, {rod} m, and not of its bar."
    if ei and not 1e-4 <= (ratio := ei / (ea * diameter**2)) <= 1:
        hint = unit_hint("ei_n_m2", ratio > 1)
        yield "ei_n_m2", f"is {number(ratio, 2)} times EA·D², and is seldom outside 0.0001 to 1 times that. {hint}"


class Properties(Block):
    """How a line stretches and bends, and how the water acts on it. Statics uses only the stiffnesses."""

    ea_n: Positive
    """Axial stiffness."""
    ei_n_m2: NonNegative = 0.0
    """Bending stiffness; in statics it needs `bending` or a clamp. A line without any takes no compression."""
    damping_s: Annotated[float, Range(at_least=0, at_most=1)] = 0.01
    """Internal damping over stiffness."""
    drag_coefficient: Coefficient = 1.2
    """Drag coefficient across the line, on its diameter."""
    axial_drag_coefficient: Coefficient = 0.008
    """Drag coefficient along the line, on its surface."""
    added_mass_coefficient: Coefficient = 1.0
    """Added-mass coefficient across the line, on the water that it displaces."""
