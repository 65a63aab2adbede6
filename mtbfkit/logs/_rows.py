"""The rows under the header: which hold data, which were asked for, and one time to each."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice, zip_longest
from operator import itemgetter
from typing import Any, NamedTuple

from ._body import Body, Header, titled
from ._columns import run_of_columns
from ._names import unit_key
from ._numbers import figure
from ._options import WIDE, Options
from ._question import LogQuestion
from ._sheet import Row, Sheet, check_area
from ._text import caseless, in_rows, listed, quoted, text
from ._vocabulary import BLANKS, EVENTS, heading, is_row_of_units, word

_SUMS = r"(?:grand |sub[- ]?)?(?:totals?|totale|totaux|totaal|sum|summe|gesamt|overall)"
_STATISTICS = r"average|avg|mean|mtbf"
_PARTS_OF_TOTALS = ("tota", "sum", "gesamt", "all", "fleet", "average", "avg", "mean", "mtbf")
_MAY_BE_A_TOTAL = re.compile("|".join(_PARTS_OF_TOTALS))
_TOTAL = re.compile(rf"{_SUMS}\b.*|.*\b{_SUMS}\W*")
PLAIN_TOTAL = re.compile(rf"{_SUMS}\W*")
_EVERY_UNIT = re.compile(rf"{_SUMS}\W*|fleet|all( units| aircraft| systems| vehicles)?")
_STATISTIC = re.compile(rf"(?:{_STATISTICS})\b(?: ?\(.*| hours| time)?\W*")
_REMARK = re.compile(
    r"#(?!\d|[\w/]+[!?]?$|uncalc)|\*|(notes?|source|(prepar|generat|export|print)ed|page|unclassified"
    r"|cui|end of (report|log|file))\b"
)


class _RowsSoFar(NamedTuple):
    """The rows under the header, as far as they have been read."""

    rows: list[int]  # the numbers of those that hold data
    totals: dict[int, str]  # by position among them
    skipped: dict[int, str]
    blanks: list[int]
    time_units: list[str]  # named in a second row of the header


def read_rows(header: Header) -> Body:
    found = _RowsSoFar([], {}, {}, [], [])
    grid: list[Sequence[object]] = list(_read_grid(header, found))
    rows, totals, notes = found.rows, found.totals, header.notes
    if len(rows) == len(totals) and len(set(totals.values())) == 1:
        totals = {}  # with nothing to add up, "Total" or "Fleet" is the log itself
    if len(rows) == len(totals):
        raise ValueError(
            f"the log has no rows under its header (row {header.header_row}); "
            'a test with no failures still needs one, such as "400, end" under "Hours, Event"'
        )
    if found.skipped:
        skipped = in_rows(list(found.skipped))
        notes.append(f"Remarks, summaries and repeated headers were not read ({skipped}).")
    # With nothing else in the row, a missing time looks like a spacer.
    holes = [row for row in found.blanks if rows[0] < row < rows[-1] and len(header.columns) == 1]
    if holes:
        notes.append(f"Blank rows among the times were not counted as failures ({in_rows(holes)}).")
    names, titles = titled(header.names, len(grid))
    header = replace(header, names=names, titles=titles)
    for column in {header.columns.get("unit"), *map(header.find, header.options.where)}:
        if column is not None and header.sheet.merged:
            grid[column] = _unmerged(header.sheet, column, rows, grid[column])
    return Body(
        **vars(header),
        rows=rows,
        grid=grid,
        cells={role: grid[column] for role, column in header.columns.items()},
        totals=totals,
        skipped=found.skipped,
        time_unit=next(iter(found.time_units), None),
        unpicked=grid,
    )


def _read_grid(header: Header, found: _RowsSoFar) -> list[list[object]]:
    """Give the cells of the rows that hold data, column by column. Enter every row in `found`."""
    rows, first = islice(header.sheet.rows(), header.header_row, None), header.header_row + 1
    grid: list[list[object]] = [[] for _ in header.titles]
    while batch := list(islice(rows, 256)):
        numbers, height = range(first, first + len(batch)), len(found.rows)
        first += len(batch)
        if _is_plain(header, batch):
            found.rows.extend(numbers)
        else:
            batch = list(_data_rows(header, zip(numbers, batch, strict=True), found))
        width = max(map(len, batch), default=0)
        check_area(len(found.rows), max(width, len(grid)))
        grid += [[""] * height for _ in range(width - len(grid))]
        for cells, more in zip_longest(grid, zip_longest(*batch, fillvalue="")):
            cells.extend(more or [""] * len(batch))
    return grid


def _unmerged(sheet: Sheet, column: int, rows: list[int], names: Row) -> Row:
    """Give a name in a merged cell to each of its rows. That would be wrong of a time or count."""
    ends = {top + 1: low + 1 for (top, left), (low, _) in sheet.merged if left == column}
    filled, last = list(names), 0
    for position, row in enumerate(rows):
        if row <= last:
            filled[position] = filled[position - 1]
        last = ends.get(row, last)
    return filled


def pick_rows(body: Body) -> Body:
    """Give the body with only the rows that `where` asks for."""
    for title, values in body.options.where.items():
        body = _pick(body, body.find(title), values)
    return body


def _pick(body: Body, column: int, wanted: list[str]) -> Body:
    title, values = body.titles[column], list(map(text, body.grid[column]))
    data = [at for at in range(len(values)) if at not in body.totals]
    blanks = [at for at in data if not values[at]]
    meaning = body.options.events.get(caseless(f"{title}: blank"))
    if blanks and "" not in wanted and not meaning:
        raise LogQuestion(
            f"row {body.rows[blanks[0]]} has nothing under {quoted(title)}",
            {
                "A blank means the same as the row above": {"events": {f"{title}: blank": "above"}},
                "Rows with a blank are wanted too": {"where": {title: [*wanted, ""]}},
                "Rows with a blank are not wanted": {"events": {f"{title}: blank": "ignore"}},
            },
        )
    if meaning == "above":
        for at in filter(None, blanks):
            values[at] = values[at - 1]
    present = {caseless(values[at]): values[at] for at in data}
    keys = set(map(caseless, wanted))
    missing = [value for value in wanted if caseless(value) not in present]
    if missing or not wanted:
        doubt = f"no row has {quoted(missing[0])}" if missing else "nothing is picked"
        raise LogQuestion(
            f"{doubt} under {quoted(title)}",
            {f"Use {quoted(v)}": {"where": {title: v}} for v in list(present.values())[:30]},
        )
    kept = [at for at in data if values[at].casefold() in keys]
    begun, skipped = set(), dict(body.skipped)
    earlier = {unit: times.copy() for unit, times in body.earlier.items()}
    for at, value in enumerate(values):
        unit = unit_key(text(body.cells["unit"][at])) if "unit" in body.cells else ""
        if at not in body.totals and value.casefold() in keys:
            begun.add(unit)
            continue
        skipped[body.rows[at]] = f"not picked by {quoted(title)}"
        if unit not in begun and at not in body.totals:
            earlier.setdefault(unit, []).append(body.cells["time"][at])
    body.notes.append(
        f"Only the rows with {listed(wanted)} under {quoted(title)} were read: "
        f"{len(kept):,} of {len(data):,}."
    )
    return replace(body.with_rows(kept), skipped=skipped, earlier=earlier)


def unfold(body: Body) -> Body:
    """Give a wide log with a row for each of its times."""
    way, time, grid = body.options.wide, body.columns["time"], body.grid
    if not way or way == "no":
        return body
    spread = _spread(body, way)
    dropped = ("event", "failures", "end") if way == "lists" else ("event", "failures")
    columns = {role: column for role, column in body.columns.items() if role not in dropped}
    places = []
    for at in range(len(body.rows)):
        if at not in body.totals:
            filled = [(at, column) for column in spread if word(grid[column][at]) not in BLANKS]
            places += filled or [(at, time)]
    body = replace(body, columns=columns, spread=spread).with_rows([at for at, _ in places])
    times = [grid[column][at] for at, column in places]
    cells = {**body.cells, "time": times}
    if way == "lists":
        cells["event"] = ["failure" if column == time else "end" for _, column in places]
    elif way == "columns":
        cells["unit"] = [body.titles[column] for _, column in places]
    elif "unit" not in cells:
        cells["unit"] = [f"row {row}" for row in body.rows]
    if way == "rows-with-end":
        steps = zip_longest(body.rows, body.rows[1:])
        cells["event"] = ["failure" if row == after else "end" for row, after in steps]
    body.notes.append(f"{WIDE[way]}.")
    return replace(body, cells=cells, grid=[*body.grid[:time], times, *body.grid[time + 1 :]])


def _spread(body: Body, way: str) -> list[int]:
    """Give the columns that hold a wide log's times."""
    time = body.columns["time"]
    numeric = [column for column in body.unused() if any(map(figure, body.grid[column]))]
    if way == "columns":
        return [time, *(column for column in numeric if column > time)]
    if way == "lists":
        if "end" not in body.columns:
            raise ValueError("no column lists the survivors; give theirs the role of end")
        return [time, body.columns["end"]]
    told = (it for it in numeric if caseless(f"{body.titles[it]}: filled") in body.options.events)
    spread = sorted({*run_of_columns(body, time), *told})
    if way == "rows-with-end":  # the end may have a header of its own
        for column in sorted(set(numeric) - set(spread)):
            about = heading(body.names[column])
            if about.edge == "end" or (about.role == "time" and not about.edge):
                spread.append(column)
    return spread


def _is_plain(header: Header, rows: list[Row]) -> bool:
    """Tell at a glance, as is nearly always so, that these rows hold data and nothing else."""
    time = header.columns["time"]
    if set(map(len, rows)) != {header.width} or time >= header.width:
        return False
    cells: Iterable[Any] = chain(*rows)
    times: Iterable[Any] = map(itemgetter(time), rows)
    if not header.sheet.delimiter:  # only a workbook has cells that are not text
        cells, times = ([it for it in each if isinstance(it, str)] for each in (cells, times))
    letters = "".join(cells).lower()
    timed = all(map(str.isdigit, map(itemgetter(slice(1)), times)))
    return timed and not any(piece in letters for piece in (*_PARTS_OF_TOTALS, "\n"))


def _data_rows(header: Header, rows: Iterable[tuple[int, Row]], found: _RowsSoFar) -> Iterator[Row]:
    """Give the rows that hold data, and enter every row in `found`."""
    columns, options, delimiter = header.columns, header.options, header.sheet.delimiter
    time, width, last = columns["time"], header.width, max(columns.values())
    # Numbers that run on past the last header may be a unit's times; that is asked about later.
    may_run_on = time == width - 1 and not {"event", "failures"} & set(columns)
    if options.wide:
        may_run_on = options.wide != "no"
    for number, row in rows:
        line = "".join(row if delimiter else map(str, row)).lower()  # type: ignore[arg-type]
        if not line.strip() or (not line.isascii() and not text(line)):
            found.blanks.append(number)
            continue
        if delimiter and "\n" in line:
            _check_quotes(number, row, delimiter, time, last)
        if len(row) > width > last and delimiter == "," and not may_run_on:
            _check_commas(number, row, width, last)
        elif delimiter == " " and len(row) != width and not may_run_on:
            row = _mended(number, row, width, columns)
        if len(row) <= last:
            row = [*row, *[""] * (last + 1 - len(row))]
        label = _MAY_BE_A_TOTAL.search(line) and _total_label(row, columns, options)
        if label and options.events.get(caseless(label)) == "failure":
            label = None
        is_text = isinstance(cell := row[time], str) and not cell[:1].isdigit()
        if (label and _STATISTIC.fullmatch(caseless(label))) or (
            is_text and _is_remark_or_header(header, number, row, found)
        ):
            found.skipped[number] = "not read: a remark, summary or header"
            continue
        if label:
            found.totals[len(found.rows)] = label
        found.rows.append(number)
        yield row


def _mended(number: int, row: Row, width: int, columns: Mapping[str, int]) -> Row:
    """Between spaces, a blank cell leaves no trace and a phrase looks like several cells."""
    cells = list(map(str, row))
    numeric = list(map(figure, cells))
    if PLAIN_TOTAL.fullmatch(cells[0].lower()):
        return cells[:1]
    if not any(numeric):
        return [" ".join(cells)]
    if len(row) > width and not any(numeric[width - 1 :]):
        return [*cells[: width - 1], " ".join(cells[width - 1 :])]
    event = columns.get("event", len(row))
    if max(columns.values()) < len(row) < width or (
        event < len(row) and word(row[event]) in EVENTS
    ):
        return row
    raise ValueError(
        f"row {number} has {len(row)} cells between its spaces, and the header has {width}; "
        "fill every cell with one word or number, or save the log as CSV"
    )


def _check_quotes(number: int, row: Row, delimiter: str, time: int, last: int) -> None:
    """Refuse a cell that has swallowed the rows below it."""
    for cell in row:
        for line in str(cell).split("\n")[1:]:
            pieces = line.split(delimiter)
            if len(pieces) > last and re.fullmatch(r"[\d.,:]+", pieces[time].strip(' "')):
                raise ValueError(
                    f"row {number}: a quotation mark is left open, and takes in the next row, "
                    f"{quoted(line)}; close or remove it"
                )


def _check_commas(number: int, row: Row, width: int, last: int) -> None:
    """Refuse a row that is too long because a comma may have cut a number in two."""
    cells = [str(cell) for cell in row]
    if all(cell[:1] == " " and cell.strip()[:1].isalpha() for cell in cells[width:]):
        return  # a comma in a remark
    # An empty cell at the end is a trailing comma, unless it has pushed a number along.
    if not any(map(str.strip, cells[width:])) and (
        last == width - 1 or not cells[last + 1].strip().isdigit()
    ):
        return
    for left, right in zip(cells[: last + 1], cells[1:], strict=False):
        if left.strip().isdigit() and re.fullmatch(r"[\d.]+\s*", right):
            raise ValueError(
                f"row {number} has more cells than the header, so {quoted(f'{left},{right}')} may "
                "be one number or two; write numbers without commas, or give every column a header"
            )


def _is_remark_or_header(header: Header, number: int, row: Row, found: _RowsSoFar) -> bool:
    """Tell a repeated header, a row of units or a remark from a row whose time is missing."""
    names, time = header.names, header.columns["time"]
    if all(caseless(row[column]) == caseless(names[column]) for column in header.columns.values()):
        return True
    if not found.rows and is_row_of_units(row):
        found.time_units.extend(filter(None, [heading(row[time]).time_unit]))
        return True
    filled = [caseless(cell) for cell in row if text(cell)]
    margin = next(column for column, cell in enumerate(names) if text(cell))
    if not any(map(text, row[: margin + 1])) or any(word(cell) in EVENTS for cell in filled):
        return False
    if _REMARK.match(filled[0]) and not any(cell.isdigit() for cell in filled):
        return True
    after_data = found.blanks[-1:] == [number - 1] or len(found.rows) - 1 in found.totals
    is_sentence = len(re.findall(r"[^\W\d]{2,}", filled[0])) > 2
    return after_data and len(filled) == 1 and is_sentence


def _total_label(row: Row, columns: Mapping[str, int], options: Options) -> str | None:
    """Give the label of a total or an average. "Total loss of power" in a remark is neither."""
    unit = columns.get("unit")
    if unit is not None and _EVERY_UNIT.fullmatch(caseless(row[unit])):
        return text(row[unit])
    if "event" in columns:
        event = row[columns["event"]]
        if word(event) in EVENTS or options.events.get(caseless(event)) in ("failure", "end"):
            return None
    filled = [(column, text(cell)) for column, cell in enumerate(row) if text(cell)]
    has_unit = unit is not None and bool(text(row[unit]))
    for column, label in filled:
        leads = column == filled[0][0] and not (has_unit and len(label.split()) > 2)
        if leads or column in (unit, columns.get("event")):
            if _TOTAL.fullmatch(caseless(label)) or _STATISTIC.fullmatch(caseless(label)):
                return label
        elif (column < columns["time"] or not has_unit) and PLAIN_TOTAL.fullmatch(caseless(label)):
            return label
    return None
