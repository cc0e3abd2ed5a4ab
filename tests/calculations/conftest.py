import pytest
from django.core.files.uploadedfile import SimpleUploadedFile


@pytest.fixture
def send(owner, run_jobs):
    def through(data, route="batches", who=owner, **options):
        fields = {"file": SimpleUploadedFile("list.csv", data), **options}
        started = who.api.post(f"/api/v1/{route}/", fields, format="multipart")
        if started.status_code != 202:
            return started.json()
        run_jobs()
        return who.api.get(f"/api/v1/batches/{started.json()['id']}/").json()

    return through
