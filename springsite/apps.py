from django.apps import AppConfig
from django.core import checks


class SpringsiteConfig(AppConfig):
    name = "springsite"

    def ready(self) -> None:
        # Not in __init__.py, where it would slow down the commands that need no Django.
        from . import celery, deploy_checks  # noqa: F401
        from .operator_links import check_links
        from .setting_checks import check_settings

        checks.register(check_links)
        checks.register(check_settings, "settings", deploy=True)
        deploy_checks.register()
