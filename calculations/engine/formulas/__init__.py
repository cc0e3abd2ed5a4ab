"""Every formula, once, in the symbols of the standards. See `engine.formula`."""
