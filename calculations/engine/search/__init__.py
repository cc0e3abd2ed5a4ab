"""The design search: from loads and space to springs in wire that can be bought.

It runs the worksheets' own formulas and checks on arrays of candidates. docs/search.md explains it.
"""

from .blocking import search
from .finding import Found, Outcome, find
from .requirement import SEARCHABLE, Requirement, read_requirement

__all__ = ["SEARCHABLE", "Found", "Outcome", "Requirement", "find", "read_requirement", "search"]
