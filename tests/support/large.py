"""The largest systems that the limits allow."""

import random


def members(count=40):
    """No two share a figure, so that they pack as badly as real ones."""
    drawn = random.Random(count)
    return [
        {
            "name": f"Return spring {drawn.randrange(10**5)}",
            "material": drawn.choice(["en10270-1-sh", "en10270-1-dh", "en10270-1-sm"]),
            "wire_diameter": round(drawn.uniform(3, 4), 2),
            "mean_diameter": round(drawn.uniform(28, 34), 3),
            "active_coils": round(drawn.uniform(7, 9), 2),
            "free_length": round(drawn.uniform(90, 100), 3),
            "shear_modulus": drawn.randrange(79_000, 82_000),
            "end_condition": "0.5",
        }
        for _ in range(count)
    ]


def system(count=40, **more):
    parts = {"type": "system", "arrangement": "parallel", "springs": members(count)}
    return parts | {"force_2": 100 * count, **more}


def wordy_system():
    """With long names that do not pack, so that its address is some 4,000 characters long."""
    drawn = random.Random(0)
    return system(springs=[m | {"name": drawn.randbytes(50).hex()} for m in members()])


def rate_of(springs):
    """In parallel, by the textbook's formula."""
    return sum(
        m["shear_modulus"]
        * m["wire_diameter"] ** 4
        / (8 * m["mean_diameter"] ** 3 * m["active_coils"])
        for m in springs
    )
