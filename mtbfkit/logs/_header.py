"""Which sheet holds the log, which row is its header, and which column is which."""

import re
from dataclasses import dataclass
from itertools import islice

from ._options import ROLES, Options
from ._sheet import HEADER_ROWS, Row, Sheet, check_rows
from ._vocabulary import heading, is_row_of_units, words
from ._wording import folded, in_rows, listed, quoted, text

_COMMONPLACE = {"date", "description", "remarks", "remark", "comments", "comment", "notes", "note"}
_QUANTITY = re.compile(r"quantity|qty|count|((number|no) (of )?)?units( on test| tested)?")
_KINDS_FOR = {"events": {"cumulative"}, "gaps": {"gap"}, "periods": {"period", "plain", "bare"}}


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    row: int
    cells: Row
    candidates: dict[str, list[int]]  # for each role, the columns that might have it
    has_figures: bool  # a blank form or a glossary has none


def find_header(sheets: list[Sheet], name: str | int | None, options: Options) -> Header:
    if name is not None:
        sheets = [_named_sheet(sheets, name)]
    else:
        sheets = [sheet for sheet in sheets if not sheet.hidden]
    found = [header for sheet in sheets if (header := _header_of(sheet, options))]
    if not found:
        raise _no_header(sheets, options)
    if found[0].sheet.name:
        found = [header for header in found if header.has_figures or len(found) == 1] or found
    if len(found) > 1 and found[0].sheet.name:
        names = [header.sheet.name for header in found]
        raise ValueError(
            f"the sheets {listed(names)} each look like a log; choose one, "
            f"as in sheet={quoted(names[0])}"
        )
    header = max(found, key=lambda header: len(header.candidates))
    check_rows(header.sheet.height - header.row)
    return header


def _named_sheet(sheets: list[Sheet], name: str | int) -> Sheet:
    names = [sheet.name for sheet in sheets]
    if not any(names):
        raise ValueError(f"sheet={quoted(name)} needs a workbook, and this is none; leave it out")
    matches = [sheet for sheet in sheets if sheet.name == name]
    matches = matches or [sheet for sheet in sheets if folded(sheet.name) == folded(name)]
    if len(matches) != 1:
        raise ValueError(f"sheet={quoted(name)} names no sheet; the names are {listed(names)}")
    return matches[0]


def _top(sheet: Sheet) -> list[tuple[int, Row]]:
    rows = enumerate(islice(sheet.rows(), HEADER_ROWS), start=1)
    return [(number, row) for number, row in rows if any(map(text, row))]


def _header_of(sheet: Sheet, options: Options) -> Header | None:
    """Of the rows that name a time before the data begin, take the one that names most."""
    top = _top(sheet)
    headers: list[Header] = []
    for index, (number, row) in enumerate(top):
        candidates = _candidates(row, sheet.delimiter, options)
        # "Test hours | 300" above the log is a caption and its value.
        if "time" not in candidates or _is_figure(row, candidates["time"][0] + 1):
            continue
        column = candidates["time"][0]
        if headers and is_row_of_units(row):
            break
        below = [cells for _, cells in top[index + 1 :]]
        has_figures = any(re.search(r"\d", str(cells[column : column + 1])) for cells in below)
        headers.append(Header(sheet, number, row, candidates, has_figures))
        if below and _is_figure(below[0], column):
            break
    # Over a lone column, a title that names a time is told from the header by coming first.
    if (
        len(headers) > 1
        and len(headers[0].candidates) == 1
        and headers[0].cells != headers[-1].cells
    ):
        del headers[0]
    return max(headers, key=lambda header: len(header.candidates), default=None)


def _is_figure(row: Row, column: int) -> bool:
    return column < len(row) and bool(re.fullmatch(r"\d[\d.,: ]*", text(row[column])))


def _candidates(row: Row, delimiter: str, options: Options) -> dict[str, list[int]]:
    asked = {folded(title): role for role, title in options.columns.items() if title}
    found: dict[str, list[int]] = {}
    for column, cell in enumerate(row):
        if cell == "":
            continue
        role = asked.get(folded(cell))
        # A cell that still holds a delimiter is a row split in the wrong way.
        if role is None and not (delimiter and re.search(r"[;|]|,(?! )|\S\t+\S", str(cell))):
            role = heading(cell).role
            role = None if role in options.columns else role
        if role:
            found.setdefault(role, []).append(column)
    return found


def _no_header(sheets: list[Sheet], options: Options) -> ValueError:
    rows = [row for sheet in sheets for row in _top(sheet)]
    if not rows:
        return ValueError(
            "the log is empty; give it a header and rows, or name a hidden sheet with sheet="
        )
    number, row = max(rows, key=lambda row: sum(text(cell)[:1].isalpha() for cell in row[1]))
    titles = [cell for cell in row if text(cell)]
    if "time" in options.columns:
        return _not_there(options.columns["time"], number, titles)
    return ValueError(
        f"no header names the operating time (row {number} has {listed(titles)}); "
        'add a header row, or name the column, as in columns={"time": "its header"}'
    )


def _not_there(title: str, row: int, titles: Row) -> ValueError:
    return ValueError(
        f"columns= names {quoted(title)}, but row {row} has {listed(titles)}; give one of those"
    )


def choose_columns(header: Header, options: Options, notes: list[str]) -> dict[str, int]:
    """Give the column for each role that the log has."""
    for role, title in options.columns.items():
        if title and role not in header.candidates:
            raise _not_there(title, header.row, [cell for cell in header.cells if text(cell)])
    headings = [heading(cell) for cell in header.cells]
    chosen = {}
    for role in filter(header.candidates.__contains__, ROLES):
        columns = header.candidates[role]
        columns = [column for column in columns if not headings[column].vague] or columns
        if role == "time" and options.layout:
            suited = _KINDS_FOR[options.layout]
            columns = [column for column in columns if headings[column].kind in suited] or columns
        chosen[role] = columns[0]
        # Periods add up to the same whichever column names the unit.
        if not (role == "unit" and "failures" in chosen and "event" not in chosen):
            _check_single(header, role, columns)
    if "event" in chosen and "failures" in chosen:
        chosen.pop(_redundant_role(header, chosen, options), None)
    if "chargeable" in chosen and "chargeable" not in options.columns:
        _check_sense(header, header.cells[chosen["chargeable"]])
    if "unit" not in chosen and "unit" not in options.columns:
        _check_not_grouped(header, chosen)
    _note_unread(header, chosen, notes)
    return chosen


def _redundant_role(header: Header, chosen: dict[str, int], options: Options) -> str:
    """Say which to pass over: "Status" beside "Failures", or "Failure" beside "Event"."""
    if options.layout == "periods":
        return "event"
    asked = [role for role in ("event", "failures") if role in options.columns]
    event, failures, time = (
        heading(header.cells[chosen[role]]) for role in ("event", "failures", "time")
    )
    if "event" not in asked and event.vague:
        is_count = "failures" in asked or not failures.vague
        return "event" if is_count and time.kind not in ("cumulative", "gap") else ""
    return "failures" if "failures" not in asked and (failures.vague or asked) else ""


def _check_single(header: Header, role: str, columns: list[int]) -> None:
    titles = [header.cells[column] for column in columns]
    if len(titles) > 1:
        cure = f'choose one, as in columns={{"{role}": {quoted(titles[0])}}}'
        if len(set(map(folded, titles))) < len(titles):
            cure = "give them different headers, then choose one with columns="
        raise ValueError(
            f"row {header.row}: the columns {listed(titles)} could each give the {role}; {cure}"
        )


def _check_sense(header: Header, title: object) -> None:
    if any(re.match(r"not$|non|un(charg|relev)", part) for part in words(title)):
        raise ValueError(
            f"row {header.row}, column {quoted(title)}: a yes here may mean not chargeable; give "
            f'columns={{"chargeable": {quoted(title)}}} with '
            'events={"yes": "ignore", "no": "failure"}, or columns={"chargeable": ""} to count all'
        )


def _check_not_grouped(header: Header, chosen: dict[str, int]) -> None:
    for column, title in enumerate(header.cells):
        if column not in chosen.values() and _QUANTITY.fullmatch(" ".join(words(title))):
            raise ValueError(
                f"row {header.row}, column {quoted(title)}: a row may stand for several units; "
                'give each unit its own row, or give columns={"unit": ""} to pass over this column'
            )


def _note_unread(header: Header, chosen: dict[str, int], notes: list[str]) -> None:
    if above := [number for number, _ in _top(header.sheet) if number < header.row]:
        notes.append(f"Text above the header was not read ({in_rows(above)}).")
    unread = [
        cell
        for column, cell in enumerate(header.cells)
        if column not in chosen.values() and text(cell) and folded(cell) not in _COMMONPLACE
    ]
    if unread:
        notes.append(f"Columns that were not used: {listed(unread)}.")
