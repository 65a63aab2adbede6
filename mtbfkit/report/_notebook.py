"""Reading a notebook, and filling in its parameters."""

import ast
import json
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat


def read(path: Path) -> Any:
    if not path.is_file():
        raise FileNotFoundError(f'there is no file "{path}"; check its name and folder')
    content = path.read_bytes()
    try:
        with warnings.catch_warnings(action="ignore"):  # cells with no id are harmless
            stored = nbformat.reader.reads(content.decode("utf-8-sig"))
            notebook = nbformat.convert(stored, 4)
            nbformat.validate(notebook, relax_add_props=True)
    except (ValueError, TypeError, AttributeError, KeyError, nbformat.ValidationError):
        raise ValueError(
            f'"{path.name}" is not a readable notebook; give an .ipynb file saved by JupyterLab'
        ) from None
    return notebook


def as_bytes(notebook: Any) -> bytes:
    return f"{nbformat.v4.writes(notebook)}\n".encode()


def has_tag(cell: Any, tag: str) -> bool:
    return tag in cell.metadata.get("tags", ())


def set_parameters(notebook: Any, values: Mapping[str, object]) -> None:
    """Replace the values in the cell tagged `parameters`, and keep its comments."""
    left = dict(values)
    for cell in notebook.cells:
        if cell.cell_type != "code" or not has_tag(cell, "parameters"):
            continue
        lines = cell.source.encode().splitlines(keepends=True)  # ast counts columns in bytes
        for statement in reversed(ast.parse(cell.source).body):
            match statement:
                case ast.Assign(targets=[ast.Name(id=name)], value=old) if name in left:
                    first, last = old.lineno - 1, (old.end_lineno or old.lineno) - 1
                    before, after = (
                        lines[first][: old.col_offset],
                        lines[last][old.end_col_offset :],
                    )
                    lines[first : last + 1] = [before + _literal(left.pop(name)).encode() + after]
        cell.source = b"".join(lines).decode()
    if left:
        raise ValueError(
            f"the appendix notebook's parameters cell no longer sets {', '.join(left)}; "
            "put that back, or export your edited copy as a notebook"
        )


def _literal(value: object) -> str:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value)
