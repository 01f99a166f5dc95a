"""The live form of a figure holds what is printed, or there is none."""

import base64
import io

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from seabook.models import Vessel
from seabook.models.plots import legend_above
from seabook.report.figures import _as_svg
from seabook.report.live import live_form
from seabook.report.live.figure import plot_of
from seabook.report.live.marks import peaks
from seabook.report.live.styles import NoLiveForm, words


def unpacked(array):
    values = np.frombuffer(base64.b64decode(array["bdata"]), array["dtype"])
    return values.reshape([int(count) for count in array["shape"].split(",")])


def points(trace, letters="xy"):
    return np.column_stack([unpacked(trace[letter]) for letter in letters])


@pytest.fixture
def ax():
    return Figure().subplots()


@pytest.mark.parametrize("seed", range(5))
def test_thinning_keeps_the_extremes_of_every_strip_and_every_gap(seed):
    random = np.random.default_rng(seed)
    time, values, edges = np.cumsum(random.exponential(size=3000)), random.normal(size=3000), np.linspace(0, 3200, 41)
    values[random.integers(3000, size=20)] = np.nan
    kept = peaks(time, values, edges)
    strips = pd.Series(values).groupby(np.digitize(time, edges))
    assert {0, 2999, *strips.idxmax(), *strips.idxmin(), *np.flatnonzero(np.isnan(values))} <= set(kept)
    assert len(kept) < 250


def test_a_long_record_is_thinned_to_its_own_points_and_says_so(ax):
    values = np.random.default_rng(0).normal(size=500_000).astype("f4")
    values[[123_456, 123_457]] = 40, -30
    ax.plot(values)
    plot = plot_of(ax.figure)
    x, y = points(plot["data"][0]).T
    assert len(x) < 30_000 and (y.max(), y.min()) == (40, -30) and np.array_equal(y, values[x.astype(int)])
    assert "thinned" in plot["notes"][0]


def test_values_far_from_zero_keep_their_digits(ax):
    ax.plot(5_812_345 + np.array([0, 0.01, 0.02]), [1, 2, np.inf])
    plot = plot_of(ax.figure)
    assert unpacked(plot["data"][0]["x"])[1] == 5_812_345.01 and np.isnan(unpacked(plot["data"][0]["y"])[2])
    assert int(plot["layout"]["xaxis"]["hoverformat"][1:-2]) >= 9 and not plot["notes"]


def test_outlines_close_and_limits_span_their_axes(ax):
    ax.fill([0, 2, 2], [0, 0, 1], fill=False)
    ax.axhline(0.3)
    ax.plot(range(6), markevery=(1, 2), marker="o")
    outline, limit, _, marks = map(points, plot_of(ax.figure)["data"])
    assert outline.tolist() == [[0, 0], [2, 0], [2, 1], [0, 0]] and marks[:, 0].tolist() == [1, 3, 5]
    assert limit[[0, -1], 0] == pytest.approx(ax.get_xlim()) and limit[:, 1] == pytest.approx(0.3)


def test_cells_give_the_values_that_they_were_drawn_from(ax):
    mesh = ax.pcolormesh([1, 2, 4], [5, 6], [[1, 10, np.nan], [100, 1000, 1]], norm=LogNorm())
    ax.pcolormesh([0, 1, 5], [0, 1], [[1, 2]])
    ax.imshow([[1], [2]], extent=(0, 1, 0, 4))
    picture, by_centres, by_edges = plot_of(ax.figure)["data"]
    assert by_centres["cells"]["x"] == ["1", "2", "4"] and by_edges["cells"]["x"] == ["0 to 1", "1 to 5"]
    assert picture["cells"]["y"] == ["3", "1"] and unpacked(picture["customdata"]).tolist() == [[1], [2]]
    numbers = unpacked(by_centres["z"])
    red, green, blue, _ = mesh.to_rgba(np.array([100]), bytes=True)[0]
    assert by_centres["colorscale"][int(numbers[1, 0])][1] == f"rgba({red},{green},{blue},1.000)"
    assert np.isnan(numbers[0, 2])


def test_a_surface_keeps_its_corners_and_its_area():
    ax = Figure().add_subplot(projection="3d")
    x, y = np.meshgrid([0.0, 1, 3], [0.0, 2])
    ax.plot_surface(x, y, 4 * x / 3, cmap="viridis")
    ax.figure.draw_without_rendering()
    mesh = plot_of(ax.figure)["data"][0]
    a, b, c = (points(mesh, "xyz")[mesh[corner]] for corner in "ijk")
    assert np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 == pytest.approx(10)
    assert mesh["facecolor"][0] == "rgba(68,1,84,1.000)" and mesh["facecolor"][-1] == "rgba(253,231,37,1.000)"


def test_scattered_points_in_space_keep_their_own_colours_and_sizes():
    ax = Figure().add_subplot(projection="3d")
    ax.scatter([0, 9, 4], [0, 9, 1], [1, 2, 3], c=[0, 1, 0], s=[4, 16, 36], cmap="gray")
    ax.figure.draw_without_rendering()
    (dots,) = plot_of(ax.figure)["data"]
    assert points(dots, "xyz").tolist() == [[0, 0, 1], [9, 9, 2], [4, 1, 3]]
    assert ["255" in shade for shade in dots["marker"]["color"]] == [False, True, False]
    assert np.divide(dots["marker"]["size"], dots["marker"]["size"][0]).tolist() == [1, 2, 3]


def test_a_curve_and_its_dots_share_their_name_and_one_entry_of_the_legend(ax):
    for style in ("-", "."):
        ax.plot([0, 1], style, label="90°")
    legend_above(ax.figure, ax)
    ax.figure.draw_without_rendering()
    curve, dots, entry = plot_of(ax.figure)["data"]
    assert curve["legendgroup"] == dots["legendgroup"] == entry["legendgroup"] and entry["mode"] == "lines"


def test_a_hull_can_be_turned():
    hull = {"shape": "box", "length_m": 20, "beam_m": 8, "height_m": 4, "draft_m": 2, "panel_size_m": 2}
    vessel = Vessel(hull=hull, kg_m=2, radii_of_gyration_m=[3, 5, 5], frequencies_rad_s=[0.4, 0.5, 0.6])
    ax = vessel.hydrodynamics.plot(Figure().add_subplot(projection="3d"))
    ax.figure.draw_without_rendering()
    assert np.ptp(points(plot_of(ax.figure)["data"][0], "xyz"), axis=0) == pytest.approx([20, 8, 2])


@pytest.mark.parametrize(
    "add",
    [
        lambda ax: ax.contour([[0, 1], [1, 2]]),
        lambda ax: ax.quiver([1], [1], [1], [1]),
        lambda ax: ax.imshow(np.zeros((2, 2, 3))),
        lambda ax: ax.inset_axes((0.5, 0.5, 0.3, 0.3)),
        lambda ax: ax.figure.add_axes((0.5, 0.5, 0.3, 0.3)),
        lambda ax: ax.secondary_xaxis("top"),
        lambda ax: ax.set_yscale("symlog"),
        lambda ax: ax.set_xlabel(r"$\frac{a}{b}$"),
        lambda ax: ax.plot(0, 0, marker="$a$"),
        lambda ax: ax.annotate("5 m", (0, 0), (1, 1), arrowprops={"arrowstyle": "<->"}),
        lambda ax: ax.plot([0, 1], [1.2, 1.2], transform=ax.transAxes, clip_on=False),
        lambda ax: ax.plot(np.sin(np.arange(40_000)), np.arange(40_000)),
    ],
)
def test_a_figure_with_a_part_that_has_no_equal_stays_a_picture(ax, add):
    ax.plot([0, 1])
    add(ax)
    with pytest.raises(NoLiveForm):
        plot_of(ax.figure)
    assert live_form(ax.figure) is None


def test_math_becomes_text_and_text_stays_text():
    assert (
        words(r"$H_s$, $\omega^{-2}$, $\dot{x}_\mathrm{max}$") == "H<sub>s</sub>, ω<sup>−2</sup>, x\u0307<sub>max</sub>"
    )
    assert words("<b>\\$1\n%{x}") == "&#60;b&#62;&#36;1<br>&#37;{x}"


@pytest.mark.parametrize("settings", [{"savefig.dpi": 150}, {"savefig.transparent": True}])
def test_a_picture_that_is_drawn_once_is_the_one_that_matplotlib_saves(settings):
    figures, saved = [Figure(layout="constrained") for _ in range(2)], io.StringIO()
    for fig in figures:
        fig.colorbar(fig.subplots().pcolormesh([[1, 2]], rasterized=True), label="Hs (m)")
    with mpl.rc_context(settings | {"svg.hashsalt": "fixed"}):
        figures[0].savefig(saved, format="svg", metadata={"Date": None, "Creator": None})
        assert _as_svg(figures[1]) == saved.getvalue()
