"""The form's fields, derived from the quantities that a spring type declares."""

from __future__ import annotations

import builtins
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

from ..engine import Analysis, budget
from ..engine.materials import MATERIALS, MaterialChoice
from ..engine.quantity import Choice, Flag, Group, Numeric, Quantity
from ..engine.reading import UnreadableError
from ..engine.request import PASSED_DOWN, is_blank
from ..engine.requirement import FIELD, quantities
from ..engine.springs.members import MOST_MEMBERS, PLACING, Members
from ..engine.topics.metal import DEFAULT_MATERIALS
from ..engine.units import LENGTH, UnitSystem
from ..engine.worksheet import Worksheet
from .address import Inputs, as_text, kind_of_member, members_of, quantity_of
from .conversion import field_text, shown

MAIN_GROUPS = (Group.SYSTEM, Group.DISC, Group.WIRE, Group.COIL, Group.POINTS)
OPEN_GROUPS = (*MAIN_GROUPS, Group.ENDS, Group.SEATING)
#: Two seatings share a coefficient; the spelling tells their buttons apart.
SEATINGS = {
    "": ("Not sure", "unknown"),
    "0.5": ("Both fixed", "fixed"),
    "0.7": ("Fixed, pivoted", "fixed-pivoted"),
    "1": ("Both pivoted", "pivoted"),
    "1.0": ("Free to sway", "sway"),
    "2": ("Fixed, free", "free"),
}
PICTURED = ("end_type", "hook_type")
#: At all levels together: room for a whole system added to another, to be pruned afterwards.
MOST_MEMBERS_SHOWN = 3 * MOST_MEMBERS
#: What writing one member's fields costs of the budget.
MEMBER_WORK = 30


class Option(NamedTuple):
    value: str
    label: str
    picture: str = ""
    family: str = ""
    note: str = ""


@dataclass
class Field:
    key: str
    quantity: Quantity
    widget: str
    value: str
    error: str = ""
    #: The input as entered, where `value` is a conversion of it.
    exact: str = ""
    unit: str = ""
    placeholder: str = ""
    has_slider: bool = False
    #: The placeholder is an example's figure, and no default.
    is_example: bool = False
    options: list[Option] = field(default_factory=list)
    #: The other quantities in which the same thing can be said.
    alternatives: list[Quantity] = field(default_factory=list)
    row: str = ""

    @property
    def id(self) -> str:
        return field_id(self.key)

    @property
    def template(self) -> str:
        return f"workbench/fields/{self.widget}.html"


def field_id(key: str) -> str:
    return "f-" + key.replace(".", "-")


class Section(NamedTuple):
    title: str
    key: str
    fields: list[Field]
    is_folded: bool
    #: A folded section opens when something in it is set or wrong.
    is_open: bool


@dataclass
class Form:
    """The fields of one spring, or of one member of a system."""

    kind: builtins.type[Worksheet]
    inputs: Inputs
    units: UnitSystem
    errors: Mapping[str, list[str]]
    path: tuple[int, ...] = ()
    #: Counts the members of the whole form.
    shown: Iterator[int] = field(default_factory=count)

    @property
    def prefix(self) -> str:
        return "".join(f"springs.{number}." for number in self.path)

    @property
    def where(self) -> str:
        return ".".join(map(str, self.path))

    @property
    def number(self) -> str:
        return ".".join(str(number + 1) for number in self.path)

    @property
    def where_before(self) -> str:
        return ".".join(map(str, (*self.path[:-1], self.path[-1] - 1)))

    @property
    def where_after(self) -> str:
        return ".".join(map(str, (*self.path[:-1], self.path[-1] + 1)))

    @property
    def type(self) -> str:
        return self.kind.type

    @property
    def title(self) -> str:
        return "Group" if self.is_system else self.kind.title

    @property
    def is_system(self) -> bool:
        return "springs" in self.kind.inputs

    @cached_property
    def members(self) -> list[Form]:
        return [
            replace(self, kind=kind_of_member(member), inputs=member, path=(*self.path, number))
            for number, member in enumerate(members_of(self.inputs)[: MOST_MEMBERS + 1])
            if next(self.shown) < MOST_MEMBERS_SHOWN
        ]

    def error(self, name: str) -> str:
        return " ".join(self.errors.get(self.prefix + name, ()))

    @property
    def sections(self) -> list[Section]:
        if self.path:
            return self._member_sections()
        groups = (group for group in Group if group is not Group.SETUP)
        # In a system the material is a default for the members, and so rarely needed.
        unfolded = [g for g in OPEN_GROUPS if not (self.is_system and g is Group.WIRE)]
        sections = (
            self._section(g.value, g.name, self._fields_in([g]), g not in unfolded) for g in groups
        )
        return [section for section in sections if section.fields]

    def _member_sections(self) -> list[Section]:
        budget.spend(MEMBER_WORK)
        main = [
            g
            for g in MAIN_GROUPS
            if g is not Group.POINTS and not (self.is_system and g is Group.WIRE)
        ]
        rest = [group for group in Group if group not in main and group is not Group.POINTS]
        more = self._section("More", "MORE", self._fields_in(rest), True)
        first = self._section(
            "", "", [*self._fields_in(main), *self.fields(PLACING.values())], False
        )
        return [first, more._replace(is_open=any(field.error for field in more.fields))]

    def _section(self, title: str, key: str, fields: list[Field], folded: bool) -> Section:
        is_set = any(f.error or not is_blank(self.inputs.get(f.quantity.name)) for f in fields)
        return Section(title, f"{self.where}{key}".lower(), fields, folded, is_set)

    def _fields_in(self, groups: Sequence[Group]) -> list[Field]:
        declared = [q for group in groups for q in self.kind.inputs.values() if q.group is group]
        fields = self.fields(
            q for q in declared if q.name != "units" and not isinstance(q, Members)
        )
        if Group.CONVENTIONS in groups and self._has_only_active_coils():
            fields.append(self.field(self.kind.inputs["total_coils"]))
        return fields

    def _has_only_active_coils(self) -> bool:
        """Then a total that differs from what the ends imply can be given as well."""
        given = [name for name, value in self.inputs.items() if not is_blank(value)]
        is_alternative = "total_coils" in self.kind.inputs and bool(
            self.kind.inputs["total_coils"].one_of
        )
        return is_alternative and "active_coils" in given and "total_coils" not in given

    def fields(self, quantities: Iterable[Quantity]) -> list[Field]:
        """Of each set of alternatives, those that are in use, or else the first."""
        rows: dict[str, list[Quantity]] = {}
        for quantity in quantities:
            rows.setdefault(quantity.one_of or quantity.name, []).append(quantity)
        fields = []
        for ways in rows.values():
            used = [q for q in ways if not is_blank(self.inputs.get(q.name))]
            used = used or [q for q in ways if q.name in self.inputs][:1] or ways[:1]
            for position, quantity in enumerate(used):
                made = self.field(quantity)
                if len(ways) > 1:
                    made.alternatives = [q for q in ways if q is quantity or q not in used]
                    made.row = field_id(f"{self.prefix}{quantity.one_of}-{position}")
                fields.append(made)
        return fields

    def field(self, quantity: Quantity) -> Field:
        raw = self.inputs.get(quantity.name, "")
        made = Field(
            self.prefix + quantity.name, quantity, "number", as_text(raw), self.error(quantity.name)
        )
        if isinstance(quantity, Choice):
            self._as_choice(made, quantity)
        elif isinstance(quantity, Flag):
            made.widget, made.value = "flag", "true" if _read(quantity, raw) else ""
        elif quantity.name == "end_condition" and not self.path:
            made.widget = "pictures"
            made.options = [
                Option(
                    value,
                    name,
                    f"seating-{picture}",
                    note=value and f"ν = {value.removesuffix('.0')}",
                )
                for value, (name, picture) in SEATINGS.items()
            ]
            if made.value not in SEATINGS:
                made.options.append(Option(made.value, f"ν = {made.value[:8]}", "seating-unknown"))
        elif isinstance(quantity, Numeric):
            unit = quantity.dimension.unit(self.units)
            made.value, made.unit = shown(raw, quantity, self.units), unit.sign
            made.exact = as_text(raw) if made.value != as_text(raw) else ""
            made.has_slider = not self.path and quantity.group in MAIN_GROUPS
            if quantity.default == quantity.default:
                made.placeholder = field_text(unit.from_engine(quantity.default)).replace(
                    "10000000", "1e7"
                )
        else:
            made.widget = "text"
        return made

    def _as_choice(self, made: Field, quantity: Choice) -> None:
        inherits = bool(self.path) and quantity.name in PASSED_DOWN
        typed, made.value = (
            made.value,
            _read(quantity, made.value) or ("" if inherits else quantity.default or ""),
        )
        if quantity.name == "seats" and not typed and self.inputs.get("arrangement") == "series":
            made.value = "one"  # for when these springs are nested
        made.widget = "pictures" if quantity.name in PICTURED and not self.path else "select"
        made.options = [
            Option(value, label, f"{quantity.name}-{value}")
            for value, label in quantity.options.items()
        ]
        if isinstance(quantity, MaterialChoice):
            made.options = [
                Option(m.id, f"{m.name}: {m.description}", family=m.family)
                for m in MATERIALS.values()
            ]
        if isinstance(quantity, MaterialChoice) and not self.path and not self.is_system:
            is_shigley = _read(Worksheet.method, self.inputs.get("method", "")) == "shigley"
            made.value = made.value or DEFAULT_MATERIALS["shigley" if is_shigley else "en13906"]
        elif inherits or (quantity.default is None and not (quantity.required and made.value)):
            made.options.insert(
                0, Option("", "As the system" if inherits else quantity.usual or "Choose")
            )
        if typed and made.error:  # what was asked for stays in sight until it is mended
            made.options.insert(0, Option(typed, typed[:40], "seating-unknown"))
            made.value = typed


def _read(quantity: Quantity, raw: Any) -> Any:
    try:
        return quantity.read(raw, "si")
    except UnreadableError:
        return None


def _gaps(analysis: Analysis, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Those of a system's members, which one seat may have set."""
    for number, member in enumerate(analysis.members):
        if gap := LENGTH.unit(analysis.units).from_engine(member.engages_after):
            yield f"{prefix}springs.{number}.engages_after", field_text(float(f"{gap:.4g}"))
        yield from _gaps(member, f"{prefix}springs.{number}.")


def placeholders(analysis: Analysis) -> dict[str, str]:
    """The value in use for each input that was left empty."""
    sheet, results = analysis.sheet, analysis.results
    at_20 = {
        name: results.get(f"{name}_20") or results[sheet.results[name].result_name]
        for name in results
        if name in sheet.inputs
    }
    return dict(_gaps(analysis)) | {
        name: field_text(float(f"{value:.4g}"))
        for name, value in at_20.items()
        if value is not None and (name not in sheet.given or name in analysis.held_by_requirement)
    }


def error_label(kind: type[Worksheet], inputs: Inputs, key: str) -> str:
    """Such as "Spring 2.1, wire diameter"."""
    *steps, name = key.split(".")
    numbers = [int(step) for step in steps if step.isdecimal()]
    for number in numbers:
        if number < len(members_of(inputs)):
            inputs = members_of(inputs)[number]
            kind = kind_of_member(inputs)
    if steps == [FIELD]:
        return f"Requirement, {getattr(quantities(kind).get(name), 'label', name).lower()}"
    label = getattr(quantity_of(kind, name), "label", name)
    return f"Spring {'.'.join(str(n + 1) for n in numbers)}, {label.lower()}" if numbers else label
