"""Things that a sheet states, and that do not go together. None of them changes a verdict."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite

from calculations.engine import Analysis
from calculations.engine.display import NO_BREAK_SPACE, figure
from calculations.engine.topics.nest import wound_alike
from calculations.engine.units import NUMBER

from . import discs
from .parts import Part, parts_of
from .rounding import Shop

#: In coils, about 7°: as near as a count such as 18.24 comes to its quarter.
SAME_TURN = 0.02


def conflicts(analysis: Analysis) -> list[str]:
    """Of the whole design, each said once."""
    whole, *members = parts = parts_of(analysis)
    named = (f"{part.name}. {said}" for part in members for said in _of_its_own(part))
    return [*_hands(whole, parts), *_of_its_own(whole), *named]


def conflicts_of(part: Part) -> list[str]:
    """For one page."""
    return [*_hands(part, parts_of(part.whole)), *_of_its_own(part)]


def _of_its_own(part: Part) -> list[str]:
    return [*_hooks(part), *_free_size(part), *_requirement(part)]


def _hands(part: Part, parts: list[Part]) -> Iterator[str]:
    numbers = {id(other.sheet): other.number for other in parts}
    for nest in (other for other in parts if other.is_nest):
        for pair in wound_alike(nest.layers):
            if part.is_system or any(coil is part.sheet for coil in pair):
                first, second = sorted(numbers[id(coil)] for coil in pair)
                yield (
                    f"Springs {first} and {second} are neighbours in a nest, and both are wound "
                    f"{pair[0]['hand']} hand. Their coils can interlock: one should be wound the "
                    "other way."
                )


def hook_angle(coils: float, hand: str) -> float:
    """Seen along its axis, a right-hand coil runs away clockwise, and takes the far hook along."""
    return (360 * coils * (-1 if hand == "left" else 1)) % 360


def _hooks(part: Part) -> Iterator[str]:
    sheet, shop = part.sheet, Shop(part.sheet.units)
    if (angle := sheet.given.get("angle_between_hooks", "any")) == "any":
        return
    coils, needed = float(sheet["body_coils"]), {}
    for hand in [sheet["hand"]] if sheet["hand"] else ["right", "left"]:
        share = hook_angle(int(angle) / 360, hand) / 360
        needed[hand] = max(round(coils - share), not share) + share
    if all(abs(count - coils) <= SAME_TURN for count in needed.values()):
        return
    counts = {shop.figure(count, NUMBER): hand for hand, count in needed.items()}
    wound = " or ".join(
        f"{count} coils" + f" if {hand} hand" * (len(counts) > 1) for count, hand in counts.items()
    )
    stated = shop.figure(coils, NUMBER)
    yield (
        f"The angle between hooks, {angle}°, does not follow from {stated} body coils. The angle "
        f"governs: wind {wound}. The loads and lengths are worked out for {stated}, and still hold."
    )


def _moved_by_size(part: Part) -> Iterator[tuple[str, float, float]]:
    """For each load that is measured: the size, what its tolerance adds, and what may be added."""
    cold = part.cold
    if cold.type != "disc":
        size = "angle" if cold.type == "torsion" else "length"
        play = cold.get(f"free_{size}_tolerance")
        yield from ((size, play * at.rate, at.tolerance) for at in part.inspection.measured)
    elif "inspection_tolerance" in cold.given and (play := discs.deviations(cold, "free_height")):
        travel, higher = discs.travel_of_test(cold), cold["free_height"] + play[0]
        force = discs.force_of_one(cold, travel)
        moved = discs.force_of_one(cold.varied(free_height=higher), travel + play[0]) - force
        yield "height", moved, cold["inspection_tolerance"] * force


def _free_size(part: Part) -> Iterator[str]:
    """A load is measured at a fixed place, so a longer spring carries more there."""
    sheet, load = part.sheet, part.inspection.load
    if sheet.given.get("maker_adjusts") != "nothing":
        return
    for size, moved, allowed in _moved_by_size(part):
        if moved > allowed * (1 + 1e-9):
            shown = Shop(sheet.units).figure(moved, sheet.numbers[f"{load}_2"].dimension)
            yield (
                f"The tolerance on the free {size} alone can move the {load} by {shown}, which is "
                f"more than the {load}’s own tolerance, and the maker may adjust nothing."
            )
            return


def _share(part: Part, travel: float) -> float:
    """By how much of its load a spring may miss at this travel."""
    sheet = part.sheet
    if sheet.type == "disc" and "inspection_tolerance" not in sheet.given:
        return max(discs.deviations(sheet, "force") or [float("nan")])
    at = part.inspection.at(travel)
    return at.tolerance / at.load if at.load > 0 else float("nan")


def _least_share(whole: Part, n: int) -> float:
    """A system can miss by at least as much as the closest of its loaded springs."""
    springs = (part for part in parts_of(whole.analysis) if not part.is_system)
    points = ((part, part.inspection.points.get(n)) for part in springs)
    shares = [_share(part, at.travel) for part, at in points if at]
    return min(shares) if shares and all(map(isfinite, shares)) else float("nan")


def _percent(share: float) -> str:
    return f"±{NO_BREAK_SPACE}{figure(100 * share, 3, trim=True)}{NO_BREAK_SPACE}%"


def _requirement(part: Part) -> Iterator[str]:
    meeting = part.analysis.meeting
    if not meeting or not meeting.terms:
        return
    terms, there = meeting.terms.placed(), meeting.there
    for n in (n for n in (1, 2) if terms.load(n) and terms.position(n)):
        name, travel = terms.load(n), there[f"{part.inspection.travel}_{n}"]
        if not (travel > 0 and there[name] > 0) or n in there.unreachable():
            continue
        room = (terms.band(name) - abs(there[name] - terms.values[name])) / there[name]
        share = _least_share(part, n) if part.is_system else _share(part, travel)
        if 0 <= room < share * (1 - 1e-6):  # with no room at all, it fails its calculation
            yield (
                f"At point {n} the load may be off by {_percent(share)}"
                f"{' or more' * part.is_system}, but the design’s requirement leaves only "
                f"{_percent(room)}."
            )
