"""Moves what pandoc wrote into a template, with the styles, lists, pictures, links and footnotes that it uses."""

import io
from copy import deepcopy
from typing import Any
from xml.sax.saxutils import quoteattr

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

from .template import Template, built_in

HEADING_LEVELS = range(1, 7)
_VALUE = qn("w:val")


class Merger:
    def __init__(self, source: Any, template: Template) -> None:
        self._source, self._target = source, template.document
        self._styles = self._target.styles.element
        self._offered = {
            style.styleId: style for root in (source.styles.element, built_in("w:styles")) for style in root.style_lst
        }
        self._offered["FirstParagraph"] = self._offered["BodyText"]
        self._style_ids: dict[str, str] = {}
        self._numbering = self._own_part(RELATIONSHIP_TYPE.NUMBERING, source.part.numbering_part, []).element
        # Every list, bookmark, picture and footnote that comes in is numbered from here on, clear of the template's.
        used = [
            *self._numbering.xpath("*/@w:numId | */@w:abstractNumId"),
            *self._target.element.xpath("//@w:id | //@id"),
        ]
        self._offset = 1000 + max((int(number) for number in used if number.isdecimal() and len(number) < 9), default=0)

    def style_margins(self, margins: list[Any]) -> None:
        """Give the built-in header and footer their styles, where a template has taken them."""
        for style in (style for margin in margins for style in margin.iter(qn("w:pStyle"))):
            if self._styles.get_by_id(style.val) is None:
                style.val = self.style_id(style.val)

    def style(self, name: str) -> Any:
        """The template's style for one of ours, added if it has none. Only a style's id differs between languages."""
        offered = self._offered[name]
        for style in self._styles.style_lst:
            if (style.name_val or "").lower() == offered.name_val.lower() and style.type == offered.type:
                return style
        style = deepcopy(offered)
        while self._styles.get_by_id(style.styleId) is not None or self._styles.get_by_name(style.name_val) is not None:
            style.styleId += "0"
            style.name_val += " (report)"
        self._offered[name] = style
        self._styles.append(style)
        for link in style.xpath("w:link"):
            style.remove(link)
        for link in style.xpath("w:basedOn | w:next"):
            link.set(_VALUE, self.style_id(link.get(_VALUE)))
        return style

    def style_id(self, name: str) -> str:
        if name not in self._style_ids:
            self._style_ids[name] = self.style(name).styleId if name in self._offered else name
        return self._style_ids[name]

    def number_headings(self) -> None:
        """Number the heading styles in the template's way, and as 1, 1.1 and so on at the levels where it has none."""
        headings = [self.style(f"Heading{level}") for level in HEADING_LEVELS]
        if numbers := headings[0].xpath("w:pPr/w:numPr/w:numId[@w:val != 0]"):
            number, unnumbered = numbers[0].val, [style for style in headings if not style.xpath("w:pPr/w:numPr")]
        else:
            number, unnumbered = self._offset, headings
            kind = '<w:multiLevelType w:val="multilevel"/>'
            self._add_list(parse_xml(f'<w:abstractNum {nsdecls("w")} w:abstractNumId="0">{kind}</w:abstractNum>'))
            self._add_list(parse_xml(f'<w:num {nsdecls("w")} w:numId="0"><w:abstractNumId w:val="0"/></w:num>'))
        # The template's own headings stay as they were, and so do the styles that would inherit the numbers.
        ids = [style.styleId for style in unnumbered]
        heirs = [style for style in self._styles.style_lst if style.basedOn_val in ids]
        for owner in [*heirs, *(block for block in self._target.element.iter(qn("w:p")) if block.style in ids)]:
            if not owner.xpath("w:pPr/w:numPr"):
                set_list(owner, 0)
        in_use = f"w:abstractNum[@w:abstractNumId = ../w:num[@w:numId = {number}]/w:abstractNumId/@w:val]"
        for style in unnumbered:
            level = headings.index(style)
            set_list(style, number, level)
            for definition in self._numbering.xpath(f"{in_use}[not(w:numStyleLink or w:lvl/@w:ilvl >= {level})]"):
                for kind_of_list in definition.iter(qn("w:multiLevelType")):
                    kind_of_list.set(_VALUE, "multilevel")
                definition.append(_heading_level(level, style.styleId))

    def blocks(self) -> list[Any]:
        """The report's paragraphs and tables, ready to be put into the template."""
        for definition in self._source.part.numbering_part.element:
            self._add_list(deepcopy(definition))
        for kind in (RELATIONSHIP_TYPE.THEME, RELATIONSHIP_TYPE.FONT_TABLE):
            source = self._source.part.part_related_by(kind)
            self._own_part(kind, source, list(parse_xml(source.blob)))
        body = self._source.element.body
        if body.xpath(".//w:footnoteReference"):
            self._move_footnotes()
        self._adopt(body, self._source.part, self._target.part)
        return list(body[:-1])

    def _own_part(self, kind: str, like: Any, children: list[Any]) -> Any:
        """The template's part of this kind; if it has none, a new one with these children."""
        if not any(link.reltype == kind for link in self._target.part.rels.values()):
            root = parse_xml(like.blob)
            root[:] = deepcopy(children)
            part = type(like).load(
                like.partname, like.content_type, serialize_part_xml(root), self._target.part.package
            )
            self._target.part.relate_to(part, kind)
        return self._target.part.part_related_by(kind)

    def _add_list(self, definition: Any) -> None:
        self._renumber(definition, "w:abstractNumId", "w:abstractNum")
        self._renumber(definition, "w:numId", "w:num")
        self._renumber(definition, "w:val", "w:abstractNumId")
        later = self._numbering.xpath("w:numIdMacAtCleanup" + ("" if definition.tag == qn("w:num") else " | w:num"))
        self._numbering.insert(self._numbering.index(later[0]) if later else len(self._numbering), definition)

    def _move_footnotes(self) -> None:
        source: Part = self._source.part.part_related_by(RELATIONSHIP_TYPE.FOOTNOTES)
        notes = parse_xml(source.blob)
        separators = [note for note in notes if note.get(qn("w:type"))]
        target = self._own_part(RELATIONSHIP_TYPE.FOOTNOTES, source, separators)
        notes[:] = [note for note in notes if note not in separators]
        self._adopt(notes, source, target)
        root = parse_xml(target.blob)
        root.extend(notes)
        target._blob = serialize_part_xml(root)

    def _adopt(self, root: Any, source: Part, target: Part) -> None:
        for style in root.iter(*map(qn, ("w:pStyle", "w:rStyle", "w:tblStyle"))):
            style.set(_VALUE, self.style_id(style.get(_VALUE)))
        for number in root.iter(qn("w:numId")):
            number.val += self._offset if number.val else 0
        self._renumber(root, "w:id", "w:bookmarkStart", "w:bookmarkEnd", "w:footnote", "w:footnoteReference")
        self._renumber(root, "id", "wp:docPr")
        for link in root.iter(qn("w:hyperlink")):
            if key := link.get(qn("r:id")):
                link.set(qn("r:id"), target.relate_to(source.target_ref(key), RELATIONSHIP_TYPE.HYPERLINK, True))
        for picture in root.iter(qn("a:blip")):
            part = self._target.part.package.get_or_add_image_part(io.BytesIO(source.related_parts[picture.embed].blob))
            picture.embed = target.relate_to(part, RELATIONSHIP_TYPE.IMAGE)

    def _renumber(self, root: Any, attribute: str, *tags: str) -> None:
        key = qn(attribute) if ":" in attribute else attribute
        for element in root.iter(*map(qn, tags)):
            element.set(key, str(int(element.get(key)) + self._offset))


def _heading_level(level: int, style_id: str) -> Any:
    pattern = ".".join(f"%{above + 1}" for above in range(level + 1))
    return parse_xml(
        f'<w:lvl {nsdecls("w")} w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
        f'<w:pStyle w:val={quoteattr(style_id)}/><w:lvlText w:val="{pattern}"/>'
        '<w:pPr><w:ind w:left="720" w:hanging="720"/></w:pPr></w:lvl>'
    )


def set_list(owner: Any, number: int, level: int = 0) -> None:
    """Put a paragraph or a style into a list. List 0 is none."""
    properties = owner.get_or_add_pPr().get_or_add_numPr()
    properties.get_or_add_ilvl().val = level
    properties.get_or_add_numId().val = number
