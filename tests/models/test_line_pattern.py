"""Lines of parts that repeat, and attachments that differ along and across the line."""

import numpy as np
import pytest
from claims import claim
from seabook.errors import InputError, SeabookWarning
from seabook.models import Line
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import solve
from seabook.models.line_parts import sections
from seabook.physics import GRAVITY
from seabook.physics.dynamic_line import lump
from seabook.physics.dynamic_line.model import EA, EI, LENGTH, MASS, WATER

PIPE = {"name": "Pipe", "length_m": 9.6, "diameter_m": 0.2, "mass_kg_per_m": 50, "ea_n": 2e7, "ei_n_m2": 1e4}
FLANGE = {"name": "Flange", "length_m": 0.2, "diameter_m": 0.3, "mass_kg_per_m": 300, "ea_n": 2e9, "ei_n_m2": 1e6}
FLANGED = {"segments": [PIPE, FLANGE], "pattern": [{"count": 10, "segments": ["Flange", "Pipe", "Flange"]}]}
HEAVING = {
    "end_a": {"at_m": [0, 0, 50]},
    "end_b": {"at_m": [70, 0, 70], "oscillation": {"amplitude_m": [0, 0, 1], "period_s": 9}},
    "hold_s": 1,
}


def unchecked(**keys):
    rig = MovingLine(**keys).rig
    return solve(rig, rig.first_resolution)


def test_a_pattern_gives_what_its_parts_give_one_by_one_on_far_fewer_elements():
    blended = unchecked(**FLANGED, **HEAVING, element_m=1)
    written_out = unchecked(segments=[FLANGE, PIPE, FLANGE] * 10, **HEAVING, element_m=0.2)
    assert len(blended.mesh.elements) <= 115
    for key in ("max_tension_n", "min_clearance_m", "max_strain_percent"):
        assert blended.values[key] == pytest.approx(written_out.values[key], rel=0.01)
    weights = [Line(**keys).weight_in_water_n for keys in (FLANGED, {"segments": [FLANGE, PIPE, FLANGE] * 10})]
    assert weights[0] == pytest.approx(weights[1])


@pytest.mark.parametrize("seed", range(10))
def test_any_mesh_keeps_the_mass_the_volume_and_the_flexibility_of_a_pattern(seed):
    rng = np.random.default_rng(seed)
    length, mass, ea, ei = rng.uniform([-2, 1.7, 7.5, 4], [1.3, 2.3, 9, 5], (4, 4)).T
    columns = {"length_m": 10**length, "mass_kg_per_m": 10**mass, "ea_n": 10**ea, "ei_n_m2": 10**ei}
    parts = [PIPE | {"name": f"Part {i}"} | {key: values[i] for key, values in columns.items()} for i in range(4)]
    line = Line(segments=parts, pattern=[{"count": 30, "segments": [part["name"] for part in parts]}])
    size = line.length_m / rng.integers(10, 200)
    elements = lump(sections(line.keys), [], size).elements
    laid = 30 * columns["length_m"]
    assert len(elements) <= 3 * line.length_m / size
    assert elements[:, LENGTH] @ elements[:, MASS] == pytest.approx(laid @ columns["mass_kg_per_m"])
    assert elements[:, LENGTH] @ elements[:, WATER] == pytest.approx(laid.sum() * 1025 * np.pi * 0.01)
    for column, key in ((EA, "ea_n"), (EI, "ei_n_m2")):
        assert np.sum(elements[:, LENGTH] / elements[:, column]) == pytest.approx(np.sum(laid / columns[key]))


def test_the_bend_and_the_strain_are_those_of_the_soft_part_within_an_element():
    neutral = {"length_m": 0.02, "diameter_m": 0.2, "mass_kg_per_m": 1025 * np.pi * 0.01}
    parts = {
        "segments": [PIPE | neutral, FLANGE | neutral],
        "pattern": [{"count": 250, "segments": ["Pipe", "Flange"]}],
    }
    weight = {"from_m": 5, "mass_kg": 0.1, "volume_m3": 0}
    ends = {"end_a": {"at_m": [0, 0, 50]}, "end_b": {"at_m": [10, 0, 50]}, "hold_s": 1, "element_m": 0.5}
    beam = unchecked(**parts, **ends, attachments=[weight])
    assert len(beam.mesh.elements) == 20
    assert PIPE["ei_n_m2"] / beam.min_bend_radius_m == pytest.approx(0.1 * GRAVITY * 10 / 4, rel=0.01)
    rod = unchecked(**parts, **ends | {"end_b": {"at_m": [10.1, 0, 50]}})
    assert rod.max_strain_percent == pytest.approx(2 / 1.01, rel=0.001)


def test_the_moment_in_a_stiff_end_fitting_that_is_driven_does_not_grow_on_a_finer_mesh():
    driven = {
        "at_m": [0, 0, 50],
        "clamped": True,
        "direction": [1, 0, -1],
        "moves": [{"by_m": [3, 0, 3], "speed_m_s": 1}],
    }
    keys = FLANGED | HEAVING | {"end_a": driven, "end_b": {"at_m": [70, 0, 70]}, "time_step_s": 0.2}
    keys["segments"] = [PIPE, FLANGE | {"length_m": 0.4}]
    coarse, fine = (unchecked(**keys, element_m=size).max_end_moment_n_m for size in (0.4, 0.15))
    assert fine == pytest.approx(coarse, rel=0.03)


def test_a_short_part_that_breaks_is_named():
    with pytest.warns(SeabookWarning, match="exceeds `segments.1.breaking_load_n`"):
        weak = FLANGED | {"segments": [PIPE, FLANGE | {"ea_n": 3e7, "breaking_load_n": 1e4}]}
        MovingLine(**weak, **HEAVING, element_m=2).run()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"pattern": [{"segments": ["Pipe", "Flang"]}]}, "`pattern.0.segments` names 'Flang'.*'Flange'"),
        ({"pattern": [{"segments": ["Pipe"]}]}, "leaves out the segment 'Flange'"),
        ({"segments": [PIPE, PIPE]}, "a `name` of its own"),
        ({"pattern": [{"count": 3000, "segments": ["Pipe", "Flange"]}]}, "6,000 parts"),
    ],
)
def test_bad_patterns(changes, message):
    with pytest.raises(InputError, match=message):
        Line(**FLANGED | changes)


def taut_with_a_module(ends, **keys):
    """The force on the ends of a taut line along x, which has no drag or weight, less that at rest in still water."""
    wire = {"length_m": 10, "diameter_m": 0.01, "mass_kg_per_m": 1025 * np.pi / 4 * 1e-4, "ea_n": 1e9}
    wire |= dict.fromkeys(("drag_coefficient", "axial_drag_coefficient", "added_mass_coefficient"), 0)
    module = {"from_m": 5, "mass_kg": 512.5, "volume_m3": 0.5, "drag_area_m2": 1.5, "axial_drag_area_m2": 6}
    module |= {"added_mass_coefficient": 1, "axial_added_mass_coefficient": 0.2}
    ends = {"end_a": {"at_m": [0, 0, 50]} | ends, "end_b": {"at_m": [10.1, 0, 50]} | ends}
    raw = unchecked(segments=[wire], attachments=[module], **ends, **keys, element_m=2.5, hold_s=1).raw
    return raw.time, np.array([raw.history[f"force_a_{axis}"] + raw.history[f"force_b_{axis}"] for axis in "xy"])


@claim("Drag and inertia of a module along, across and aslant of its line", "Closed forms", "Within {rel:%}", rel=0.005)
def test_a_module_has_its_own_drag_and_added_mass_along_the_line(rel):
    for angle in (0, 30, 90, 200):
        _, force = taut_with_a_module({}, current=[{"speed_m_s": 2, "direction_deg": angle}])
        areas = 6 * np.cos(np.radians(angle)), 1.5 * np.sin(np.radians(angle))
        assert force[:, 0] == pytest.approx(1025 / 2 * 2**2 * np.array(areas), rel=rel, abs=1)
    time, force = taut_with_a_module({"oscillation": {"amplitude_m": [1e-3, 1e-3, 0], "period_s": 4}}, time_step_s=0.02)
    masses = 512.5 * np.array([1.2, 2]) + 1025 * np.pi / 4 * 1e-3
    assert force[:, time > 12].max(axis=1) == pytest.approx(masses * 1e-3 * (np.pi / 2) ** 2, rel=rel)
