"""A topic: one subject of a calculation, such as the wire or buckling, that types share."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Self

from .cases import Case
from .formula import Traced, trace
from .quantity import Numeric, Quantity
from .steps import Step
from .units import Real, UnitSystem

#: Redundant inputs must agree this closely.
AGREEMENT = 1e-3

#: The input at fault, and a message template that says how to mend it.
Fault = tuple[str, str]


class Figures:
    """Named values that note their own working. A worksheet and its topics share one set."""

    given: Mapping[str, Any]
    #: The heading under which the following steps are shown.
    section: str
    steps: dict[str, Step] | None
    notes: list[str]
    #: The entered inputs that changed nothing, each with the reason. Whole once it is checked.
    unused: dict[str, str]
    #: The other cases that its topics have asked for, by name.
    other_cases: dict[str, Case]
    _entered: Mapping[str, Any]
    _declared: Mapping[str, Quantity]

    def __getitem__(self, name: str) -> Real:
        state = self.__dict__
        if name not in state:
            state[name] = self._entered[name]
        return state[name]

    def __setattr__(self, name: str, value: Real) -> None:
        state = self.__dict__
        if state["steps"] is not None and isinstance(value, Traced):
            value = self._note_step(name, value)
        state[name] = value

    __setitem__ = __setattr__

    def _note_step(self, name: str, value: Traced) -> Traced:
        quantity = self._declared.get(name)
        if not isinstance(quantity, Numeric) or self.steps is None:
            return value
        if value.symbol:  # it stands on the sheet under another name already
            value = trace(value, value.origin)
        value.symbol = quantity.symbol
        self.steps.pop(name, None)
        self.steps[name] = Step(self.section, quantity, value, self.__dict__["units"])
        return value

    def own_or(self, name: str, otherwise: Real) -> Real:
        """The user's value for an input, if there is one."""
        return self[name] if name in self.given else otherwise

    def first_given(self, *names: str) -> str:
        """Which of these inputs was entered, or an empty string."""
        for name in names:
            if name in self.given:
                return name
        return ""

    def note_unused(self, name: str, reason: str) -> None:
        """For an input that is read, but changes nothing; or to give a better reason."""
        if name in self.given:
            self.unused[name] = reason


class Topic(Figures):
    """Declares its quantities, writes only those, and takes whatever else it needs as arguments.

    A type lists it as a class attribute. On a sheet that attribute is a view of the sheet's own
    values. What a topic keeps besides quantities it declares with an annotation.
    """

    quantities: ClassVar[dict[str, Quantity]] = {}
    _owns: ClassVar[frozenset[str]] = frozenset()

    if TYPE_CHECKING:
        units: UnitSystem

    def __init_subclass__(cls) -> None:
        own = {name: q for name, q in vars(cls).items() if isinstance(q, Quantity)}
        cls.quantities = {n: q for n, q in cls.quantities.items() if n not in own} | own
        cls._owns |= {*own, *vars(cls).get("__annotations__", ())}

    def __get__(self, sheet: Figures | None, owner: type) -> Self:
        if sheet is None:
            return self
        # Made afresh, as a view kept on the sheet would hold its arrays until the next collection.
        view = object.__new__(type(self))
        object.__setattr__(view, "__dict__", sheet.__dict__)
        return view

    def __setattr__(self, name: str, value: Real) -> None:
        if name not in self._owns:
            raise AttributeError(f"{name} does not belong to {type(self).__name__}")
        state = self.__dict__
        if state["steps"] is not None and isinstance(value, Traced):
            value = self._note_step(name, value)
        state[name] = value

    __setitem__ = __setattr__

    def put(self, name: str, value: Real) -> Real:
        """Writes a result, and gives it back under its symbol."""
        self[name] = value
        return self[name]
