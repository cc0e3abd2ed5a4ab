"""Files in S3. This needs the extra `s3`."""

# mypy: disable-error-code="import-untyped"
from __future__ import annotations

import errno
from typing import Any

from boto3.exceptions import Boto3Error
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError, NoCredentialsError
from s3transfer.exceptions import RetriesExceededError
from storages.backends.s3 import S3Storage

from .storage import NamedFaults


class S3Files(NamedFaults, S3Storage):  # type: ignore[misc]
    faults = (OSError, BotoCoreError, ClientError, Boto3Error, RetriesExceededError)
    #: By default, a silent S3 would hold a request for five tries of a minute each.
    client_config = Config(
        connect_timeout=2, read_timeout=5, retries={"mode": "standard", "total_max_attempts": 2}
    )

    def error_number(self, fault: Exception) -> int | None:
        if isinstance(fault, FileNotFoundError):
            return errno.ENOENT
        is_refused = isinstance(fault, ClientError) and (
            fault.response["ResponseMetadata"]["HTTPStatusCode"] in (401, 403)
        )
        if is_refused or isinstance(fault, NoCredentialsError):
            return errno.EACCES
        return super().error_number(fault)

    def _open(self, name: str, mode: str = "rb") -> Any:
        """Fetches it now. At the first read, a response would have sent its 200 already."""
        return super()._open(name, mode).open()
