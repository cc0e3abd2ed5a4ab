"""A calculation's inputs as an address and as form fields, in either system of units."""
