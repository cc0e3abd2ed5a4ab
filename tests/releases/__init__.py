"""Holds today's code to what each release stored and offered. See CONTRIBUTING.md."""

from ..support.services import ROOT

FIXTURES = ROOT / "tests" / "fixtures"
RELEASES = sorted(FIXTURES.glob("release-*"))
