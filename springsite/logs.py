"""JSON logs with request ids. Routes are logged, not addresses, which may hold tokens."""

from __future__ import annotations

import json
import logging
import re
import time
import uuid
from collections.abc import Callable
from contextvars import ContextVar
from datetime import UTC, datetime

from django.http import HttpRequest, HttpResponse

logger = logging.getLogger("springsite.requests")
_request_id: ContextVar[str] = ContextVar("request_id", default="")
_USABLE_ID = re.compile(r"[\w-]{8,64}", re.ASCII)
_SECRETS = re.compile(
    r"(?<=://)[^/\s@]*:[^/\s@]*(?=@)"  # the password in a URL
    r"|\b(?:spr|sk_live|sk_test|rk_live|rk_test|whsec)_[\w*-]+"
)
EXTRAS = ("method", "route", "status", "milliseconds", "job")


def _route(request: HttpRequest) -> str:
    return "/" + request.resolver_match.route if request.resolver_match else "(no route)"


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        message, request_id = record.getMessage(), _request_id.get()
        if isinstance(request := getattr(record, "request", None), HttpRequest):
            message = message.replace(request.path, _route(request))  # Django's own messages
            request_id = getattr(request, "id", request_id)
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": message,
            **({"request_id": request_id} if request_id else {}),
            **{name: getattr(record, name) for name in EXTRAS if hasattr(record, name)},
        }
        if record.exc_info:
            entry["traceback"] = self.formatException(record.exc_info)
        return json.dumps(
            {
                key: _SECRETS.sub("[secret]", v) if isinstance(v, str) else v
                for key, v in entry.items()
            }
        )


def request_log(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        offered = request.META.get("HTTP_X_REQUEST_ID", "")
        request_id = offered if _USABLE_ID.fullmatch(offered) else uuid.uuid4().hex
        request.id = request_id  # type: ignore[attr-defined]
        token, started = _request_id.set(request_id), time.perf_counter()
        try:
            response = get_response(request)
            response["X-Request-ID"] = request_id
            facts = {
                "method": request.method,
                "route": _route(request),
                "status": response.status_code,
                "milliseconds": round((time.perf_counter() - started) * 1000, 1),
            }
            logger.info("request", extra=facts)
            return response
        finally:
            _request_id.reset(token)

    return middleware
