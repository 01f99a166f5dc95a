"""Capytaine's NetCDF files.

Its time factor is exp(−iωt), so the loads are conjugated. Its headings are as here, in radians. Its phases are against
the wave at x = y = 0, and its moments about the rotation centre.
"""

from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np

from seabook.errors import InputError
from seabook.physics.floating.coefficients import MOTIONS, Coefficients, crest_phase

from .database import Database, several_bodies


def read_netcdf(path: Path, density: float) -> Database:
    data = _load(path)
    if "excitation_force" not in data and {"diffraction_force", "Froude_Krylov_force"} <= set(data):
        data["excitation_force"] = data["diffraction_force"] + data["Froude_Krylov_force"]
    for name in (
        "omega",
        "wave_direction",
        "added_mass",
        "radiation_damping",
        "excitation_force",
        "rho",
        "water_depth",
    ):
        if name not in data.variables:
            raise InputError(f"{path.name}: has no {name}. Export Capytaine's radiation and diffraction results.")
    for name in ("rho", "g", "water_depth", "forward_speed"):
        if name in data.variables and (data[name].size > 1 or (name == "forward_speed" and data[name].item())):
            raise InputError(f"{path.name}: has several values of {name}, or a forward speed. Export one, at rest.")
        data = data.squeeze(name) if name in data.dims else data
    for side in ("influenced_dof", "radiating_dof"):
        names = [str(name).rpartition("__")[2].casefold() for name in np.atleast_1d(data[side].values)]
        if len(names) > 6:
            raise several_bodies(path.name)
        if set(names) != set(MOTIONS):
            raise InputError(f"{path.name}: has only {', '.join(names)}. Solve all six rigid motions.")
        data = data.isel({side: [names.index(motion) for motion in MOTIONS]})
    data = data if data["omega"].dims else data.expand_dims("omega")
    along = data["omega"].dims[0]
    data = data.sortby("omega")
    data = data.isel({along: np.isfinite(data["omega"].values) & (data["omega"].values > 0)})
    return _database(path.name, data, along, density)


def _load(path: Path) -> Any:
    import xarray

    content = path.read_bytes()
    try:
        return xarray.load_dataset(BytesIO(content), engine="scipy" if content.startswith(b"CDF") else "h5netcdf")
    except Exception as error:
        raise InputError(f"{path.name}: is not a readable NetCDF file. Export it again from Capytaine.") from error


def _database(name: str, data: Any, along: str, density: float) -> Database:
    forces = data["excitation_force"]
    forces = forces.isel(complex=0) - 1j * forces.isel(complex=1) if "complex" in forces.dims else forces.conj()
    forces = forces if "wave_direction" in forces.dims else forces.expand_dims("wave_direction")
    factor, depth = density / data["rho"].item(), data["water_depth"].item()
    loads = factor * forces.transpose("wave_direction", along, "influenced_dof").values
    added, damping = (
        factor * data[key].transpose(along, "influenced_dof", "radiating_dof").values
        for key in ("added_mass", "radiation_damping")
    )
    omega, headings = data["omega"].values, np.atleast_1d(data["wave_direction"].values).astype(float)
    solved = np.isfinite(loads).all(axis=(0, 2)) & np.isfinite(added + damping).all(axis=(1, 2))
    if not solved.any():
        raise InputError(f"{name}: has no frequency with complete results. Solve it again.")
    notes = [f"{name}: {np.sum(~solved)} frequencies at which Capytaine failed were left out."] * (not solved.all())

    def given(key: str) -> Any:
        return data[key].values.astype(float).squeeze() if key in data.variables else None

    known = [point for point in (given("rotation_center"), given("center_of_mass")) if point is not None]
    origin, centre = (known[0], known[-1]) if known else (np.zeros(3), np.zeros(3))
    if given("rotation_center") is None:
        notes.append(f"{name} has no rotation centre; it was taken at {np.round(origin, 3).tolist()} m.")
    loads = loads / crest_phase(omega, depth, headings, origin)[..., None]
    coefficients = Coefficients(omega, headings, added, damping, loads, depth, origin).only(solved)
    restoring, mass, draft = None, given("disp_mass"), given("draught")
    if "hydrostatic_stiffness" in data:
        restoring = factor * data["hydrostatic_stiffness"].transpose("influenced_dof", "radiating_dof").values
    volume = None if mass is None else float(mass) / data["rho"].item()
    return Database("Capytaine", coefficients, restoring, centre, volume, draft and float(draft), tuple(notes))
