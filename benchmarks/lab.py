"""How soon sliders and forms answer."""

import time
from typing import Any

import numpy as np
from seabook.inputs.case_file import read_case
from seabook.lab.case_form import Form
from seabook.lab.draft import Draft
from seabook.lab.slider_panel import SliderPanel
from seabook.markup import number
from seabook.models import Line, Mooring, Sea, Vessel

from .timing import ROOT

MOST_S, MOVES = 0.3, 9


def _seconds_each(widget: Any, values: list[Any]) -> list[float]:
    times = []
    for value in values:
        started = time.process_time()
        widget.value = value
        times.append(time.process_time() - started)
    return times


def sliders() -> dict[str, Any]:
    path = ROOT / "params/mooring/barge.yaml"
    keys = {key: value for key, value in read_case(path).items() if key in Mooring.Keys.model_fields}
    hull = {key: value for key, value in keys.items() if key in Vessel.Keys.model_fields}
    chain = {"length_m": 850, "diameter_m": 0.333, "mass_kg_per_m": 685, "ea_n": 3.27e9}
    ends = {"span_m": 780, "rise_m": 186, "seabed_below_a_m": 0}
    wind = {"wind_m_s": 20, "current_m_s": 0.8}
    line, spread, sea = Line(segments=[chain]), Mooring(**keys), Sea(hs_m=2, tp_s=8, heading_deg=135)
    roll, tension = {"max_roll_deg": 6}, {"tension_n": 4e6}
    # For each: its panel, and the figure in its table as new models give it at the end of the slider.
    jobs = {
        "line": (
            SliderPanel(line, {"segments.0.length_m": (820, 900)}, Line.at_rest, None, tension, ends),
            Line(segments=[chain | {"length_m": 900}]).at_rest(**ends).max_tension_n / 1000,
        ),
        "spread": (
            SliderPanel(spread, {"heading_deg": (90, 170)}, Mooring.equilibrium, None, {"tension_n": 1e6}, wind),
            Mooring(**keys).equilibrium(heading_deg=170, **wind).tensions.max() / 1000,
        ),
        "vessel": (
            SliderPanel(sea, {"heading_deg": (90, 170)}, Vessel(**hull).in_seas, None, roll, {}),
            Vessel(**hull).in_seas(sea.changed(heading_deg=170)).values["max_roll_deg"],
        ),
    }
    seconds, wrong = {}, []
    for name, (panel, expected) in jobs.items():
        (slider,) = panel.sliders.values()
        seconds[name] = _seconds_each(slider, np.linspace(slider.min, slider.max, MOVES).tolist())
        if f"<td>{number(expected)}<" not in panel.words.value or panel.picture not in panel.answer.children:
            wrong.append(name)
    started = time.process_time()
    form = Form(Draft(path))
    opening_s = time.process_time() - started
    seconds["form"] = _seconds_each(form.root.rows["depth_m"].input, [str(71 + step) for step in range(MOVES)])
    slowest = max(float(np.median(times)) for times in seconds.values())
    return {
        "ratio": MOST_S / slowest,
        "against": f"{MOST_S} s from a move to its answer",
        "method": f"The processor time from a new value to its picture and verdicts, as the median of {MOVES} moves: a "
        "chain's length; the heading of wind and current on the eight lines and the cable of mooring/barge; the "
        "heading of the waves on that barge; and an edit in its form. The last verdict of each slider must show what "
        "new models give, to its four digits.",
        "left_out": "The first answer, with its imports, compilation and panel solution, and the browser's own time.",
        "median_seconds": {name: float(np.median(times)) for name, times in seconds.items()},
        "longest_seconds": {name: max(times) for name, times in seconds.items()},
        "opening_a_form_seconds": opening_s,
        "wrong_answers": wrong,
        "met": slowest < MOST_S and not wrong,
    }
