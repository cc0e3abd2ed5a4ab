"""The public pages that explain and prove the methods."""
