"""A caller's arguments, checked and made plain enough to write into a notebook."""

import io
import os
import unicodedata
from collections.abc import Callable, Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from .. import _checks
from ..logs import read_log
from ..logs._sheet import MAX_BYTES
from ..logs._vocabulary import heading
from ._output import as_path

READING = ("layout", "columns", "end", "termination", "sheet", "decimal", "events", "encoding")


def number(check: Callable[..., Any], name: str, value: object) -> float:
    checked = _checks.single(check, name, value)
    return int(checked) if checked.is_integer() and checked < 1e15 else checked


def words(name: str, value: object, *, longest: int) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name}={value!r:.60} is not text; put it in quotes")
    line = " ".join(value.split())
    if not 0 < len(line) <= longest:
        raise ValueError(f"{name}= has {len(line):,} characters; give from 1 to {longest}")
    if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in line):
        raise ValueError(f"{name}={line!r:.60} holds a character that is not text; type it again")
    return line


def plain(value: object) -> object:
    """Give a `read_log` argument in built-in types, whose repr is Python."""
    if isinstance(value, Mapping):
        return {plain(key): plain(item) for key, item in value.items()}
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    return str(value)


def log_path(log: Any) -> Path | None:
    """Where the log is on disk, as far as can be told."""
    name = log if isinstance(log, str | os.PathLike) else getattr(log, "name", None)
    return as_path("log", name) if isinstance(name, str | os.PathLike) else None


def log_content(log: Any, unit: str | None, options: Mapping[str, Any]) -> bytes:
    """The log's bytes, once `read_log` has accepted them."""
    if not isinstance(log, str | os.PathLike | io.BufferedIOBase | io.RawIOBase):
        raise TypeError(
            f"log is of type {type(log).__name__}, but an appendix records a file's fingerprint; "
            'give the name of the file, or open it as "rb"'
        )
    if isinstance(log, str | os.PathLike):
        logged = read_log(log, **options).time_unit
        content = as_path("log", log).read_bytes()
    else:
        if log.seekable():
            log.seek(0)
        content = log.read(MAX_BYTES + 1) or b""
        logged = read_log(io.BytesIO(content), **options).time_unit
    asked = heading(f"time ({unit})").time_unit if unit else None
    if logged and asked and asked != logged:
        raise ValueError(
            f'unit="{unit}" disagrees with the log, which is in {logged}; times are not '
            f"converted, so leave it out and give the requirement in {logged}"
        )
    return content
