"""The API's schema. What a request may hold can only widen, and what an answer holds must stay."""

import json

from django.test import Client

PROSE = ("title", "summary", "description", "example", "examples", "tags", "x-spec-enum-id")
#: The keys of these are names, so one of them may well be "description".
NAMED = ("properties", "schemas")
JSON_TYPES = {str: "string", bool: "boolean", int: "integer", float: "number", type(None): "null"}
FLOORS = ("minimum", "exclusiveMinimum", "minLength", "minItems")
CEILINGS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")


def schema():
    served = Client().get("/api/v1/schema/", headers={"Host": "localhost"})
    return without_prose(json.loads(served.content))


def without_prose(node, *, is_named=False):
    if isinstance(node, list):
        return [without_prose(item) for item in node]
    if not isinstance(node, dict):
        return node
    return {
        key: without_prose(value, is_named=not is_named and key in NAMED)
        for key, value in node.items()
        if is_named or key not in PROSE
    }


def breaks(old, new):
    comparison = Comparison(old, new)
    for path, operations in old["paths"].items():
        for method, operation in operations.items():
            where = f"{method.upper()} {path}"
            if now := new["paths"].get(path, {}).get(method):
                yield from comparison.operation(operation, now, where)
            else:
                yield f"{where}: is gone"
    for name, scheme in old["components"].get("securitySchemes", {}).items():
        if new["components"].get("securitySchemes", {}).get(name) != scheme:
            yield f"security scheme {name}: has changed"


class Comparison:
    def __init__(self, old, new):
        self.old, self.new, self.seen = old, new, set()

    def operation(self, old, new, where):
        if old["operationId"] != new["operationId"]:  # generated clients name their methods by it
            yield f"{where}: is no longer called {old['operationId']}"
        for way in old.get("security", ()):
            if way not in new.get("security", ()):
                yield f"{where}: no longer admits {way}"
        yield from self.value(_parameters(old), _parameters(new), f"{where} > parameters", True)
        before, now = old.get("requestBody", {}), new.get("requestBody", {})
        if now.get("required") and not before.get("required"):
            yield f"{where} > request: is now required"
        yield from self.content(before, now, f"{where} > request", True)
        for status, answer in old["responses"].items():
            if status in new["responses"]:
                yield from self.content(
                    answer, new["responses"][status], f"{where} > {status}", False
                )
            else:
                yield f"{where} > {status}: is gone"

    def content(self, old, new, where, is_request):
        for media, body in old.get("content", {}).items():
            if now := new.get("content", {}).get(media):
                yield from self.value(body["schema"], now["schema"], where, is_request)
            else:
                yield f"{where} > {media}: is gone"

    def value(self, old, new, where, is_request):
        if "$ref" in old and "$ref" in new:  # each pair once, as schemas contain themselves
            if (pair := (old["$ref"], new["$ref"], is_request)) in self.seen:
                return
            self.seen.add(pair)
        old, new = _resolved(old, self.old), _resolved(new, self.new)
        if "oneOf" in old or (is_request and "oneOf" in new):
            yield from self.alternatives(old, new, where, is_request)
            return
        yield from _kind_breaks(old, new, where, is_request)
        before, now = set(old.get("required", ())), set(new.get("required", ()))
        for name in sorted(now - before if is_request else before - now):
            yield f"{where} > {name}: " + ("is now required" if is_request else "may be absent")
        for name, field in old.get("properties", {}).items():
            if name in new.get("properties", {}):
                inner = f"{where} > {name}"
                yield from self.value(field, new["properties"][name], inner, is_request)
            else:
                yield f"{where} > {name}: is gone"
        for key in ("items", "additionalProperties"):
            before, now = old.get(key, {}), new.get(key, {})
            if is_request and now is False and before is not False:
                yield f"{where}: no longer takes other fields"
            elif isinstance(before, dict) and isinstance(now, dict) and (before or now):
                yield from self.value(before, now, f"{where} > *", is_request)

    def alternatives(self, old, new, where, is_request):
        """Each old one needs a successor. Where it has none, the nearest one's breaks are told."""
        for before in old.get("oneOf", [old]):
            inner = f"{where} > {before.get('$ref', 'one of').rpartition('/')[2]}"
            offered = new.get("oneOf", [new])
            tries = []
            for now in [before] if before in offered else offered:
                trial = Comparison(self.old, self.new)
                trial.seen |= self.seen
                tries.append(list(trial.value(before, now, inner, is_request)))
            yield from min(tries, key=len)


def _parameters(operation):
    """As one object, so that the rules for fields apply."""
    named = {f"{p['name']} in {p['in']}": p for p in operation.get("parameters", ())}
    return {
        "properties": {name: p["schema"] for name, p in named.items()},
        "required": [name for name, p in named.items() if p.get("required")],
    }


def _resolved(node, document):
    if "$ref" not in node:
        return node
    return _resolved(document["components"]["schemas"][node["$ref"].rpartition("/")[2]], document)


def _types(node):
    listed = node.get("type") or [JSON_TYPES[type(choice)] for choice in _choices(node) or ()]
    return {listed} if isinstance(listed, str) else set(listed)


def _choices(node):
    return [node["const"]] if "const" in node else node.get("enum")


def _kind_breaks(old, new, where, is_request):
    before, now = _types(old), _types(new)
    # No type means any type.
    narrow, wide = (before, now) if is_request else (now, before)
    if wide and not (narrow and narrow <= wide):
        yield f"{where}: was {sorted(before) or 'any'}, is {sorted(now) or 'any'}"
    for key in ("format", "default"):
        if key in old and old[key] != new.get(key):
            yield f"{where}: its {key} was {old[key]!r}, is {new.get(key)!r}"
    if _choices(new) is not None:
        if is_request and _choices(old) is None:
            yield f"{where}: now takes only {_choices(new)}"
        for choice in _choices(old) or ():
            if choice not in _choices(new):
                yield f"{where} > {choice}: is gone"
    for key in (*FLOORS, *CEILINGS, "pattern") if is_request else ():
        if key in new and old.get(key) != new[key]:
            is_limit = key in old and key != "pattern"
            if not is_limit or (new[key] > old[key]) == (key in FLOORS):
                yield f"{where}: its {key} was {old.get(key)}, is {new[key]}"
