"""A program written against a release keeps working, and the comparison notices if it would not."""

import copy
import json
from argparse import ArgumentParser

import pytest

from calculations import engine
from calculations.engine import worksheet
from calculations.engine.springs.compression import Compression

from . import RELEASES
from .surface import facts, migrations, names, openapi, running

GONE = object()
TODAY = {
    "addresses": lambda _: running.addresses(),
    "commands": lambda _: running.commands(),
    "migrations": lambda _: migrations.checksums(),
    "names": names.describe,
    "settings": lambda _: running.settings(),
    "tasks": lambda _: running.tasks(),
}
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def kept(release, name):
    return json.loads((release / f"{name}.json").read_text("utf-8"))


def changed(document, path, value):
    """A copy with the entry at that path set, taken out, or put through a function."""
    node = document = copy.deepcopy(document)
    *parents, last = path.split(" > ")
    for name in parents:
        node = node[int(name) if isinstance(node, list) else name]
    if value is GONE:
        del node[last]
    else:
        node[last] = value(node[last]) if callable(value) else value
    return document


@each_release
@pytest.mark.parametrize("part", TODAY)
def test_nothing_that_was_released_is_gone_or_changed(release, part):
    released = kept(release, "surface")[part]
    assert released
    assert not (found := list(facts.breaks(released, TODAY[part](released)))), "\n".join(found)


@each_release
def test_the_api_keeps_what_it_offered(release):
    found = list(openapi.breaks(kept(release, "openapi"), openapi.schema()))
    assert not found, "\n".join(found)


SCHEMAS, CALCULATE = "components > schemas", "paths > /api/v1/calculate/ > post"
SPRING, DETAILS = f"{SCHEMAS} > Compression", f"{SCHEMAS} > DetailsRequest"
TEXT = {"type": "string"}


@pytest.mark.parametrize(
    ("path", "value", "told"),
    [
        ("paths > /api/v1/search/", GONE, "POST /api/v1/search/: is gone"),
        (f"{CALCULATE} > responses > 200", GONE, "200: is gone"),
        (f"{CALCULATE} > parameters", [], "steps in query: is gone"),
        (f"{CALCULATE} > parameters > 0 > required", True, "steps in query: is now required"),
        (f"{CALCULATE} > parameters > 0 > schema", TEXT, "was ['boolean'], is ['string']"),
        (f"{CALCULATE} > security", [{"cookieAuth": []}], "no longer admits"),
        (f"{SCHEMAS} > Calculation > oneOf", lambda types: types[1:], "Compression > "),
        (f"{SPRING} > properties > free_length", GONE, "free_length: is gone"),
        (f"{SPRING} > properties > free_length > type", "number", "is ['number']"),
        (f"{SPRING} > properties > method > enum", ["en13906"], "shigley: is gone"),
        (f"{SPRING} > properties > method > type", "integer", "is ['integer']"),
        (f"{SPRING} > required", lambda old: [*old, "force_1"], "force_1: is now required"),
        (f"{DETAILS} > properties > name > maxLength", 60, "its maxLength was 120, is 60"),
        (f"{SCHEMAS} > Results > properties > rate", GONE, "rate: is gone"),
        (f"{SCHEMAS} > Check > properties > value", TEXT, "is ['string']"),
        (f"{SCHEMAS} > Check > properties > status", {"type": "integer"}, "is ['integer']"),
        (f"{SCHEMAS} > Check > properties > id > type", ["string", "null"], "id: was ['string']"),
        (f"{SCHEMAS} > Check > required", ["id"], "status: may be absent"),
    ],
)
def test_a_break_of_the_api_is_noticed(path, value, told):
    released = kept(RELEASES[0], "openapi")
    assert told in "\n".join(openapi.breaks(released, changed(released, path, value)))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("paths > /api/v1/new/", {"get": {}}),
        (f"{SPRING} > properties > colour", TEXT),
        (f"{SPRING} > properties > free_length > description", "Other words"),
        (f"{SPRING} > properties > method > enum", lambda old: [*old, "jis"]),
        (f"{SPRING} > properties > method > type", "string"),
        (f"{SPRING} > required", []),
        (f"{DETAILS} > properties > name", {"type": ["string", "number"], "maxLength": 200}),
        (f"{SCHEMAS} > Check > required", lambda old: [*old, "label"]),
        (f"{SCHEMAS} > Calculation > oneOf", lambda types: [{"type": "array"}, *types]),
    ],
)
def test_an_addition_to_the_api_is_no_break(path, value):
    released = kept(RELEASES[0], "openapi")
    assert list(openapi.breaks(released, changed(released, path, value))) == []


def test_a_field_is_kept_even_if_it_is_named_like_prose():
    schema = {"title": "A", "properties": {"title": TEXT | {"description": "B"}}}
    assert openapi.without_prose(schema) == {"properties": {"title": TEXT}}


def breaks_of_names(patch):
    """Against today's names, so that these tests hold whatever has been added since a release."""
    modules = (engine, worksheet)
    wanted = {module.__name__: names.defined_in(module) for module in modules}
    wanted[Compression.__module__] = ["Compression"]
    before = names.describe(wanted)
    patch()
    return "\n".join(facts.breaks(before, names.describe(wanted)))


@pytest.mark.parametrize(
    ("owner", "name", "value", "told"),
    [
        (engine, "calculate", GONE, "calculations.engine > calculate: is gone"),
        (engine, "ENGINE_VERSION", 2, "ENGINE_VERSION: was 'str', is 'number'"),
        (engine, "calculate", lambda spring, *, show_work=True: 0, "request: is gone"),
        (engine, "calculate", lambda request, *, show_work: 0, "show_work: is now required"),
        (engine, "calculate", lambda request, *, show_work=False: 0, "was 'True', is 'False'"),
        (engine, "calculate", lambda request, units: 0, "units: is new and required"),
        (engine, "calculate", lambda units=0, request=0: 0, "position: was 0, is 1"),
        (engine.InputError, "under", GONE, "InputError > class > members > under: is gone"),
        (engine.InputError, "__init__", lambda self, errors: None, "members > errors: is gone"),
        (Compression, "results", {}, "Compression > results > rate: is gone"),
    ],
)
def test_a_break_of_a_name_is_noticed(monkeypatch, owner, name, value, told):
    def patch():
        if value is GONE:
            monkeypatch.delattr(owner, name)
        else:
            monkeypatch.setattr(owner, name, value)

    assert told in breaks_of_names(patch)


def test_a_further_optional_parameter_is_no_break():
    before = names.parameters(lambda request, *, steps: 0)
    now = names.parameters(lambda request, units="si", *, steps=False, **more: 0)
    assert list(facts.breaks(before, now)) == []


def test_names_that_a_module_only_imports_are_not_kept():
    assert "Mapping" in vars(worksheet)
    assert {"Mapping", "Worksheet"} & set(names.defined_in(worksheet)) == {"Worksheet"}


@pytest.mark.parametrize(
    ("name", "options", "told"),
    [
        ("--listen", {"type": int}, ["--port: is gone"]),
        ("--port", {}, ["--port > type: was 'int', is 'str'"]),
        ("--port", {"type": int, "required": True}, ["--port: is now required"]),
        ("--port", {"type": int, "help": "Other words"}, []),
    ],
)
def test_flags_are_compared(name, options, told):
    before, now = ArgumentParser(), ArgumentParser()
    before.add_argument("--port", type=int)
    now.add_argument(name, **options)
    now.add_argument("--new")
    assert list(facts.breaks(running.flags(before), running.flags(now))) == told


@pytest.mark.parametrize(
    ("part", "path", "value"),
    [
        ("addresses", "routes > /designs/", GONE),
        ("addresses", "routes > /designs/ > designs", GONE),
        ("settings", "plain > SPRINGSITE_PREVIEW_SECONDS > default", 60),
        ("settings", "production > SPRINGSITE_S3_ENDPOINT", GONE),
        ("tasks", "jobs.tasks.run_job", GONE),
        ("migrations", "calculations.0001_initial", "edited"),
    ],
)
def test_a_break_of_the_rest_is_noticed(part, path, value):
    released = kept(RELEASES[0], "surface")[part]
    [told] = facts.breaks(released, changed(released, path, value))
    assert told.startswith(f"{path}: ")
