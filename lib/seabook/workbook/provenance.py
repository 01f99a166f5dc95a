"""What a report was made from, for ``results.json`` and for the reader. It holds no clock time and no host."""

from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import Any

from seabook.markup import escape, listing, pipe_table

from .cases import Job
from .stamps import digest

_NAMED_PACKAGES = ("numpy", "scipy", "pandas", "numba", "matplotlib")


def record(job: Job, inputs: Mapping[str, Any], stamp: Mapping[str, Any]) -> dict[str, Any]:
    files = {name: signature[2] for name, signature in stamp["files"].items()}
    own = {name: value for name, value in files.items() if not name.startswith("seabook:")}
    named = {path: text for text, path in stamp["named"].items()}
    # A file outside the workbook goes by the name that the case gave it, or by its last part.
    outside = {
        name: named.get(name, PurePath(name).name) for name in files if PurePath(name).is_absolute() or name in named
    }
    return {
        "seabook": stamp["software"][0],
        "python": stamp["software"][1],
        "packages": {name: stamp["packages"][name] for name in _NAMED_PACKAGES if name in stamp["packages"]},
        "study_title": job.study.title,
        "notebook": job.study.path.name,
        "notebook_sha256": stamp["notebook"],
        "inputs_sha256": digest(inputs),
        "library_sha256": digest(
            {name: value for name, value in files.items() if name not in own and name not in named}
        ),
        "files_sha256": {
            outside.get(name, name): value for name, value in files.items() if name in own or name in named
        },
    }


def markdown(documents: Sequence[Mapping[str, Any]]) -> str:
    """The provenance section for these contents of ``results.json``."""
    rows, software = [], dict[str, None]()
    for document in documents:
        made = document["provenance"]
        software |= dict.fromkeys(
            f"{k} {v}" for k, v in {"Seabook": made["seabook"], "Python": made["python"], **made["packages"]}.items()
        )
        sources = {made["notebook"]: made["notebook_sha256"], "inputs": made["inputs_sha256"]}
        sources |= {"library code": made["library_sha256"], **made["files_sha256"]}
        case = f"{document['study']}/{document['case']}"
        rows += [(case if i == 0 else "", name, value[:16]) for i, (name, value) in enumerate(sources.items())]
    table = pipe_table(["Case", "Made from", "SHA-256 begins"], rows)
    return (
        f"Made with {escape(listing(software, 40))}. The digests identify what each case was computed from; "
        f"its `results.json` has them whole.\n\n{table}\n"
    )
