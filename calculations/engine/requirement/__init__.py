"""The job that a spring is for: loads at positions, and limits. It stays with the design."""

from .meeting import Meeting, held_at
from .terms import FIELD, LOAD_TOLERANCE, Limit, Terms, quantities

__all__ = ["FIELD", "LOAD_TOLERANCE", "Limit", "Meeting", "Terms", "held_at", "quantities"]
