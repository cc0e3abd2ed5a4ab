"""The manufacturing sheet: what a spring maker quotes from, as a PDF and as a DXF."""
