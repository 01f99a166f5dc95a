"""Floating bodies in waves, in the frequency domain.

x is forward, y to port and z up. A hull's z starts at its keel; everywhere else it starts at still water.
Motions are surge, sway, heave, roll, pitch and yaw, in m and rad, as Re(X exp(+iωt)).
"""

from .coefficients import MOTIONS, Coefficients
from .elements import Beam, Member, Point, Spring, Wire
from .hulls import Box, Hull, Meshed, Revolution
from .hydrostatics import Hydrostatics, draft_for, hydrostatics, righting_arms
from .mass import Body, combine
from .response import Response, frequency_grid, modes, raos, respond
from .system import System

__all__ = [
    "MOTIONS",
    "Beam",
    "Body",
    "Box",
    "Coefficients",
    "Hull",
    "Hydrostatics",
    "Member",
    "Meshed",
    "Point",
    "Response",
    "Revolution",
    "Spring",
    "System",
    "Wire",
    "combine",
    "draft_for",
    "frequency_grid",
    "hydrostatics",
    "modes",
    "raos",
    "respond",
    "righting_arms",
]
