"""The user's text, made comparable, and made short enough for a one-line message."""

import unicodedata
from collections.abc import Callable, Sequence
from typing import Any

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))
_LONGEST = 40
_MOST_LISTED = 6


def text(cell: object) -> str:
    """Give a cell as one trimmed line. A spreadsheet holds unit 7907 as 7907.0."""
    if isinstance(cell, float) and cell.is_integer():
        return f"{cell:.0f}"
    line = str(cell)
    if not line.isascii():
        line = unicodedata.normalize("NFC", line).translate(_INVISIBLE)
    return " ".join(line.split())


def caseless(cell: object) -> str:
    """Give a cell in the form in which words are compared."""
    return text(cell).casefold()


def short(cell: object) -> str:
    line = text(cell)
    line = line if len(line) <= _LONGEST else f"{line[: _LONGEST - 3]}..."
    return "".join(letter if letter.isprintable() else "?" for letter in line)


def quoted(cell: object) -> str:
    return f'"{short(cell)}"'


def listed(items: Sequence[object], show: Callable[[Any], str] = quoted) -> str:
    shown = [show(item) for item in items[:_MOST_LISTED]]
    if len(items) > _MOST_LISTED:
        shown.append(f"{len(items) - _MOST_LISTED:,} more")
    return f"{', '.join(shown[:-1])} and {shown[-1]}" if len(shown) > 1 else "".join(shown)


def letters(column: int) -> str:
    """Name a column, counted from 0, as a spreadsheet does."""
    return (letters(column // 26 - 1) if column > 25 else "") + chr(ord("A") + column % 26)


def in_rows(rows: Sequence[int]) -> str:
    return f"{'row' if len(rows) == 1 else 'rows'} {listed(rows, str)}"
