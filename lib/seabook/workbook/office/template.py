"""The Word document that a report is put into: the user's template or the built-in one."""

import io
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.shared import Emu, Mm

from seabook.errors import InputError, suggest

_PAPER_MM = {"a4": (210, 297), "us-letter": (215.9, 279.4)}
_MARGINS_MM = {"left_margin": 25, "right_margin": 25, "top_margin": 25, "bottom_margin": 22}
_MARGINS_MM |= {"header_distance": 12, "footer_distance": 12, "gutter": 0}
_PLACEHOLDER = re.compile(r"\{\{\s*(\w+)\s*\}\}")
_ILLEGAL_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def built_in(part: str) -> Any:
    """A fresh copy of one part of the built-in template, such as ``w:styles``."""
    parts = parse_xml((Path(__file__).parents[1] / "assets" / "word.xml").read_bytes())
    parts.remove(element := parts.find(qn(part)))
    return element


class Template:
    """An opened template, with the paragraph before which the report goes and the section that this is in."""

    def __init__(self, path: Path | None, paper: str) -> None:
        try:
            self.document = _opened(path) if path else _blank()
            self.document.styles, self.document.settings  # noqa: B018  # each fails here if its part is broken
            self.place = self._place()
            self.section = self.document.sections[
                len(self.place.xpath("preceding::w:sectPr[not(parent::w:sectPrChange)]"))
            ]
            self._complete(paper)
        except Exception as error:  # damage shows as any kind of error
            raise InputError(
                f"the Word template {path} cannot be read ({type(error).__name__}: {str(error)[:200]}). "
                "Open it in Word, and save it as a .docx or .dotx file without a password."
            ) from error

    @property
    def text_width(self) -> Emu:
        return Emu(self.section.page_width - self.section.left_margin - self.section.right_margin - self.section.gutter)

    @property
    def text_height(self) -> Emu:
        return Emu(self.section.page_height - abs(self.section.top_margin) - abs(self.section.bottom_margin))

    @property
    def has_title(self) -> bool:
        """Whether the template's own pages give the report's title."""
        return any("title" in _names(paragraph) for paragraph in self.document.element.iter(qn("w:p")))

    def margins(self) -> list[Any]:
        """The XML of each header and footer."""
        kinds = (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER)
        return [link.target_part.element for link in self.document.part.rels.values() if link.reltype in kinds]

    def fill(self, values: Mapping[str, str]) -> list[str]:
        """Replace each placeholder, and set the properties that Word's own covers show. Returns warnings."""
        values = {name: _ILLEGAL_IN_XML.sub(" ", value) for name, value in values.items()}
        paragraphs = [
            paragraph for root in (self.document.element, *self.margins()) for paragraph in root.iter(qn("w:p"))
        ]
        unknown = sorted({name for paragraph in paragraphs for name in _names(paragraph)} - values.keys())
        for paragraph in paragraphs:
            _fill(_texts(paragraph), values)
        properties = self.document.core_properties
        properties.title = values["title"][:255]
        properties.subject = values["subtitle"][:255]
        properties.author = values["author"][:255]
        for date in properties._element.xpath("dcterms:created | dcterms:modified"):
            properties._element.remove(date)
        return [f"The Word template's {{{{{name}}}}} is left as it is. {suggest(name, values)}" for name in unknown]

    def _place(self) -> Any:
        """An empty paragraph: that of {{report}}, or else one on a new page after all that the template has."""
        body = self.document.element.body
        body.get_or_add_sectPr()
        marked = next((paragraph for paragraph in body.iter(qn("w:p")) if "report" in _names(paragraph)), None)
        if marked is not None:
            marked.clear_content()
            return marked
        for block in reversed(body[:-1]):
            if block.tag != qn("w:p") or block.xpath(".//w:t | .//w:drawing | .//w:pict | .//w:sectPr | .//w:fldChar"):
                break
            body.remove(block)
        place = body.add_p()
        if body[0] is not place and not place.xpath("preceding-sibling::*[1][.//w:sectPr or w:r[last()]/w:br/@w:type]"):
            place.addprevious(self.document.add_page_break()._p)
        return place

    def _complete(self, paper: str) -> None:
        """Give the report's section the sizes that it lacks, and page numbers if no header or footer has content."""
        sizes = dict(zip(("page_width", "page_height"), _PAPER_MM[paper], strict=True)) | _MARGINS_MM
        for name, size in sizes.items():
            if getattr(self.section, name) is None:
                setattr(self.section, name, Mm(size))
        if not any(margin.xpath(".//w:r | .//w:tbl") for margin in self.margins()):
            self.section.header._element[:] = built_in("w:hdr")
            self.section.footer._element[:] = built_in("w:ftr")


def _opened(path: Path) -> Any:
    """A .dotx file differs from a .docx file in one content type alone."""
    copy = io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            is_types = name == "[Content_Types].xml"
            target.writestr(name, content.replace(b".template.main+", b".document.main+") if is_types else content)
    document = docx.Document(copy)
    for key, link in list(document.part.rels.items()):
        if link.reltype.endswith("/stylesWithEffects"):  # Word 2010's copy of the styles would lack those added
            del document.part.rels[key]
    return document


def _blank() -> Any:
    package = Package()
    part = DocumentPart(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN, built_in("w:document"), package)
    package.relate_to(part, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    document = part.document
    document.styles.element[:] = built_in("w:styles")
    document.settings.element[:] = built_in("w:settings")
    document.core_properties.last_modified_by = ""
    return document


def _texts(paragraph: Any) -> list[Any]:
    """Its pieces of text, less those of a text box in it. Word cuts a word into pieces wherever it was edited."""
    return [text for text in paragraph.iter(qn("w:t")) if next(text.iterancestors(qn("w:p"))) is paragraph]


def _names(paragraph: Any) -> list[str]:
    return _PLACEHOLDER.findall("".join(text.text or "" for text in _texts(paragraph)).lower())


def _fill(texts: list[Any], values: Mapping[str, str]) -> None:
    """A value takes the look of its placeholder's first letter."""
    letters = [(text, letter) for text in texts for letter in text.text or ""]
    for match in reversed(list(_PLACEHOLDER.finditer("".join(letter for _, letter in letters)))):
        if (name := match[1].lower()) in values:
            letters[match.start() : match.end()] = [(letters[match.start()][0], values[name])]
            for text in texts:
                text.text = "".join(letter for owner, letter in letters if owner is text)
                text.set(qn("xml:space"), "preserve")
