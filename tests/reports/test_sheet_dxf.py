import io

import ezdxf
import pytest
from ezdxf.math import intersect_polylines_2d
from pytest import approx

from calculations.engine import TYPES

from ..support.reviews import PASSING, release
from ..support.springs import example

TINY = {
    "wire_diameter": 0.2,
    "outside_diameter": 1.6,
    "active_coils": 5,
    "free_length": 3,
    "length_1": 2,
    "length_2": 1.95,
}
SLIM = {
    "wire_diameter": 1,
    "mean_diameter": 9,
    "active_coils": 60,
    "free_length": 300,
    "force_2": 9,
}


@pytest.fixture
def drawn(issue):
    def read(design, **terms):
        return ezdxf.read(io.StringIO(issue(design, kind="dxf", **terms).decode()))

    return read


def texts(drawing):
    return [text.dxf.text for text in drawing.modelspace().query("TEXT")]


def outline_of(text):
    """LibreCAD's letters are on average three quarters as wide as they are high."""
    height, along = text.dxf.height, ezdxf.math.Vec2.from_deg_angle(text.dxf.rotation)
    run, rise = along * 0.7 * height * len(text.dxf.text), along.orthogonal() * height
    start = text.dxf.insert.vec2
    return [start, start + run, start + run + rise, start + rise, start]


def lines_of(space):
    lines = [[*map(ezdxf.math.Vec2, line.vertices())] for line in space.query("LWPOLYLINE")]
    parts = (
        part for dimension in space.query("DIMENSION") for part in dimension.virtual_entities()
    )
    return lines + [[p.dxf.start.vec2, p.dxf.end.vec2] for p in parts if p.dxftype() == "LINE"]


@pytest.mark.parametrize(
    "inputs",
    [*map(example, TYPES), TINY, SLIM, example("torsion", body_coils=5.62)],
    ids=[*TYPES, "3 mm", "300 mm", "a leg across a dimension"],
)
def test_it_is_sound_and_no_label_lies_across_a_line(owner, drawn, inputs):
    drawing = drawn(owner.save(inputs), units="us")
    space = drawing.modelspace()
    assert not drawing.audit().has_errors and space.query("DIMENSION")
    lines = [(ezdxf.math.BoundingBox2d(line), line) for line in lines_of(space)]
    for text in space.query("TEXT[layer=='TEXT']"):
        outline = outline_of(text)
        box = ezdxf.math.BoundingBox2d(outline)
        near = (line for bounds, line in lines if box.has_overlap(bounds))
        assert not any(intersect_polylines_2d(outline, line) for line in near), text.dxf.text


@pytest.mark.parametrize(("units", "code", "size"), [("si", 4, 1), ("us", 1, 25.4)])
def test_it_measures_true_in_its_units(owner, drawn, units, code, size):
    drawing = drawn(owner.save(), units=units)
    space = drawing.modelspace()
    measured = {d.dxf.text.split()[0]: d.get_measurement() * size for d in space.query("DIMENSION")}
    assert drawing.units == code
    assert measured == approx(
        {"L0": 170, "L1": 145, "L2": 70, "Lc": 48, "D": 40, "De": 44, "Di": 36}
    )
    assert [circle.dxf.radius * size for circle in space.query("CIRCLE")] == approx([2] * 23)


@pytest.mark.parametrize(("inputs", "length"), [(TINY, 3), (SLIM, 300)])
def test_dimensions_are_styled_where_librecad_looks(owner, drawn, inputs, length):
    drawing = drawn(owner.save(inputs), units="us", paper="letter")
    header, style = drawing.header, drawing.dimstyles.get("Standard")
    for name in ("dimtxt", "dimasz", "dimexo", "dimexe", "dimgap", "dimdec", "dimzin", "dimdsep"):
        assert header[f"${name.upper()}"] == style.dxf.get(name)
    assert length / 100 < header["$DIMTXT"] * 25.4 < length / 40
    assert header["$PLIMMAX"][:2] == approx((8.5, 11))
    assert not any(d.has_xdata("ACAD") for d in drawing.modelspace().query("DIMENSION"))


def test_each_member_has_a_frame_that_is_stamped_until_release(owner, drawn):
    outer, inner = example("system")["springs"]
    members = [outer | {"hand": "right"}, inner | {"hand": "left"}]
    said = texts(drawn(owner.save(example("system", springs=members))))
    assert said.count("DRAFT") == said.count("Draft, not released") == 3
    assert said.count("Left hand") == 2 and said.count("Total coils") == 3


def test_it_has_the_conflicts_of_the_pdf(owner, drawn):
    members = [member | {"hand": "right"} for member in example("system")["springs"]]
    said = " ".join(texts(drawn(owner.save(example("system", springs=members)))))
    assert said.count("In conflict Springs 1 and 2 are neighbours in a nest") == 3


def test_a_released_one_names_its_signer_and_keeps_users_text_as_text(owner, drawn):
    notes = "C:\\Parts \\U+0041 x^J\nEOF\n" + "word " * 900
    design = owner.save(PASSING, name="100%%d\x07\nEOF", notes=notes, internal_notes="40 cents")
    release(owner, design)
    said = texts(drawn(design))
    signer = said[said.index("Approved by") + 1]
    assert signer.startswith(f"Test Owner <{owner.user.email}>, 20") and signer.endswith("own work")
    assert "100% %d" in said and "C:\\ Parts \\ U+0041 x^ J" in said
    assert " ".join(said).count("word") == 900
    assert "Released" in said and not {"DRAFT", "40 cents"} & set(said)
