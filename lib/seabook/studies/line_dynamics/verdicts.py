"""The sentences of a line-dynamics report that depend on how the numbers fall."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from seabook.markup import Markdown, fill, in_sentence, listing

from .inputs import BASE, Inputs
from .outcome import CHECKS, FAILED, Outcome
from .reach import Edge, lane_of

_MOST_TOLD = 6
_TOLD = {
    "max_tension_n": ("peak tension", "kN", 1000),
    "min_tension_n": ("least tension", "kN", 1000),
    "max_end_a_tension_n": ("pull on A", "kN", 1000),
    "min_clearance_m": ("clearance", "m", 1),
}


def loads(base: Outcome) -> Markdown:
    own, unity = base.extremes, base.unity
    text = "The tension peaks at **{peak:3} kN**, against {rest:3} kN at rest, and the pull on end A at {pull:3} kN."
    if own["min_clearance_m"] is not None:
        text += (
            " The lowest sag stays {min_clearance_m:3} m above the seabed."
            if own["min_clearance_m"]
            else " The line lies on the seabed."
        )
    if failed := [
        f"{_named(key)} ({f'{value:.2f}' if value < FAILED else 'none left'})"
        for key, value in unity.items()
        if value > 1
    ]:
        text += " **Limits not met**, with their unity checks: {failed}."
    elif unity:
        text += " **Every limit is met**; the closest is {closest}, with a unity check of {worst:.2f}."
    closest = max(unity, key=unity.__getitem__, default="tension_n")
    forces = {"peak": own["max_tension_n"], "rest": base.at_rest["max_tension_n"], "pull": own["max_end_a_tension_n"]}
    values = {"failed": listing(failed) if failed else "", "closest": _named(closest), "worst": unity.get(closest)}
    return fill(text, **own, **values, **{key: value / 1000 for key, value in forces.items()})


def compression(base: Outcome) -> Markdown:
    least, arc = base.run.tension[1], base.made.line.arc
    at = int(least.argmin())
    if least[at] > 0:
        text = "The line stays in tension throughout: at least {size:3} kN, " + (
            "{at:.0f} m from end A." if at else "at end A."
        )
    elif least[at] < 0:
        text = "The line goes into **compression** over {length:.0f} m, by up to {size:2} kN at {at:.0f} m from end A."
    else:
        text = "The line goes **slack** over {length:.0f} m of its length."
    return fill(text, size=abs(least[at]) / 1000, at=arc[at : at + 2].mean(), length=np.diff(arc)[least <= 0].sum())


def what_if(runs: Mapping[str, Outcome]) -> Markdown:
    """The variants that were not run to match a published one, with the changes that show in their rounding."""
    base, sentences = runs[BASE].extremes, []
    for name in [name for name in runs if name not in (BASE, *runs[BASE].made.case.published_runs)][:_MOST_TOLD]:
        own, changes = runs[name].extremes, []
        decimals = max(2 - int(np.log10(max(base["max_tension_n"], 1e-3) / 1000) // 1), 0)
        for key, (words, unit, size) in _TOLD.items():
            places = decimals if unit == "kN" else 1
            if None not in (own[key], base[key]) and (change := round((own[key] - base[key]) / size, places)):
                changes.append(f"{words} {change:+.{places}f}\xa0{unit}".replace("-", "−"))
        broken = [_named(key) for key, value in runs[name].unity.items() if value > 1 >= runs[BASE].unity.get(key, 0)]
        text = "*{name}*: {changes}" + ("; it then fails on {broken}." if broken else ".")
        sentences.append(
            fill(text, name=name, changes=", ".join(changes) or "no change to speak of", broken=listing(broken))
        )
    return Markdown(" ".join(sentences))


def agreement(case: Inputs, runs: Mapping[str, Outcome]) -> Markdown:
    pairs = [
        (key, runs[name].extremes[key], value)
        for name, given in case.published_runs.items()
        for key, value in given.values.items()
    ]
    forces = [abs(own / value - 1) for key, own, value in pairs if key.endswith("_n") and own is not None]
    heights = [abs(own - value) for key, own, value in pairs if key == "min_clearance_m" and own is not None]
    text = "The tensions differ by a median {median:.0%}, and by {worst:.0%} at most." * bool(forces)
    text += " The clearances are within {height:.1f} m." * bool(heights)
    return fill(text, median=np.median(forces or 0), worst=max(forces, default=0), height=max(heights, default=0))


def production(results: Mapping[str, Any]) -> Markdown:
    text = "A lap of {lap_m:.0f} m takes {lap_s:.0f} s, so the work advances at {advance_m_s:3} m/s" * (
        "lap_m" in results
    )
    text += " and yields **{production_kg_per_s:3} kg/s**" * ("production_kg_per_s" in results)
    return fill(text + "." * bool(text), **results)


def reach(case: Inputs, results: Mapping[str, Any], edges: list[Edge]) -> Markdown:
    if not case.range:
        return Markdown("")
    if results["range_m"] is None:
        return Markdown(
            "**No range was found**: every drive breaks a limit where it starts, or lies beyond the line's length."
        )
    limit = Counter(own.limit for own in edges if own.y is not None).most_common(1)[0][0]
    text = "At {speed} m/s, end A can go **{range_m:.0f} m** from end B on every drive that can start; {limit} stops it"
    if case.range.without:
        text += " if {without} " + ("are" if len(case.range.without) > 1 else "is") + " left out, and with every limit "
        text += (
            "the range is {range_within_all_limits_m:.0f} m."
            if results["range_within_all_limits_m"]
            else "the start already fails."
        )
    else:
        text += "."
    without = listing([f"the {_named(key)}" for key in case.range.without] or [""])
    name = f"the {_named(limit)}" if limit else "only the line's length"
    return fill(text, **results, speed=case.range.speed_m_s, limit=name, without=without)


def longest_lane(case: Inputs, lanes: list[Edge], drives: list[Edge]) -> Markdown:
    """Beside the straight drive at the same x, if there is one."""
    if not case.lanes or not lanes:
        return Markdown("")
    if not (possible := [own for own in lanes if own.y is not None]):
        return Markdown("**No zigzag is possible** with end B following: at every lead the turns alone break a limit.")
    best, last = max(possible, key=lambda own: own.y or 0), max(possible, key=lambda own: own.x)
    text = "With end B following {lead} m behind, the lanes can be **{lane:.0f} m** long"
    text += ", and {short:.0f} m at a lead of {longer} m." if last is not best else "."
    fixed = {own.x: own.y for own in drives}
    lost = [far - own.y for own in possible if own.y is not None and (far := fixed.get(own.x)) is not None]
    text += " Against a straight drive past a fixed end B, the reach aside changes by {least:+z.0f} m" * bool(lost)
    text += " to {most:+z.0f} m" * (len(lost) > 1) + "." * bool(lost)
    failed = [own.x for own in lanes if own.y is None]
    text += " No lane is possible at a lead of {failed} m." * bool(failed)
    text += " That leaves out {without}." * bool(case.lanes.without and not case.range)
    without = listing(f"the {_named(key)}" for key in case.lanes.without)
    sizes = {"lead": best.x, "lane": lane_of(case, best), "longer": last.x, "short": lane_of(case, last)}
    sizes |= {"least": -min(lost, default=0), "most": -max(lost, default=0)}
    return fill(text, **sizes, failed=listing(failed), without=without)


def _named(limit: str) -> str:
    return in_sentence(CHECKS[limit][0])
