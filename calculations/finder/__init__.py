""" "Find a spring": its form, the designs as it lists them, and how one will scatter."""
