"""Wherever a list puts its units, its header and its springs, no figure is misread or lost."""

import pytest
from pytest import approx

from calculations.engine import InputError
from calculations.spreadsheets.cells import text_of
from calculations.spreadsheets.results import CheckedList
from calculations.spreadsheets.rows import Rows
from calculations.spreadsheets.table import read_table

from .lists import figures, rate, read

POUND = 4.4482216
INCH_SPRING = "0.125,1,8,20"
#: Each has a wire of 1/8 in on 1 in, 8 active coils and 20 lbf.
IN_INCHES = [
    f"in,in,,lbf\nd,D,n,F2\n{INCH_SPRING}",
    f"Inches,,,Pounds\nd,D,n,F2\n{INCH_SPRING}",
    f"Wire diameter,Mean diameter,Active coils,Force 2\nd,D,n,F2\nin,in,,lbf\n{INCH_SPRING}",
    f"Draht [in],Windung [in],Anzahl,Kraft [lbf]\nd,D,n,F2\n{INCH_SPRING}",
    f"Diameter (in),,Coils,Load (lbf)\nWire,Mean,Active,2\n{INCH_SPRING}",
    f"Dimensions (in.),,,Loads (lb)\nd,D,n,F2\n{INCH_SPRING}",
    f"# Wire Dia. (in), Mean Dia. (in), Active Coils, Load 2 (lb)\nd,D,n,F2\n{INCH_SPRING}",
    f"All dimensions in inches; loads in lbf\nd,D,n,F2\n{INCH_SPRING}",
    f"Acme Ltd\nUnits: in, lbf\n\nd,D,n,F2\n{INCH_SPRING}",
    f"Sizes in inches, loads in lbf\nd,D,n,F2\n{INCH_SPRING}",
    f"Inches\nd,D,n,F2\n{INCH_SPRING}",
    f"Unit,in,in,-,lbf\nPart,d,D,n,F2\nA,{INCH_SPRING}",
    f"Units,inches\nd,D,n,F2\n{INCH_SPRING}",
    f"Dimensions: in  Forces: lbf\nd,D,n,F2\n{INCH_SPRING}",
    "Wire,,Mean dia.,Active coils,Load P2,\nmm,in,in,,lb,N\n3.2,0.125,1,8,20.000,89",
    "d,Dm,n,Fn,Load 2,\n,,,,Force,Travel\nin,in,,N,lb,in\n0.125,1,8,300,20,",
    "d,Wire unit,D,n,F2,Length unit,Force unit\n3.175,mm,1,8,20,in,lbf",
    f"Alle Maße in Zoll\nd,D,n,F2\n{INCH_SPRING}",
    f"d,D,n,F2\nDimensions in inches\n{INCH_SPRING}",
    f"d,D,n,F2\n{INCH_SPRING}\nNote: all sizes are in inches.",
    f"d,D,n,F2,Units\n{INCH_SPRING},in",
    f"Sizes in mm\nd,D,n,F2,Units\n{INCH_SPRING},in/lbf",
    "d,Unit,D,Unit,n,F2,Unit\n0.3175,cm,1,in,8,20,lbf",
    "d [in],D [in],n,F2 [lbf]\nØ0.125 ±0.001,ca. 1,8,20 ±5%",
    "d;D;n;F2\nin;in;;lbf\n\u200e0,125\u200b;Ø1,0;8;20",
    "Name,Symbol,Unit,A\nWire dia.,d,in,0.125\nMean dia.,D,in,1\nCoils,n,,8\nLoad,F2,lbf,20",
    "Valve 7\nWire dia. (in),0.125\nMean dia. (in),1\nActive coils,8\nLoad 2 (lb),20",
    f"Size (in),,,,Tolerance (mm),\nd,D,n,F2 [lbf],d,D\n{INCH_SPRING},0.01,0.2",
]


def written_out(text):
    rows = Rows(read_table(text.encode()))
    layout = CheckedList(rows)
    return [[*map(text_of, cells)] for cells in (layout.headers, *layout.lines(rows.checked()))]


@pytest.mark.parametrize("text", IN_INCHES)
def test_units_wherever_they_stand(text):
    expected = approx([rate(3.175, 25.4, 8), 20 * POUND])
    assert figures(read(text)[0], "rate", "force_2") == expected
    again = "\n".join("\t".join(cells) for cells in written_out(text))
    assert figures(read(again)[0], "rate", "force_2") == expected


@pytest.mark.parametrize(
    "title",
    [
        "Made in Sheffield",
        "Springs in stock",
        "Tolerances in inches",
        "For the 2 inch valve",
        "Sizes in inches and mm",
        "Customer:,Acme,Rev:,N",
        "Project,M",
        "Revision: m",
    ],
)
def test_a_title_that_gives_no_unit_is_shown_as_unused(title):
    rows, said = read(f"{title}\nd,D,n,F2\n4,40,10,400")
    assert figures(rows, "rate", "force_2") == approx([rate(4, 40, 10), 400])
    assert f"Row 1 is above the header: “{title.replace(',', ', ')}”. Not used." in said


@pytest.mark.parametrize("row", [",mm,mm,,tonnes", ",,,,[furlong]"])
def test_an_unknown_unit_beside_the_header_stops_the_list(row):
    for header in (f"{row}\nPart,d,D,n,F2", f"Part,d,D,n,F2\n{row}"):
        with pytest.raises(InputError, match="column E"):
            read(f"{header}\nA,4,40,10,0.4")


def test_it_says_which_unit_bare_numbers_got_and_which_columns_are_unused():
    text = "d,D [cm],n,F2,Shelf,\n0.1,4,10,40,B,x"
    said = read(text, units="us")[1]
    assert "Bare numbers are read as in in A (d); lbf in D (F2)." in said
    assert "Not used, and passed through: E (Shelf), F ()." in said
    assert "look like inches, but are read as mm" in read(text)[1]


def test_a_column_that_is_corrected_keeps_the_unit_that_the_list_gives_it():
    table = read_table(b"Sizes in inches\nd,D,n,Max. load / kN,Relaxed size\n0.125,1,8,0.1,3")
    table.correct({"D": "force_2 []", "E": "free_length"})
    assert figures(list(Rows(table).checked()), "force_2", "free_length") == approx([100, 76.2])


def test_bare_metres_are_told_by_the_wire():
    rows, said = read("wire_dia,od,stiffness\n0.002,0.022,2000")
    assert figures(rows, "wire_diameter", "rate") == approx([2, 2]) and "only be in metres" in said


BLOCKS = """Compression springs
Part,d [mm],D [mm],n
Material: ASTM A313 302
A,4,40,10
B,2,20,5
Sum of 2 springs,6,60,15
Material: music wire
Part,n,D [in],d [in],F2 [lbf]
C,8,1,0.125,20
,,mm,mm,N
D,10,40,4,400
P-77
Total:,18,41,4.125
"""


def test_headings_totals_and_a_second_header():
    (*springs, lone), said = read(BLOCKS)
    names = "wire_diameter", "mean_diameter", "active_coils"
    assert figures(springs, *names) == approx([4, 40, 10, 2, 20, 5, 3.175, 25.4, 8, 4, 40, 10])
    assert figures(springs[2:], "force_2") == approx([20 * POUND, 400])
    assert [row.analysis.sheet.material[-3:] for row in springs] == ["302", "302", "228", "228"]
    assert lone.errors and lone.details["part_number"] == "P-77"
    assert "Row 6 is a total" in said and "Row 8 is another header" in said


def test_every_line_comes_back_in_its_place_and_reads_the_same_again():
    header, *lines = written_out(BLOCKS)
    verdicts = [cells[header.index("verdict")] for cells in lines]
    assert [bool(v) for v in verdicts] == [0, 1, 1, 0, 0, 0, 1, 0, 1, 1, 0]
    assert {len(cells) for cells in lines} == {len(header)}
    again = read("\n".join("\t".join(cells) for cells in (header, *lines)))[0]
    assert figures(again[:4], "rate") == approx(figures(read(BLOCKS)[0][:4], "rate"))


def test_a_total_with_no_word():
    rows, said = read("d,D,n\n4,40,10\n2,20,5\n6,60,15")
    assert len(rows) == 2 and "Row 4 is a total" in said
    assert len(read("name,d,D,n\nA,4,40,10\nB,2,20,5\nC,6,60,15")[0]) == 3


def test_a_spring_in_each_column_is_named_by_its_place():
    (first, second), said = read("Parameter,A,B\nd,4,x\nD,40,20\nn,10,8")
    assert figures([first], "rate") == approx([rate(4, 40, 10)]) and first.details == {"name": "A"}
    assert second.errors[0].startswith("Column C, row 2 (d)") and "Each column holds" in said


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Part;d;D;n\nSpring;2;2,5;20;8", "more cells"),
        ("Part\td\tD\tn\tNotes\nSpring\t2\t2.5\t20\t8\tlong", "more cells"),
        ("d,D,n,Notes\n2,5,20,8,", "decimal comma"),
        ("d,D,n,Notes\n2,5,20,8,\n4,40,10,\n4,40,10,", "decimal comma"),
    ],
)
def test_a_row_that_has_slipped_is_refused(text, said):
    first, *others = read(text)[0]
    assert said in first.errors[0] and not any(row.errors for row in others)


@pytest.mark.parametrize(
    "text",
    [
        "d,D,n\n4,40,10,",
        "d;D;n\n4;40;10;a remark",
        "d;D;n;\n4;40;10;7",
        'd,D,n,note\n4,40,10,"a\nb"',
    ],
)
def test_a_row_that_only_looks_wide_is_read(text):
    assert figures(read(text)[0], "rate") == approx([rate(4, 40, 10)])


def test_two_stray_quotation_marks_swallow_no_row():
    first, *others = read('Part,d,D,n,Notes\nA,4,40,10,"long\nB,2,20,8,x\nC,2,20,5,fits 1/2"')[0]
    assert "quotation mark" in first.errors[0]
    assert figures(others, "active_coils") == [8, 5]
