"""WAMIT's files of drift, written by their definitions for a box whose groups of waves push on one known point."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from claims import claim
from seabook.errors import InputError, SeabookWarning
from seabook.models import Sea, Vessel
from seabook.physics.floating.mass import lever
from seabook.physics.waves import wavenumber
from support import public_data
from wamit_files import OMEGA, RHO, Box, G, save, wavenumbers

# The box has only the loads of the undisturbed wave, and VolturnUS-S bears its moorings too.
pytestmark = pytest.mark.filterwarnings("ignore:Check not met", "ignore:.*is axial", "ignore:The hull displaces")
MOVED = Box(depth=30.0, length=2.5, place=(12.0, -5.0, -0.5, 30.0), headings=(30.0, 75.0, 120.0))
PUSHED = np.array([-6.0, 2.0, 0.0])  # on the waterline, in the box's axes
VOLTURNUS = {"mass_kg": 2.01e7, "kg_m": 17.68, "radii_of_gyration_m": [46, 46, 34.3]}


def pushed(heading, first, second, box, about, crest_at):
    """The six loads in the box's axes about a point, with phases against the crest at a place in those axes."""
    along, k = np.array([np.cos(heading), np.sin(heading), 0]), wavenumbers(box.depth)
    force = 1e4 * (OMEGA[first] + OMEGA[second]) * along
    beat = np.exp(-1j * (k[first] - k[second]) * (PUSHED - crest_at) @ along)
    return np.append(force, np.cross(PUSHED - about, force)) * beat


def drift_text(box, suffix, kind=1, is_whole=False):
    x, y, z, turn = box.place
    global_origin = -(x + 1j * y) * np.exp(-1j * np.radians(turn))
    is_full, lines, column = suffix.endswith("d"), [], box.column(kind)
    for first, second, heading in product(range(6), range(6), box.headings):
        if first == second or (is_full and (is_whole or first > second)):
            places = np.array([0, 0, z]), np.array([global_origin.real, global_origin.imag, 0])
            loads = pushed(np.radians(heading - turn), first, second, box, *places)
            loads /= RHO * G * np.repeat([box.length, box.length**2], 3)
            start = f"{column[first]:14.6E}" + f"{column[second]:14.6E}" * is_full + f"{heading:14.6E}"
            rows = [(heading, mode, loads[mode - 1]) for mode in ((1, 2, 6) if suffix == ".8" else range(1, 7))]
            for other, mode, load in [*rows, (heading + 45, 1, 99), (heading, -4, 99)]:
                parts = abs(load), np.angle(load, deg=True), load.real, load.imag
                lines.append(f"{start}{other:14.6E}{mode:6}" + "".join(f"{part:14.6E}" for part in parts) + "\n")
    return "".join(lines)


def vessel_with(folder, files, box=MOVED, kind=1, **database):
    run = {".pot": box.pot(), ".gdf": box.gdf(), ".frc": box.frc(), ".cfg": f"IPEROUT={kind}\n"}
    path = save(folder, box.output(kind) | run | files)
    return Vessel(database={"file": str(path), **database}, kg_m=3, radii_of_gyration_m=[3, 5, 5])


@pytest.mark.parametrize(
    ("suffix", "kind", "is_whole"),
    [(".7", 1, False), (".8", 2, False), (".9", 4, False), (".10d", 1, True), (".11d", 2, False), (".12D", 1, False)],
)
def test_scale_origin_axes_phases_and_the_half_that_is_left_out(tmp_path, suffix, kind, is_whole):
    drift = vessel_with(tmp_path, {suffix: drift_text(MOVED, suffix.lower(), kind, is_whole)}, kind=kind).drift
    loads, centre = drift.solved(np.radians([45.0])).loads, np.array([0, 0, 1.0])
    assert loads.omega == pytest.approx(OMEGA, rel=1e-5) and f"box{suffix}" in str(drift)
    for first, second in product(range(6), repeat=2) if loads.is_full else zip(range(6), range(6), strict=True):
        expected = pushed(np.pi / 4, first, second, MOVED, centre, centre)
        assert loads.excitation[0, first, second * loads.is_full] == pytest.approx(expected, abs=5)
    assert loads.is_full == (len(suffix) > 2) and drift.check(0) == []


def test_the_qtf_is_preferred_unless_a_key_names_another_file_and_a_bad_one_stops_no_motion(tmp_path):
    files = {".8": drift_text(MOVED, ".8"), ".12d": "not numbers 1\n1 2 3\n", "other/run.9": drift_text(MOVED, ".9")}
    vessel = vessel_with(tmp_path, files)
    assert np.isfinite(vessel.raos([0])).all()
    with pytest.raises(InputError, match=r"box\.12d, line 2: is not a row of 9 numbers"):
        vessel.drift.check()
    assert "run.9" in str(vessel_with(tmp_path, {}, drift_file=str(tmp_path / "other/run.9")).drift)
    with pytest.raises(InputError, match=r"`database\.drift_file` is box\.3"):
        vessel_with(tmp_path, {}, drift_file=str(tmp_path / "box.3")).drift.check()


def test_a_database_without_drift_says_so(tmp_path):
    drift = vessel_with(tmp_path, {}).drift
    with pytest.raises(InputError, match="comes without wave drift"):
        drift.mean(Sea(hs_m=1, tp_s=8))
    assert not drift.is_known


def test_a_heading_that_the_file_lacks_is_mirrored_turned_doubted_or_refused(tmp_path):
    files = {".8": drift_text(MOVED, ".8")}
    drift = vessel_with(tmp_path, files).drift
    known = drift.coefficients([0, 45, 90]).values
    with pytest.raises(InputError, match="only at 0°, 45° and 90°, and waves have a heading of 285°"):
        drift.mean(Sea(hs_m=1, tp_s=8, spreading_exponent=2, heading_deg=0.0))
    with pytest.warns(SeabookWarning, match="up to 5°"):
        assert drift.coefficients(93).values[0] == pytest.approx(known[2])
    mirrored = vessel_with(tmp_path, files, symmetry="port_starboard").drift.coefficients(-45).values[0]
    assert mirrored == pytest.approx(known[1] * [1, -1, 1, -1, 1, -1], abs=1)
    turned = vessel_with(tmp_path, files, symmetry="axial").drift.coefficients(180).values[0]
    assert turned[:, 0] == pytest.approx(-known[0, :, 0])


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda lines: lines[:-5], "lacks roll at"),
        (lambda lines: lines[:8], "two or more periods"),
        (lambda lines: [], "two or more periods"),
        (lambda lines: [*lines, lines[0][:-28] + " 9.000000E+01 0.000000E+00\n"], "two loads for the same waves"),
        (lambda lines: [lines[0][:-14] + " NaN\n", *lines[1:]], "line 1"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(tmp_path, damage, message):
    text = "".join(damage(drift_text(MOVED, ".12d").splitlines(keepends=True)))
    with pytest.raises(InputError, match=message):
        vessel_with(tmp_path, {".12d": text}).drift.check()


def test_a_file_in_other_units_or_without_a_motion_warns(tmp_path):
    lines = drift_text(Box(length=1e-3), ".9").splitlines(keepends=True)
    text = "".join(line for line in lines if line.split()[3] != "6")
    doubts = " ".join(vessel_with(tmp_path, {".9": text}, Box()).drift.check())
    assert "no drift in yaw" in doubts and "has no dimensions" in doubts


def test_the_groups_of_short_waves_push_volturnus_at_its_columns():
    """With the opposite time factor or order of the periods, they would seem to push at the mirror images."""
    folder = public_data("volturnus")
    drift = Vessel(database={"file": str(folder / "IEA-15-240-RWT-UMaineSemi.1")}, **VOLTURNUS).drift
    loads = drift.solved(np.zeros(1)).loads
    published = pd.read_csv(folder / "wamit_rao_drift.csv").iloc[:, -1]
    assert loads.diagonal[0, :, 0] / (RHO * G) == pytest.approx(published.to_numpy(), rel=1e-4)
    short, x = np.flatnonzero((loads.omega > 1.2) & (loads.omega < 1.9)), np.arange(-80, 81)
    k, surge = wavenumber(loads.omega[short], 200), loads.excitation[0][np.ix_(short, short)][..., 0]
    is_near = np.abs(short[:, None] - short) < 6
    push = (surge[is_near] @ np.exp(1j * np.outer((k[:, None] - k)[is_near], x))).real
    assert [x[push[:50].argmax()], x[push.argmax()]] == pytest.approx([-52, 26], abs=8)


@claim(
    "Mean surge drift of VolturnUS-S on its mooring, on panels of 5 m, at four frequencies from 0.3 to 1.25 rad/s",
    "The diagonal of WAMIT's QTF",
    "Within {within:%} of the largest",
    needs="data",
    within=0.03,
)
def test_volturnus_drifts_as_wamit_found(within):
    folder, omega = public_data("volturnus"), [0.3, 0.7, 0.85, 1.25]
    hull = {"file": str(folder / "wamit_inputs_1stOrder/IEA-15-240-RWT.gdf"), "remesh": True, "panel_size_m": 5}
    matrices = (np.loadtxt(folder / "IEA-15-240-RWT_2nd.frc", skiprows=row, max_rows=6) for row in (19, 12))
    arm, vessel = lever([0, 0, 2.32]), Vessel(hull=hull, depth_m=200, frequencies_rad_s=omega, **VOLTURNUS)
    drift = vessel.drift.moored(*(arm.T @ matrix @ arm for matrix in matrices)).coefficients(0)
    published = pd.read_csv(folder / "wamit_rao_drift.csv", index_col="omega").iloc[:, -1][omega]
    surge = drift.sel(omega_rad_s=omega, dof="surge").values[0] / (RHO * G)
    assert surge == pytest.approx(published.to_numpy(), abs=within * published.max())
