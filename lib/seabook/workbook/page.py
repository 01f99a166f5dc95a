"""Makes pandoc's HTML one offline file: with its pictures, its style and, where they are used, its scripts."""

import base64
import hashlib
import html
import importlib.metadata
import re
import zlib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from seabook.cache import remember_small
from seabook.tracking import current_digest

from .chapter import Rendered

_ASSETS = Path(__file__).with_name("assets")
_FONT = "latinmodern-math.woff2"
_KINDS = {".svg": "image/svg+xml", ".jpg": "image/jpeg", ".woff2": "font/woff2"}
_HEAD = "<!-- head -->"  # the place that report.html keeps
_CONTENTS = re.compile("<nav.*?</nav>", re.S)  # they move from the top to where the PDF has them
_PICTURE = re.compile(r'(<img\b[^<>]*? src=")([^"]+)"')
_LONG_TABLE_ROWS = 12
# In a formula left to it, pandoc writes a math accent as a combining mark, which Chromium draws beside its letter.
_ACCENT = re.compile(">[\u0300-\u030c\u20d7]</mo></mover>")
_SPACING = str.maketrans("\u0302\u0303\u0304\u0307\u0308\u030c\u20d7", "ˆ˜¯˙¨ˇ→")


def finish(path: Path, chapters: Sequence[Rendered | None]) -> None:
    """Complete the page in place. The pictures of its chapters lie beside it, in the folders c1, c2 and so on."""
    plots = {
        f"c{number}/{name}": plot
        for number, chapter in enumerate(chapters, 1)
        for name, plot in (chapter.plots.items() if chapter else ())
    }

    def embedded(match: re.Match[str]) -> str:
        name = html.unescape(match[2])
        plot = f' data-plot="{html.escape(plots[name])}"' if name in plots else ""
        return f'{match[1]}{_data_address(path.parent / name)}"{plot}'

    page = _ACCENT.sub(lambda match: match[0].translate(_SPACING), path.read_text("utf-8"))
    if contents := _CONTENTS.search(page):
        page = page.replace(contents[0], "", 1).replace("<!-- contents -->", contents[0], 1)
    scripts, digests = list[str](), list[str]()
    if any(match[2] in plots for match in _PICTURE.finditer(page)):
        element, digest = _plotly()
        scripts.append(element)
        digests.append(digest)
    has_long_table = any(body.count("<tr") >= _LONG_TABLE_ROWS for body in re.findall("(?s)<tbody.*?</tbody>", page))
    for name, is_used in (("plots.js", bool(scripts)), ("tables.js", has_long_table)):
        if is_used:
            code = (_ASSETS / name).read_text("utf-8")
            scripts.append(f'<script type="module">{code}</script>')
            digests.append(_digest(code.encode()))
    policy = (
        "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; base-uri 'none'; "
        "form-action 'none'; script-src " + (" ".join(digests) or "'none'")
    )
    style = (_ASSETS / "report.css").read_text("utf-8").replace(_FONT, _data_address(_ASSETS / _FONT))
    head = f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n<style>\n{style}</style>'
    body, closing, end = _PICTURE.sub(embedded, page).replace(_HEAD, head, 1).rpartition("</body>")
    path.write_text("\n".join([body, *scripts, closing + end]), "utf-8", newline="\n")


def _data_address(file: Path) -> str:
    kind = _KINDS.get(file.suffix, f"image/{file.suffix[1:]}")
    return f"data:{kind};base64,{base64.b64encode(file.read_bytes()).decode()}"


def _digest(code: bytes) -> str:
    """The name by which a Content-Security-Policy allows one script."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(code).digest()).decode()}'"


@cache
def _plotly() -> tuple[str, str]:
    """An element that holds plotly.js compressed, under its licence, and the digest of the script."""
    package = importlib.metadata.distribution("plotly")  # importing it would be slow
    file = Path(str(package.locate_file("plotly/package_data/plotly.min.js")))
    key = f"{package.version} {file.stat().st_size} {zlib.ZLIB_RUNTIME_VERSION} {current_digest(Path(__file__))}"
    return remember_small("scripts", key, lambda: _packed(file.read_text("utf-8").encode(), package))


def _packed(code: bytes, package: importlib.metadata.Distribution) -> tuple[str, str]:
    packed = base64.b64encode(zlib.compress(code)).decode()
    banner = code.partition(b"*/")[0].decode().removeprefix("/**")
    licence = package.read_text("licenses/LICENSE.txt") or package.read_text("LICENSE.txt") or ""
    return f'<!--{banner}\n{licence}-->\n<script type="text/plain" id="plotly">{packed}</script>', _digest(code)
