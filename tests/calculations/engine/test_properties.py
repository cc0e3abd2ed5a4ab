"""Seeded property tests over every spring type."""

import json
import re

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from calculations import figures
from calculations.engine import TYPES, InputError, calculate
from calculations.engine.materials import MATERIALS
from calculations.engine.quantity import Choice, Flag, Numeric
from calculations.presentation.point_table import point_table
from calculations.presentation.summary import headline

from ...support.springs import example

WOUND = ("compression", "extension", "torsion")


@st.composite
def springs(draw, types=WOUND):
    type, d = draw(st.sampled_from(types)), draw(st.floats(0.3, 12))
    D, n, share = d * draw(st.floats(3, 20)), draw(st.floats(2, 40)), draw(st.floats(0, 1))
    request = {
        "type": type,
        "wire_diameter": d,
        "mean_diameter": D,
        "temperature": draw(st.sampled_from([20, 90, 200])),
    }
    for name, quantity in TYPES[type].inputs.items():
        if isinstance(quantity, Choice) and name != "units":
            request[name] = draw(st.sampled_from([None, *quantity.options]))
        elif isinstance(quantity, Flag):
            request[name] = draw(st.booleans())
    load = draw(st.floats(20, 1200)) * d**3 / D / 2.5
    request["cycles"] = draw(st.sampled_from([None, 1e5, 1e6]))
    if type == "torsion":
        return request | {
            "body_coils": n,
            "leg_length_1": 2 * D,
            "moment_1": share * load * D / 3,
            "moment_2": load * D / 3,
            "arbor_diameter": 0.7 * D,
        }
    request |= {"force_1": share * load, "force_2": load}
    if type == "extension":
        return request | {"body_coils": n, "initial_tension": draw(st.floats(0, 0.5)) * load}
    return request | {
        "active_coils": n,
        "free_length": (n + 4) * d * draw(st.floats(1.1, 4)),
        "bore_diameter": D + 1.2 * d,
    }


def converted(kind, values, source, target):
    def convert(name, value):
        dimension = kind.numbers[name].dimension
        return dimension.unit(target).from_engine(dimension.unit(source).to_engine(value))

    return {
        name: convert(name, v) if name in kind.numbers and v is not None else v
        for name, v in values.items()
    }


@settings(max_examples=300)
@given(springs())
def test_si_and_us_agree(request):
    kind = TYPES[request["type"]]
    si, us = calculate(request), calculate(converted(kind, request, "si", "us") | {"units": "us"})
    for name, value in converted(kind, us.results, "us", "si").items():
        assert value == (
            si.results[name] and pytest.approx(si.results[name], rel=1e-7, abs=1e-9)
        ), name
    assert [f.status for f in us.findings] == [f.status for f in si.findings]


@settings(max_examples=200)
@given(springs(), st.lists(st.floats(0.4, 1.05), min_size=3, max_size=3))
def test_arrays_and_scalars_agree(request, scales):
    sheet = calculate(request).sheet
    sizes = sheet.wire_diameter * np.array(scales)
    family = sheet.varied(wire_diameter=sizes)
    with np.errstate(all="ignore"):
        statuses = family.statuses()
    for index, d in enumerate(sizes):
        one = calculate(request | {"wire_diameter": d})
        for name in sheet.results:
            assert np.broadcast_to(family[name], 3)[index] == pytest.approx(
                one.sheet[name], rel=1e-9, nan_ok=True
            ), name
        assert {id: np.broadcast_to(codes, 3)[index] for id, codes in statuses.items()} == {
            f.id: f.status for f in one.sheet.findings()
        }


@settings(max_examples=300)
@given(springs(), st.floats(1, 3))
def test_no_safety_factor_rises_with_the_upper_load(request, growth):
    load = "moment_2" if request["type"] == "torsion" else "force_2"
    before, after = (
        calculate(request).results,
        calculate(request | {load: request[load] * growth}).results,
    )
    for name, value in before.items():
        if "safety_factor" in name and value is not None:
            assert after[name] is not None and after[name] <= value * (1 + 1e-12), name


def wild_value(quantity):
    if isinstance(quantity, Numeric):
        low, high = (quantity.dimension.si.from_engine(limit) for limit in quantity.limits)
        return (
            st.sampled_from([low, high, 0, 1, 2, None]) | st.floats(low, high) | st.floats(0, 100)
        )
    if isinstance(quantity, Choice):
        return st.sampled_from([None, *quantity.options])
    return st.booleans() | st.text(max_size=3)


@st.composite
def wild_requests(draw):
    type = draw(st.sampled_from(list(TYPES)))
    inputs = TYPES[type].inputs
    names = draw(st.lists(st.sampled_from(list(inputs)), max_size=6))
    main = draw(st.lists(st.sampled_from(list(TYPES[type].example)), max_size=2))
    return example(type, **{name: draw(wild_value(inputs[name])) for name in names + main})


@settings(max_examples=2500)
@given(wild_requests())
def test_any_input_gives_field_errors_or_finite_results(request):
    try:
        analysis = calculate(request)
    except InputError as error:
        assert all(field and all(said) for field, said in error.errors.items())
        return
    text = json.dumps(analysis.as_json(steps=True), allow_nan=False)
    pictures = figures.drawing(analysis) + "".join(chart.svg for chart in figures.charts(analysis))
    assert not re.search(r"(?<![a-z])(nan|inf)(?![a-z])", text + pictures)
    assert point_table(analysis).rows and headline(analysis)


@settings(max_examples=100)
@given(
    st.recursive(
        st.none() | st.booleans() | st.floats() | st.text(max_size=5),
        lambda inner: (
            st.lists(inner, max_size=3)
            | st.dictionaries(
                st.sampled_from(["type", "springs", "rate", "arrangement", "name", "units"]), inner
            )
        ),
    )
)
def test_any_json_gives_field_errors(request):
    assume(not isinstance(request, dict) or "arrangement" not in request)
    with pytest.raises(InputError):
        calculate(request)


@pytest.mark.parametrize("material", MATERIALS)
def test_every_material_works_for_every_type(material):
    for type in WOUND:
        assert calculate(example(type, material=material, duty="dynamic")).results["rate"] > 0
