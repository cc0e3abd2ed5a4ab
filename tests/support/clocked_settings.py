"""Settings for a served site whose clock a test moves, by writing seconds to a file."""

import os
from datetime import UTC, datetime, timedelta
from pathlib import Path

from django.utils import timezone

from springsite.settings import *  # noqa: F403

_ahead = Path(os.environ["CLOCK_FILE"])
timezone.now = lambda: datetime.now(UTC) + timedelta(seconds=float(_ahead.read_text()))
