from typing import get_type_hints

from jobs.models import job_models
from jobs.work import work_for


def test_each_kind_of_job_has_work_that_takes_its_row(settings):
    models = {model._meta.label: model for model in job_models()}
    assert settings.JOB_WORK.keys() == models.keys()
    for label, model in models.items():
        assert model in get_type_hints(work_for(label)).values()
