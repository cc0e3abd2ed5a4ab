"""Turns the SVG on standard input into a PNG on standard output.

It runs as a process of its own, because a small SVG can ask for any amount of time and memory.
It imports nothing of ours. The argument is the folder of our fonts.
"""

from __future__ import annotations

import re
import sys
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element, ParseError, tostring

import resvg_py
from defusedxml.ElementTree import DefusedXMLParser

SVG = "{http://www.w3.org/2000/svg}"
#: Of the longer side. Enough to cut a small logo out of an empty page.
PIXELS = 2160
MOST_SECONDS, MOST_BYTES, DEEPEST = 5, 400 * 1024**2, 100
#: The exit status that goes with a reason for the user on standard output.
REFUSED = 3
OWN_PART = re.compile(r"#|data:image/(png|jpe?g|webp|gif);base64,")
#: Illustrator declares its namespaces as entities. One that holds no other cannot multiply.
PLAIN_ENTITY = re.compile(r"[^&%<]{0,200}")


class RefusedError(Exception):
    pass


def _check_entity(name: str, is_parameter: bool, value: str | None, *rest: Any) -> None:
    if is_parameter or value is None or not PLAIN_ENTITY.fullmatch(value):
        raise RefusedError("This SVG declares entities that refer to files or to each other.")


def _parse(source: bytes) -> Element:
    parser = DefusedXMLParser()
    parser.parser.EntityDeclHandler = _check_entity
    try:
        parser.feed(source.lstrip())
        root: Element = parser.close()
    except (ParseError, ValueError, LookupError) as error:
        raise RefusedError(f"This SVG cannot be read ({str(error)[:80]}).") from None
    if root.tag not in ("svg", f"{SVG}svg"):
        raise RefusedError("This file is XML or HTML, but no SVG picture.")
    return root


def _make_safe(element: Element, depth: int = 0) -> None:
    """resvg runs no script and asks no server, but it would read a picture from the disk."""
    if depth > DEEPEST:
        raise RefusedError(f"This SVG nests its groups more than {DEEPEST} deep.")
    if not element.tag.startswith("{"):
        element.tag = SVG + element.tag
    for name, value in list(element.items()):
        if name.rpartition("}")[2] != "href":
            continue
        if element.tag in (f"{SVG}a", f"{SVG}script"):
            del element.attrib[name]
        elif not OWN_PART.match(value):
            raise RefusedError("This SVG takes a part from another file or address.")
    for child in element:
        _make_safe(child, depth + 1)


def _limit_this_process() -> None:
    # Windows has no such limits and macOS refuses some. The caller's timeout holds everywhere.
    with suppress(ImportError, ValueError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))
        resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))


def _draw(root: Element, fonts: str) -> bytes:
    try:
        return resvg_py.svg_to_bytes(
            svg_string=tostring(root, encoding="unicode"),
            width=PIXELS,
            height=PIXELS,
            dpi=96,
            skip_system_fonts=root.find(f".//{SVG}text") is None,
            font_dirs=[fonts],
            font_family="Inter",
            serif_family="Inter",  # also stands in for any font that is not installed
            sans_serif_family="Inter",
        )
    except ValueError as error:
        raise RefusedError(f"This SVG cannot be drawn ({str(error)[:80]}).") from None


def main(fonts: str) -> int:
    _limit_this_process()
    try:
        root = _parse(sys.stdin.buffer.read())
        _make_safe(root)
        sys.stdout.buffer.write(_draw(root, fonts))
    except RefusedError as error:
        sys.stdout.buffer.write(str(error).encode())
        return REFUSED
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
