from django.apps import AppConfig


class BillingConfig(AppConfig):
    name = "accounts.billing"

    def ready(self) -> None:
        from . import receivers  # noqa: F401
