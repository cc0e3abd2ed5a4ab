from pytest import approx

from calculations.inputs.address import query
from calculations.models import Batch, Catalogue
from jobs.running import reopen

from ...support.springs import HEADLINE
from .stock_list import STOCK

JOB = {"force_1": 100, "force_2": 300, "stroke": 50, "end_condition": 0.5}


def stock(who, **changes):
    found = who.api.post("/api/v1/search/", JOB | changes).json().get("stock", [])
    return {part["part_number"]: part for part in found}


def test_the_parts_that_do_the_job(owner, send, person):
    batch = send(STOCK, "catalogues", name="Shelf")
    assert (batch["stored"], batch["counts"]["error"]) == (5, 1)
    parts = stock(owner)
    assert parts.keys() == {"EXACT", "NEAR", "INCH"}
    assert parts["EXACT"]["deviation"]["load"] == approx(0, abs=1e-9)
    assert parts["NEAR"]["deviation"]["load"] == approx((100 + 50 * 40 / 9.5) / 300 - 1)
    assert "listed rate is 9" in parts["NEAR"]["note"]
    assert "listed rate" not in parts["EXACT"]["note"] and "No material" in parts["EXACT"]["note"]
    assert stock(owner, max_outside_diameter=44).keys() == {"EXACT", "NEAR"}
    assert stock(owner, bore_diameter=43) == stock(person()) == {}


def test_parts_are_found_across_unit_systems(owner, send):
    send(STOCK, "catalogues")
    parts = stock(owner, units="us", force_1="100 N", force_2="300 N", stroke="50 mm")
    assert parts.keys() == {"EXACT", "NEAR", "INCH"}
    assert parts["EXACT"]["results"]["outside_diameter"] == approx(44 / 25.4)


def test_the_workbench_compares_them_with_its_spring(owner, send):
    send(STOCK, "catalogues")
    spring = HEADLINE | {"free_length": 150, "force_2": 300, "end_condition": 0.5}
    panel = owner.web.get(f"/calculator/compression/panels/stock/?{query(spring)}").text
    assert panel.index("EXACT") < panel.index("NEAR") and "STIFF" not in panel
    assert "+3.5 %" in panel and "+2\xa0mm" in panel and "confirm with the supplier" in panel


def test_a_run_that_is_repeated_makes_one_catalogue(send, run_jobs):
    send(STOCK, "catalogues")
    reopen(Batch.objects.get(), when=("done",))
    run_jobs()
    assert Catalogue.objects.get().parts.count() == 5


def test_sound_parts_of_the_right_kind_come_first_and_overstressed_ones_never(owner, send):
    """At 400 N the stress is 729 MPa in 4 mm wire on 40 mm, and 1070 MPa in 3.5 mm wire."""
    listed = (
        b"part_number,material,d,D,n,L0\nOVER,,3.5,40,4,130\nTHIN,,4,40,4,90\n"
        b"CARBON,,5,40,4,70\nSTAINLESS,302,5,40,4,70"
    )
    send(listed, "catalogues")
    job = {"force_1": None, "force_2": 400, "stroke": None}
    assert list(stock(owner, **job)) == ["CARBON", "STAINLESS", "THIN"]
    assert list(stock(owner, **job, materials=["1.4310"])) == ["STAINLESS", "CARBON", "THIN"]


def test_a_part_with_no_initial_tension_says_so(owner, send):
    send(b"type,d,D,n\nextension,2,16,18", "catalogues")
    found = owner.api.post("/api/v1/search/", {"type": "extension", "force_2": 60}).json()
    assert "No initial tension" in found["stock"][0]["note"]


def test_a_parts_hand_is_its_own(owner, send):
    listed = (
        b"part_number,hand,d,D,n,L0\nRIGHT,right,5,40,4,70\nLEFT,left,5,40,4,70\nOPEN,,5,40,4,70"
    )
    send(listed, "catalogues")
    parts = stock(owner, force_1=None, stroke=None, hand="left")
    assert {name: part["inputs"].get("hand") for name, part in parts.items()} == {
        "LEFT": "left",
        "OPEN": None,
    }
    assert "hand is not listed" in parts["OPEN"]["note"]


def test_a_stock_extension_spring_is_offered_at_its_rated_load(owner, send):
    send(b"type,material,d,De,n,initial_tension\nextension,DH,1,6,39.5,5.331", "catalogues")
    found = owner.api.post("/api/v1/search/", {"type": "extension", "force_2": 61.21}).json()
    assert [part["verdict"] for part in found["stock"]] == ["warn"]


def test_a_part_that_misses_the_requirement_says_so_and_comes_later(owner, send):
    send(STOCK, "catalogues")
    page = owner.web.get(f"/find/compression/?{query(JOB | {'load_tolerance': 0.02})}").text
    assert page.index(">EXACT<") < page.index(">NEAR<") < page.index("Misses the requirement")
    assert "310.5\u00a0N after a stroke of 50" in page


def test_with_no_load_the_workbench_matches_by_size(owner, send):
    send(STOCK, "catalogues")
    spring = HEADLINE | {"free_length": 150, "force_1": None, "force_2": None}
    panel = owner.web.get(f"/calculator/compression/panels/stock/?{query(spring)}").text
    assert panel.index("EXACT") < panel.index("STIFF") and "SHORT" not in panel
