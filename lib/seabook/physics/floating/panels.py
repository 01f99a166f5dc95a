"""Flat panels: arrays of four corners, m, anticlockwise seen from the water. A triangle repeats its last."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from seabook.physics import Array


def area_vectors(panels: Array) -> Array:
    """Area times outward normal, m²."""
    return np.cross(panels[:, 2] - panels[:, 0], panels[:, 3] - panels[:, 1]) / 2


def areas(panels: Array) -> Array:
    return np.asarray(np.linalg.norm(area_vectors(panels), axis=1))


def spread(panels: Array) -> tuple[Array, Array]:
    """Each panel's centroid, m, and the 3×3 covariance of its points about that, m²."""
    triangles = np.stack([panels[:, :3], panels[:, [0, 2, 3]]], axis=1)
    sides = triangles[:, :, 1:] - triangles[:, :, :1]
    size = np.linalg.norm(np.cross(sides[:, :, 0], sides[:, :, 1]), axis=-1)
    weights = np.repeat(size / size.sum(axis=1, keepdims=True) / 3, 3, axis=1)
    points = ((triangles + np.roll(triangles, 1, axis=2)) / 2).reshape(-1, 6, 3)
    centres = np.einsum("pq,pqi->pi", weights, points)
    return centres, np.einsum("pq,pqi,pqj->pij", weights, points - centres[:, None], points - centres[:, None])


def radii(panels: Array) -> Array:
    """Half the greatest distance between two corners of each panel, m."""
    return np.asarray(np.linalg.norm(panels[:, :, None] - panels[:, None], axis=-1).max(axis=(1, 2)) / 2)


def patch(corners: Array, along: Array, across: Array) -> Array:
    """One panel cut at these fractions of its first side and of its last."""
    u, v = along[:, None, None], across[None, :, None]
    a, b, c, d = np.asarray(corners, dtype=float)
    return _cells((1 - v) * ((1 - u) * a + u * b) + v * ((1 - u) * d + u * c))


def revolved(outline: Array, sides: int, made: int) -> Array:
    """The first ``made`` of the ``sides`` of a body of revolution, from its rows of radius and height."""
    step = 2 * np.pi / sides
    angle = step * np.arange(made + 1)[:, None]
    radius = outline[:, 0] * np.sqrt(step / np.sin(step))  # the polygon has the circle's area
    return tidied(
        _cells(np.stack([radius * np.cos(angle), radius * np.sin(angle), outline[:, 1] + 0 * angle], axis=-1))
    )


def _cells(grid: Array) -> Array:
    return np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2).reshape(-1, 4, 3)


def tidied(panels: Array) -> Array:
    """Without panels of no area, and with a triangle's repeated corner last."""
    if not len(panels):
        return panels
    size = areas(panels)
    panels = panels[size > 1e-9 * size.max()]
    sides = np.linalg.norm(np.roll(panels, -1, axis=1) - panels, axis=2)
    turn = np.where(sides.min(axis=1) < 1e-9 * sides.max(axis=1), sides.argmin(axis=1) + 2, 0)
    return np.take_along_axis(panels, (np.arange(4) + turn[:, None])[:, :, None] % 4, axis=1)


def subdivided(panels: Array, size: float, cuts: Callable[[int], Array] = lambda n: np.linspace(0, 1, n + 1)) -> Array:
    """With every side that is longer than ``size``, m, cut up at the fractions that ``cuts`` gives for a count."""
    parts = []
    for panel in panels:
        if np.array_equal(panel[2], panel[3]):  # cut a triangle across its long sides
            shortest = np.linalg.norm(panel[[1, 2, 0]] - panel[:3], axis=1).argmin()
            panel = panel[(np.array([0, 1, 2, 2]) + shortest) % 3]
        sides = np.linalg.norm(np.roll(panel, -1, axis=0) - panel, axis=1)
        counts = np.ceil(np.maximum(sides[:2], sides[2:]) / size - 1e-9).astype(int)
        parts.append(patch(panel, *map(cuts, counts)) if counts.max() > 1 else panel[None])
    return tidied(np.concatenate(parts))


def below(panels: Array, level: float) -> Array:
    """The part under the height ``level``, m, with z now counted from there. A deck at that height is left out."""
    return tidied(clipped(panels, level)[0])


def clipped(panels: Array, level: float) -> tuple[Array, NDArray[np.intp]]:
    """The parts that `below` keeps, those of no area too, and the index of the panel that each comes from."""
    panels = panels - [0, 0, level]
    if len(panels):
        panels[..., 2] *= np.abs(panels[..., 2]) > 1e-7 * max(np.ptp(panels[..., axis]) for axis in range(3))
    low, high = panels[..., 2].min(axis=1), panels[..., 2].max(axis=1)
    whole, cut = np.flatnonzero((low < 0) & (high <= 0)), np.flatnonzero((low < 0) & (high > 0))
    starts, ends = panels[cut], np.roll(panels[cut], -1, axis=1)
    is_crossing = starts[..., 2] * ends[..., 2] < 0
    drop = np.where(is_crossing, starts[..., 2] - ends[..., 2], 1)
    crossings = (starts + (ends - starts) * starts[..., 2:] / drop[..., None]) * [1, 1, 0]
    # Round each panel, a corner and a crossing take turns. Those that count move to the front.
    is_kept = np.stack([(starts[..., 2] <= 0) & (starts != ends).any(axis=2), is_crossing], axis=2).reshape(-1, 8)
    order, counts = np.argsort(~is_kept, axis=1, kind="stable"), is_kept.sum(axis=1)
    rings = np.take_along_axis(np.stack([starts, crossings], axis=2).reshape(-1, 8, 3), order[..., None], axis=1)
    ring, second = np.nonzero(counts[:, None] >= [3, 5])
    corners = np.minimum(np.array([[0, 1, 2, 3], [0, 3, 4, 5]])[second], counts[ring, None] - 1)
    return np.concatenate([panels[whole], rings[ring[:, None], corners]]), np.concatenate([whole, cut[ring]])


def misfit(wetted: Array) -> float:
    """A tight hull has the same volume whichever coordinate it is integrated along. This is their spread."""
    if not len(wetted):
        return np.inf
    centres, vectors = spread(wetted)[0], area_vectors(wetted)
    volumes = ((centres - centres.mean(axis=0) * [1, 1, 0]) * vectors).sum(axis=0)
    leak = np.abs(vectors[:, :2].sum(axis=0)).max() / np.abs(vectors).sum()
    return float(max(np.ptp(volumes) / volumes[2], 4 * leak)) if volumes[2] > 0 else np.inf


def mirrored(panels: Array, axis: int) -> Array:
    """The panels and their image in the plane where this coordinate is zero."""
    return np.concatenate([panels, tidied(panels[:, ::-1] * np.where(np.arange(3) == axis, -1, 1))])


def middle(panels: Array) -> Array:
    """x and y of the centre of the bounding box, with z zero."""
    corners = panels.reshape(-1, 3)
    return np.asarray((corners.min(axis=0) + corners.max(axis=0)) / 2 * [1, 1, 0])


def symmetry(panels: Array) -> tuple[int, ...]:
    """The axes, 0 for x and 1 for y, in whose zero plane the panels mirror each other without any lying across it."""
    # The middle of a panel's bounding box does not depend on which of a triangle's corners is repeated.
    marks = np.column_stack([(panels.min(axis=1) + panels.max(axis=1)) / 2, np.sqrt(areas(panels))])
    slack, tree, axes = 1e-3 * np.median(marks[:, 3]), KDTree(marks), []
    for axis in (0, 1):
        across = (panels[..., axis].min(axis=1) < -slack) & (panels[..., axis].max(axis=1) > slack)
        if not across.any() and tree.query(marks * np.where(np.arange(4) == axis, -1, 1))[0].max() < slack:
            axes.append(axis)
    return tuple(axes)


def sector(panels: Array, axes: tuple[int, ...]) -> Array:
    """The half or quarter on the positive side of these planes of symmetry."""
    return panels[(panels.mean(axis=1)[:, list(axes)] > 0).all(axis=1)]


def lid(wetted: Array, size: float, axes: tuple[int, ...]) -> Array:
    """Panels of about ``size``, m, that face down and fill most of a `sector` of a wetted hull's waterplane."""
    starts, ends = wetted.reshape(-1, 3), np.roll(wetted, -1, axis=1).reshape(-1, 3)
    afloat = (starts[:, 2] == 0) & (ends[:, 2] == 0)
    if not afloat.any():
        return np.zeros((0, 4, 3))
    a, b = starts[afloat], ends[afloat]
    (x0, y0, _), (x1, y1, _) = a.min(axis=0), a.max(axis=0)
    cuts = (np.linspace(0, 1, 2 * int(np.ceil(span / size / 2)) + 1) for span in (y1 - y0, x1 - x0))
    cells = sector(patch(np.array([[x0, y0, 0], [x0, y1, 0], [x1, y1, 0], [x1, y0, 0]]), *cuts), axes)
    corners = (0.98 * cells + 0.02 * cells.mean(axis=1, keepdims=True)).reshape(-1, 3) @ [[1], [1j], [0]]
    # The angle that the waterline turns through, seen from a corner, is hardly changed by a small gap in it.
    turns = np.angle((b @ [1, 1j, 0] - corners) * np.conj(a @ [1, 1j, 0] - corners)).sum(axis=1) / (2 * np.pi)
    return cells[(np.abs(turns) > 0.5).reshape(-1, 4).all(axis=1)]
