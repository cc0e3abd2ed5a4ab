"""A tolerance study laid out as text and charts, for the workbench and the report."""

from __future__ import annotations

from math import ceil, floor, isfinite

from ..engine.display import figure, measure
from ..engine.tolerance_study import SAMPLES, Spread, Study, assumptions_for
from ..figures import Figure
from ..figures.histogram import histogram


class StudyTable:
    samples = f"{SAMPLES:,}"

    def __init__(self, study: Study) -> None:
        self.study, self.sheet = study, study.sheet
        self.load, self.assumptions = study.sheet.tolerances.load, assumptions_for(study.sheet)

    def _shown(self, name: str, value: float) -> str:
        return measure(value, self.sheet.numbers[name].dimension, self.sheet.units)

    @property
    def safety_label(self) -> str:
        return self.sheet.numbers[self.study.safety.name].label

    def _values(self, spread: Spread) -> list[str]:
        values = (spread.nominal, spread.mean, spread.deviation, *spread.worst)
        return [self._shown(spread.name, v) for v in values]

    @property
    def spreads(self) -> list[tuple[str, list[str]]]:
        load, safety = self.study.load, self.study.safety
        return [
            (self.sheet.numbers[load.name].label, self._values(load)),
            (self.safety_label, self._values(safety)),
        ]

    @property
    def sources(self) -> list[tuple[str, str, str]]:
        return [
            (
                self.sheet.numbers[name].label,
                f"± {self._shown(name, tolerance)}" if isfinite(tolerance) else "none given",
                f"{100 * share:.1f} %" if share > 0 else "not varied",
            )
            for name, _, tolerance, share in self.study.sources
        ]

    @property
    def omitted(self) -> str:
        """The dimensions that surely scatter, but for which no tolerance is known."""
        usual = ("wire_diameter", "mean_diameter", "free_length", "initial_tension", "body_coils")
        lacking = (
            s.name for s in self.study.sources if s.name in usual and not isfinite(s.tolerance)
        )
        return ", ".join(self.sheet.numbers[name].label.lower() for name in lacking)

    @property
    def within_limits(self) -> str:
        """Rounded down, so that 100 % means every one."""
        share = self.study.within_limits
        return f"{floor(share * 10_000 + 1e-6) / 100:.2f} %" if isfinite(share) else ""

    @property
    def solid_first(self) -> str:
        """Rounded up, so that a single spring shows."""
        share = self.study.solid_first
        return f"{ceil(share * 10_000 - 1e-6) / 100:.2f} %" if share else ""

    @property
    def cpk(self) -> str:
        return figure(self.study.cpk, 3)

    @property
    def charts(self) -> list[Figure]:
        study, required = self.study, (self.sheet["required_safety_factor"],)
        wanted = (
            (f"{self.load.title()} at point 2", study.load, study.limits, "Limit"),
            (self.safety_label, study.safety, required, "Required"),
        )
        return [
            Figure(title, histogram(self.sheet, spread, limits, name))
            for title, spread, limits, name in wanted
            if spread.deviation
        ]
