"""What each spring type provides in the way of pictures."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from .chart import Chart
from .scene import Scene
from .svg import Point


@dataclass(frozen=True)
class ChartKind:
    key: str
    tab: str
    title: str
    #: Gives the chart, or else a sentence on what it would need.
    make: Callable[[Any], Chart | str]
    #: Other keys that an address may have for it.
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Kit:
    #: (sheet, the same spring loaded to point 2 or None, whether to draw every coil)
    scene: Callable[[Any, Any, bool], Scene]
    #: The input that takes the spring through its travel, and how far that goes.
    travel_input: str
    travel: Callable[[Any], float]
    #: Load against travel, as far as the spring goes.
    curve: Callable[[Any], Sequence[Point]]
    charts: tuple[ChartKind, ...]
