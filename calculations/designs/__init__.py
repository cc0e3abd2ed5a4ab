"""Saved designs: revisions, lists, comparison, export and import."""
