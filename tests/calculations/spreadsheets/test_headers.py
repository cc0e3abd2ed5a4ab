"""One header at a time, and any text in its place."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calculations.engine import InputError
from calculations.spreadsheets.headers import read_headers

from .lists import figures, read

KNOWN = {
    "wire_diameter": "Wire Dia. (in)|Wire Size|Draht-Ø mm|Drahtstärke|Ød|(mm) d|Wire_Dia|"
    "d[mm] Drahtdurchmesser|Wire Diameter (d)|Wire diameter (nominal)|Диаметр проволоки d, мм",
    "outside_diameter": 'O.D. (in.)|OD / mm|OD"|OutsideDiameter|Außendurchmesser De [mm]|OD_Free|'
    "De[mm] Aeusserer Windungsdurchmesser|Outside Diameter (OD)|Outer Ø D|\u200bOD\u200e",
    "inside_diameter": "I.D. (in)|ID / mm|Innendurchmesser",
    "mean_diameter": "Mittlerer Windungsdurchmesser Dm|Diameter, mean",
    "active_coils": "No. of Active Coils|Coils (active)|Federnde Windungen n|Active coils (N)|"
    "i|Anzahl N",
    "total_coils": "Gesamtwindungszahl|Coils_T|Windungen gesamt|it",
    "free_length": "Free Lg.|L_Free|Länge L0 [mm]|Ungespannte Länge|length_natural|"
    "Length Inside Hooks|Free Length (L)",
    "solid_length": "Approx. Solid Height (in)|Blocklänge Lc",
    "rate": "Rate, lbs./in.|Rate / lbs per in|rate_lbf_in|Federrate in N/mm|c [N/mm]|"
    "Rate (lb/in) ±10%|Spring Rate (R)|Rate in-lbs/turn|IPPT",
    "force_2": "Load @ L2 (N)|Kraft F2|F2, кгс|F2 in kN",
    "tensile_strength": "R_m MPa|Zugfestigkeit Rm [N/mm²]",
    "length_1": "Length at Load 1",
    "initial_tension": "Init. Tension (lbs)|F0[N] Vorspannkraft|Innere Vorspannkraft",
    "material": "MAT'L|Material Type|Werkstoff-Nr.",
    "part_number": "Order Num|Art.-Nr.|Bestellnummer|Stock No.|Item #|Acme part no.",
    "": "Wire diameter tolerance|Wire diameter (max)|d tol|L0 max|Load at 1 in|Load at solid|"
    "Max Load (lb)|Extended Lg @ Max Load|Wire length|Wire gauge|d furlong|Stock|Order qty|"
    "外径 D|Material No.|Type A|Detol[mm] (+-) Toleranz|Weight (g)|Free angle",
}


@pytest.mark.parametrize("name", KNOWN)
def test_what_a_header_names(name):
    headers = KNOWN[name].split("|")
    assert {h: read_headers([h])[0].name for h in headers} == dict.fromkeys(headers, name)
    assert not any(read_headers([header])[0].problem for header in headers)


@pytest.mark.parametrize("header", ["d [x]", "Free length [N]", "Wire (furlong)", "Kraft F2 [mm]"])
def test_a_unit_that_does_not_fit_stops_the_list(header):
    assert read_headers([header])[0].problem


def test_a_second_free_length_gives_way_to_the_standards_own():
    headers = "L0[mm] Laenge unbelastete Feder", "Lf[mm] Freie Laenge", "Lk[mm] Freie Laenge"
    first, second, third = read_headers(headers)
    assert (first.name, second.name, third.name) == ("free_length", "", "body_length")
    assert "column A" in second.remark and "Read by the symbol" in third.remark


def test_a_vague_header_is_read_only_where_nothing_else_could_be_meant():
    assert read_headers(["d", "Length"])[1].name == "free_length"
    assert read_headers(["L0", "Length"])[1].name == read_headers(["Load", "Length"])[1].name == ""
    [row], said = read("d,D,Coils\n4,40,10")
    assert row.errors and "could be the active or the total coils" in said
    rows, _ = read("d,D,Coils,Leg length\n2,20,6,30", type="torsion")
    assert figures(rows, "body_coils", "leg_length_1", "leg_length_2") == [6, 30, 30]


def test_a_column_whose_cells_belie_its_header_is_not_used():
    rows, said = read("d,D,n,Unit,Style,Hole\n4,40,10,pcs,B7,yes")
    assert not rows[0].errors and said.count("Not used: ") == 3
    assert read("Item no.,d,D,n\n1,4,40,10\n2,4,40,9")[0][0].details == {}


LENGTHS = {"mm": 1, "in": 25.4, "cm": 10, "inches": 25.4, "m": 1000}
WORDS = ["Wire diameter", "Wire Dia.", "Drahtdurchmesser", "WIRE_DIA", "Draht-Ø", ""]


@settings(max_examples=200, deadline=None, derandomize=True)
@given(
    st.sampled_from(WORDS),
    st.sampled_from(["d", ""]),
    st.sampled_from(list(LENGTHS)),
    st.sampled_from(["[{}]", "({})", "{}", "[in {}]"]),
    st.permutations(range(3)),
    st.sampled_from([" ", "  ", "\xa0", " \u200b", "\n"]),
)
def test_words_symbol_and_unit_in_any_order(words, symbol, unit, frame, order, gap):
    parts = [words, symbol or "d" * (not words), frame.format(unit)]
    header = gap.join(filter(None, (parts[at] for at in order)))
    rows, _ = read(f'"{header}",D,n\n{4 / LENGTHS[unit]:.9f},40,10')
    assert figures(rows, "wire_diameter") == approx([4])


PIECES = [
    *"dDnLFNiØ()[]{}/_.,;:#@±%'\"-12 \n\t\0²ä弹",
    *(
        "wire",
        "Draht",
        "dia",
        "in",
        "mm",
        "kN",
        "per",
        "at",
        "max",
        "L0",
        "coils",
        "Total",
        "Units",
    ),
]
SCRAPS = st.lists(st.sampled_from(PIECES), max_size=8).map("".join)


@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.lists(st.lists(SCRAPS, max_size=4), max_size=3), st.lists(SCRAPS, max_size=3))
def test_any_header_gives_rows_or_a_message(above, beside):
    lines = [*above, ["d", "D", "n", *beside], *above[:1], ["4", "40", "10"]]
    try:
        rows, _ = read("\n".join(",".join(cells) for cells in lines))
    except InputError as error:
        assert error.errors
    else:
        assert all(bool(row.errors) != bool(row.analysis) for row in rows)
