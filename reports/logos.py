"""An uploaded logo is decoded and written out again, so that only its pixels survive."""

from __future__ import annotations

import io
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from PIL import Image, ImageFile, ImageOps

LARGEST_FILE = 2 * 1024**2
MOST_PIXELS = 16_000_000
#: 300 dots an inch at the largest size that a report prints it.
STORED_SIZE = (720, 240)
FORMATS = ("PNG", "JPEG", "WEBP")


def clean_logo(upload: UploadedFile[Any]) -> bytes:
    if (upload.size or 0) > LARGEST_FILE:
        raise ValidationError("This file is larger than 2 MB. Export a smaller picture.")
    too_large = ValidationError(
        "This picture has more than 16 million pixels. Export a smaller one."
    )
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns this on for the process
    try:
        with Image.open(upload, formats=FORMATS) as picture:
            if picture.width * picture.height > MOST_PIXELS:
                raise too_large
            upright = ImageOps.exif_transpose(picture).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise ValidationError(
            "This is not a PNG, JPEG or WebP picture. Export the logo as one of those."
        ) from None
    upright.thumbnail(STORED_SIZE)
    on_paper = Image.new("RGB", upright.size, "white")
    on_paper.paste(upright, mask=upright)
    written = io.BytesIO()
    on_paper.save(written, "PNG", optimize=True)
    return written.getvalue()
