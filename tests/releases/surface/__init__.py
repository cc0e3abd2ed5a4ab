"""What programs can rely on, as data, and the ways in which a later state breaks it."""
