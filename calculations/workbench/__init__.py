"""The calculators: their pages and panels, and saving from them."""
