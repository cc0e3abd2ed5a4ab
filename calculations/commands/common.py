from __future__ import annotations

import io
import json
import sys
from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..engine import InputError
from ..parsing.errors import unreadable
from ..parsing.strict_json import read_json

NOT_UNDERSTOOD = 2


def parser_for(name: str, description: str, kind: str = "a JSON file") -> ArgumentParser:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    parser = ArgumentParser(prog=f"springsite {name}", description=description)
    parser.add_argument("file", help=f"{kind}; - is standard input")
    return parser


def read_file(name: str, most: int = -1) -> bytes:
    try:
        with sys.stdin.buffer if name == "-" else Path(name).open("rb") as file:
            return file.read(most)
    except OSError as error:
        raise unreadable(f"Cannot read {name}: {error.strerror}.") from None


def print_errors(error: InputError, prefix: str = "") -> None:
    for field, messages in error.errors.items():
        print(f"{prefix}{field}: {' '.join(messages)}", file=sys.stderr)


def answer_each(file: str, answer: Callable[[object], Any], *, as_json: bool) -> int:
    """A list gives a list, with the errors in place of a bad item. `answer` gives JSON or text."""
    answers: list[Any] = []
    is_list = False
    try:
        document = read_json(read_file(file))
    except InputError as error:
        answers.append(error)
    else:
        is_list = isinstance(document, list)
        for request in document if is_list else [document]:
            try:
                answers.append(answer(request))
            except InputError as error:
                answers.append(error)
    if as_json:
        documents = [{"errors": a.errors} if isinstance(a, InputError) else a for a in answers]
        print(
            json.dumps(
                documents if is_list else documents[0],
                indent=2,
                ensure_ascii=False,
                allow_nan=False,
            )
        )
    for number, item in enumerate([] if as_json else answers, 1):
        prefix = f"{number}. " if is_list else ""
        if isinstance(item, InputError):
            print_errors(item, prefix)
        else:
            print(prefix + item + "\n" * is_list)
    return NOT_UNDERSTOOD if any(isinstance(item, InputError) for item in answers) else 0
