from django.http import HttpRequest, HttpResponse
from django.template import Context, Template
from django.urls import include, path
from rest_framework.decorators import api_view, permission_classes
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

ROW = "<tr><td>{{ row.name }}</td><td>{{ row.value }}</td></tr>"
PAGE = Template(
    "<p>"
    + "Plain text. " * 2100
    + "</p><table>{% for row in rows %}"
    + ROW
    + "{% endfor %}</table>"
)
ROWS = [{"name": f"Row {number}", "value": f"{number * 1.5:.2f}"} for number in range(100)]


def bare(request: HttpRequest) -> HttpResponse:
    """A 30 KB template with a 100-row loop, and no database."""
    return HttpResponse(PAGE.render(Context({"rows": ROWS})))


@api_view(["POST"])
@permission_classes([IsAuthenticated])
def empty(request: Request) -> Response:
    return Response({})


urlpatterns = [path("bare/", bare), path("api/empty/", empty), path("", include("springsite.urls"))]
