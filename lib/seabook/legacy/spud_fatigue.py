"""The released calls of `seabook.studies.spud_fatigue`. What they call ``dredger`` or ``found`` is a `SpudStress`."""

from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from seabook import report
from seabook.markup import Markdown, fill
from seabook.models import Limits, Sea, plots
from seabook.models.heading_curves import as_curves, rings
from seabook.models.vessel_checks import if_sound
from seabook.studies.spud_fatigue import checks, variants
from seabook.studies.spud_fatigue.life import SpudLife, caveats, tried
from seabook.studies.spud_fatigue.stress import SpudStress
from seabook.studies.spud_fatigue.structure import Dredger


def dredger_build(case: Any, headings: Any) -> SpudStress:
    stress = SpudStress(Dredger.from_case(case), Sea.from_case(case))
    vessel = stress.dredger.vessel
    vars(vessel)["vessel"] = vessel
    vars(stress).update(case=case, solution=vessel, coarse=stress.dredger.system(headings))
    return stress


def analysis_headings(case: Any) -> Any:
    return np.radians([case.heading_deg])


def storms_own_storm(dredger: Any) -> Any:
    return dredger


def analysis_limiting_curves(dredger: Any) -> Any:
    vars(dredger)["curves"] = dredger.limiting_curves(dredger.case.limit_tp_s, dredger.case.limit_headings_deg)
    return dredger.curves


def analysis_scatter(case: Any) -> Any:
    return case.site and case.climate().scatter()


def analysis_site_notes(case: Any) -> list[str]:
    return case.climate().notes if case.site else []


def analysis_year(dredger: Any, site: Any) -> Any:
    vars(dredger)["life"] = life = site and SpudLife(dredger, site, dredger.case.site)
    return life and SimpleNamespace(life=life, by_sea=life.by_sea.yearly_damage.values)


def analysis_results(found: Any, curves: Any, annual: Any) -> dict[str, Any]:
    return {**found.values, "limiting_curves": as_curves(curves), **(annual.life.values if annual else {})}


def sweeps_run(case: Any, site: Any) -> pd.DataFrame | None:
    table = case.sweeps and variants.sweep(dredger_build(case, np.zeros(0)), case.sweeps, site)
    return table if table is not None and len(table) > 1 else None


def sweeps_results(table: pd.DataFrame | None) -> dict[str, Any]:
    return {} if table is None else {"sweeps": variants.by_change(table)}


def evidence_in_time(found: Any) -> Any:
    simulated = checks.Simulation(found)
    vars(simulated)["station"] = simulated.section
    return simulated


def evidence_check_in_time(simulated: Any) -> Any:
    report.verify_all(simulated.checks())
    return simulated.values


def evidence_check_structure(dredger: Any) -> None:
    report.verify_all(checks.check_structure(dredger))


def evidence_check_frequencies(found: Any) -> None:
    limits, trials = Limits.from_case(found.case), tried(found, found.curves, found.life)
    report.limits(if_sound(limits.judge(trials[None], caveats(limits, trials)), found.dredger.vessel))
    report.verify(*checks.check_frequencies(trials))


def evidence_check_waves(case: Any) -> None:
    if case.published_waves:
        report.verify(*checks.check_waves(case.published_waves, case.depth_m))


def evidence_published_raos(case: Any) -> Any:
    return case.published_raos and checks.beside_published(dredger_build(case, np.zeros(0)), case.published_raos)


def figures_layout(found: Any) -> Any:
    fig, (side, along) = report.subplots(1, 2, 2.7, width_ratios=[2.6, 1], sharey=True)
    found.dredger.plot(side)
    found.plot(along).set_ylabel("")
    return fig


def figures_spectra(found: Any) -> Any:
    fig, (left, middle, right) = report.subplots(1, 3, 2.3)
    place = {"section": found.values["stress_place"], "angle_deg": round(found.values["stress_angle_deg"], 6)}
    rao = found.raos().amplitude_pa_per_m.sel(place) / 1e6
    report.lines(left, rao, "omega_rad_s", str(rao.name), ylabel="Stress RAO (MPa/m)")
    density = (rao**2 * found.sea.spectrum(rao.omega_rad_s)).rename("density")
    report.lines(middle, density, "omega_rad_s", "density", ylabel="Spectrum (MPa² s/rad)")
    report.lines(right, found.by_place().sel(section=place["section"]), "angle_deg", "stress_std_pa")
    return fig


def figures_limits(dredger: Any, curves: Any) -> Any:
    fig, (polar, ax) = report.subplots(1, 2, 2.9, subplot_kw={"projection": "polar"})
    ax.remove()
    report.legend_above(fig, rings(polar, curves))
    ax = fig.add_subplot(ax.get_subplotspec())
    report.lines(ax, curves.min("heading_deg"), "tp_s", "limiting_hs_m", ylabel="At the worst heading")
    return fig


def figures_site(dredger: Any, annual: Any) -> Any:
    fig, (left, right) = report.subplots(1, 2, 2.6, width_ratios=[1.5, 1])
    annual.life.plot(left)
    report.lines(right, annual.life.by_stop.where(lambda life: life < 1e6), "stop_hs_m", "life_years").semilogy()
    return fig


def figures_sweeps(table: pd.DataFrame) -> Any:
    fig, axes = report.subplots(1, 2, 0.7 + 0.27 * len(table), sharey=True)
    for ax, key in zip(axes, ("limiting_hs_m", "damage"), strict=True):
        report.bars(ax, table.set_index(table["change"] + " " + table["to"])[key][1:]).axvline(table[key][0], ls="--")
    return fig


def figures_in_time(simulated: Any) -> Any:
    fig, (left, right) = report.subplots(1, 2, 2.3)
    report.lines(left, simulated.record[: len(simulated.record) // 50], "time_s", "stress_pa", lw=0.8)
    simulated.plot(right).legend()
    return fig


def tables_station_table(found: Any) -> pd.DataFrame:
    return report.readable(found.by_place().max("angle_deg").to_dataframe()[::-1])


def tables_stress_rao_table(found: Any) -> pd.DataFrame:
    return plots.as_frame(found.raos().thin(angle_deg=2))


def tables_limit_table(dredger: Any, curves: Any) -> pd.DataFrame:
    return plots.as_frame(curves)


def tables_damage_table(annual: Any) -> pd.DataFrame:
    return plots.as_frame(annual.life.by_sea).query("share_of_time > 0").reset_index(drop=True)


def tables_sweep_table(table: pd.DataFrame) -> pd.DataFrame:
    keys = ["change", "to", "yield_probability", "damage", "limiting_hs_m", "horizontal_motion_m", "workable_share"]
    return report.readable(table.filter(keys))


def verdicts_cautions(dredger: Any, annual: Any) -> list[str]:
    return [*dredger.doubts(dredger.case.limit_tp_s), *(annual.life.doubts() if annual else [])]


def verdicts_in_the_sea(case: Any, results: dict[str, Any]) -> Markdown:
    text = "In the case's sea the probability of yield is **{yield_probability:2}** and the damage **{damage:2}**."
    return fill(text, **results)


def verdicts_limits(case: Any, results: dict[str, Any], curves: Any) -> Markdown:
    return fill("For yield, the limiting Hs at this period and heading is **{limiting_hs_m:.2f} m**.", **results)


def verdicts_at_the_site(case: Any, results: dict[str, Any], annual: Any) -> Markdown:
    return fill("At the site the spud lasts **{life_years:2} years**." if annual else "", **results)


def verdicts_recommendation(table: pd.DataFrame | None) -> Markdown:
    best: Any = {} if table is None else table.sort_values("limiting_hs_m").iloc[-1].to_dict()
    return fill("The highest limiting Hs, {limiting_hs_m:.2f} m, comes with: {change} {to}." if best else "", **best)
