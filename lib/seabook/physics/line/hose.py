"""A lazy-wave hose made of equal sections, with buoyancy modules clamped on (van Bergen 2022, chapter 6)."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seabook.compiled import njit
from seabook.physics import GRAVITY, SEAWATER_DENSITY, Array

from .catenary import ARC, VERTICAL, Z, along, solve_catenary, trace_catenary
from .mesh import Line, Mesh, PointLoad, Segment, SpreadLoad
from .solver import HOSE_QUANTITIES, heights, hose_mesh, solve_hoses


@dataclass(frozen=True)
class Hose:
    """One hose, or with arrays for any of its fields many hoses."""

    length: float | Array  #: nominal, m; rounded up to whole sections
    section_length: float | Array  #: m
    inner_diameter: float | Array  #: m
    outer_diameter: float | Array  #: m
    mass: float | Array  #: empty, in air, kg/m
    ea: float | Array  #: axial stiffness, N
    contents_density: float | Array  #: kg/m³
    modules: int | Array
    modules_per_section: int | Array
    start_section: int | Array  #: bare sections between end A and the first module
    module_lift: float | Array  #: net lift of one module, kg
    water_density: float | Array = SEAWATER_DENSITY  #: kg/m³

    @property
    def sections(self) -> Array:
        return np.ceil(np.divide(self.length, self.section_length) - 1e-9)

    @property
    def weight(self) -> Array:
        """Weight in water with its contents and without modules, N/m."""
        bore = self.contents_density * np.square(self.inner_diameter)
        displaced = self.water_density * np.square(self.outer_diameter)
        return GRAVITY * (self.mass + np.pi / 4 * (bore - displaced))

    @property
    def fits(self) -> np.ndarray:
        """Whether the modules end before the hose does."""
        return self.start_section + np.divide(self.modules, self.modules_per_section) <= self.sections + 1e-9

    def mesh(self, elements_per_section: int) -> Mesh:
        """The thesis's mesh of one hose: the nodes of the buoyant stretch share its lift equally."""
        length, ea, weight = hose_mesh(_rows(self, elements_per_section, (0.0, 0.0, 0.0))[0])
        return Mesh(length, ea, weight, np.zeros(len(weight), dtype=bool))


def hose_line(hose: Hose, discrete: bool = False) -> Line:
    """One hose as a general line, its lift smeared over the buoyant stretch or at each module's centre."""
    start = float(hose.start_section * hose.section_length)
    pitch = float(hose.section_length / hose.modules_per_section)
    lift, count = float(hose.module_lift * GRAVITY), int(hose.modules)
    body = (Segment(float(hose.sections * hose.section_length), float(hose.weight), float(hose.ea)),)
    if discrete or count == 0:
        return Line(body, tuple(PointLoad(start + (i + 0.5) * pitch, -lift) for i in range(count)))
    return Line(body, spread_loads=(SpreadLoad(start, start + count * pitch, -count * lift),))


def survey(
    hose: Hose,
    span: float | Array,
    rise: float | Array,
    elements_per_section: int | Array,
    seabed_depth: float | Array = np.inf,
    exact: bool = False,
) -> dict[str, Array]:
    """`HOSE_QUANTITIES` for many hoses at once, on the mesh of `Hose.mesh`. The arguments are as in `solve_shape`.

    The hog is the highest node of the first half of the hose, and the sag the lowest node after it. The dip is the
    sag, or if lower, the bottom of a stretch that leaves end A downward. A hose
    whose modules do not fit, or that finds no equilibrium, gets NaN.

    With ``exact`` each hose is three elastic catenaries, and each quantity is what finer meshes tend to. The height
    of the first node is then that of one element at the slope and the strain of end A.
    """
    ends = span, rise, -seabed_depth
    if exact:
        values = _solve_exactly(_exact_rows(hose, elements_per_section, ends))
    else:
        values = solve_hoses(_rows(hose, elements_per_section, ends))
    values[~np.broadcast_to(hose.fits, len(values))] = np.nan
    return dict(zip(HOSE_QUANTITIES, values.T, strict=True))


def _rows(hose: Hose, per_section: int | Array, ends: tuple[float | Array, ...]) -> Array:
    element = np.divide(hose.section_length, per_section)
    # Half an element is rounded down (van Bergen 2022, eqs. 6.9 to 6.13).
    buoyant = np.ceil(np.divide(per_section * hose.modules, hose.modules_per_section) - 0.5 - 1e-9) + 1
    lift = hose.modules * hose.module_lift * GRAVITY / buoyant
    count, first = hose.sections * per_section, per_section * hose.start_section
    return _stacked(count, element, hose.ea, hose.weight * element, first, buoyant, lift, *ends)


def _exact_rows(hose: Hose, per_section: int | Array, ends: tuple[float | Array, ...]) -> Array:
    pitch = np.divide(hose.section_length, hose.modules_per_section)
    bare, buoyant = hose.start_section * hose.section_length, hose.modules * pitch
    tail = np.maximum(hose.sections * hose.section_length - bare - buoyant, 0)
    lifted, element = hose.weight - hose.module_lift * GRAVITY / pitch, np.divide(hose.section_length, per_section)
    return _stacked(bare, buoyant, tail, hose.weight, lifted, hose.ea, element, *ends)


def _stacked(*columns: Any) -> Array:
    return np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, columns))).astype(float, order="C")


@njit(cache=True, error_model="numpy", nogil=True)
def _solve_exactly(rows: Array) -> Array:
    values = np.full((len(rows), len(HOSE_QUANTITIES)), np.nan)
    for i in range(len(rows)):
        bare, buoyant, tail, weight, lifted, ea, element, span, rise, seabed = rows[i]
        pieces = np.array(((bare, weight, ea, 0.0), (buoyant, lifted, ea, 0.0), (tail, weight, ea, 0.0)))
        forces = solve_catenary(pieces, span, max(rise, seabed), seabed, 0.0, 0.0, 0.0)
        if rise < seabed or not forces.converged:
            continue
        trace, half = trace_catenary(pieces, span, rise, seabed, 0.0, forces), (bare + buoyant + tail) / 2
        at_buoyancy, at_half = along(trace, np.array((bare, half)))
        z, first_half = np.empty(len(trace) + 1), 0  # the heights of the trace, with that of the middle among them
        for j in range(len(trace)):
            first_half += trace[j, ARC] < half
            z[j + (j >= first_half)] = trace[j, Z]
        z[first_half], h, at_a = at_half[Z], forces.horizontal, trace[0, VERTICAL]
        angle, tension_a = np.arctan2(at_a, h), np.hypot(h, at_a)
        found = (
            angle,
            element * np.sin(angle) * (1 + tension_a / ea),
            tension_a,
            np.hypot(h, at_buoyancy[VERTICAL]),
            np.hypot(h, max(max(trace[:, VERTICAL]), -min(trace[:, VERTICAL]))),
            *heights(z, first_half + 1, at_a <= 0),
            h,
            np.hypot(h, forces.vertical_a),
            np.hypot(h, forces.vertical_b),
        )
        for j, value in enumerate(found):
            values[i, j] = value
    return values
