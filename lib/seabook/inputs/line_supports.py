"""How the ends of a line at rest are held, and whether its bending counts."""

from typing import Annotated

from seabook.errors import InputError

from .fields import Range
from .line import Ends, LineKeys

Slope = Annotated[float, Range(at_least=-180, at_most=180)]


class Supports(Ends):
    """Where the ends of a line at rest are, and how they are held."""

    bending: bool | None = None
    """Whether bending stiffness counts, as given in `ei_n_m2`. If left out, it counts where an end is clamped."""
    end_a_clamp_deg: Slope | None = None
    """Slope at which a clamp holds end A, rising towards B: 90 points straight up. Leave it out for a pin."""
    end_b_clamp_deg: Slope | None = None
    """Slope at which a clamp holds end B, seen from A: at 90 the line arrives from below. Leave it out for a pin."""

    @property
    def bends(self) -> bool:
        """Whether the line is solved with its bending stiffness."""
        return bool(self.bending) or self.end_a_clamp_deg is not None or self.end_b_clamp_deg is not None

    def check_line(self, line: LineKeys) -> None:
        """Raise `InputError` if the line cannot hang between these ends, or lacks the stiffness that they need."""
        self.check_reach(line.length)
        parts = line.stretches
        for key, part, height, inward in (("end_a", parts[0], 0, 1), ("end_b", parts[-1], self.rise_m, -1)):
            if (slope := getattr(self, f"{key}_clamp_deg")) is None:
                continue
            if self.bending is False:
                raise InputError(f"`{key}_clamp_deg` needs bending. Leave out the clamp, or `bending: false`.")
            if not part.ei_n_m2:
                raise InputError(f"`{key}_clamp_deg` needs an `ei_n_m2` in the segment at that end.")
            if self.seabed_below_a_m == -height and -180 < inward * slope < 0:
                raise InputError(f"`{key}_clamp_deg` points the line into the seabed. Change its sign.")
        if self.bending and not any(part.ei_n_m2 for part in parts):
            raise InputError("`bending` needs an `ei_n_m2` in the hose or in a segment.")
