import io
import subprocess

import openpyxl
from PIL import Image


def pdf_pages(content):
    """The text of each page as Poppler reads it, with all white space as single spaces."""
    text = subprocess.run(
        ["pdftotext", "-raw", "-", "-"], input=content, capture_output=True, check=True
    ).stdout.decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def squeezed(text):
    return "".join(text.split())


def picture(format="PNG", size=(300, 100), **options):
    written = io.BytesIO()
    Image.new("RGB", size, "teal").save(written, format, **options)
    return written.getvalue()


def workbook(*sheets):
    book, saved = openpyxl.Workbook(write_only=True), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()
