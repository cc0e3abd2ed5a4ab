from .designs import (
    BIN_LIFE,
    DETAILS,
    FORMAT_VERSION,
    LONGEST_NOTES,
    Approval,
    Design,
    Details,
    Revision,
)
from .spreadsheets import UPLOAD_LIFE, Batch, Catalogue, Layout, Part, Upload

__all__ = [
    "BIN_LIFE", "DETAILS", "FORMAT_VERSION", "LONGEST_NOTES", "UPLOAD_LIFE",
    "Approval", "Batch", "Catalogue", "Design", "Details", "Layout", "Part", "Revision",
    "Upload",
]  # fmt: skip
