from django.apps import AppConfig


class SpringsiteConfig(AppConfig):
    name = "springsite"

    def ready(self) -> None:
        # Not in __init__.py, where it would slow down the commands that need no Django.
        from . import celery  # noqa: F401
