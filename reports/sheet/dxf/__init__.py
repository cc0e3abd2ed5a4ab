"""The manufacturing sheet as DXF: each spring at full size, with real dimension entities."""

from .frames import sheet

__all__ = ["sheet"]
