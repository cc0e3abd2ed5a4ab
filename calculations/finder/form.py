"""The requirement as a form, and the form as a search request."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from django.http import QueryDict

from ..engine.materials import MATERIALS, Material
from ..engine.quantity import Quantity
from ..engine.request import is_blank, units_of
from ..engine.search.requirement import has_stock_sizes, quantity_named
from ..engine.topics.metal import DEFAULT_MATERIALS
from ..engine.units import UnitSystem
from ..engine.worksheet import Worksheet
from ..inputs.address import Inputs, query
from ..inputs.conversion import switched
from ..inputs.fields import Field, Form, Section

_DUTY = "duty cycles shot_peened temperature operating_frequency"
_FACTORS = "required_safety_factor required_fatigue_factor"
_RANKING = "objective coil_step"
#: Per type: each section's title, its fields, and whether it is folded.
LAYOUTS = {
    "compression": (
        ("Loads and travel", "force_1 force_2 stroke", False),
        (
            "Space and wire",
            "max_outside_diameter bore_diameter rod_diameter max_free_length stock",
            False,
        ),
        ("Lengths", "length_1 length_2 max_length_1 max_solid_length rate", True),
        ("Ends and seating", "end_type end_condition guided", True),
    ),
    "extension": (
        ("Loads and travel", "force_1 force_2 stroke", False),
        ("Space and wire", "max_outside_diameter max_free_length max_length_2 stock", False),
        ("Lengths", "length_1 length_2 rate", True),
        ("Hooks and initial tension", "hook_radius_2 initial_tension", True),
    ),
    "torsion": (
        ("Loads and travel", "moment_1 moment_2 angle_2", False),
        ("Space and wire", "max_outside_diameter arbor_diameter max_body_length stock", False),
        ("Legs and rate", "leg_length_1 leg_length_2 coil_gap rate", True),
    ),
}
_SHARED = (("Duty and safety", f"{_DUTY} {_FACTORS}", True), ("Ranking", _RANKING, True))
EXAMPLES: dict[str, Inputs] = {
    "compression": {"force_1": 100, "force_2": 400, "stroke": 30, "max_outside_diameter": 45},
    "extension": {"force_1": 40, "force_2": 95, "stroke": 25, "max_outside_diameter": 25},
    "torsion": {"moment_1": 200, "moment_2": 650, "angle_2": 90, "max_outside_diameter": 30},
}
US_EXAMPLES: dict[str, Inputs] = {
    "compression": {"force_1": 20, "force_2": 90, "stroke": 1.25, "max_outside_diameter": 1.75},
    "extension": {"force_1": 9, "force_2": 21, "stroke": 1, "max_outside_diameter": 1},
    "torsion": {"moment_1": 2, "moment_2": 6, "angle_2": 90, "max_outside_diameter": 1.25},
}
_NO_INPUTS = ("do", "plot", "materials", "material", "type", "chart", "panel")


@dataclass
class Wish:
    """A requirement as it was typed."""

    kind: type[Worksheet]
    inputs: Inputs
    materials: list[str]

    @classmethod
    def read(cls, kind: type[Worksheet], sent: QueryDict, units: UnitSystem, method: str) -> Wish:
        """With nothing in the address, an example in the user's units and method."""
        typed = {name: str(sent[name]).strip() for name in sent if name not in _NO_INPUTS}
        materials = sent.getlist("materials") or sent.getlist("material")
        if not typed:
            example = (US_EXAMPLES if units == "us" else EXAMPLES)[kind.type]
            usual = {
                "units": units,
                "method": method,
                "stock": "inch" if units == "us" else "metric",
            }
            return cls(kind, usual | example, materials)
        inputs = {n: v for n, v in typed.items() if not is_blank(v) and not n.endswith(":exact")}
        wish = cls(kind, inputs, materials)
        for name, value in inputs.items():
            exact, quantity = typed.get(f"{name}:exact"), quantity_named(kind, name)
            form = Form(kind, {name: exact}, wish.units, {})
            if exact and quantity and form.field(quantity).value == value:
                inputs[name] = exact
        return wish

    @property
    def units(self) -> UnitSystem:
        return units_of(self.inputs)

    @property
    def method(self) -> str:
        return "shigley" if self.inputs.get("method") == "shigley" else "en13906"

    def switch_units(self, new: UnitSystem) -> None:
        self.inputs = {
            name: switched(raw, quantity_named(self.kind, name), self.units, new)
            for name, raw in self.inputs.items()
        } | {"units": new}

    @property
    def request(self) -> Inputs:
        lists: dict[str, Any] = {"materials": self.materials or None}
        if sizes := self.inputs.get("wire_diameters"):
            lists["wire_diameters"] = [size for size in sizes.split(";") if size.strip()]
        return {"type": self.kind.type, **self.inputs, **lists}

    @property
    def query(self) -> str:
        return "&".join([query(self.inputs), *(query({"materials": m}) for m in self.materials)])

    @property
    def material_choices(self) -> list[tuple[Material, bool]]:
        return [
            (material, material.id in self.materials)
            for material in MATERIALS.values()
            if material.id in self.materials
            or (material.strength.range and has_stock_sizes(material.id))
        ]

    @property
    def usual_material(self) -> str:
        return MATERIALS[DEFAULT_MATERIALS[self.method]].name

    def sections(self, errors: dict[str, list[str]]) -> list[Section]:
        form = Form(self.kind, self.inputs, self.units, errors)
        layout = [
            (title, names.split(), fold)
            for title, names, fold in (*LAYOUTS[self.kind.type], *_SHARED)
        ]
        placed = {"units", "method", *(name for _, names, _ in layout for name in names)}
        # What came along from the workbench stays in view, as it shapes the answer.
        layout.append(("Also fixed", [name for name in self.inputs if name not in placed], True))

        def field(quantity: Quantity) -> Field:
            return replace(form.field(quantity), has_slider=False)

        sections = []
        for number, (title, names, is_folded) in enumerate(layout):
            fields = [field(q) for name in names if (q := quantity_named(self.kind, name))]
            is_set = any(f.error or self._differs_from_default(f.quantity) for f in fields)
            if fields:
                sections.append(Section(title, str(number), fields, is_folded, is_set))
        return sections

    def _differs_from_default(self, quantity: Quantity) -> bool:
        return quantity.name in self.inputs and self.inputs[quantity.name] != quantity.default
