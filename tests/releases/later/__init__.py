"""A release after today's, with one more migration. `settings` makes a site run it."""
