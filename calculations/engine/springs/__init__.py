"""The spring types. A new one is a Worksheet subclass, listed here."""

from ..worksheet import Worksheet
from .compression import Compression
from .conical import Conical
from .disc import Disc
from .extension import Extension
from .members import PlainRate
from .progressive import Progressive
from .system import System
from .torsion import Torsion

TYPES: dict[str, type[Worksheet]] = {
    kind.type: kind
    for kind in (Compression, Extension, Torsion, Conical, Progressive, Disc, System)
}
#: What may stand in a system.
MEMBER_TYPES: dict[str, type[Worksheet]] = {
    kind.type: kind for kind in (Compression, Extension, PlainRate, System)
}
