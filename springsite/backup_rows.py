"""Loads a backup's rows with the models as they were when it was written.

Django's `loaddata` knows only today's models, and those of a migration have no natural keys.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from typing import IO, Any

from django.apps import apps as todays_apps
from django.apps.registry import Apps
from django.contrib.auth.management import create_permissions
from django.core.management.color import no_style
from django.db import connection

#: A row points to one of these by the values of its fields, not by its primary key.
NATURAL_KEYS = {"accounts.user": ("email",), "auth.group": ("name",)}
#: So it does to these, which are made afresh and are not in the backup.
CONTENT_TYPE, PERMISSION = "contenttypes.contenttype", "auth.permission"


def load(open_rows: Callable[[], IO[bytes]], apps: Apps) -> None:
    """Call this in a transaction, which lets rows point to ones that come later."""
    models = apps.get_models(include_auto_created=True)
    tables = [model._meta.db_table for model in models if model._meta.managed]
    # What a migration put in is in the backup too.
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), sorted(set(tables))))
    for config in todays_apps.get_app_configs():
        create_permissions(config, verbosity=0, apps=apps)

    keys = _Keys(apps, _read(open_rows))
    for row in _read(open_rows):
        _insert(apps.get_model(row["model"]), row, keys)
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), apps.get_models()):
            cursor.execute(statement)


def _read(open_rows: Callable[[], IO[bytes]]) -> Iterator[dict[str, Any]]:
    with open_rows() as file:
        yield from map(json.loads, file)


def _insert(model: Any, row: dict[str, Any], keys: _Keys) -> None:
    values, many = {model._meta.pk.attname: model._meta.pk.to_python(row["pk"])}, {}
    for name, value in row["fields"].items():
        field = model._meta.get_field(name)
        if field.many_to_many:
            many[name] = [keys.resolve(field.related_model, item) for item in value]
        elif field.is_relation:
            values[field.attname] = keys.resolve(field.related_model, value)
        else:
            values[name] = field.to_python(value)
    instance = model(**values)
    instance.save_base(raw=True, force_insert=True)  # raw, so that no field stamps today's time
    for name, related in many.items():
        getattr(instance, name).add(*related)


class _Keys:
    """The primary keys that natural keys stand for."""

    def __init__(self, apps: Apps, rows: Iterator[dict[str, Any]]) -> None:
        self.apps = apps
        self.known = {
            (row["model"], *(row["fields"][name] for name in names)): row["pk"]
            for row in rows
            if (names := NATURAL_KEYS.get(row["model"]))
        }

    def resolve(self, model: Any, value: Any) -> Any:
        return self._find(model._meta.label_lower, *value) if isinstance(value, list) else value

    def _find(self, label: str, *key: str) -> Any:
        if (label, *key) not in self.known:
            self.known[label, *key] = self._made_afresh(label, key).pk
        return self.known[label, *key]

    def _made_afresh(self, label: str, key: tuple[str, ...]) -> Any:
        """One is missing if it had outlived its model. It is then made here."""
        rows = self.apps.get_model(label)._base_manager
        if label == CONTENT_TYPE:
            return rows.get_or_create(app_label=key[0], model=key[1])[0]
        if label == PERMISSION:
            kind = self._find(CONTENT_TYPE, *key[1:])
            return rows.get_or_create({"name": key[0]}, codename=key[0], content_type_id=kind)[0]
        raise ValueError(f"a row points to the {label} {', '.join(key)}, which it does not hold")
