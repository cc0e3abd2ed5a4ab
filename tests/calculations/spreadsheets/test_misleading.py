"""Words and units that stand near a list's figures, and may or may not be about them."""

import pytest
from pytest import approx

from calculations.engine import InputError

from ...support.documents import workbook
from .lists import figures, read

HEADER, SPRING = "d,D,n,L0,F2", "2.5,20,8,60,100"
#: Each has a wire of 2.5 mm and a force of 100 N.
SAME = [
    "Parameter,Value,Unit\nd,0.25,cm\nD,20,mm\nn,8,\nF2,10,daN",
    "Parameter,Value,Min,Max,Unit\nd,2.5,2.4,2.6,mm\nD,20,19,21,mm\nn,8,8,8,\nF2,0.1,0.09,0.2,kN",
    f"{HEADER}\n2.5,20,8,60,0.1\nmm,mm,,mm,kN",
    f"{HEADER},Weight,Unit\n{SPRING},0.02,kg",
    f"{HEADER},UOM\n{SPRING},EA",
    "d,D,n,L0,Unit,F2,Unit\n0.25,2,8,6,cm,0.1,kN",
    "Sizes in mm,,,,Forces in kN,\nd,D,n,L0,F1,F2\n2.5,20,8,60,0.05,0.1",
    "Maße in mm;;;;Kräfte in daN;\nd;D;n;L0;F1;F2\n2,5;20;8;60;5;10",
    "d,D,n,L0,F1,F2\ncm,,,,kN,\n0.25,2,8,6,0.05,0.1",
    "Alle Angaben in mm bzw. kN\nd;D;n;L0;F2\n2,5;20;8;60;0,1",
    f"Imperial Spring Co.\n{HEADER}\n{SPRING}",
    f"For inch sizes see sheet 2\n{HEADER}\n{SPRING}",
    f"{HEADER}\n{SPRING}\nAuch in Zoll lieferbar",
    f"name,{HEADER}\nSum,{SPRING}",
    f"{HEADER},Hole\n{SPRING},A3",
]


@pytest.mark.parametrize("text", SAME)
def test_only_what_is_said_of_the_figures_moves_them(text):
    assert figures(read(text)[0], "wire_diameter", "force_2") == approx([2.5, 100])


def test_a_heading_ends_the_units_of_the_one_before():
    rows, _ = read(f"{HEADER}\nDimensions in inches\n0.1,1,8,3,10\nMetric\n{SPRING}")
    assert figures(rows, "wire_diameter") == approx([2.54, 2.5])


def test_a_gauge_in_a_title_is_the_wires_alone():
    rows, _ = read("Wire sizes in SWG\nd,De,n\n16,20,8")
    assert figures(rows, "wire_diameter", "outside_diameter") == approx([0.064 * 25.4, 20])


def test_a_unit_that_could_be_either_of_two_stops_the_list():
    with pytest.raises(InputError, match="in/mm"):
        read("d,D,n\nin/mm,in/mm,\n0.125,1,8")


@pytest.mark.parametrize(
    ("text", "material"),
    [
        (f"Stainless steel compression springs\n{HEADER}\n{SPRING}", "astm-a313-302"),
        (f"Druckfedern aus Edelstahl\n{HEADER}\n{SPRING}", "en10270-3-1.4310"),
        (f"{HEADER}\n{SPRING}\nMaterial: 316 stainless", "astm-a313-316"),
        (f"{HEADER},Material,Grade\n{SPRING},Stainless steel,316", "astm-a313-316"),
        (f"Also available in 316 stainless\n{HEADER}\n{SPRING}", "en10270-1-sh"),
        (f"Acme Steel\nBill of material 2026\n{HEADER}\n{SPRING}", "en10270-1-sh"),
        (workbook([["Material: music wire"]], [HEADER.split(","), [2.5, 20, 8]]), "astm-a228"),
    ],
)
def test_the_wire_of_a_whole_list(text, material):
    assert [row.analysis.sheet["material"] for row in read(text)[0]] == [material]


def test_a_wire_that_we_lack_is_not_the_one_of_the_heading_before():
    text = f"{HEADER}\nMusic wire\n{SPRING}\nInconel 718\n{SPRING}"
    first, second = read(text)[0]
    assert first.analysis and "--map 'material:Inconel 718=" in second.errors[0]
    mapped = read(text, values={"material": {"Inconel 718": "inconel-x-750"}})[0]
    assert mapped[1].analysis.sheet["material"] == "inconel-x-750"


@pytest.mark.parametrize(
    ("text", "type"),
    [
        ("Torsion springs\nd,De,Active coils\n2,22,6", "torsion"),
        ("Torsion springs (inches)\nd,De,Rate\n0.063,0.563,0.02", "torsion"),
        ("Extension springs\nd,De,L0,Rate,Solid height\n1,10,48,0.466,31", "extension"),
        (f"Druck- und Zugfedern\n{HEADER}\n{SPRING}", "compression"),
        (f"Compression & extension springs\n{HEADER}\n{SPRING}", "compression"),
        ("d,Base OD,Top OD,n\n2,32,14,5", "conical"),
    ],
)
def test_the_type_that_a_title_gives_holds_unless_it_names_two(text, type):
    assert [row.analysis.sheet.type for row in read(text)[0]] == [type]


def test_torque_per_turn():
    rows, _ = read("Wire (mm),OD (mm),Torque per turn (N·m)\n2,22,3.6")
    assert figures(rows, "rate") == approx([10])


def test_a_column_that_counts_the_rows_holds_no_coils():
    rows, _ = read("N,d,D,Rate\n1,4,40,4.075\n2,4,40,8.15")
    assert figures(rows, "active_coils") == approx([10, 5])
