"""MoorDyn's input files in each layout that has been published, and those that must be refused."""

import re

import moordyn
import numpy as np
import pytest
from claims import claim
from moorings import CHAIN, barge, volturnus
from seabook.errors import InputError, SeabookWarning
from seabook.inputs.mooring import MooringKeys
from seabook.inputs.validation import validate
from seabook.models import Mooring
from seabook.models.mooring_deck import DeckLines
from support import public_data

DRAFT = 2
TYPES = """\
--------- LINE TYPES ---------
TypeName Diam Mass/m EA BA/-zeta EI Cd Ca CdAx CaAx
(name) (m) (kg/m) (N) (N-s/-) (N-m^2) (-) (-) (-) (-)
chain 0.072 32 1.4e8 2.8e5 0 2.4 0.9 0.4 0.1
rope 0.08 6 2e7 -0.8 0 1.6 1.1 0.05 0
"""
POINTS = """\
--------- POINTS ---------
ID Attachment X Y Z Mass Volume CdA Ca
(#) (-) (m) (m) (m) (kg) (m^3) (m^2) (-)
1 Fixed 250 10 -30 0 0 0 0
2 Free 60 0 -20 900 0.2 1.5 0.5
3 Coupled 12 4 -1.5 0 0 0 0
4 Fixed -250 0 -30 0 0 0 0
5 Coupled -12 0 -1 0 0 0 0
"""
LINES = """\
--------- LINES ---------
ID LineType AttachA AttachB UnstrLen NumSegs LineOutputs
(#) (name) (#) (#) (m) (-) (-)
1 chain 1 2 200 20 -
2 rope 2 3 45 9 p
3 chain 4 5 246 25 -
"""
OPTIONS = """\
--------- OPTIONS ---------
0.0005 dtM - time step (s)
30 WtrDpth - water depth (m)
--------- need this line ---------
"""
DECK = "--------- MoorDyn Input File ---------\nTwo lines\n" + TYPES + POINTS + LINES + OPTIONS

OLD_TYPES = """\
--------- LINE DICTIONARY ---------
LineType Diam MassDenInAir EA cIntDamp Can Cat Cdn Cdt
(-) (m) (kg/m) (N) (Pa-s) (-) (-) (-) (-)
chain 0.072 32 140.0E6 2.8e5 0.9 0.1 2.4 0.4
rope 0.08 6 2e7 -0.8 1.1 0 1.6 0.05
"""
OLD_POINTS = """\
--------- NODE PROPERTIES ---------
Node Type X Y Z M V FX FY FZ CdA CA
(-) (-) (m) (m) (m) (kg) (m^3) (kN) (kN) (kN) (m2) ()
1 Fix 250 10 -30 0 0 0 0 0 0 0
2 Connect 60 0 -20 900 0.2 0 0 0 1.5 0.5
3 Vessel 12 4 -1.5 0 0 0 0 0 0 0
4 Fix -250 0 -30 0 0 0 0 0 0 0
5 Vessel -12 0 -1 0 0 0 0 0 0 0
"""
OLD_LINES = """\
--------- LINE PROPERTIES ---------
Line LineType UnstrLen NumSegs NodeAnch NodeFair Flags/Outputs
(-) (-) (m) (-) (-) (-) (-)
1 chain 200 20 1 2 pos_wav
2 rope 45 9 2 3 tp
3 chain 246 25 4 5 -
"""
OLD_DECK = "Lines for a buoy\n" + OLD_TYPES + OLD_POINTS + OLD_LINES + OPTIONS.replace(" OPTIONS ", " SOLVER OPTIONS")


def edited(deck, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in deck, old
        deck = deck.replace(old, new)
    return deck


def with_table(title, *rows, before=POINTS, deck=DECK):
    table = f"--------- {title} ---------\nID Names\n(#) (-)\n" + "".join(f"{row}\n" for row in rows)
    return edited(deck, before, table + before)


def on_body(row, *pairs):
    return edited(with_table("BODIES", row), "3 Coupled", "3 Body1", "5 Coupled", "5 Body1", *pairs)


def with_option(row):
    return edited(DECK, "30 WtrDpth", f"{row}\n30 WtrDpth")


COUNTED = edited(
    OLD_DECK,
    *("Lines for a buoy", "--- MoorDyn Input File: lines ---\nA buoy\nFALSE Echo - echo the input file data (flag)"),
    *("LINE DICTIONARY ---------", "LINE TYPES ---------\n2 NTypes - number of LineTypes"),
    *("NODE PROPERTIES ---------", "CONNECTION PROPERTIES ---------\n5 NConnects - number of connections"),
    *("LINE PROPERTIES ---------", "LINE PROPERTIES ---------\n3 NLines - number of line objects"),
)
SAME_LINES = {
    "version 1 in C": OLD_DECK,
    "version 1 in Fortran": COUNTED,
    "control channels of 0": edited(COUNTED, "pos_wav", "- 0", " tp", " - 0"),
    "early version 2": edited(
        OLD_DECK, "cIntDamp", "BA/-zeta EI", "2.8e5", "2.8e5 0", "-0.8", "-0.8 0", "3 Vessel", "3 Body1",
        "5 Vessel", "5 Body1", "--------- NODE", "--- BODIES ---\nBodyID X0\n(-) (m)\n1coupled 0 0 0 0 0 0 0\n--- NODE",
    ),
    "forces in version 2": edited(DECK, POINTS, OLD_POINTS),
    "stale names": edited(DECK, "AttachA AttachB UnstrLen NumSegs", "UnstrLen NumSegs NodeAnch NodeFair"),
    "no names or units": re.sub(r"(?m)^(ID|TypeName|\().*\n", "", DECK),
    "headings": edited(DECK, " POINTS ", " Point List ", " LINES ---------", " lines", "E TYPES", "e  dictionary"),
    "empty tables": with_table("RODS", deck=with_table("ROD TYPES", "can 1 100 1 1 0 0", deck=with_table("BODIES"))),
    "comments": edited(DECK, "1.5 0.5\n", "1.5 0.5 # 2 t\n\n! --- aft ---\n% 6 Free\n", "0.05 0\n", "0.05 0 - nylon\n"),
    "Fortran numbers": edited(DECK, "1.4e8", "1.4D+08", "0.072", ".72d-1", " 32 ", " +32. ", "2e7", "0.2+008"),
    "tabs, commas and quotes": edited(DECK, "chain 0.072 32", '"chain", 0.072,\t32', " -30 ", "\t−30\t"),
    "either end": edited(DECK, "rope 2 3", "rope 3 2", "chain 4 5", "chain 5 4", "chain 1 2", "chain P2 Con1"),
    "any order": edited(DECK, "1 chain 1 2 200 20 -\n", "", "246 25 -\n", "246 25 -\n1 chain 1 2 200 20 -\n"),
    "other words": edited(DECK, "1 Fixed", "1 ANCHOR", "Free", "point", "3 Coupled", "3 Fairlead", "0 -30", "0 seabed"),
    "one turbine": edited(DECK, "Coupled", "Turbine1"),
    "a body at its centre": on_body("1 Free 0 0 -4 0 0 0 0 0|0|0 0 0 0 0", "4 -1.5", "4 2.5", "0 -1 ", "0 3 "),
    "a fixed body": edited(with_table("BODIES", "1 Fixed 250 0 -30 0 0 90 0"), "Fixed 250 10 -30", "Body1 10 0 0"),
    "no vibration": edited(DECK, "0.4 0.1", "0.4 0.1 0 0.08 0.18"),
    "loads of 0": with_table("EXTERNAL LOADS", "1 Point2 0|0|0 0 0 -", before=OPTIONS),
    "options that agree": with_option('9.81 g\n1025.0 WtrDnsty\n0 WaveKin\n"" WaterKin\n0 mu_kT\nRK4 tScheme'),
    "outputs and notes": edited(DECK, "--------- need", "--- OUTPUTS ---\nFairTen1 Con2Fz\nEND\n--- need") + "1 2 3\n",
}  # fmt: skip


@pytest.fixture
def read(tmp_path):
    def read(deck, encoding="utf-8", **changes):
        (path := tmp_path / "deck.dat").write_bytes(deck.encode(encoding))
        return DeckLines(path, validate(MooringKeys, barge(lines=None, moordyn=str(path), **changes), "case"), DRAFT)

    return read


def numbers(deck_lines):
    text = repr([line for line, _ in deck_lines.lines])
    return pytest.approx([float(number) for number in re.findall(r"-?\d[\d.]*(?:e-?\d+)?", text)], abs=1e-9)


def test_each_column_reaches_its_key(read):
    deck = read(DECK, breaking_loads_n={"rope": 8e5})
    (bow, origin), (stern, _) = deck.lines
    assert (bow.name, stern.name, origin) == ("3", "5", "deck.dat, line 20 (Line 2, to point 3)")
    assert (bow.fairlead_m, bow.anchor_m, deck.doubts) == ([12, 4, 0.5], [250, 10], [])
    chain, rope = bow.segments
    assert chain.model_dump(exclude_unset=True) == {
        **{"name": "chain", "length_m": 200, "diameter_m": 0.072, "mass_kg_per_m": 32, "ea_n": 1.4e8, "ei_n_m2": 0},
        **{"damping_s": 0.002, "drag_coefficient": 2.4, "added_mass_coefficient": 0.9, "axial_drag_coefficient": 0.4},
    }
    assert (rope.length_m, rope.breaking_load_n) == (45, 8e5)
    clump = {"from_m": 200, "mass_kg": 900, "volume_m3": 0.2, "drag_area_m2": 1.5, "added_mass_coefficient": 0.5}
    assert [body.model_dump(exclude_unset=True) for body in bow.attachments] == [clump]


@pytest.mark.parametrize("layout", SAME_LINES)
def test_every_layout_gives_the_same_lines(read, layout):
    deck = read(SAME_LINES[layout])
    assert (numbers(deck).expected, deck.doubts) == (numbers(read(DECK)), [])


@pytest.mark.parametrize(("encoding", "ending"), [("cp1252", "\r\n"), ("utf-16", "\r\n"), ("utf-8-sig", "\r")])
def test_code_pages_and_line_ends(read, encoding, ending):
    deck = edited(DECK, "(m^3)", "(mˆ3)", "Two lines", "Bouée", "\n", ending)
    assert numbers(read(deck, encoding)).expected == numbers(read(DECK))


def test_the_first_decks_have_no_drag_on_their_points(read):
    points = re.sub(r"(?m)^([N(\d].*) \S+ \S+$", r"\1", OLD_POINTS)
    (clump,) = read(edited(OLD_DECK, OLD_POINTS, points)).lines[0][0].attachments
    assert (clump.mass_kg, clump.volume_m3, clump.drag_area_m2) == (900, 0.2, 0)


def test_shared_points_and_a_buoy_without_mass(read):
    deck = read(edited(DECK, "chain 4 5", "chain 1 3", "900 0.2", "0 0.2", "4 -1.5 0", "4 -1.5 70"))
    (first, _), (second, _) = deck.lines
    assert (first.name, second.name, second.anchor_m, second.attachments) == ("3-1", "3-2", [250, 10], [])
    assert [(body.from_m, round(body.mass_kg, 3)) for body in first.attachments] == [(200, 0), (245, 70)]
    assert ["no line ends here" in doubt for doubt in deck.doubts] == [True, True]


def started(path, deck, places):
    path.write_text(edited(deck, "30 WtrDpth", "0 TmaxIC\n30 WtrDpth"))
    system = moordyn.Create(str(path))
    moordyn.Init(system, places, [0.0] * len(places))
    return system


@pytest.mark.parametrize("angles", [(8, 0, 0), (0, -6, 0), (0, 0, 10)])
def test_a_body_places_its_points_as_in_moordyn(read, tmp_path, angles):
    deck = on_body("1 Coupled 3 -2 -1 {} {} {} 0 0 0 0 0 0".format(*angles))
    system = started(tmp_path / "peer.dat", deck, [3, -2, -1, *np.radians(angles)])
    anchor, fairlead = (np.array(moordyn.GetPointPos(moordyn.GetPoint(system, n))) for n in (1, 3))
    moordyn.Close(system)
    line = read(deck).lines[0][0]
    turn = np.exp(1j * np.radians(angles[2]))
    assert complex(*line.anchor_m) * turn + 3 - 2j == pytest.approx(complex(*anchor[:2]))
    assert complex(*line.fairlead_m[:2]) * turn + 3 - 2j == pytest.approx(complex(*fairlead[:2]))
    assert line.fairlead_m[2] - DRAFT == pytest.approx(fairlead[2])


def test_a_share_of_critical_damping_is_moordyns(read, tmp_path):
    damping = read(DECK).lines[0][0].segments[1].damping_s * 2e7
    places, pulls = [12, 4, -1.5, -12, 0, -1], []
    for written in (-0.8, damping, 1.1 * damping):
        system = started(tmp_path / "peer.dat", edited(DECK, "-0.8", str(written)), places)
        pulls.append(moordyn.Step(system, places, [-2, 0, 0, 0, 0, 0], 0, 0.05)[0])
        moordyn.Close(system)
    assert pulls[1] == pytest.approx(pulls[0], rel=1e-9) and pulls[2] != pytest.approx(pulls[0], rel=1e-6)


@pytest.mark.parametrize(
    ("deck", "doubt"),
    [
        (with_option("1000 rho"), "line 24: rho is 1000, but `water_density_kg_m3`, 1025, is used"),
        (with_option("0.5 FrictionCoefficient"), "line 24: FrictionCoefficient is 0.5, but `seabed_friction`, 0,"),
        (with_option("waves.dat WaterKin"), "line 24: WaterKin is not used"),
        (edited(DECK, "0.05 0\n", "0.05 0.5\n"), r"line 7 \(line type rope\): the added mass along the line, 43%"),
        (edited(DECK, "Cd Ca CdAx CaAx", "Can Cat Cdn Cdt"), "line 6: the coefficients are read in the order Cd, Ca"),
        (edited(DECK, "1.4e8 2.8e5", "1.4e5 -1"), r"line 6 \(line type chain\): `ea_n` is .* very soft"),
        (edited(DECK, "30 WtrDpth", "0 WtrDpth", "10 -30", "10 -25"), "line 11 .* 5 m above the seabed"),
        (on_body("1 Free 0 0 0 0 0 0 2e5 0 0 0 0 0"), r"line 11 \(body 1\): its mass, volume and drag are not used"),
        (on_body("1 Coupled 5 0 0 0 0 30"), r"are those of this body, at \(5, 0\) m and turned by 30°"),
        (on_body("1 Coupled 0 0 0 0 3 0"), "its roll and pitch place its points"),
    ],
    ids=lambda value: value[-30:] if "\n" not in value else "",
)
def test_what_is_not_used_is_warned_of(read, deck, doubt):
    (warning,) = read(deck).doubts
    assert re.search(doubt, warning)


TWO_BODIES = with_table("BODIES", "1 Coupled 0 0 0 0 0 0", "2 Free 0 0 0 0 0 0")
REFUSED = {
    r"line 12 \(point 2\), on Lines 1, 2, 3: a bridle": edited(DECK, "chain 4 5", "chain 2 5"),
    r"line 21 \(Line 3\): leads back to the vessel": edited(DECK, "4 Fixed", "4 Coupled"),
    r"line 14 \(point 4\), on Line 3: a line with a free end": edited(DECK, "4 Fixed", "4 Free"),
    r"line 21 \(Line 3\): does not lead to the vessel": edited(DECK, "5 Coupled", "5 Fixed"),
    r"line 21 \(Line 3\): leads back": edited(DECK, "chain 4 5", "chain 5 5"),
    "line 15 .* Line 3: lines end on Turbine1 and Turbine2": edited(
        DECK, "3 Coupled", "3 Turbine1", "Coupled", "Turbine2"
    ),
    "Line 3: lines end on Body1 and Body2": edited(TWO_BODIES, "3 Coupled", "3 Body1", "5 Coupled", "5 Body2"),
    "Line 3: lines end on Body2 and the coupled points": edited(TWO_BODIES, "3 Coupled", "3 Body2"),
    "line 13 .* Line 2: the deck has no body 1": edited(DECK, "3 Coupled", "3 Body1"),
    "the attachment 'CoupledPinned' is not modelled": on_body("1 CoupledPinned 0 0 0 0 0 0"),
    "line 11: rods are not modelled": with_table("RODS", "1 can Body1 0 0 -9 0 0 2 4 -"),
    r"\(Line 3\): ends on the rod R1A": edited(with_table("RODS", "1 can Free 0 0 -9 0 0 2 4 -"), "4 5 2", "R1A 5 2"),
    r"line 25 \(Line 1,2\): failures": with_table("FAILURE", "1 2 1,2 15 0", before=OPTIONS),
    r"line 25 \(Line 3\): the control": with_table("CONTROL", "1 3", before=OPTIONS),
    r"\(Line 2\): has a control channel": edited(OLD_DECK, " tp", " tp 1"),
    "line 25.*: external loads": with_table("EXTERNAL LOADS", "1 Point2 0|0|1e4 0 0 -", before=OPTIONS),
    r"line 11 \(point 2\), on Lines 1, 2: external loads": edited(OLD_DECK, "0.2 0 0 0", "0.2 0 0 5"),
    "line 22: this row is under no heading": edited(DECK, "3 chain", "------\n3 chain"),
    "line 7 .* on Line 2: EA is 'rope.txt', but a table": edited(DECK, "2e7", "rope.txt"),
    "line 7 .* on Line 2: EA is .* visco-elastic": edited(DECK, "2e7 -0.8", "2e7|3e7 4e9|1e6"),
    "line 6 .* on Line 1: vortex": edited(DECK, "0.4 0.1", "0.4 0.1 0.8"),
    "line 24: WtrDpth is 'grid.txt', but a seabed from a file": edited(DECK, "30 Wtr", "grid.txt Wtr"),
    "line 24: SeafloorFile is 'bed.txt'": with_option("bed.txt SeafloorFile"),
    "line 24: WtrDpth is 35, but `depth_m` is 30": edited(DECK, "30 Wtr", "35 Wtr"),
    "line 24: g is 32.2": with_option("32.2 g"),
    "line 11 .* 40 m deep, under the seabed": edited(DECK, "10 -30", "10 -40"),
    r"line 21 \(Line 3\): ends at point 7": edited(DECK, "4 5 246", "7 5 246"),
    "line 20 .* no line type 'Rope'. Did you mean 'rope'": edited(DECK, "2 rope", "2 Rope"),
    r"line 14 \(point 1\): has the same ID as deck.dat, line 11": edited(DECK, "4 Fixed", "1 Fixed"),
    "line 6 .* Diam is '0,072'": edited(DECK, "0.072", "0,072"),
    "line 6 .* has 9 values. Give 10": edited(DECK, "2.8e5 0", "2.8e5"),
    "line 5.* has 10 values under the 9 names": edited(OLD_DECK, "2.8e5", "2.8e5 0"),
    "line 12 .* has 8 values. Give 9": edited(DECK, "900 0.2", "900"),
    "line 11 .* has 11 values. Give 12": edited(OLD_DECK, "900 0.2", "900"),
    "line 12 .* Mass must be at least 0": edited(DECK, "900", "-900"),
    "line 21 .* UnstrLen must be above 0": edited(DECK, "246", "0"),
    "line 20 .*damping_s": edited(DECK, "2.8e5", "1e9"),
    "line 20: NLines is 2, but the table has 3 rows": edited(COUNTED, "3 NLines", "2 NLines"),
    "line 21: the file ends within a table": edited(DECK, OPTIONS, ""),
    "has no rows under a heading '--- POINTS ---'": edited(DECK, POINTS, ""),
    "MAP": edited(OLD_DECK, "cIntDamp", "CB CIntDamp"),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_cannot_be_modelled_names_its_line(read, message):
    with pytest.raises(InputError, match=f"^deck.dat.*{message}"):
        read(REFUSED[message])


def test_the_keys_beside_a_deck(read):
    with pytest.raises(InputError, match=r"no line type 'chian'\. Did you mean 'chain'"):
        read(DECK, breaking_loads_n={"chian": 1e6})
    with pytest.raises(InputError, match="Rename the cable"):
        read(DECK, cables=[{"name": 5, "fairlead_m": [0, 0, 0], "anchor_m": [240, 0], "segments": [CHAIN]}])
    with pytest.raises(InputError, match="`breaking_loads_n` is for a `moordyn` file"):
        Mooring(**barge(breaking_loads_n={"chain": 1e6}))


def test_a_damaged_deck_is_read_or_refused(read):
    rng, refused = np.random.default_rng(17), 0
    for deck in [DECK, COUNTED, SAME_LINES["a body at its centre"]] * 100:
        words = re.split(r"(\s)", deck)
        words[rng.integers(len(words))] = str(rng.choice(["", "0", "-1", "2", "1e300", "nan", "x", "\n", "---", "#"]))
        try:
            assert read("".join(words)).lines
        except InputError as error:
            refused += 1
            assert str(error).startswith("deck.dat")
    assert 50 < refused < 250


def test_a_line_that_is_too_short_is_named(tmp_path):
    (path := tmp_path / "deck.dat").write_text(edited(DECK, "246", "24.6"))
    with pytest.raises(InputError, match=r"deck.dat, line 21 \(Line 3, to point 5\) cannot reach its anchor"):
        Mooring(**barge(lines=None, moordyn=path))


@claim(
    "VolturnUS-S from its MoorDyn file: pretension, surge stiffness, and offset and tension under 2 MN",
    "Its published pretension and stiffness, and MoorPy",
    "Within {within:%}",
    needs="data",
    within=0.005,
)
def test_the_published_deck_of_volturnus(within):
    with pytest.warns(SeabookWarning, match="added mass along the line, 4%"):
        mooring = Mooring(**volturnus(lines=None, moordyn=public_data("volturnus/MoorDyn.dat")))
    assert mooring.at_rest.lines["tension_n"].to_dict() == pytest.approx(dict.fromkeys("135", 2436e3), rel=within)
    assert mooring.at_rest.stiffness().values[0, 0] == pytest.approx(71_920, rel=within)
    for force, offset, tension in ((2e6, 20.53, 4014e3), (-2e6, -30.13, 3471e3)):
        state = mooring.equilibrium(force_n=[force, 0], held=["heave", "roll", "pitch"])
        assert [state.displacement[0], state.tensions.max()] == pytest.approx([offset, tension], rel=within)
