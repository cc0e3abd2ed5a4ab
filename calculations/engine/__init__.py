"""Spring calculations in plain Python and NumPy. Nothing here imports Django."""

from .analysis import ENGINE_VERSION, Analysis, calculate
from .springs import TYPES
from .worksheet import InputError

__all__ = ["ENGINE_VERSION", "TYPES", "Analysis", "InputError", "calculate"]
