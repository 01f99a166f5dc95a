"""``params/book.yaml``."""

from typing import Literal

from pydantic import Field, field_validator

from seabook.inputs import Block, DataFile, Name, OneOrMany, Positive, validate
from seabook.readers.yaml_file import read_mapping

from .layout import Workbook


class Part(Block):
    title: Name
    introduction: Name = ""
    """A paragraph on the part's first page, such as how its chapters feed each other."""
    chapters: list[Name]
    """Each `study` or `study/case`, in order."""


class Settings(Block):
    """The book's title page, chapters and style. Single reports share all but the title and chapters."""

    title: Name = "Seabook report"
    """Title of the book."""
    subtitle: Name | None = None
    author: Name | None = None
    document_number: Name | None = None
    revision: Name | None = None
    date: Name | None = None
    """Printed as written. No date is added by itself, so that the same inputs give the same bytes."""
    logo: DataFile | None = None
    """A PNG, JPEG or SVG file for the title page."""
    chapters: list[Name] | None = None
    """The book's chapters in order, each `study` or `study/case`. By default every case."""
    parts: list[Part] = Field(default_factory=list)
    """Groups and orders the chapters; any others follow. The summary then has one sentence for each study."""
    highlights: dict[Name, Name] = Field(default_factory=dict)
    """For that summary: by `study/case`, words that pick a further sentence from the case's findings."""
    symbols: dict[Name, Name] = Field(default_factory=dict)
    """The book's list of symbols: TeX, and its meaning."""
    misprints: dict[Name, dict[Name, Name]] = Field(default_factory=dict)
    """For the appendix: by source and by place in it, what is wrong."""
    bibliography: OneOrMany[DataFile] = Field(default_factory=list)
    """BibTeX or CSL files with the references that your own notebooks cite."""
    show_code: bool = False
    """Whether reports print the notebooks' code."""
    paper: Literal["a4", "us-letter"] = "a4"
    cell_time_limit_s: Positive = 3600
    """A cell that runs longer fails its case."""

    @field_validator("logo")
    @classmethod
    def _is_image(cls, logo: DataFile) -> DataFile:
        if logo.path.suffix.lower() not in (".png", ".jpg", ".jpeg", ".svg"):
            raise ValueError(f"must be a PNG, JPEG or SVG file, not '{logo}'.")
        return logo


def read_settings(workbook: Workbook) -> Settings:
    path = workbook.params / "book.yaml"
    data = read_mapping(path) if path.is_file() else {}
    return validate(Settings, data, "params/book.yaml", [workbook.params, workbook.root])
