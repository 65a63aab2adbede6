"""The end of an appendix: what someone needs in order to repeat it."""

import hashlib
import json
import os
import platform
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Literal

from .. import __version__
from ..display import Table
from ._flags import as_options, option_words, quote, typed
from ._publish import is_collecting, publish, say, show_table

# Set while an edited notebook is exported, which only that notebook can repeat. It holds the
# notebook's path and the export's options, as JSON.
EDITED_NOTEBOOK = "MTBFKIT_EDITED_NOTEBOOK"
_PACKAGES = ("numpy", "scipy", "matplotlib", "python-calamine")


def show_record(
    appendix: Literal["plan", "results", "growth"],
    log_file: str | os.PathLike[str] | None = None,
    **parameters: object,
) -> None:
    """Show the parameters, each input's name and SHA-256, the command and the package versions."""
    show_for(appendix, [] if log_file is None else [_fingerprint(log_file)], parameters)


def show_for(appendix: str, logs: list[tuple[str, str]], parameters: Mapping[str, object]) -> None:
    """`logs` holds the name and fingerprint of the log, if there is one."""
    given = {name: value for name, value in parameters.items() if option_words(name, value)}
    inputs, options, words = logs, given, [appendix, *(_file_word(name) for name, _ in logs)]
    where = " in that file's folder" if logs else ""
    if EDITED_NOTEBOOK in os.environ and not is_collecting():
        notebook, options = json.loads(os.environ[EDITED_NOTEBOOK])
        inputs, given = [*logs, _fingerprint(notebook)], given | options
        words, where = ["notebook", _file_word(inputs[-1][0])], " in the notebook's folder"

    show_table(Table(["Parameter", "Value"], [(name, _shown(given[name])) for name in given]))
    for name, digest in inputs:
        say(f"The input file is {name}. Its SHA-256 fingerprint is:")
        say(digest, style="code")
    say(f"To repeat the analysis, type this on one line{where}:")
    say("mtbfkit report", *words, as_options(options), "-o repeated.pdf", style="code")
    _show_versions()


def _fingerprint(file: str | os.PathLike[str]) -> tuple[str, str]:
    path = Path(file).expanduser()
    return path.name, hashlib.sha256(path.read_bytes()).hexdigest()


def _shown(value: object) -> str:
    if isinstance(value, Mapping):
        return "; ".join(f"{typed(key)}: {_shown(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        return ", ".join(map(_shown, value))
    return "none" if value in (None, "") else typed(value)


def _file_word(name: str) -> str:
    return quote(f"./{name}" if name.startswith(("-", "~")) else name)


def _show_versions() -> None:
    """Versions differ between machines, so they stay out of the text that nbval compares.

    A notebook shows them as a picture. A document prints them as text, from the metadata.
    """
    from matplotlib.figure import Figure

    from ..plots import picture

    versions = [f"mtbfkit {__version__}", f"Python {platform.python_version()}"]
    versions += [f"{name} {version(name)}" for name in _PACKAGES]
    sentence = f"Computed with {', '.join(versions)}."
    figure = Figure(figsize=(9, 0.3))
    figure.text(0, 0.5, sentence, verticalalignment="center", size=9)
    data, metadata = picture(figure, sentence)
    publish(
        {**data, "text/plain": "Package versions, in the picture and its metadata."},
        {**metadata, "mtbfkit": {"text": sentence}},
    )
