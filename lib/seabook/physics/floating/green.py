"""Capytaine's Green function, with the seabed's part fitted anew and, under a shallow hull, taken from a table."""

import logging
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from seabook.physics import Array, ComplexArray

_LEVELS = 4  # of the table, over the draft
_DEEPEST = 0.3  # draft over depth, up to which so few levels do
_POINT_FROM = 7  # radii; from that far Capytaine takes a panel as a point


def green_function(table_folder: str | None) -> Any:
    """Its own table takes some 20 s to make, and is kept in ``table_folder``."""
    logging.getLogger("capytaine").addHandler(logging.NullHandler())
    import capytaine

    logging.getLogger("capytaine").setLevel(logging.ERROR)
    green = capytaine.Delhommeau(tabulation_cache_dir=table_folder)
    # Each of Capytaine's own two fits puts a barge's heave damping in shallow water 40% out of balance with its wave
    # loads at some frequency. The default one is also random, and stops at kh = 0.1.
    green.find_best_exponential_decomposition = seabed_images
    return green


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


def influence(green: Any, points: Array, mesh: Any, depth: float, k: float) -> list[ComplexArray]:
    """The single and the double layer of each of the mesh's panels at each point.

    A finite depth costs Capytaine seven times as much as deep water. What it adds is smooth if the seabed is far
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


def _layers(green: Any, points: Array, mesh: Any, depth: float, k: float) -> list[ComplexArray]:
    return list(green.evaluate(points, mesh, water_depth=depth, wavenumber=k, adjoint_double_layer=False))


def _near_field(green: Any, points: Array, mesh: Any, depth: float, k: float) -> list[ComplexArray]:
    """All that is singular: a source, its image in the surface, and the deep-water waves at this depth's strength."""
    layers, strength = _layers(green, points, mesh, np.inf, k), _residue(k * depth) / (4 * k * depth)
    if abs(strength - 1) > 1e-6:
        for layer, waveless in zip(layers, _layers(green, points, mesh, np.inf, 0.0), strict=True):
            layer *= strength
            waveless *= 1 - strength
            layer += waveless
    return layers


def _seabed_table(green: Any, distances: Array, draft: float, depth: float, k: float) -> ComplexArray:
    """By distance, level of the point, level of the source, and the value, its slope toward the point and upward."""
    import capytaine

    levels, side = draft * (chebpts1(_LEVELS) - 1) / 2, 1e-3 * draft
    square = side / 2 * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    corners = np.array([np.insert(square, axis, 0, axis=1) + z * np.eye(3)[2] for z in levels for axis in (0, 2)])
    faces = np.arange(8 * _LEVELS).reshape(-1, 4).tolist()
    sources = capytaine.Mesh(corners.reshape(-1, 3), faces, auto_clean=False, auto_check=False)
    points = np.array([[max(r, 10 * side), 0, z] for r in distances for z in levels])
    whole, near = (own(green, points, sources, depth, k) for own in (_layers, _near_field))
    single, double = ((a - b).reshape(-1, _LEVELS, _LEVELS, 2) / side**2 for a, b in zip(whole, near, strict=True))
    return np.concatenate([single[..., :1], double], axis=-1)


def _add_seabed(
    layers: list[ComplexArray], table: ComplexArray, points: Array, mesh: Any, step: float, draft: float
) -> None:
    to_levels = np.linalg.inv(chebvander(chebpts1(_LEVELS), _LEVELS - 1))
    of_points, of_panels = (
        chebvander(1 + 2 * own[:, 2] / draft, _LEVELS - 1) @ to_levels for own in (points, mesh.faces_centers)
    )
    panels = zip(mesh.faces_centers, mesh.faces_normals, mesh.faces_areas, strict=True)
    by_source = np.ascontiguousarray(table.transpose(0, 3, 1, 2))
    for j, (centre, normal, area) in enumerate(panels):
        own, apart = by_source @ (area * of_panels[j]), points[:, :2] - centre[:2]
        distance = np.hypot(*apart.T)
        row = (distance / step).astype(int)
        below, above = (np.einsum("pql,pl->qp", own[at], of_points) for at in (row, row + 1))
        value, outward, upward = below + (distance / step - row) * (above - below)
        layers[0][:, j] += value
        layers[1][:, j] += outward * (apart @ normal[:2]) / np.maximum(distance, 1e-9 * step) + upward * normal[2]
