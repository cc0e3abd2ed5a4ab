"""Times the peer packages.

It runs in their environment, and prints the seconds of one piece of work.
"""

import io
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from statistics import median
from typing import Any


def me_toolbox_check(number: int) -> None:
    from me_toolbox.springs import HelicalCompressionSpring

    spring = HelicalCompressionSpring(
        400, 4, 40 + number / 1000, 1740, 45, 81500, 206000, "squared and ground", 4, density=7850
    )
    spring.buckling("fixed-fixed")
    spring.fatigue_analysis(400, 100, 50)


def springcalc_spring(number: int) -> Any:
    from springcalc import CompressionSpring, Material, ureg

    spring = CompressionSpring(material=Material(material_name="SH"), wire_diameter=4.0)
    spring.set_geometry(
        outer_diameter=(44 + number / 1000) * ureg.mm, free_length=170 * ureg.mm, nr_coils=12
    )
    for length in (145, 70):
        spring.add_load_position(length * ureg.mm)
    return spring


def springcalc_check(number: int) -> None:
    from springcalc import GoodmanAnalyzer, GoodmanData

    spring = springcalc_spring(number)
    spring.get_spring_data()
    data = GoodmanData(
        material=spring.material,
        wire_diameter=spring.wire_diameter,
        load_type="torsion",
        number_cycles=10**7,
    )
    GoodmanAnalyzer(data).get_analysis_summary(spring.get_stress_max(), spring.get_stress_min())


def springcalc_pdf(number: int) -> None:
    from springcalc.report import SpringPDFReport

    with tempfile.NamedTemporaryFile(suffix=".pdf") as file:
        SpringPDFReport(springcalc_spring(number)).build(file.name)


WORK: dict[str, tuple[Callable[[int], None], int]] = {
    "me-toolbox": (me_toolbox_check, 1000),
    "springcalc": (springcalc_check, 20),
    "springcalc-pdf": (springcalc_pdf, 5),
}

if __name__ == "__main__":
    work, count = WORK[sys.argv[1]]
    times = []
    for number in range(count + 1):
        with redirect_stdout(io.StringIO()):
            started = time.perf_counter()
            work(number)
            times.append(time.perf_counter() - started)
    print(median(times[1:]))
