"""A line of shown work: formula, numbers, result and source."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from .display import DIGITS, MISSING, NARROW_SPACE, figure, measure, with_unit
from .formula import Formula, Traced, Worked
from .notation import Html, StackedHtml, Text, symbol_text
from .provenance import GIVEN, OWN_VALUE, Citation, Confidence
from .quantity import Numeric
from .units import UnitSystem

MOST_DIGITS = 12


@dataclass(frozen=True)
class Step:
    section: str
    quantity: Numeric
    value: Traced
    system: UnitSystem

    @property
    def worked(self) -> Worked | None:
        return self.value.origin if isinstance(self.value.origin, Worked) else None

    @property
    def citation(self) -> Citation | None:
        return self.value.origin if isinstance(self.value.origin, Citation) else None

    @property
    def is_entered(self) -> bool:
        return self.citation is GIVEN or self.is_override

    @property
    def is_override(self) -> bool:
        return self.citation is OWN_VALUE

    @property
    def confidence(self) -> Confidence | None:
        return self.citation.confidence if self.citation else None

    @property
    def is_doubtful(self) -> bool:
        return self.confidence in (Confidence.ASSUMED, Confidence.UNVERIFIED)

    @property
    def source(self) -> str:
        origin = self.value.origin
        return origin.formula.source if isinstance(origin, Worked) else origin.reference

    @property
    def remark(self) -> str:
        return self.worked.formula.remark if self.worked else ""

    @property
    def shown_value(self) -> str:
        if self.worked:
            return measure(self.value, self.quantity.dimension, self.system)
        digits = 6 if self.is_entered else DIGITS
        return measure(self.value, self.quantity.dimension, self.system, trim=True, digits=digits)

    @property
    def result(self) -> str:
        """A mass comes out of its formula in tonnes, and is then given in kilograms too."""
        dimension = self.quantity.dimension
        if not dimension.coherent:
            return self.shown_value
        unit = dimension.coherent_unit(self.system)
        coherent = with_unit(figure(unit.from_engine(self.value), trim=not self.worked), unit)
        pair = (coherent, self.shown_value)
        return " = ".join(pair if self.worked else reversed(pair))

    @property
    def formula_text(self) -> str:
        return _symbolic(self.worked.formula, self._symbols, Text) if self.worked else ""

    @property
    def formula_html(self) -> str:
        return _symbolic(self.worked.formula, self._symbols, StackedHtml) if self.worked else ""

    @property
    def numbers_text(self) -> str:
        return self._substituted(Text)

    @property
    def numbers_html(self) -> str:
        return self._substituted(Html)

    def _substituted(self, printer: type[Text]) -> str:
        if not self.worked:
            return ""
        return printer(self._numbers, numeric=True)(self.worked.formula.expression)

    @property
    def _symbols(self) -> tuple[str, ...]:
        assert self.worked
        pairs = zip(self.worked.formula.parameters, self.worked.arguments, strict=True)
        return tuple(getattr(argument, "symbol", "") or name for name, argument in pairs)

    @cached_property
    def _numbers(self) -> dict[str, str]:
        """The arguments, with as many digits as a reader needs to arrive at the printed result."""
        assert self.worked
        formula, arguments = self.worked
        exact = [
            dimension.coherent_unit(self.system).from_engine(float(argument))
            for dimension, argument in zip(formula.parameters.values(), arguments, strict=True)
        ]
        result = self.quantity.dimension.coherent_unit(self.system).from_engine(float(self.value))
        last_place = 10.0 ** (int(f"{result:.{DIGITS - 1}e}".split("e")[1]) - DIGITS + 1)
        with np.errstate(all="ignore"):
            for digits in range(DIGITS, MOST_DIGITS + 1):
                shown = [figure(x, digits, trim=True).replace(NARROW_SPACE, "") for x in exact]
                again = formula.evaluate(
                    *(np.float64(text.replace(MISSING, "nan")) for text in shown)
                )
                same_figure = figure(again) == figure(result)
                if same_figure or (digits > DIGITS + 1 and abs(again - result) < last_place / 10):
                    break
        return dict(zip(formula.parameters, shown, strict=True))

    def as_json(self) -> dict[str, Any]:
        return {
            "name": self.quantity.name,
            "section": self.section,
            "label": self.quantity.label,
            "symbol": symbol_text(self.quantity.symbol),
            "formula": self.formula_text or None,
            "numbers": self.numbers_text or None,
            "result": self.result,
            "source": self.source,
            "confidence": self.confidence and self.confidence.value,
        }


@lru_cache(maxsize=2048)
def _symbolic(formula: Formula, symbols: tuple[str, ...], printer: type[Text]) -> str:
    terms = dict(zip(formula.parameters, symbols, strict=True))
    return printer(terms, numeric=False)(formula.expression)
