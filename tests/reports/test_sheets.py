import io

import ezdxf
import pytest
from pytest import approx

from calculations.engine import TYPES, calculate
from reports.sheet import specification

from ..support.documents import pdf_pages
from ..support.springs import example


@pytest.mark.parametrize("type", TYPES)
def test_the_manufacturing_sheet_is_one_page_and_a_sound_dxf(owner, issue, type):
    design = owner.save(
        example(type, hand="left") if "hand" in TYPES[type].inputs else example(type)
    )
    [page] = pdf_pages(issue(design, kind="sheet", paper="letter"))
    assert "Manufacturing sheet" in page and ("Left hand" in page) == ("hand" in TYPES[type].inputs)
    drawing = ezdxf.read(io.StringIO(issue(design, kind="dxf").decode()))
    assert not drawing.audit().has_errors and drawing.modelspace().query("DIMENSION")


@pytest.mark.parametrize(("units", "code", "size"), [("si", 4, 1), ("us", 1, 25.4)])
def test_the_dxf_measures_true_in_its_units(owner, issue, units, code, size):
    drawing = ezdxf.read(
        io.StringIO(issue(owner.save(name="100%%d\nEOF"), kind="dxf", units=units).decode())
    )
    space = drawing.modelspace()
    measured = {d.dxf.text.split()[0]: d.get_measurement() * size for d in space.query("DIMENSION")}
    assert drawing.units == code
    assert measured == approx(
        {"L0": 170, "L1": 145, "L2": 70, "Lc": 48, "D": 40, "De": 44, "Di": 36}
    )
    assert [circle.dxf.radius * size for circle in space.query("CIRCLE")] == approx([2] * 23)
    texts = [text.dxf.text for text in space.query("TEXT")]
    assert "EN 15800, grade 2" in texts and not any("%%" in text for text in texts)


@pytest.mark.parametrize(
    ("type", "own", "said"),
    [
        ("compression", None, "EN 15800, grade 2"),
        ("compression", 0.1, "As stated; others to EN 15800, grade 2"),
        ("extension", 0.1, "As stated; others to DIN 2097, grade 2"),
        ("torsion", 0.1, "As stated; others to DIN 2194, grade 2"),
    ],
)
def test_a_sheet_credits_the_standard_only_with_its_own_tolerances(type, own, said):
    rows = dict(specification.rows(calculate(example(type, diameter_tolerance=own))))
    assert (rows.get("Tolerances") or rows["Other tolerances"]) == said
    assert rows["Outside diameter"].endswith("± 0.1\u00a0mm") == bool(own)
