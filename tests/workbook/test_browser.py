"""A report's HTML in Chromium."""

import re
import shutil
from contextlib import suppress

import pytest
from desk import Desk
from seabook.workbook.export import Chapter, export
from seabook.workbook.settings import Settings

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")

NAME = '</script><script>alert(1)</script><img src=x onerror=alert(2)><a href="x">a</a><b>b</b>&lt;%{x}$x$'
PLOTS = """
import numpy as np, pandas as pd, matplotlib.pyplot as plt
from seabook import report
text = report.label(name, 200)
fig, (history, bars, cells) = report.subplots(3, 1, 4.5)
history.plot([0, 1, 2, 3], [5, -1234.56, 700, 2], label=text)
history.set(xlabel="Time (s)", ylabel="Load (kN)")
history.set_title(text, fontsize=4)
history.annotate(text, (0, 0), fontsize=4)
history.twinx().semilogy([0.5, 1.5], [0.001, 0.1])[0].axes.set(ylabel="Damage", ylim=(1e-4, 1))
history.legend(fontsize=4)
bars.bar([text, "Aft"], [3, 4.5], bottom=[0, 1])
bars.set_ylabel("Mass (t)")
bars.set_xlabel(text, fontsize=4)
bars.tick_params(labelsize=4)
fig.colorbar(cells.pcolormesh([4, 6, 10], [0, 90], [[1, 2, 3], [4, 5.25, 6]]), label="Hs (m)")
cells.set(xlabel="Tp (s)", ylabel="Heading (°)")
report.figure(fig, "panels", "Of {name}", name=name)
"""
PLAIN = "plt.plot(pd.to_datetime(['2024-03-01 00:00', '2024-03-02 06:30', '2024-03-04 00:00']), [1, 2.5, 2]);"
SPACE = """
fig, ax = report.subplots(subplot_kw={"projection": "3d"})
ax.plot([-10, 0, 10], [-20, 0, 20], [-60, -30, 0], "o-")
ax.set(xlabel="x (m)", ylabel="y (m)", zlabel="z (m)")
report.figure(fig, "space", "In space.")
"""
TABLE = """
loads = [1500, -2.5, 3e8, None, 2e-7, -4e6, 12, 999, 0, -30, 26928, 1.5e7]
frame = pd.DataFrame({name: [name, *(f"Line {n}" for n in range(2, 13))], "Load": loads})
frame.insert(1, "Source", ["Test", *["as above"] * 5, "Model", *["as above"] * 5])
report.table(frame, "loads", "Loads.", mixed=True)
"""
PRINTED = ["1,500", "−2.5", "3×10⁸", "–", "2×10⁻⁷", "−4×10⁶", "12", "999", "0", "−30", "26,930", "1.5×10⁷"]
RISING = ["−4×10⁶", "−30", "−2.5", "0", "2×10⁻⁷", "12", "999", "1,500", "26,930", "1.5×10⁷", "3×10⁸"]


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("browser"))
    desk.notebook("live", "name = ''", "## Plots", PLOTS, PLAIN, SPACE, TABLE)
    desk.write("params/live/a.yaml", {"title": NAME, "name": NAME})
    desk.seabook("run", "live", "params/live/a.yaml", "--format", "html")
    return desk / "reports/live/a/report.html"


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM, args=["--enable-unsafe-swiftshader"])


@pytest.fixture(scope="module")
def opened(browser, report):
    """The page, and all that it should never do."""
    page, faults = browser.new_page(viewport={"width": 900, "height": 800}, timezone_id="Asia/Tokyo"), []
    page.on("request", lambda request: request.url.startswith(("data:", report.as_uri())) or faults.append(request.url))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.goto(report.as_uri())
    return page, faults


@pytest.fixture
def page(opened):
    page, faults = opened
    yield page
    assert not faults


def drawn(page, number):
    figure = page.locator("figure").nth(number)
    figure.scroll_into_view_if_needed()
    figure.get_by_text("Drag to").wait_for()
    return figure


def pixel(figure, x, y, axes=""):
    return figure.locator(".plot").evaluate(
        """(plot, [x, y, axes]) => {
          const box = plot.getBoundingClientRect();
          const [across, up] = ["xaxis", "yaxis"].map((n) => plot._fullLayout[n + axes]);
          return [box.x + across._offset + across.d2p(x), box.y + up._offset + up.d2p(y)];
        }""",
        [x, y, axes],
    )


def expect_hover(figure, place, *rows):
    """Plotly can drop one move of the mouse on a busy machine, where a hand makes many."""
    label, text = figure.locator(".hovertext"), "".join(rows)
    for _ in range(30):
        figure.page.mouse.move(*place)
        with suppress(AssertionError):
            return expect(label).to_have_text(text, timeout=1000)
    return expect(label).to_have_text(text)


def test_hover_gives_the_data_with_units_and_names_as_they_are(page):
    figure = drawn(page, 0)
    expect_hover(figure, pixel(figure, 1, -1234.56), NAME, "Time (s): 1", "Load (kN): −1234.56")
    expect_hover(figure, pixel(figure, 0.5, 0.001, "4"), "Time (s): 0.5", "Damage: 0.001")
    expect_hover(figure, pixel(figure, 1, 4, "2"), f"{NAME}: Aft", "Mass (t): 4.5 (1 to 5.5)")
    expect_hover(figure, pixel(figure, 0, 2, "2"), f"{NAME}: {NAME}", "Mass (t): 3")
    expect_hover(figure, pixel(figure, 6, 90, "3"), "Tp (s): 6", "Heading (°): 90", "Hs (m): 5.25")
    for part in (".legend2text", ".annotation-text", ".x2title", ".x2tick text", "figcaption"):
        assert NAME in figure.locator(part).first.text_content()
    assert page.title() == NAME and not figure.locator("a, [onerror]").count()


def test_a_plain_plot_is_live_and_its_dates_ignore_the_readers_time_zone(page):
    figure = drawn(page, 1)
    expect_hover(figure, pixel(figure, "2024-03-02 06:30", 2.5), "2024-03-02 06:30:00", "2.5")


def test_a_drag_zooms_both_twins_and_the_picture_comes_back(page):
    figure = drawn(page, 0)

    def ranges():
        return figure.locator(".plot").evaluate("(plot) => [plot.layout.xaxis.range, plot.layout.xaxis4.range]")

    printed = ranges()
    page.mouse.move(*pixel(figure, 1, -100))
    page.mouse.down()
    page.mouse.move(*pixel(figure, 2, -1100), steps=2)
    page.mouse.up()
    assert ranges() == [pytest.approx([1, 2], abs=0.02)] * 2
    figure.get_by_text("Reset").click()
    assert drawn(page, 0) and ranges() == printed
    page.emulate_media(media="print")
    assert figure.locator("img").is_visible() and not figure.locator(".plot").is_visible()
    page.emulate_media(media="screen")
    figure.get_by_text("As printed").click()
    assert figure.locator("img").is_visible() and not figure.locator("svg").count()


def test_a_view_in_space_gives_its_values_and_turns(page):
    if not page.evaluate("Boolean(document.createElement('canvas').getContext('webgl'))"):
        pytest.skip("needs WebGL")
    page.locator("figure").nth(2).get_by_text("Explore").click()
    figure = drawn(page, 2)
    box = figure.locator(".plot").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x + 1, y)
    expect_hover(figure, (x, y), "x (m): 0", "y (m): 0", "z (m): −30")
    eye = "(plot) => plot._fullLayout.scene._scene.getCamera().eye.x"
    before = figure.locator(".plot").evaluate(eye)
    page.mouse.down()
    page.mouse.move(x + 100, y, steps=2)
    page.mouse.up()
    assert abs(figure.locator(".plot").evaluate(eye) - before) > 0.1
    figure.get_by_text("As printed").click()


def test_a_long_table_sorts_by_value_and_filters(page):
    table = page.locator(".table", has_text="Loads.")
    loads = table.locator("tbody tr:visible td:last-child")
    for order in ([*RISING, "–"], [*RISING[::-1], "–"], PRINTED):
        table.get_by_role("button", name="Load").click()
        assert loads.all_text_contents() == order
    for words, rows in (("-2.5", ["−2.5"]), ("model 26930", ["26,930"]), ("<IMG src", ["1,500"])):
        table.get_by_role("searchbox").fill(words)
        assert loads.all_text_contents() == rows and table.locator("output").text_content() == "1 of 12 rows"


def test_a_narrow_screen_does_not_overflow(page):
    page.set_viewport_size({"width": 375, "height": 700})
    page.locator("figure").first.get_by_text("Explore").click()
    drawn(page, 0)
    page.wait_for_timeout(100)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    page.set_viewport_size({"width": 900, "height": 800})


def test_without_scripts_all_is_there_to_read(browser, report):
    page = browser.new_page(java_script_enabled=False, viewport={"width": 375, "height": 700})
    page.goto(report.as_uri())
    assert page.locator("figure img:visible").count() == 3 and not page.locator("button, input").count()
    assert page.locator(".table", has_text="Loads.").locator("td:last-child").all_text_contents() == PRINTED


def test_plotly_comes_once_with_its_licence_and_only_where_it_is_used(report, tmp_path):
    page = report.read_text("utf-8")
    assert page.count('id="plotly"') == page.count("Permission is hereby granted") == 1
    assert re.search(r"content=\"default-src 'none';[^\"]* script-src( 'sha256-\S+'){3}\"", page)
    export([Chapter("never/run")], Settings(formats=["html"]), tmp_path / "bare", book=False)
    assert "<script" not in (tmp_path / "bare.html").read_text("utf-8")
