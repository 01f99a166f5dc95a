"""The MoorDyn files that a mooring writes, run by MoorDyn, loaded by MoorPy and read back."""

import moordyn
import moorpy
import numpy as np
import pytest
from claims import claim
from moorings import CHAIN, barge, random_system, spar
from seabook.errors import InputError, SeabookWarning
from seabook.models import Mooring

pytestmark = pytest.mark.filterwarnings("ignore::seabook.errors.SeabookWarning")


def mixed():
    """A barge in fresh water on chain, on a rope with a clump and a buoy, and on a pretension, with a lazy wave."""
    chain = CHAIN | {"name": "Kette ø72 # --- LINES ---", "ea_n": 8e6, "damping_s": 0.004}
    rope = {"name": "Kette 72", "length_m": 60, "diameter_m": 0.08, "mass_kg_per_m": 6, "ea_n": 2e6, "damping_s": 0.003}
    keys = barge([chain], water_density_kg_m3=1000, seabed_friction=0.01)
    first, second, third, _ = keys["lines"]
    clump = {"from_m": 170, "mass_kg": 900, "volume_m3": 0.12, "drag_area_m2": 0.4, "added_mass_coefficient": 0.5}
    buoy = {"from_m": 220, "mass_kg": 100, "volume_m3": 0.5, "drag_area_m2": 0.8}
    first |= {"segments": [chain | {"length_m": 188}, rope], "attachments": [clump, buoy]}
    second |= {"name": "--- OPTIONS ---\n5 WtrDpth", "segments": [chain | {"length_m": None}], "pretension_n": 6e4}
    third |= {"name": "锚链", "fairlead_m": [-12, 4, 0.5], "attachments": [clump | {"from_m": 250}]}
    cable = {"length_m": 80, "diameter_m": 0.12, "mass_kg_per_m": 25, "ea_n": 1e6, "damping_s": 0.002}
    floats = {"count": 4, "from_m": 25, "to_m": 45, "mass_kg": 60, "volume_m3": 0.17, "drag_area_m2": 0.3}
    ends = {"fairlead_m": [0, 4, 0], "anchor_m": [0, 65, 1]}
    return keys | {"cables": [{"name": "Export", "segments": [cable], "attachments": [floats]} | ends]}


def by_weight():
    """Lines that are known only by their weights and lifts."""
    keys = random_system(np.random.default_rng(1))[0]
    keys["lines"] = keys["lines"][::2]
    for segment in (segment for line in keys["lines"] for segment in line["segments"]):
        segment["ea_n"] /= 5  # for a longer step
    keys["lines"][0]["modules"] = [{"from_m": 500, "to_m": 600, "lift_n": 5e4}]
    return keys


def written(keys, tmp_path):
    mooring = Mooring(**keys)
    mooring.write_moordyn(path := tmp_path / "deck.dat")
    return mooring.moored.lines, path


@claim(
    "Fairlead tensions at rest in the MoorDyn files of three moorings with clumps, buoys, a cable and little friction",
    "MoorDyn 2, which runs them",
    "Within {within:%}",
    within=0.01,
)
@pytest.mark.parametrize("system", [spar, mixed, by_weight])
def test_moordyn_runs_the_file(system, tmp_path, within):
    lines, path = written(system(), tmp_path)
    peer, places = moordyn.Create(str(path)), np.array([line.drawn.fairlead for line in lines])
    assert moordyn.Init(peer, places.ravel().tolist(), [0.0] * places.size) == 0

    def tensions(time, speed):
        forces = moordyn.Step(peer, places.ravel().tolist(), [speed, 0, 0] * len(lines), time, 0.5)
        return np.linalg.norm(np.reshape(forces, (-1, 3)), axis=1)

    at_rest, moving = tensions(0, 0), tensions(0.5, 0.2)
    moordyn.Close(peer)
    assert at_rest == pytest.approx([line.drawn.tension for line in lines], rel=within)
    assert moving == pytest.approx(at_rest, rel=0.5)


def test_moorpy_loads_the_file(tmp_path):
    lines, path = written(mixed() | {"water_density_kg_m3": 1025, "seabed_friction": 0}, tmp_path)
    peer = moorpy.System(file=str(path))
    for point in peer.pointList:
        point.zTol = 0.002  # by default its seabed starts to carry a clump 2 m up
    peer.initialize()
    peer.solveEquilibrium(tol=1e-3)
    tensions = [np.linalg.norm(point.getForces(xyz=True)) for point in peer.pointList[: len(lines)]]
    assert tensions == pytest.approx([line.drawn.tension for line in lines], rel=0.005)


def test_the_file_reads_back_to_the_same_system(tmp_path):
    lines, path = written(mixed(), tmp_path)
    again = Mooring(**mixed() | {"lines": None, "cables": None, "moordyn": path})
    assert again.line_names == list("12345")
    assert not [doubt for doubt in again.doubts() if "deck.dat" in doubt]
    for line, copy in zip(lines, again.moored.lines, strict=True):
        assert copy.drawn.stiffness == pytest.approx(line.drawn.stiffness, rel=1e-6)
        assert copy.drawn.force @ copy.drawn.axes == pytest.approx(line.drawn.force @ line.drawn.axes, abs=0.1)
    again.write_moordyn(second := tmp_path / "again.dat")
    tables = [file.read_text().partition(" POINTS ")[2].split() for file in (path, second)]
    assert [word for word in tables[0] if word[-1].isdigit() and not word[0].isalpha()] == [
        word for word in tables[1] if word[-1].isdigit() and not word[0].isalpha()
    ]
    same = {"diameter_m", "mass_kg_per_m", "ea_n", "damping_s", "drag_coefficient", "axial_drag_coefficient"}
    rope, copy = lines[0].keys.segments[-1], again.moored.lines[0].keys.segments[-1]
    assert copy.model_dump(include=same) == pytest.approx(rope.model_dump(include=same))


def test_what_a_deck_cannot_hold_is_warned_of(tmp_path):
    keys = mixed()
    keys["cables"][0]["segments"][0]["ei_n_m2"] = 2e3
    keys["cables"][0]["attachments"][0]["axial_drag_area_m2"] = 0.1
    keys["lines"][3] |= {"segments": [{"length_m": 250, "weight_in_water_n_per_m": 270, "ea_n": 1.4e8}]}
    keys["lines"][1]["fairlead_m"][2], keys["seabed_friction"] = 12, 1
    mooring = Mooring(**keys)
    with pytest.warns(SeabookWarning) as caught:
        mooring.write_moordyn(tmp_path / "deck.dat")
    friction, in_air, steel, hinges, drag = (str(warning.message) for warning in caught)
    assert "friction" in friction and "above the water" in in_air and "hinge" in hinges and "one drag" in drag
    assert "steel" in steel and "(lines: Stern starboard)" in steel


def test_a_hose_is_written_with_its_contents_and_its_modules(tmp_path):
    hose = {"length_m": 90, "section_length_m": 10, "inner_diameter_m": 0.3, "outer_diameter_m": 0.45, "ea_n": 2e7}
    hose |= {"mass_kg_per_m": 150, "contents_density_kg_m3": 900, "module_lift_kg": 400, "modules": 6}
    hose |= {"modules_per_section": 2, "start_section": 3}
    cable = {"name": "Hose", "fairlead_m": [12, 0, 1], "anchor_m": [80, 0]}
    with pytest.warns(SeabookWarning, match="that of `buoyancy: discrete`"):
        _, path = written(barge(cables=[cable | {"hose": hose}]), tmp_path)
    discrete = Mooring(**barge(cables=[cable | {"hose": hose | {"buoyancy": "discrete"}}]))
    assert Mooring(**barge(lines=None, moordyn=path)).at_rest.tensions == pytest.approx(discrete.at_rest.tensions)


def test_a_file_that_cannot_be_written_leaves_nothing(tmp_path):
    (tmp_path / "taken").mkdir()
    for path in (tmp_path / "taken", tmp_path / "missing" / "deck.dat"):
        with pytest.raises(InputError, match="cannot be written"):
            Mooring(**barge()).write_moordyn(path)
    assert [path.name for path in tmp_path.rglob("*")] == ["taken"]
