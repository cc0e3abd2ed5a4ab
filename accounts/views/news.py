"""Product news: nobody is written to before confirming, and one click ends it."""

from __future__ import annotations

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt

from .. import limits, mail
from ..access import Refusal
from ..forms import EmailForm
from ..models import NewsSubscriber, digest


def subscribe(request: HttpRequest) -> HttpResponse:
    form = EmailForm(request.POST or None)
    if not form.is_valid():
        return render(request, "accounts/news.html", {"form": form})
    limits.count(f"news:{limits.network_of(request)}", 30, 3600)
    subscriber, _ = NewsSubscriber.objects.get_or_create(email=form.cleaned_data["email"])
    try:
        limits.count(f"news:{digest(subscriber.email)}", 2, 86400)
    except Refusal:
        pass  # the page is the same, and the mailbox is spared
    else:
        if subscriber.confirmed_at is None:
            mail.send_news(
                "news_confirm", subscriber, {"link": mail.link("news_confirm", subscriber.key)}
            )
    return render(request, "accounts/news.html", {"stage": "asked"})


def confirm(request: HttpRequest, key: str) -> HttpResponse:
    """By a button, since mail scanners follow links."""
    subscriber = get_object_or_404(NewsSubscriber, key=key)
    if request.method == "POST" and subscriber.confirmed_at is None:
        subscriber.confirmed_at = timezone.now()
        subscriber.save(update_fields=["confirmed_at"])
    return render(
        request,
        "accounts/news.html",
        {"stage": "confirmed" if subscriber.confirmed_at else "confirm"},
    )


@csrf_exempt  # mail programs post here themselves (RFC 8058)
def unsubscribe(request: HttpRequest, key: str) -> HttpResponse:
    if request.method != "HEAD":
        NewsSubscriber.objects.filter(key=key).delete()
    return render(request, "accounts/news.html", {"stage": "left"})
