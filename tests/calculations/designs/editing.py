from ...support.springs import HEADLINE


def put(who, design, based_on, **changes):
    return who.api.put(
        f"/api/v1/designs/{design.pk}/",
        {"name": "Valve spring", "inputs": HEADLINE | changes, "revision": based_on},
    )
