"""Subscriptions. This package is the only code that knows Stripe."""
