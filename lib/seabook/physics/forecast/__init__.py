"""Causal forecasts of a motion, and the decision to go.

A `Screen` and every `Predictor` take samples at a fixed step, one at a time or in blocks, with NaN for a missing one.
"""

from .autoregressive import Autoregressive
from .modes import Modes
from .stream import Persistence, Predictor, Screen, Zero

__all__ = ["Autoregressive", "Modes", "Persistence", "Predictor", "Screen", "Zero"]
