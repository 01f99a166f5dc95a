"""The lines of a MoorDyn input file as the keys of mooring lines. Whatever they cannot stand for is refused."""

import re
from collections import defaultdict
from collections.abc import Iterator
from math import isclose, pi, sqrt
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from seabook.errors import InputError, suggest
from seabook.inputs.mooring import MooringKeys, MooringLine
from seabook.inputs.scale import doubts_about
from seabook.inputs.validation import validate
from seabook.physics import GRAVITY, Array
from seabook.readers.moordyn import Row, identifier, read_deck, to_float

_ATTACHMENTS = {
    "fixed": r"fix(ed)?|anch(or)?",
    "vessel": r"ves(sel)?|coupled|cpld|fair(lead)?",
    "free": r"con(nect)?|free|point",
}
_NOT_MODELLED = {
    "rods": "rods are not modelled. Give one on the hull under `members`, and one in a line as a free point",
    "failures": "failures in time are not modelled. Take the row out: `broken_lines` breaks each line in turn",
    "controls": "the control of a line's length is not modelled. Take the row out",
    "loads": "external loads are not modelled. Give a lift or a weight as a point's volume or mass, or use `force_n`",
    "unknown": "this row is under no heading that is known. Correct the line of dashes above it, or take the row out",
}
_LEAST_MASS = 1e-6  # kg, of a point that has only a volume or a drag
_NOTICEABLE = 0.02  # of the mass of a line


class DeckLines:
    """The lines of a deck in the axes of a vessel that floats at a ``draft``, m, with the `doubts` that it raises."""

    def __init__(self, path: Path, keys: MooringKeys, draft: float) -> None:
        self.deck, self.keys, self.draft = read_deck(path), keys, draft
        self.doubts = list(self.deck.doubts)
        self._check_options()
        self._check_other_tables()
        self._ends: dict[str, list[Row]] = defaultdict(list)
        for line in self.deck.lines.values():
            for point in self._points_of(line):
                self._ends[point].append(line)
        self._kinds = {point: self._kind(point) for point in self._ends}
        self._origin, self._yaw = self._vessel_axes()
        self.lines = list(self._lines())
        """Each line, with the words by which a message names it."""
        for name in (name for name in keys.breaking_loads_n if name not in self.deck.types):
            raise InputError(
                f"`breaking_loads_n`: {path.name} has no line type '{name}'. {suggest(name, self.deck.types)}"
            )
        for name, row in self.deck.points.items():
            if name not in self._ends:
                self.doubts.append(f"{row.origin}: no line ends here, so it is left out.")
        self.doubts = list(dict.fromkeys(self.doubts))

    def _options(self, meaning: str) -> Iterator[tuple[Row, str, str]]:
        for row in self.deck.options.get(meaning, []):
            yield from ((row, name, text) for name, text in row.cells.items())

    def _check_options(self) -> None:
        keys = self.keys
        for row, name, text in (*self._options("seabed"), *self._options("depth")):
            if (depth := to_float(text)) is None:
                raise row.error(f"{name} is '{text}', but a seabed from a file is not modelled. Give one depth.")
            if depth and not isclose(abs(depth), keys.depth_m, rel_tol=1e-4):
                raise row.error(f"{name} is {text}, but `depth_m` is {keys.depth_m:g}. Make them agree.")
        for row, name, text in self._options("gravity"):
            if not isclose(row.number(name), GRAVITY, rel_tol=0.005):
                raise row.error(f"{name} is {text}, but gravity is taken as {GRAVITY} m/s². Give the deck in SI units.")
        for meaning, key in (("density", "water_density_kg_m3"), ("friction", "seabed_friction")):
            for row, name, text in self._options(meaning):
                if not isclose(row.number(name), getattr(keys, key), rel_tol=1e-4):
                    self.doubts.append(f"{row.origin}: {name} is {text}, but `{key}`, {getattr(keys, key):g}, is used.")
        for row, name, text in self._options("flow"):
            if to_float(text) != 0 and text.lower() not in ("none", "null", "unused"):
                self.doubts.append(f"{row.origin}: {name} is not used. Waves and current come from `load_cases`.")

    def _check_other_tables(self) -> None:
        for table, reason in _NOT_MODELLED.items():
            for row in self.deck.others[table]:
                if table == "loads" and not _any_value(row.rest[1:]):
                    continue
                column = {"failures": 2, "controls": 1}.get(table)
                lines = f" (Line {row.rest[column]})" if column and len(row.rest) > column else ""
                if table != "rods" or not any(map(_rod_end, self.deck.lines.values())):  # else the line is named
                    raise InputError(f"{row.origin}{lines}: {reason}.")

    def _points_of(self, line: Row) -> list[str]:
        if rod := _rod_end(line):
            raise line.error(f"ends on the rod {rod}, but {_NOT_MODELLED['rods']}.")
        if to_float(line.rest[1] if len(line.rest) > 1 else "0"):
            raise line.error(f"has a control channel, but {_NOT_MODELLED['controls'].partition('.')[0]}. Set it to 0.")
        points = [identifier(line.cells[end]) for end in ("AttachA", "AttachB")]
        for point in (point for point in points if point not in self.deck.points):
            raise line.error(f"ends at point {point}, which the deck does not have. Add it, or correct the number.")
        return points

    def _error_at(self, point: str, text: str) -> InputError:
        lines = ", ".join(line.cells["ID"] for line in self._ends[point])
        return InputError(f"{self.deck.points[point].origin}, on Line{'s' * (',' in lines)} {lines}: {text}")

    def _body(self, point: str) -> Row | None:
        if not (match := re.fullmatch(r"body0*(\d+)", self.deck.points[point].cells["Attachment"], re.I)):
            return None
        if match[1] not in self.deck.bodies:
            raise self._error_at(point, f"the deck has no body {match[1]}. Add it, or make the point Coupled.")
        return self.deck.bodies[match[1]]

    def _kind(self, point: str) -> str:
        """Whether a point is fixed, free or on the vessel."""
        row, body = self.deck.points[point], self._body(point)
        if any(row.number(force) for force in ("FX", "FY", "FZ")):
            raise self._error_at(point, f"{_NOT_MODELLED['loads']}.")
        word = (body or row).cells["Attachment"]
        if re.fullmatch(r"turbine\d+", word, re.I):
            return "vessel"
        for kind in (kind for kind, pattern in _ATTACHMENTS.items() if re.fullmatch(pattern, word, re.I)):
            return "vessel" if body and kind == "free" else kind
        raise self._error_at(point, f"the attachment '{word}' is not modelled. Use Fixed, Coupled or Free.")

    def _vessel_axes(self) -> tuple[Array, Rotation]:
        """Where the vessel is in the plan of the deck, and how it is turned. Only one thing may hold the lines."""
        holders: dict[str, Row | None] = {}
        for point in (point for point, kind in self._kinds.items() if kind == "vessel"):
            word, body = self.deck.points[point].cells["Attachment"].capitalize(), self._body(point)
            holders[word if body or word.startswith("Turbine") else "the coupled points"] = body
            if len(holders) > 1:
                both = " and ".join(holders)
                raise self._error_at(point, f"lines end on {both}, but one vessel is modelled. Keep only its lines.")
        if not (body := next(iter(holders.values()), None)):
            return np.zeros(3), Rotation.identity()
        x, y, yaw = (body.number(column) for column in ("X0", "Y0", "y0"))
        if _any_value(body.rest):
            self.doubts.append(f"{body.origin}: its mass, volume and drag are not used. The case gives the vessel's.")
        if x or y or yaw:
            axes = f"x and y, and all headings, are those of this body, at ({x:g}, {y:g}) m and turned by {yaw:g}°"
            self.doubts.append(f"{body.origin}: {axes} in the deck.")
        if body.number("r0") or body.number("p0"):
            self.doubts.append(f"{body.origin}: its roll and pitch place its points, on a hull that is drawn level.")
        return np.array([x, y, 0]), Rotation.from_euler("z", yaw, degrees=True)

    def _place(self, point: str) -> list[float]:
        """x and y in the vessel's axes, and z from still water, m."""
        row = self.deck.points[point]
        is_on_seabed = row.cells["Z"].lower() in ("seabed", "ground", "depth")
        place = np.array([row.number("X"), row.number("Y"), -self.keys.depth_m if is_on_seabed else row.number("Z")])
        if body := self._body(point):
            turn = Rotation.from_euler("xyz", [body.number(angle) for angle in ("r0", "p0", "y0")], degrees=True)
            place = turn.apply(place) + np.array([body.number(axis) for axis in ("X0", "Y0", "Z0")])
        return list(self._yaw.apply(place - self._origin, inverse=True).tolist())

    def _lines(self) -> Iterator[tuple[MooringLine, str]]:
        unused = {line.origin: line for line in self.deck.lines.values()}
        for fairlead in (point for point in self.deck.points if self._kinds.get(point) == "vessel"):
            tops = self._ends[fairlead]
            for i, top in enumerate(tops):
                name = fairlead if len(tops) == 1 else f"{fairlead}-{i + 1}"
                origin = f"{top.origin[:-1]}, to point {fairlead})"
                if any(cable.name == name for cable in self.keys.cables):
                    raise InputError(f"{origin} is called '{name}', as one of the `cables` is. Rename the cable.")
                anchor, chain = self._down_from(fairlead, top)
                keys: dict[str, Any] = {"segments": [], "attachments": []}
                for line, point in reversed(chain):
                    del unused[line.origin]
                    keys["segments"].append(self._segment(line))
                    if point != fairlead or i == 0:
                        keys["attachments"] += self._attached(point, sum(s["length_m"] for s in keys["segments"]))
                x, y, z = self._place(fairlead)
                keys |= {"name": name, "fairlead_m": [x, y, z + self.draft], "anchor_m": self._anchor(anchor)}
                mooring_line = validate(MooringLine, keys, origin)
                for (line, _), segment in zip(reversed(chain), mooring_line.segments, strict=True):
                    type_origin = self.deck.types[line.cells["LineType"]].origin
                    self.doubts += [f"{type_origin}: {doubt}" for doubt in doubts_about(segment)]
                yield mooring_line, origin
        for line in unused.values():
            raise line.error("does not lead to the vessel. Make the point at its fairlead Coupled, or take it out.")

    def _down_from(self, point: str, line: Row) -> tuple[str, list[tuple[Row, str]]]:
        """The anchor that a line leads to from the vessel, and each line on the way with the point at its top."""
        chain = []
        while True:
            chain.append((line, point))
            first, second = self._points_of(line)
            point = second if first == point else first
            if self._kinds[point] == "fixed":
                return point, chain
            if self._kinds[point] == "vessel":
                raise line.error("leads back to the vessel. A shared line is not modelled: end it at a Fixed point.")
            onward = [other for other in self._ends[point] if other is not line]
            if not onward:
                raise self._error_at(point, "a line with a free end is not modelled. Make the point Fixed.")
            if len(self._ends[point]) > 2:
                raise self._error_at(point, "a bridle or a branch is not modelled. Run one line to each fairlead.")
            line = onward[0]

    def _anchor(self, point: str) -> list[float]:
        x, y, z = self._place(point)
        depth = self.keys.depth_m
        if z < -1.001 * depth:
            raise self._error_at(point, f"it is {-z:g} m deep, under the seabed at `depth_m`, {depth:g}. Correct one.")
        if z < -(1 - 1e-4) * depth:
            return [x, y]
        if not any(to_float(text) for _, _, text in self._options("depth")):
            above = f"this anchor is {z + depth:g} m above the seabed, and the deck has no WtrDpth"
            self.doubts.append(f"{self.deck.points[point].origin}: {above}. Check `depth_m`.")
        return [x, y, z + depth]

    def _attached(self, point: str, at: float) -> list[dict[str, float]]:
        row = self.deck.points[point]
        mass, volume, drag, added = (_size(row, column, may_be_zero=True) for column in ("Mass", "Volume", "CdA", "Ca"))
        body = {"from_m": at, "mass_kg": mass or _LEAST_MASS, "volume_m3": volume, "drag_area_m2": drag}
        return [body | {"added_mass_coefficient": added}] if mass or volume or drag else []

    def _segment(self, line: Row) -> dict[str, Any]:
        name = line.cells["LineType"]
        if name not in self.deck.types:
            raise line.error(f"there is no line type '{name}'. {suggest(name, self.deck.types)}")
        kind = self.deck.types[name]
        used = f"{kind.origin}, on Line {line.cells['ID']}"
        for column in ("EA", "BA/-zeta", "EI"):
            if "|" in (text := kind.cells.get(column, "")):
                raise InputError(
                    f"{used}: {column} is '{text}', but a visco-elastic line is not modelled. Keep one value."
                )
            if to_float(text) is None and re.search("[a-z]{2}", text, re.I):
                raise InputError(
                    f"{used}: {column} is '{text}', but a table from a file is not modelled. Give a number."
                )
        if kind.number("Cl"):
            raise InputError(f"{used}: vortex-induced vibration is not modelled. Set Cl to 0.")
        length, (diameter, mass, ea) = _size(line, "UnstrLen"), (_size(kind, c) for c in ("Diam", "Mass/m", "EA"))
        if (damping := kind.number("BA/-zeta")) < 0:  # a share of the critical damping of one of MoorDyn's segments
            damping *= -length / _size(line, "NumSegs") * sqrt(ea * mass)
        if (share := kind.number("CaAx") * self.keys.water_density_kg_m3 * pi / 4 * diameter**2 / mass) > _NOTICEABLE:
            dropped = f"the added mass along the line, {share:.0%} of its mass, is left out"
            self.doubts.append(f"{kind.origin}: {dropped}. That changes nothing at rest.")
        columns = {"ei_n_m2": "EI", "drag_coefficient": "Cd", "axial_drag_coefficient": "CdAx"}
        columns["added_mass_coefficient"] = "Ca"
        segment = {"name": name, "length_m": length, "diameter_m": diameter, "mass_kg_per_m": mass, "ea_n": ea}
        segment |= {"damping_s": damping / ea, "breaking_load_n": self.keys.breaking_loads_n.get(name)}
        return segment | {key: _size(kind, column, may_be_zero=True) for key, column in columns.items()}


def _size(row: Row, column: str, may_be_zero: bool = False) -> float:
    if (value := row.number(column)) < 0 or not (value or may_be_zero):
        raise row.error(f"{column} must be {'at least' if may_be_zero else 'above'} 0, not {row.cells[column]}.")
    return value


def _any_value(words: list[str]) -> bool:
    """Whether any of these cells, or of their parts between bars, is a number other than 0."""
    return any(to_float(part) for word in words for part in word.split("|"))


def _rod_end(line: Row) -> str | None:
    ends = (line.cells[end] for end in ("AttachA", "AttachB"))
    return next((end for end in ends if re.fullmatch(r"r(od)?\d+[ab]", end, re.I)), None)
