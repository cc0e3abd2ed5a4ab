"""Materials as suppliers name them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.engine.materials import MATERIALS, find_materials, grades_for
from calculations.engine.provenance import load
from calculations.engine.reading import UnreadableError
from calculations.engine.topics.metal import Metal


def read(name):
    return Metal.material.read(name, "si")


def complaint(name):
    with pytest.raises(UnreadableError) as caught:
        read(name)
    return str(caught.value)


NAMES = {
    "astm-a228": [
        "Zinc-Plated Music Wire",
        "Music-Wire Steel",
        "MUSIC_WIRE",
        "nickel-plated piano wire",
        "Acme premium music wire 0.8 mm",
        "ASTM A228/A228M-18",
        "music\u200b wire",
    ],
    "astm-a227": ["HD", "Hard Drawn MB, galvanized"],
    "astm-a229": ["Oil-Tempered Carbon Steel Wire"],
    "astm-a401": ["ASTM chrome silicon", "Oil tempered chrome silicon A401"],
    "astm-a313-302": ["302 Stainless Steel", "Stainless steel, type 302, passivated", "SST"],
    "astm-a313-316": ["SS316", "316 SST", "hard drawn AISI 316"],
    "astm-a313-17-7ph": ["17-7 PH Stainless Steel"],
    "en10270-1-sh": ["DIN EN 10270-1:2017 SH verzinkt"],
    "en10270-1-dh": ["music wire EN 10270-1-DH"],
    "en10270-3-1.4310": ["Edelstahl 1,4310", "EN 10270-3-1.4310-NS"],
    "en10270-3-1.4310-hs": ["X10CrNi18-8 HS", "1.4310 high strength"],
    "en10270-3-1.4310-drawn": ["1.4310 stainless, as drawn", "1.4310 drawn"],
    "en12166-cusn6": ["phosphor bronze CuSn6"],
    "inconel-x-750": ["Inconel Alloy X750, spring temper"],
    "jis-g3522-swp-a": ["SWPA", "ＳＷＰ－Ａ", "piano wire SWP-A"],
    "jis-g4314-sus304-wpb": ["SUS304", "SUS 304 WPB"],
    "jis-g4314-sus316-wpa": ["SUS 316"],
}


@pytest.mark.parametrize(("name", "id"), [(n, id) for id, names in NAMES.items() for n in names])
def test_a_name_that_fits_one_grade_is_that_grade(name, id):
    assert read(name) == id
    assert grades_for(name) == [MATERIALS[id]]


def test_every_name_of_every_grade_holds_beside_a_finish():
    for grade in MATERIALS.values():
        for name in (grade.id, grade.name, *grade.aliases):
            assert read(name) == read(f"Zinc-plated {name}") == grade.id, name
            assert read(f"{name}, shot peened") == grade.id, name


@pytest.mark.parametrize(
    ("name", "first", "groups"),
    [
        ("SS", "ASTM A313 302 (stainless wire, type 302)", {"stainless"}),
        ("Edelstahl", "ASTM A313 302", {"stainless"}),
        ("hard drawn stainless", "ASTM A313 302", {"stainless"}),
        ("OT", "ASTM A229 (oil-tempered wire)", {"hardened"}),
        ("oil tempered chrome silicon", "ASTM A401", {"hardened"}),
        ("51CrV4 wire", "EN 10270-2 FDCrV", {"hardened"}),
        ("JIS piano wire", "JIS G 3522 SWP-A", {"cold_drawn"}),
        ("Zinc-Plated Spring-Tempered Steel", "ASTM A227", {"cold_drawn", "hardened", "stainless"}),
    ],
)
def test_a_name_that_fits_several_offers_its_family_in_plain_words(name, first, groups):
    message = complaint(name)
    assert f"fits several grades. Name one: {first}" in message
    assert not any(id in message for id in MATERIALS)
    assert {grade.group for grade in grades_for(name)} == groups


@pytest.mark.parametrize(
    ("name", "nearest"),
    [
        ("Inconel 718", "Inconel X-750"),
        ("Monel", "Inconel X-750"),
        ("nickel wire", "Inconel X-750"),
        ("304", "SUS304-WPB"),
        ("302/304 Stainless Steel", "A313 302"),
        ("SUS302", "A313 302"),
        ("SUS304-WPA", "SUS304-WPB"),
        ("316L stainless", "A313 316"),
        ("316 Ti", "A313 316"),
        ("17-4 PH", "17-7PH"),
        ("annealed 302 stainless", "A313 302"),
        ("A229 class II", "A229"),
        ("SWP-C", "SWP-A"),
        ("JIS oil tempered", "SWOSC-V"),
        ("hard drawn brass", "B159"),
        ("hard drawn unobtainium", "A227"),
        ("stainless music wire", "A228"),
        ("stainles music wire", "A228"),
        ("not music wire", "A228"),
        ("music wire?", "A228"),
        ("MW/HD", "A227"),
        ("musik wire", "A228"),
    ],
)
def test_a_name_that_we_lack_is_never_taken_for_the_nearest(name, nearest):
    _, said, offer = complaint(name).partition("is not a grade that we have. Nearest to it:")
    assert said
    assert nearest in offer


@pytest.mark.parametrize(
    "raw", ["unobtainium", "wire", ["music wire"], "music wire" + " " * 60 + "x"]
)
def test_nothing_is_offered_without_a_lead(raw):
    assert "Nearest" not in complaint(raw)


def test_a_search_knows_the_trades_abbreviations():
    assert {grade.group for grade in find_materials("OT")} == {"hardened"}
    assert find_materials("Zinc-Plated Music Wire") == [MATERIALS["astm-a228"]]


def test_the_words_refer_to_grades_that_exist():
    for kind in load("material_words.toml")["kind"]:
        assert set(kind.get("usual", ())) <= set(MATERIALS), kind
        assert grades_for(kind["words"][0]) or kind["words"][0] == "wire", kind


WORDS = ["music", "wire", "302", "SS", "OT", "EN", "10270", "1", "SH", "brass", "L", "-", "/", " "]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=6).map(" ".join))
def test_any_name_gives_a_grade_or_a_message(name):
    try:
        assert read(name) in MATERIALS
    except UnreadableError as error:
        assert str(error).endswith(".")
