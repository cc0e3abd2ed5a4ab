"""Lists as suppliers write them: rounded, given twice over, abbreviated and with no type."""

import pytest
from pytest import approx

from calculations.engine import InputError
from calculations.spreadsheets.account import assumed_for

from .lists import figures, rate, read


@pytest.mark.parametrize(
    ("inches", "millimetres", "taken"),
    [
        ("0.026", "0.7", 0.6604),
        ("0.006", "0.2", 0.1524),
        ("6.00E-03", "2.00E-01", 0.1524),
        (".03", "0.749", 0.749),
        ("1/32", "0.8", 0.79375),
    ],
)
def test_of_a_size_in_inches_and_millimetres_the_finer_counts(inches, millimetres, taken):
    for text in (
        f"d [in],d [mm]\n{inches},{millimetres}",
        f"d [mm],d [in]\n{millimetres},{inches}",
    ):
        rows, _ = read(text.replace("\n", ",D,n\n") + ",6,10")
        assert figures(rows, "wire_diameter") == approx([taken])


def test_zeros_that_a_spreadsheet_dropped_do_not_make_a_size_coarse():
    rows, _ = read("d [mm],d [in],D,n\n0.5,0.02,6,9\n0.7,0.026,6,9\n0.8,0.031,6,9")
    assert figures(rows[:1], "wire_diameter") == approx([0.508])


def test_sizes_that_differ_beyond_their_digits_are_refused():
    assert "disagrees" in read("d [in],d [mm],D,n\n0.026,0.8,6,10")[0][0].errors[0]
    good, bad = read("d,OD,ID (mm),n\n0.66,6.35,5.0,10\n0.66,6.35,4.8,10")[0]
    assert figures([good], "mean_diameter") == approx([5.69]) and "5.03" in bad.errors[0]


@pytest.mark.parametrize(
    ("cells", "noted"),
    [
        ("4.1,48", ""),
        ("5,48", "The listed rate is 5\xa0N/mm, but the other figures give 4\xa0N/mm."),
        ("4,60", "The listed solid length is 60\xa0mm, but the other figures give 48\xa0mm."),
        ("ask,48", "The listed rate could not be read."),
    ],
)
def test_a_figure_beside_the_coils_is_compared_and_is_never_an_error(cells, noted):
    [row], _ = read(f"d,D,n,G,Rate,Solid height\n4,40,10,80000,{cells}")
    assert figures([row], "rate") == [4] and " ".join(row.notes) == noted


def test_a_rounded_load_at_a_length_is_noted_and_one_far_off_is_refused():
    near, far = read("d,D,n,G,L0,L2,F2\n4,40,10,80000,150,100,195\n4,40,10,80000,150,100,300")[0]
    assert figures([near], "force_2") == approx([200]) and "195\xa0N" in near.notes[0]
    assert "The other inputs give" in far.errors[0]


def test_without_coils_the_rate_counts_before_the_solid_height():
    both, alone = read("d,D,G,Rate,Solid height\n4,40,80000,4,50\n4,40,80000,,56")[0]
    assert figures([both, alone], "active_coils") == approx([10, 12])


@pytest.mark.parametrize(
    ("text", "type", "by"),
    [
        ("Extension springs\nd,D,n\n2,16,18", "extension", "a heading"),
        ("d,D,n,End type\n2,16,18,Loop End", "extension", "their ends"),
        ("d,D,n,Extended length\n2,16,18,90", "extension", "the headers"),
        ("d,D,n,L0,length_max\n2,16,18,66,90", "extension", "a greatest length"),
        ("name,d,D,n\nZugfeder klein,2,16,18", "extension", "their names"),
        ("d,D,n,F0,Dh,Lk\n2,16,18,10,20,38", "extension", "their inputs"),
        ("d,D,Coils,Max. torque\n2,16,18,9", "torsion", "the headers"),
        ("d,D,Rate (N*mm/deg)\n2,16,3", "torsion", "their inputs"),
        ("d,D,n,L0,length_max\n2,16,18,66,50", "compression", "nothing shows the type"),
    ],
)
def test_the_type_is_told_from_the_list(text, type, by):
    [row], said = read(text)
    assert (row.errors, row.request["type"]) == ([], type) and by in said


def test_a_chosen_type_counts_before_a_title_and_a_files_name():
    text = "Replaces the torsion springs\nd,D,n\n2,16,18"
    assert read(text, type="compression")[0][0].request["type"] == "compression"
    assert read("d,D,n\n2,16,18", name="acme_extension.csv")[0][0].request["type"] == "extension"


def test_a_mixed_list_keeps_a_type_for_each_row():
    rows, _ = read("d,D,n,Initial tension\n2,16,18,10\n2,16,18,")
    assert [row.request["type"] for row in rows] == ["extension", "compression"]
    rows, _ = read("d,D,n,Initial tension\n" + "2,16,18,10\n" * 9 + "2,16,18,")
    assert {row.request["type"] for row in rows} == {"extension"}


WORDS = "d,D,nt,Material,Ends\n4,40,12,SS,C\n4,40,12,ZX9,CG"


def test_a_short_form_is_assumed_aloud_and_an_unknown_one_names_the_option():
    (assumed, unknown), said = read(WORDS)
    sheet = assumed.analysis.sheet
    assert (sheet.material, sheet.end_type) == ("astm-a313-302", "closed")
    assert "“SS” is taken as ASTM A313 302, in 1 spring" in said
    assert "Material “SS” is taken as ASTM A313 302." in assumed_for(assumed)
    assert "--map 'material:ZX9=…'" in unknown.errors[0]


def test_values_are_mapped_by_input_or_by_column():
    values = {"material": {"ss": "316", "ZX9": ""}, "E": {"CG": "open"}}
    (first, second), _ = read(WORDS, values=values)
    assert first.analysis.sheet.material == "astm-a313-316"
    assert figures([second], "rate") == approx([rate(4, 40, 12)])
    assert "No material is listed: “EN 10270-1 SH” is taken." in assumed_for(second)
    for wrong, said in (({"material": {"SS": "cheese"}}, "cheese"), ({"A": {}}, "no column of")):
        with pytest.raises(InputError, match=said):
            read(WORDS, values=wrong)


def test_a_progressive_spring_by_its_two_rates():
    header = "type,d,D,rate,final_rate,progressive_deflection,L0,G"
    rows, _ = read(f"{header}\nprogressive,4,40,4,8,30,150,80000")
    assert figures(rows, "rate", "final_rate") == approx([4, 8]) and not rows[0].listed


def test_a_life_of_ten_thousand():
    assert figures(read('d,D,n,cycles\n4,40,10,"10,000"')[0], "cycles") == [10_000]
