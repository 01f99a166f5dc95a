"""Long-term wave climate: scatter diagrams, limiting curves, weather windows and the duration of work."""

from .curves import LimitingCurves, relative_heading
from .scatter import Scatter
from .windows import Slots, percentile

__all__ = ["LimitingCurves", "Scatter", "Slots", "percentile", "relative_heading"]
