"""Remedies: for a check that warns or fails, the smallest change of each input that mends it.

Every remedy has been calculated in full, with the working points as they were entered.
"""

from .trying import Remedy, remedies, with_remedies

__all__ = ["Remedy", "remedies", "with_remedies"]
