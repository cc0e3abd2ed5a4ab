"""The inputs that describe a spring's material and service, not its shape."""

from __future__ import annotations

from ..checks import NA, WARN, Rule
from ..elementwise import known
from ..materials import MATERIALS, Material, MaterialChoice
from ..quantity import Choice, Flag, Group, entry
from ..units import DENSITY, FRACTION, FREQUENCY, LENGTH, MASS, NUMBER, STRESS, TEMPERATURE
from ..worksheet import Worksheet

#: From this many load cycles on, EN 13906 no longer counts a duty as static.
STATIC_CYCLES = 1e4
DEFAULT_MATERIALS = {"en13906": "en10270-1-sh", "shigley": "astm-a228"}
SHARE = (0.01, 1.2)
STRENGTH = (1, 10_000)
MODULUS = (100, 1_000_000)
FATIGUE_ONLY = "it counts only in fatigue, under dynamic duty"
NO_DATA = "there are no data for it to act on"
OF_THE_GRADE, OF_THE_WIRE = ("material",), ("material", "wire_diameter")


class Conditions(Worksheet):
    material = MaterialChoice(
        label="Material",
        help="Sets the moduli, the density and the strength for the wire size.",
        usual="SH, or music wire for Shigley",
        group=Group.WIRE,
    )

    duty = Choice(
        {"static": "Static", "dynamic": "Dynamic"},
        aliases={"cyclic": "dynamic", "fatigue": "dynamic"},
        label="Duty",
        help="Dynamic duty adds the fatigue checks.",
        usual="Dynamic if a life or frequency is given",
        group=Group.DUTY,
    )
    cycles = entry(
        "N", "Life in cycles", NUMBER, (1, 1e15), Group.DUTY,
        "Load cycles the spring must survive. From 1e4 on, the duty is dynamic.",
        default=1e7, reported=False,
        if_unused=FATIGUE_ONLY,
    )  # fmt: skip
    operating_frequency = entry(
        "f", "Operating frequency", FREQUENCY, (1e-6, 1e6), Group.DUTY,
        "How often the load is applied; Hz or rpm. It is compared with the surge frequency.",
        reported=False,
    )  # fmt: skip
    temperature = entry(
        "T", "Temperature", TEMPERATURE, (-270, 1000), Group.DUTY,
        "In service. The moduli fall as it rises.",
        default=20, reported=False,
    )  # fmt: skip
    shot_peened = Flag(
        label="Shot peened",
        help="Peening raises the fatigue strength.",
        group=Group.DUTY,
        if_unused=FATIGUE_ONLY,
        if_idle=NO_DATA,
    )
    preset = Flag(
        label="Preset",
        help="Closed solid once in manufacture, which removes the set.",
        group=Group.DUTY,
        if_idle="it earns this spring nothing",
    )
    attached_mass = entry(
        "m_a", "Attached mass", MASS, (1e-12, 1e4), Group.DUTY,
        "The mass that the spring carries, for their natural frequency together.",
        reported=False,
    )  # fmt: skip
    load_factor = entry(
        "K_L", "Load factor", NUMBER, (0.1, 20), Group.DUTY,
        "An allowance for shock. It multiplies the loads in the stress and fatigue checks.",
        default=1, reported=False,
    )  # fmt: skip
    surface_factor = entry(
        "k_a", "Surface factor", NUMBER, (0.01, 2), Group.DUTY,
        "Multiplies the endurance strength; below 1 for a rough or corroded surface.",
        default=1, reported=False,
        if_unused=FATIGUE_ONLY,
    )  # fmt: skip
    size_factor = entry(
        "k_b", "Size factor", NUMBER, (0.01, 2), Group.DUTY,
        "Multiplies the endurance strength.",
        default=1, reported=False,
        if_unused=FATIGUE_ONLY,
    )  # fmt: skip

    shear_modulus = entry(
        "G", "Shear modulus", STRESS, MODULUS, Group.OWN,
        "At 20 °C (68 °F). The result is at the service temperature.",
        overrides=True,
        belongs_to=OF_THE_GRADE,
    )  # fmt: skip
    elastic_modulus = entry(
        "E", "Elastic modulus", STRESS, MODULUS, Group.OWN,
        "At 20 °C (68 °F). The result is at the service temperature.",
        overrides=True,
        belongs_to=OF_THE_GRADE,
    )  # fmt: skip
    density = entry(
        "rho", "Density", DENSITY, (1e-10, 25e-9), Group.OWN,
        "For the mass and the surge frequency.",
        overrides=True,
        belongs_to=OF_THE_GRADE,
    )  # fmt: skip
    tensile_strength = entry(
        "R_m", "Tensile strength", STRESS, STRENGTH, Group.OWN,
        "The minimum for this wire size, as on the wire certificate.",
        overrides=True,
        belongs_to=OF_THE_WIRE,
    )  # fmt: skip
    allowable_stress = entry(
        "tau_zul", "Allowable stress", STRESS, STRENGTH, Group.OWN,
        "The limit for the static check.",
        overrides=True, one_of="allowable",
        belongs_to=OF_THE_WIRE,
    )  # fmt: skip
    allowable_fraction = entry(
        "p_zul", "Allowable fraction", FRACTION, SHARE, Group.OWN,
        "The static limit as a share of the tensile strength, such as 0.45 or 45 %.",
        overrides=True, one_of="allowable",
        belongs_to=OF_THE_GRADE,
        if_idle=NO_DATA,
    )  # fmt: skip
    endurance_strength = entry(
        "S_e", "Endurance strength", STRESS, STRENGTH, Group.OWN,
        "The stress amplitude that the wire survives at zero mean stress.",
        overrides=True,
        if_unused=FATIGUE_ONLY,
        belongs_to=OF_THE_WIRE,
    )  # fmt: skip
    wire_tolerance = entry(
        "A_d", "Wire tolerance", LENGTH, (0, 10), Group.OWN,
        "Plus or minus, on the wire diameter.",
        overrides=True,
        belongs_to=OF_THE_WIRE,
    )  # fmt: skip

    required_safety_factor = entry(
        "S_req", "Required static factor", NUMBER, (1, 100), Group.CONVENTIONS,
        "A lower static safety factor gives a warning.",
        default=1.3, reported=False,
    )  # fmt: skip
    required_fatigue_factor = entry(
        "S_f,req", "Required fatigue factor", NUMBER, (1, 100), Group.CONVENTIONS,
        "A lower fatigue safety factor gives a warning.",
        default=1.5, reported=False,
        if_unused=FATIGUE_ONLY,
    )  # fmt: skip
    stress_correction = Choice(
        {"wahl": "Wahl", "bergstrasser": "Bergsträsser", "ks": "Direct shear", "none": "None"},
        aliases={"bergstraesser": "bergstrasser"},
        label="Stress correction",
        help="The factor for the higher stress on the inside of the coil.",
        usual="Wahl; direct shear if preset, for Shigley",
        group=Group.CONVENTIONS,
    )
    fatigue_criterion = Choice(
        {
            "goodman": "Goodman",
            "gerber": "Gerber",
            "sines": "Sines",
            "zimmerli_intercepts": "Zimmerli intercepts (very conservative)",
            "cyclic": "Cyclic allowable for the life",
        },
        label="Fatigue criterion",
        help="The failure line that governs. The others are reported beside it.",
        usual="The EN diagram, or the data for this wire and life",
        group=Group.CONVENTIONS,
        if_unused=FATIGUE_ONLY,
        if_idle="the same data govern without it",
    )

    grade: Material
    is_en: bool
    is_dynamic: bool

    def settle_conditions(self) -> None:
        """Fills in the defaults that depend on other inputs."""
        self.is_en = self.method == "en13906"
        self.material = self.material or DEFAULT_MATERIALS[self.method]
        self.grade = MATERIALS[self.material]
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
