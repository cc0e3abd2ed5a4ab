import shutil
import uuid

import pytest
from playwright.sync_api import expect, sync_playwright

from ..conftest import PASSWORD
from ..support import services

expect.set_options(timeout=30_000)
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
]


# Not for the whole session: Django refuses database access while Playwright's event loop runs.
@pytest.fixture(scope="module")
def browser():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=QUIET)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    served = services.Site(tmp_path_factory.mktemp("site")).serve()
    yield served
    served.close()


@pytest.fixture
def open_page(browser):
    """Every test that uses this also fails on a console error or a request to another origin."""
    contexts, complaints = [], []

    def open_(site, *, allowed=(), **options):
        context = browser.new_context(
            base_url=site.url, **{"viewport": {"width": 1440, "height": 900}, **options}
        )
        contexts.append(context)
        page = context.new_page()

        def complain(text):
            if not any(part in text for part in allowed):
                complaints.append(text)

        page.on("console", lambda message: message.type == "error" and complain(message.text))
        page.on("pageerror", lambda error: complain(str(error)))
        page.on(
            "request",
            lambda request: (
                request.url.startswith((site.url, "data:", "blob:")) or complain(request.url)
            ),
        )
        return page

    yield open_
    for context in contexts:
        context.close()
    assert not complaints


@pytest.fixture
def page(open_page, site):
    return open_page(site)


def sign_up(page, company="Example Valves"):
    email = f"{uuid.uuid4().hex[:10]}@example.com"
    page.fill("[name=email]", email)
    page.fill("[name=password1]", PASSWORD)
    page.fill("[name=company]", company)
    page.get_by_role("button", name="Sign up").click()
    expect(page.locator(".site-header")).to_contain_text("Trial: 14 days left")
    return email


def result(page, name):
    return page.locator(f"[data-result={name}] b").first


def field(page, name):
    return page.locator(f"#f-{name}")


def save(page, name, button="Save"):
    page.get_by_role("button", name=button, exact=True).click()
    page.get_by_label("Name", exact=True).fill(name)
    page.locator("main .button.primary").click()


def download(page, link="Download PDF"):
    with page.expect_download() as downloading:
        page.get_by_role("link", name=link).first.click(timeout=90_000)
    return downloading.value.path().read_bytes()
