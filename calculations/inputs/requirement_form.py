"""The requirement's fields in the workbench: each load beside its position, then the limits."""

from __future__ import annotations

from dataclasses import replace

from ..engine.quantity import Quantity
from ..engine.request import is_blank
from ..engine.requirement import FIELD, LOAD_TOLERANCE, quantities
from ..engine.requirement.terms import POSITIONS, load_name
from .fields import Field, Form

#: Offered where the type has them. Any other limit shows once it is in the address.
USUAL_LIMITS = ("max_outside_diameter", "min_inside_diameter", "max_free_length")


class RequirementForm(Form):
    """`inputs` are those of the requirement alone."""

    @property
    def prefix(self) -> str:
        return f"{FIELD}."

    @property
    def is_open(self) -> bool:
        return not all(map(is_blank, self.inputs.values()))

    def field(self, quantity: Quantity) -> Field:
        return replace(super().field(quantity), has_slider=False)

    def _named(self, *names: str) -> list[Field]:
        known = quantities(self.kind)
        return self.fields(known[name] for name in dict.fromkeys(names) if name in known)

    @property
    def points(self) -> list[list[Field]]:
        return [self._named(f"{load_name(self.kind)}_{n}", *POSITIONS[n]) for n in (1, 2)]

    @property
    def others(self) -> list[Field]:
        length = "max_body_length" if "free_length" not in self.kind.results else ""
        entered = (name for name in self.inputs if name[:4] in ("min_", "max_", "rate"))
        return self._named(LOAD_TOLERANCE.name, *USUAL_LIMITS, length, *entered)
