"""Look-ups by size, for one value or an array."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from .elementwise import SLACK
from .units import Real

CELLS = 2**15


class Bands:
    """Rows of (up to and including, values...). Outside the bands a value is missing."""

    def __init__(
        self, start: float, rows: Sequence[Sequence[float]], *, start_included: bool = True
    ) -> None:
        self.start, self.end = start, rows[-1][0]
        self.rows = rows
        first = start * (1 - SLACK if start_included else 1 + SLACK)
        self._edges = [first, *(row[0] * (1 + SLACK) for row in rows)]
        self._columns = np.array([[np.nan, *column, np.nan] for column in zip(*rows, strict=True)])

    def position(self, size: Real) -> Real:
        if isinstance(size, np.ndarray):
            return self._positions(size)
        return bisect_left(self._edges, size)

    def _positions(self, sizes: Real) -> Real:
        """As np.searchsorted, which is ten times slower on unsorted sizes.

        A fine grid says where each cell starts; then only the edges within a cell are compared.
        """
        scale, starts, edges, crowd = self._grid
        cells = np.fmin(sizes * scale, CELLS + 1).astype(np.intp)  # NaN lands past the end
        positions = starts.take(cells, mode="clip")
        for _ in range(crowd):
            positions += sizes > edges.take(positions)
        return positions

    @cached_property
    def _grid(self) -> tuple[float, Real, Real, int]:
        scale = CELLS / max(self._edges[-1], 1)
        starts = np.searchsorted(self._edges, (np.arange(CELLS + 2) - 1e-6) / scale)
        ends = np.searchsorted(self._edges, (np.arange(CELLS + 2) + 1 + 1e-6) / scale)
        return scale, starts, np.array([*self._edges, np.inf]), int((ends - starts).max())

    def at(self, position: Real, column: Real = 1) -> Real:
        if isinstance(position, np.ndarray) and not isinstance(column, np.ndarray):
            return self._columns[column].take(position)
        if isinstance(position, np.ndarray):
            return self._columns.take(column * np.intp(self._columns.shape[1]) + position)
        return self._columns[column, position]

    def __call__(self, size: Real) -> Real:
        return self.at(self.position(size))


class Lines:
    """Rows of (size, values...), read by linear interpolation.

    Thinner wire is stronger, so below the first row that row holds. Past the last there is no
    value.
    """

    def __init__(self, rows: Sequence[Sequence[float]]) -> None:
        self.end = rows[-1][0]
        table = np.array([[0, *rows[0][1:]], *rows], dtype=float)
        slopes = np.diff(table[:, 1:], axis=0) / np.diff(table[:, :1], axis=0)
        intercepts = table[:-1, 1:] - slopes * table[:-1, :1]
        self._count = slopes.shape[1]
        self._bands = Bands(0, np.hstack([table[1:, :1], intercepts, slopes]).tolist())

    def __call__(self, size: Real) -> list[Real]:
        position, at = self._bands.position(size), self._bands.at
        return [
            at(position, column) + at(position, column + self._count) * size
            for column in range(1, self._count + 1)
        ]
