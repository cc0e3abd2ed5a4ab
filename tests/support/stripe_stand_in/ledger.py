"""Keeps the objects, and lists, pages and expands them."""

import time
import uuid

from .sdk_types import TYPES, can_expand, check_event_name, check_fields

#: Fields that Stripe sends only when they are expanded.
ON_REQUEST = {("invoice", "payments")}


class Refused(Exception):
    """An error that Stripe would answer with, though the request has the right types."""

    def __init__(self, message, status=400, **details):
        super().__init__(message)
        self.status = status
        self.body = {"error": {"type": "invalid_request_error", "message": message, **details}}


def listing(found, has_more=False, url="/v1/"):
    return {"object": "list", "data": found, "has_more": has_more, "url": url}


class Ledger:
    def __init__(self):
        self.objects, self.events = {}, []
        #: Seconds by which this Stripe's clock is ahead.
        self.ahead = 0
        #: The mode of the key in use. Each mode sees only its own objects.
        self.is_live = False

    @property
    def now(self):
        return int(time.time() + self.ahead)

    def make(self, kind, **fields):
        made = {"id": f"{kind[:4]}_{uuid.uuid4().hex[:12]}", "object": kind, **fields}
        if "created" in TYPES[kind].__annotations__:
            made["created"] = self.now
        check_fields(made, TYPES[kind])
        self.objects[self.is_live, made["id"]] = made
        return made

    def change(self, target, **fields):
        check_fields(fields, TYPES[target["object"]])
        target.update(fields)
        if target["object"] == "subscription":
            ended = target["status"] == "canceled"
            self.announce(f"customer.subscription.{'deleted' if ended else 'updated'}", target)
        return target

    def announce(self, name, subject):
        check_event_name(name)
        self.events.append(self.make("event", type=name, data={"object": self.sent(subject)}))

    def all(self, kind, **wanted):
        """Oldest first."""
        return [
            found
            for (is_live, _), found in self.objects.items()
            if (is_live, found["object"]) == (self.is_live, kind)
            and all(found[name] == value for name, value in wanted.items())
        ]

    def find(self, kind, id, param=None, *, even_deleted=False):
        """An unknown id is a 404 in the path, and a 400 in a parameter."""
        found = self.objects.get((self.is_live, id), {})
        if found.get("object") == kind and (even_deleted or not found.get("deleted")):
            return found
        message = f"No such {kind}: '{id}'"
        if (not self.is_live, id) in self.objects:
            there, here = ("test", "live") if self.is_live else ("live", "test")
            message += (
                f"; a similar object exists in {there} mode, "
                f"but a {here} mode key was used to make this request."
            )
        raise Refused(message, 400 if param else 404, code="resource_missing", param=param or "id")

    def page(self, found, path, given, longest):
        limit, found = given.get("limit", 10), found[::-1]
        if not 1 <= limit <= 100:
            raise Refused("The limit must be from 1 to 100", param="limit")
        if after := given.get("starting_after"):
            if after not in (ids := [one["id"] for one in found]):
                raise Refused(f"No such object: '{after}'", code="resource_missing")
            found = found[ids.index(after) + 1 :]
        limit = min(limit, longest)
        return listing(found[:limit], len(found) > limit, path)

    def sent(self, value, expand=()):
        """A copy as it goes over the wire."""
        if isinstance(value, list):
            return [self.sent(item, expand) for item in value]
        if not isinstance(value, dict):
            return value
        kind, paths = value.get("object"), {}
        for path in expand:
            name, _, rest = path.partition(".")
            is_link = isinstance(kind, str) and kind in TYPES and can_expand(TYPES[kind], name)
            if path.count(".") > 3 or not (is_link or (rest and name in value)):
                raise Refused(f"This property cannot be expanded ({path})")
            paths.setdefault(name, []).extend([rest] if rest else [])
        copy = {}
        for name, field in value.items():
            if name in paths and isinstance(field, str):
                field = self.objects[self.is_live, field]
            if name in paths or not (name.startswith("_") or (str(kind), name) in ON_REQUEST):
                copy[name] = self.sent(field, paths.get(name, ()))
        return copy
