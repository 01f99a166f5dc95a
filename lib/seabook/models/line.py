"""A chain, rope, cable or hose with what it carries: one description for statics and dynamics."""

from typing import TYPE_CHECKING, Any

from seabook.errors import warn
from seabook.inputs.line import LineKeys
from seabook.inputs.line_supports import Supports
from seabook.physics import GRAVITY
from seabook.physics import line as static

from .base import Model, checked
from .line_rest import LineAtRest

if TYPE_CHECKING:
    from .line_dynamics_run import LineRun
    from .line_storm import Storm


class Line(Model[LineKeys]):
    """A line from end A to end B, made of ``segments`` or of one ``hose``, with what is attached to it.

    Examples
    --------
    >>> chain = Line(segments=[{"length_m": 850, "diameter_m": 0.333, "mass_kg_per_m": 685, "ea_n": 3.27e9}])
    >>> round(chain.weight_in_water_n / 1000)
    4966
    """

    Keys = LineKeys

    @property
    def length_m(self) -> float:
        """The unstretched length."""
        return self.keys.length

    @property
    def weight_in_water_n(self) -> float:
        """The net weight of the line, its contents and all that it carries."""
        return self.string().weight

    def at_rest(
        self, span_m: float, rise_m: float, seabed_below_a_m: float | None = None, **supports: Any
    ) -> LineAtRest:
        """The line in still water, with end B ``span_m`` from end A and ``rise_m`` above it.

        Its ``ei_n_m2`` counts with ``bending=True``, or with a clamp at the slope ``end_a_clamp_deg`` or
        ``end_b_clamp_deg``. Otherwise the line hangs in exact elastic catenaries.

        Examples
        --------
        >>> chain = Line(segments=[{"length_m": 850, "diameter_m": 0.333, "mass_kg_per_m": 685, "ea_n": 3.27e9}])
        >>> round(chain.at_rest(span_m=779.6, rise_m=186, seabed_below_a_m=0).end_b_tension_n / 1000)
        2436
        """
        places = {"span_m": span_m, "rise_m": rise_m, "seabed_below_a_m": seabed_below_a_m}
        ends = checked(Supports, places | supports, "Line.at_rest")
        ends.check_line(self.keys)
        rest = LineAtRest.solved(self.string(), ends, self.keys.stretches)
        warn(*rest.doubts())
        return rest

    def simulate(self, limits: Any = None, **keys: Any) -> "LineRun":
        """Move the line's ends, and refine the mesh and the time step until its results hold.

        It takes ``end_a``, ``end_b`` and the other keys of a `line_dynamics` case, as `MovingLine` does. An irregular
        sea gives one sample, on which no limit is met; `storm` gives its extremes.

        Examples
        --------
        >>> rope = Line(segments=[{"length_m": 100, "diameter_m": 0.1, "mass_kg_per_m": 40, "ea_n": 1e9}])
        >>> heaving = {"at_m": [80, 0, 50], "oscillation": {"amplitude_m": [0, 0, 1], "period_s": 10}}
        >>> rope.simulate(end_a={"at_m": [0, 0, 50]}, end_b=heaving, limits={"tension_n": 30e3}).verdicts.all_met
        True
        """
        from .line_dynamics import MovingLine  # numba is slow to import

        return MovingLine(self, **keys).simulate(limits)

    def storm(self, limits: Any = None, **keys: Any) -> "Storm":
        """The extremes and the fatigue of the line in an irregular ``sea``, from several seeds of 3 h each.

        It takes the keys of `simulate`, and ``duration_h``, ``seeds``, ``percentile`` and ``fatigue``.

        Examples
        --------
        >>> rope = Line(segments=[{"length_m": 100, "diameter_m": 0.1, "mass_kg_per_m": 40, "ea_n": 1e9}])
        >>> ends = {"end_a": {"at_m": [0, 0, 45]}, "end_b": {"at_m": [80, 0, 45]}}
        >>> sea = {"hs_m": 2, "tp_s": 8, "depth_m": 50, "duration_h": 0.1}
        >>> storm = rope.storm(**ends, sea=sea, element_m=5, limits={"tension_n": 50e3})
        >>> storm.verdicts["tension_n"].note
        'This is a sample of 0.1 h. Set `duration_h` to 3 or more.'
        """
        from .line_dynamics import MovingLine

        return MovingLine(self, **keys).storm(limits)

    def string(self) -> static.Line:
        """The line as the static kernel takes it: its weights in water and its axial stiffness."""
        keys = self.keys
        segments = [static.Segment(part.length_m, keys.weight_of(part), part.ea_n) for part in keys.stretches]
        points = [static.PointLoad(clump.at_m, clump.weight_in_water_n) for clump in keys.clump_weights]
        spreads: list[static.SpreadLoad] = []
        if keys.hose:
            hose = static.hose_line(keys.hose.made_up({}), discrete=keys.hose.buoyancy == "discrete")
            points += hose.point_loads
            spreads += hose.spread_loads
        for group in keys.modules:
            if group.buoyancy == "smeared" and group.reach > 1e-6:
                spreads.append(static.SpreadLoad(group.from_m, group.from_m + group.reach, -group.count * group.lift_n))
            else:
                points += [static.PointLoad(at, -group.lift_n) for at in group.places]
        for bodies in keys.attachments:
            weight = GRAVITY * (bodies.mass_kg - keys.water_density * bodies.volume_m3)
            points += [static.PointLoad(at, weight) for at in bodies.places]
        return static.Line(tuple(segments), tuple(points), tuple(spreads))
