"""Opens a text file whatever it was saved as: gzipped or not, in any common encoding, with any line ends."""

import codecs
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import IO, cast

from seabook.errors import InputError

MAX_BYTES = 4 * 2**30
"""Of a text file, once unpacked."""
MAX_LINE = 2**20
"""Characters in one line."""

File = Path | zipfile.Path

_BLOCK = 2**16  # characters
_BINARY = {
    b"MATLAB ": "a MATLAB file, which can serve only as a record of motion. Save the table as CSV",
    b"TDSm": "a LabVIEW TDMS file. Save it as .lvm or CSV",
    b"\x89HDF": "an HDF5 or NetCDF file. Save the columns as CSV",
    b"\x93\x13": "a binary catman file. Export it from there as ASCII or for MATLAB",
    b"\x94\x13": "a binary catman file. Export it from there as ASCII or for MATLAB",
    b"\x02\x50": "a C3D file. Export the capture as TSV",
    b"%PDF": "a PDF. Save the table as CSV",
    b"version https://git-lfs": "only a pointer to a file in Git LFS. Fetch the file with `git lfs pull`",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp932", "gb18030", "cp949"]


@contextmanager
def _open_bytes(path: File) -> Iterator[IO[bytes]]:
    try:
        with path.open("rb") as stream:
            is_packed = cast(io.BufferedReader, stream).peek(2)[:2] == b"\x1f\x8b"
            yield cast(IO[bytes], gzip.GzipFile(fileobj=stream)) if is_packed else stream
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path.name}: the packed data is cut short or damaged. Pack it again.") from error
    except zipfile.BadZipFile as error:
        raise InputError(f"{path.name}: the zip archive is damaged. Pack it again.") from error
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from error


def detect_encoding(path: File) -> tuple[str, bool]:
    """The file's encoding, and whether that is a guess: nothing in a file tells one code page from another."""
    too_large = InputError(f"{path.name}: is larger than the limit of {MAX_BYTES // 2**30} GB. Split or thin it.")
    with _open_bytes(path) as stream:
        if isinstance(path, Path) and path.stat().st_size > MAX_BYTES:
            raise too_large
        block = stream.read(2**20)
        for opening, kind in _BINARY.items():
            if block.startswith(opening) and (b"\0" in block or opening.startswith((b"%PDF", b"version"))):
                raise InputError(f"{path.name}: is {kind}.")
        for mark, encoding in _MARKS:
            if block.startswith(mark):
                return encoding, False
        even, odd = block[0::2].count(0), block[1::2].count(0)
        if max(even, odd) > len(block) / 4 > 10 * min(even, odd):
            return ("utf-16-le" if odd > even else "utf-16-be"), False
        if b"\0" in block.rstrip(b"\0"):
            raise InputError(f"{path.name}: is not a text file. Save it as CSV, text or a spreadsheet.")
        decoder, size = codecs.getincrementaldecoder("utf-8")(), 0
        while block:
            try:
                decoder.decode(block)
            except UnicodeDecodeError as error:
                text = block.decode("utf-8", "replace")
                if len(re.findall("[^\0-\x7f]", text)) >= 2 * text.count("\ufffd") and not size:
                    line = block.count(b"\n", 0, error.start) + 1
                    raise InputError(
                        f"{path.name}, line {line}: a damaged character in a UTF-8 file. Retype it."
                    ) from None
                return _code_page(block), True
            if (size := size + len(block)) > MAX_BYTES:
                raise too_large
            block = stream.read(2**20)
    return "utf-8-sig", False


def _code_page(block: bytes) -> str:
    """Western European, unless whole words are beyond ASCII: stray accents are too few to judge by."""
    from charset_normalizer import from_bytes  # slow to import and seldom needed

    words = b" ".join(re.findall(rb"[^\s,;]*[\x80-\xff]{3}[^\s,;]*", block)[:500])
    best = from_bytes(words, cp_isolation=_CODE_PAGES).best() if words else None
    return best.encoding if best else "cp1252"


def read_text(path: File) -> str:
    """The whole of a file that a program wrote, with plain newlines."""
    return "".join(read_lines(path, detect_encoding(path)[0]))


def read_lines(path: File, encoding: str) -> Iterator[str]:
    """The file's lines, each ending in a plain newline, except a last line that has none."""
    return lines_of(read_blocks(path, encoding))


def lines_of(blocks: Iterable[str]) -> Iterator[str]:
    """The lines in some blocks of text."""
    return chain.from_iterable(map(io.StringIO, blocks))


def read_blocks(path: File, encoding: str) -> Iterator[str]:
    """The file's text, some thousands of whole lines at a time."""
    with _open_bytes(path) as stream:
        try:
            text = io.TextIOWrapper(stream, encoding)
            block = text.read(_BLOCK).lstrip("\ufeff")
            while block:
                if len(rest := text.readline(MAX_LINE)) >= MAX_LINE:
                    raise InputError(f"{path.name}: has a line of more than {MAX_LINE:,} characters.")
                yield block + rest
                block = text.read(_BLOCK)
        except (UnicodeError, LookupError) as error:
            mend = "Save it as UTF-8, or for a table set `encoding` (such as cp1250)."
            raise InputError(f"{path.name}: cannot be read as {encoding}. {mend}") from error
