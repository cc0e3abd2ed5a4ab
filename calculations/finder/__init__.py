"""The page "Find a spring": its form, and the designs as it lists them."""
