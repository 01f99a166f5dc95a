"""Hulls as CAD exports them float and move as the same hulls do when they are drawn cleanly."""

import numpy as np
import pytest
from claims import claim
from drawings import BOTTOM, BOW, DECK, STARBOARD, box, cylinder, lathe, plate, sides, sphere, vessel_of, wigley
from scipy import ndimage
from scipy.spatial.transform import Rotation
from seabook.errors import InputError
from seabook.models import Vessel
from seabook.models.hull import check_mesh
from seabook.models.vessel_checks import check_long_waves
from seabook.physics.floating import Meshed
from seabook.physics.floating.hydrostatics import integrate
from seabook.physics.floating.panels import area_vectors, areas

X, Y, Z = (-12, 12), (-4, 4), (-2, 3)
BARGE = box(X, Y, Z)
POLYGON = 48 * np.sin(np.pi / 48)  # the area of 96 sides round a radius of 1


def mixed(triangles, seed=0):
    is_turned = np.random.default_rng(seed).random(len(triangles)) < 0.5
    return np.where(is_turned[:, None, None], triangles[:, ::-1], triangles)


def shrunk(face, gap):
    offsets = (face - face.mean(axis=(0, 1))).round(9)
    return face - gap * np.sign(offsets) * (np.abs(offsets) == np.abs(offsets).max(axis=(0, 1)))


BARGES = {
    "mixed normals": [mixed(box(X, Y, Z, cuts=3))],
    "hollow": [BARGE, box((-11.9, 11.9), (-3.9, 3.9), (-1.9, 2.9))[:, ::-1]],
    "two-sided": [BARGE, BARGE[:, ::-1]],
    "overlapping blocks": [box((-12, 3), Y, Z), box((-3, 12), Y, Z, cuts=3)],
    "butting blocks": [box((-12, 0), Y, Z), box((0, 12), Y, Z, cuts=3)],
    "blocks a millimetre apart": [box((-12, 0), Y, Z), box((0.001, 12), Y, Z, cuts=3)],
    "gaps": [shrunk(face, 0.01) for face in sides(X, Y, Z)],
    "gaps and unmatched corners": [mixed(shrunk(face, 0.002)) for face in sides(X, Y, Z, (1, 2, 3, 4, 5, 7))],
    "a lost triangle": [box(X, Y, Z, cuts=16)[1:]],
    "bulkheads": [
        BARGE,
        plate((0, -4, -2), (0, 4, -2), (0, -4, 3)),
        plate((-12, -4, -1), (12, -4, -1), (-12, 4, -1)),
    ],
}


@claim(
    "Volume and GM of a barge from a mesh file, with each of the usual flaws",
    "The closed form",
    "Within {within:%}",
    within=1e-3,
)
@pytest.mark.parametrize("name", BARGES)
def test_a_flawed_barge_floats_as_the_closed_form_says(tmp_path, name, within):
    vessel = vessel_of(tmp_path, *BARGES[name])
    afloat = vessel.hydrostatics
    assert [afloat.volume, *afloat.gm] == pytest.approx([384, 1 + 8**2 / 24 - 2, 1 + 24**2 / 24 - 2], rel=within)
    assert afloat.hull.is_closed and not vessel.doubts() and "384 m³" in afloat.hull.notes[1]


def test_the_righting_arms_of_overlapping_solids_are_those_of_a_wall_sided_hull(tmp_path):
    heels, arms = vessel_of(tmp_path, *BARGES["overlapping blocks"]).hydrostatics.righting_arms.to_numpy().T
    heel = np.radians(heels[heels < 26])
    assert arms[heels < 26] == pytest.approx(np.sin(heel) * (5 / 3 + 4 / 3 * np.tan(heel) ** 2), abs=1e-4)


@pytest.mark.parametrize(
    ("parts", "volume", "waterplane"),
    [
        ([BARGE, box((-2, 2), (-2, 2), (-4, 3))], 416, 192),
        ([BARGE, box((-2, 2), (-2, 2), (-4, -2))], 416, 192),
        ([box(X, (3, 6), Z), box(X, (-6, -3), Z), box((-10, 10), (-6, 6), (2, 4))], 288, 144),
        ([box((-12, -1), Y, Z), box((1, 12), Y, Z), box((-2, 2), (1, 4), Z), box((-2, 2), (-4, -1), Z)], 376, 188),
        ([mixed(lathe([[1, -40], [6, -40], [6, 5], [1, 5], [1, -40]], 96))], 35 * 40 * POLYGON, 35 * POLYGON),
        ([BARGE, cylinder(2, -5, 6)], 384 + 12 * POLYGON, 192),
    ],
    ids=["column", "column that touches", "catamaran", "moonpool", "deep well", "round column"],
)
def test_the_outer_surface_keeps_what_the_sea_reaches(tmp_path, parts, volume, waterplane):
    afloat = vessel_of(tmp_path, *parts).hydrostatics
    assert [afloat.volume, afloat.values["waterplane_area_m2"]] == pytest.approx([volume, waterplane], rel=1e-5)


@claim("Volume of heaps of overlapping boxes from a mesh file", "A count of cells", "Within {within:%}", within=1e-4)
@pytest.mark.parametrize("seed", [*range(3), 76, 80, 173])
def test_a_heap_of_boxes_displaces_its_cells(tmp_path, seed, within):
    """On a lattice many faces, edges and corners coincide."""
    random, cells, parts = np.random.default_rng(seed), np.zeros((8, 8, 8), dtype=bool), []
    for _ in range(random.integers(2, 6)):
        ranges = [sorted(random.choice(np.arange(1, 8), 2, replace=False)) for _ in range(3)]
        cells[tuple(slice(*ends) for ends in ranges)] = True
        parts.append(box(*ranges, cuts=int(random.integers(1, 4))))
    turned = mixed(np.concatenate(parts), seed) @ Rotation.from_euler("z", seed).as_matrix() + [30, -20, 0]
    afloat = vessel_of(tmp_path, turned, hull={"draft_m": 9}).hydrostatics
    assert afloat.volume == pytest.approx(ndimage.binary_fill_holes(cells).sum(), rel=within)


@pytest.mark.parametrize(
    ("part", "waterplane"),
    [
        (box(X, Y, (0, 5), without=[DECK]), 192),
        (lathe([[0, 0], [6, 0], [6, 5], [5.9, 5], [5.9, 0.1], [0, 0.1]], 96), 36 * POLYGON),
    ],
    ids=["open deck", "open boat with thick walls"],
)
def test_an_open_hull_floats_its_mass_until_the_water_gets_in(tmp_path, part, waterplane):
    afloat = vessel_of(tmp_path, part, mass_kg=1025 * 3 * waterplane).hydrostatics
    assert afloat.draft == pytest.approx(3, rel=1e-6) and afloat.righting_arms is None
    with pytest.raises(InputError, match="sinks"):
        vessel_of(tmp_path, part, mass_kg=1025 * 5.1 * waterplane).doubts()


@pytest.mark.parametrize(
    ("part", "keys"),
    [
        (BARGE * 1000, {"unit": "mm"}),
        (BARGE / 0.0254, {"unit": "in"}),
        (BARGE + np.array([5e4, -6e3, 70]), {"draft_m": 2}),
        (BARGE[..., [0, 2, 1]] * [1, 1, -1], {"up": "y"}),
        (BARGE[..., [1, 2, 0]], {"up": "y", "forward": "z"}),
        (box(X, (7, 11), Z, without=[STARBOARD]), {"mirror": "y"}),
        (box(X, (0, 4), Z), {"mirror": "y"}),
        (box((-12, 0), (0, 4), Z, without=[STARBOARD, BOW]), {"mirror": "xy"}),
    ],
)
def test_keys_say_how_the_file_is_drawn(tmp_path, part, keys):
    vessel = vessel_of(tmp_path, part, hull=keys)
    assert [vessel.hydrostatics.volume, *vessel.hydrostatics.gm] == pytest.approx([384, 5 / 3, 23], rel=1e-5)
    assert not vessel.doubts()


def test_turning_the_axes_keeps_bow_and_port(tmp_path):
    parts = np.concatenate([BARGE, box((8, 12), (2, 4), (-4, 0))])
    afloat = vessel_of(tmp_path, parts[..., [1, 2, 0]] * [-1, 1, -1], hull={"up": "y", "forward": "-z"}).hydrostatics
    assert afloat.buoyancy_centre[:2] == pytest.approx([10 * 16 / 400, 3 * 16 / 400], rel=1e-4)


@pytest.mark.parametrize(
    ("part", "keys", "message"),
    [
        (BARGE * 1000, {}, r"`hull\.unit` makes the hull 24,000 m"),
        (BARGE * 100, {"hull": {"draft_m": 2}}, r"`hull\.unit` makes the hull 2,400 m"),
        (box((0, 900), (0, 300), (0, 200)), {"mass_kg": 25}, r"Set `hull\.unit`"),
        (box((0, 900), (0, 300), (-50, 150)), {"mass_kg": 14}, r"Set `hull\.unit`"),
        (box((0, 900), (0, 300), (0, 200)), {"hull": {"draft_m": 0.05}}, r"Set `hull\.unit`"),
        (box(X, (0, 4), Z, without=[STARBOARD]), {}, r"`hull\.mirror: y`"),
        (BARGE, {"hull": {"mirror": "y"}}, "both sides of y = 0"),
        (box(X, Y, Z, without=[BOTTOM]), {}, "open at the bottom"),
        (box(X, Y, Z, cuts=2)[1:], {}, "large hole.*longest open edge is at x = −6 m, y = −2 m"),
        (box(X, Y, Z, without=[DECK]), {"hull": {"draft_m": 6}}, "open and only 5 m high"),
        (lathe([[0, -4], [6, -4], [6, 0], [2, -5], [2, 2], [0, 2]], 12), {}, "not tight.*passes through itself"),
        (BARGE, {"hull": {"up": "x"}}, "different axes"),
    ],
)
def test_a_refusal_names_its_cause(tmp_path, part, keys, message):
    with pytest.raises(InputError, match=message):
        vessel_of(tmp_path, part, **keys).doubts()


@pytest.mark.parametrize(
    ("parts", "keys", "message"),
    [
        ([BARGE[..., [0, 2, 1]]], {}, "`hull.up`"),
        ([box(Y, X, Z), box((-1, 1), (8, 12), (-3, 0))], {}, "`hull.forward`"),
        ([box(X, (0, 4), Z), box(X, (0, 1), (-3, 0))], {}, "`hull.mirror: y`"),
        ([BARGE - [0, 0, 1]], {"mass_kg": 1025 * 384}, "it floats at 2."),
        ([BARGE - [0, 0, 3]], {}, "If that is the deck"),
        ([cylinder(150, -150, 150, 24)], {}, "Set `hull.unit`"),
        ([BARGE / 0.3048 + [0, 0, 2 / 0.3048]], {"mass_kg": 1025 * 384}, "Set `hull.unit`"),
        ([cylinder(5, -8, 3, 24) + np.array([456_789, 6_712_345, 0])], {}, "rounded to 0.5 m"),
        ([BARGE, plate((-5, 0, -2.5), (5, 0, -2.5), (-5, 0, -1))], {}, "5 m² of faces with water on both sides"),
        ([cylinder(2, -8, 3, 24), cylinder(5, -8, -7.98, 24)], {}, "thinner than"),
    ],
)
def test_what_cannot_be_known_or_solved_gets_a_warning(tmp_path, parts, keys, message):
    assert any(message in doubt for doubt in vessel_of(tmp_path, *parts, **keys).doubts())


def test_gaps_do_not_join_the_two_skins_of_a_thin_wall(tmp_path):
    skins = np.concatenate([cylinder(4, -100, 10, 96), cylinder(3.95, -99.95, 9.95, 96)])
    loose = skins + np.random.default_rng(0).uniform(-0.002, 0.002, skins.shape)
    assert vessel_of(tmp_path, loose).hydrostatics.volume == pytest.approx(POLYGON * 4**2 * 100, rel=1e-3)


def test_an_open_hull_with_a_house_in_it_floats_its_mass(tmp_path):
    hull = lathe([[0, 0], [3, 0], [5, 5]], 96)
    mass = 1025 * POLYGON * 2.5 * (3**2 + 3 * 4 + 4**2) / 3
    for spare in (1 - 1e-9, 1 + 1e-9):
        vessel = vessel_of(tmp_path, hull, box((-1, 1), (-1, 1), (1, 8)), mass_kg=spare * mass)
        assert vessel.hydrostatics.draft == pytest.approx(2.5, rel=1e-4)


def test_stability_is_the_same_at_map_coordinates():
    panels = (box((-1.1, 1.2), (-0.7, 0.6), (-1, 0), without=[DECK]))[:, [0, 1, 2, 2]]
    far = np.array([456_789.1, 6_712_345.6, 0])
    stiffness = integrate(panels + far).restoring(far, 1025)
    assert stiffness == pytest.approx(integrate(panels).restoring(np.zeros(3), 1025), rel=1e-5, abs=0.01)


def test_a_sound_mesh_keeps_its_own_panels(tmp_path):
    drawn = box(X, Y, Z, cuts=4)
    hull, own = vessel_of(tmp_path, drawn).hydrostatics.hull, Meshed(drawn[:, [0, 1, 2, 2]] + [0, 0, 2])
    assert np.array_equal(hull.surface(), own.surface()) and np.array_equal(hull.wetted(2, 1), own.wetted(2, 1))


def test_a_changed_file_is_read_again(tmp_path):
    assert [vessel_of(tmp_path, BARGE * size).hydrostatics.volume for size in (1, 2)] == pytest.approx([384, 8 * 384])


@pytest.mark.parametrize(
    ("part", "volume"),
    [(cylinder(5, -4, 3, 720), 100 * np.pi), (wigley(100, 10, 6.25, 100, 24), 4 / 9 * 6250)],
    ids=["slivers", "Wigley"],
)
def test_remeshing_keeps_the_form_and_reports_its_change(tmp_path, part, volume):
    vessel = vessel_of(tmp_path, part, hull={"remesh": True}, frequencies_rad_s=[0.4])
    afloat, problems = vessel.hydrostatics, vessel.hydrodynamics.problems
    panels, (values, checks, _) = problems[0].mesh.whole(), check_mesh(afloat.hull, afloat.draft, problems)
    along_x = panels.mean(axis=1)[:, 0] @ area_vectors(panels)[:, 0]
    assert along_x == pytest.approx(volume, rel=0.01) and len(panels) < 1500 and areas(panels).min() > 0
    assert values["remeshed_volume_change_percent"] == pytest.approx(100 * (along_x / afloat.volume - 1), abs=0.2)
    assert len(checks) == 2 and all(abs(check.computed) < check.tolerance for check in checks)


@claim("Added mass of a remeshed sphere", "Half its displacement", "Within {within:%}", within=0.015)
def test_a_remeshed_sphere_far_down_has_half_its_displacement_as_added_mass(tmp_path, within):
    vessel = vessel_of(tmp_path, mixed(sphere(5, 48)) - [0, 0, 100], frequencies_rad_s=[1.5])
    added = np.diag(vessel.coefficients()["added_mass_si"][0])[:3]
    assert added == pytest.approx(1025 * 2 / 3 * np.pi * 5**3, rel=within)


@claim(
    "RAOs of a mended barge and cylinder at two frequencies",
    "The built-in forms",
    "Within {within:%} of the largest",
    kind="consistency",
    within=0.02,
)
@pytest.mark.parametrize(
    ("parts", "clean"),
    [
        (BARGES["overlapping blocks"] + BARGES["hollow"][1:], {"length_m": 24, "beam_m": 8, "draft_m": 2}),
        ([mixed(cylinder(8, -3, 3, 360))], {"profile_m": [[8, 0], [8, 6]], "draft_m": 3}),
    ],
    ids=["barge", "cylinder"],
)
def test_a_mended_hull_moves_as_the_clean_one(tmp_path, parts, clean, within):
    keys = {"kg_m": 2, "radii_of_gyration_m": [3, 6, 6], "frequencies_rad_s": [0.6, 0.9]}
    mended = vessel_of(tmp_path, *(part + np.array([40, 9, 0]) for part in parts), **keys).raos([135]).to_numpy()
    exact = Vessel(hull=clean, **keys).raos([135]).to_numpy()
    assert (np.abs(mended - exact) < within * np.abs(exact).max(axis=(0, 1)) + 1e-5).all()


def test_a_remeshed_hull_with_unlike_ends_follows_a_long_wave(tmp_path):
    egg = sphere(1, 24)
    egg *= np.where(egg[..., :1] > 0, [30, 6, 4], [10, 6, 4])
    checks = check_long_waves(vessel_of(tmp_path, mixed(egg), frequencies_rad_s=[1]).hydrodynamics)
    assert [check.computed for check in checks] == pytest.approx([1, 1, 1], abs=0.02)


def test_a_prism_whose_section_crosses_itself_is_refused():
    hull = {"section_m": [[0, 0], [10, 0], [0, 4], [6, 4]], "width_m": 5, "draft_m": 3.5}
    with pytest.raises(InputError, match="crosses itself"):
        Vessel(hull=hull, kg_m=1, radii_of_gyration_m=[2, 3, 3]).doubts()
