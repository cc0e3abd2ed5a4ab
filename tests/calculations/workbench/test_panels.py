import pytest

from calculations.engine import TYPES
from calculations.inputs.address import workbench_url

from ...support.springs import HEADLINE, example
from .htmx import LIVE


@pytest.mark.parametrize("type", TYPES)
def test_every_panel_and_chart_opens(owner, type):
    bench = owner.web.get(f"/calculator/{type}/").context["bench"]
    for panel in bench.panels:
        assert owner.web.get(f"/calculator/{type}/?panel={panel.key}").status_code == 200
    for chart in bench.chart_kinds:
        assert (
            owner.web.get(
                workbench_url(example(type, duty="dynamic"), chart=chart.key), headers=LIVE
            ).status_code
            == 200
        )
    frames = owner.web.get(f"/calculator/{type}/frames/").json()["frames"]
    assert len({frame["body"] for frame in frames}) > 20


def test_the_methods_are_compared_on_the_same_wire(client):
    panel = client.get("/calculator/compression/panels/methods/", HEADLINE | {"material": ""}).text
    assert "870.0" in panel and "783.0" in panel  # 0.5 and 0.45 of 1740


@pytest.mark.parametrize(("length", "warns"), [(48, True), (90, False)])
def test_the_study_warns_of_springs_that_are_solid_first(client, length, warns):
    """It is solid at 48 mm, give or take the wire's tolerance."""
    spring = HEADLINE | {"force_2": "", "length_2": length}
    panel = client.get("/calculator/compression/panels/tolerances/", spring).text
    assert "held at point 2" in panel and ("are solid before point 2" in panel) == warns
