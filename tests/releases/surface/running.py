"""What an operator or a script meets: commands, addresses, settings and task names."""

import io
import os
import sys
import tempfile
from argparse import ArgumentParser
from contextlib import redirect_stdout
from importlib.util import find_spec, module_from_spec
from unittest import mock

from defusedxml import ElementTree
from django.core.management import get_commands, load_command_class
from django.test import Client
from django.urls import URLResolver, get_resolver

from springsite import cli, environment
from springsite.celery import app

from ...support.services import ROOT
from .facts import required_if, set_of
from .names import parameters

#: Under these, the settings read the variables that a plain start does not.
PRODUCTION = {
    "SPRINGSITE_ENV": "production",
    "SPRINGSITE_SECRET_KEY": "test-only-" * 5,
    "SPRINGSITE_HOSTS": "springs.example.com",
    "EMAIL_URL": "consolemail://",
    "SPRINGSITE_S3_BUCKET": "test",
}


def is_own_app(name):
    return (ROOT / name.partition(".")[0]).is_dir()


def commands():
    parsers = {name: _parser_of(name) for name in cli.WITHOUT_DJANGO}
    for name, owner in get_commands().items():
        if is_own_app(owner):
            parsers[name] = ArgumentParser()  # without the flags that Django gives every command
            load_command_class(owner, name).add_arguments(parsers[name])
    return {name: flags(parser) for name, parser in parsers.items()}


def _parser_of(command):
    """These commands build their parser as they run, so it is caught on its way to parsing."""
    with (
        mock.patch.object(ArgumentParser, "parse_args", autospec=True) as parse,
        mock.patch.object(sys, "argv", ["springsite", command]),
        redirect_stdout(io.StringIO()),
    ):
        parse.side_effect = SystemExit
        try:
            cli.main()
        except SystemExit:
            return parse.call_args.args[0]
    raise AssertionError(f"{command} parses no arguments")


def flags(parser):
    found, positions = {}, iter(range(1, 100))
    for action in parser._actions:
        default = action.default
        if isinstance(default, str) and "," in default:  # a list, which may grow
            default = set_of(default.split(","))
        facts = required_if(action.required) | {
            "action": type(action).__name__.strip("_"),
            "values": action.nargs,
            "type": getattr(action.type or str, "__name__", type(action.type).__name__),
            "choices": set_of(action.choices) if action.choices else "any",
            "default": default if isinstance(default, dict) else repr(default),
        }
        for name in action.option_strings or [f"argument {next(positions)}"]:
            if name not in ("-h", "--help"):
                found[name] = facts
    return found


def addresses():
    routes = {}
    for route, name in _routes(get_resolver().url_patterns, "/"):
        if route == "/admin/" or not route.startswith("/admin/"):  # its inner pages are Django's
            routes.setdefault(route, {}).update(set_of([name] if name else []))
    # The sitemap spells out the pages that a route such as /learn/<slug:type>/ stands for.
    sitemap = Client().get("/sitemap.xml", headers={"Host": "localhost"}).content
    pages = [place.text for place in ElementTree.fromstring(sitemap).iterfind(".//{*}loc")]
    return {"routes": routes, "pages": set_of(p.removeprefix("http://localhost") for p in pages)}


def _routes(patterns, prefix):
    for entry in patterns:
        if isinstance(entry, URLResolver):
            yield from _routes(entry.url_patterns, f"{prefix}{entry.pattern}")
        else:
            yield f"{prefix}{entry.pattern}", entry.name


def settings():
    return {"plain": _variables_read({}), "production": _variables_read(PRODUCTION)}


def _variables_read(given):
    found = {}

    def watched(reader):
        def read(name, *default, **named):
            value = reader(name, *default, **named)
            # After the call, as `number` and `words` go through `text`.
            found[name] = {"type": reader.__name__, "default": [*default, *named.values(), ""][0]}
            return value

        return read

    readers = {name: watched(getattr(environment, name)) for name in ("text", "words", "number")}
    with (
        tempfile.TemporaryDirectory() as folder,
        mock.patch.dict(os.environ, given | {"SPRINGSITE_DATA_DIR": folder}, clear=True),
        mock.patch.multiple(environment, **readers),
    ):
        spec = find_spec("springsite.settings")
        spec.loader.exec_module(module_from_spec(spec))  # a copy: the settings in use stay
    return found


def tasks():
    """A task may wait in the broker while the site is upgraded."""
    app.loader.import_default_modules()
    own = {name: task for name, task in app.tasks.items() if not name.startswith("celery.")}
    return {name: parameters(task.run) for name, task in own.items()}
