import ast
import re
from pathlib import Path

import pytest

from calculations import engine
from calculations.engine import TYPES, calculate
from calculations.presentation.document import Document
from calculations.presentation.statements import statement

from ...support.realistic import springs
from ...support.springs import example

#: Looser than the product's own pattern: such a word anywhere, and any question.
ASKS = re.compile(
    r"\b([Ee]nter|[Cc]hoose|Set|Clear|Check|[Uu]se an?|Use|Add|Lengthen|shorten|your|we|We)\b|\?"
)


@pytest.mark.parametrize(
    ("message", "stated"),
    [
        ("The duty is static. Set it to dynamic for 10,000 cycles or more.", "The duty is static."),
        ("Enter the free length.", "The free length is not given."),
        (
            "At 20 °C, as assembled: Inner: Enter working point 2.",
            "At 20 °C, as assembled: Inner: Working point 2 is not given.",
        ),
        ("It is 1.5 mm. At this travel, use more coils.", "It is 1.5 mm."),
        ("It is far off. Was it meant in GPa?", "It is far off."),
        ("It is too tight. Have the maker confirm it. It is thin.", "It is too tight. It is thin."),
        ("Enter that. Use it?: It binds. Use a larger coil.", "Enter that. Use it?: It binds."),
    ],
)
def test_a_statement_keeps_the_finding_and_drops_the_prompt(message, stated):
    assert statement(message, ["Inner", "Enter that. Use it?"]) == stated


def wordings():
    """The texts of the engine's checks and notes, also of those that no sample reaches."""
    root = Path(engine.__file__).parent
    for path in (*root.glob("topics/*.py"), *root.glob("springs/*.py")):
        for call in ast.walk(ast.parse(path.read_text())):
            called = ast.unparse(call.func) if isinstance(call, ast.Call) else ""
            is_rule = isinstance(call, ast.Tuple) and len(call.elts) == 3
            if is_rule or called.endswith("notes.append"):
                texts = (n.value for n in ast.walk(call) if isinstance(n, ast.Constant))
                yield from (t for t in texts if isinstance(t, str) and t.endswith("."))


def test_no_wording_in_the_engine_is_left_asking():
    asking = {text for text in wordings() if ASKS.search(text)}
    assert len(asking) > 30
    assert [text for text in asking if ASKS.search(statement(f"Found. {text.lstrip('. ')}"))] == []


@pytest.mark.parametrize("type", TYPES)
def test_no_check_or_note_of_a_document_asks_for_anything(type):
    unloaded = dict.fromkeys(("force_1", "force_2", "moment_1", "moment_2", "deflection_1"))
    bare = {k: v for k, v in example(type).items() if k not in unloaded}
    prompts = 0
    for request in (bare, *springs(type, 12)):
        for part in Document(calculate(request)).parts:
            prompts += sum(bool(ASKS.search(f.message)) for f in part.analysis.findings)
            stated = [finding.message for finding in part.findings] + part.notes
            assert all(stated) and not [text for text in stated if ASKS.search(text)]
    assert prompts  # the screen and the API keep theirs
