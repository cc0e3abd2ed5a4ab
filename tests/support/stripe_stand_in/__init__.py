"""A small stateful Stripe on loopback, for the real SDK to talk to.

It refuses what the SDK's types and Stripe's documentation say that Stripe refuses.
"""

from .sdk_types import check_fields, check_parameters
from .server import WEBHOOK_SECRET, StandIn

__all__ = ["WEBHOOK_SECRET", "StandIn", "check_fields", "check_parameters"]
