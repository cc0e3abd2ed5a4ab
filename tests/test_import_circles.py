"""No files import each other in a circle, even inside a function or under TYPE_CHECKING."""

import grimp
import pytest

from .support.services import ROOT


def circles(*packages):
    """Each group of modules from which imports lead back to where they began."""
    graph = grimp.build_graph(*packages, exclude_type_checking_imports=False, cache_dir=None)
    reached = {module: graph.find_upstream_modules(module) for module in graph.modules}
    groups = {
        frozenset({module} | {other for other in reached[module] if module in reached[other]})
        for module in reached
    }
    return sorted(sorted(group) for group in groups if len(group) > 1)


def test_the_project_has_no_circle():
    packages = [marker.parent.name for marker in ROOT.glob("*/__init__.py")]
    assert "calculations" in packages
    assert not (found := circles(*packages)), "\n".join(", ".join(group) for group in found)


@pytest.mark.parametrize(
    ("last", "is_circle"),
    [
        ("from . import first", True),
        ("def later():\n    from .first import name", True),
        ("from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    import planted.first", True),
        ("import os", False),
    ],
)
def test_a_planted_circle_is_found(tmp_path, monkeypatch, last, is_circle):
    package = tmp_path / "planted"
    package.mkdir()
    sources = {
        "__init__": "",
        "outside": "from . import first",
        "first": "from . import second",
        "second": "from . import third",
        "third": last,
    }
    for name, source in sources.items():
        (package / f"{name}.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    circle = ["planted.first", "planted.second", "planted.third"]
    assert circles("planted") == ([circle] if is_circle else [])
