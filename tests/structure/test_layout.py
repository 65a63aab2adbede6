"""Imports point one way, no folder reaches into another's private parts, and code stays plain."""

import ast
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

import pytest

import mtbfkit

PACKAGE = Path(mtbfkit.__file__).parent
ORDER = ["numbers", "logs", "finding", "plots", "panels", "course", "report", "app", "cli"]
FILES = [
    file.relative_to(PACKAGE)
    for file in sorted(PACKAGE.rglob("*.py"))
    if file.relative_to(PACKAGE).parts[0] not in ("__init__.py", "__main__.py", "_notebooks")
]
NAMED_TUPLE_METHODS = {"_replace", "_asdict", "_fields", "_make"}


@cache
def all_nodes(file):
    return list(ast.walk(ast.parse((PACKAGE / file).read_text(encoding="utf-8"))))


def nodes(file, kind):
    return [node for node in all_nodes(file) if isinstance(node, kind)]


def imports(file):
    """Each name imported from the package, as its parts after "mtbfkit"."""
    here = ".".join(["mtbfkit", *file.parts[:-1]])
    names = [alias.name for node in nodes(file, ast.Import) for alias in node.names]
    for node in nodes(file, ast.ImportFrom):
        module = resolve_name("." * node.level + (node.module or ""), here)
        names += [f"{module}.{alias.name}" for alias in node.names]
    return [name.split(".")[1:] for name in names if name.startswith("mtbfkit.")]


def rank(name):
    return ORDER.index(name) if name in ORDER else 0


def is_private(name):
    return name.startswith("_") and not name.endswith("_")


@pytest.mark.parametrize("file", FILES, ids=str)
def test_imports_point_one_way_and_use_what_is_offered(file):
    home = file.parts[0].removesuffix(".py")
    for part, *inside in imports(file):
        assert rank(part) <= rank(home), f"{file} imports {part}"
        assert part == home or not any(map(is_private, inside)), f"{file} reaches into {part}"


def test_no_folder_uses_a_private_attribute_of_another():
    def folder(file):
        return file.parts[0] if rank(file.parts[0]) else "numbers"

    owners = {}
    for file in FILES:
        defined = [node.name for node in nodes(file, ast.FunctionDef | ast.ClassDef)]
        for node in nodes(file, ast.Attribute | ast.Name):
            if isinstance(node.ctx, ast.Store):
                defined.append(getattr(node, "attr", None) or node.id)
        for name in filter(is_private, defined):
            owners.setdefault(name, set()).add(folder(file))
    trespasses = [
        f"{file}:{node.lineno} {node.attr}"
        for file in FILES
        for node in nodes(file, ast.Attribute)
        if node.attr in owners.keys() - NAMED_TUPLE_METHODS
        if folder(file) not in owners[node.attr]
    ]
    assert trespasses == []


def is_text(node):
    return isinstance(node, ast.JoinedStr) or isinstance(getattr(node, "value", None), str)


def test_a_condition_is_written_as_a_statement():
    packed = []
    for file in FILES:
        for loop in nodes(file, ast.For | ast.comprehension):
            if isinstance(loop.iter, ast.IfExp):
                packed.append(f"{file}:{loop.iter.lineno} name the rows first, then loop")
        for node in nodes(file, ast.BinOp):
            if isinstance(node.op, ast.Mult) and (is_text(node.left) or is_text(node.right)):
                packed.append(f"{file}:{node.lineno} choose text with an if")
        for node in nodes(file, ast.IfExp):
            if isinstance(node.body, ast.IfExp) or isinstance(node.orelse, ast.IfExp):
                packed.append(f"{file}:{node.lineno} write if, elif and else")
    assert packed == []
