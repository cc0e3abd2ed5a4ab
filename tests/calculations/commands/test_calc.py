import codecs
import json
import subprocess
import sys

import pytest

from ...support.services import BIN
from ...support.springs import HEADLINE, HEADLINE_FIGURES


def calc(data, *flags):
    return subprocess.run(
        [BIN / "springsite", "calc", "-", *flags], input=data, capture_output=True
    )


def test_the_text_holds_the_figures_and_the_work():
    text = calc(json.dumps(HEADLINE).encode(), "--steps").stdout.decode()
    assert all(figure in text for figure in HEADLINE_FIGURES)
    assert "R = G · d^4 / (8 · D^3 · n) = 80000 × 4^4 / (8 × 40^3 × 10) = 4.000" in text


def test_a_failing_spring_is_still_understood():
    done = calc(json.dumps(HEADLINE | {"force_2": 900}).encode(), "--json")
    assert (done.returncode, json.loads(done.stdout)["verdict"]) == (0, "fail")


def test_a_list_gives_a_list_with_errors_in_place():
    done = calc(json.dumps([HEADLINE, HEADLINE | {"wire_diameter": 0}, 7]).encode(), "--json")
    first, second, third = json.loads(done.stdout)
    assert (done.returncode, first["results"]["rate"]) == (2, 4)
    assert (list(second["errors"]), list(third["errors"])) == (["wire_diameter"], ["request"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_from_any_editor(encoding):
    text = json.dumps(HEADLINE | {"temperature": "20 °C"}, ensure_ascii=False)
    assert json.loads(calc(text.encode(encoding), "--json").stdout)["results"]["rate"] == 4


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"{", b"line 1"),
        (b'{"rate": 1, "rate": 2}', b"twice"),
        (b"[" * 100_000, b"deeply"),
        (codecs.BOM_UTF8 + b"\xff", b"UTF-8"),
        (b'{"wire_diameter": NaN}', b"not a number"),
    ],
    ids=lambda value: repr(value[:12]),
)
def test_an_unreadable_file_gets_its_cause(data, said):
    done = calc(data)
    assert (done.returncode, said in done.stderr, b"Traceback" in done.stderr) == (2, True, False)


def test_it_needs_no_django():
    script = "import sys, calculations.commands.calc; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_advice_comes_as_text_and_as_json():
    request = json.dumps(HEADLINE).encode()
    assert "- Wire diameter 4.25" in calc(request, "--advice").stdout.decode()
    checks = json.loads(calc(request, "--advice", "--json").stdout)["checks"]
    assert {"wire_diameter": 4.25} in [remedy["changes"] for remedy in checks[0]["remedies"]]
