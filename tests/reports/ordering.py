def order(who, design, **terms):
    return who.api.post(f"/api/v1/designs/{design.pk}/reports/", terms).json()["id"]
