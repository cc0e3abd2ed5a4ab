from ...support.springs import HEADLINE


def test_the_api_gives_remedies_only_when_asked(client):
    def stress(route):
        return client.post(route, HEADLINE, content_type="application/json").json()["checks"][0]

    assert "remedies" not in stress("/api/v1/calculate/")
    assert stress("/api/v1/calculate/?advice=true")["remedies"]
    many = client.post("/api/v1/calculate/?advice=true", [HEADLINE] * 11, "application/json")
    assert many.status_code == 400
