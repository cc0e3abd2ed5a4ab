from django.db import models

from springsite.settings import *  # noqa: F403

MIGRATION_MODULES = {"calculations": "tests.releases.later.migrations"}


def _change_models(sender, **_):
    """So that the models in use no longer fit the backup's tables, as after a real change."""
    if sender.__name__ == "Design" and sender.__module__.startswith("calculations."):
        sender.add_to_class("revisions_counted", models.IntegerField())


models.signals.class_prepared.connect(_change_models)
