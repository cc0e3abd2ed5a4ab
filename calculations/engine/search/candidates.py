"""Makes whole springs of wire, coils and diameter, filling in what a requirement leaves open."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ..elementwise import MISSING, known, missing, where
from ..formulas import axial, extension, torsion
from ..springs.compression import Compression
from ..springs.extension import Extension
from ..units import Real
from ..worksheet import InputError, Worksheet
from .requirement import Requirement

#: What is solved to lie on a limit is moved this far inside it, so that rounding cannot cross it.
HAIR = 1e-10
DIAMETERS = {"mean_diameter": 0, "outside_diameter": -1, "inside_diameter": 1}
_ACROSS = (*DIAMETERS, "spring_index")
_LEGS = ("leg_length_1", "leg_length_2")
#: In inside diameters: from a half loop to a long extended hook.
HOOK_REACH = (0.55, 4)


class ShortestCompression(Compression):
    """Its free length, unless the requirement fixes that, is the shortest that passes."""

    requirement: Requirement

    def settle_free_length(self) -> None:
        super().settle_free_length()
        if "free_length" in self.given or not missing(self.winding.free_length).all():
            return
        wants, points = self.requirement, self.points
        if points.entered(2).startswith("length") or points.entered(1).startswith("length"):
            raise InputError(
                {"free_length": ["Enter it, or give each length together with its force."]}
            )
        points.place(self, np.float64(0))
        s_1, s_2, solid = self.deflection_1, self.deflection_2, self.solid_length
        # In the cold it is stiffer, so a force takes it further where it is assembled.
        is_softer = known(self.shear_modulus_20) and self.temperature < 20
        furthest = s_2 * (self.shear_modulus / self.shear_modulus_20 if is_softer else 1)
        closest = (
            self.solid.shortest_working_length(furthest) if "clearance" in wants.checks else solid
        )
        self.winding.free_length = closest + furthest
        floors = {
            "min_free_length": lambda least: least,
            "min_length_1": lambda least: least + s_1,
            "min_length_2": lambda least: least + s_2,
            "min_solid_deflection": lambda least: solid + least,
            "min_solid_force": lambda least: solid + axial.deflection(least, self.rate),
        }
        for limit in wants.limits:
            if limit.name in floors:
                self.winding.free_length = np.maximum(
                    self.free_length, floors[limit.name](limit.value)
                )
        self.winding.free_length = self.free_length * (1 + HAIR)


class UsualExtension(Extension):
    """Unless it is fixed, its initial tension is mid-band, but stays below point 1."""

    requirement: Requirement

    def solve_loads(self) -> None:
        if "initial_tension" not in self.given:
            self.initial_tension = usual_tension(
                self.requirement, self.wire_diameter, self.mean_diameter
            )
            self.given = {**self.given, "initial_tension": self.initial_tension}
        super().solve_loads()


def usual_tension(wants: Requirement, d: Real, D: Real) -> Real:
    w = np.clip(D / d, 3, 20)
    least = extension.initial_force(extension.least_initial_stress(w), d, D)
    most = extension.initial_force(extension.most_initial_stress(w), d, D)
    # Installed with no stretch, it would go slack at the least error in length.
    F_1 = wants.fixed.get("force_1") or np.inf
    tension = np.minimum((least + most) / 2, np.clip(1.001 * least, 0.8 * F_1, 0.95 * F_1))
    ceiling = min(
        wants.fixed.get("force_2", np.inf) / 2, wants.bound("max_initial_tension", np.inf)
    )
    return np.maximum(np.minimum(tension, ceiling), wants.bound("min_initial_tension", 0))


class Family:
    """The springs of one material that a requirement admits."""

    def __init__(self, wants: Requirement, material: str) -> None:
        self.wants, self.material, self.type = wants, material, wants.kind.type
        self.coil_name = "active_coils" if self.type == "compression" else "body_coils"
        self.fixed = {n: v for n, v in wants.fixed.items() if n != "rate" and n not in _ACROSS}
        self.fixed["material"] = material
        left_open = {"compression": "free_length", "extension": "initial_tension"}.get(
            self.type, ""
        )
        self.solved_input = "" if self.fixed.keys() & {left_open, "pitch"} else left_open
        ways = {name for name in self.fixed if wants.kind.inputs[name].one_of == "coils"}
        self.has_coils = bool(ways - {"pitch"} or (ways and "free_length" in self.fixed))
        self.diameter_name = next((name for name in _ACROSS if name in wants.fixed), "")
        if self.solved_input == "initial_tension" and known(implied := self._implied_tension()):
            self.fixed["initial_tension"] = np.maximum(implied, 0)

    def _implied_tension(self) -> Real:
        """Where the rate is fixed, and a point has both its force and its stretch."""
        change, travel, from_no_load = self.demand
        F_1, F_2, s_1, s_2 = self._points
        implied = np.fmin(F_1 - change / travel * s_1, F_2 - change / travel * s_2)
        return MISSING if from_no_load else implied

    def sheet(self, d: Real, n: Real, D: Real) -> Worksheet:
        given = {**self.fixed, "wire_diameter": d, "mean_diameter": D, **self._open_legs(D)}
        if not self.has_coils:
            given[self.coil_name] = n
        kind: Any = {"compression": ShortestCompression, "extension": UsualExtension}.get(
            self.type, self.wants.kind
        )
        sheet: Worksheet = kind(given)
        sheet["requirement"] = self.wants
        sheet.solve()
        return sheet

    def _open_legs(self, D: Real) -> dict[str, Real]:
        reach = self.wants.leg_reach
        return {leg: reach * D for leg in _LEGS if reach and leg not in self.fixed}

    def _leg_coils(self, D: Real) -> Real:
        """The active coils that the legs add."""
        legs = dict.fromkeys(_LEGS, 0) | self.fixed | self._open_legs(D)
        return torsion.active_coils(0, legs["leg_length_1"], legs["leg_length_2"], D)

    def is_real(self, sheet: Worksheet) -> Real:
        """What holds whichever checks were asked for."""
        real = sheet["spring_index"] > 1
        if self.type == "compression":
            return (
                real
                & (sheet["deflection_1"] >= 0)
                & (sheet["deflection_2"] <= sheet["solid_deflection"])
            )
        if self.type == "extension" and "hook_length" not in self.fixed:
            reach = sheet["hook_length"] / sheet["inside_diameter"]
            return real & (reach >= HOOK_REACH[0]) & (reach <= HOOK_REACH[1])
        return real

    @cached_property
    def probe(self) -> Worksheet:
        """Any one spring of the family, for the figures that all share."""
        return self.sheet(np.float64(1), np.float64(10), np.float64(10))

    @cached_property
    def _points(self) -> tuple[Real, Real, Real, Real]:
        """The two loads and the two travels, as far as the requirement fixes them."""
        fixed = self.wants.fixed
        load, travel = ("moment", "angle") if self.type == "torsion" else ("force", "deflection")
        F_1, F_2 = (fixed.get(f"{load}_{n}", MISSING) for n in (1, 2))
        L_0 = fixed.get("free_length", MISSING)
        s_1, s_2 = (
            fixed.get(f"{travel}_{n}", abs(L_0 - fixed.get(f"length_{n}", MISSING))) for n in (1, 2)
        )
        return F_1, F_2, s_1, s_2

    @cached_property
    def demand(self) -> tuple[float, float, bool]:
        """A change of load and its travel, if they are fixed; and whether that is from no load."""
        fixed: Mapping[str, Real] = self.wants.fixed
        if "rate" in fixed:
            return fixed["rate"], 1, False
        F_1, F_2, s_1, s_2 = self._points
        L_1, L_2 = (fixed.get(f"length_{n}", MISSING) for n in (1, 2))
        stroke = next(
            (s for s in (fixed.get("stroke", MISSING), s_2 - s_1, abs(L_1 - L_2)) if known(s)),
            MISSING,
        )
        if not any(self.wants.kind.inputs[name].one_of == "point_1" for name in self.fixed):
            s_2 = where(known(s_2), s_2, stroke)
        ways = ((F_2 - F_1, stroke, False), (F_2, s_2, True), (F_1, s_1, True))
        return next((way for way in ways if way[0] > 0 and way[1] > 0), (MISSING, MISSING, False))

    @property
    def has_rate(self) -> bool:
        return bool(known(self.demand[0]))

    def required_rate(self, d: Real, D: Real) -> Real:
        load, travel, from_no_load = self.demand
        if from_no_load and self.type == "extension":
            load = load - (
                self.fixed["initial_tension"]
                if "initial_tension" in self.fixed
                else usual_tension(self.wants, d, D)
            )
        return load / travel

    def _active(self, n: Real) -> Real:
        """Of an axial spring whose own coil count is n."""
        return n + (self.probe["active_coils"] - self.probe[self.coil_name])

    def diameter_for_rate(self, d: Real, n: Real) -> Real:
        """The rate formulas, taken at D = 1 and scaled."""
        probe = self.probe
        if self.type == "torsion":
            turns = torsion.rate(
                probe["elastic_modulus"], d, probe["rate_constant"], 1, 1
            ) / self.required_rate(d, d)
            # The legs add a/D + b coils: a for those that are fixed, b for those that grow with D.
            b = 2 * self._leg_coils(2) - self._leg_coils(1)
            return (turns - (self._leg_coils(1) - b)) / (n + b)
        at_unit_diameter, D = axial.rate(probe["shear_modulus"], d, 1, self._active(n)), 8 * d
        depends_on_diameter = (
            self.type == "extension" and self.demand[2] and "initial_tension" not in self.fixed
        )
        for _ in range(40 if depends_on_diameter else 1):
            D = np.cbrt(at_unit_diameter / self.required_rate(d, D))
        return D

    def fixed_diameter(self, d: Real) -> Real:
        name, size = self.diameter_name, self.wants.fixed[self.diameter_name]
        return size * d if name == "spring_index" else size + DIAMETERS[name] * d

    def fixed_coils(self, d: Real) -> Real:
        """A solid length, pitch or body length holds more coils of thinner wire."""
        return np.broadcast_to(self.sheet(d, MISSING, 8 * d)[self.coil_name], d.shape)

    def coils_for_rate(self, d: Real, D: Real) -> Real:
        probe, rate = self.probe, self.required_rate(d, D)
        if self.type == "torsion":
            active = torsion.rate(probe["elastic_modulus"], d, probe["rate_constant"], D, 1) / rate
            return active - self._leg_coils(D)
        return axial.coils_for_rate(probe["shear_modulus"], d, D, rate) - self._active(0)

    def request(self, d: float, n: float, D: float, solved: float) -> dict[str, Any]:
        """A complete calculation request for one candidate."""
        found = {"wire_diameter": d, **({} if self.diameter_name else {"mean_diameter": D})}
        if not self.has_coils:
            found[self.coil_name] = n
        found |= self._open_legs(D)
        if self.solved_input:
            found[self.solved_input] = solved
        numbers, units = self.wants.kind.numbers, self.wants.units
        shown = {
            name: float(f"{numbers[name].dimension.unit(units).from_engine(value):.14g}")
            for name, value in found.items()
        }
        entered = {name: raw for name, raw in self.wants.entered.items() if name != "rate"}
        spring = {"type": self.type, "material": self.material, **shown, **entered}
        return self.wants.with_requirement(spring)
