"""What must be done to a zipped workbook before calamine sees it.

Calamine sets aside memory for the whole rectangle round a sheet's cells, so the size is checked
here first. It also gives an error, or a formula with no saved result, as an empty cell, which
could pass for a blank row or for no failures; such cells are turned into text here. A negative
number loses its format, since under h:mm it would come back as a time of day.
"""

import html
import io
import re
import zipfile
from functools import partial
from xml.parsers import expat

from ._sheet import HEADER_ROWS, MAX_EMPTY, STRAY_CELLS, check_bytes

UNCALCULATED = "#UNCALCULATED FORMULA"
CUT_SHORT = "#CUT SHORT"
_XLSX_PLACE = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)[^<>]*(?<!/)>""")
_XLSX_ERROR = re.compile(rb'( t=")e("[^<>]*>)')
_XLSX_FORMULA = re.compile(rb"<c( [^<>]*)><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v>(0?)</v>)?</c>")
_XLSX_NEGATIVE = re.compile(rb' s="\d+"(?=[^<>]*>(?:<f\b[^<>]*(?:/>|>[^<]*</f>))?<v>-)')
_XLSX_ROW = re.compile(rb"""<(\w+:|)row\s[^<>]*?\br=["'](\d+)""")
_ODS_FORMULA = re.compile(rb"<table:table-cell [^<>]*table:formula=[^<>]*?(?=(/?)>)")
_NOT_A_LOG = re.compile(rb'name="not_a_log"[^<>]*?(?:>|range-address="\$?)([^<]+?)[!.]\$[A-Z]')


def sheets_named_not_a_log(archive: io.BytesIO) -> set[str]:
    """Give the sheets at which the defined name not_a_log points, such as a calculator's."""
    with zipfile.ZipFile(archive) as book:
        parts = {"xl/workbook.xml", "content.xml"} & set(book.namelist())
        found = [name for part in parts for name in _NOT_A_LOG.findall(book.read(part))]
    archive.seek(0)
    return {html.unescape(name.decode()).strip("'").replace("''", "'") for name in found}


def repacked(content: bytes) -> io.BytesIO:
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(copy, "w") as new:
        check_bytes(sum(part.file_size for part in old.infolist()), "the workbook, once unpacked,")
        parts = {}
        for part in old.infolist():
            with old.open(part) as file:
                parts[part.filename] = file.read(part.file_size)  # no more than was declared
        if "xl/workbook.bin" in parts:
            raise ValueError("the file is a binary workbook (xlsb); save it as xlsx or CSV")
        never_calculated = b'fullCalcOnLoad="1"' in parts.get("xl/workbook.xml", b"")
        room = MAX_EMPTY
        for name, xml in parts.items():
            if name == "content.xml":
                _check_ods_area(xml)
                xml = _ODS_FORMULA.sub(_marked_ods_formula, xml)
            elif b"sheetData" in xml:
                empty = _empty_cells(xml)
                if empty > room:
                    xml = _cut_short(xml)
                    empty = _empty_cells(xml)
                if empty > room:
                    raise ValueError(STRAY_CELLS)
                room -= empty
                xml = _marked_xlsx_sheet(xml, never_calculated)
            new.writestr(name, xml)
    copy.seek(0)
    return copy


def _marked_xlsx_sheet(xml: bytes, never_calculated: bool) -> bytes:
    if b"<v>-" in xml:
        xml = _XLSX_NEGATIVE.sub(b"", xml)
    xml = _XLSX_ERROR.sub(rb"\1str\2", xml)
    if b"<f" in xml:
        xml = _XLSX_FORMULA.sub(partial(_marked_xlsx_formula, never_calculated), xml)
    return xml


def _marked_xlsx_formula(never_calculated: bool, cell: re.Match[bytes]) -> bytes:
    # Empty text is a real result. So is 0, unless the writer put it there as a placeholder.
    if b't="str"' in cell[1] or (cell[2] and not never_calculated):
        return cell[0]
    attributes = re.sub(rb' t="\w+"', b"", cell[1])
    return b'<c%b t="str"><v>%b</v></c>' % (attributes, UNCALCULATED.encode())


def _marked_ods_formula(cell: re.Match[bytes]) -> bytes:
    if b'value-type="error"' in cell[0]:
        text = cell[0].replace(b'value-type="error"', b'value-type="string"')
        return text.replace(b'string-value=""', b'string-value="#ERROR"')
    # A formula that gave empty text has no type either, but it does have a paragraph inside.
    if b"value-type" not in cell[0] and cell[1]:
        return b'%b office:value-type="string" office:string-value="%b"' % (
            cell[0],
            UNCALCULATED.encode(),
        )
    return cell[0]


def _empty_cells(xml: bytes) -> int:
    """Count the empty cells in a sheet's rectangle, beyond nine for each filled one."""
    height = width = 0
    places = _XLSX_PLACE.findall(xml)
    if places:
        height = max(int(row) for _, row in places)
        for letter in max({column for column, _ in places}, key=lambda name: (len(name), name)):
            width = 26 * width + letter - ord("A") + 1
    return max(0, height * width - 10 * len(places))


def _cut_short(xml: bytes) -> bytes:
    """Keep enough of a sheet to tell whether it is the log, and mark where it was cut."""
    row = next((row for row in _XLSX_ROW.finditer(xml) if int(row[2]) > 3 * HEADER_ROWS), None)
    if row is None:
        return xml
    mark = '<{0}row r="{1}"><{0}c r="A{1}" t="str"><{0}v>{2}</{0}v></{0}c></{0}row>'
    mark = mark.format(row[1].decode(), 3 * HEADER_ROWS + 1, CUT_SHORT)
    return xml[: row.start()] + mark.encode() + xml[xml.rindex(b"</%bsheetData>" % row[1]) :]


def _check_ods_area(xml: bytes) -> None:
    row = column = width = area = 0
    room = MAX_EMPTY  # for all the sheets, which are loaded together

    def on_tag(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, width, area, room
        if tag in ("table:table-cell", "table:covered-table-cell"):
            column += int(attributes.get("table:number-columns-repeated", 1))
            if "office:value-type" in attributes or "table:formula" in attributes:
                width = max(width, column)
                area, room = row * width, room + 10
                if area > room:
                    raise ValueError(STRAY_CELLS)
        elif tag == "table:table-row":
            row, column = row + int(attributes.get("table:number-rows-repeated", 1)), 0
        elif tag == "table:table":
            row, width, area, room = 0, 0, 0, room - area

    parser = expat.ParserCreate()
    parser.StartElementHandler = on_tag
    parser.Parse(xml, True)
