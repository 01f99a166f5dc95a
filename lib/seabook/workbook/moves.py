"""Which results a rerun moved, and by how much."""

import json
import math
from pathlib import Path
from typing import Any

from seabook.inputs.keys import leaves
from seabook.markup import is_number, plain


def moved(previous: Path, results: dict[str, Any]) -> list[str]:
    """A line per result that differs from the ``results.json`` at ``previous``, the study's own order kept."""
    try:
        old = dict(leaves(json.loads(previous.read_bytes())["results"]))
    except (OSError, ValueError, KeyError, TypeError):
        return []
    new, lines = dict(leaves(results)), []
    for key in sorted(new | old, key=lambda key: key.count(".")):
        before, after = old.get(key), new.get(key)
        if is_number(before) and is_number(after):
            assert before is not None and after is not None
            if not math.isclose(before, after, rel_tol=1e-12):
                share = f", {100 * (after - before) / abs(before):+.4g}%" if before else ""
                lines.append(f"{key}: {before:.6g} → {after:.6g} ({after - before:+.6g}{share})")
        elif before != after:
            lines.append(f"{key}: {plain(before, 6)} → {plain(after, 6)}")
    return lines or ["no result moved"]
