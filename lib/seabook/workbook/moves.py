"""Which results a rerun moved, and by how much."""

import json
from pathlib import Path
from typing import Any

from seabook.inputs.keys import leaves

from .diff_values import as_line, of_results


def moved(previous: Path, results: dict[str, Any]) -> list[str]:
    """A line for each change from the ``results.json`` at ``previous``. The results outside any block come first."""
    try:
        old = json.loads(previous.read_bytes())["results"]
    except (OSError, ValueError, KeyError, TypeError):
        return []
    new = dict(sorted(leaves(results), key=lambda leaf: leaf[0].count(".")))
    return [as_line(*row) for row in of_results(old, new, 1e-12)] or ["no result moved"]
