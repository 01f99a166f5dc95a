"""The lines and the cables of a mooring, as they are drawn, as an input file of MoorDyn 2."""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from math import ceil, pi, sqrt
from pathlib import Path
from typing import NamedTuple

import numpy as np

from seabook.errors import InputError, warn
from seabook.inputs.line import LineKeys, Segment
from seabook.physics import GRAVITY, STEEL_DENSITY, Array
from seabook.physics.dynamic_line import Attachment, Section
from seabook.readers.moordyn import LINE_COLUMNS, POINT_COLUMNS, TYPE_COLUMNS

from .line_parts import attachments, section
from .mooring_lines import MooredLine

_SEGMENTS, _HANGING_SEGMENTS, _MOST_SEGMENTS = 40, 25, 200  # of a whole line
_SEABED_STIFFNESS = 3e6  # MoorDyn's default, Pa/m
_LEAST_DAMPING = 0.05  # of critical; MoorDyn's scheme is unstable without any
_SMEARED_POINTS = 10
_NOTICEABLE = 0.005  # of the tension at the fairlead
_MASS, _VOLUME, _DRAG_AREA, _ADDED = range(4)


class _Piece(NamedTuple):
    """A stretch between two points, which is one of MoorDyn's lines."""

    segment: Segment
    make: Section
    elements: int  #: the number of MoorDyn's segments


def write_deck(lines: Sequence[MooredLine], path: Path) -> None:
    """Write the file whole or not at all. The fairleads are the first points, in the order of the lines."""
    text, draft = _deck(lines), path.parent / f"{os.urandom(8).hex()}.part"
    try:
        draft.write_text(text, "ascii")
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _deck(lines: Sequence[MooredLine]) -> str:
    types: dict[tuple[object, ...], str] = {}
    fairleads: list[list[object]] = []
    points: list[list[object]] = []
    rows: list[list[object]] = []
    losses: dict[str, list[str]] = defaultdict(list)
    notes, outputs, steps = [], [], []
    cuts = [_cut(line) for line in lines]
    lightest = min(piece.make.mass / piece.make.diameter for _, pieces, _ in cuts for piece in pieces)
    seabed_damping = float(f"{2 * sqrt(_SEABED_STIFFNESS * lightest):.1e}")  # critical: more would shorten the step
    for n, (line, (arcs, pieces, bodies)) in enumerate(zip(lines, cuts, strict=True), 1):
        places, first = line.drawn.places(line.drawn.at(arcs[1:-1])), len(lines) + len(points) + 1
        fairleads.append([n, "Coupled", *line.drawn.fairlead, *bodies[-1]])
        points.append([first, "Fixed", *line.drawn.anchor, *bodies[0]])
        points += [[first + i, "Free", *place, *bodies[i]] for i, place in enumerate(places, 1)]
        for piece, ends in zip(pieces, pairwise([*range(first, first + len(pieces)), n]), strict=True):
            rows.append([len(rows) + 1, _type_name(piece, types), *ends, piece.make.length, piece.elements, "-"])
        notes.append(f"Point {n} is the fairlead of the {'cable' if line.is_cable else 'line'} {_plain(line.name)}")
        outputs.append(f"FairTen{len(rows)}")
        steps.append(_stable_step(pieces, bodies[:, _MASS], seabed_damping))
        for loss in _losses(line, pieces):
            losses[loss].append(line.name)
    warn(*(f"In the MoorDyn file, {loss} (lines: {', '.join(names)})." for loss, names in losses.items()))
    notes += [f"The breaking load of type {name} is {load:.9g} N" for (_, load, *_), name in types.items() if load]
    options = {"dtM": float(f"{min(steps):.1e}"), "WtrDpth": lines[0].depth, "rho": lines[0].keys.water_density}
    options |= {"g": GRAVITY, "kBot": _SEABED_STIFFNESS, "cBot": seabed_damping}
    options |= {"dtIC": 4, "TmaxIC": 120, "CdScaleIC": 4, "threshIC": 0.001}
    options["ICgenDynamic"] = 1  # the default solver of MoorDyn-C leaves a line in shallow water swinging by 1%
    if friction := lines[0].friction:
        options |= dict.fromkeys(("FrictionCoefficient", "mu_kT", "mu_kA"), friction)  # for MoorDyn-C, then for -F
    type_units = "(name) (m) (kg/m) (N) (N-s/-) (N-m^2) (-) (-) (-) (-)"
    point_units, line_units = "(-) (-) (m) (m) (m) (kg) (m^3) (m^2) (-)", "(-) (name) (-) (-) (m) (-) (-)"
    sections = {
        "MoorDyn Input File": ["Written by Seabook. z is up from still water.", *notes],
        "LINE TYPES": _table(
            [TYPE_COLUMNS, type_units.split(), *([name, *row] for (_, _, *row), name in types.items())]
        ),
        "POINTS": _table([POINT_COLUMNS, point_units.split(), *fairleads, *points]),
        "LINES": _table([(*LINE_COLUMNS, "LineOutputs"), line_units.split(), *rows]),
        "OPTIONS": _table((value, name) for name, value in options.items()),
        "OUTPUTS": outputs,
        "need this line": [],
    }
    return "".join(f"{text}\n" for title, body in sections.items() for text in (f" {title} ".center(80, "-"), *body))


def _cut(line: MooredLine) -> tuple[Array, list[_Piece], Array]:
    """The distances of a line's points from its anchor, m, the pieces between them, and a row of the body at each."""
    keys, joints, attached = line.keys, line.stretches[:, 1], _bodies(line.keys)
    arcs = np.append(0, joints)
    for body in attached:
        if np.abs(arcs - body.at).min() > max(1e-4 * keys.length, 0.002):
            arcs = np.union1d(arcs, body.at)
    bodies = np.zeros((len(arcs), _ADDED + 1))
    for body in attached:
        bodies[np.abs(arcs - body.at).argmin()] += body.mass, body.volume, body.drag_area, body.added_mass * body.volume
    bodies[:, _ADDED] /= np.where(bodies[:, _VOLUME], bodies[:, _VOLUME], 1)
    hanging = keys.length - line.drawn.solved.laid_length
    size = np.clip(hanging / _HANGING_SEGMENTS, keys.length / _MOST_SEGMENTS, keys.length / _SEGMENTS)
    pieces, segments = [], keys.stretches
    for start, end in pairwise(arcs.tolist()):
        segment = segments[np.searchsorted(joints, (start + end) / 2)]
        pieces.append(_Piece(segment, _make(keys, segment, end - start), ceil((end - start) / size - 1e-6)))
    return arcs, pieces, bodies


def _make(keys: LineKeys, segment: Segment, length: float) -> Section:
    """A length of a segment with its contents. Without a diameter it is of steel, or half as dense as water."""
    net_mass, density = keys.weight_of(segment) / GRAVITY, keys.water_density
    area = net_mass / (STEEL_DENSITY - density) if net_mass > 0 else -2 * net_mass / density
    diameter = segment.diameter_m or sqrt(4 / pi * area) or 0.1
    if (mass := net_mass + density * pi / 4 * diameter**2) <= 0:
        raise InputError(
            f"the line '{getattr(keys, 'name', '')}' floats too strongly for its `diameter_m`. Enlarge that."
        )
    return replace(section(segment, length), diameter=diameter, mass=mass)


def _bodies(keys: LineKeys) -> list[Attachment]:
    """All that is attached. A clump weight is a mass with no volume, and a lift is a volume with no mass."""
    bodies = attachments(keys)
    bodies += [Attachment(clump.at_m, clump.weight_in_water_n / GRAVITY, 0.0) for clump in keys.clump_weights]
    for group in keys.modules:
        count = max(group.count, _SMEARED_POINTS) if group.buoyancy == "smeared" else group.count
        volume = group.count * group.lift_n / count / (GRAVITY * keys.water_density)
        bodies += [Attachment(at, 0.0, volume) for at in group.model_copy(update={"count": count}).places]
    return bodies


def _damping(piece: _Piece) -> float:
    """BA, N s, or the least share of critical damping as a negative number."""
    make = piece.make
    is_enough = make.relaxation >= _LEAST_DAMPING * make.length / piece.elements * sqrt(make.mass / make.ea)
    return make.relaxation * make.ea if is_enough else -_LEAST_DAMPING


def _type_name(piece: _Piece, types: dict[tuple[object, ...], str]) -> str:
    """The name of a piece's line type, which is added to ``types`` if it is new. MoorDyn-F keeps 20 characters."""
    make, segment = piece.make, piece.segment
    row = make.diameter, make.mass, make.ea, _damping(piece), make.ei, make.drag, make.added_mass, make.axial_drag, 0
    name = stem = _plain(segment.name or "").replace(" ", "_")[:14] or "line"
    copies = 1
    while name.lower() in map(str.lower, types.values()):
        copies += 1
        name = f"{stem}_{copies}"
    return types.setdefault((segment.name, segment.breaking_load_n, *row), name)


def _stable_step(pieces: list[_Piece], body_masses: Array, seabed_damping: float) -> float:
    """A step, s, at which MoorDyn's explicit scheme follows the quickest node of a line, by Gershgorin's bound."""
    counts = [piece.elements for piece in pieces]
    rows = [(make.length / n, make.diameter, make.mass, make.ea, make.ei, make.relaxation) for _, make, n in pieces]
    length, diameter, mass, ea, ei, relaxation = np.repeat(rows, counts, axis=0).T
    masses = np.convolve(mass * length, [0.5, 0.5])
    masses[np.cumsum([0, *counts])] += body_masses
    stiffness = 2 * ea / length + 8 * ei / length**3 + _SEABED_STIFFNESS * diameter * length / 2
    damping = 2 * relaxation * ea / length + seabed_damping * diameter * length / 2
    frequency, decay = np.sqrt(np.convolve(stiffness, [1, 1]) / masses), np.convolve(damping, [1, 1]) / masses
    return float(min(0.5 / frequency.max(), 1.4 / decay.max()))


def _losses(line: MooredLine, pieces: list[_Piece]) -> list[str]:
    """Each thing about a line that a deck cannot hold, or that had to be assumed."""
    keys, bodies = line.keys, attachments(line.keys)
    drawn, top = line.drawn, pieces[-1].make
    lift_in_air = GRAVITY * keys.water_density * pi / 4 * top.diameter**2 * drawn.fairlead[2]
    losses = {
        "the part above the water has no buoyancy, so the tension at rest is higher than here": (
            lift_in_air > _NOTICEABLE * drawn.tension
        ),
        "the seabed has friction only on a line that moves, so the tension at rest is lower than here": (
            replace(drawn, friction=0.0).tension < (1 - _NOTICEABLE) * drawn.tension
        ),
        "a segment with no `diameter_m` is written as steel, or as half as dense as water if it floats": any(
            not piece.segment.diameter_m for piece in pieces
        ),
        "`clump_weights` and `modules` are written with no drag, and with only the mass or the volume for their load": (
            keys.clump_weights or keys.modules
        ),
        "MoorDyn's points pass on no moment, so the line has a hinge at each joint and attachment": any(
            below.make.ei and above.make.ei for below, above in pairwise(pieces)
        ),
        "MoorDyn's points have one drag and one added mass, so those along the line are left out": any(
            body.axial_drag_area not in (None, body.drag_area) or body.axial_added_mass not in (None, body.added_mass)
            for body in bodies
        ),
        "each module of a `hose` is a point, so the tension at rest is that of `buoyancy: discrete`": (
            keys.hose and keys.hose.modules and keys.hose.buoyancy == "smeared"
        ),
        "`flow_m_s` is left out": keys.flow_m_s,
    }
    return [loss for loss, applies in losses.items() if applies]


def _plain(name: str) -> str:
    """A user's name in letters, digits and spaces, so that it can open no section and start no comment."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return " ".join(re.findall(r"\w+", letters))[:60]


def _table(rows: Iterable[Sequence[object]]) -> list[str]:
    cells = [[f"{cell:z.10g}" if isinstance(cell, float) else str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
