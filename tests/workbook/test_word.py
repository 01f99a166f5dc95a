"""The Word file: its fields, equations and tables, and the template that it is put into."""

import io
import random
import re
import shutil
import subprocess
import time
import zipfile

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm
from nbformat import v4
from pypdf import PdfReader
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.markup import escape
from seabook.workbook import stamps
from seabook.workbook.chapter import render
from seabook.workbook.export import Chapter, export
from seabook.workbook.math.commands import COMMANDS
from seabook.workbook.math.formulas import Formulas
from seabook.workbook.office.merge import Merger, set_list
from seabook.workbook.office.template import Template
from seabook.workbook.settings import Settings

AWKWARD = '</w:t> "A" & {{client}} \\h'
SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="72pt" height="72pt"><rect width="50" height="50"/>\x01</svg>'
CELLS = (
    f"## Loads {escape(AWKWARD)}\n$$F = m a \\label{{law}}$$\n$$y = \\SI{{3}}{{\\meter}} \\tag{{7}}$$",
    {"image/svg+xml": SQUARE},
    "## Results\nBy \\eqref{law}, [](#fig-1) and [](#results).[^1]\n\n[^1]: See [this](https://example.org).",
    "1. First\n2. Second\n\n| Name | Pull |\n|---|--:|\n| Bow | 12 |\n\n::: warning\nMind the gap.\n:::",
)
# The order that the schema gives to the children of these elements, as far as the export writes them.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore numPr pBdr shd tabs spacing ind jc outlineLvl sectPr",
    "tblPr": "tblStyle tblW jc tblBorders tblLayout tblCellMar tblLook",
    "sectPr": "headerReference footerReference type pgSz pgMar",
    "style": "name basedOn next qFormat pPr rPr tblPr tcPr tblStylePr",
    "rPr": "lit nor scr sty rStyle rFonts b bCs i iCs color sz vertAlign lang",
    "numbering": "abstractNum num",
    "settings": "updateFields compat",
}


def written(folder, template=None, book=False):
    keys = {"formats": "docx", "title": "Volume", "revision": AWKWARD} | (
        {"word_template": template} if template else {}
    )
    cells = [
        v4.new_markdown_cell(cell)
        if isinstance(cell, str)
        else v4.new_code_cell(outputs=[v4.new_output("display_data", cell)])
        for cell in CELLS
    ]
    chapters = [Chapter("own/a", None, render(v4.new_notebook(cells=cells), show_code=False))] * (1 + book)
    warnings = export(chapters, validate(Settings, keys, "test", [folder]), folder / "out", book=book)
    return folder / "out.docx", warnings


def text_of(element):
    return "".join(text.text or "" for text in element.iter(qn("w:t")))


def codes(document):
    return [code.text.strip() for code in document.element.iter(qn("w:instrText"))]


def dutch_template(path):
    """A .dotx with a cover, a back page and few styles, whose ids are those of a Dutch Word."""
    document = docx.Document()
    for style in list(document.styles):
        if style.name not in ("Normal", "Heading 1", "Header"):
            style.delete()
    document.styles["Heading 1"].style_id = "Kop1"
    cover = document.add_paragraph("Over {{ti", "Heading 1")
    cover.add_run("tle}}, {{clint}}")
    section = document.add_section()
    section.page_width = Mm(180)
    section.header.is_linked_to_previous = False
    section.header.paragraphs[0].text = "Zee BV {{ revision }}"
    document.add_paragraph("{{report}}")
    document.add_paragraph("Achterkant")
    document.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"document.main+", b"template.main+"))


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return written(tmp_path_factory.mktemp("report"))[0]


@pytest.fixture(scope="module")
def volume(tmp_path_factory):
    folder = tmp_path_factory.mktemp("volume")
    dutch_template(folder / "ours.dotx")
    return written(folder, "ours.dotx", book=True)


def test_numbers_references_and_contents_are_fields_with_their_results(report):
    document = docx.Document(report)
    lines = [text_of(paragraph) for paragraph in document.element.iter(qn("w:p"))]
    assert {"By (1), Figure\xa01 and Section\xa02.", "2\u2002Results", "Table\xa01", "(7)"} <= set(lines)
    assert f"Loads {AWKWARD}" in lines and all(re.fullmatch(r'[\w \\*"-]+', code) for code in codes(document))
    sequences = [code.replace(" \\* ARABIC", "") for code in codes(document) if code.startswith("SEQ")]
    assert sequences == ["SEQ Equation", "SEQ Equation \\r 7", "SEQ Figure", "SEQ Table"]
    targets = [code.split()[1] for code in codes(document) if code.startswith("REF")]
    assert len(targets) == 3 and set(targets) <= set(document.element.xpath("//w:bookmarkStart/@w:name"))
    assert document.element.xpath("w:body/w:p/w:r/w:instrText")[0].text.startswith(" TOC ")
    marks = document.element.xpath("//w:r/w:fldChar/@w:fldCharType")
    assert marks.count("begin") == marks.count("end") and document.settings.element.xpath("w:updateFields")


def test_tables_pictures_equations_and_boxes_are_words_own(report):
    document = docx.Document(report)
    table = next(table for table in document.tables if table.cell(0, 0).text == "Name")
    assert table.style.name == "Seabook Table" and table._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")
    assert table.cell(1, 1).text == "12" and len(document.element.xpath("//m:oMathPara")) == 2
    assert [shape.width.inches for shape in document.inline_shapes] == [pytest.approx(1, abs=0.01)]
    assert [own.style.name for own in document.paragraphs if own.text == "Mind the gap."] == ["Warning"]


def test_the_same_inputs_give_the_same_bytes_on_another_day(report, tmp_path, monkeypatch):
    tomorrow = time.time() + 86_400
    monkeypatch.setattr(time, "time", lambda: tomorrow)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", str(int(tomorrow)))
    assert written(tmp_path)[0].read_bytes() == report.read_bytes()
    assert b"dcterms:modified" not in zipfile.ZipFile(report).read("docProps/core.xml")


def test_the_elements_are_in_the_order_of_the_schema(report):
    archive = zipfile.ZipFile(report)
    roots = [parse_xml(archive.read(name)) for name in archive.namelist() if re.fullmatch(r"word/\w+\.xml", name)]
    for element in (element for root in roots for element in root.iter("{*}*")):
        if order := ORDER.get(element.tag.partition("}")[2], "").split():
            places = [order.index(name) for child in element if (name := child.tag.partition("}")[2]) in order]
            assert places == sorted(places), element.xml


def test_a_template_gives_the_cover_the_header_and_the_styles(volume):
    path, warnings = volume
    document = docx.Document(path)
    assert document.paragraphs[0].text == "Over Volume, {{clint}}" and document.paragraphs[-1].text == "Achterkant"
    assert len(warnings) == 1 and "Did you mean 'client'" in warnings[0]
    assert document.sections[1].header.paragraphs[0].text == f"Zee BV {AWKWARD}"
    used = set(document.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val"))
    assert {"Kop1", "Heading2"} <= used <= {style.style_id for style in document.styles} and "Title" not in used
    assert set(document.element.xpath("//w:numId/@w:val")) <= {
        "0",
        *document.part.numbering_part.element.xpath("*/@w:numId"),
    }
    ids = document.element.xpath("//w:bookmarkStart/@w:id")
    assert len(ids) == len(set(ids)) and sorted(ids) == sorted(document.element.xpath("//w:bookmarkEnd/@w:id"))
    section = document.sections[1]
    widest = max(sum(column.width for column in table.columns) for table in document.tables)
    assert widest == pytest.approx(section.page_width - section.left_margin - section.right_margin, rel=0.01)


@pytest.mark.parametrize(("cover", "breaks"), [("", 0), ("Cover", 1)])
def test_the_report_follows_a_cover_on_a_new_page(tmp_path, cover, breaks):
    document = docx.Document()
    document.add_paragraph(cover)
    document.add_page_break()
    document.save(tmp_path / "ours.docx")
    template = Template(tmp_path / "ours.docx", "a4")
    assert len(template.place.xpath("preceding::w:br")) == breaks and not template.place.xpath("following::w:p")
    assert template.section.footer._element.xpath(".//w:fldSimple[@w:instr = 'PAGE']")


def test_a_template_keeps_its_own_numbering_of_headings_and_gets_the_levels_that_it_lacks(report, tmp_path):
    docx.Document().save(tmp_path / "ours.docx")
    template = Template(tmp_path / "ours.docx", "a4")
    set_list(heading := template.document.styles["Heading 1"].element, 5)
    Merger(docx.Document(report), template).number_headings()
    assert heading.pPr.numPr.numId.val == template.document.styles["Heading 2"].element.pPr.numPr.numId.val == 5
    patterns = "w:abstractNum[w:lvl/w:pStyle/@w:val = 'Heading2']/w:lvl/w:lvlText/@w:val"
    assert template.document.part.numbering_part.element.xpath(patterns)[:3] == ["%1.", "%1.%2", "%1.%2.%3"]


def test_a_style_that_is_based_on_a_heading_takes_no_number(report, tmp_path):
    docx.Document().save(tmp_path / "ours.docx")
    template = Template(tmp_path / "ours.docx", "a4")
    Merger(docx.Document(report), template).number_headings()
    heading, heir = (template.document.styles[name].element for name in ("Heading 1", "TOC Heading"))
    assert heir.basedOn_val == heading.styleId and heading.pPr.numPr.numId.val > heir.pPr.numPr.numId.val == 0


def test_a_template_bears_on_the_word_files_alone(tmp_path):
    digests = []
    for content in ("one", "other"):
        (tmp_path / "ours.docx").write_text(content)
        digests.append(stamps.style_digest(validate(Settings, {"word_template": "ours.docx"}, "", [tmp_path])).digests)
    assert [suffix for suffix in digests[0] if digests[0][suffix] != digests[1][suffix]] == ["docx"]


@pytest.mark.parametrize("part", ["word/document.xml", "word/styles.xml", "[Content_Types].xml"])
def test_a_template_with_a_broken_part_is_refused(report, tmp_path, part):
    with zipfile.ZipFile(report) as source, zipfile.ZipFile(tmp_path / "cut.docx", "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name)[: 200 if name == part else None])
    with pytest.raises(InputError, match=r"cut\.docx cannot be read"):
        Template(tmp_path / "cut.docx", "a4")


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_works_out_the_same_numbers(volume, tmp_path):
    options = [f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless", "--convert-to", "pdf"]
    subprocess.run(["soffice", *options, str(volume[0])], cwd=tmp_path, check=True, capture_output=True)
    pages = ["".join(page.extract_text().split()) for page in PdfReader(tmp_path / "out.pdf").pages]
    number = next(number for number, page in enumerate(pages, 1) if "By(2.1),Figure2.1andSection2.2." in page)
    assert all(words in pages[number - 1] for words in ("(2.7)", "Table2.1", "2.2Results", "1.First", "Seethis"))
    assert any("Contents" in page and "2.2Results" in page for page in pages[: number - 1])


def outline(element):
    """Office Math in short: f(a,b), without its options."""
    tag = element.tag.partition("}")[2]
    children = [outline(child) for child in element if not child.tag.endswith("Pr")]
    if tag in ("f", "rad", "sSub", "sSup", "sSubSup", "nary", "limLow", "d", "acc", "m", "mr"):
        return f"{tag}({','.join(children)})"
    return (element.text or "").strip("\u200b\u2009") + "".join(children)


def records(markdown):
    formulas = Formulas()
    formulas.from_markdown(markdown, "in cell 1")
    return list(formulas.records().values())


def office_math(record):
    return parse_xml(f"<w:p {nsdecls('w', 'm')}>{record['openxml']}</w:p>")


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\frac{a}{b_i^2}", "f(a,sSubSup(b,i,2))"),
        (r"\sqrt[3]{x} < \sqrt{\dot y}", "rad(3,x)<rad(,acc(y))"),
        (r"\sum_{i}^{n} (a + b) c + d", "nary(i,n,(a+b)c)+d"),
        (r"(\int f) \max_i x", "(nary(,,f))limLow(max,i)x"),
        (r"\mathrm{Var}\, x \sum \mathrm{a} + \mathrm{b}", "Varxnary(,,a)+b"),
        (r"\begin{pmatrix} a & b \\ c & d \end{pmatrix}", "d(m(mr(a,b),mr(c,d)))"),
    ],
)
def test_a_formula_keeps_its_structure(tex, expected):
    assert outline(office_math(records(f"$${tex}$$")[0])) == expected


def test_any_formula_is_well_formed_and_has_no_empty_argument():
    chance, pieces = random.Random(2), ["{a}", "{}", "_", "^", "<", "&", r"\sum", "(", ")", r'\text{"<}', "2"]
    commands = [name if name.startswith("\\") else f"\\{name}" for name in COMMANDS]
    sources = ["".join(chance.choice(chance.choice([commands, pieces])) for _ in range(4)) for _ in range(1000)]
    made = [office_math(record) for source in sources for record in records(f"${source} $") if "openxml" in record]
    assert len(made) > 100 and not any(formula.xpath(".//m:e[not(*)] | .//m:num[not(*)]") for formula in made)
