"""The base of every spring type: a sheet of named quantities, filled in from top to bottom."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from .budget import spend_on_sheet
from .cases import AS_IT_IS, Case, worst_findings, worst_statuses
from .checks import Check, Finding, Message
from .display import measure
from .elementwise import MISSING, known
from .formula import is_recording, trace, working
from .held import Held
from .provenance import GIVEN, OWN_VALUE, Citation
from .quantity import Choice, Group, Numeric, Quantity
from .topic import AGREEMENT, Fault, Figures, Topic
from .units import TEMPERATURE, Real

__all__ = [
    "AGREEMENT",
    "DEFAULT",
    "ROOM_TEMPERATURE",
    "Fault",
    "InputError",
    "Worksheet",
    "is_room_temperature",
]

DEFAULT = Citation("Default")
ROOM_TEMPERATURE = np.float64(20)
#: The inputs that most types share stand first in their group of a form, in this order.
FORM_ORDER = (
    *("method", "units", "material", "duty", "cycles", "operating_frequency", "temperature"),
    *("shot_peened", "preset", "attached_mass", "load_factor", "surface_factor", "size_factor"),
    *("shear_modulus", "elastic_modulus", "density", "tensile_strength", "allowable_stress"),
    *("allowable_fraction", "endurance_strength", "wire_tolerance", "required_safety_factor"),
    *("required_fatigue_factor", "required_surge_margin", "stress_correction", "fatigue_criterion"),
)


def is_room_temperature(temperature: Real) -> bool:
    return not abs(temperature - ROOM_TEMPERATURE) >= 1e-6


class InputError(ValueError):
    """`errors` maps each input at fault to messages that say how to mend it."""

    def __init__(self, errors: Mapping[str, list[str]]) -> None:
        super().__init__("; ".join(f"{name}: {' '.join(said)}" for name, said in errors.items()))
        self.errors = dict(errors)

    def under(self, path: str) -> dict[str, list[str]]:
        return {f"{path}.{name}": messages for name, messages in self.errors.items()}


class Worksheet(Figures):
    """A type lists topics, and quantities of its own, as class attributes.

    On an instance every quantity, its own or a topic's, holds its value.

    Numbers are in engine units, and may be arrays with an entry per candidate. An entered value
    comes onto the sheet when it is first read, which is how the sheet knows what it did not use.
    """

    type: ClassVar[str]
    title: ClassVar[str]
    standard: ClassVar[str]
    #: A sound request to open the calculator with.
    example: ClassVar[Mapping[str, Any]]
    #: The numbers of a like spring in inches and pounds.
    us_example: ClassVar[Mapping[str, Any]] = {}
    #: The results that stand beside the verdict.
    headline: ClassVar[tuple[str, ...]]
    #: Columns of the table of working points; N stands for the point.
    point_columns: ClassVar[tuple[str, ...]]
    assumptions: ClassVar[tuple[str, ...]] = ()
    #: Inputs of its topics that this type does not take.
    leaves_out: ClassVar[tuple[str, ...]] = ()
    #: Inputs that stand at the end of their group of a form.
    comes_last: ClassVar[tuple[str, ...]] = ()
    solid_name = "Solid"
    #: Whether load makes it longer, and whether load and travel lie on one straight line.
    extends: ClassVar[bool] = False
    is_linear: ClassVar[bool] = False
    #: The loads that its requirement asks for, for the chart.
    required_marks: Sequence[Any] = ()
    #: Whether EN and Shigley differ for this type.
    has_methods: ClassVar[bool] = True
    #: The defaults that a reviewer needs to see among the inputs.
    shown_defaults: ClassVar[tuple[str, ...]] = (
        *("method", "material", "end_type", "hook_type", "duty", "temperature"),
        *("stress_correction", "tolerance_grade", "end_condition", "required_safety_factor"),
    )
    #: What to say when no input of a required `one_of` set is given.
    needs: ClassVar[Mapping[str, str]] = {}

    quantities: ClassVar[dict[str, Quantity]]
    inputs: ClassVar[dict[str, Quantity]]
    numbers: ClassVar[dict[str, Numeric]]
    results: ClassVar[dict[str, Numeric]]
    _defaults: ClassVar[dict[str, Any]]
    _traced_defaults: ClassVar[dict[str, Any]]

    method = Choice(
        {"en13906": "EN 13906", "shigley": "Shigley"},
        aliases={"en": "en13906", "din 2089": "en13906"},
        label="Method",
        help="Whose allowable stresses, coil counts and clearances apply.",
        group=Group.SETUP,
        default="en13906",
    )
    units = Choice(
        {"si": "SI", "us": "US"},
        aliases={"metric": "si", "imperial": "us", "inch": "us"},
        label="Units",
        help="The units of bare numbers and of all results.",
        group=Group.SETUP,
        default="si",
    )

    _findings: list[Finding] | None = None

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Real: ...  # a quantity of one of its topics

    def __init_subclass__(cls) -> None:
        declared: dict[str, Quantity] = {}
        for base in reversed(cls.__mro__):
            for name, member in vars(base).items():
                if isinstance(member, Topic):
                    declared |= member.quantities
                elif isinstance(member, Quantity):
                    declared[name] = member
        first = [name for name in FORM_ORDER if name in declared and name not in cls.comes_last]
        between = [name for name in declared if name not in (*first, *cls.comes_last)]
        cls.quantities = {name: declared[name] for name in (*first, *between, *cls.comes_last)}
        for name, quantity in cls.quantities.items():
            setattr(cls, name, quantity)
        for name in cls.leaves_out:
            left_out = cls.quantities[name]
            cls.quantities[name] = left_out.varied(name, group=None, required=False, one_of="")
        cls.inputs = {name: q for name, q in cls.quantities.items() if q.group}
        cls.numbers = {name: q for name, q in cls.quantities.items() if isinstance(q, Numeric)}
        cls.results = {name: q for name, q in cls.numbers.items() if q.reported}
        cls._defaults = {name: q.default for name, q in cls.quantities.items()}
        cls._traced_defaults = cls._defaults | {
            name: trace(q.default, DEFAULT, q.symbol) for name, q in cls.numbers.items()
        }

    def __init__(self, given: Mapping[str, Any]) -> None:
        spend_on_sheet(given.values())
        state = vars(self)
        state.update(self._traced_defaults if is_recording() else self._defaults)
        state.update(given=given, _entered=given, _declared=self.quantities, other_cases={})
        state.update(section="Inputs", notes=[], unused={}, steps=None)
        if is_recording():
            self.steps = {}
            state.update(given)
            for name, value in given.items():
                if isinstance(quantity := self.quantities.get(name), Numeric):
                    self[name] = trace(value, OWN_VALUE if quantity.overrides else GIVEN)
            self._entered = {name: state[name] for name in given}
        for name in given:
            state.pop(name, None)
        state["units"] = given.get("units", "si")

    @classmethod
    def solved(cls, given: Mapping[str, Any]) -> Self:
        """Call this inside `working()`."""
        sheet = cls(given)
        sheet.solve()
        return sheet

    @classmethod
    def validated(cls, given: Mapping[str, Any]) -> Self:
        """As `solved`, for one spring, but inputs that describe no real spring are refused."""
        sheet = cls.solved(given)
        faults = list(islice(sheet.faults(), 1)) or list(sheet.conflicts())
        if faults:
            raise InputError({name: [sheet.word(message)] for name, message in faults})
        return sheet

    def varied(self, *, without: Container[str] = (), **changes: Real) -> Self:
        """The same spring with some inputs changed, perhaps to arrays. Nothing is validated."""
        kept = {name: value for name, value in self.given.items() if name not in without}
        with working(record=False):
            return self.solved(kept | changes)

    def at(self, **point: Real) -> Self:
        """The same spring at another working point 2, with no point 1."""
        points = [name for name, quantity in self.inputs.items() if quantity.group is Group.POINTS]
        if "free_length" in self.inputs and known(self["free_length"]):
            point["free_length"] = self["free_length"]  # it may have come from a working point
        return self.varied(without=points, **point)

    def as_built(self) -> dict[str, Any]:
        """Inputs that keep this very spring, and its place in the machine, in another case."""
        given = dict(self.given)
        ways = [name for name, quantity in self.inputs.items() if quantity.one_of == "coils"]
        given = {n: v for n, v in given.items() if n not in ways or n.endswith("_coils")}
        if ways and given.keys().isdisjoint(ways):
            given[ways[0]] = self[ways[0]]
        if "free_length" in self.inputs and np.any(known(self["free_length"])):
            given["free_length"] = self["free_length"]
        for point in ("point_1", "point_2"):
            ways = [name for name in given if self.quantities[name].one_of == point]
            for name in ways if ways[1:] else ():
                if name.startswith(("force_", "moment_")):
                    del given[name]
        return given

    def case_with(self, **changes: Any) -> Self:
        """None takes an input out."""
        given = {n: v for n, v in (self.as_built() | changes).items() if v is not None}
        with working(record=False):
            case = self.solved(given)
        if "force_2" not in changes:
            case.held = self.held
        return case

    @property
    def is_en(self) -> bool:
        return bool(self.method == "en13906")

    @property
    def is_at_room_temperature(self) -> bool:
        return is_room_temperature(self.get("temperature"))

    @cached_property
    def assembled(self) -> Worksheet | None:
        """The same spring at room temperature. A system supplies that of its members."""
        return None if self.is_at_room_temperature else self.case_with(temperature=ROOM_TEMPERATURE)

    @cached_property
    def held(self) -> Held:
        """A system says this for its members."""
        held = Held.of(self.given)
        # With no travel, point 2 carries the preload or the initial tension, whatever the rate.
        travel = self.get("stroke" if "force_1" in self.given else "deflection_2")
        is_still = not held.load and not np.any(travel)
        return held._replace(load=True, travel=False) if is_still else held

    def solve(self) -> None:
        """Works out every result that the inputs allow, and leaves the rest missing."""
        raise NotImplementedError

    def checks(self) -> list[Check]:
        """As the spring was entered. `findings` and `statuses` add its other cases."""
        raise NotImplementedError

    def cases(self) -> Iterator[tuple[Case, Worksheet]]:
        """Each with the spring as it is in that case."""
        if self.assembled:  # heat lowers the force at a given length, but it is assembled cold
            room = measure(ROOM_TEMPERATURE, TEMPERATURE, self.units, trim=True)
            yield Case({}, AS_IT_IS, f"At {room}, as assembled: {{message}}"), self.assembled
        for case in self.other_cases.values():
            yield case, self.case_with(**case.changes)

    def get(self, name: str) -> Real:
        """A result that not every type has."""
        return self[name] if name in self._entered else self.__dict__.get(name, MISSING)

    def cite_inputs(self, names: Iterable[str], citation: Citation) -> None:
        """Marks inputs that another calculation supplied, not the user."""
        for name in names:
            if self.steps and name in self.steps:
                self.steps[name].value.origin = citation

    @classmethod
    def omissions(cls, given: Mapping[str, Any]) -> Iterator[Fault]:
        """What must be entered before anything can be worked out."""
        for name, quantity in cls.inputs.items():
            if quantity.required and name not in given:
                yield name, f"Enter the {quantity.label.lower()}."
        for key, message in cls.needs.items():
            ways = [name for name, quantity in cls.inputs.items() if quantity.one_of == key]
            if given.keys().isdisjoint(ways):
                yield ways[0], message

    def faults(self) -> Iterator[Fault]:
        """Inputs that are each in range, but together describe no real spring.

        First cause first.
        """
        return iter(())

    def conflicts(self) -> Iterator[Fault]:
        """Redundant inputs that the others contradict."""
        for name, entered in self.given.items():
            quantity = self.results.get(name)
            if quantity and not quantity.overrides:
                same = quantity.result_name
                if abs(self[same] - entered) > AGREEMENT * abs(entered) + 1e-9:
                    yield (
                        name,
                        f"The other inputs give {{{same}}} here. Correct this, or clear it.",
                    )

    def word(self, message: Message) -> str:
        template = message if isinstance(message, str) else message()
        return template.format_map(_Wording(self)) if "{" in template else template

    def own_findings(self) -> list[Finding]:
        findings = []
        for check in self.checks():
            _, status, message = check.deciding_rule()
            value, limit = (check.value, check.limit) if status else (MISSING, MISSING)
            figures = (value, limit, check.is_ceiling, check.dimension, self.units)
            findings.append(Finding(check.id, check.label, status, self.word(message), *figures))
        return findings

    def findings(self) -> list[Finding]:
        """Every check of one spring, decided and worded. This closes the sheet."""
        if self._findings is None:
            own = self.own_findings()
            self._close()
            self._findings = worst_findings(own, ((c, s.findings()) for c, s in self.cases()))
        return self._findings

    def statuses(self) -> dict[str, Real]:
        """As `findings`, for an array of candidates: the status codes of each check."""
        own = {check.id: check.status() for check in self.checks()}
        return worst_statuses(own, ((case, sheet.statuses()) for case, sheet in self.cases()))

    @cached_property
    def idle(self) -> dict[str, str]:
        """As `unused`, and with the inputs that were read, but without which nothing differs."""
        self.findings()
        idle = dict(self.unused)
        for name in self.given.keys() - idle.keys():
            reason = self.quantities[name].if_idle
            if reason and self._without(name)._figures(but=name) == self._figures(but=name):
                idle[name] = reason
        return idle

    def _without(self, name: str) -> Worksheet:
        """Held and assembled as this one is, which for a member is its system's affair."""
        other = self.varied(without=[name])
        other.held, other.assembled = self.held, self.assembled and self.assembled._without(name)
        return other

    def _figures(self, *, but: str) -> bytes:
        with working(record=False):
            checks = [(f.status, f.value, f.limit) for f in self.findings()]
        results = [self[name] for name in self.results if name != but]
        return bytes(np.nan_to_num(np.append(results, checks), nan=-1))

    def _close(self) -> None:
        state = vars(self)
        for name in self.given:
            if name not in state:
                if reason := self.quantities[name].if_unused:
                    self.unused.setdefault(name, reason)
                state[name] = self._entered[name]

    def unreachable(self) -> list[int]:
        """The working points that the spring cannot get to."""
        return []

    def parts(self) -> list[tuple[str, Worksheet]]:
        """The named members of a spring that is made of others."""
        return []

    def leaves(self) -> Iterator[Worksheet]:
        """The springs that it is made of, at any depth; or else itself."""
        parts = self.parts()
        for _, part in parts:
            yield from part.leaves()
        if not parts:
            yield self


class _Wording:
    """Fills a message's {names} with values in the user's units."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet

    def __getitem__(self, name: str) -> str:
        quantity, value = self.sheet.quantities[name], self.sheet[name]
        if not isinstance(quantity, Numeric):
            return quantity.show(value, self.sheet.units)
        is_exact = not quantity.reported or name in self.sheet.given or name.endswith("_tolerance")
        return measure(value, quantity.dimension, self.sheet.units, trim=is_exact)
