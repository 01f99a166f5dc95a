"""The keys of a mooring case."""

from seabook.inputs import Case
from seabook.inputs.mooring import MooringKeys
from seabook.inputs.mooring_fatigue import FatigueKeys
from seabook.inputs.site import SiteKeys


class FatigueAtSite(FatigueKeys, SiteKeys):
    """A site, and how its waves wear the mooring lines."""


class Keys(MooringKeys, Case):
    subject = ("hull", "database", "database.file", "hull.file")

    fatigue: FatigueAtSite | None = None
    """The fatigue of the mooring lines over a site's sea states."""
