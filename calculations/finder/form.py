"""The requirement as a form, and the form as a search request."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import urlencode

from django.http import QueryDict

from ..engine.materials import MATERIALS, Material
from ..engine.quantity import Choice, Flag, Quantity
from ..engine.request import is_blank, units_of
from ..engine.search.requirement import check_labels, has_stock_sizes, quantity_named
from ..engine.search.suitable import SUITABLE
from ..engine.units import UnitSystem
from ..engine.worksheet import Worksheet
from ..inputs.address import Inputs, query
from ..inputs.conversion import switched
from ..inputs.fields import Field, Form, Section

_DUTY = "duty cycles operating_frequency temperature"
_FACTORS = "required_safety_factor required_fatigue_factor required_surge_margin"
_RANKING = "objective coil_step load_tolerance"
_AT_LENGTHS = (("force_1", "length_1"), ("force_2", "length_2"))
#: Per type: each load with the position at which it is required.
POINTS = {
    "compression": _AT_LENGTHS,
    "extension": _AT_LENGTHS,
    "torsion": (("moment_1", "angle_1"), ("moment_2", "angle_2")),
    "disc": (("force_1", "deflection_1"), ("force_2", "deflection_2")),
}
_WIRE = ("Duty and wire", f"{_DUTY} surroundings stock shot_peened", False)
#: Per type: each section's title, its fields, and whether it is folded. The first has the points.
LAYOUTS = {
    "compression": (
        ("Loads and lengths", "stroke", False),
        ("Space", "max_outside_diameter bore_diameter rod_diameter max_free_length", False),
        _WIRE,
        ("More limits", "max_length_1 max_solid_length rate", True),
        ("Ends and seating", "end_type end_condition guided", True),
    ),
    "extension": (
        ("Loads and lengths", "stroke", False),
        ("Space", "max_outside_diameter max_free_length", False),
        _WIRE,
        ("More limits", "max_length_2 rate", True),
        ("Hooks and initial tension", "hook_radius_2 initial_tension", True),
    ),
    "torsion": (
        ("Loads and angles", "", False),
        ("Space", "arbor_diameter max_outside_diameter max_body_length", False),
        _WIRE,
        ("Legs and rate", "leg_length_1 leg_length_2 hand coil_gap rate", True),
    ),
    "disc": (
        ("Loads and travel", "stroke", False),
        ("Space", "max_outside_diameter min_inside_diameter max_free_length", False),
        ("Lengths and stack", "length_1 length_2 max_in_parallel", True),
        ("Duty", f"{_DUTY} permissible_stress_range", True),
    ),
}
_SHARED = (("Safety factors", _FACTORS, True), ("Ranking and tolerance", _RANKING, True))
PEENING = Choice(
    {"true": "Yes", "false": "No"},
    label="Shot peening",
    help="It raises the fatigue strength, at a price.",
    usual="Where it is needed",
)
PEENING.name = "shot_peened"
EXAMPLES: dict[str, Inputs] = {
    "compression": {"force_1": 100, "force_2": 400, "stroke": 30, "max_outside_diameter": 45},
    "extension": {"force_1": 40, "force_2": 95, "stroke": 25, "max_outside_diameter": 25},
    "torsion": {"moment_1": 200, "moment_2": 650, "angle_2": 90, "max_outside_diameter": 30},
    "disc": {"force_2": 5000, "deflection_2": 4, "max_outside_diameter": 63},
}
US_EXAMPLES: dict[str, Inputs] = {
    "compression": {"force_1": 20, "force_2": 90, "stroke": 1.25, "max_outside_diameter": 1.75},
    "extension": {"force_1": 9, "force_2": 21, "stroke": 1, "max_outside_diameter": 1},
    "torsion": {"moment_1": 2, "moment_2": 6, "angle_2": 90, "max_outside_diameter": 1.25},
    "disc": {"force_2": 1000, "deflection_2": 0.15, "max_outside_diameter": 2.5},
}
_NO_INPUTS = ("do", "plot", "materials", "material", "accept_warnings", "type", "chart", "panel")
_STOCK = {"si": "metric", "us": "inch"}


@dataclass
class Wish:
    """A requirement as it was typed."""

    kind: type[Worksheet]
    inputs: Inputs
    materials: list[str]
    #: The ids of the checks that may warn.
    accepted: list[str] = field(default_factory=list)

    @classmethod
    def read(cls, kind: type[Worksheet], sent: QueryDict, units: UnitSystem, method: str) -> Wish:
        """With nothing in the address, in the user's units and method."""
        typed = {name: str(sent[name]).strip() for name in sent if name not in _NO_INPUTS}
        materials = sent.getlist("materials") or sent.getlist("material")
        inputs = {n: v for n, v in typed.items() if not is_blank(v) and not n.endswith(":exact")}
        wish = cls(
            kind, inputs, [m for m in materials if m != SUITABLE], sent.getlist("accept_warnings")
        )
        if wish.is_example:
            wish.inputs = inputs = {"units": units, "method": method} | inputs
        if "wire_diameter" in kind.inputs:
            inputs.setdefault("stock", _STOCK[wish.units])
        for name, value in inputs.items():
            exact, quantity = typed.get(f"{name}:exact"), quantity_named(kind, name)
            form = Form(kind, {name: exact}, wish.units, {})
            if exact and quantity and form.field(quantity).value == value:
                inputs[name] = exact
        return wish

    @property
    def is_example(self) -> bool:
        """No figure has been typed. The example is never part of the form, so none can linger."""
        chosen = (quantity_named(self.kind, name) for name in self.inputs)
        return all(isinstance(quantity, Choice | Flag) for quantity in chosen)

    @property
    def example(self) -> Inputs:
        examples = US_EXAMPLES if self.units == "us" else EXAMPLES
        return examples[self.kind.type] if self.is_example else {}

    @property
    def units(self) -> UnitSystem:
        return units_of(self.inputs)

    @property
    def method(self) -> str:
        return "shigley" if self.inputs.get("method") == "shigley" else "en13906"

    def switch_units(self, new: UnitSystem) -> None:
        if self.inputs.get("stock") == _STOCK[self.units]:
            self.inputs["stock"] = _STOCK[new]
        if sizes := self._wire_sizes:
            wire = self.kind.inputs.get("wire_diameter")
            self.inputs["wire_diameters"] = "; ".join(
                switched(d, wire, self.units, new) for d in sizes
            )
        self.inputs = {
            name: switched(raw, quantity_named(self.kind, name), self.units, new)
            for name, raw in self.inputs.items()
        } | {"units": new}

    @property
    def _wire_sizes(self) -> list[str]:
        return [d.strip() for d in self.inputs.get("wire_diameters", "").split(";") if d.strip()]

    @property
    def request(self) -> Inputs:
        lists: dict[str, Any] = {
            "materials": self.materials or SUITABLE,
            "wire_diameters": self._wire_sizes or None,
            "accept_warnings": self.accepted or None,
        }
        return {"type": self.kind.type, **self.example, **self.inputs, **lists}

    def changed(self, changes: Mapping[str, Any]) -> Wish:
        inputs = {
            n: v
            for n, v in {**self.example, **self.inputs, **changes}.items()
            if n not in _NO_INPUTS
        }
        materials = [] if changes.get("materials") == SUITABLE else self.materials
        return Wish(self.kind, inputs, materials, changes.get("accept_warnings", self.accepted))

    @property
    def query(self) -> str:
        lists = {"materials": self.materials, "accept_warnings": self.accepted}
        return "&".join(filter(None, [query(self.inputs), urlencode(lists, doseq=True)]))

    @property
    def accepted_warnings(self) -> list[tuple[str, str]]:
        labels = check_labels(self.kind.type)
        return [(id, labels.get(id, id)) for id in self.accepted]

    @property
    def material_choices(self) -> list[tuple[Material, bool]]:
        return [
            (material, material.id in self.materials)
            for material in MATERIALS.values()
            if material.id in self.materials
            or (material.strength.range and has_stock_sizes(material.id))
        ]

    def _field(self, name: str, errors: dict[str, list[str]]) -> Field | None:
        if not (quantity := quantity_named(self.kind, name)):
            return None
        quantity = PEENING if name == PEENING.name else quantity
        made = Form(self.kind, self.inputs, self.units, errors).field(quantity)
        if name == "stroke":
            made.quantity = quantity.varied(name, label="Or the stroke between them")
        example = str(self.example.get(name, ""))
        return replace(
            made,
            has_slider=False,
            placeholder=example or made.placeholder,
            is_example=bool(example),
        )

    def points(self, errors: dict[str, list[str]]) -> list[list[Field | None]]:
        return [[self._field(name, errors) for name in pair] for pair in POINTS[self.kind.type]]

    def sections(self, errors: dict[str, list[str]]) -> list[Section]:
        layout = [
            (title, names.split(), fold)
            for title, names, fold in (*LAYOUTS[self.kind.type], *_SHARED)
        ]
        placed = {"units", "method", *(name for _, names, _ in layout for name in names)}
        placed |= {name for pair in POINTS[self.kind.type] for name in pair}
        # What came along from the workbench stays in view, as it shapes the answer.
        layout.append(("Also fixed", [name for name in self.inputs if name not in placed], True))

        sections = []
        for number, (title, names, is_folded) in enumerate(layout):
            applies = (n for n in names if n != "coil_step" or "wire_diameter" in self.kind.inputs)
            fields = [made for name in applies if (made := self._field(name, errors))]
            is_set = any(f.error or self._differs_from_default(f.quantity) for f in fields)
            if fields or not number:
                sections.append(Section(title, str(number), fields, is_folded, is_set))
        return sections

    def _differs_from_default(self, quantity: Quantity) -> bool:
        return quantity.name in self.inputs and self.inputs[quantity.name] != quantity.default
