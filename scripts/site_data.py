"""Writes the metocean files in ``params/data``: ``python -m scripts.site_data BUOY_RECORD``.

BUOY_RECORD is ``ec-benchmark_dataset_A_1year.txt`` from the repository virocon-organization/virocon.
"""

import gzip
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.signal import lfilter
from seabook.models import Site

DATA = Path(__file__).resolve().parents[1] / "params" / "data"
SIMULATED = "# Simulated, not measured: an assumed {}, made by scripts/site_data.py.\n"
CREDIT = """\
# Hours of 1996 counted from dataset A of the environmental contour benchmark (Haselsteiner et al. 2021),
# a buoy record that comes with virocon under the MIT licence.
"""


def simulate(years: int, step_h: int, seed: int = 1, hs_m: float = 0.62, tp_s: float = 5.2) -> pd.DataFrame:
    """Log-normal seas that are highest in January and keep their state for about a day and a half.

    ``hs_m`` is the median Hs, and ``tp_s`` the median Tp at an Hs of 1 m.
    """
    rng, time = np.random.default_rng(seed), pd.date_range("2001", f"{2001 + years}", freq=f"{step_h}h")[:-1]

    def weather(hours: float) -> np.ndarray:
        kept = np.exp(-step_h / hours)
        return lfilter([np.sqrt(1 - kept**2)], [1, -kept], rng.standard_normal(len(time)))

    storm, winter = weather(36), np.cos(2 * np.pi * (time.dayofyear.to_numpy() - 15) / 365.25)
    hs = hs_m * np.exp(0.28 * winter + 0.48 * storm)
    columns = {
        "time": time.strftime("%Y-%m-%d %H:%M"),
        "Hs (m)": hs.round(2),
        "Tp (s)": (tp_s * hs**0.3 * np.exp(0.13 * weather(24))).round(1),
        "direction (deg)": ((285 + 32 * weather(30)) % 360).round().astype(int),
        "wind speed (m/s)": (8.5 * hs**0.6 * np.exp(0.2 * weather(12))).round(1),
    }
    return pd.DataFrame(columns)


if __name__ == "__main__":
    for name, place, series in (
        ("coast", "sheltered coast", simulate(10, 3)),
        ("offshore", "site in open sea", simulate(10, 3, seed=2, hs_m=1.1, tp_s=6.5)),
    ):
        text = SIMULATED.format(place) + series.to_csv(index=False, lineterminator="\n")
        (DATA / f"simulated_{name}.csv.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
    buoy = Site(metocean=sys.argv[1]).climate()
    hours = buoy.scatter_table() * len(buoy.states) / 100
    (DATA / "buoy_scatter.csv").write_text(CREDIT + hours.round().astype(int).to_csv(lineterminator="\n"), "utf-8")
