"""Holds requests and answers to the SDK's own types. A breach is an AssertionError."""

import re
import sys
from types import UnionType
from typing import ForwardRef, Literal, NotRequired, Union, get_args, get_origin

import stripe
from typing_extensions import is_typeddict

TYPES = {
    declared.OBJECT_NAME: declared
    for declared in (
        *(stripe.Account, stripe.Customer, stripe.Dispute, stripe.Event, stripe.Invoice),
        *(stripe.InvoiceItem, stripe.InvoiceLineItem, stripe.InvoicePayment, stripe.PaymentIntent),
        *(stripe.Price, stripe.Product, stripe.Subscription, stripe.SubscriptionItem),
        *(stripe.WebhookEndpoint, stripe.checkout.Session, stripe.tax.Settings),
        *(stripe.billing_portal.Session, stripe.billing_portal.Configuration),
    )
}


def _alternatives(annotation, module):
    """The members of a union, with quoted names looked up."""
    if isinstance(annotation, ForwardRef):
        return _alternatives(eval(annotation.__forward_arg__, module), module)
    if get_origin(annotation) in (Union, UnionType, NotRequired):
        return [one for part in get_args(annotation) for one in _alternatives(part, module)]
    return [annotation]


def _read(value, annotation, module, name):
    kinds = _alternatives(annotation, module)
    if isinstance(value, dict):
        for kind in kinds:
            if is_typeddict(kind):
                return check_parameters(value, kind)
            if get_origin(kind) is list and list(value) == [str(i) for i in range(len(value))]:
                return [_read(item, get_args(kind)[0], module, name) for item in value.values()]
            if get_origin(kind) is dict:
                return {k: _read(v, get_args(kind)[1], module, name) for k, v in value.items()}
    else:
        choices = {c for kind in kinds if get_origin(kind) is Literal for c in get_args(kind)}
        # The SDK adds `str` to each list of choices, for those of later versions.
        if value in choices or (str in kinds and not choices - {""} and value):
            return value
        if bool in kinds and value in ("true", "false"):
            return value == "true"
        if int in kinds and re.fullmatch(r"-?\d+", value):
            return int(value)
    raise AssertionError(f"{name} cannot be {value!r}")


def check_parameters(given, declared):
    """Returns the parameters of a form with their types restored."""
    module, known = vars(sys.modules[declared.__module__]), declared.__annotations__
    for name in given:
        assert name in known.keys() - stripe.RequestOptions.__annotations__.keys(), (
            f"{declared.__name__} has no {name}"
        )
    assert not (missing := declared.__required_keys__ - given.keys()), (
        f"{declared.__name__} needs {sorted(missing)}"
    )
    return {name: _read(value, known[name], module, name) for name, value in given.items()}


def check_fields(fields, declared):
    """A name that starts with an underscore is the stand-in's own, and is never sent."""
    for name, value in fields.items():
        if name.startswith("_"):
            continue
        assert name in declared.__annotations__, f"{declared.__name__} has no {name}"
        annotation = declared.__annotations__[name]
        if annotation in (str, int, bool):
            assert isinstance(value, annotation), f"{declared.__name__}.{name}"
        elif value is None:
            assert type(None) in get_args(annotation), f"{declared.__name__}.{name}"
        if isinstance(value, dict) and name in declared._inner_class_types:
            check_fields(value, declared._inner_class_types[name])


def can_expand(declared, name):
    return "ForwardRef" in str(declared.__annotations__.get(name))


def check_event_name(name):
    endpoint = {"url": "https://example.com/", "enabled_events": {"0": name}}
    check_parameters(endpoint, stripe.params.WebhookEndpointCreateParams)
