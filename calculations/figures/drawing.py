"""Renders a scene as SVG: fits it to the sheet, and stacks its dimensions so that none collide."""

from __future__ import annotations

from math import cos, radians, sin

from . import svg
from .room import LABEL_HEIGHT, Box, Room
from .scene import Dimension, Layer, Line, Scene, Side
from .svg import Point

WIDTH, HEIGHT = 460, 300
ROW = 20
EDGE = 8
REMARK_SIZE = 10.5
ARROW_LENGTH, ARROW_WIDTH = 7.5, 2.1
SIDES: tuple[Side, ...] = ("above", "below", "left", "right")


class Drawing:
    """The placing of one scene. The frames of its animation share it."""

    def __init__(
        self, scene: Scene, width: float = WIDTH, height: float = HEIGHT, *, bare: bool = False
    ) -> None:
        self.scene, self.width, self.height = scene, width, height
        self.rows = {side: self._rows(side) for side in SIDES}
        margin = dict.fromkeys(SIDES, 2.0) if bare else self._margins()
        left, bottom, right, top = scene.bounds(annotations=not bare)
        room_x, room_y = (
            width - margin["left"] - margin["right"],
            height - margin["above"] - margin["below"],
        )
        self.scale = min(room_x / max(right - left, 1e-9), room_y / max(top - bottom, 1e-9))
        self.x0 = margin["left"] + (room_x - (right - left) * self.scale) / 2 - left * self.scale
        self.y0 = margin["above"] + (room_y - (top - bottom) * self.scale) / 2 + top * self.scale
        (self.left, self.bottom), (self.right, self.top) = (
            self.place((left, bottom)),
            self.place((right, top)),
        )

    def _rows(self, side: Side) -> list[Dimension]:
        """The shortest lies nearest, so that no extension line crosses a dimension line."""
        return sorted((d for d in self.scene.dimensions if d.side == side), key=lambda d: d.span)

    def _margins(self) -> dict[Side, float]:
        margin = {side: float(EDGE + ROW * len(self.rows[side])) for side in SIDES}
        margin["above"] += 10 + ROW * bool(self.scene.callouts)
        margin["below"] += 4 + 13 * len(self._remarks()) + ROW * bool(self.scene.key)
        margin["left"] += 10
        margin["right"] += 4
        for tag in self.scene.tags:
            across = cos(radians(tag.direction))
            if abs(across) > 0.3:
                side: Side = "right" if across > 0 else "left"
                rows = ROW * len(self.rows["left"]) * (side == "left")
                margin[side] = max(margin[side], EDGE + rows + svg.text_width(tag.label))
        margin["below"] += 12 * any(sin(radians(tag.direction)) < -0.3 for tag in self.scene.tags)
        return margin

    def _remarks(self) -> list[str]:
        lines = [f"Dimensions in {'inches' if self.scene.units == 'us' else 'mm'}."]
        for remark in dict.fromkeys(self.scene.remarks):
            if svg.text_width(f"{lines[-1]} {remark}", REMARK_SIZE) < self.width - 2 * EDGE:
                lines[-1] += f" {remark}"
            else:
                lines.append(remark)
        return lines

    def place(self, point: Point) -> Point:
        return self.x0 + point[0] * self.scale, self.y0 - point[1] * self.scale

    def body(self, scene: Scene) -> str:
        """The spring itself."""
        return "".join(map(self._layer, scene.layers)) + self._lines(scene.moving)

    def _layer(self, layer: Layer) -> str:
        data = "".join(
            svg.polyline(map(self.place, polygon), closed=True)
            for polygon in layer.polygons
            if polygon
        )
        data += "".join(
            svg.circle(*self.place((x, y)), max(r * self.scale, 0.7)) for x, y, r in layer.discs
        )
        is_section = layer.style == "section"
        return svg.path(
            data,
            layer.style if layer.stress is None else svg.stressed(layer.stress, dark=is_section),
        )

    def _lines(self, lines: list[Line]) -> str:
        by_style: dict[str, str] = {}
        for points, style in lines:
            by_style[style] = by_style.get(style, "") + svg.polyline(map(self.place, points))
        return "".join(svg.path(data, style) for style, data in by_style.items())

    def render(self) -> str:
        scene = self.scene
        parts = [f'<g data-body="">{self.body(scene)}</g>', self._lines(scene.lines)]
        room = Room(self.width, self.height - 13 * len(self._remarks()) - 2)
        callouts = self._callouts(room)
        for side, dimensions in self.rows.items():
            lift = ROW * (side == "above" and bool(scene.callouts))
            for row, dimension in enumerate(dimensions, 1):
                drawn = self._dimension(dimension, lift + row * ROW, room)
                parts.append(_named(dimension.names, drawn))
        parts += [callouts, self._tags(room)]
        x, y = float(EDGE), self.height - 10 - 13 * len(self._remarks())
        for names, label in scene.key:
            parts.append(_named(names, svg.text(x, y, label)))
            x += svg.text_width(label) + 14
        for number, remark in enumerate(reversed(self._remarks())):
            parts.append(
                svg.text(EDGE, self.height - 5 - 13 * number, remark, tone="soft", size=REMARK_SIZE)
            )
        return svg.document(self.width, self.height, scene.description, "".join(parts))

    def _dimension(self, dimension: Dimension, offset: float, room: Room) -> str:
        along = 0 if dimension.is_horizontal else 1
        level = {
            "above": self.top - offset + 6,
            "below": self.bottom + offset,
            "left": self.left - offset + 6,
            "right": self.right + offset,
        }[dimension.side]

        def at(position: float, across: float = level) -> Point:
            return (position, across) if along == 0 else (across, position)

        def lettering(middle: float) -> Box:
            size = (width + 6, LABEL_HEIGHT)
            return Box.at(at(middle, level - 8), *(size if along == 0 else size[::-1]))

        width = svg.text_width(dimension.label)
        ends = sorted(
            (self.place(dimension.start), self.place(dimension.end)), key=lambda p: p[along]
        )
        low, high = ends[0][along], ends[1][along]
        out = -1 if dimension.side in ("above", "left") else 1
        is_tight = high - low < 2.5 * ARROW_LENGTH  # then the arrows point inwards from outside
        inward, reach = (-1, ARROW_LENGTH + 4) if is_tight else (1, 0.0)
        lines = svg.polyline([at(low - reach), at(high + reach)])
        arrows = ""
        for end, direction in zip(ends, (inward, -inward), strict=True):
            tip, base = end[along], end[along] + direction * ARROW_LENGTH
            lines += svg.polyline([at(tip, end[1 - along] + 2 * out), at(tip, level + 4 * out)])
            room.add_line([at(tip, end[1 - along]), at(tip), at((low + high) / 2)])
            arrows += svg.polyline(
                [at(tip), at(base, level - ARROW_WIDTH), at(base, level + ARROW_WIDTH)], closed=True
            )

        middle = (low + high) / 2
        if width + 6 > high - low:
            # Outside the extension lines: on the side that the longer dimensions share, if there is
            # room.
            first = min(
                min(self.place(d.start)[along], self.place(d.end)[along])
                for d in self.rows[dimension.side]
            )
            middle = first - reach - 4 - width / 2
            if middle - width / 2 < 2 or room.has_label_in(lettering(middle)):
                middle = self._clear_of(dimension.side, along) + reach + 4 + width / 2
            lines += svg.polyline(
                [at(min(middle - width / 2, low)), at(max(middle + width / 2, high))]
            )
        room.labels.append(lettering(middle))
        words = svg.text(*at(middle, level - 4.5), dimension.label, "middle", upright=along == 0)
        return svg.path(lines, "thin") + svg.path(arrows, "arrow") + words

    def _clear_of(self, side: Side, along: int) -> float:
        """Past every extension line on this side or, without room for that, past the shortest."""
        ends = [max(self.place(d.start)[along], self.place(d.end)[along]) for d in self.rows[side]]
        return max(ends) if max(ends) < (self.width, self.height)[along] - 80 else min(ends)

    def _callouts(self, room: Room) -> str:
        parts, free_from = [], 0.0
        ends = (end for d in self.rows["above"] for end in (d.start, d.end))
        extension_lines = sorted(self.place(end)[0] for end in ends)
        for names, label, point in sorted(
            self.scene.callouts, key=lambda callout: callout.point[0]
        ):
            (x, y), width, shelf = self.place(point), svg.text_width(label), self.top - 11
            start = max(x + 7, free_from)
            for line in extension_lines:
                start = line + 4 if start - 2 < line < start + width + 4 else start
            start = min(start, self.width - width - 4)
            leader = [(x, y), (start, shelf), (start + width + 3, shelf)]
            room.add_line(leader)
            room.labels.append(Box(start, shelf - LABEL_HEIGHT, start + width + 3, shelf + 2))
            marks = svg.path(svg.polyline(leader), "thin") + svg.path(
                svg.circle(x, y, 1.5), "arrow"
            )
            parts.append(_named(names, marks + svg.text(start + 2, shelf - 4, label)))
            free_from = start + width + 12
        return "".join(parts)

    def _tags(self, room: Room) -> str:
        scene, parts = self.scene, []
        outlines = (polygon for layer in scene.layers for polygon in layer.polygons)
        for points in (*outlines, *(line.points for line in scene.lines)) if scene.tags else ():
            room.add_line(map(self.place, points))
        for names, label, point, direction in scene.tags:
            x, y = room.take(self.place(point), direction, svg.text_width(label))
            parts.append(_named(names, svg.text(x, y + 3, label, "middle")))
        return "".join(parts)


def _named(names: str, content: str) -> str:
    return f'<g data-shows="{names}">{content}</g>'
