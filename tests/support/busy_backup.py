"""For `springsite shell`: backs up a site whose users save and delete at the worst moments."""

from concurrent.futures import ThreadPoolExecutor
from unittest import mock

from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db.models.signals import post_init

from accounts.models import User, Workspace
from calculations.batches import uploads
from calculations.models import Upload


def run(archive):
    call_command("migrate")
    call_command("adduser", "owner@example.com")
    workspace, others = Workspace.objects.get(), ThreadPoolExecutor(1)

    def add(name):
        return uploads.store(workspace, name, name.encode())

    def while_rows_are_read(**_):
        others.submit(add, "too late").result(timeout=15)

    def open_and_replace(name, open_=default_storage.open):
        file = open_(name)
        if old := list(Upload.objects.filter(name="old")):
            others.submit(lambda: [*map(Upload.delete, old), add("new")]).result(timeout=15)
            patch.stop()
        return file

    add("old"), add("old")
    default_storage.delete(add("lost").file)
    post_init.connect(while_rows_are_read, sender=User)
    patch = mock.patch.object(default_storage, "open", open_and_replace)
    patch.start()
    call_command("backup", archive)
