"""Databases of other programs and mesh files give the same hull as the panel method does."""

import meshio
import numpy as np
import pytest
from claims import claim
from seabook.errors import InputError
from seabook.models.hydrodynamics import _green_function
from seabook.physics.floating import Box, raos
from seabook.readers.hydro import read_mesh
from support import barge_case, public_data, vessel_system

CYLINDER = {"kg_m": 0.2, "radii_of_gyration_m": [0.25, 0.25, 0.2], "depth_m": 3, "headings_deg": [0, 180, 50]}
CYLINDER |= {"frequencies_rad_s": [0.5, 1.0, 1.5, 2.0, 2.5, 5.0, 6.0]}  # heave and pitch resonate from 3 to 4.5


def differences(values, reference):
    """Of amplitude and phase together, against the size of each motion, or a tenth of its peak where it passes zero."""
    floor = np.maximum(0.1 * np.abs(reference).max(axis=(0, 1)), 1e-2 * np.abs(reference).max())
    return np.abs(values - reference) / np.maximum(np.abs(reference), floor)


@claim(
    "RAOs of a cylinder away from resonance, amplitude and phase, without yaw",
    "WAMIT and AQWA databases from WEC-Sim",
    "Within {within:%}",
    needs="data",
    within=0.05,
)
@pytest.mark.parametrize("name", ["cylinder_wamit/cyl.1", "cylinder_aqwa/cylinder.AH1", "cylinder_aqwa/cylinder.LIS"])
def test_the_cylinder_moves_alike_in_three_programs(name, within):
    read = vessel_system(CYLINDER | {"database": {"file": str(public_data(f"bem/{name}")), "symmetry": "axial"}})[2]
    own = vessel_system(
        CYLINDER | {"hull": {"shape": "revolution", "profile_m": [[0.35, 0], [0.35, 1]], "draft_m": 0.63}}
    )[2]
    assert differences(raos(read), raos(own))[..., :5].max() < within  # AQWA's mesh is not quite round, so it yaws


def test_wamits_own_mesh_gives_its_own_motions():
    case = CYLINDER | {"frequencies_rad_s": [2.0], "headings_deg": [0]}
    meshed = vessel_system(case | {"hull": {"shape": "mesh", "file": str(public_data("bem/cylinder_wamit/cyl.gdf"))}})[
        2
    ]
    read = vessel_system(case | {"database": {"file": str(public_data("bem/cylinder_wamit/cyl.3"))}})[2]
    assert differences(raos(meshed), raos(read)).max() < 0.01


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    """The barge, away from the origin and with its moments about a corner, by Capytaine's own route and writers."""
    green = _green_function()
    import capytaine
    import xarray

    folder = tmp_path_factory.mktemp("barge")
    mesh = capytaine.Mesh.from_list_of_faces(Box(24, 8, middle=7).wetted(2, 1.5))
    for name, centre in (("barge.nc", (-5, 0, -1.5)), ("barge.1", (0, 0, 0))):
        body = capytaine.FloatingBody(
            mesh, capytaine.rigid_body_dofs(rotation_center=centre), center_of_mass=(7, 0, -1)
        )
        grid = {
            "omega": [0.5, 0.8, 1.7],
            "wave_direction": [0.5, 2.0],
            "radiating_dof": list(body.dofs),
            "water_depth": 12,
        }
        solver = capytaine.BEMSolver(green_function=green, method="direct")
        data = solver.fill_dataset(xarray.Dataset(coords=grid), body, progress_bar=False)
        capytaine.export_dataset(folder / name.removesuffix(".1"), data, "netcdf" if name.endswith("nc") else "wamit")
    return folder


@pytest.mark.parametrize(
    "database", [{"file": "barge.nc"}, {"file": "barge.1", "draft_m": 2, "displacement_m3": 384, "kg_m": 1}]
)
def test_phases_reference_points_and_mirrors_are_converted(exported, database):
    case = barge_case(frequencies_rad_s=[0.5, 0.8, 1.7], headings_deg=np.degrees([0.5, 2.0, -0.5]).tolist())
    case["linear_damping_si"] = {"roll": 1e6}
    read = case | {"hull": None, "lcg_m": 7, "database": database | {"symmetry": "port_starboard"}}
    found = differences(raos(vessel_system(read, exported)[2]), raos(vessel_system(case)[2]))
    found[:, -1, 3] = 0  # this roll moment is nearly nil, and Capytaine takes each panel's pressure as uniform
    assert found.max() < 0.05


@pytest.mark.parametrize("name", ["cylinder_wamit/cyl.1", "cylinder_aqwa/cylinder.AH1", "cylinder_aqwa/cylinder.LIS"])
def test_a_file_that_is_cut_short_is_refused(tmp_path, name):
    source = public_data(f"bem/{name}")
    for path in source.parent.iterdir():
        content = path.read_bytes()
        (tmp_path / path.name).write_bytes(content[: len(content) // 2] if path == source else content)
    with pytest.raises(InputError, match=source.name):
        vessel_system(CYLINDER | {"database": {"file": source.name}}, tmp_path)


@pytest.mark.parametrize(
    ("change", "message"),
    [({}, "database.symmetry"), ({"depth_m": 5}, "depth of 3 m"), ({"frequencies_rad_s": [30]}, "goes beyond")],
)
def test_asking_a_database_for_what_it_lacks(change, message):
    with pytest.raises(InputError, match=message):
        vessel_system(CYLINDER | {"database": {"file": str(public_data("bem/cylinder_aqwa/cylinder.AH1"))}} | change)


def save_box(path, faces=slice(None), flip=False):
    panels = 1000 * Box(24, 8, 5).surface()[faces]
    triangles = np.concatenate([panels[:, :3], panels[:, [0, 2, 3]]])[:, :: -1 if flip else 1]
    meshio.write_points_cells(
        path, triangles.reshape(-1, 3), [("triangle", np.arange(triangles.size // 3).reshape(-1, 3))]
    )


def test_a_drawing_in_millimetres_and_inside_out_is_floated_and_panelled(tmp_path):
    save_box(tmp_path / "hull.stl", flip=True)
    case = barge_case(frequencies_rad_s=[0.8], headings_deg=[60])
    drawn = case | {
        "hull": {"shape": "mesh", "file": "hull.stl", "unit": "mm", "panel_size_m": 1.2},
        "mass_kg": 393_600,
    }
    _, vessel, system = vessel_system(drawn, tmp_path)
    assert vessel.draft == pytest.approx(2) and differences(raos(system), raos(vessel_system(case)[2])).max() < 0.05


def test_a_mesh_in_millimetres_names_its_unit(tmp_path):
    save_box(tmp_path / "hull.stl")
    with pytest.raises(InputError, match=r"`hull\.unit` makes the hull 24,000 m"):
        vessel_system(barge_case(hull={"shape": "mesh", "file": "hull.stl"}, mass_kg=393_600), tmp_path)


def test_a_leaking_or_unreadable_mesh_is_refused(tmp_path):
    save_box(tmp_path / "open.obj", slice(1, None))
    (tmp_path / "text.stl").write_text("not a mesh")
    for name, message in (("open.obj", "not tight"), ("text.stl", "cannot be read")):
        with pytest.raises(InputError, match=message):
            vessel_system(barge_case(hull={"shape": "mesh", "file": name, "unit": "mm", "draft_m": 2}), tmp_path)


def test_an_obj_file_with_normals_of_its_faces(tmp_path):
    corners = Box(24, 8, 5).surface().reshape(-1, 3)
    lines = [f"v {x} {y} {z}" for x, y, z in corners] + ["vn 0 0 1"]
    lines += ["f " + " ".join(f"{i + k}//1" for k in range(1, 5)) for i in range(0, len(corners), 4)]
    (tmp_path / "hull.obj").write_text("\n".join(lines), "utf-16")
    assert read_mesh(tmp_path / "hull.obj") == pytest.approx(corners.reshape(-1, 4, 3))
