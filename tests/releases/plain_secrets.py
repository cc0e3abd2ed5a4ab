"""Settings under which every secret that the site makes is plainly a test's."""

import base64
import os
import secrets


def _plain(_length=None):
    return f"test-only-{os.urandom(4).hex()}"


_random_bytes = secrets.token_bytes
secrets.token_urlsafe = secrets.token_hex = _plain
# A second factor's key has 20 bytes, and is shown in base 32.
secrets.token_bytes = lambda n=None: (
    base64.b32decode("TESTONLY" * 4) if n == 20 else _random_bytes(n)
)

from springsite.settings import *  # noqa: E402, F403
