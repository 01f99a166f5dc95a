"""``seabook new``, and the JSON Schemas that give editors completion."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from seabook.errors import InputError
from seabook.inputs.case_file import folders_of, parent_of
from seabook.inputs.fields import find_file
from seabook.inputs.keys import leaves
from seabook.inputs.references import references_in
from seabook.readers.yaml_file import read_mapping

from .layout import SHIPPED, Workbook
from .settings import Settings

_BOOK = """\
# yaml-language-server: $schema=../schemas/book.json
title: {title}
# author: A. Name
# client: The client's name
# project: Its project
# document_number: ABC-001
# revisions: [{{revision: A, description: For review}}]
# formats: [html, pdf, docx, xlsx]
# logo: data/logo.png
# chapters: [free_decay/gbf_pitch, line_statics]
"""
_REFERENCE = {
    "type": "object",
    "properties": {"from_case": {"type": "string"}, "result": {"type": "string"}},
    "required": ["from_case", "result"],
    "additionalProperties": False,
}


def new_workbook(root: Path, names: Sequence[str]) -> Workbook:
    """Copy the named shipped studies, or all, with their cases, their data and the cases that feed them.

    Nothing that exists is overwritten.
    """
    shipped = Workbook(SHIPPED)
    studies = [shipped.study(name) for name in names] or list(shipped.studies.values())
    sources = {study.path for study in studies}
    cases = [path for study in studies for path in (shipped.params / study.name).glob("*.yaml")]
    for path in cases:  # with the files that they name, which may be cases that name more
        keys = read_mapping(path)
        texts = [value for _, value in leaves(keys) if isinstance(value, str)]
        named = {found for text in texts if (found := find_file(text, folders_of(path)))} - sources
        if "extends" in keys:
            named |= {parent_of(keys["extends"], folders_of(path), path.name)} - sources
        for other in (reference.case for reference in references_in(keys, path.name).values()):
            named |= {shipped.params / f"{other}.yaml", shipped.study(other.partition("/")[0]).path} - sources
        cases += [found for found in named if found.suffix == ".yaml"]
        sources |= {path, *named}
    contents = {root / source.relative_to(SHIPPED): _copy_of(source) for source in sorted(sources)}
    if root.is_file() or (clash := [t for t, content in contents.items() if t.exists() and t.read_bytes() != content]):
        taken = root if root.is_file() else clash[0]
        raise InputError(
            f"{taken} exists and would be overwritten. Name another folder, or only the studies that it lacks."
        )
    for target, content in contents.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(content)
    title = json.dumps(root.resolve().name, ensure_ascii=False)
    for name, text in {
        "params/book.yaml": _BOOK.format(title=title),
        ".gitignore": "/reports/\n__pycache__/\n.ipynb_checkpoints/\n",
    }.items():
        if not (root / name).exists():
            (root / name).write_text(text, "utf-8")
    workbook = Workbook(root)
    write_schemas(workbook)
    return workbook


def _copy_of(source: Path) -> bytes:
    """A shipped file; a case gets the line that points an editor to its schema."""
    pointer = f"# yaml-language-server: $schema=../../schemas/{source.parent.name}.json\n"
    return (pointer.encode() if source.suffix == ".yaml" else b"") + source.read_bytes()


def write_schemas(workbook: Workbook) -> list[Path]:
    """Write ``schemas/<study>.json`` for each of the workbook's studies, and ``schemas/book.json``."""
    own = [
        s
        for s in workbook.studies.values()
        if s.path.is_relative_to(workbook.root / "notebooks") or workbook.case_files(s)
    ]
    schemas = {"book": Settings.model_json_schema()} | {study.name: case_schema(study.model) for study in own}
    (workbook.root / "schemas").mkdir(exist_ok=True)
    paths = [workbook.root / "schemas" / f"{name}.json" for name in schemas]
    for path, schema in zip(paths, schemas.values(), strict=True):
        path.write_text(json.dumps(schema, indent=1, ensure_ascii=False) + "\n", "utf-8")
    return paths


def case_schema(model: type[BaseModel]) -> dict[str, Any]:
    """A study's keys as a case file may write them: any value can be a reference, and `extends` can supply any."""
    schema = model.model_json_schema()
    blocks = [schema, *schema.get("$defs", {}).values()]
    for block in blocks:
        block.pop("required", None)
        for name, field in block.get("properties", {}).items():
            about = {key: field.pop(key) for key in ("description", "default") if key in field}
            field.pop("title", None)
            block["properties"][name] = about | _or_reference(field)
    schema["properties"]["extends"] = {"type": "string", "description": "A case file whose keys this case starts from."}
    schema["properties"]["assumed"]["anyOf"].append({"type": "array", "items": {"type": "string"}})
    schema.setdefault("$defs", {})["Reference"] = _REFERENCE
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _or_reference(field: dict[str, Any]) -> dict[str, Any]:
    """The same goes for each item of a list or a mapping."""
    kinds = field.get("anyOf", [field])
    for kind in kinds:
        for key in ("items", "additionalProperties"):
            if isinstance(kind.get(key), dict):
                kind[key] = _or_reference(kind[key])
        if "prefixItems" in kind:
            kind["prefixItems"] = [_or_reference(item) for item in kind["prefixItems"]]
    null = [] if {"type": "null"} in kinds else [{"type": "null"}]  # which removes a key of an extended case
    return {"anyOf": [*kinds, *null, {"$ref": "#/$defs/Reference"}]}
