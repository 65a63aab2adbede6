"""xlsx, xls and ods, read with calamine."""

import io
import re
import struct
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from ._archive import repacked
from ._sheet import Row, Sheet, check_area

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
# The row and column of an xls record that holds an error, as a value or as a formula's result.
_XLS_ERROR = re.compile(
    rb"\x05\x02\x08\x00(....)...\x01|\x06\x00..(....)..\x02\x00.\x00\x00\x00\xff\xff", re.S
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _XLS))


def workbook_sheets(content: bytes) -> list[Sheet]:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum, load_workbook

    errors: dict[int, list[int]] = {}
    if content.startswith(_XLS):
        for match in _XLS_ERROR.finditer(content):
            row, column = struct.unpack("<HH", match[1] or match[2])
            errors.setdefault(row, []).append(column)
    try:
        book = load_workbook(repacked(content) if content.startswith(_ZIP) else io.BytesIO(content))
        sheets = []
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                grid = book.get_sheet_by_name(about.name)
                height = grid.end[0] + 1 if grid.end else 0
                check_area(height, grid.width)
                hidden = about.visible != SheetVisibleEnum.Visible
                rows, merged = partial(_rows, grid, errors), grid.merged_cell_ranges or ()
                sheets.append(Sheet(rows, height, about.name, hidden=hidden, merged=merged))
    except BaseException as error:  # a panic in calamine's Rust is no Exception
        if type(error) is ValueError or isinstance(error, KeyboardInterrupt | SystemExit):
            raise
        raise ValueError(
            "the file is damaged, has a password or is not a workbook; "
            "open it in a spreadsheet and save it again as xlsx or CSV, with no password"
        ) from error
    return sheets


def _rows(grid: "CalamineSheet", errors: dict[int, list[int]]) -> Iterator[Row]:
    if grid.start is None:
        return
    margin: list[object] = [""] * grid.start[1]  # calamine keeps empty rows, but not columns
    for index, cells in enumerate(grid.iter_rows()):
        row = [*margin, *cells]
        for column in errors.get(index, ()):
            if column < len(row) and row[column] == "":
                row[column] = "#ERROR"
        yield row
