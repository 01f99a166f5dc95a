"""A table of alpha factors."""

import re
from pathlib import Path
from typing import Any

from seabook.errors import InputError

from .layout import is_comment
from .rows import TableFormat, open_source

_NUMBER = re.compile(r"-?\d*[.,]?\d+")
_LAYOUT = "Head each column after the first with an Hs in m, and start each row with a reference period in h."


def read_alpha_table(path: Path) -> dict[str, Any]:
    """The keys of the table as a case would write it out. A heading may have words around its number."""
    source, rows = open_source(path, TableFormat()), list[list[float]]()
    for line, cells in source.rows():
        if not "".join(cells[1:]).strip() or is_comment(cells):
            continue
        filled = [text for text in (cells if rows else cells[1:]) if text.strip()]
        for text in (text for text in filled if len(_NUMBER.findall(text)) != 1):
            raise InputError(f"{source.name}, line {line}: '{text.strip()[:40]}' must hold one number. {_LAYOUT}")
        rows.append([float(_NUMBER.findall(text)[0].replace(",", ".")) for text in filled])
        if len(rows) > 1 and len(filled) != len(rows[0]) + 1:
            raise InputError(f"{source.name}, line {line}: needs a period and {len(rows[0])} factors. {_LAYOUT}")
    if len(rows) < 2:
        raise InputError(f"{source.name}: holds no alpha factors. {_LAYOUT}")
    heights, *body = rows
    return {"hs_m": heights, "reference_period_h": [row[0] for row in body], "factors": [row[1:] for row in body]}
