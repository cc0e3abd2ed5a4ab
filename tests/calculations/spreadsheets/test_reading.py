"""Files as people really save them. Each holds the spring whose rate is 4 N/mm."""

import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calculations.engine import InputError
from calculations.spreadsheets.table import read_table

from ...support.documents import workbook
from .lists import CLEAN, checked

SAME_SPRING = [
    *(
        CLEAN.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    ),
    *(CLEAN.replace(",", delimiter).encode() for delimiter in (";", "\t", ", ")),
    *(CLEAN.replace("\n", end).encode() for end in ("\r\n", "\r", ",,,\n\n,,,\n")),
    CLEAN.upper().encode(),
    b"Springs for valve 7, rev. B\n\nChecked;2026\n" + CLEAN.encode(),
    b"sep=;\nd;D;n;L0;F2;G\n4,0;40;10;170;400;80.000",
    b"d;D;n;L0;F2;G\n4,000;40,0;10;170;400;80 000",
    b'd,D,n,L0,F2,G\n4.0,40,10,170,400,"80,000"',
    b'd,De,nt,l0,f2,G\n"4,0",44,12,170,400,80000',
    b"d,Di,N,L0,F2,G\n4,36,10,170,400,80000",
    "Wire Ø (cm),OD [mm],Active coils [-],Free length (L0),Load 2 / kN,"
    "Shear modulus G "
    "[N/mm²]\n0.4,44,10,170,0.4,80000".encode(),
    b"wire_diameter_mm,ID (m),active_coils,Free length in cm,force_2_N,G GPa\n4,0.036,10,17,400,80",
    b"d;D;n;L0;F2;G\n[mm];cm;-;mm;kN;(GPa)\n4;4;10;170;0,4;80",
    b"d;D;n;L0;F2;G\n-;-;-;-;-;-\n4;40;10;170;400;80000",
    b"name,d,D,n,L0,F2,G\na\0b,4,40,10,170,400,80000",
    b"type,material,ends,shot peened,d,D,n,L0,P2,G\nComp,302 SS,C&G,N,4,40,10,170,400,80000",
    b"d,D,n,L0,F2,G,R [lbf/in]\n4,40,10,170,400,80000,23",
    b"d [in],D,n,L0,F2,G\n4 mm,4 cm,10,0.17 m,0.4 kN,80 GPa",
    b"d [mm],d [in],D,n,L0,F2,G\n4,0.15748,40,10,170,400,80000",
    b"Type,Material,Ends,d,D,nt,L0,F2,G,ID\nCompression spring,music wire,"
    b"Squared and ground,4,40,12,170,400,80000,17",
    b"material,d,D,n,L0,F1,F2,G\n1.4310,4,40,10,170,-,400,80000",
    workbook([["Springs"], [], ["d", "D", "n", "L0", "F2", "G"], [4, "40,0", 10, 170, 400, 8e4]]),
    workbook(
        [["Read me"]],
        [["material", "d [cm]", "D", "n", "L0", "F2", "G"], [1.431, 0.4, 40, 10, 170, 400, 8e4]],
    ),
]


@pytest.mark.parametrize("number", range(len(SAME_SPRING)))
def test_each_gives_the_result_of_a_clean_file(number):
    [row] = checked(SAME_SPRING[number])
    assert row.errors == []
    found = [row.analysis.results[name] for name in ("rate", "length_2", "stress_2")]
    assert found == approx([4, 70, 728.8], rel=1e-4)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b'd,D,n,F2\n4,40,10,"1,250"', "Row 2, column D (F2): “1,250” is ambiguous"),
        (b"d;D;n;F2\n4;40;10;1.250", "no other number that shows which"),
        (b"d;D;n;F2\n4,5;40.5;10;1.250", "both decimal points and commas"),
        (b"d,D,n\n4,5,40,10", "decimal comma"),
        (b"D,D,n\n4,40,10", "disagrees with column A (D)"),
        (b"d [mm],d [in],D,n\n4,0.2,40,10", "disagrees"),
        (b"d,D,body_coils\n2,16,10", "extension or torsion"),
        (b"type,d,D,n,M2\ncompression,4,40,10,5", "column E (M2)"),
        (b"type,d,D,n\nleaf,4,40,10", "column A (type)"),
        (b"d,D,n\n,40,10", "Row 2, column A (d): Enter"),
        (b"d,D,n\n4 N,40,10", "a unit of force"),
        (b'd,D,n\n"4,40,10', "quotation mark"),
        (workbook([["d", "D", "n"], [datetime.date(2032, 3, 1), 40, 10]]), "a date"),
        (workbook([["d", "D", "n", "F2"], [4, 40, 10, "=20*20"]]), "no result yet"),
        (workbook([["d", "D", "n", "F2"], [4, 40, 10, "#DIV/0!"]]), "#DIV/0!"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_nothing_is_misread_silently(data, said):
    [row] = checked(data)
    assert row.verdict == "error" and said in row.errors[0]


def bomb():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 50 * 1024**2)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: b"", "empty"),
        (lambda: b"d,D,n\n", "no rows"),
        (lambda: b"apples,pears\n1,2", "No header"),
        (lambda: b"d [furlong],D,n\n4,40,10", "column A"),
        (lambda: b"d,D,n\n" + b"4,40,10\n" * 50_001, "50,000 rows"),
        (lambda: workbook([["d", "D", "n"], *[[4]] * 50_100]), "50,000 rows"),
        (lambda: b" " * (20 * 1024**2 + 1), "20 MB"),
        (lambda: b"\xd0\xcf\x11\xe0", "old"),
        (lambda: workbook([["d"]])[:900], "damaged"),
        (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR and so on and on", "neither"),
        (bomb, "unpacks"),
    ],
)
def test_a_file_that_cannot_be_read(make, said):
    with pytest.raises(InputError, match=said):
        checked(make())


def test_a_column_that_may_have_been_meant_is_pointed_out():
    remarks = read_table(b"d,D,n,Force,temprature,Supplier\n4,40,10,400,90,x").all_remarks("si")
    assert [remark[:8] for remark in remarks] == ["Column D", "Column E", "No colum"]
    assert "ambiguous" in remarks[0] and "Did you mean temperature?" in remarks[1]


def test_assumptions_that_could_be_wrong_are_pointed_out():
    table = read_table(
        b"material,d (in),OD (in),nt,Load 2,Max load\nMW,0.1,1,10,30,\n,0.1,1,10,30,"
    )
    unused, empty, unit = table.all_remarks("si")
    assert (
        "Max load" in unused and "row 3" in empty and "column E (Load 2)" in unit and " N." in unit
    )
    assert table.all_remarks("us") == [unused, empty]


def test_merged_cells_and_units_in_number_formats():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for cells in (["d", "D", "n", "material"], [0.1, 1.125, 8, "1.4310"], [2, 20, 8], [2, 20, 8]):
        book.active.append(cells)
    book.active.merge_cells("D2:D3")
    book.active["A2"].number_format, book.active["B2"].number_format = '0.000" in"', r"0.0\ \i\n"
    book.save(saved)
    sheets = [row.analysis.sheet for row in checked(saved.getvalue())]
    assert [sheet.material for sheet in sheets] == ["en10270-3-1.4310"] * 2 + ["en10270-1-sh"]
    assert (sheets[0].wire_diameter, sheets[0].mean_diameter) == approx((2.54, 28.575))


def test_a_disc_by_its_symbols():
    [row] = checked(b"De [mm],Di [mm],t [mm],l0 [mm],T\n50,25.4,2,3.4,60")
    assert (row.analysis.sheet.thickness, row.analysis.sheet.temperature) == (2, 60)


def test_a_cell_in_the_far_corner_of_a_workbook_costs_nothing():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active["XFD1048576"] = 1
    book.save(saved)
    with pytest.raises(InputError, match="columns"):
        checked(saved.getvalue())


@settings(max_examples=300, deadline=None, derandomize=True)
@given(
    st.lists(
        st.sampled_from([*'dDn,;\t\n\r"[]()-=.4ä\0 ', "mm", "type", "40", "1,250", "springs"]),
        max_size=40,
    )
)
def test_any_text_gives_rows_or_a_message(pieces):
    try:
        rows = checked(("d,D,n" + "".join(pieces)).encode())
    except InputError as error:
        assert error.errors
    else:
        assert all(bool(row.errors) != bool(row.analysis) for row in rows)
