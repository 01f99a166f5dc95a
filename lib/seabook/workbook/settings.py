"""``params/book.yaml``."""

from collections.abc import Mapping
from typing import Any, Literal, Self, get_args

from pydantic import Field, field_validator, model_validator

from seabook.inputs import Block, DataFile, Name, OneOrMany, Positive, validate
from seabook.readers.yaml_file import read_mapping

from .layout import Workbook

Format = Literal["html", "pdf", "docx", "xlsx"]
FORMATS: tuple[Format, ...] = get_args(Format)


class Part(Block):
    title: Name
    introduction: Name = ""
    """A paragraph on the part's first page, such as how its chapters feed each other."""
    chapters: list[Name]
    """Each `study` or `study/case`, in order."""


class Revision(Block):
    revision: Name
    """Its letter or number."""
    date: Name | None = None
    description: Name | None = None
    """What it was issued for, or what changed in it."""
    prepared_by: Name | None = None
    checked_by: Name | None = None
    approved_by: Name | None = None


class Settings(Block):
    """The book's first page, chapters and style. Single reports share all but the title and chapters."""

    title: Name = "Seabook report"
    """Title of the book."""
    subtitle: Name | None = None
    conclusion: str = ""
    """The book's conclusion in your own words, for its first page. Each line is a paragraph."""
    client: Name | None = None
    project: Name | None = None
    author: Name | None = None
    document_number: Name | None = None
    revision: Name | None = None
    date: Name | None = None
    """Printed as written. No date is added by itself, so that the same inputs give the same bytes."""
    prepared_by: Name | None = None
    """Who prepared this revision. The box stays empty, to be signed by hand, unless it is given."""
    checked_by: Name | None = None
    approved_by: Name | None = None
    revisions: list[Revision] = Field(default_factory=list)
    """The revision history, oldest first. `revision` is the last of them unless it is given."""
    changes_since: Name | None = None
    """A copy of `reports/` at an earlier revision. The book then lists what has changed since."""
    logo: DataFile | None = None
    """A PNG, JPEG or SVG file for the first page."""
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
    formats: OneOrMany[Format] = Field(default_factory=lambda: list(FORMATS[:2]))
    """The files that each report and the book are made as."""
    word_template: DataFile | None = None
    """A .docx or .dotx file that gives the Word files their styles, headers, footers and cover."""
    show_code: bool = False
    """Whether reports print the notebooks' code."""
    paper: Literal["a4", "us-letter"] = "a4"
    cell_time_limit_s: Positive = 3600
    """A cell that runs longer fails its case."""

    @model_validator(mode="after")
    def _revision_is_listed(self) -> Self:
        listed = [entry.revision for entry in self.revisions]
        if len(set(listed)) < len(listed):
            raise ValueError(f"`revisions` lists {max(listed, key=listed.count)} twice. Give each revision once.")
        if listed and self.revision and self.revision not in listed:
            raise ValueError(f"`revision` is {self.revision}, which `revisions` does not list. Add it there.")
        return self

    @property
    def issue(self) -> Revision:
        """The revision that is issued: what the book's own keys say of it, and else what its history does."""
        named = (entry for entry in reversed(self.revisions) if self.revision in (None, entry.revision))
        given = self.model_dump(include=set(Revision.model_fields), exclude_none=True)
        return next(named, Revision.model_construct(revision="")).model_copy(update=given)

    @field_validator("logo")
    @classmethod
    def _is_image(cls, logo: DataFile) -> DataFile:
        if logo.path.suffix.lower() not in (".png", ".jpg", ".jpeg", ".svg"):
            raise ValueError(f"must be a PNG, JPEG or SVG file, not '{logo}'.")
        return logo

    @field_validator("formats")
    @classmethod
    def _in_order(cls, formats: list[Format]) -> list[Format]:
        if not formats:
            raise ValueError(f"must name at least one of {', '.join(FORMATS)}.")
        return [name for name in FORMATS if name in formats]


def read_settings(workbook: Workbook, options: Mapping[str, Any] | None = None) -> Settings:
    """Each of the command's ``options`` that is set takes the place of its key."""
    path = workbook.params / "book.yaml"
    data = read_mapping(path) if path.is_file() else {}
    data |= {key: value for key, value in (options or {}).items() if value}
    settings = validate(Settings, data, "params/book.yaml", [workbook.params, workbook.root])
    if settings.word_template and "docx" in settings.formats:
        from .office.template import Template  # slow to import

        Template(settings.word_template.path, settings.paper)  # a broken one is refused before any case runs
    return settings
