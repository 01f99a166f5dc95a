"""The verdicts that stored reports hold, in a few words."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from seabook.markup import in_sentence, listing

UNCLEAN = ("not met", "not converged", "not evaluated")

Entries = Sequence[Mapping[str, Any]]


def unmet_in(folder: Path) -> str:
    """The limits in a report's ``results.json`` that are anything but met, in words; empty if there are none."""
    return unmet(json.loads((folder / "results.json").read_bytes()).get("limits", []))


def unmet(limits: Entries, most: int = 8) -> str:
    """Such as 'not met: tension and bend radius; not evaluated: clearance'."""
    groups = {
        verdict: [in_sentence(entry["label"]) for entry in limits if entry["verdict"] == verdict] for verdict in UNCLEAN
    }
    return "; ".join(f"{verdict}: {listing(names, most)}" for verdict, names in groups.items() if names)
