"""On PostgreSQL, a trigram index keeps the search of designs quick however many there are."""

from typing import Any

from django.db import DatabaseError, migrations, transaction


def add_index(apps: Any, editor: Any) -> None:
    if editor.connection.vendor != "postgresql":
        return
    try:
        with transaction.atomic():
            editor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
    except DatabaseError:
        return  # this server does not offer it; the search still works, only more slowly
    editor.execute(
        "CREATE INDEX design_search ON calculations_design USING gin (search_text gin_trgm_ops)"
    )


class Migration(migrations.Migration):
    dependencies = [("calculations", "0001_initial")]
    operations = [migrations.RunPython(add_index, migrations.RunPython.noop)]
