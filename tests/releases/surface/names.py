"""The importable names of the calculation packages, with their parameters and members."""

import ast
import dataclasses
import dis
import inspect
import pkgutil
from collections.abc import Mapping, Set
from contextlib import suppress
from importlib import import_module

from django.db import models

from .facts import required_if, set_of

PACKAGES = [f"calculations.{name}" for name in ("engine", "models", "figures", "spreadsheets")]
#: Of this package only the lists of types and the worksheets are public, not how they are built.
SPRINGS = "calculations.engine.springs"
SETTING_UP = ("__init__", "__post_init__")
PLAIN_TYPES = {
    "bool": bool, "number": int | float, "str": str, "mapping": Mapping, "set": Set,
    "tuple": tuple, "list": list,
}  # fmt: skip


def public_names():
    found = {}
    for package in PACKAGES:
        inside = pkgutil.walk_packages(import_module(package).__path__, f"{package}.")
        for name in (package, *(module.name for module in inside)):
            if not _is_in_springs(name) and "._" not in name:
                found[name] = defined_in(import_module(name))
    springs, questions = import_module(SPRINGS), import_module(f"{SPRINGS}.questions")
    found[SPRINGS] = ["MEMBER_TYPES", "TYPES"]
    found[questions.__name__] = defined_in(questions)
    for kind in (springs.TYPES | springs.MEMBER_TYPES).values():
        found.setdefault(kind.__module__, []).append(kind.__name__)
    return found


def _is_in_springs(module):
    return f"{module}.".startswith(f"{SPRINGS}.")


def defined_in(module):
    names = set(getattr(module, "__all__", ()))
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            parts = (part for part in ast.walk(node) if isinstance(part, ast.Name))
            names |= {part.id for part in parts if isinstance(part.ctx, ast.Store)}
    return sorted(name for name in names if not name.startswith("_"))


def describe(wanted):
    """Looks the names up as a program would, so one that has moved may stay as an import."""
    found = {}
    for path, names in wanted.items():
        try:
            module = import_module(path)
        except ModuleNotFoundError:
            continue
        how = _of_springs if _is_in_springs(path) else _of_anything
        found[path] = {name: how(getattr(module, name)) for name in names if hasattr(module, name)}
    return found


def _of_springs(thing):
    if isinstance(thing, Mapping):
        return set_of(thing)
    if not hasattr(thing, "inputs"):
        return _of_anything(thing)
    inputs = {name: required_if(quantity.required) for name, quantity in thing.inputs.items()}
    return {"inputs": inputs, "results": set_of(thing.results)}


def _of_anything(thing):
    if type(thing).__module__ in ("typing", "types") and not inspect.isroutine(thing):
        return "type alias"
    if inspect.isclass(thing):
        return _of_class(thing) if _is_ours(thing) else "type alias"
    if callable(thing) and (inspect.isroutine(thing) or hasattr(thing, "__wrapped__")):
        return {"function": parameters(thing)}
    if _is_ours(type(thing)):
        return type(thing).__name__
    plain = (name for name, kind in PLAIN_TYPES.items() if isinstance(thing, kind))
    return next(plain, type(thing).__name__)


def _is_ours(cls):
    return cls.__module__.partition(".")[0] not in (
        *("builtins", "typing", "collections", "abc", "enum", "django", "numpy", "pathlib"),
    )


def _of_class(cls):
    names = {
        name
        for base in filter(_is_ours, cls.__mro__)
        if not _is_in_springs(base.__module__)
        for name in (*vars(base), *inspect.get_annotations(base), *_set_on_self(base))
        if not name.startswith("_")
    }
    members = {}
    for name in sorted(names):
        member = inspect.getattr_static(cls, name, None)
        is_method = inspect.isfunction(member) or isinstance(member, classmethod | staticmethod)
        members[name] = {"method": parameters(getattr(cls, name))} if is_method else "attribute"
    facts = {"members": members}
    if issubclass(cls, models.Model):
        facts["fields"] = {field.name: field.get_internal_type() for field in cls._meta.fields}
    elif dataclasses.is_dataclass(cls) or any(
        {"__init__", "_fields"} & vars(base).keys() for base in filter(_is_ours, cls.__mro__)
    ):
        facts["constructor"] = parameters(cls)
    if issubclass(cls, Exception):
        facts["caught as"] = set_of(base.__name__ for base in cls.__mro__[1:-1])
    return {"class": facts}


def _set_on_self(cls):
    functions = (getattr(vars(cls).get(name), "__code__", None) for name in SETTING_UP)
    for code in filter(None, functions):
        yield from (op.argval for op in dis.get_instructions(code) if op.opname == "STORE_ATTR")


def parameters(function):
    found = {}
    with suppress(ValueError):  # some built-in functions have no signature
        for position, p in enumerate(inspect.signature(function).parameters.values()):
            if p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
                found["*" if p.kind is p.VAR_POSITIONAL else "**"] = {}
                continue
            facts = found[p.name] = required_if(p.default is p.empty)
            if p.kind is not p.KEYWORD_ONLY:
                facts["position"] = position
            if p.kind is not p.POSITIONAL_ONLY:
                facts["by name"] = True
            if isinstance(p.default, str | int | float | None):
                facts["default"] = repr(p.default)
    return found
