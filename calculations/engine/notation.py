"""Prints a formula's syntax tree, as plain text or as HTML that browser and PDF both lay out."""

from __future__ import annotations

import ast
from collections.abc import Mapping
from functools import cache
from html import escape

SUM, PRODUCT, POWER, ATOM = range(4)
#: In characters. A bar cannot run on to a second line, so longer numbers stand in brackets.
LONGEST_BAR = 54
_GREEK = {"tau": "τ", "sigma": "σ", "rho": "ρ", "nu": "ν", "alpha": "α", "mu": "μ"}
_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_NAMES = {"minimum": "min", "maximum": "max", "atan": "arctan"}


def symbol_text(symbol: str) -> str:
    base, mark, subscript = symbol.partition("_")
    return _GREEK.get(base, base) + mark + subscript


@cache
def symbol_html(symbol: str) -> str:
    """Unicode has only some letters lowered, and beside `<sub>` they are of another size."""
    base, _, subscript = escape(symbol_text(symbol)).partition("_")
    return f"{base}<sub>{subscript}</sub>" if subscript else base


def _raised(text: str) -> str:
    """Unicode's small digits where they serve: they survive copying, and lay out faster."""
    if all(ord(character) in _RAISED for character in text):
        return text.translate(_RAISED)
    return f"<sup>{text}</sup>"


class Text:
    """One line of plain text. `terms` gives the symbol or number to print for each parameter."""

    def __init__(self, terms: Mapping[str, str], *, numeric: bool) -> None:
        self.terms, self.numeric = terms, numeric

    def __call__(self, node: ast.expr) -> str:
        return self._print(node)[0]

    def symbol(self, symbol: str) -> str:
        return symbol_text(symbol)

    def number(self, text: str) -> str:
        return text

    def product(self, left: str, right: str) -> str:
        return f"{left} × {right}" if self.numeric else f"{left} · {right}"

    def power(self, base: str, exponent: ast.expr) -> str:
        return f"{base}^{self._at_least(ATOM, exponent)}"

    def root(self, inner: str) -> str:
        return f"√({inner})"

    def bracket(self, inner: str) -> str:
        return f"({inner})"

    def quotient(self, top: ast.expr, bottom: ast.expr) -> str:
        return f"{self._at_least(PRODUCT, top)} / {self._at_least(POWER, bottom)}"

    def _at_least(self, binding: int, node: ast.expr) -> str:
        text, own = self._print(node)
        return text if own >= binding else self.bracket(text)

    def _print(self, node: ast.expr) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        match node:
            case ast.Name(id="pi"):
                return "π", ATOM
            case ast.Name(id=name) if not self.numeric:
                return self.symbol(self.terms[name]), ATOM
            case ast.Name(id=name):
                term = self.terms[name]
                if term.startswith("-") or "e" in term:
                    return self.bracket(self.number(term)), ATOM
                return term, ATOM
            case ast.Constant(value=value):
                return repr(value), ATOM
            case ast.UnaryOp(operand=operand):
                return "−" + self._at_least(PRODUCT, operand), SUM
            case ast.Call(func=ast.Name(id="sqrt"), args=[inner]):
                return self.root(self(inner)), POWER
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return _NAMES.get(name, name) + self.bracket(", ".join(map(self, arguments))), ATOM
            case ast.BinOp(left, ast.Add(), right):
                return f"{self(left)} + {self(right)}", SUM
            case ast.BinOp(left, ast.Sub(), right):
                return f"{self(left)} − {self._at_least(PRODUCT, right)}", SUM
            case ast.BinOp(left, ast.Mult(), right):
                first, second = self._at_least(PRODUCT, left), self._at_least(PRODUCT, right)
                return self.product(first, second), PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                return self.quotient(left, right), PRODUCT
            case ast.BinOp(left, ast.Pow(), right):
                return self.power(self._at_least(ATOM, left), right), POWER
        raise TypeError(f"cannot print {ast.dump(node)}")


class Html(Text):
    """One line with real sub- and superscripts."""

    def symbol(self, symbol: str) -> str:
        return symbol_html(symbol)

    def number(self, text: str) -> str:
        mantissa, _, exponent = text.replace("-", "−").partition("e")
        return f"{mantissa} × 10{_raised(exponent)}" if exponent else mantissa

    def power(self, base: str, exponent: ast.expr) -> str:
        return base + _raised(self(exponent))

    def root(self, inner: str) -> str:
        """The style sheet draws sign and bar. The unseen text is for copying and reading aloud."""
        if self.numeric and len(inner) > LONGEST_BAR:
            return super().root(inner)
        return f'<span class="root"><i>√(</i>{inner}<i>)</i></span>'


class StackedHtml(Html):
    """As in a textbook. Not MathML, which WeasyPrint flattens without warning."""

    def quotient(self, top: ast.expr, bottom: ast.expr) -> str:
        if not isinstance(top, ast.BinOp) and not isinstance(bottom, ast.BinOp):
            return super().quotient(top, bottom)
        return (
            f'<span class="frac"><span class="over">{self(top)}</span>'
            f'<span class="under">{self(bottom)}</span></span>'
        )

    def bracket(self, inner: str) -> str:
        if 'class="frac"' not in inner:
            return f"({inner})"
        return f'<span class="tall">(</span>{inner}<span class="tall">)</span>'
