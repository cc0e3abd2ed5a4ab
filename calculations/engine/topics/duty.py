"""Whether the load is static or cycled, and how often."""

from __future__ import annotations

from ..checks import NA, WARN, Rule
from ..elementwise import known
from ..quantity import Choice, Group, entry
from ..topic import Topic
from ..units import FREQUENCY, LIFE

#: From this many load cycles on, EN 13906 no longer counts a duty as static.
STATIC_CYCLES = 1e4
FATIGUE_ONLY = "fatigue is checked only under dynamic duty"


class Duty(Topic):
    duty = Choice(
        {"static": "Static", "dynamic": "Dynamic"},
        aliases={"cyclic": "dynamic", "fatigue": "dynamic"},
        label="Duty",
        help="Dynamic duty adds the fatigue checks.",
        usual="Dynamic if a life or frequency is given",
        group=Group.DUTY,
    )
    cycles = entry(
        "N",
        "Life in cycles",
        LIFE,
        limits=(1, 1e15),
        group=Group.DUTY,
        help="Load cycles the spring must survive. From 1e4 on, the duty is dynamic.",
        default=1e7,
        reported=False,
        if_unused=FATIGUE_ONLY,
    )
    operating_frequency = entry(
        "f",
        "Operating frequency",
        FREQUENCY,
        limits=(1e-6, 1e6),
        group=Group.DUTY,
        help="How often the load is applied; Hz or rpm. It is compared with the surge frequency.",
        reported=False,
    )

    is_dynamic: bool

    def settle(self) -> None:
        if not self.duty:
            self.duty = "dynamic" if self.is_cycled else "static"
        self.is_dynamic = self.duty == "dynamic"
        if not self.is_dynamic:
            self.note_unused("cycles", FATIGUE_ONLY)

    @property
    def is_cycled(self) -> bool:
        if "cycles" in self.given and self.cycles >= STATIC_CYCLES:
            return True
        return bool(known(self.operating_frequency))

    def static_duty_rule(self) -> Rule:
        """The fatigue check of a spring whose duty is static."""
        if self.is_cycled and self.given.get("cycles", STATIC_CYCLES) >= STATIC_CYCLES:
            return (
                True,
                WARN,
                "Not checked: the duty is set to static, although the spring is cycled. "
                "Set it to dynamic, or enter a life below 10,000 cycles.",
            )
        return True, NA, "The duty is static. Set it to dynamic for 10,000 cycles or more."
