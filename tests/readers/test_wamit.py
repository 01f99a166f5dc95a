"""However WAMIT or HAMS was set up, and wherever its files lie, the same box is read."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from claims import claim
from seabook.errors import InputError
from seabook.physics.floating import raos
from seabook.physics.floating.hydrostatics import integrate
from seabook.readers.hydro import Stated, gdf, read_database
from support import public_data, vessel_system
from wamit_files import ADDED, OMEGA, RHO, VOLUME, Box, G, box_panels, damping, loads, pnl, save, stiffness, words
from wamit_files import gdf as gdf_text

MOVED = Box(depth=30.0, place=(12.0, -5.0, -0.5, 30.0))
LAYOUTS = ["7", "6, second", "6, first", "6, first, with options"]


def read(path, **stated):
    return read_database(path, RHO, Stated(**stated))


def whole(box, **changes):
    return box.output() | {".pot": box.pot(), ".gdf": box.gdf(), ".frc": box.frc(), ".cfg": "IPERIN=1\n"} | changes


def assert_coefficients(database, box, share=1.0):
    found, headings = database.coefficients, np.subtract(box.headings, box.place[3])
    assert found.omega == pytest.approx(OMEGA, rel=1e-5)
    assert np.degrees(found.headings) == pytest.approx(headings)
    assert (found.depth, found.origin[2]) == pytest.approx((box.depth, box.place[2]))
    assert found.added_mass[2] == pytest.approx(share * ADDED, rel=1e-5)
    assert found.damping == pytest.approx(share * damping(box.depth), rel=1e-4)
    assert found.excitation == pytest.approx(share * loads(headings, box.depth), rel=1e-4, abs=1)


def assert_stiffness(database, box):
    """About a centre of gravity that the files know nothing of."""
    centre = np.append(database.coefficients.origin[:2], 0.9)
    assert database.restoring_about(centre, RHO * G * VOLUME) == pytest.approx(stiffness(0.9, 0.9), rel=1e-5, abs=1)


def assert_read_whole(database, box):
    assert_coefficients(database, box)
    assert_stiffness(database, box)
    assert (database.volume, database.draft, database.buoyancy_centre[2]) == pytest.approx((VOLUME, 2, -1), rel=1e-5)
    assert not database.assumed and not database.warnings


@pytest.mark.parametrize("seed", range(32))
def test_any_layout_unit_scale_placing_and_meaning_of_the_periods(tmp_path, seed):
    rng = np.random.default_rng(seed)
    asked, made, form = seed % 4 + 1, seed // 4 % 4 + 1, seed // 16 + 1
    box = Box(
        depth=rng.choice([np.inf, 12, 40]),
        length=rng.choice([1, 0.5, 43.125]),
        unit=rng.choice([1, 0.3048, 0.01]),
        place=tuple(rng.uniform(-1, 1, 4).round(2) * [50, 50, 3, 180]),
        headings=tuple(range(0, 30 * rng.integers(1, 8), 30)),
        mass=RHO * VOLUME * (1 if form == 1 else 0.7),
    )
    files = {
        ".pot": box.pot(rng.choice(LAYOUTS), asked),
        ".gdf": box.gdf(),
        ".frc": box.frc(form, rng.choice([1, RHO])),
    }
    files[".cfg"] = f"! IPEROUT=1 is the default\n iperin = {asked}  (input)\n IPEROUT={made}\n"
    assert_read_whole(read(save(tmp_path, box.output(made) | files)), box)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("made", [1, 2])
def test_iperio_sets_the_input_and_the_list_then_tells_the_output(tmp_path, layout, made):
    box = replace(MOVED, headings=(0, 60, 120, 180))  # four, as XBODY has
    files = whole(box) | box.output(made) | {".pot": box.pot(layout, 2), ".cfg": "IPERIO=2  (input in rad/s)\n"}
    assert_read_whole(read(save(tmp_path, files)), box)


@pytest.mark.parametrize("periods", ["-9\n-0.3 0.2", "NPERGROUP = 2\n2\n-1.0, 0.0\n-6\n3.D-1 0.2"])
def test_ranges_and_groups_of_periods_identify_a_run(tmp_path, periods):
    pot = f"title\n30.\n1 1\n{periods}\n-3\n0 45\n1\nC:\\runs\\15-MW hull.GDF  (mesh)\n12 -5 -.5 30\n6*1\n"
    files = {"run.pot": pot, "15-mw hull.gdf": MOVED.gdf(), "run.frc": MOVED.frc(), "config.wam": "IPERIN=2\n"}
    assert_read_whole(read(save(tmp_path, MOVED.output() | files)), MOVED)


@pytest.mark.parametrize(
    ("inputs", "outputs", "stem"),
    [("", "", "FORCE"), ("", "", "renamed"), ("first_order/", "", "renamed"), ("Input/", "Output/", "FORCE")],
)
def test_inputs_under_other_names_and_in_other_folders(tmp_path, inputs, outputs, stem):
    files = {"Poten.POT": MOVED.pot(kind=3, mesh="ship.gdf"), "SHIP.GDF": MOVED.gdf(), "force.frc": MOVED.frc()}
    files |= {"FNAMES.WAM": "poten.pot\nforce.frc\nrun.cfg\n", "run.cfg": "IPEROUT=2\n", "spare.cfg": "IPEROUT=4\n"}
    files |= {"config.wam": "IPERIN=3\nIPEROUT=1\n", "spare.frc": replace(MOVED, centre_z=5).frc()}
    save(tmp_path, {inputs + name: text for name, text in files.items()})
    save(tmp_path, {"second_order/other.pot": Box(headings=(0,)).pot(), "slides.pot": "not WAMIT's"})
    assert_read_whole(read(save(tmp_path / outputs, MOVED.output(2), stem)), MOVED)


def test_one_pot_file_serves_the_output_of_several_frc_files(tmp_path):
    light = replace(MOVED, centre_z=1.5)
    save(tmp_path, whole(MOVED) | {"fnames.wam": "box.pot\nbox.frc\n"})
    assert_read_whole(read(save(tmp_path, light.output() | {".frc": light.frc()}, "light")), light)


def test_the_inputs_of_another_hull_are_not_taken_unless_named(tmp_path):
    save(tmp_path, whole(MOVED))
    path = save(tmp_path, Box().output(), "spar")
    database = read(path)
    assert_coefficients(database, Box())
    assert database.volume is None and "`database.input_files`" in database.warnings[0]
    save(
        tmp_path / "far" / "away",
        {"a.pot": Box().pot(), "b.gdf": Box().gdf(), "c.frc": Box().frc(), "d.cfg": "IPERIN=1"},
    )
    assert_read_whole(read(path, input_files=tuple((tmp_path / "far" / "away").iterdir())), Box())


def test_the_printed_output_stands_for_inputs_that_are_lost_or_edited(tmp_path):
    path = save(tmp_path, MOVED.output(2) | {".out": MOVED.out(), "shape.gdf": MOVED.gdf()})
    assert_read_whole(read(path), MOVED)
    save(tmp_path, {".pot": Box(depth=99).pot(), ".frc": Box(centre_z=3).frc()})
    assert_read_whole(read(path), MOVED)


def test_a_higher_order_run_takes_its_panels_from_the_low_order_copy(tmp_path):
    files = whole(MOVED, **{".gdf": "title\n1. 9.80665\n0 0\n6 -11  NPATCH IGDEF\n1\n30 150 20\n"})
    assert read(save(tmp_path, files)).draft is None
    with pytest.raises(InputError, match="ILOWGDF"):
        gdf.gdf_hull(tmp_path / "box.gdf")
    assert_read_whole(read(save(tmp_path, {"box_low.gdf": MOVED.gdf()})), MOVED)


@pytest.mark.parametrize("form", ["third, with radii", "third, with a matrix", "fixed modes", "radii on one line"])
def test_the_other_forms_of_the_force_file(tmp_path, form):
    box = replace(MOVED, mass=0.7 * RHO * VOLUME) if "matrix" in form else MOVED
    files = {"own.frc": box.frc(2 if "matrix" in form else 1, 1.025)}
    files[".frc"] = {
        "fixed modes": "title\n1 0 1 -1 0 0 0 0 0\n6\n0 0 1 1 1 0\n0.9\n3 0 0\n0 5 0\n0 0 5\n0\n0\n",
        "radii on one line": "title\n1 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0\n0.9\n3 0 0 0 5 0 0 0 5\n0\n0\n",
    }.get(form, "title\n1 0 1 0 0 0 0 0 0\n1.025\nOwn.frc\n0\n0\n")
    assert_read_whole(read(save(tmp_path, whole(box) | files)), box)


def test_a_force_file_without_a_mass_puts_no_weight_in_the_stiffness(tmp_path):
    box = replace(MOVED, mass=0)
    database = read(save(tmp_path, whole(box) | {".frc": "title\n1 0 1 0 0 0 0 0 0\n1025\n0 0 0.9\n0\n0\n0\n0\n0\n"}))
    assert_stiffness(database, box)
    assert "IMASS" in database.warnings[0]


def two_bodies(form, extra_modes=0):
    """The second has twice the coefficients of the first."""
    boxes = Box(depth=30.0), replace(MOVED, centre_z=1.2, mass=RHO * VOLUME * (1 if form == 1 else 0.7))
    first, second = boxes[0].output(), boxes[1].output(first=6 + extra_modes, share=2)
    second[".hst"] = boxes[1].output(first=6 + extra_modes)[".hst"]
    files = {suffix: first[suffix] + second[suffix] for suffix in first}
    files[".1"] += f"{boxes[0].column(1)[0]:14.6E}  3  9  5.0  6.0\n"
    files[".pot"] = boxes[0].pot(mesh="tug.gdf").replace("1  NBODY", "2") + "barge.gdf\n12 -5 -.5 30\n1 1 1 1 1 1\n"
    matrix = "\n".join(map(words, np.diag(np.repeat([box.mass for box in boxes], 6))))
    radii = "3 0 0\n0 5 0\n0 0 5\n"
    forms = {
        1: f"0.4\n{radii}1.7\n{radii}",
        2: f"1025\n0 0 0.4\n0 0 1.7\n1\n{matrix}\n0\n0\n",
        3: "1025\na.frc\nb.frc\n",
    }
    files |= {
        ".frc": f"title\n1 0 1 0 0 0 0 0 0\n{forms[form]}0\n0\n",
        "a.frc": boxes[0].frc(),
        "b.frc": boxes[1].frc(2),
    }
    return boxes, files | {"tug.gdf": boxes[0].gdf(), "barge.gdf": boxes[1].gdf()}


@pytest.mark.parametrize("form", [1, 2, 3])
def test_one_of_several_bodies_is_chosen_by_number_or_by_mesh(tmp_path, form):
    boxes, files = two_bodies(form)
    path = save(tmp_path, files)
    with pytest.raises(InputError, match=r"several bodies \(tug, barge\).*`database.body`"):
        read(path)
    for body, index in ((1, 0), ("Barge", 1)):
        database = read(path, body=body)
        assert_coefficients(database, boxes[index], share=index + 1)
        assert_stiffness(database, boxes[index])
        assert database.draft == pytest.approx(2) and "held still" in database.warnings[0]


def test_generalised_modes_shift_the_next_body(tmp_path):
    boxes, files = two_bodies(3, extra_modes=2)
    with pytest.raises(InputError, match="NEWMDS"):
        read(save(tmp_path, files), body=2)
    path = save(tmp_path, {".cfg": "NEWMDS(1)=2\n"})
    assert_coefficients(read(path, body=2), boxes[1], share=2)
    assert "beyond the six" in read(path, body=1).warnings[1]


def test_a_fixed_neighbour_needs_no_key(tmp_path):
    boxes, files = two_bodies(1)
    database = read(save(tmp_path, files | boxes[0].output()))
    assert_coefficients(database, boxes[0])
    assert "held still" in database.warnings[0]


def test_bare_output_says_what_it_assumes_and_takes_it_by_key(tmp_path):
    box = Box(depth=30.0, length=4.0, place=(12.0, -5.0, -0.5, 0.0))
    path = save(tmp_path, box.output())
    bare = read(path)
    assert set(bare.assumed) == {"length_scale_m", "depth_m", "rotation_centre_m", "first_column", "kg_m"}
    assert all(any(f"{key}`" in note for note in bare.notes) for key in bare.assumed)
    told = read(path, depth=30, length=4, rotation_centre=box.place[:3], first_column="period")
    assert_coefficients(told, box)
    assert told.assumed == ("kg_m",) and told.coefficients.origin == pytest.approx(box.place[:3])


@pytest.mark.parametrize(("made", "kind"), [(2, "frequency"), (3, "deep_wavenumber")])
@pytest.mark.parametrize("headings", [(0,), (90,), (0, 45, 90, 135, 180)])
def test_a_first_column_that_is_not_periods_is_asked_for(tmp_path, made, kind, headings):
    box = Box(headings=headings)
    path = save(tmp_path, box.output(made))
    with pytest.raises(InputError, match=f"Set `database.first_column` to {kind},"):
        read(path)
    assert_coefficients(read(path, first_column=kind), box)


@pytest.mark.parametrize(
    ("files", "stated", "message"),
    [
        ({}, {"depth": 50}, "solved for 30 m"),
        ({}, {"length": 2}, "solved for 1 m"),
        ({}, {"rotation_centre": (0, 0, 0)}, "solved for -0.5 m"),
        ({}, {"first_column": "frequency"}, "holds periods"),
        ({".pot": MOVED.pot(kind=3)}, {}, "another run"),
        ({".cfg": "IWALLY0=1"}, {}, "wall"),
        ({".cfg": "ITRIMWL=1\nXTRIM=0. 5. 0."}, {}, "XTRIM"),
        ({".cfg": "NPTANK=(6-6)"}, {}, "tanks"),
        ({".frc": "title\n1 0 1 0 0 0 0 0 0\n1025\nlost.frc\n0\n0\n"}, {}, "names one that is missing"),
    ],
)
def test_a_contradiction_or_an_option_that_is_not_followed_warns(tmp_path, files, stated, message):
    (warning,) = read(save(tmp_path, whole(MOVED) | files), **stated).warnings
    assert message in warning


@pytest.mark.parametrize("files", [{".cfg": "IPERIN=1\nIPEROUT=2"}, {".pot": MOVED.pot(kind=2)}])
def test_settings_that_contradict_the_list_of_periods_are_asked_about(tmp_path, files):
    path = save(tmp_path, whole(MOVED) | files)
    with pytest.raises(InputError, match=r"by the list of its run\. Set `database\.first_column`"):
        read(path)
    assert_coefficients(read(path, first_column="period"), MOVED)


def test_a_length_scale_given_by_key_also_scales_the_wave_numbers_of_the_input(tmp_path):
    box = replace(MOVED, length=4.0)
    database = read(save(tmp_path, box.output() | {".pot": box.pot(kind=4), ".cfg": "IPERIN=4"}), length=4)
    assert_coefficients(database, box)
    assert not database.warnings


def test_a_mesh_that_no_file_places_warns_of_its_waterline(tmp_path):
    box = Box(place=(0, 0, -0.5, 0))
    path = save(tmp_path, box.output() | {".gdf": box.gdf(), ".frc": box.frc()})
    assert "[0, 0, -0.5]" in read(path).warnings[0]
    assert_read_whole(read(path, rotation_centre=(0, 0, -0.5), depth=np.inf, first_column="period"), box)


@pytest.mark.parametrize("setting", ["NPDIPOLE=(1 2)  (3 mm plates)", "NPDIPOLE(1) = (1-2)", "NPDIPOLE = 1 2"])
def test_thin_plates_displace_nothing(tmp_path, setting):
    plates = box_panels()[[0, 0]] - [[[0, 0, 1]], [[0, 0, 2]]]
    files = whole(Box()) | {".gdf": gdf_text(np.concatenate([plates, box_panels()])), ".cfg": setting}
    assert read(save(tmp_path, files)).volume == pytest.approx(VOLUME)


@pytest.mark.parametrize(
    ("ending", "between"), [("", "\n"), ("  {}", "\n"), (", {}  ! panel", ", "), ("  {}", "  7\n"), ("\n", " ")]
)
@pytest.mark.parametrize("planes", ["0 0", "0 1", "1 0", "1 1"])
def test_a_mesh_with_numbers_a_lid_and_symmetry(tmp_path, planes, ending, between):
    panels = box_panels(0 if planes[0] == "1" else -10, 0 if planes[2] == "1" else -4, lid=True)
    (tmp_path / "box.gdf").write_text(gdf_text(panels, planes=planes, ending=ending, between=between) + "0  NPAND\n")
    still = integrate(gdf.gdf_hull(tmp_path / "box.gdf"))
    assert (still.volume, still.waterplane_area, *still.buoyancy_centre) == pytest.approx((VOLUME, 160, 0, 0, -1))


@pytest.mark.filterwarnings("ignore:Check not met")  # the loads of this box have no diffraction
def test_the_symmetry_of_a_mesh_supplies_the_other_headings(tmp_path):
    box = Box(headings=(0, 30, 60, 90))
    save(tmp_path, whole(box) | {".gdf": gdf_text(box_panels(0, 0), planes="1 1")})
    case = {"database": {"file": "box.1"}, "kg_m": 2, "radii_of_gyration_m": [3, 5, 5], "headings_deg": [150, 240, 330]}
    hull = vessel_system(case, tmp_path)[2].hull
    assert hull.excitation == pytest.approx(loads([150, 240, 330]), rel=1e-4, abs=1)
    assert read(save(tmp_path, {".cfg": "IWALLX0=1"})).planes == ()


def test_a_closed_hull_keeps_its_deck_and_feet_become_metres(tmp_path):
    panels = box_panels(lid=True)
    panels[-1] = panels[-1, ::-1]
    (tmp_path / "box.gdf").write_text(gdf_text(panels / 0.3048, gravity=32.174))
    assert gdf.gdf_hull(tmp_path / "box.gdf") == pytest.approx(panels)


@pytest.mark.parametrize(
    ("suffix", "damage", "message"),
    [
        (".1", lambda text: text[:-6], "middle of a number"),
        (".1", lambda text: text[:-15], "line 64: is not a row of 5"),
        (".1", lambda text: text[: text.rindex("\n", 0, -1)], "has no yaw"),
        (".1", lambda text: text[:-14] + "NaN\n", "line 64: the solver gave no number"),
        (".1", lambda text: text + Box().output(share=2)[".1"], "two added masses"),
        (".1", lambda text: "", "holds no added mass"),
        (".3", lambda text: text[: text.rindex("\n", 0, -1)], "lacks wave loads at 4.83"),
        (".3", lambda text: "", "lacks wave loads"),
        (".hst", lambda text: text[: text.index("     5     1")], "lacks the stiffness"),
        (".pot", lambda text: text[:30], "no water depth or no XBODY"),
        (".gdf", lambda text: text[:-90], "holds 5 of its 6 panels"),
        (".gdf", lambda text: text.replace("0 0  ISX", "0 1"), "both sides of y = 0"),
        (".gdf", lambda text: text.replace("9.80665", "1"), "GRAV = 1"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(tmp_path, suffix, damage, message):
    files = whole(Box())
    with pytest.raises(InputError, match=message):
        read(save(tmp_path, files | {suffix: damage(files[suffix])}))


def test_a_file_past_the_limit_of_size_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(gdf, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="larger than the limit"):
        read(save(tmp_path, whole(Box())))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_and_fortran_write_them(tmp_path, encoding):
    files = whole(MOVED)
    files[".1"] = files[".1"].replace("  0.000000E+00\n", "-1.234567-120\n").replace("E", "D")
    files[".2"] = files.pop(".3").replace(" -", "-")
    for suffix, text in files.items():
        header = " WAMIT Numeric Output -- Filename  bøye 06-Dec-2016\n" * (suffix in (".1", ".2", ".hst"))
        (tmp_path / f"BOX{suffix.upper()}").write_text(header + text + "\n", encoding, newline="\r\n")
    assert_read_whole(read(tmp_path / "BOX.1"), MOVED)


@pytest.mark.parametrize(("asked", "made"), [(2, 1), (1, 2), (2, 3), (5, 4), (3, 5)])
def test_a_folder_of_hams(tmp_path, asked, made):
    box = Box(depth=12.0, place=(12.0, -5.0, -0.5, 0.0), mass=0.7 * RHO * VOLUME)
    matrix = "\n".join(map(words, box.mass * np.eye(6)))
    files = {"ControlFile.in": box.control(asked, made), "HullMesh.pnl": pnl(box_panels() + np.array([12, -5, 0]))}
    save(tmp_path / "Input", files | {"Hydrostatic.in": f" Center of Gravity:\n 12 -5 0.4\n Mass:\n{matrix}\n"})
    database = read(save(tmp_path / "Output" / "Wamit_format", box.output(made), "Buoy"))
    assert_read_whole(database, box)
    assert database.source == "HAMS" and database.coefficients.origin == pytest.approx([12, -5, -0.5])


def test_the_names_of_early_hams_and_its_empty_stiffness(tmp_path):
    files = Box().output()
    empty = "".join(f"{i} {j} 0.0\n" for i in range(1, 7) for j in range(1, 7))
    save(tmp_path, {"AmssDamp.1": files[".1"], "ExcForce.3": files[".3"], "Hydrostat.hst": empty})
    database = read(tmp_path / "AmssDamp.1")
    assert_coefficients(database, Box())
    assert database.restoring is None


@claim(
    "Heave RAO of VolturnUS-S from its published WAMIT folder, 0.45 to 1.2 rad/s",
    "WAMIT's own RAOs",
    "Within {within} m/m",
    needs="data",
    within=0.01,
)
@pytest.mark.filterwarnings("ignore:The hull displaces")  # its moorings bear on it too
def test_volturnus_as_published_moves_as_wamit_found(within):
    """Its inputs lie in a folder of their own, under another name. The second-order run has WAMIT's own RAOs."""
    folder = public_data("volturnus")
    published = pd.read_csv(folder / "wamit_rao_drift.csv").query("0.45 <= omega <= 1.2")
    case = {"database": {"file": "IEA-15-240-RWT-UMaineSemi.1"}, "mass_kg": 2.01e7, "kg_m": 17.68}
    case |= {"radii_of_gyration_m": [46, 46, 34.3], "headings_deg": [0], "frequencies_rad_s": list(published.omega)}
    _, afloat, system = vessel_system(case | {"linear_damping_si": {"heave": 1.4632e6}}, folder)
    assert (afloat.draft, system.hull.depth) == (20, 200)
    assert np.abs(raos(system))[0, :, 2] == pytest.approx(published.heave.to_numpy(), abs=within)
