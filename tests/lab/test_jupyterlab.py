"""Forms and sliders in a real JupyterLab, and their absence from reports and from papermill."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
from contextlib import contextmanager

import nbformat
import pytest
from desk import wait_for
from playwright.sync_api import expect, sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
CASE = "# Mine\nload_kg: 900   # weighed\n"
PARAMETERS = "load_kg = 500.0  # Mass on the <b>hook</b>\nslings = {'Long': 4.0}"
LAB = """\
import time
from pathlib import Path
from seabook import lab

def hoist(radius_m=10):
    with Path("calls").open("a") as calls:
        print(radius_m, file=calls)
    while Path("hold").exists():
        time.sleep(0.05)
    return {"max_moment_n_m": 1e6 / (20 - radius_m)}

def bar(result, ax):
    ax.bar("Moment", result["max_moment_n_m"])

lab.sliders(hoist, {"radius_m": (0, 20, 1)}, plot=bar, limits={"max_moment_n_m": 2e5})
lab.form("crane/heavy")"""


@pytest.fixture
def crane(desk):
    desk.notebook("crane", PARAMETERS, "print('Load', load_kg)", LAB)
    desk.write("params/crane/heavy.yaml", CASE)
    desk.write("params/book.yaml", "formats: [html]")
    return desk


@contextmanager
def jupyterlab(root, home, notebook):
    """A page with this notebook, from a server on loopback that keeps all its files in ``home``."""
    token = secrets.token_hex(16)
    folders = "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"
    environment = os.environ | dict.fromkeys(folders, str(home)) | {"JUPYTER_TOKEN": token}
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser"]
    options += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    server = subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=root, env=environment)
    try:
        wait_for(lambda: list(home.glob("jpserver-*-open.html")))
        port = json.loads(next(home.glob("jpserver-*.json")).read_text())["port"]
        with sync_playwright() as driver:
            page = driver.chromium.launch(executable_path=CHROMIUM).new_page(viewport={"width": 1400, "height": 1400})
            page.set_default_timeout(120_000)
            expect.set_options(timeout=60_000)
            page.goto(f"http://127.0.0.1:{port}/lab/tree/{notebook}?token={token}")
            page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.isReady")
            page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
            yield page
    finally:
        server.terminate()
        server.wait(60)


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_an_analyst_slides_edits_saves_and_runs(crane, tmp_path):
    path = crane / "notebooks/crane.ipynb"
    path.write_text(path.read_text().replace("a-kernel-that-is-not-here", "python3"))
    with jupyterlab(crane.root, tmp_path / "home", "notebooks/crane.ipynb") as page:
        answer, handle = page.locator(".sb-answer"), page.get_by_role("slider")
        expect(answer.locator(".sb-met")).to_be_visible()
        expect(page.locator(".sb-field")).to_have_count(1)
        crane.write("notebooks/hold", "")
        for _ in range(7):
            handle.press("ArrowRight")
        expect(answer).to_have_css("opacity", "0.25")
        (crane / "notebooks/hold").unlink()
        expect(answer).to_contain_text("Radius 17 m")
        expect(answer.locator(".sb-unmet")).to_contain_text("333.3")
        assert (crane / "notebooks/calls").read_text().split() == ["10", "11", "17"]
        assert answer.locator("img").evaluate("picture => picture.decode().then(() => picture.naturalWidth)") > 500
        handle.press("End")
        expect(answer).to_contain_text("ZeroDivisionError")
        expect(answer.locator("img, table")).to_have_count(0)

        load = page.locator(".sb-field", has_text="Mass on the <b>hook</b>")
        load.locator("input").fill("1.2 t")
        load.locator("input").press("Enter")
        expect(load.locator(".sb-error")).to_contain_text("must be a number")
        load.locator("input").fill("1200")
        page.get_by_role("button", name="Save and run").click()
        expect(page.get_by_role("button", name="Stop", exact=True)).to_be_visible()
        page.get_by_role("button", name=re.compile("Other keys")).click()
        expect(page.get_by_role("button", name="Slings")).to_be_visible()
        page.get_by_role("link", name="report.html").click()
        expect(page.frame_locator(".jp-HTMLViewer iframe").locator("body")).to_contain_text("Load 1200")
    assert (crane / "params/crane/heavy.yaml").read_text() == CASE.replace("900", "1200")
    executed = nbformat.read(crane / "reports/crane/heavy/notebook.ipynb", 4)
    assert [cell.outputs for cell in executed.cells if cell.source == LAB] == [[]]
    assert "widgets" not in executed.metadata and not (crane / "calls").exists()


def test_plain_papermill_shows_nothing_and_calls_nothing(crane):
    executed = crane.papermill("notebooks/crane.ipynb", "-k", "python3")
    assert (executed.cells[-1].execution_count, executed.cells[-1].outputs) == (3, [])
    assert "widgets" not in executed.metadata and not (crane / "calls").exists()
