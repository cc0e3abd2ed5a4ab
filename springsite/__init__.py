"""Springsite: spring design on the web."""

__version__ = "1.0.0"
