"""The error for a request or file that is refused as a whole."""

from __future__ import annotations

from ..engine import InputError
from ..engine.request import WHOLE


def unreadable(message: str) -> InputError:
    return InputError({WHOLE: [message]})
