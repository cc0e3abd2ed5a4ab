"""A person at a served site's pages, without a browser."""

import base64
import hmac
import json
import time

from ..support.services import Api


class Browser(Api):
    def submit(self, address, fields=(), **options):
        if "csrftoken" not in self.cookies:
            self.get("/accounts/login/")
        fields = {"csrfmiddlewaretoken": self.cookies["csrftoken"], **dict(fields)}
        answer = self.post(address, data=fields, **options)
        assert answer.ok, (address, answer.status_code)
        return answer

    def log_in(self, email, password, second_factor=None):
        answer = self.submit("/accounts/login/", {"login": email, "password": password})
        if second_factor:
            assert "/2fa/" in answer.url
            answer = self.submit("/accounts/2fa/authenticate/", {"code": code(second_factor)})
        assert "/accounts/" not in answer.url, f"{email} cannot log in"
        return self


def code(key):
    """RFC 6238."""
    digest = hmac.digest(base64.b32decode(key), (int(time.time()) // 30).to_bytes(8), "sha1")
    return f"{(int.from_bytes(digest[digest[-1] & 15 :][:4]) & 0x7FFFFFFF) % 10**6:06}"


def answer_to(api, route):
    """With links made relative, as the port differs from run to run."""
    answer = api.get(route)
    assert answer.status_code == 200, (route, answer.status_code)
    return json.loads(answer.text.replace(api.base, ""))
