"""Uploaded lists: taking them in, and running through their rows in a worker."""
