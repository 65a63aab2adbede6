"""Which sheet holds the log, which row is its header, and which roles that row names."""

import re
from itertools import chain, islice, pairwise
from typing import NamedTuple

from ._body import Header, Trace, titled
from ._numbers import figure, is_date
from ._options import ROLES, Options
from ._question import Choices
from ._sheet import HEADER_ROWS, Row, Sheet, check_rows
from ._text import caseless, listed, quoted, text
from ._vocabulary import EVENTS, METERS, STARTS, TIME_UNITS, heading, is_row_of_units, word, words


class Candidate(NamedTuple):
    sheet: Sheet
    row: int
    cells: Row
    roles: dict[str, list[int]]  # for each role, the columns that might have it
    has_figures: bool  # a blank form or a glossary has none
    names_a_time: bool = False


def find_headers(options: Options, trace: Trace) -> list[Header]:
    """Give the header of each sheet that was named, or else of each that looks like the log."""
    if options.sheets:
        named = {
            sheet.name: sheet for sheet in (named_sheet(trace.sheets, it) for it in options.sheets)
        }
        found = [_best([sheet], options)[0] for sheet in named.values()]
    else:
        found = _best([it for it in trace.sheets if not (it.hidden or it.not_a_log)], options)
    headers = []
    for sheet, row, cells, roles, *_ in found:
        check_rows(sheet.height - row)
        names, titles = titled(cells, max((len(it) for _, it in top(sheet, row)), default=0))
        above = [each for each in top(sheet) if each[0] < row]
        columns = {role: roles[role][0] for role in ROLES if role in roles}
        headers.append(
            Header(sheet, row, len(cells), names, titles, above, columns, options, trace)
        )
    return headers


def _best(sheets: list[Sheet], options: Options) -> list[Candidate]:
    found = [header for sheet in sheets if (header := header_of(sheet, options))]
    if not found and options.header_row:
        raise ValueError(f"row {options.header_row} is empty; give the number of the header's row")
    if not found:
        raise ValueError("the log is empty, or its sheet is hidden; give it a header and rows")
    found = [header for header in found if header.names_a_time] or found
    if found[0].sheet.name:
        return [header for header in found if header.has_figures] or found
    # The sheets are ways to split one text. Failing known headers, the most cells win.
    return [max(found, key=lambda h: (len(h.roles), "time" in h.roles or len(h.cells)))]


def header_of(sheet: Sheet, options: Options) -> Candidate | None:
    if options.header_row:
        rows = top(sheet, options.header_row - 1)
        return (
            _wordiest(sheet, rows, 1, options)
            if rows[:1] and rows[0][0] == options.header_row
            else None
        )
    return _header_with_a_time(sheet, options) or _wordiest(sheet, top(sheet), HEADER_ROWS, options)


def _rows_like_a_header(sheet: Sheet) -> list[tuple[int, Row]]:
    """Give the rows that have no figure, and stand over a row that has one."""
    found = []
    for (number, row), (_, below) in pairwise(top(sheet)):
        filled = [list(filter(text, cells)) for cells in (row, below)]
        if _has_figures(below) and not _has_figures(row) and 2 * len(filled[0]) > len(filled[1]):
            found.append((number, row))
    return found


def first_header(sheet: Sheet) -> Candidate:
    """Give the header of a sheet that is no log."""
    for number, row in _rows_like_a_header(sheet):
        return Candidate(sheet, number, row, {}, True)
    raise ValueError("there is no header over a row of figures; add one")


def other_headers(header: Header) -> Choices:
    """Offer every other row that could be the header, unless the user has said which it is."""
    if header.options.header_row or len(header.options.sheets) > 1:
        return {}
    choices: Choices = {}
    sheet = (
        {"sheet": header.sheet.name} if len(header.trace.sheets) > 1 and header.sheet.name else {}
    )
    names = list(filter(None, map(caseless, header.names)))
    for number, row in _rows_like_a_header(header.sheet):
        cells = list(filter(text, row))
        is_known = any(word(cell) in EVENTS for cell in cells) and not named_roles(
            row, "", header.options
        )
        if list(map(caseless, cells)) != names and not (is_known or is_row_of_units(row)):
            choices[f"The header is row {number}, with {listed(cells)}"] = {
                **sheet,
                "header_row": number,
            }
    return choices


def start_figures(header: Header) -> list[list[str]]:
    """Give the figures in each title such as "Odometer at start of test: 14800"."""
    found = []
    for _, row in header.above:
        line = " ".join(map(text, row))
        said = set(words(line))
        if said & STARTS and said & {*METERS, *TIME_UNITS.values()}:
            found.append(re.findall(r"\d(?:[\d.,]*\d)?", line))
    return found


def named_sheet(sheets: list[Sheet], name: object) -> Sheet:
    names = [sheet.name for sheet in sheets]
    if not any(names):
        raise ValueError(
            f"the sheet {quoted(name)} needs a workbook, and this is none; leave it out"
        )
    matches = [sheet for sheet in sheets if sheet.name == name]
    matches = matches or [sheet for sheet in sheets if caseless(sheet.name) == caseless(name)]
    if len(matches) != 1:
        raise ValueError(f"{quoted(name)} names no sheet; the names are {listed(names)}")
    return matches[0]


def top(sheet: Sheet, under: int = 0) -> list[tuple[int, Row]]:
    rows = enumerate(islice(sheet.rows(), under, under + HEADER_ROWS), start=under + 1)
    return [(number, row) for number, row in rows if any(map(text, row))]


def _header_with_a_time(sheet: Sheet, options: Options) -> Candidate | None:
    """Of the rows that name a time before the data begin, take the one that names most."""
    rows = top(sheet)
    headers: list[Candidate] = []
    for index, (number, row) in enumerate(rows):
        roles = named_roles(row, sheet.delimiter, options)
        # "Test hours | 300" above the log is a caption and its value.
        if "time" not in roles or _is_figure(row, roles["time"][0] + 1):
            continue
        column = roles["time"][0]
        if headers and is_row_of_units(row):
            break
        below = [cells for _, cells in rows[index + 1 :]]
        if _is_split_title(sheet, row, below):
            continue
        has_figures = any(re.search(r"\d", str(cells[column : column + 1])) for cells in below)
        if not has_figures and _has_figures(row) and index and _has_figures(rows[-1][1]):
            continue  # a row of data, in which a cell such as HR looks like a time
        headers.append(Candidate(sheet, number, row, roles, has_figures, True))
        if below and _is_figure(below[0], column):
            break
    # Over a lone column, a title that names a time is told from the header by coming first.
    if len(headers) > 1 and len(headers[0].roles) == 1 and headers[0].cells != headers[-1].cells:
        del headers[0]
    return max(headers, key=lambda header: len(header.roles), default=None)


def _is_split_title(sheet: Sheet, row: Row, below: list[Row]) -> bool:
    """Spaces part the words of "Time between failures" too, but not the numbers under it."""
    if sheet.delimiter != " ":
        return False
    data = [cells for cells in below[:5] if any(figure(cell) is not None for cell in cells)]
    is_delimited = re.search(r"[;|,]", "".join(map(str, row)))
    return len(row) < 2 or bool(is_delimited) or all(len(cells) < len(row) for cells in data)


def _wordiest(
    sheet: Sheet, rows: list[tuple[int, Row]], most: int, options: Options
) -> Candidate | None:
    """Of the first `most` rows, give the one with the most words. The user will be asked of it."""
    headers = []
    for index, (number, row) in enumerate(rows[:most]):
        below = [cells for _, cells in rows[index + 1 : index + 6]]
        if not _is_split_title(sheet, row, below):
            roles = named_roles(row, sheet.delimiter, options)
            has_figures = any(map(figure, chain(*below)))
            is_told = bool(options.header_row) and "time" in roles
            headers.append(Candidate(sheet, number, row, roles, has_figures, is_told))

    def wordiness(header: Candidate) -> tuple[int, bool]:
        has_data = any(figure(cell) or is_date(cell) for cell in header.cells)
        return sum(text(cell)[:1].isalpha() for cell in header.cells), not has_data

    return max(headers, key=wordiness, default=None)


def _has_figures(row: Row) -> bool:
    return any(figure(cell) is not None for cell in row)


def _is_figure(row: Row, column: int) -> bool:
    return column < len(row) and bool(re.fullmatch(r"\d[\d.,: ]*", text(row[column])))


def named_roles(row: Row, delimiter: str, options: Options) -> dict[str, list[int]]:
    asked = {caseless(title): role for role, title in options.columns.items() if title}
    found: dict[str, list[int]] = {}
    edges: dict[str | None, list[int]] = {"start": [], "end": [], None: []}
    for column, cell in enumerate(row):
        if cell == "" or (caseless(cell) in options.unused and caseless(cell) not in asked):
            continue
        role = asked.get(caseless(cell))
        # A cell that still holds a delimiter is a row split in the wrong way.
        if role is None and not (delimiter and re.search(r"[;|]|,(?! )|\S\t+\S", str(cell))):
            role, *_, edge = heading(cell)
            edges[edge].append(column)
            role = None if role in options.columns else role
        if role:
            found.setdefault(role, []).append(column)
    # A pair of readings gives the time, where no other column does.
    edges |= {role: [] for role in options.columns}
    starts, ends = (found.get(side) or edges[side] for side in ("start", "end"))
    if len(starts) == len(ends) == 1 and set(found.get("time", ())) <= {*starts, *ends}:
        found.pop("end", None)
        found |= {"start": starts, "time": ends}
    return found
