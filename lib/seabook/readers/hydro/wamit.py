"""Numeric output in WAMIT's format.

Its time factor is exp(+iωt), as here. Its headings and phases are against the global axes, and its moments about the
body's origin. Values are divided by density, gravity or frequency, and a power of the length ULEN. What the output
leaves open is taken from the case, then from the other files of the run, and last from a default that is noted.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np

from seabook.errors import InputError
from seabook.markup import listing
from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.floating.coefficients import Coefficients, crest_phase
from seabook.physics.floating.hydrostatics import integrate
from seabook.physics.floating.panels import tidied

from .database import Database, Stated
from .hams import hams_inputs, hams_run
from .wamit_drift import DriftFiles
from .wamit_folder import files_in
from .wamit_output import Output, read_output, read_stiffness
from .wamit_periods import MEANINGS, are_among, frequencies, likelier_than_periods
from .wamit_run import Run, wamit_run

_TURNS = np.array([0, 0, 0, 1, 1, 1])  # a rotation or a moment holds one more length
_EARLY_HAMS = {".1": "amssdamp.1", ".3": "excforce.3", ".hst": "hydrostat.hst"}
_INPUTS = (".pot", ".gdf", ".frc", ".cfg", ".wam", ".out", ".mmx", ".in", ".pnl")


def read_wamit(path: Path, density: float, stated: Stated) -> Database:
    paths = _numeric_files(path, stated)
    output = read_output(paths[".1"], paths.get(".3") or paths[".2"])
    of_hams = hams_inputs(output, stated)
    run = hams_run(output, stated, of_hams) if of_hams else wamit_run(output, stated)
    assumed: dict[str, str] = {}  # a note by key
    length, depth, origin = _settled(run, stated, output.path.name, assumed)

    added, damping = output.added_mass_and_damping(run.first_mode)
    loads = output.loads(run.first_mode)
    solved_depth = run.depth or depth
    meaning = _first_column(run, stated, output, (damping, loads), solved_depth, length, assumed)
    omega = frequencies(output.column, meaning, solved_depth, length, run.gravity)
    headings = np.radians(output.headings_deg)
    crest = crest_phase(omega, solved_depth, headings, origin if run.position is None else run.position)
    powers = length ** np.add.outer(_TURNS, _TURNS)
    inertia = density * length**3 * powers
    coefficients = Coefficients(
        omega,
        headings - run.turn,
        added * inertia,
        damping * inertia * omega[:, None, None],
        loads * density * GRAVITY * length ** (2 + _TURNS) / crest[..., None],
        depth,
        origin,
    ).only(omega.argsort())

    database = _with_hull(Database(run.program, coefficients, None, origin, None, None), run)
    drift = DriftFiles(output, run, coefficients, meaning, length, density)
    database = replace(database, has_neighbours=run.has_neighbours, drift=drift)
    stiffness = read_stiffness(paths[".hst"], run.first_mode) if ".hst" in paths else None
    if stiffness is not None:
        database = replace(database, restoring=stiffness * density * GRAVITY * length**2 * powers)
        database = _with_weight(database, run, density, stated.has_kg, assumed)
    if run.files:
        run.notes.append(f"With {output.path.name} were read {listing((file.name for file in run.files), 12)}.")
    notes = (*run.notes, *assumed.values())
    return replace(database, notes=notes, assumed=tuple(assumed), warnings=tuple(run.warnings))


def _numeric_files(path: Path, stated: Stated) -> dict[str, Path]:
    """By their suffixes."""
    for named in stated.input_files:
        if named.suffix.casefold() not in _INPUTS:
            raise InputError(f"`database.input_files` has {named.name}. It takes only {listing(_INPUTS, 9)} files.")
    beside = files_in(path.parent)
    names = {suffix: path.stem.casefold() + suffix for suffix in (".1", ".2", ".3", ".hst")}
    if path.name.casefold() in _EARLY_HAMS.values():
        names |= {suffix: name for suffix, name in _EARLY_HAMS.items() if names[suffix] not in beside}
    paths = {suffix: beside[name] for suffix, name in names.items() if name in beside}
    if ".1" not in paths or not {".2", ".3"} & set(paths):
        raise InputError(f"{path.name}: needs both {path.stem}.1 and {path.stem}.3 in its folder. Put them there.")
    return paths


def _settled(run: Run, stated: Stated, name: str, assumed: dict[str, str]) -> tuple[float, float, Array]:
    """The length scale, the depth and the origin. The case overrides the files, with a warning if they differ."""

    def compare(key: str, given: float | None, solved: float | None, slack: float = 0.0) -> None:
        if given is not None and solved is not None and not np.isclose(given, solved, rtol=0.01, atol=slack):
            was = "deep water" if np.isinf(solved) else f"{solved:g} m"
            mend = "Correct it or omit it" + (", or solve the hull for that depth." if key == "depth_m" else ".")
            run.warnings.append(f"`{key}` gives {given:g} m, but {name} was solved for {was}. {mend}")

    pivot = stated.rotation_centre
    compare("database.length_scale_m", stated.length, run.length)
    compare("depth_m", stated.depth, run.depth)
    compare(
        "database.rotation_centre_m", pivot[2] if pivot else None, None if run.origin is None else run.origin[2], 1e-3
    )
    if not (stated.length or run.length):
        assumed["length_scale_m"] = (
            f"No .gdf file gives ULEN for {name}, so it was taken as 1 m; if it is not, set `database.length_scale_m`."
        )
    if not (stated.depth or run.depth):
        assumed["depth_m"] = f"No .pot file gives the depth for {name}, so it was taken as deep; if not, set `depth_m`."
    if not pivot and run.origin is None:
        assumed["rotation_centre_m"] = (
            f"No .pot file places the body of {name}, so its origin was taken on the waterline and its axes as those "
            "of the headings; if the origin is elsewhere, set `database.rotation_centre_m`."
        )
    origin = np.array(pivot or (np.zeros(3) if run.origin is None else run.origin), float)
    return stated.length or run.length or 1.0, stated.depth or run.depth or np.inf, origin


def _first_column(
    run: Run,
    stated: Stated,
    output: Output,
    coefficients: tuple[Array, ComplexArray],
    depth: float,
    length: float,
    assumed: dict[str, str],
) -> str:
    """What the first column holds. What the files say of it counts only if it gives frequencies that were asked for."""
    name = output.path.name
    readings = {kind: frequencies(output.column, kind, depth, length, run.gravity) for kind in MEANINGS}
    fitting = [kind for kind, omega in readings.items() if run.listed is not None and are_among(omega, run.listed)]
    is_of_another_run = run.listed is not None and not fitting
    if is_of_another_run:
        run.warnings.append(
            f"{name} holds other periods than its input files ask for, so they may be those of another run. Check its "
            "depth, origin and mesh, or name the right files in `database.input_files`."
        )
    told = None if is_of_another_run else run.first_column or next(iter(fitting), None)
    if stated.first_column:
        if told and not np.allclose(readings[told], readings[stated.first_column], rtol=1e-3):
            run.warnings.append(
                f"`database.first_column` is {stated.first_column}, but by its input files {name} holds "
                f"{MEANINGS[told]}. Correct whichever is wrong."
            )
        return stated.first_column

    likelier = likelier_than_periods(output.column, *coefficients, depth, length)
    declared = run.first_column or "period"
    if fitting and declared not in fitting and (run.first_column or not likelier):
        raise InputError(
            f"{name}: holds {MEANINGS[declared]} by its settings, but {MEANINGS[fitting[0]]} by the list of its run. "
            "Set `database.first_column` to what it holds."
        )
    if told:
        return told
    if declared in likelier:
        return declared
    if likelier:
        scale = " (if ULEN is 1 m)" if "length_scale_m" in assumed else ""
        raise InputError(
            f"{name}: no file says what its first column holds, and its damping and wave loads do not fit periods. "
            f"They best fit {MEANINGS[likelier[0]]}{scale}. Set `database.first_column` to {' or '.join(likelier)}, "
            "or to what the run used."
        )
    assumed["first_column"] = (
        f"No file says what the first column of {name} holds, so it was taken as periods, WAMIT's default; if it is "
        "not, set `database.first_column`."
    )
    return "period"


def _with_hull(database: Database, run: Run) -> Database:
    """The solver's own volume comes before that of the panels, which may stand for a curved hull."""
    database = replace(database, volume=run.volume, buoyancy_centre=run.buoyancy_centre, planes=run.planes)
    if run.panels is None:
        return database
    still = integrate(run.panels)
    return replace(
        database,
        volume=run.volume or abs(still.volume),
        buoyancy_centre=run.buoyancy_centre if run.volume else still.buoyancy_centre,
        draft=float(-run.panels[..., 2].min()),
        panels=run.panels if still.volume > 0 else tidied(run.panels[:, ::-1]),
    )


def _with_weight(database: Database, run: Run, density: float, has_kg: bool, assumed: dict[str, str]) -> Database:
    """The mass and the centre of gravity whose moment is in the stiffness."""
    origin = database.coefficients.origin
    level = origin if database.buoyancy_centre is None else np.append(database.buoyancy_centre[:2], origin[2])
    if run.centre is None:
        if not has_kg:
            assumed["kg_m"] = (
                "No file gives the centre of gravity of the .hst file, so it was taken at the height of the body's "
                "origin; if it was not, set `database.kg_m`."
            )
        return replace(database, centre=level)
    centre = np.where(np.isnan(run.centre), level, run.centre)
    if run.mass_volume == 0:
        if abs(centre[2] - origin[2]) > 1e-6 and not has_kg:
            run.warnings.append(
                "The .frc file has a centre of gravity but no mass (IMASS = 0), so the .hst file was taken to hold no "
                "moment of the weight. If it does, set `database.kg_m`."
            )
        return replace(database, centre=level)
    return replace(database, centre=centre, mass=run.mass_volume and density * run.mass_volume)
