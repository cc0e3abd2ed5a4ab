"""Finds the function that does a kind of job, so that no model has to import it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.utils.module_loading import import_string

#: Takes the job's row, and returns the fields to store with its completion.
Work = Callable[[Any], dict[str, Any]]


def work_for(model_label: str) -> Work:
    work: Work = import_string(settings.JOB_WORK[model_label])
    return work
