"""Signatures made so far get their address, their mark and a line in the log. Approvals release."""

from typing import Any

from django.db import migrations


def carry_over(apps: Any, editor: Any) -> None:
    Approval, Design, Event = (
        apps.get_model("calculations", name) for name in ("Approval", "Design", "Event")
    )
    signatures = Approval.objects.filter(is_imported=False).select_related("revision", "user")
    for pk in list(signatures.order_by("revision__number", "-kind").values_list("pk", flat=True)):
        signed = signatures.get(pk=pk)
        revision, user = signed.revision, signed.user
        signed.address = user.email if user else ""
        signed.is_own_work = revision.author in (signed.name, signed.address)
        signed.releases = signed.kind == "approved"
        signed.save()
        action = "released" if signed.releases else "checked"
        Event.objects.create(
            design_id=revision.design_id,
            number=revision.number,
            action=action,
            detail="Own work." * signed.is_own_work,
            user=user,
            name=signed.name,
            address=signed.address,
            at=signed.at,
        )
        design = Design.objects.filter(pk=revision.design_id)
        design.filter(current=revision).update(state=action, is_signed_by_author=signed.is_own_work)
        if signed.releases:
            design.update(released_number=revision.number, is_released_by_author=signed.is_own_work)


class Migration(migrations.Migration):
    dependencies = [("calculations", "0006_reviews")]
    operations = [migrations.RunPython(carry_over, migrations.RunPython.noop)]
