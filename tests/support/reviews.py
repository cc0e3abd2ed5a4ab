from .springs import HEADLINE

#: HEADLINE itself warns.
PASSING = HEADLINE | {"force_2": 300, "guided": True}
FAILING = PASSING | {"force_2": 650, "free_length": 240}


def at(design, number=1):
    return f"/api/v1/designs/{design.pk}/revisions/{number}/"


def sign(who, design, kind, number=1, **body):
    return who.api.post(f"{at(design, number)}sign/{kind}/", body)


def release(who, design, number=1, reason="Accepted after a test"):
    needed = who.api.get(at(design, number)).json()["reasons_needed"]
    answer = sign(who, design, "approved", number, reasons=dict.fromkeys(needed, reason))
    assert answer.status_code == 200, answer.json()
    return answer


def revise(who, design, inputs=PASSING, **details):
    address = f"/api/v1/designs/{design.pk}/"
    answer = who.api.put(address, who.api.get(address).json() | {"inputs": inputs, **details})
    assert answer.status_code == 200, answer.json()
    return answer.json()


def state(who, design, number=None):
    """With no number, as the list has it."""
    if number:
        return who.api.get(at(design, number)).json()["state"]
    listed = who.api.get("/api/v1/designs/").json()["results"]
    return next(row["state"] for row in listed if row["id"] == str(design.pk))


def logged(who, design):
    """Oldest first."""
    return who.api.get(f"/api/v1/designs/{design.pk}/log/").json()[::-1]


def words(response):
    return " ".join(response.text.split())
