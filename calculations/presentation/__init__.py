"""An analysis laid out as rows of text, for pages, reports and the terminal. No Django."""
