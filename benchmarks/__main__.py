"""``python -m benchmarks [NAME...]`` writes ``reports/benchmarks.json``. It exits with 1 if a target is missed."""

import json
import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor

from . import (
    drawing,
    dredger,
    forecast,
    hoses,
    lab,
    launch,
    lift,
    lines,
    moored_storm,
    moorings,
    panels,
    records,
    sites,
    storm,
    vessels,
    workbook,
)
from .timing import ROOT

BENCHMARKS = {
    "hose_sweep": hoses.sweep,
    "hose_statics": hoses.against_moorpy,
    "million_hoses": hoses.million,
    "line_dynamics": lines.against_moordyn,
    "line_in_waves": lines.storm_against_moordyn,
    "line_storm": storm.one_seed,
    "moored_storm": moored_storm.against_moordyn,
    "moored_storm_on_eight_lines": moored_storm.eight_lines,
    "mooring_equilibrium": moorings.against_moorpy,
    "mooring_load_case": moorings.against_raft,
    "slipway_launch": launch.against_real_time,
    "response_statistics": vessels.against_waveresponse,
    "panel_solution": vessels.panel_solution,
    "panels_against_capytaine": panels.against_capytaine,
    "large_mesh": drawing.large_mesh,
    "lift_table": lift.table,
    "spud_fatigue": dredger.dredger,
    "weather_windows": sites.thirty_years,
    "motion_forecast": forecast.against_real_time,
    "long_record": records.long_record,
    "sliders": lab.sliders,
    "whole_book": workbook.whole_book,
    "analysts_loop": workbook.analysts_loop,
}

if __name__ == "__main__":
    results = {}
    for name in sys.argv[1:] or BENCHMARKS:
        # A fresh process each, so that its peak memory is its own.
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            results[name] = pool.submit(BENCHMARKS[name]).result()
        print(name, json.dumps(results[name], indent=2), flush=True)
        (ROOT / "reports").mkdir(exist_ok=True)  # after each, so that an interrupted run keeps what it has measured
        (ROOT / "reports" / "benchmarks.json").write_text(json.dumps(results, indent=2) + "\n", "utf-8")
    skipped = [name for name, result in results.items() if "skipped" in result]
    missed = [name for name, result in results.items() if name not in skipped and not result["met"]]
    print(f"Missed: {', '.join(missed) or 'none'}. Skipped: {', '.join(skipped) or 'none'}.")
    sys.exit(bool(missed))
