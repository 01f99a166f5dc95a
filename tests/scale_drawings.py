"""Reads a drawing's figure as a person with a ruler would, and gets the drawings of a notebook without its kernel."""

import contextlib
import io
import re
from itertools import combinations
from unittest import mock

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pytest
from seabook import report
from seabook.inputs.keys import assign_all, is_published
from seabook.workbook.cases import case_job
from seabook.workbook.layout import Workbook
from support import ROOT

WORKBOOK = Workbook(ROOT)


def drawn_by(case, changes, *labels):
    """The figures of these labels, from the cells of a shipped case's notebook, with some dotted keys changed."""
    job, figures = case_job(WORKBOOK, case), {}
    keys = {key: value for key, value in assign_all(job.written, changes).items() if not is_published(key)}
    namespace = {key: value for key, value in keys.items() if value is not None and key != "assumed"}
    cells = [cell["source"] for cell in job.study.notebook["cells"] if cell["cell_type"] == "code"]

    def keep(fig, label, *_, **__):
        figures[label] = fig
        plt.close(fig)

    with (
        contextlib.chdir(ROOT),
        contextlib.redirect_stdout(io.StringIO()),
        mpl.rc_context(),
        mock.patch.multiple(report, figure=keep, inputs=mock.Mock(), table=mock.Mock(), save_table=mock.Mock()),
    ):
        for source in cells[1:]:
            exec("".join(source), namespace)
            if figures.keys() >= set(labels):
                break
    return [figures[label] for label in labels]


def texts(fig):
    return [text.get_text().replace("\n", " ") for ax in fig.axes for text in ax.texts if text.get_text()]


def legend(fig):
    return [text.get_text().replace("\n", " ") for text in fig.legends[0].get_texts()]


def dimensions(fig):
    """By name, the lengths that are written on a figure."""
    matches = filter(None, (re.fullmatch(r"(.+) ([\d,.]+)\sm", text) for text in texts(fig)))
    return {match[1]: float(match[2].replace(",", "")) for match in matches}


def extent(ax, name):
    """The lower left and the upper right corner of all that has this name in a view, m."""
    points = [patch.get_path().vertices for patch in ax.patches if patch.get_label() == name]
    points += [line.get_xydata() for line in ax.lines if line.get_label() == name]
    return np.array([np.vstack(points).min(axis=0), np.vstack(points).max(axis=0)])


def assert_legible(fig):
    """One scale holds both ways in all views, and each text is whole on the paper and clear of the others."""
    fig.draw_without_rendering()
    scales = [np.diag(ax.transData.get_matrix())[:2] for ax in fig.axes]
    assert np.ravel(scales) == pytest.approx(scales[0][0], rel=1e-6)
    assert fig.get_figheight() <= 5.5
    shown = [text for each in fig.legends for text in each.get_texts()]
    for ax in fig.axes:
        shown += [*ax.texts, ax.xaxis.label, ax.yaxis.label, ax._left_title]
        for axis in (ax.xaxis, ax.yaxis):
            low, high = axis.get_view_interval()
            shown += [
                tick.label1 for tick in axis.get_major_ticks(len(axis.get_ticklocs())) if low <= tick.get_loc() <= high
            ]
    boxes = [(text.get_text(), text.get_window_extent().padded(-0.5)) for text in shown if text.get_text()]
    clipped = [text for text, box in boxes if fig.bbox.count_contains(box.corners()) < 4]
    overlapping = [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]
    assert not clipped + overlapping, clipped + overlapping
