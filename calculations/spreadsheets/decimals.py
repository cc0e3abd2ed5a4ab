"""Whether a file writes 1,250 for a little over one or for a little over a thousand."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..engine.reading import UnreadableError

_NUMBER = re.compile(r"(?:ca\.|approx\.|[^0-9.,]){0,12}([0-9.,]*[0-9])")
_EITHER = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_OTHER = {".": ",", ",": "."}


def _mark_shown_by(text: str) -> str:
    match = _NUMBER.match(text)
    if not match or _EITHER.fullmatch(digits := match[1]):
        return ""
    marks = [character for character in digits if character in ".,"]
    if len(marks) > 1 and len(set(marks)) == 1:
        return _OTHER[marks[0]]  # 1.000.000
    return marks[-1] if marks else ""


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The marks that the unambiguous numbers use."""
    return {_mark_shown_by(text) for text in set(texts)} - {""}


def settled(text: str, marks: set[str], *, has_semicolons: bool) -> str:
    """The cell, with a number that could be read in two ways written so that it cannot."""
    match = _NUMBER.match(text)
    either = match and _EITHER.fullmatch(match[1])
    if not (match and either):
        return text
    digits, mark = match[1], either[1]
    # Semicolons are the sign of a language with decimal commas, where a point may mark thousands.
    if marks == {mark} or (not marks and mark == "." and not has_semicolons):
        plain = digits.replace(",", ".")
    elif marks == {_OTHER[mark]}:
        plain = digits.replace(mark, "")
    else:
        cause = (
            "has both decimal points and commas"
            if marks
            else "has no other number that shows which"
        )
        raise UnreadableError(
            f"“{digits}” is ambiguous: “{mark}” could mark thousands or decimals, and the file "
            f"{cause}. Write {digits.replace(mark, '')} or {digits}0."
        )
    return text[: match.start(1)] + plain + text[match.end(1) :]
