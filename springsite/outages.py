"""Answers an outage of the database, the disk or the file storage with a 503."""

from __future__ import annotations

import logging

from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from .errors import outage

logger = logging.getLogger(__name__)


class OutageMiddleware(MiddlewareMixin):
    """Sees what a view raises. What a middleware raises goes to `errors.server_error`."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if response := outage(request, exception):
            logger.error("Storage is unavailable: %s", exception)
        return response
