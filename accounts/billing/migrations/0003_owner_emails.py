from typing import Any

from django.db import migrations


def note_the_owners(apps: Any, schema_editor: Any) -> None:
    """So that invoices leave an owner who goes before the customer is next fetched."""
    database = schema_editor.connection.alias
    members = apps.get_model("accounts", "Membership").objects.using(database)
    for customer in apps.get_model("billing", "Customer").objects.using(database).iterator():
        owners = members.filter(workspace=customer.workspace_id, role="owner")
        customer.owner_emails = [owner.user.email.lower() for owner in owners]
        customer.save(update_fields=["owner_emails"])


class Migration(migrations.Migration):
    dependencies = [("billing", "0002_payments_and_problems")]

    operations = [migrations.RunPython(note_the_owners, migrations.RunPython.noop)]
