import io

import openpyxl
import pytest

from calculations.spreadsheets import exporting
from calculations.spreadsheets.writing import writer_for

from .lists import checked


def written(extension, rows):
    file = io.BytesIO()
    with writer_for(extension, file) as writer:
        for cells in rows:
            writer.add(cells)
    return file.read()


def test_text_in_a_workbook_stays_text():
    texts = ["=1+1", "{=A1}", "+49 30", "@SUM(A1)", "https://example.com", "<r><t>x</t></r>", "007"]
    sheet = openpyxl.load_workbook(io.BytesIO(written("xlsx", [texts, texts]))).active
    for row in sheet.iter_rows():
        assert [(cell.data_type, cell.value.strip(), cell.hyperlink) for cell in row] == [
            ("s", t, None) for t in texts
        ]


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_the_template_passes_as_it_is(extension, units):
    rows = checked(written(extension, exporting.template(units)))
    assert [(row.request["type"], row.verdict) for row in rows] == [
        (type, "pass") for type in ("compression", "extension", "torsion")
    ]
