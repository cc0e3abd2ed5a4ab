import io
from base64 import b64encode

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from reports.logos import clean_logo

from ..support.documents import picture

TEAL, WHITE = (0, 128, 128), (255, 255, 255)
BAR = '<rect width="300" height="100" fill="teal"/>'


def svg(inner=BAR, size='viewBox="0 0 300 100"', before=""):
    names = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"{before}<svg {names} {size}>{inner}</svg>"


def cleaned(content):
    content = content.encode() if isinstance(content, str) else content
    return Image.open(io.BytesIO(clean_logo(SimpleUploadedFile("logo", content))))


def png(image, **options):
    written = io.BytesIO()
    image.save(written, "PNG", **options)
    return written.getvalue()


def halves(mode, left, right):
    image = Image.new(mode, (200, 100), left)
    image.paste(Image.new(mode, (100, 100), right), (100, 0))
    return image


ILLUSTRATOR = (
    '<?xml version="1.0" encoding="iso-8859-1"?><!-- Größe -->'
    '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" '
    '[<!ENTITY ns_svg "http://www.w3.org/2000/svg">]>'
    f'<svg xmlns="&ns_svg;" width="300px" height="100px">{BAR}</svg>'
).encode("latin-1")
EMBEDDED = f"data:image/png;base64,{b64encode(picture()).decode()}"
DRAWINGS = {
    "plain": svg(),
    "mark": svg().encode("utf-8-sig"),
    "utf-16": svg().encode("utf-16"),
    "blank line first": svg(before='\n<?xml version="1.0"?>'),
    "illustrator": ILLUSTRATOR,
    "no namespace": f'<svg viewBox="0 0 300 100">{BAR}</svg>',
    "on a page": svg(size='width="210mm" height="297mm" viewBox="0 0 420 540"'),
    "styled": svg('<style>.a{fill:teal}</style><path class="a" d="M0 0h300v100H0z"/>'),
    "reused": svg(f'<defs><g id="a">{BAR}</g></defs><use xlink:href="#a"/>'),
    "embedded": svg(f'<image width="300" height="100" href="{EMBEDDED}"/>'),
    "scripted": svg(f'<script>alert(1)</script><a href="page.html" onclick="alert(1)">{BAR}</a>'),
}


@pytest.mark.parametrize("content", DRAWINGS.values(), ids=DRAWINGS)
def test_an_svg_becomes_pixels(content):
    logo = cleaned(content)
    assert (logo.format, logo.getpixel((360, 120))) == ("PNG", TEAL)
    assert logo.size == pytest.approx((720, 240), abs=2)


def test_text_in_a_font_that_is_not_installed_is_still_drawn():
    logo = cleaned(svg('<text y="60" font-size="50" font-family="No Such Font">Springs</text>'))
    assert logo.width > 2 * logo.height and logo.convert("L").getextrema() == (0, 255)


@pytest.mark.parametrize(
    "part",
    [
        '<image width="300" height="100" href="{path}"/>',
        '<image width="300" height="100" xlink:href="file://{path}"/>',
        '<filter id="f"><feImage href="{path}"/></filter>',
        '<image width="300" height="100" href="data:image/svg+xml;base64,{inner}"/>',
    ],
)
def test_an_svg_reads_no_file(tmp_path, part):
    path = tmp_path / "other.png"
    path.write_bytes(picture())
    inner = b64encode(svg(f'<image href="{path}"/>').encode()).decode()
    with pytest.raises(ValidationError, match="another file or address"):
        cleaned(svg(part.format(path=path, inner=inner)))


def test_an_svg_cannot_pass_for_an_embedded_picture(tmp_path):
    (tmp_path / "other.png").write_bytes(picture())
    inner = svg(f'<image width="300" height="100" href="{tmp_path}/other.png"/>')
    source = f"data:image/png;base64,{b64encode(inner.encode()).decode()}"
    with pytest.raises(ValidationError, match="would print blank"):
        cleaned(svg(f'<image width="300" height="100" href="{source}"/>'))


def doubling(levels):
    use = '<use href="#g{0}"/>'.format
    groups = "".join(f'<g id="g{n + 1}">{use(n) * 2}</g>' for n in range(levels))
    return svg(f'<defs><g id="g0">{BAR}</g>{groups}</defs>{use(levels)}')


HUGE_TILE = (
    '<pattern id="p" width="9000" height="9000" patternUnits="userSpaceOnUse">'
    f'{BAR}</pattern><rect width="300" height="100" fill="url(#p)"/>'
)
REFUSED = {
    "laughs": (svg("&b;", before='<!DOCTYPE svg [<!ENTITY a "a"><!ENTITY b "&a;&a;">]>'), "entit"),
    "external": (svg("&a;", before='<!DOCTYPE svg [<!ENTITY a SYSTEM "other.txt">]>'), "entit"),
    "deep": (svg("<g>" * 50_000 + "</g>" * 50_000), "more than 100 deep"),
    "doubling": (doubling(40), "time or memory|cannot be drawn"),
    "memory": (svg(HUGE_TILE), "time or memory"),
    "cut": (svg()[:-9], "cannot be read"),
    "html": ("<html><body>Not found</body></html>", "no SVG picture"),
    "no size": (svg(size='width="0" height="0"'), "cannot be drawn"),
    "empty": (svg(""), "blank: it is empty"),
    "white svg": (svg(BAR.replace("teal", "white")), "blank: it is white"),
    "white on clear": (png(halves("RGBA", (0, 0, 0, 0), (*WHITE, 255))), "blank: it is white"),
    "nearly white": (png(halves("L", 255, 245)), "blank: it is white"),
    "clear": (png(Image.new("RGBA", (9, 9))), "wholly transparent"),
}


@pytest.mark.parametrize(("content", "reason"), REFUSED.values(), ids=REFUSED)
def test_a_logo_that_is_unsafe_or_would_print_blank_is_refused_with_the_reason(content, reason):
    with pytest.raises(ValidationError, match=reason):
        cleaned(content)


def test_an_svg_that_takes_too_long_is_given_up(monkeypatch):
    monkeypatch.setattr("reports.rasterise.MOST_SECONDS", 0.2)
    blurred = '<rect width="300" height="100" filter="url(#f)"/>' * 3000
    with pytest.raises(ValidationError, match="too much time"):
        cleaned(svg(f'<filter id="f"><feGaussianBlur stdDeviation="9"/></filter>{blurred}'))


@pytest.mark.parametrize(
    ("content", "left", "right"),
    [
        (png(halves("I;16", 0x4040, 0xC0C0)), (64,) * 3, (192,) * 3),
        (png(halves("I;16", 0x4040, 0), transparency=0), (64,) * 3, WHITE),
        (png(halves("RGBA", (255, 255, 0, 255), (0, 0, 0, 0))), (255, 255, 0), WHITE),
    ],
    ids=["16-bit grey", "16-bit grey on clear", "yellow on clear"],
)
def test_a_logo_keeps_its_tones(content, left, right):
    logo = cleaned(content)
    assert (logo.getpixel((10, 10)), logo.getpixel((190, 10))) == (left, right)
