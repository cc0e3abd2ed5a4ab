"""Reads text and JSON as editors and spreadsheets really save them. No Django."""
