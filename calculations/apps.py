from django.apps import AppConfig


class CalculationsConfig(AppConfig):
    name = "calculations"

    def ready(self) -> None:
        from .designs import reviewing  # noqa: F401  (connects its signal receiver)
