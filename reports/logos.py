"""An uploaded logo is decoded and written out again, so that only its pixels survive."""

from __future__ import annotations

import io
import logging
import subprocess
import sys
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from PIL import Image, ImageChops, ImageFile, ImageOps

from calculations.engine import budget

from . import rasterise

logger = logging.getLogger(__name__)

LARGEST_FILE = 2 * 1024**2
MOST_PIXELS = 16_000_000
#: 300 dots an inch at the largest size that a report prints it.
STORED_SIZE = (720, 240)
FORMATS = ("PNG", "JPEG", "WEBP")
#: A pixel shows on paper if one of its colours is this far below white, of 255.
LEAST_INK = 24
#: The share of a logo's pixels that must show.
LEAST_SHOWN = 0.001


def clean_logo(upload: UploadedFile[Any]) -> bytes:
    if (upload.size or 0) > LARGEST_FILE:
        raise ValidationError("This file is larger than 2 MB. Export a smaller picture.")
    content = upload.read()
    picture = _drawn(content) if _is_markup(content) else _decoded(content)
    picture.thumbnail(STORED_SIZE)
    on_paper = Image.new("RGB", picture.size, "white")
    on_paper.paste(picture, mask=picture)
    if _is_blank(on_paper):
        why = "white, or nearly so" if picture.getbbox() else "empty or wholly transparent"
        raise ValidationError(
            f"This logo would print blank: it is {why}. Upload the version for white paper."
        )
    written = io.BytesIO()
    on_paper.save(written, "PNG", optimize=True)
    return written.getvalue()


def _is_markup(content: bytes) -> bool:
    """In UTF-8 or UTF-16, with or without a byte-order mark."""
    return content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")


def _drawn(svg: bytes) -> Image.Image:
    """Without the empty page around it."""
    budget.claim()  # it may hold a thread and much memory for seconds
    # -P keeps this folder off the path, where its modules would hide those of libraries.
    command = [sys.executable, "-P", rasterise.__file__, str(settings.STATIC_DIR / "fonts")]
    advice = "Export it as a plain SVG with its pictures embedded, or as a PNG."
    too_heavy = ValidationError(f"This SVG takes too much time or memory to draw. {advice}")
    try:
        run = subprocess.run(
            command, input=svg, capture_output=True, timeout=3 * rasterise.MOST_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise too_heavy from None
    if run.returncode == rasterise.REFUSED:
        raise ValidationError(f"{run.stdout.decode()} {advice}")
    if run.returncode < 0:  # a signal, as at one of its limits
        raise too_heavy
    if run.returncode:
        logger.error("An SVG logo could not be drawn: %s", run.stderr.decode(errors="replace"))
        raise ValidationError(f"This SVG cannot be drawn. {advice}")
    picture = _decoded(run.stdout)
    return picture.crop(picture.getbbox())


def _decoded(content: bytes) -> Image.Image:
    too_large = ValidationError(
        "This picture has more than 16 million pixels. Export a smaller one."
    )
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns this on for the process
    try:
        with Image.open(io.BytesIO(content), formats=FORMATS) as picture:
            if picture.width * picture.height > MOST_PIXELS:
                raise too_large
            return _in_eight_bits(ImageOps.exif_transpose(picture))
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise ValidationError(
            "This is not a PNG, JPEG, WebP or SVG picture. Export the logo as one of those."
        ) from None


def _in_eight_bits(picture: Image.Image) -> Image.Image:
    """Pillow clips 16-bit grey where it should scale it, which leaves all but black white."""
    if not picture.mode.startswith("I"):
        return picture.convert("RGBA")
    levels, clear = picture.convert("I"), picture.info.get("transparency")
    grey = levels.point([level >> 8 for level in range(2**16)], "L")
    alpha = levels.point([255 * (level != clear) for level in range(2**16)], "L")
    return Image.merge("RGBA", (grey, grey, grey, alpha))


def _is_blank(on_paper: Image.Image) -> bool:
    red, green, blue = on_paper.split()
    darkest = ImageChops.darker(ImageChops.darker(red, green), blue)
    shown = sum(darkest.histogram()[: 256 - LEAST_INK])
    return shown < LEAST_SHOWN * on_paper.width * on_paper.height
