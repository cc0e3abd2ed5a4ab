from .designs import (
    BIN_LIFE,
    DETAILS,
    FORMAT_VERSION,
    LONGEST_NOTES,
    PRINTED_DETAILS,
    Approval,
    Design,
    Details,
    Reason,
    Revision,
    State,
)
from .reviews import Comment, Event, Link, ReviewRequest
from .spreadsheets import UPLOAD_LIFE, Batch, Catalogue, Layout, Part, Upload

__all__ = [
    "BIN_LIFE", "DETAILS", "FORMAT_VERSION", "LONGEST_NOTES", "PRINTED_DETAILS", "UPLOAD_LIFE",
    "Approval", "Batch", "Catalogue", "Comment", "Design", "Details", "Event", "Layout", "Link",
    "Part", "Reason", "ReviewRequest", "Revision", "State", "Upload",
]  # fmt: skip
