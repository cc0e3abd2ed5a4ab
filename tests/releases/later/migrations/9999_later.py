"""Renames a column, and adds one that takes no null. It cannot be reversed."""

import os
import pkgutil

from django.db import migrations, models

from calculations import migrations as todays

TODAYS_LAST = max(module.name for module in pkgutil.iter_modules(todays.__path__))


def count_revisions(apps, editor):
    designs = apps.get_model("calculations", "Design").objects
    for design in designs.all():
        designs.filter(pk=design.pk).update(revisions_counted=design.revisions.count())
        if os.environ.get("LATER_MIGRATION_FAILS"):
            raise OSError("the disk is full")


class Migration(migrations.Migration):
    dependencies = [("calculations", TODAYS_LAST)]
    operations = [
        migrations.RenameField("approval", "name", "signed_by"),
        migrations.AddField(
            "design", "revisions_counted", models.IntegerField(default=0), preserve_default=False
        ),
        migrations.RunPython(count_revisions),
    ]
