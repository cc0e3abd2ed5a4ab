"""Seeded springs of every type, grade and method, loaded to somewhere near one of their limits."""

import math
import random
from functools import cache

from calculations.engine import InputError, calculate
from calculations.engine.materials import MATERIALS

VERDICTS = ("pass", "warn", "incomplete", "fail")


def analysed(request):
    """None where it describes no spring."""
    try:
        return calculate(request, show_work=False)
    except InputError:
        return None


def _sometimes(dice, chance, **choices):
    return {name: dice.choice(values) for name, values in choices.items() if dice.random() < chance}


def _service(dice, type):
    service = _sometimes(dice, 0.3, temperature=[-60, -30, 60, 110, 140, 240])
    service |= _sometimes(dice, 0.5, cycles=[2e4, 1e5, 4e5, 1e6, 3e6, 1e7, 1e7, 1e8])
    service |= _sometimes(dice, 0.15, operating_frequency=[1, 5, 25], required_safety_factor=[1.1])
    if type == "disc":
        return service | _sometimes(dice, 0.5, permissible_stress_range=[400, 800])
    service |= _sometimes(dice, 0.3, shot_peened=[True], preset=[True])
    criteria = ["goodman", "gerber"] + ["sines", "cyclic"] * (type != "torsion")
    return service | _sometimes(
        dice,
        0.1,
        fatigue_criterion=criteria,
        endurance_strength=[250, 400],
        surface_factor=[0.8],
        load_factor=[1.2],
        required_fatigue_factor=[1.1, 2],
    )


def _wire(dice, grade):
    low, high = grade.strength.range or (0.5, 8)
    sizes = [d for d in grade.metric_sizes if max(low, 0.3) <= d <= high] or [12, 20, 35]
    wire = {"wire_diameter": dice.choice(sizes) if dice.random() < 0.95 else high * 1.2}
    if grade.strength.range is None:
        wire["tensile_strength"] = 1600
    return wire


def _shape(dice, type, grade):
    if type == "disc":
        outside = dice.choice([20, 45, 100])
        t = round(outside / dice.uniform(18, 40), 2)
        shape = {"outside_diameter": outside, "inside_diameter": outside / 2, "thickness": t}
        return shape | {
            "free_height": round(t * dice.uniform(1.4, 2.2), 2),
            "in_series": dice.choice([1, 4, 12, 40]),
            "in_parallel": dice.choice([1, 1, 2]),
        }
    shape = _wire(dice, grade)
    d, n = shape["wire_diameter"], dice.randint(12, 60) / 4
    D = round(d * dice.uniform(4, 12), 2)
    if type == "conical":
        return shape | {
            "small_mean_diameter": round(max(0.6 * D, 4 * d), 2),
            "large_mean_diameter": round(max(D, 4.5 * d), 2),
            "active_coils": n,
        }
    shape["mean_diameter"] = D
    if type == "progressive":
        gap = D**2 / d * dice.uniform(0.01, 0.04)
        for number, share in ((1, 0.4), (2, 1)):
            shape[f"section_coils_{number}"] = n / 2
            shape[f"section_pitch_{number}"] = round(d + gap * share, 3)
        return shape
    if type == "torsion":
        legs = {"leg_length_1": 2 * D, "leg_length_2": D}
        extras = _sometimes(dice, 0.4, coil_gap=[d / 2], arbor_diameter=[0.75 * (D - d)])
        return shape | {"body_coils": n} | legs | extras
    if type == "extension":
        tension = round(dice.uniform(40, 130) * math.pi * d**3 / (8 * D), 3)
        extras = _sometimes(dice, 0.8, initial_tension=[tension], hook_radius_2=[d, 2 * d, 3 * d])
        return shape | {"body_coils": 2 * n} | extras | _sometimes(dice, 0.15, hook_radius_1=[D])
    shape |= _sometimes(dice, 0.15, guided=[True], bore_diameter=[(D + d) * 1.03, (D + d) * 1.5])
    return shape | {"active_coils": n} | _sometimes(dice, 0.7, end_condition=[0.5, 0.5, 0.7, 1])


def _near_limit(dice, request):
    """The load at which its lowest factor is about what is required of it."""
    load = "moment" if request["type"] == "torsion" else "force"
    share = dice.choice([0, 0.3, 0.6])
    if request["type"] == "disc":
        top = calculate(request).results["flat_force"] * dice.uniform(0.4, 0.9)
        return {"force_1": share * top, "force_2": top}
    top = request["wire_diameter"] ** 2 * 30
    results = calculate(request | {f"{load}_1": share * top, f"{load}_2": top}).results
    names = ("static", "lowest", "fatigue", "lowest_fatigue", "diagram")
    factors = [f for name in names if (f := results.get(f"{name}_safety_factor"))]
    top *= min(factors, default=1) / dice.uniform(0.85, 2)
    return {f"{load}_{n}": part * top for n, part in ((1, share), (2, 1)) if part}


def _held(dice, request):
    """The same working points, perhaps as travels or lengths."""
    results = calculate(request).results
    ways = ["force", "force", "deflection", "length", "stroke"]
    way = dice.choice(["moment", "angle"] if request["type"] == "torsion" else ways)
    if way == "stroke":
        placed = {"force_2": None, "stroke": results["stroke"]}
    else:
        loads = [name for name in request if name.startswith(("force_", "moment_"))]
        placed = dict.fromkeys(loads) | {way + n[-2:]: results[way + n[-2:]] for n in loads}
    held = {name: value for name, value in (request | placed).items() if value is not None}
    analysis = analysed(held)
    is_whole = analysis and analysis.results.get("force_2", 1) is not None
    return held if is_whole else request


def _single(dice, type, grade, service):
    request = {"type": type, "material": grade.id} | _shape(dice, type, grade) | service
    request |= _near_limit(dice, request)
    if type in ("compression", "conical"):
        found = calculate(request).results
        room = found["deflection_2"] * dice.uniform(0.95, 1.9)
        request["free_length"] = round(found["solid_length"] + room, 2)
    return request


def _system(dice, grade, service):
    type = dice.choice(["compression", "compression", "extension"])
    first = _single(dice, type, grade, service)
    points = {name: first[name] for name in ("force_1", "force_2") if name in first}
    member = {n: v for n, v in first.items() if n not in (*points, *service, "material")}
    other = member | {"mean_diameter": round(member["mean_diameter"] * 0.93, 2)}
    arrangement = dice.choice(["series", "parallel"])
    share = 2 if arrangement == "parallel" else 1
    system = {"type": "system", "arrangement": arrangement, "springs": [member, other]}
    return system | {"material": grade.id} | service | {n: share * F for n, F in points.items()}


@cache
def springs(type, count):
    """Each grade in turn, under one method and then the other."""
    grades, made = list(MATERIALS.values()), []
    for number in range(count):
        dice, grade = random.Random(f"{type} {number}"), grades[number % len(grades)]
        method = ("en13906", "shigley")[(number + number // len(grades)) % 2]
        service = _service(dice, type) | {"method": method}
        if type == "system":
            request = _system(dice, grade, service)
        else:
            request = _single(dice, type, grade, service)
        made.append(_held(dice, request))
    return made
