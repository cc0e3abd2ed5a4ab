"""The site with two more routes, to measure it against."""
