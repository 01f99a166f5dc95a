"""A gravity launch from a slipway, in surge, heave and pitch.

x points out to sea from the slipway's edge, z up from still water, and rotation is positive when the top leans out.
"""

from .body import Body, Water, floating_volume, natural_periods
from .hull import Hull, Hydrostatics, prism, revolution
from .motion import Launch, RockerArm, Slipway, simulate

__all__ = [
    "Body",
    "Hull",
    "Hydrostatics",
    "Launch",
    "RockerArm",
    "Slipway",
    "Water",
    "floating_volume",
    "natural_periods",
    "prism",
    "revolution",
    "simulate",
]
