"""The compiled reader of long files must read each file as the careful one does."""

import gzip
import random
import warnings

import numpy as np
import pytest
from seabook.errors import InputError
from seabook.readers import table, text
from seabook.readers.clean import CleanLines
from seabook.readers.records import read_record
from seabook.readers.rows import TableFormat

FILES = 120
CELLS = [
    *["", " ", "nan", "NaN", "-nan", "+nan", "NA", "#N/A", "null", "-", "--", "inf", "-Infinity", "1e999", "1e-999"],
    *["1,5", "1.5", "1,234", "1.234", "1,234.5", "1.234,5", "1 234", "1'234", "1_000", "1.2.3", ".", "+", "1e", "1e+"],
    *["1d3", "1E3", "1e+-3", "0x10", "−1", "１", "1\0", "\x1c1", "1\x1a", "1\t", "'1", "1 m", "-0", "-9999", "12:30"],
    *['"1"', '"1', '1"', '"a\nb"', "# 1", "% 1", "// 1", "!1", "\ufeff1", "x" * 140_000, " " * 1100 + "1"],
]
LINES = ["", " ", "\t", "# moved, 2 m", "End of data", "1", "\x0c", "\x1a", "\0\0\0"]


def damaged_file(rng):
    """The bytes of a record in any style, with up to three faults."""
    delimiter = rng.choice([",", ",", ";", "\t", "|", " ", "  ", ", "])
    mark = "." if "," in delimiter else rng.choice(".,")
    style = rng.choice([".3f", ".6f", ".0f", ".4e", ".18e", "", "+9.2f"])
    header = ["time", "heave", "roll", "state"][: rng.choice([3, 4])]
    rows = [
        [cell.replace(".", mark) for cell in (f"{i / 4:.2f}", f"{i % 7:{style}}", f"{rng.gauss(0, 90):{style}}", "ok")]
        for i in range(rng.choice([75, 76, 100, 109, 124]))
    ]
    rows = [row[: len(header)] for row in rows]
    for _ in range(rng.randrange(4)):
        at = rng.choice([rng.randrange(len(rows)), rng.randrange(50, len(rows)), len(rows) - rng.randint(1, 6)])
        row, place = rows[at], rng.randrange(len(rows[at]))
        with_cell = [*row[:place], rng.choice(CELLS), *row[place + 1 :]]
        faults = [[with_cell]] * 8 + [[row[:-1] or row], [[*row, rng.choice(["", "7", "x"])]], [row, row], []]
        rows[at : at + 1] = rng.choice([*faults, [[rng.choice(LINES)], row], [header, row], [[""] * len(row)]])
    titles = rng.choice([[], [], ["Run 3", ""], ['"A title', 'on two lines"'], [f"sep={delimiter[0]}"]])
    ending = rng.choice(["", "", "", delimiter]) + rng.choice(["\n", "\n", "\r\n", "\r"])
    written = "".join(f"{line}\n" for line in titles) + "".join(delimiter.join(row) + ending for row in [header, *rows])
    written = written[: rng.choice([None, None, -1, -rng.randrange(2, 20)])]
    content = written.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))
    return rng.choice([content] * 8 + [gzip.compress(content), gzip.compress(content)[:-20]])


def outcome(path, form):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            record = read_record(path, "time", "roll", "rad", form)
            result = record.time.tobytes(), record.signal.tobytes(), record.notes
        except InputError as error:
            result = str(error)
    return result, [str(warning.message) for warning in caught]


def test_damaged_files_give_the_same_bits_notes_warnings_and_errors(tmp_path, monkeypatch):
    """Chunks and blocks are made small, so that a hundred rows have many of their edges."""
    path, clean_start, taken = tmp_path / "run.csv", table.Table._clean_start, []

    def counted(*arguments):
        parts, rest = clean_start(*arguments)
        taken.extend(parts)
        return parts, rest

    monkeypatch.setattr(table.Table, "_clean_start", counted)
    monkeypatch.setattr(table, "_CHUNK", 25)
    for seed in range(FILES):
        rng = random.Random(seed)
        path.write_bytes(damaged_file(rng))
        form = TableFormat(decimal=rng.choice([None] * 8 + [".", ","]))
        monkeypatch.setattr(text, "_BLOCK", rng.choice([70, 200, 900]))
        monkeypatch.setattr(table, "_LONG_FILE", np.inf)
        careful = outcome(path, form)
        monkeypatch.setattr(table, "_LONG_FILE", 0)
        assert outcome(path, form) == careful, seed
    assert len(taken) > FILES / 2


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " "])
@pytest.mark.parametrize("mark", ".,")
def test_a_line_that_is_taken_has_the_careful_readers_values(tmp_path, delimiter, mark):
    """Every odd cell in every place, and cells of random characters."""
    rng, path, taken = random.Random(1), tmp_path / "run.csv", 0
    path.write_text(delimiter.join("abc") + "\n" + (delimiter.join("123") + "\n") * 3)
    careful = table.Table(path, TableFormat(delimiter=delimiter, decimal=mark))
    clean = CleanLines(delimiter, mark, 3, [2, 0])
    for cell in CELLS + ["".join(rng.choices("0123456789.,+-e ", k=rng.randint(1, 6))) for _ in range(500)]:
        for place in range(3):
            line = delimiter.join([*"12"[:place], cell, *"12"[place:]]) + "\n"
            if (values := clean.values(line)) is not None:
                [(_, cells)] = careful._screened(list(careful._source.rows.split([line])))
                np.testing.assert_equal(
                    values[0].tolist(), [careful.number(cells[i], 1, careful.columns[i]) for i in (2, 0)]
                )
                taken += 1
    assert taken > 500


def test_numbers_are_pythons_to_the_last_bit():
    rng = random.Random(2)
    cells = [str(2**53 + step) + tail for step in range(-2, 3) for tail in ("", "0", "e-05", ".0")] + ["-0.0", "1e+23"]
    for _ in range(30_000):
        digits = "".join(rng.choices("0123456789", k=rng.randint(1, 20)))
        point, exponent = rng.randint(0, len(digits)), rng.choice(["", f"e{rng.randint(-30, 30):+03d}"])
        cells.append(f"{rng.choice(['', '-', '+'])}{digits[:point]}.{digits[point:]}{exponent}")
    values = CleanLines(",", ".", 1, [0]).values("\n".join(cells) + "\n")
    assert values.tobytes() == np.array([float(cell) for cell in cells]).tobytes()


def test_a_cut_last_line_is_dropped_when_the_first_chunk_ends_in_the_last_block(tmp_path):
    """The search for the decimal mark then goes back to the first block, which ends in a newline."""
    rows = "".join(f"{i / 4:.2f},{np.pi:.70f},{np.cos(i):.6f}\n" for i in range(1200))
    (tmp_path / "run.csv").write_text("time,pi,roll\n" + rows[:-5])
    record = read_record(tmp_path / "run.csv", "time", "roll", "rad")
    assert record.notes == ("run.csv: dropped 1 row that is cut short (line 1201).",)
