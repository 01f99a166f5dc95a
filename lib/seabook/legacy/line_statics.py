"""The calls of the released line-statics notebook."""

from typing import Any

from seabook import report
from seabook.models import Limits, Line
from seabook.models.line_rest import LineAtRest
from seabook.physics.line import solve_shape
from seabook.report.session import current


def _rest(*shapes: Any) -> LineAtRest:
    case: Any = current().case
    return LineAtRest(analysis_line_of(case), shapes, case.stretches)


def analysis_line_of(case: Any) -> Any:
    return Line.from_case(case).string()


def analysis_section_meshes(case: Any) -> Any:
    ends = case.span_m, case.rise_m, case.seabed_below_a_m
    return [solve_shape(case.plain_hose.mesh(n), *ends) for n in range(1, 11) if case.plain_hose]


def analysis_results(line: Any, shape: Any, coarse: Any = ()) -> Any:
    heights = {"section_mesh_highest_point_m": [each.z.max() for each in coarse]} if coarse else {}
    return LineAtRest(line, [shape]).summary | heights


def figures_profile(case: Any, line: Any, shape: Any) -> Any:
    return _rest(shape).plot(report.subplots()[1]).legend().figure


def figures_along(shape: Any) -> Any:
    fig, axes = report.subplots(2, height=3.5, sharex=True)
    for ax, key in zip(axes, ("tension_n", "curvature_per_m"), strict=True):
        report.lines(ax, _rest(shape).nodes.round(9), "arc_m", key)
    return fig


def tables_result_table(results: Any) -> Any:
    return report.quantities(results, LineAtRest.NAMES)


def tables_segment_table(case: Any, line: Any, shape: Any) -> Any:
    return report.readable(_rest(shape).segments)


def tables_mesh_table(shapes: Any) -> Any:
    return report.readable(_rest(*shapes).meshes[["elements", "end_a_tension_n", "end_b_tension_n", "highest_point_m"]])


def tables_shape_table(shape: Any) -> Any:
    return _rest(shape).nodes


def verdicts_geometry(shape: Any, results: Any) -> Any:
    return report.fill("" if results["clearance_m"] is None else "Its clearance is {clearance_m:.1f} m.", **results)


def verdicts_check(shapes: Any) -> None:
    rest, case = _rest(*shapes), current().case
    report.warn(*rest.doubts())
    if any(part.ei_n_m2 for part in rest.parts) and getattr(case, "bending", None) is not False:
        report.warn("This copy of the notebook leaves out `ei_n_m2` and any clamp. The shipped one can include them.")
    report.limits((Limits.from_case(case) if case else Limits()).judge(rest))
    report.verify_all(rest.checks())
