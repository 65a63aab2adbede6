"""Reading a notebook, and filling in an appendix's parameters and sections."""

import base64
import json
import re
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ._options import READING, Command, Option, groups_for
from ._publish import collecting

_CURE = "put that back, or export your edited copy as a notebook"


def read(path: Path) -> Any:
    import nbformat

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


def read_template(path: Path) -> Any:
    """Read one of our own appendices without nbformat, which takes over a second to import."""
    try:
        notebook = json.loads(path.read_bytes())
        for cell in notebook["cells"]:
            cell["source"] = "".join(cell["source"])
    except (OSError, ValueError, LookupError, TypeError):
        raise ValueError(f'"{path}" is missing or damaged; install mtbfkit again') from None
    return notebook


def as_bytes(notebook: Any) -> bytes:
    return f"{json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False)}\n".encode()


def has_tag(cell: Any, tag: str) -> bool:
    return tag in cell["metadata"].get("tags", ())


def fill_sections(notebook: Any, appendix: object, progress: Callable[[str], object]) -> None:
    """Give each cell such as `appendix.finding()` the outputs that running it would."""
    cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    for count, cell in enumerate(cells, start=1):
        progress(f"Writing part {count} of {len(cells)}")
        is_setup = has_tag(cell, "parameters") or has_tag(cell, "analysis")
        calls = "" if is_setup else cell["source"]
        with collecting() as outputs:
            for line in filter(str.strip, calls.splitlines()):
                call = re.fullmatch(r"appendix\.(\w+)\(\)", line.strip())
                if not (call and hasattr(appendix, call[1])):
                    raise ValueError(f"the appendix notebook's code became {line!r:.60}; {_CURE}")
                getattr(appendix, call[1])()
        for data, _ in outputs:
            if "image/png" in data:
                data["image/png"] = base64.b64encode(data["image/png"]).decode()
        cell["execution_count"] = count
        cell["outputs"] = [
            {"output_type": "display_data", "data": data, "metadata": metadata}
            for data, metadata in outputs
        ]


def set_parameters(notebook: Any, command: Command, values: Mapping[str, object]) -> None:
    """Write the cell tagged `parameters` afresh, with a line for each of the command's options."""
    lines = []
    for group in groups_for(command):
        if group is READING:  # these go on from the group before
            lines += [
                f"log_file = {_literal(values['log_file'])}",
                f"log_options = {_literal(values['log_options'])}  # any that reading it asks for",
            ]
        else:
            lines += ["", f"# {group.heading}"]
            lines += [_assignment(option, values) for option in group.options]
    for cell in notebook["cells"]:
        if has_tag(cell, "parameters"):
            cell["source"] = "\n".join(lines).strip()


def _assignment(option: Option, values: Mapping[str, object]) -> str:
    line = f"{option.name} = {_literal(values.get(option.name, option.default))}"
    if option.choices:
        return f"{line}  # {option.meaning}: {' or '.join(map(_literal, option.choices.values()))}"
    if option.kind == "times":
        return f"{line}  # {option.meaning}, as a list"
    return f"{line}  # {option.meaning}"


def _literal(value: object) -> str:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value)
