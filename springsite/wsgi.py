import os
import sys

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "springsite.settings")
_django = get_wsgi_application()

from .bodies import reading_whole_bodies  # noqa: E402  (it needs the applications loaded)

application = reading_whole_bodies(_django)
# After each wait for a socket, a thread waits this long again for a busy one. Python's own 5 ms
# would add up to several times the cost of a light request.
sys.setswitchinterval(0.0005)
