"""What the design basis calls an input: its subject, its quantity, its symbol and its choices."""

import re
from collections.abc import Mapping
from typing import Any

from seabook.inputs.describe import Entry
from seabook.inputs.keys import split_unit
from seabook.inputs.parameters import parse_cell
from seabook.markup import as_heading, in_sentence
from seabook.models.labels import words

ANALYSIS = "Analysis"
_SUBJECTS = {
    "Vessel": "hull database mass_kg kg_m lcg_m tcg_m radii_of_gyration_m inertia_kg_m2 barge_roll_damping"
    " linear_damping_si quadratic_damping_si skid_height_m points members reference_m",
    "Record": "record cycles time_column signal_column unit initial_amplitude other_signals window_s simulated",
    "Wedge": "wedge_depth_m wedge_width_m design actuator",
    "Line": "segments pattern hose attachments modules clump_weights contents_density_kg_m3 flow_m_s span_m rise_m"
    " seabed_below_a_m bending end_a_clamp_deg end_b_clamp_deg",
    "Site and sea": "depth_m depths_m water_density_kg_m3 air_density_kg_m3 seabed_friction soil metocean spectrum"
    " gamma spectrum_table spreading_exponent hs_m tp_s heading_deg headings_deg swell waves sea_states current"
    " current_m_s wave_direction_deg flow turbulence_m_s eddy_size_m",
    "Limits": "limit limits requirements criteria constraints accepted_yield_probability allowed_damage"
    " allowed_motion_m allowed_loads advised_hs_m",
    "Limits with a line broken": "limits_broken",
    ANALYSIS: "sheet encoding delimiter decimal day_first time_step_s element_m elements elements_per_section"
    " refinements components frequencies_rad_s seed seeds first_seed samples sobol_samples combination_limit cores"
    " time_limit_s steps_per_period cells_along second_cells_along ramp_s hold_s lead_in_s settling_s"
    " limit_tp_s limit_headings_deg refined_runs groups",
}
_OF_THE_REPORT = {"base", "labels", "name", "outputs", "vectorised"}
_SUBJECT_OF = {key: subject for subject, keys in _SUBJECTS.items() for key in keys.split()}

_SYMBOLS = {
    "length_m": "L", "beam_m": "B", "draft_m": "d", "mass_kg": "M", "kg_m": "KG", "lcg_m": "x_G", "tcg_m": "y_G",
    "radii_of_gyration_m": "r", "inertia_kg_m2": "I", "volume_m3": r"\nabla", "water_density_kg_m3": r"\rho",
    "contents_density_kg_m3": r"\rho_c", "air_density_kg_m3": r"\rho_a", "depth_m": "h", "depths_m": "h",
    "water_depth_m": "h", "hs_m": "H_s", "tp_s": "T_p", "tz_s": "T_z", "period_s": "T", "gamma": r"\gamma",
    "heading_deg": r"\beta", "headings_deg": r"\beta", "frequencies_rad_s": r"\omega", "current_m_s": "U",
    "ea_n": "EA", "ei_n_m2": "EI", "modulus_pa": "E", "yield_pa": r"\sigma_y", "diameter_m": "D",
    "outer_diameter_m": "D_o", "inner_diameter_m": "D_i", "bore_m": "D_i", "wall_m": "t", "mass_kg_per_m": "m",
    "drag_coefficient": "C_d", "added_mass_coefficient": "C_a", "inertia_coefficient": "C_m",
    "slam_coefficient": "C_s", "friction": r"\mu", "seabed_friction": r"\mu", "slipway.angle_deg": r"\alpha",
    "alpha": r"\alpha", "scale": r"\lambda", "time_step_s": r"\Delta t", "stiffness_si": "K", "inertia_si": "M",
    "horizons_s": "t_h", "flow.depth_m": "", "current.depth_m": "", "boom_m": "l_b", "stick_m": "l_s",
    "wedge_depth_m": "d", "wedge_width_m": "b", "joint_offset_m": "e", "platform_radius_m": "r",
}  # fmt: skip

_QUANTITIES = {
    "hull.length_m": "Length of the hull", "hull.beam_m": "Beam of the hull", "hull.draft_m": "Draft of the hull",
    "hull.file": "Mesh of the hull", "hull.panel_size_m": "Size of the hull's panels", "database.file": "Database",
    "radii_of_gyration_m": "Radii of gyration in roll, pitch and yaw", "inertia_kg_m2": "Moment of inertia",
    "barge_roll_damping": "Viscous roll damping of a barge", "drift": "Wave drift", "record": "Record",
    "matrix": "Score sheet", "metocean": "Wave data", "weights": "Weights", "lower_is_better": "Lower is better",
    "indifference": "Threshold of indifference", "preference": "Threshold of preference", "analysis": "Analysis",
    "pairwise": "Pairwise comparisons", "sea_states": "Sea states", "waves": "Waves", "window_s": "Part of the record",
    "inertia_si": "Dry mass or inertia", "stiffness_si": "Restoring stiffness", "model": "Model", "vary": "Varied",
    "sampling": "Sampling", "sobol_samples": "Samples for Sobol indices", "method": "Method", "solution": "Solution",
    "drive.height_m": "Wave height", "drive.period_s": "Wave period", "hose.buoyancy": "Spread of the lift",
    "ladder.inertia_kg_m2": "Moments of inertia in roll, pitch and yaw", "members": "Slender members",
    "power_exponent": "Exponent of the power law", "latching": "Latching", "advised_hs_m": "Advised limit of Hs",
    "detail_category": "Detail category of the welds, MPa", "plain_category": "Detail category of the tube, MPa",
}  # fmt: skip
_PROPER_NAMES = {"jonswap": "JONSWAP", "bretschneider": "Bretschneider", "topsis": "TOPSIS", "promethee": "PROMETHEE"}
_USERS_WORDS = re.compile(r"(name|column|source|segments|sheet|tasks?|body)$")  # keys whose values stay as written

_END_OF_CLAUSE = re.compile(
    r"[;:]|\.(?: |$)|, (?:if|which|such|as|by|for|in|from|with|to|where|or|at|on|so|less|unless|each|when|whose)\b"
)
_LONGEST_QUANTITY = 70


def subject(key: str) -> str:
    """The table that a dotted key stands in. A block that has no common subject is one by itself."""
    head, *rest = key.split(".")
    return _SUBJECT_OF.get(head, words(head) if rest else "")


def is_shown(entry: Entry) -> bool:
    """Whether a key of a shipped study belongs in a design basis, and not only in the list of all keys."""
    name = entry.key.rpartition(".")[2]
    is_idle = entry.origin == "default" and (entry.value is False or _SUBJECT_OF.get(name) == ANALYSIS)
    return name not in _OF_THE_REPORT and not is_idle and entry.value not in ([], {})


def symbol(key: str, symbols: Mapping[str, str]) -> str:
    """The TeX of a dotted key's symbol, if it has one."""
    return _for_ending(key, {**_SYMBOLS, **symbols}) or ""


def quantity(entry: Entry, subject: str) -> str:
    """The opening words of a key's help, or else the key in words, after the blocks that ``subject`` leaves open."""
    *blocks, name = (part for part in entry.key.split(".") if not part.isdecimal())
    meaning = re.sub(r"`(\w+)`", lambda key: in_sentence(words(key[1])), entry.meaning.removeprefix("Whether "))
    text = _for_ending(entry.key, _QUANTITIES) or _first_clause(meaning) or words(name)
    if blocks and subject in (words(blocks[0]), _SUBJECT_OF.get(blocks[0])):
        del blocks[0]
    unsaid = [in_sentence(words(block)) for block in blocks if words(block).lower().rstrip("s") not in text.lower()]
    after_colon = in_sentence(text) if text[1:2].isalpha() else text
    return as_heading(f"{', '.join(unsaid)}: {after_colon}" if unsaid else text)


def is_shipped(key: str, model: type) -> bool:
    """Whether a key of a model of inputs is Seabook's, and not one that the analyst has declared."""
    ours = [base for base in model.__mro__ if base.__module__.startswith("seabook.")]
    written = [base for base in ours if base.__module__ != parse_cell.__module__]  # and not made from a parameters cell
    return "." in key or any(key in getattr(base, "model_fields", {}) for base in written)


def own_quantity(entry: Entry) -> str:
    """The first sentence of the help of an analyst's own key, and the key if that may hold an unknown unit.

    The sentence is never cut short, as its end may give the unit.
    """
    name, sentence = entry.key.rpartition(".")[2], re.split(r"\.(?: (?=[A-Z])|$)", entry.meaning.replace("`", ""))[0]
    return f"{sentence} ({name})" if sentence and "_" in name and not entry.unit else sentence or name


def heading(key: str) -> str:
    """A dotted key in words, with places in a list counted from 1."""
    return words(re.sub(r"\.(\d+)(?=\.|$)", lambda place: f".{int(place[1]) + 1}", key))


def spelled_out(key: str, value: Any) -> Any:
    """A value with its choices and the keys that it names in words, and its files without their folders."""
    if isinstance(value, dict):
        return {name: spelled_out(str(name), item) for name, item in value.items()}
    if isinstance(value, list):
        return [spelled_out(key, item) for item in value]
    if not isinstance(value, str) or _USERS_WORDS.search(key):
        return value
    if re.fullmatch(r"[a-z]+(_[a-z\d]+)+", value):
        return in_sentence(words(value)) + (f" ({unit})" if (unit := split_unit(value)[1]) else "")
    return _PROPER_NAMES.get(value) or re.sub(r"^\S*/(?=[^/]+\.[a-z]\w+$)", "", value)


def _first_clause(meaning: str) -> str:
    clause = _END_OF_CLAUSE.split(meaning)[0]
    return clause if len(clause) <= _LONGEST_QUANTITY else ""


def _for_ending(key: str, table: Mapping[str, str]) -> str | None:
    """The entry for the longest ending of a dotted key that has one."""
    parts = key.split(".")
    return next((table[ending] for i in range(len(parts)) if (ending := ".".join(parts[i:])) in table), None)
