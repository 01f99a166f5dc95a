"""The keys of a case file, laid over those of the case that it ``extends``."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from seabook.errors import InputError, suggest
from seabook.readers.yaml_file import read_mapping

from .fields import find_file
from .keys import assign_all, leaves, merge, with_reasons

MAX_EXTENDS = 32


def workbook_root(folder: Path) -> Path:
    """The root of the workbook that a folder lies in; failing that, the folder itself."""
    for parent in folder.parents if not (folder / "params").is_dir() else ():
        if folder.relative_to(parent).parts[0] in ("notebooks", "params", "reports") and (parent / "params").is_dir():
            return parent
    return folder


def folders_of(case_file: Path) -> list[Path]:
    """Where a case's relative paths start: beside it, then at its workbook's root."""
    return [case_file.parent, workbook_root(case_file.parent)]


def read_case(path: Path, chain: Sequence[Path] = ()) -> dict[str, Any]:
    if path in chain or len(chain) > MAX_EXTENDS:
        names = " → ".join(p.name for p in [*chain, path])
        raise InputError(f"{chain[0].name}: `extends` goes round in a cycle or past {MAX_EXTENDS} files: {names}.")
    return extended(read_mapping(path), folders_of(path), path.name, [*chain, path])


def parent_of(name: object, folders: Sequence[Path], origin: str, chain: Sequence[Path] = ()) -> Path:
    """The case file that ``extends`` names."""
    sought = [*folders, *(folder / "params" for folder in folders)]
    parent = find_file(str(name), sought) or find_file(f"{name}.yaml", sought)
    if parent is None:
        near = [p.name for folder in sought for p in (folder / str(name)).parent.glob("*.y*ml") if p not in chain]
        raise InputError(f"{origin}: there is no case file '{name}' to extend. {suggest(Path(str(name)).name, near)}")
    return parent


def extended(
    keys: Mapping[str, Any], folders: Sequence[Path], origin: str, chain: Sequence[Path] = ()
) -> dict[str, Any]:
    """``keys`` over the case that they extend, if any, with every path still good from ``folders``."""
    data = dict(keys)
    name = data.pop("extends", None)
    if name is None:
        return data
    parent = parent_of(name, folders, origin, chain)
    base = read_case(parent, chain)
    for key in ("title", "description", "published", "published_conclusions"):  # these speak of one case alone
        base.pop(key, None)
    for case in (base, data):
        if "assumed" in case:
            case["assumed"] = with_reasons(case["assumed"])
    if isinstance(base.get("assumed"), dict):
        base["assumed"] = {key: why for key, why in base["assumed"].items() if not _sets(data, key)}
    if isinstance(base.get("input_sources"), dict):  # a source vouches for no block of which a part has changed
        changed = [key for key, _ in leaves(data)]
        base["input_sources"] = {
            key: source
            for key, source in base["input_sources"].items()
            if not _sets(data, key) and not any(other.startswith(f"{key}.") for other in changed)
        }
    moved = {}
    for key, text in leaves(base):
        found = find_file(text, folders_of(parent)) if isinstance(text, str) else None
        if found and found != find_file(text, folders):
            moved[key] = Path(os.path.relpath(found, folders[0])).as_posix()
    return dict(merge(assign_all(base, moved), data))


def _sets(data: Any, key: str) -> bool:
    """Whether laying ``data`` over a case replaces the value at a dotted key."""
    head, _, rest = key.partition(".")
    return not isinstance(data, dict) or (head in data and (not rest or _sets(data[head], rest)))
