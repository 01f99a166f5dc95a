"""Capytaine's Green function, with the seabed's part fitted anew and, under a shallow hull, taken from a table."""

import logging
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander
from scipy.interpolate import BSpline, make_interp_spline
from scipy.sparse import eye, kron

from seabook.physics import Array, ComplexArray

from .panels import area_vectors, areas

_LEVELS = 4  # of the table, over the draft
_DEEPEST = 0.3  # draft over depth, up to which so few levels do
_POINT_FROM = 7  # radii; from that far Capytaine takes a panel as a point
_FEW, _ANGLES = 3, 1001  # numbers of angles in the table's integrals; the second is Capytaine's own
_DEGREE = 5  # of the splines


class Sources:
    """Panels, with what Capytaine's Green function asks of a mesh. Its own meshes work that out panel by panel."""

    def __init__(self, corners: Array) -> None:
        halves = corners[:, [[0, 1, 2], [0, 2, 3]]]
        half_areas = np.linalg.norm(np.cross(*np.moveaxis(halves[:, :, 1:] - halves[:, :, :1], 2, 0)), axis=-1) / 2
        self.nb_faces = len(corners)
        self.vertices = corners.reshape(-1, 3)
        self.faces = np.arange(len(self.vertices)).reshape(-1, 4)
        self.faces_areas = half_areas.sum(axis=1)
        self.faces_centers = (halves.mean(axis=2) * half_areas[..., None]).sum(axis=1) / self.faces_areas[:, None]
        self.faces_normals = area_vectors(corners) / areas(corners)[:, None]
        self.faces_radiuses = np.linalg.norm(corners[:, 0] - self.faces_centers, axis=1)
        self.quadrature_points = self.faces_centers[:, None], self.faces_areas[:, None]


def green_function(keep: Callable[..., dict[str, Array]]) -> Any:
    """``keep`` is given the function that makes its table, and returns what that does, from a cache if it can."""
    logging.getLogger("capytaine").addHandler(logging.NullHandler())
    import capytaine

    logging.getLogger("capytaine").setLevel(logging.ERROR)
    green = capytaine.Delhommeau(tabulation_cache_dir=None, tabulation_nb_integration_points=_FEW)
    green.tabulated_integrals = keep(lambda: {"table": _table(green)})["table"]
    green.tabulation_nb_integration_points = _ANGLES
    # Each of Capytaine's own two fits puts a barge's heave damping in shallow water 40% out of balance with its wave
    # loads at some frequency. The default one is also random, and stops at kh = 0.1.
    green.find_best_exponential_decomposition = seabed_images
    return green


def _table(green: Any) -> Array:
    """Capytaine's integrals by distance r and height, to its own single precision. It would take 20 s over them.

    At one height the integrands depend only on r cos θ. So splines are fitted to what Capytaine sums over a few angles
    θ, and then summed over them all.
    """
    near, fortran = np.geomspace(1e-14, 1, 240, endpoint=False), green.fortran_core
    # Its π has seven digits, so its last cosine is just under zero. That counts at the heights of a lid.
    fitted = np.concatenate([-near[near < 1e-5][::-1], near, np.arange(1, 101, 0.125)])
    knots = make_interp_spline(fitted, fitted, _DEGREE).t

    def summed(distances: Array, angles: int) -> Array:
        """Each spline by Simpson's rule, at each distance: as it is, and times cos θ."""
        cos = np.cos(np.linspace(-0.5, 0.5, angles) * fortran.constants.pi)[: angles // 2 + 1]
        weights = np.r_[1, np.resize([4, 2], angles - 2)][: len(cos)] * np.where(cos < 1, 2, 1) / (3 * angles - 3)
        splines = BSpline.design_matrix(np.outer(distances, cos).ravel(), knots, _DEGREE)
        rules = (kron(eye(len(distances)), [own], "csr") for own in (weights, weights * cos))
        return np.array([(rule @ splines).toarray() for rule in rules])

    of_values, of_slopes = np.linalg.solve(summed(fitted, _FEW).mT, summed(green.tabulated_r_range, _ANGLES).mT).mT
    sums = fortran.delhommeau_integrals.construct_tabulation(fitted, green.tabulated_z_range, _FEW).T
    table = np.concatenate([sums[:3] @ of_values.T, sums[3:] @ of_slopes.T])
    table[1] = np.nan  # only another form of the Green function reads this one, and it is too steep for the splines
    return table.T


def _residue(kh: float) -> float:
    """Of John's integrand, at its pole. In deep water it is 4 kh."""
    tanh = np.tanh(kh)
    return float((1 + tanh) ** 2 / (1 - tanh**2 + tanh / kh))


def seabed_images(kh: float) -> Array:
    """Exponents and amplitudes of the sum of exponentials that stands for the seabed in the Green function.

    It is a least-squares fit, on fixed exponents, to John's integrand less its pole and its limit.
    """
    tanh = np.tanh(kh)
    x = np.concatenate([[0], np.geomspace(min(kh, 1) / 50, 200, 400)])
    x = x[np.abs(x / kh - 1) > 1e-3]
    integrand = 2 * (x + kh * tanh) / (x - kh * tanh - (x + kh * tanh) * np.exp(-2 * x))
    steepest = max(12, 5 / kh)
    exponents = -np.geomspace(0.02, steepest, int(np.log(steepest / 0.02) / np.log(1.9)) + 1)
    fit = np.linalg.lstsq(np.exp(np.outer(x, exponents)), integrand - _residue(kh) / (x - kh) - 2, rcond=1e-10)
    return np.stack([exponents, fit[0]])


def influence(green: Any, points: Array, mesh: Sources, depth: float, k: float) -> list[ComplexArray]:
    """The single and the double layer of each of the mesh's panels at each point.

    A finite depth costs four times as much as deep water. What it adds is smooth if the seabed is far
    from the hull, and then comes from a table over the distance and the two heights.
    """
    draft = -mesh.faces_centers[:, 2].min()
    is_clear = draft <= _DEEPEST * depth and 2 * (depth - draft) > _POINT_FROM * mesh.faces_radiuses.max()
    if np.isinf(depth) or not is_clear:
        return _layers(green, points, mesh, depth, k)
    step = min(depth, max(1 / k, depth / 6)) / 30
    distances = np.arange(0, np.hypot(*np.ptp(points[:, :2], axis=0)) + 2 * step, step, dtype=np.float64)
    if 8 * _LEVELS**2 * len(distances) > len(points) * mesh.nb_faces:  # the table would cost more than it saves
        return _layers(green, points, mesh, depth, k)
    layers = _near_field(green, points, mesh, depth, k)
    _add_seabed(layers, _seabed_table(green, distances, draft, depth, k), points, mesh, step, draft)
    return layers


def _layers(green: Any, points: Array, mesh: Sources, depth: float, k: float, share: float = 1.0) -> list[ComplexArray]:
    """What Capytaine gives, with a ``share`` of its waves. It is several times as fast wherever its table reaches."""
    from .layers import STRENGTH, Panels, fill  # slow to import

    images, waves = _images_and_waves(depth, k)
    waves[STRENGTH] *= share
    table, distances, depths = _arranged(green)
    everywhere = np.concatenate([points, mesh.faces_centers])
    deepest = 4 * depth if np.isfinite(depth) else -2 * everywhere[:, 2].min()
    if k * deepest >= depths[0][-1] or k * np.hypot(*np.ptp(everywhere[:, :2], axis=0)) >= distances[0][-1]:
        whole = green.evaluate(points, mesh, water_depth=depth, wavenumber=k, adjoint_double_layer=False)
        if abs(share - 1) <= 1e-6:
            return list(whole)
        waveless = _layers(green, points, mesh, depth, 0.0)
        return [share * a + (1 - share) * b for a, b in zip(whole, waveless, strict=True)]
    corners = mesh.vertices.reshape(-1, 4, 3)
    sides = np.roll(corners, -1, axis=1) - corners
    lengths = np.linalg.norm(sides, axis=-1)
    inward = np.cross(mesh.faces_normals[:, None], sides / np.where(lengths, lengths, 1)[..., None])
    shape = corners, lengths, inward, mesh.faces_centers, mesh.faces_normals, mesh.faces_areas, mesh.faces_radiuses
    panels = Panels(*map(np.ascontiguousarray, shape))  # each other layout would be compiled anew
    single, double = (np.empty((mesh.nb_faces, len(points)), dtype=complex) for _ in range(2))
    order = np.argsort(points[:, 2], kind="stable")
    fill(single, double, np.ascontiguousarray(points), order, panels, images, waves, k, table, distances, depths)
    diagonal = np.arange(min(double.shape))
    double[diagonal, diagonal] += np.where(np.abs(mesh.faces_centers[diagonal, 2]) < 1e-8, 1, 0.5)
    return [single.T, double.T]


def _images_and_waves(depth: float, k: float) -> tuple[Array, Array]:
    """The parts of a source whose potential is −1/(4πr), in the rows that `layers` names."""
    images, waves = [(1, 0.0, 1.0, _POINT_FROM), (-1, 0.0, 1.0, _POINT_FROM)], [(1, 0.0, 1.0, 1)]
    if np.isfinite(depth):
        images += [
            (-1, -2 * depth, 1, _POINT_FROM),
            (1, -2 * depth, 1, 0),
            (1, 2 * depth, 1, 0),
            (-1, -4 * depth, 1, 0),
        ]
        for exponent, amplitude in seabed_images(k * depth).T:
            places = (1, exponent - 2), (-1, -exponent), (-1, exponent - 4), (1, 2 - exponent)
            images += [(sign, shift * depth, amplitude / 2, _POINT_FROM) for sign, shift in places]
        strength = _residue(k * depth) / (4 * k * depth)
        waves = [(sign, (sign + other - 2) * depth, strength, other) for sign in (1, -1) for other in (1, -1)]
    scale = np.array([1, 1, -1 / (4 * np.pi), 1])
    return (scale * images).T.copy(), (scale * waves)[: len(waves) if k else 0].T.copy()


@lru_cache(maxsize=1)
def _arranged(green: Any) -> tuple[ComplexArray, tuple[Array, Array], tuple[Array, Array]]:
    """Capytaine's table and its two axes. Which node is nearest is judged by ratios where their steps grow."""
    values, distances, depths = green.tabulated_integrals, green.tabulated_r_range, -green.tabulated_z_range
    real, _, imaginary, real_slope, imaginary_slope = values.T
    table = np.ascontiguousarray(np.stack([real + 1j * imaginary, real_slope + 1j * imaginary_slope], axis=-1))
    nearer, farther = distances[:-1], distances[1:]
    bounds = np.where(nearer < 0.99, np.sqrt(nearer * farther), (nearer + farther) / 2)
    return table, (distances, bounds), (depths, np.sqrt(depths[:-1] * depths[1:]))


def _near_field(green: Any, points: Array, mesh: Sources, depth: float, k: float) -> list[ComplexArray]:
    """All that is singular: a source, its image in the surface, and the deep-water waves at this depth's strength."""
    return _layers(green, points, mesh, np.inf, k, _residue(k * depth) / (4 * k * depth))


def _seabed_table(green: Any, distances: Array, draft: float, depth: float, k: float) -> ComplexArray:
    """By distance, level of the point, level of the source, and the value, its slope toward the point and upward."""
    levels, side = draft * (chebpts1(_LEVELS) - 1) / 2, 1e-3 * draft
    square = side / 2 * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    corners = np.array([np.insert(square, axis, 0, axis=1) + z * np.eye(3)[2] for z in levels for axis in (0, 2)])
    sources = Sources(corners)
    points = np.array([[max(r, 10 * side), 0, z] for r in distances for z in levels])
    whole, near = (own(green, points, sources, depth, k) for own in (_layers, _near_field))
    single, double = ((a - b).reshape(-1, _LEVELS, _LEVELS, 2) / side**2 for a, b in zip(whole, near, strict=True))
    return np.concatenate([single[..., :1], double], axis=-1)


def _add_seabed(
    layers: list[ComplexArray], table: ComplexArray, points: Array, mesh: Sources, step: float, draft: float
) -> None:
    from .layers import add_tabled  # slow to import

    to_levels = np.linalg.inv(chebvander(chebpts1(_LEVELS), _LEVELS - 1))
    of_points, of_panels = (
        chebvander(1 + 2 * own[:, 2] / draft, _LEVELS - 1) @ to_levels for own in (points, mesh.faces_centers)
    )
    by_source = np.ascontiguousarray(table.transpose(2, 0, 1, 3)).view(float)  # real products are quicker
    for j, (centre, normal) in enumerate(zip(mesh.faces_centers, mesh.faces_normals, strict=True)):
        of_panel = np.tensordot(mesh.faces_areas[j] * of_panels[j], by_source, 1).view(complex)
        add_tabled(layers[0][:, j], layers[1][:, j], of_panel, (points - centre) / step, of_points, normal)
