"""What the design basis calls an input: its subject, its quantity and its symbol."""

import re
from collections.abc import Mapping
from dataclasses import replace

from seabook.inputs.describe import Entry
from seabook.inputs.keys import split_unit
from seabook.models.labels import words

ANALYSIS = "Analysis"
_SUBJECTS = {
    "Vessel": "hull database mass_kg kg_m lcg_m tcg_m radii_of_gyration_m inertia_kg_m2 barge_roll_damping"
    " linear_damping_si quadratic_damping_si skid_height_m",
    "Line": "segments pattern hose attachments modules clump_weights contents_density_kg_m3 flow_m_s span_m rise_m"
    " seabed_below_a_m bending end_a_clamp_deg end_b_clamp_deg",
    "Site and sea": "depth_m depths_m water_density_kg_m3 air_density_kg_m3 seabed_friction soil metocean spectrum"
    " gamma spectrum_table spreading_exponent hs_m tp_s heading_deg headings_deg swell waves sea_states current"
    " current_m_s wave_direction_deg flow turbulence_m_s eddy_size_m",
    "Limits": "limit limits requirements criteria constraints accepted_yield_probability allowed_damage"
    " allowed_motion_m allowed_loads advised_hs_m",
    ANALYSIS: "sheet encoding delimiter decimal day_first time_step_s element_m elements elements_per_section"
    " refinements components frequencies_rad_s seed seeds first_seed samples sobol_samples combination_limit cores"
    " time_limit_s steps_per_period cells_along second_cells_along ramp_s hold_s lead_in_s settling_s"
    " limit_tp_s limit_headings_deg",
}
_OF_THE_REPORT = {"base", "labels", "outputs", "vectorised"}
_SUBJECT_OF = {key: subject for subject, keys in _SUBJECTS.items() for key in keys.split()}

_SYMBOLS = {
    "length_m": "L", "beam_m": "B", "draft_m": "d", "mass_kg": "M", "kg_m": "KG", "lcg_m": "x_G", "tcg_m": "y_G",
    "radii_of_gyration_m": "r", "inertia_kg_m2": "I", "volume_m3": r"\nabla", "water_density_kg_m3": r"\rho",
    "contents_density_kg_m3": r"\rho_c", "air_density_kg_m3": r"\rho_a", "depth_m": "h", "depths_m": "h",
    "water_depth_m": "h", "hs_m": "H_s", "tp_s": "T_p", "tz_s": "T_z", "period_s": "T", "gamma": r"\gamma",
    "heading_deg": r"\beta", "headings_deg": r"\beta", "frequencies_rad_s": r"\omega", "current_m_s": "U",
    "ea_n": "EA", "ei_n_m2": "EI", "modulus_pa": "E", "yield_pa": r"\sigma_y", "diameter_m": "D",
    "outer_diameter_m": "D", "inner_diameter_m": "D_i", "wall_m": "t", "mass_kg_per_m": "m",
    "drag_coefficient": "C_d", "added_mass_coefficient": "C_a", "inertia_coefficient": "C_m",
    "slam_coefficient": "C_s", "friction": r"\mu", "seabed_friction": r"\mu", "slipway.angle_deg": r"\alpha",
    "alpha": r"\alpha", "scale": r"\lambda", "time_step_s": r"\Delta t", "stiffness_si": "K", "inertia_si": "M",
    "horizons_s": "t_h", "flow.depth_m": "", "current.depth_m": "",
}  # fmt: skip

_QUANTITIES = {
    "hull.length_m": "Length", "hull.beam_m": "Beam", "hull.file": "Mesh of the hull", "database.file": "Database",
    "radii_of_gyration_m": "Radii of gyration in roll, pitch and yaw", "inertia_kg_m2": "Moments of inertia",
    "barge_roll_damping": "Viscous roll damping of a barge", "drift": "Wave drift", "record": "Record",
    "matrix": "Score sheet", "metocean": "Wave data", "weights": "Weights", "lower_is_better": "Lower is better",
    "indifference": "Threshold of indifference", "preference": "Threshold of preference", "analysis": "Analysis",
    "pairwise": "Pairwise comparisons", "sea_states": "Sea states", "waves": "Waves", "window_s": "Part of the record",
    "inertia_si": "Dry mass or inertia, kg or kg m²", "model": "Model", "sampling": "Sampling", "vary": "Varied",
    "sobol_samples": "Samples for Sobol indices", "method": "Method", "solution": "Solution", "resultant": "Resultant",
    "drive.height_m": "Wave height", "drive.period_s": "Wave period", "hose.buoyancy": "Spread of the lift",
    "power_exponent": "Exponent of the power law", "latching": "Latching", "advised_hs_m": "Advised limit of Hs",
    "detail_category": "Detail category of the welds, MPa", "plain_category": "Detail category of the tube, MPa",
}  # fmt: skip

_END_OF_CLAUSE = re.compile(
    r"[;:]|\.(?: |$)|, (?:if|which|such|as|by|for|in|from|with|to|where|or|at|on|so|less|unless|each|when|whose)\b"
)
_LONGEST_QUANTITY = 70


def subject(key: str) -> str:
    """The table that a dotted key stands in. A block that has no common subject is one by itself."""
    head, *rest = key.split(".")
    if rest[1:] and rest[0].isdecimal():
        return f"{words(head)}, number {int(rest[0]) + 1}"
    return _SUBJECT_OF.get(head, words(head) if rest else "")


def is_shown(entry: Entry) -> bool:
    """Whether a key of a shipped study belongs in a design basis, and not only in the list of all keys."""
    return entry.key not in _OF_THE_REPORT and (entry.origin != "default" or subject(entry.key) != ANALYSIS)


def symbol(key: str, symbols: Mapping[str, str]) -> str:
    """The TeX of a dotted key's symbol, if it has one."""
    return _for_ending(key, {**_SYMBOLS, **symbols}) or ""


def quantity(entry: Entry, is_own_key: bool) -> str:
    """The opening words of a key's help; failing those, the key in words.

    The help of an analyst's own key comes first, and the key itself follows it if it may hold an unknown unit.
    """
    block, _, name = entry.key.rpartition(".")
    if block and name.isdecimal():
        return f"{quantity(replace(entry, key=block), is_own_key)}: number {int(name) + 1}"
    clause = _END_OF_CLAUSE.split(entry.meaning.replace("`", ""))[0]
    if not is_own_key and (listed := _for_ending(entry.key, _QUANTITIES)):
        return listed
    if not 0 < len(clause) <= _LONGEST_QUANTITY:
        return name if is_own_key else words(name)
    return f"{clause} ({name})" if is_own_key and "_" in name and not split_unit(name)[1] else clause


def _for_ending(key: str, table: Mapping[str, str]) -> str | None:
    """The entry for the longest ending of a dotted key that has one."""
    parts = key.split(".")
    return next((table[ending] for i in range(len(parts)) if (ending := ".".join(parts[i:])) in table), None)
