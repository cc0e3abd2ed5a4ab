import subprocess

from ..support.services import BIN
from ..support.springs import HEADLINE

CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
]


def test_schemathesis_finds_no_server_error_and_no_reply_outside_the_schema(full_stack):
    site = full_stack(SPRINGSITE_RATE_TOKEN=10**6, SPRINGSITE_RATE_HEAVY=10**6).serve()
    api = site.add_user("--plan", "team")
    api.order_report(HEADLINE)
    design = api.get("designs/").json()["results"][0]["id"]
    # Without a real id, nearly every request to a design's routes would end at its 404.
    (site.folder / "schemathesis.toml").write_text(
        '[[operations]]\ninclude-path-regex = "designs/.id./."\nparameters = '
        f'{{ id = "{design}", number = 1 }}\n'
    )
    command = [
        BIN / "schemathesis",
        "run",
        f"{site.url}/api/v1/schema/",
        "--header",
        f"Authorization: Bearer {api.token}",
    ]
    options = [
        "--checks",
        ",".join(CHECKS),
        "--seed",
        "1",
        "--max-examples",
        "15",
        "--phases",
        "examples,fuzzing",
        "--generation-database",
        "none",
    ]
    done = subprocess.run(
        [*command, *options, "--suppress-health-check", "all"],
        cwd=site.folder,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-6000:]
    assert "Traceback" not in site.web.output
