"""The stock parts that are most like a spring in size, where no load says what it must do."""

from __future__ import annotations

from math import isfinite, log
from typing import Any, NamedTuple

from django.db.models import F
from django.db.models.functions import Abs, Ln

from accounts.models import Workspace

from ..engine import Analysis, InputError, calculate
from ..inputs.address import workbench_url
from ..inputs.conversion import in_units
from ..models import Part
from ..presentation.rows import Row, change, result_row
from .matching import MOST_CHECKED, MOST_SHOWN

#: By what share each figure may differ. That share also weighs it in the ranking.
REACH = {"wire_diameter": 0.15, "outside_diameter": 0.15, "free_length": 0.25}
#: The rate is not limited, but twice or half of it counts as much as a size at its limit.
RATE_REACH = log(2)


class Alike(NamedTuple):
    part: Part
    inputs: dict[str, Any]
    analysis: Analysis
    spring: Analysis

    @property
    def url(self) -> str:
        return workbench_url(self.inputs)

    @property
    def note(self) -> str:
        return f"{self.part.assumed} {self.part.note}".strip()

    @property
    def is_other_material(self) -> bool:
        return _kind_of_wire(self.analysis) != _kind_of_wire(self.spring)

    @property
    def figures(self) -> list[tuple[Row, str]]:
        """Each with how it differs from the spring's."""
        sheet, own = self.analysis.sheet, self.spring.sheet
        names = (name for name in (*REACH, "rate") if name in sheet.results)
        return [(result_row(sheet, name), change(own[name], sheet[name])) for name in names]

    def ratio(self, name: str) -> float:
        ratio = self.analysis.sheet.get(name) / self.spring.sheet.get(name)
        return float(ratio) if isfinite(ratio) else 1

    @property
    def distance(self) -> tuple[bool, float]:
        reaches = REACH | {"rate": RATE_REACH}
        unlike = sum(abs(log(self.ratio(name))) / reach for name, reach in reaches.items())
        return self.is_other_material, unlike


def _kind_of_wire(analysis: Analysis) -> str:
    """Drawn and hardened steel look alike, and stand in for each other."""
    return str(analysis.sheet["grade"].group).replace("hardened", "cold_drawn")


def like(workspace: Workspace, spring: Analysis) -> list[Alike]:
    sheet = spring.sheet
    parts = Part.objects.filter(catalogue__workspace=workspace, type=sheet.type)
    unlike = Abs(Ln(F("rate") / float(sheet["rate"]))) / RATE_REACH
    for name in ("outside_diameter", "free_length"):
        if isfinite(size := float(sheet.get(name))):
            reach = REACH[name]
            parts = parts.filter(**{f"{name}__range": (size * (1 - reach), size * (1 + reach))})
            unlike = unlike + Abs(Ln(F(name) / size)) / reach
    found = []
    for part in parts.select_related("catalogue").order_by(unlike, "pk")[: MOST_CHECKED // 2]:
        inputs = in_units(part.inputs, type(sheet), spring.units)
        try:
            match = Alike(part, inputs, calculate(inputs, show_work=False), spring)
        except InputError:
            continue
        if abs(match.ratio("wire_diameter") - 1) <= REACH["wire_diameter"]:
            found.append(match)
    return sorted(found, key=lambda match: match.distance)[:MOST_SHOWN]
