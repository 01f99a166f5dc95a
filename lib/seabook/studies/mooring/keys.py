"""The keys of a mooring case."""

from typing import Any

from pydantic import create_model

from seabook.inputs import Case
from seabook.inputs.mooring import MooringKeys
from seabook.inputs.mooring_fatigue import FatigueKeys
from seabook.inputs.sea import SpectrumKeys
from seabook.inputs.site import SiteKeys

_OF_THE_WAVES: dict[str, Any] = {
    key: (field.annotation, field)
    for key, field in SiteKeys.model_fields.items()
    if key not in {*Case.model_fields, *SpectrumKeys.model_fields, "outage_h"}
}
_SiteWaves: Any = create_model("SiteWaves", __base__=SpectrumKeys, **_OF_THE_WAVES)


class FatigueAtSite(FatigueKeys, _SiteWaves):
    """A site, and how its waves wear the mooring lines."""


class Keys(MooringKeys, Case):
    subject = ("hull", "database", "database.file", "hull.file")

    fatigue: FatigueAtSite | None = None
    """The fatigue of the mooring lines over a site's sea states."""
