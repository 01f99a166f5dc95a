"""Lays out what pandoc wrote from ``word.lua`` on a template's pages, and saves it."""

import io
import json
import struct
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import docx
import typst
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Emu, Mm, Pt
from docx.text.parfmt import ParagraphFormat

from seabook.errors import SeabookError

from .merge import Merger, set_list
from .template import Template

_DOTS_PER_INCH = 200
_PICTURES_AT_A_TIME = 8
_PNG_HEADER_BYTES = 33
_PANDOC_TEXT_WIDTH = Pt(396)  # that it shares out among a table's columns
_ASSUMED_FILL = "FDF2E6"
_LOGO = (Mm(55), Mm(22))
_MOST_ROWS_ON_ONE_PAGE = 6
# The schema forbids the first, and the second pushes a table in a list into the margin.
_FLAWS_OF_PANDOC = ".//m:rPr[m:nor]/*[self::m:sty or self::m:scr] | .//w:tblInd"
_ON_A_COVER = ("Logo", "Title", "Subtitle")
# A page for each picture, which is scaled down if it is far larger than any paper.
_PICTURES = """#set page(width: auto, height: auto, margin: 0pt)
#for name in json(bytes(sys.inputs.names)) { page(context {
  let size = measure(image(name))
  image(name, width: size.width * calc.min(1, 900pt / calc.max(size.width, size.height)))
}) }"""
_AFTER_UPDATE_FIELDS = (
    "w:hdrShapeDefaults | w:footnotePr | w:endnotePr | w:compat | w:docVars | w:rsids | m:mathPr | w:attachedSchema"
    " | w:themeFontLang | w:clrSchemeMapping | w:shapeDefaults | w:decimalSymbol | w:listSeparator"
)


def rasterise(work: Path, fonts: Sequence[str]) -> None:
    """Put NAME.svg.png beside each SVG file in the folder, since not every Word draws SVG."""
    files = sorted(work.rglob("*.svg"))
    (work / "pictures.typ").write_text(_PICTURES, "utf-8")
    options: dict[str, Any] = {"font_paths": fonts, "ignore_system_fonts": True, "format": "png", "ppi": _DOTS_PER_INCH}
    per_metre = round(_DOTS_PER_INCH / 0.0254)
    density = b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1)  # which Typst leaves out
    chunk = struct.pack(">I", len(density) - 4) + density + struct.pack(">I", zlib.crc32(density))
    for first in range(0, len(files), _PICTURES_AT_A_TIME):
        batch = files[first : first + _PICTURES_AT_A_TIME]
        names = json.dumps([file.relative_to(work).as_posix() for file in batch])
        try:
            pages = typst.compile(str(work / "pictures.typ"), root=str(work), sys_inputs={"names": names}, **options)
        except RuntimeError as error:
            raise SeabookError(f"a picture could not be drawn for Word: {error}") from error
        for file, png in zip(batch, pages if isinstance(pages, list) else [pages], strict=True):
            file.with_suffix(".svg.png").write_bytes(png[:_PNG_HEADER_BYTES] + chunk + png[_PNG_HEADER_BYTES:])


def write(body: Path, template: Template, values: Mapping[str, str], target: Path) -> list[str]:
    """Put the report at ``body`` into the template, with ``values`` for its placeholders. Returns warnings."""
    source = docx.Document(str(body))
    for paragraph in source.element.body.p_lst if template.has_title else ():
        if paragraph.style in _ON_A_COVER:
            source.element.body.remove(paragraph)
    warnings = template.fill(values)
    for unwanted in source.element.body.xpath(_FLAWS_OF_PANDOC):
        unwanted.getparent().remove(unwanted)
    _lay_out_paragraphs(source.element.body, template.text_width)
    _lay_out_tables(source.element.body, template.text_width)
    _size_pictures(source, template)
    merger = Merger(source, template)
    merger.number_headings()
    merger.style_margins(template.margins())
    for block in merger.blocks():
        template.place.addprevious(block)
    _break_pages(template.document.element.body)
    if template.place.getprevious().tag == qn("w:p") and not template.place.xpath("w:pPr/w:sectPr"):
        template.place.getparent().remove(template.place)
    _ask_for_page_numbers(template.document.settings.element)
    _save(template.document, target)
    return warnings


def _lay_out_paragraphs(body: Any, width: int) -> None:
    is_unnumbered = "w:bookmarkStart[starts-with(@w:name, '_Ref_unnumbered')] or w:pPr/w:pStyle/@w:val = 'TOCHeading'"
    for heading in body.xpath(f".//w:p[{is_unnumbered}]"):
        set_list(heading, 0)
        ParagraphFormat(heading).left_indent = ParagraphFormat(heading).first_line_indent = Emu(0)
    for entry in body.xpath("w:p[w:pPr/w:pStyle[@w:val = 'TOC1' or @w:val = 'TOC2']]"):
        ParagraphFormat(entry).tab_stops.add_tab_stop(Emu(width), WD_TAB_ALIGNMENT.RIGHT)


def _lay_out_tables(body: Any, width: int) -> None:
    for table in body.iter(qn("w:tbl")):
        for column in table.tblGrid:
            column.w = Emu(round(column.w * width / _PANDOC_TEXT_WIDTH))
        rows = table.tr_lst
        for row in rows:
            row.get_or_add_trPr().insert(0, OxmlElement("w:cantSplit"))
        _keep_with_next(rows[:-1] if len(rows) <= _MOST_ROWS_ON_ONE_PAGE else [*rows[:2], rows[-2]])
    for cell in body.xpath(".//w:tc[w:p/w:pPr/w:pStyle/@w:val = 'TableTextAssumed']"):
        cell.get_or_add_tcPr().append(OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): _ASSUMED_FILL}))
    # Word has no space of its own below a table, and joins two that touch.
    for table in body.xpath(".//w:tbl[w:tblPr/w:tblStyle/@w:val = 'SeabookTable']"):
        following = table.xpath("following-sibling::*[self::w:p or self::w:tbl][1]")
        if following and following[0].tag == qn("w:tbl"):
            table.addnext(OxmlElement("w:p"))
        elif following and following[0].style == "TableNotes":
            _keep_with_next(table.tr_lst[-1:])
        elif following and following[0].style and not following[0].style.startswith(("Heading", "Table")):
            ParagraphFormat(following[0]).space_before = Pt(10)


def _keep_with_next(rows: Sequence[Any]) -> None:
    for row in rows:
        for paragraph in row.iter(qn("w:p")):
            ParagraphFormat(paragraph).keep_with_next = True


def _size_pictures(document: Any, template: Template) -> None:
    """Each picture gets its true size, or less if it would not fit on a page with its caption."""
    for shape in document.inline_shapes:
        image = document.part.related_parts[shape._inline.graphic.graphicData.pic.blipFill.blip.embed].image
        is_logo = next(shape._inline.iterancestors(qn("w:p"))).style == "Logo"
        width, height = _LOGO if is_logo else (template.text_width, 0.88 * template.text_height)
        scale = min(width / image.width, height / image.height, 1)
        shape._inline.attrib.update({"distL": "0", "distR": "0"})
        shape.width = round(image.width * scale)
        shape.height = round(image.height * scale)


def _break_pages(body: Any) -> None:
    """A break in a paragraph of its own would leave an empty page after a full one, so the next takes it over."""
    for mark in body.xpath("w:p[count(*) = 1 and count(w:r/*) = 1 and w:r/w:br/@w:type = 'page']"):
        if mark.getnext().tag == qn("w:p"):
            ParagraphFormat(mark.getnext()).page_break_before = True
            body.remove(mark)


def _ask_for_page_numbers(settings: Any) -> None:
    """Have Word update the fields when it opens the file. The setting has a fixed place among the others."""
    for earlier in settings.xpath("w:updateFields"):
        settings.remove(earlier)
    later = settings.xpath(f"{_AFTER_UPDATE_FIELDS} | *[not(starts-with(name(), 'w:'))]")
    place = settings.index(later[0]) if later else len(settings)
    settings.insert(place, OxmlElement("w:updateFields", {qn("w:val"): "true"}))


def _save(document: Any, target: Path) -> None:
    """Without the time of day in the archive, for the same bytes from the same inputs."""
    saved = io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(target, "w") as archive:
        for name in source.namelist():
            archive.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
