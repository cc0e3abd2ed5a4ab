"""The calculator's form, and the address that holds its state."""
