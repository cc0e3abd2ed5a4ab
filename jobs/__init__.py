"""Background work of which the database, not the broker, keeps the truth."""
