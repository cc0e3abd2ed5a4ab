import pytest

from .ordering import order


@pytest.fixture
def issue(owner, run_jobs):
    def make(design, **terms):
        id = order(owner, design, **terms)
        run_jobs()
        status = owner.api.get(f"/api/v1/reports/{id}/").json()
        assert status["status"] == "done", status["error"]
        return b"".join(
            owner.api.get(status["url"], HTTP_ACCEPT="application/pdf").streaming_content
        )

    return make
