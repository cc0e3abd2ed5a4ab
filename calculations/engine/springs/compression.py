"""The cylindrical compression spring. `pressed` holds its calculation, which the cone shares."""

from __future__ import annotations

from ..provenance import EN_1
from .pressed import Pressed
from .tolerances import CompressionTolerances


class Compression(Pressed, CompressionTolerances):
    type = "compression"
    title = "Compression spring"
    standard = EN_1
    example = {
        "material": "en10270-1-sh",
        "wire_diameter": 3.2,
        "mean_diameter": 25,
        "active_coils": 8.5,
        "free_length": 80,
        "force_1": 100,
        "force_2": 280,
        "end_condition": 0.5,
    }
    us_example = {
        "material": "astm-a228", "wire_diameter": 0.125, "mean_diameter": 1, "free_length": 3,
        "force_1": 20, "force_2": 55,
    }  # fmt: skip

    def work_out_tolerances(self) -> None:
        if self.coiling == "cold":
            self.apply_en_15800()
