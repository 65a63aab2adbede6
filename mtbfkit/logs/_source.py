"""From a path, an open file or a DataFrame to sheets. Content decides the format, not the name."""

import io
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ._delimited import decode, delimited_sheets
from ._sheet import MAX_BYTES, Row, Sheet, check_area, check_bytes
from ._text import quoted
from ._workbook import is_workbook, workbook_sheets


def open_sheets(source: object, encoding: str | None, notes: list[str]) -> list[Sheet]:
    if hasattr(source, "itertuples"):
        return [_frame_sheet(source)]
    content = _from_path(source) if isinstance(source, str | os.PathLike) else _from_file(source)
    check_bytes(len(content))
    if isinstance(content, str):
        return delimited_sheets(content)
    if is_workbook(content):
        return workbook_sheets(content)
    return delimited_sheets(decode(content, encoding, notes))


def _from_path(source: str | os.PathLike[str]) -> bytes:
    path = Path(os.path.expanduser(source))  # noqa: PTH111 (Path's own raises on "~$log.xlsx")
    try:
        if path.is_dir():
            raise ValueError(f"{str(path)!r} is a folder; give the log file inside it")
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise ValueError(
            f"there is no file {str(path)[:200]!r}; check its name and folder"
        ) from None
    except OSError as error:
        raise ValueError(
            f"{quoted(path.name)} cannot be opened ({error.strerror}); "
            "check the name, and close the file in any other program"
        ) from None


def _from_file(file: Any) -> str | bytes:
    if not hasattr(file, "read"):
        raise TypeError(
            f"source is of type {type(file).__name__}; give a path, an open file or a DataFrame "
            "(io.BytesIO makes an open file of bytes)"
        )
    # A second try, after a refusal, must see the whole log again.
    with suppress(AttributeError, io.UnsupportedOperation):
        file.seek(0)
    try:
        pieces = [file.read(MAX_BYTES + 1)]
        size = len(pieces[0])
        while pieces[-1] and size <= MAX_BYTES:  # a stream may give less than was asked for
            pieces.append(file.read(MAX_BYTES + 1 - size))
            size += len(pieces[-1])
    except UnicodeError:
        raise ValueError(
            'the file is not in the encoding it was opened with; give its path, or open it as "rb"'
        ) from None
    return "".join(pieces) if isinstance(pieces[0], str) else b"".join(pieces)


def _frame_sheet(frame: Any) -> Sheet:
    check_area(*frame.shape)
    # The index may hold the unit names, or the label of a total row.
    labelled = any(frame.index.names) or frame.index.dtype.kind == "O"
    if labelled and not set(frame.index.names) & set(frame.columns):
        frame = frame.reset_index(allow_duplicates=True)
    cells = frame.astype(object).where(frame.notna(), "")

    def rows() -> Iterator[Row]:
        yield ["" if str(title).startswith("Unnamed: ") else title for title in cells.columns]
        yield from cells.itertuples(index=False, name=None)

    return Sheet(rows, len(cells) + 1)
