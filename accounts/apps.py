from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "accounts"

    def ready(self) -> None:
        from . import lifecycle  # noqa: F401  (connects its signal receivers)
