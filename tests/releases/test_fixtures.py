"""A release's fixtures are never edited. If a test of them fails, the code must change."""

import hashlib

from . import FIXTURES, RELEASES

CHECKSUMS = """
616633004f9d67a4561baa0f87ba0817f01ba706a4fa30832ceb2dfebc4c098e release-1/backup.zip
9a071f6a45037395a9ff674974411185cc29506ad7f51e3dc7b434f089a761f5 release-1/contents.json
3bb145530f79a1c0d1b74f24258e0878be0d02cc61079213b2d2dcb3843563c2 release-1/data.zip
d65fcf1d2ce72f99f47c46fc3a816481b16cb769afe3319a2425efa4102165af release-1/openapi.json
4146c67e11527388b7617b055f6b6a763da0c7ef634569c0a63d63986c06651e release-1/surface.json
"""


def test_the_fixtures_are_as_they_were_released():
    found = [
        f"{hashlib.sha256(path.read_bytes()).hexdigest()} {path.relative_to(FIXTURES)}"
        for release in RELEASES
        for path in sorted(release.iterdir())
    ]
    assert sorted(found) == sorted(CHECKSUMS.strip().splitlines())
