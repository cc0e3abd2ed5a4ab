"""Each kind of file gives the same springs, or is refused by its true name."""

import io
import random
import re

import pytest
import xlsxwriter
from pytest import approx

from calculations.engine import InputError
from calculations.spreadsheets.cells import text_of
from calculations.spreadsheets.table import read_table
from calculations.spreadsheets.workbook_cells import number_format

from ...support.documents import picture, workbook
from .lists import figures, rate, read
from .workbooks import Error, Shown, ods, strict_xlsx, unzipped, xls, xlsb, xlsx, zipped

each_format = pytest.mark.parametrize("write", [xlsx, strict_xlsx, ods, xls, xlsb])
HEADER = ["Part", "d", "D", "n", "F2", "allowable_fraction [%]", "material"]


@each_format
def test_what_a_workbook_shows_is_what_is_read(write):
    inch = Shown(0.125, '"Ø"0.000" in"', "Ø0.125 in"), Shown(1.125, r"0.000\"", '1.125"')
    load, share = Shown(5000, '0.0," kN"', "5.0 kN"), Shown(0.45, "0%", "45%")
    listed = [
        ["Größe 弹簧"],
        [],
        HEADER,
        [Shown(123, "000000", "000123"), *inch, 8, load, share, "A228"],
        ["B", 4, 40, 10, 400, 45],
        ["C", 4, 40, 10, Error, 45],
    ]
    (first, second, third), said = read(write(listed, merged=[(3, 4, 6)]))
    names = "wire_diameter", "mean_diameter", "force_2", "allowable_fraction"
    assert figures([first, second], *names) == approx([3.175, 28.575, 5000, 0.45, 4, 40, 400, 0.45])
    assert (first.details["part_number"], second.analysis.sheet.material) == ("000123", "astm-a228")
    assert third.errors == ["Row 6, column E (F2): The spreadsheet shows the error #DIV/0! here."]
    assert "Größe 弹簧" in said


@each_format
def test_a_damaged_workbook_gives_rows_or_a_message(write):
    whole, chance = write([HEADER, ["A", 4, 40, 10, Shown(1, '0" kN"', "1 kN")]]), random.Random(1)
    for _ in range(4):
        entries = unzipped(whole) if whole.startswith(b"PK") else {"": whole}
        name = max(entries, key=lambda name: ("sheet1" in name, len(entries[name])))
        at = chance.randrange(len(entries[name]) // 2)
        entries[name] = entries[name][:at] + chance.randbytes(40) + entries[name][at + 40 :]
        try:
            rows, _ = read(entries.get("") or zipped(entries))
        except InputError as error:
            assert error.errors
        else:
            assert all(bool(row.errors) != bool(row.analysis) for row in rows)


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("0.00", "2"),
        ("#,##0.00\\ [$€-407];[Red]-0.00", "2"),
        ('General" mm"', "2 mm"),
        ('0.0_)"lbf"', "2 lbf"),
        ('# ?/?" in"', "2 in"),
        ('0"%"', "2 %"),
        ("0.0%", "200 %"),
        ('"P-"0000', "P-0002"),
    ],
)
def test_number_formats(code, shown):
    assert text_of(number_format(code).cell(2.0)) == shown


def test_a_format_that_names_no_known_unit_is_pointed_out():
    [row], _ = read(xlsx([["d", "D", "n"], [Shown(4, '0" pulg"', ""), 40, 10]]))
    assert "“pulg” in a number format is ignored" in row.assumed["wire_diameter"]


def test_a_formula_that_was_never_calculated_is_not_zero():
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["d", "D", "n", "F2"])
        for row, stored in ((1, 0), (2, 400)):
            sheet.write_row(row, 0, [4, 40, 10])
            sheet.write_formula(row, 3, "=2*200", None, stored)
    (first, second), _ = read(saved.getvalue())
    assert "formula has no result" in first.errors[0] and figures([second], "force_2") == [400]


def test_cells_that_have_only_a_format_are_never_parsed(monkeypatch):
    from openpyxl.worksheet._reader import WorkSheetParser

    entries = unzipped(xlsx([["d", "D", "n"], [4, 40, 10]]))
    empty = b"".join(b'<row r="%d"><c r="XFD%d" s="0"/></row>' % (n, n) for n in range(3, 9000))
    name = "xl/worksheets/sheet1.xml"
    entries[name] = entries[name].replace(b"</sheetData>", empty + b"</sheetData>")
    parsed, parse = [], WorkSheetParser.parse_cell
    monkeypatch.setattr(WorkSheetParser, "parse_cell", lambda *a: parsed.append(1) or parse(*a))
    assert figures(read(zipped(entries))[0], "rate") == approx([rate(4, 40, 10)])
    assert len(parsed) < 50


def test_a_cell_in_the_far_corner_takes_no_process_down():
    gap = '<table:table-row table:number-rows-repeated="1000000"><table:table-cell/>'
    corner = (
        "</table:table-row>"
        '<table:table-row><table:table-cell table:number-columns-repeated="16000"/>'
        '<table:table-cell office:value-type="float" office:value="1"/></table:table-row>'
    )
    with pytest.raises(InputError, match="far outside"):
        read_table(ods([["d", "D", "n"], [4, 40, 10]], tail=gap + corner))


def test_a_cover_sheet_is_passed_over_and_may_give_the_units():
    cover = [["Project", "Name"], ["All dimensions in inches"]]
    lists = [[["d", "D", "n"], [0.125, 1, 8]], [["d", "D", "n"], [4, 40, 10]]]
    rows, said = read(workbook(cover, *lists))
    assert figures(rows, "rate") == approx([rate(3.175, 25.4, 8)])
    assert "Only the sheet “Sheet1” was read, not “Sheet”, “Sheet2”" in said
    assert figures(read(workbook(*lists), sheet="Sheet1")[0], "rate") == approx([rate(4, 40, 10)])
    with pytest.raises(InputError, match="no sheet “Other”"):
        read(workbook(*lists), sheet="Other")


def test_html_under_the_name_of_a_workbook():
    page = (
        "<html><style>td{}</style><p>Sizes in inches</p><table>"
        "<tr><th rowspan=2>Material<th colspan=2>Diameter<th rowspan=2>Active<br>coils"
        "<tr><th>Wire<th>Mean<tr><td rowspan=2>A228<td>0.125<td><b>1</b><td>8"
        "<tr><td>0.1<td>1<td>&#56;</table>"
    )
    rows, _ = read(page)
    assert figures(rows, "wire_diameter", "active_coils") == approx([3.175, 8, 2.54, 8])
    assert [row.request["material"] for row in rows] == ["A228"] * 2


@pytest.mark.parametrize(
    "pasted",
    [
        "Wire dia.   Mean dia.   Active coils\n4   40   10\n",
        "d D n\n4 40 10\n",
        "| d | D | n |\n|---|---|---|\n| 4 | 40 | 10 |\n",
    ],
)
def test_a_table_copied_from_a_document(pasted):
    assert figures(read(pasted)[0], "rate") == approx([rate(4, 40, 10)])


def test_a_gap_in_a_table_of_spaces_shifts_nothing():
    assert "not as many cells" in read("d D n L0 F2\n4 40 10 170 400\n4 40 10 400")[0][1].errors[0]


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (b"%PDF-1.7\n", "a PDF document"),
        (picture("JPEG"), "a JPEG picture"),
        (zipped({"word/document.xml": "x"}), "a Word document"),
        (zipped({"Index/Document.iwa": "x"}), "Apple Numbers"),
        (zipped({"list.csv": "d,D,n"}), "a ZIP archive"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "a password"),
        (b'<?xml version="1.0"?>\n<Workbook><Worksheet/></Workbook>', "Excel 2003 XML"),
        (b'[{"wire_diameter": 4}]', "a JSON file"),
        (b"d,D,n" + b",x" * 254 + b"\n4,40,10", "256 columns"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_refused_is_named(data, name):
    with pytest.raises(InputError, match=re.escape(name)):
        read_table(data)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Rückholfeder Ø 2,5 – 20 °C"),
        ("cp1252", "Ressort à spirale été"),
        ("cp1252", "Größe"),
        ("mac-roman", "Ventilfeder groß Ø"),
        ("mac-roman", "Rückholfeder für Tür"),
        ("cp850", "Rückholfeder groß"),
        ("cp1250", "Sprężyna naciskowa długa"),
        ("cp1251", "Пружина сжатия"),
        ("koi8-r", "Пружина сжатия"),
        ("cp866", "Пружина сжатия"),
        ("gb18030", "压缩弹簧"),
        ("gb18030", "阀门用不锈钢压缩弹簧 表面镀锌 两端并紧磨平 按照国家标准制造和检验"),
        ("cp932", "圧縮コイルばね"),
        ("cp949", "압축 스프링"),
        ("big5", "壓縮彈簧"),
    ],
)
def test_an_encoding_is_detected_and_named(encoding, name):
    [row], said = read(f"name;d;D;n\n{name};4;40;10".encode(encoding))
    assert row.details["name"] == name and "--encoding" in said


def test_an_encoding_can_be_chosen():
    data = "name;d;D;n\nЯ;4;40;10".encode("cp1251")
    assert read(data, encoding="windows-1251")[0][0].details["name"] == "Я"
    for wrong, said in (("utf-8", "not text in UTF-8"), ("rot13", "no encoding"), ("\0", "no enc")):
        with pytest.raises(InputError, match=said):
            read(data, encoding=wrong)
