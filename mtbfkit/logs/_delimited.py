"""CSV and its relatives: the encoding and the delimiter."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from ._sheet import HEADER_ROWS, Row, Sheet, check_rows
from ._text import quoted, short

_MARKS = {  # UTF-32 first: its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
_NOT_A_LOG = (
    "the file is not CSV, TSV, xlsx, xls or ods; save it from a spreadsheet as one of these"
)


def decode(content: bytes, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or _evident_encoding(content)
    if encoding is None:
        with suppress(UnicodeError):
            return content.decode("utf-8")
        # Digits are the same in every code page, so only the spelling of names is at stake.
        notes.append("The file is not UTF-8; its letters were read as Windows Western European.")
        # Byte by byte, so that a name stays one name in a file joined from two encodings.
        return content.decode("utf-8", "surrogateescape").translate(_WESTERN)
    try:
        return content.decode(encoding)
    except (LookupError, UnicodeError):
        raise ValueError(
            f"the file cannot be read as {short(encoding)} text; "
            "save it as CSV UTF-8, or give its own encoding, such as cp1251"
        ) from None


def _evident_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:1000]
    for half, encoding in (start[1::2], "utf-16-le"), (start[::2], "utf-16-be"):
        if half.count(0) > len(half) / 2:
            return encoding
    return None


def delimited_sheets(content: str) -> list[Sheet]:
    """Split the text in each way it might be meant. The headers then show which is right."""
    content = content.lstrip("\ufeff").rstrip("\0\x1a \r\n")
    if "\0" in content[:1000] or re.match(r"\s*(%PDF|\{\\rtf|<[?!]|<html|<table)", content, re.I):
        raise ValueError(_NOT_A_LOG)
    content = content.replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in content:
        line = content.count("\n", 0, content.index("\0")) + 1
        raise ValueError(
            f"line {line} holds a NUL character; the file is damaged, so save it again"
        )
    delimiters = ";\t|,"
    # Excel obeys this line and does not show it as a row.
    if declared := re.match(r'"?sep=([^\n"])"?\n', content, re.I):
        delimiters, content = declared[1], content[declared.end() :]
    # R writes a row's number before it, with no header over the numbers.
    if (r := re.match(r'("[^"].*)\n"1"([ \t])(.*)', content)) and r[1].count(r[2]) == r[3].count(
        r[2]
    ):
        content = f'""{r[2]}{content}'
    height = content.count("\n") + 1
    check_rows(height - HEADER_ROWS)
    packed = content.encode(errors="replace")  # StringIO would take four bytes for each letter
    sheets = [Sheet(partial(_rows, packed, mark), height, delimiter=mark) for mark in delimiters]
    if declared:
        return sheets
    if _has_doubled_tabs(content):
        sheets[1] = Sheet(partial(_aligned_rows, packed, "[^\t]+"), height, delimiter="\t")
    for cell in r'"[^"]*"|\S+(?: \S+)*', r'"[^"]*"|\S+':  # parted by two spaces, or by one
        sheets.append(Sheet(partial(_aligned_rows, packed, cell), height, delimiter=" "))
    return sheets


def _has_doubled_tabs(content: str) -> bool:
    """Tell tabs that line the columns up from tabs round an empty cell: no row lacks a value."""
    if "\t\t" not in content:
        return False
    lines = [line.rstrip().split("\t") for line in content.split("\n")]
    shapes = {(len(cells), sum(map(bool, cells))) for cells in lines if sum(map(bool, cells)) > 1}
    return len(shapes) > 1 and len({filled for _, filled in shapes}) == 1


def _aligned_rows(content: bytes, cell: str) -> Iterator[Row]:
    for line in io.TextIOWrapper(io.BytesIO(content), encoding="utf-8"):
        yield [each.strip('"') for each in re.findall(cell, line.strip())]


def _rows(content: bytes, delimiter: str) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="")
    padded = f'{delimiter} "'.encode() in content
    done = 0
    try:
        for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=padded):
            yield row
            done += 1
    except csv.Error as error:
        raise ValueError(
            f"row {done + 1} cannot be split into cells, {quoted(error)}; "
            "look for a quotation mark that is never closed"
        ) from None
