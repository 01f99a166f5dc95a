"""Sliders, moved through their widgets."""

import warnings

import pytest
from seabook.errors import InputError, SeabookWarning
from seabook.lab.slider_panel import SliderPanel
from seabook.markup import number
from seabook.models import Limits, Line, Mooring

CHAIN = {"length_m": 300, "diameter_m": 0.1, "mass_kg_per_m": 60, "ea_n": 2.6e8}


def panel(subject, ranges, solve=None, plot=None, limits=None, **arguments):
    return SliderPanel(subject, ranges, solve, plot, limits, arguments)


def test_a_model_and_its_call_share_the_sliders_and_the_verdict_follows():
    chain, ends = Line(segments=[CHAIN]), {"rise_m": 40, "seabed_below_a_m": 0}
    ranges = {"segments.0.length_m": (280, 320), "span_m": (270, 300)}
    shown = panel(chain, ranges, Line.at_rest, limits={"tension_n": 2e5}, span_m=280, **ends)
    assert [slider.value for slider in shown.sliders.values()] == [300, 280]
    assert "sb-met" in shown.words.value
    first = bytes(shown.picture.value)
    shown.sliders["segments.0.length_m"].value = 283
    tension = Line(segments=[CHAIN | {"length_m": 283}]).at_rest(280, **ends).max_tension_n
    assert "sb-unmet" in shown.words.value and f"<td>{number(tension / 1000)}<" in shown.words.value
    assert first.startswith(b"\x89PNG") and bytes(shown.picture.value) != first
    assert chain.length_m == 300


def test_a_spread_is_drawn_and_judged_and_is_not_moored_anew_for_a_new_load():
    corners = [(1, 1), (1, -1), (-1, 1), (-1, -1)]
    lines = [
        {"name": f"{x} {y}", "fairlead_m": [12 * x, 4 * y, 2], "anchor_m": [220 * x, 212 * y], "segments": [CHAIN]}
        for x, y in corners
    ]
    box = {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2}
    barge, used = Mooring(hull=box, kg_m=2, radii_of_gyration_m=[3, 6, 6], depth_m=30, lines=lines), []

    def pulled(mooring, force_n=(1e5, 0)):
        used.append(mooring)
        return mooring.equilibrium(force_n=force_n)

    shown = panel(barge, {"force_n.0": (0, 1e6)}, pulled, limits=Limits(tension_n=4e5))
    assert "sb-met" in shown.words.value and shown.picture in shown.answer.children
    shown.sliders["force_n.0"].value = 8e5
    assert f"<td>{number(barge.equilibrium(force_n=[8e5, 0]).tensions.max() / 1000)}<" in shown.words.value
    assert "sb-unmet" in shown.words.value and used[0] is used[1] is barge


@pytest.mark.parametrize(("load_kg", "message"), [(3, "&lt;b&gt;too heavy"), (2, "ZeroDivisionError")])
def test_a_bad_value_leaves_neither_plot_nor_verdict(load_kg, message):
    def crane(load_kg=0):
        if load_kg == 3:
            raise InputError("<b>too heavy")
        if load_kg == 1:
            warnings.warn("It is light.", SeabookWarning, stacklevel=1)
        return {"max_load_kg": load_kg}

    def plot(result, ax):
        ax.axhline(1 / (int(result["max_load_kg"]) - 2))

    shown = panel(crane, {"load_kg": (0, 4)}, plot=plot, limits={"max_load_kg": 9})
    shown.sliders["load_kg"].value = load_kg
    assert shown.answer.children == (shown.words,)
    assert message in shown.words.value and "<table" not in shown.words.value
    shown.sliders["load_kg"].value = 1
    assert shown.picture in shown.answer.children and "sb-error" not in shown.words.value
    assert "It is light." in shown.words.value


def test_long_labels_are_not_cut_off():
    def plot(result, ax):
        ax.barh("A label that is far wider than the margin", 1)
        drawn.append(ax)

    drawn = []
    panel(lambda load_kg: None, {"load_kg": (0, 4)}, plot=plot)
    assert drawn[0].get_tightbbox().x0 >= 0


def test_a_slider_suits_its_input():
    def count(legs=4, hs_m=2, depth_m=95.0, soil="sand", gap_m=None):
        return {"legs": legs}

    ranges = {"legs": (3, 8), "hs_m": (0, 4), "depth_m": (10, 50, 5), "soil": ["clay", "rock"], "gap_m": (0, 1)}
    sliders = panel(count, ranges).sliders
    assert [slider.value for slider in sliders.values()] == [4, 2, 95, "sand", 0.5]
    assert (type(sliders["legs"].value), sliders["hs_m"].step) == (int, 0.1)
    for ranges, message in (({"hs": (0, 4)}, "Did you mean 'hs_m'"), ({"hs_m": (4, 0)}, "needs .lowest, highest.")):
        with pytest.raises(InputError, match=message):
            panel(count, ranges)
