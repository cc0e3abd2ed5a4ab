"""Settings for tests that run inside pytest. conftest.py supplies the PostgreSQL and Redis."""

import atexit
import os
import shutil
import tempfile

for name in list(os.environ):
    if name.startswith(("SPRINGSITE_", "STRIPE_", "AWS_")) or name.endswith(
        ("DATABASE_URL", "REDIS_URL", "EMAIL_URL")
    ):
        del os.environ[name]
_folder = tempfile.mkdtemp(prefix="springsite-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ.update(
    SPRINGSITE_DATA_DIR=_folder, DATABASE_URL="postgres://postgres@127.0.0.1:1/postgres"
)

from springsite.settings import *  # noqa: E402, F403

del os.environ["SPRINGSITE_DATA_DIR"], os.environ["DATABASE_URL"]
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
