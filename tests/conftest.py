import uuid
from datetime import timedelta

import pytest
from allauth.account.models import EmailAddress
from django.conf import settings as django_settings
from django.core.cache import cache
from django.core.management import call_command
from django.test import Client
from django.utils import timezone
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings
from rest_framework.test import APIClient

from accounts.lifecycle import begin_trial, open_account
from accounts.models import ApiToken, Membership, User, Workspace
from calculations.designs import saving
from jobs import running
from jobs.models import job_models

from .support import services
from .support.springs import HEADLINE
from .support.stripe_stand_in import StandIn

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
hypothesis_settings.load_profile("seeded")
PASSWORD = "coil-and-wire-9"


@pytest.fixture(scope="session")
def postgres():
    server = services.Postgres()
    yield server
    server.close()


@pytest.fixture(scope="session")
def shared_redis():
    server = services.Redis()
    yield server
    server.close()


@pytest.fixture(scope="session")
def django_db_modify_db_settings(postgres):
    django_settings.DATABASES["default"]["PORT"] = postgres.port


@pytest.fixture
def db(db, settings, shared_redis):
    settings.CACHES = {
        "default": {"BACKEND": "springsite.cache.ForgivingRedisCache", "LOCATION": shared_redis.url}
    }
    cache.clear()


@pytest.fixture
def client(db):
    """A visitor."""
    return Client()


@pytest.fixture
def clock(monkeypatch):
    """Call it with timedelta's arguments to move the application's time on."""

    def advance(**interval):
        before = timezone.now
        monkeypatch.setattr(timezone, "now", lambda: before() + timedelta(**interval))

    return advance


class Person:
    """A user, logged in to the pages as `web` and holding a token as `api`."""

    def __init__(self, plan="trial", *, name="", workspace=None, role="editor"):
        self.user = User.objects.create_user(
            f"{uuid.uuid4().hex[:10]}@example.com", PASSWORD, name=name
        )
        EmailAddress.objects.create(
            user=self.user, email=self.user.email, verified=True, primary=True
        )
        if workspace:
            self.membership = Membership.objects.create(
                user=self.user, workspace=workspace, role=role
            )
        else:
            self.membership = open_account(self.user)
            begin_trial(self.user)
        self.web, self.api = Client(), APIClient()
        self.web.force_login(self.user)
        self.api.credentials(HTTP_AUTHORIZATION=f"Bearer {ApiToken.issue(self.membership, 'Test')}")
        if plan != "trial":
            self.set_plan(plan)

    @property
    def workspace(self):
        return Workspace.objects.get(pk=self.membership.workspace_id)

    def set_plan(self, plan):
        Workspace.objects.filter(pk=self.membership.workspace_id).update(
            trial_ends_at=timezone.now() - timedelta(days=1),
            granted_plan="" if plan == "lapsed" else plan,
        )

    def save(self, inputs=HEADLINE, name="Valve spring", **details):
        return saving.create(
            self.workspace, saving.draft(inputs, {"name": name, **details}, self.user)
        )

    def colleague(self, role="editor", **options):
        return Person(workspace=self.workspace, role=role, **options)


@pytest.fixture
def person(db):
    return Person


@pytest.fixture
def owner(db):
    return Person(name="Test Owner")


@pytest.fixture
def run_jobs(db):
    """Does, in this process, what a worker would."""

    def run():
        for model in job_models():
            for pk in model.objects.filter(status="queued").values_list("pk", flat=True):
                running.run(model, str(pk))

    return run


@pytest.fixture
def stand_in():
    server = StandIn()
    yield server
    server.close()


@pytest.fixture
def stripe(stand_in, settings, db):
    for name, value in stand_in.settings.items():
        setattr(settings, name, value)
    call_command("stripe_setup")
    return stand_in


@pytest.fixture
def new_site(tmp_path):
    """Makes installations of real processes, and ends them afterwards."""
    sites = []

    def make(**settings):
        sites.append(services.Site(tmp_path / f"site{len(sites)}", **settings))
        return sites[-1]

    yield make
    for site in sites:
        site.close()
        for process in site.processes:
            print(process.output[-3000:])


@pytest.fixture
def redis():
    server = services.Redis()
    yield server
    server.close()


@pytest.fixture
def full_stack(new_site, postgres, redis):
    """As `new_site`, on a new database and a Redis of its own."""

    def make(*, from_nothing=False, **settings):
        database = postgres.new_database("template1" if from_nothing else postgres.migrated)
        site = new_site(DATABASE_URL=postgres.url(database), REDIS_URL=redis.url, **settings)
        site.query = lambda *sql: postgres.query(database, *sql)
        return site

    return make
