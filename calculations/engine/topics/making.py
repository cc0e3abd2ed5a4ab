"""What a spring maker must be told besides the sizes. No result or check depends on it."""

from __future__ import annotations

from collections.abc import Mapping

from ..quantity import ONLY_ON_SHEET, Choice, Flag, Group, Text, entry
from ..topic import Topic
from ..units import FRACTION, LENGTH
from .scatter import spread


def _may_adjust(options: Mapping[str, str]) -> Choice:
    """A value names what may be changed, joined by "_and_"."""
    return Choice(
        {**options, "nothing": "Nothing"},
        label="Maker may adjust",
        help="To meet the loads. It then loses the standard’s tolerance.",
        usual="Not stated",
        group=Group.MAKER,
        if_unused=ONLY_ON_SHEET,
    )


class Ordering(Topic):
    """What a system can state once, for all its members."""

    finish = Text(
        label="Finish",
        help="Such as “Plain, oiled” or “Zinc flake”, with your own specification if you have one.",
        group=Group.MAKER,
        if_unused=ONLY_ON_SHEET,
    )
    defaults_confirmed = Flag(
        label="The defaults are meant",
        help="The sheet then no longer marks what you left at its default as assumed.",
        group=Group.MAKER,
        if_unused=ONLY_ON_SHEET,
    )


class Making(Topic):
    finish = Ordering.finish
    inspection_tolerance = entry(
        "A_F",
        "Inspection tolerance",
        FRACTION,
        limits=(0.005, 0.5),
        group=Group.MAKER,
        help="Plus or minus on each load, such as 10 %. It replaces the standard's on the sheet.",
        reported=False,
        if_unused=ONLY_ON_SHEET,
    )


class PressedMaking(Making):
    maker_adjusts = _may_adjust(
        {
            "free_length_and_coils": "Free length and coils",
            "free_length": "Free length",
            "coils": "Coils",
            "coils_and_diameter": "Coils and coil diameter",
        }
    )
    defaults_confirmed = Ordering.defaults_confirmed


class VaryingMaking(PressedMaking):
    """No standard has tolerances for a cone or an uneven pitch."""

    free_length_tolerance = spread("A_L0", "the free length", LENGTH, 1000).varied(
        group=Group.MAKER, if_unused=ONLY_ON_SHEET, belongs_to=()
    )
    defaults_confirmed = Ordering.defaults_confirmed


class ExtensionMaking(Making):
    maker_adjusts = _may_adjust(
        {
            "tension_and_coils": "Initial tension and coils",
            "tension": "Initial tension",
            "tension_and_diameter": "Initial tension and coil diameter",
            "free_length_and_coils": "Free length and coils",
        }
    )
    angle_between_hooks = Choice(
        {
            "any": "Any",
            "0": "0°, openings the same way",
            "90": "90°, the far one turned clockwise",
            "180": "180°, openings opposite",
            "270": "270°, the far one turned clockwise",
        },
        aliases={"random": "any", **{f"{angle}°": str(angle) for angle in (0, 90, 180, 270)}},
        label="Angle between hooks",
        help="Of their openings, seen along the axis.",
        usual="Not stated",
        group=Group.MAKER,
        if_unused=ONLY_ON_SHEET,
    )
    opening_of_hooks = entry(
        "m_H",
        "Opening of hooks",
        LENGTH,
        limits=(0, 5000),
        group=Group.MAKER,
        help="The least gap at the tip of each hook.",
        reported=False,
        if_unused=ONLY_ON_SHEET,
    )
    defaults_confirmed = Ordering.defaults_confirmed


class TorsionMaking(Making):
    maker_adjusts = _may_adjust(
        {
            "free_angle": "Free angle",
            "diameter": "Coil diameter",
            "free_angle_and_diameter": "Free angle and coil diameter",
        }
    )
    defaults_confirmed = Ordering.defaults_confirmed


class DiscMaking(Making):
    maker_adjusts = _may_adjust({"free_height": "Free height"})
    shot_peened = Flag(
        label="Shot peened",
        help="The checks give a disc no credit for it.",
        group=Group.MAKER,
        if_unused=ONLY_ON_SHEET,
    )
    defaults_confirmed = Ordering.defaults_confirmed
