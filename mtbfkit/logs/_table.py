"""The rows under the header, with what is not data set aside."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from ._header import Header
from ._options import Options
from ._sheet import Row
from ._vocabulary import EVENTS, heading, is_row_of_units, word
from ._wording import folded, in_rows, quoted, text

_SUMS = r"(?:grand |sub[- ]?)?(?:totals?|totale|totaux|totaal|sum|summe|gesamt|overall)"
_STATISTICS = r"average|avg|mean|mtbf"
_ANY_LABEL = re.compile(r"tota|sum|gesamt|all|fleet|average|avg|mean|mtbf")
_TOTAL = re.compile(rf"{_SUMS}\b.*|.*\b{_SUMS}\W*")
PLAIN_TOTAL = re.compile(rf"{_SUMS}\W*")
_EVERY_UNIT = re.compile(rf"{_SUMS}\W*|fleet|all( units| aircraft| systems| vehicles)?")
_STATISTIC = re.compile(rf"(?:{_STATISTICS})\b(?: ?\(.*| hours| time)?\W*")
_REMARK = re.compile(
    r"#(?!\d|[\w/]+[!?]?$|uncalc)|\*|(notes?|source|(prepar|generat|export|print)ed|page|unclassified"
    r"|cui|end of (report|log|file))\b"
)


@dataclass
class Table:
    """The cells of the columns in use, by role. A total stays among them, with its label."""

    header: Header
    columns: dict[str, int]
    cells: dict[str, list[object]]
    rows: list[int] = field(default_factory=list)
    totals: dict[int, str] = field(default_factory=dict)  # position to label
    unlabelled: set[int] = field(default_factory=set)  # positions with numbers and nothing else
    time_unit: str | None = None  # from a row of units under the header

    def title(self, role: str) -> str:
        return quoted(self.header.cells[self.columns[role]])

    def refusal(self, position: int, role: str, problem: str) -> ValueError:
        """Name a cell and say what is wrong with it."""
        cell = self.cells[role][position]
        shown = quoted(cell) if text(cell) else "the blank cell"
        return ValueError(
            f"row {self.rows[position]}, column {self.title(role)}: {shown} {problem}"
        )

    def in_rows(self, positions: list[int]) -> str:
        return in_rows([self.rows[position] for position in positions])


def read_table(
    header: Header, columns: dict[str, int], options: Options, notes: list[str]
) -> Table:
    table = Table(header, columns, {role: [] for role in columns})
    stores = [(table.cells[role].append, column) for role, column in columns.items()]
    labels = [
        column
        for column in range(len(header.cells))
        if column not in (columns["time"], columns.get("failures"))
    ]
    skipped: list[int] = []
    holes: list[int] = []
    for number, row, line, after_blank in _filled_rows(header, columns):
        cell = row[columns["time"]]
        if isinstance(cell, str) and not cell[:1].isdigit():
            after_data = after_blank or len(table.rows) - 1 in table.totals
            if _is_furniture(table, row, after_data):
                skipped.append(number)
                continue
        label = _ANY_LABEL.search(line) and _label(row, columns, options)
        if label and options.events.get(folded(label)) != "failure":
            if _STATISTIC.fullmatch(folded(label)):
                skipped.append(number)
                continue
            table.totals[len(table.rows)] = label
        for column in labels:
            if row[column] != "":
                break
        else:
            table.unlabelled.add(len(table.rows))
        if after_blank and table.rows and len(columns) == 1:
            holes.append(number - 1)
        table.rows.append(number)
        for store, column in stores:
            store(row[column])
    if len(table.rows) == len(table.totals) and len(set(table.totals.values())) == 1:
        table.totals.clear()  # with nothing to add up, "Total" or "Fleet" is the log itself
    if len(table.rows) == len(table.totals):
        raise ValueError(
            f"the log has no rows under its header (row {header.row}); "
            'a test with no failures still needs one, such as "400, end" under "Hours, Event"'
        )
    if skipped:
        notes.append(f"Remarks, summaries and repeated headers were not read ({in_rows(skipped)}).")
    if holes:  # with nothing else in the row, a missing time looks like a spacer
        notes.append(f"Blank rows among the times were not counted as failures ({in_rows(holes)}).")
    return table


def _filled_rows(header: Header, columns: dict[str, int]) -> Iterator[tuple[int, Row, str, bool]]:
    """Give each row's number, its cells, its text, and whether a blank row came before it."""
    delimiter, width, last = header.sheet.delimiter, len(header.cells), max(columns.values())
    after_blank = False
    for number, row in enumerate(islice(header.sheet.rows(), header.row, None), header.row + 1):
        line = "".join(row if delimiter else map(str, row)).lower()  # type: ignore[arg-type]
        if not line.strip() or (not line.isascii() and not text(line)):
            after_blank = True
            continue
        if delimiter and "\n" in line:
            _check_quotes(number, row, delimiter, columns["time"], last)
        if len(row) < width:
            row = [*row, *[""] * (width - len(row))]
        elif len(row) > width and delimiter == ",":
            _check_commas(number, row, width, last)
        yield number, row, line, after_blank
        after_blank = False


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


def _is_furniture(table: Table, row: Row, after_data: bool) -> bool:
    """Tell a repeated header, a row of units or a remark from a row whose time is missing."""
    header, time = table.header.cells, table.columns["time"]
    if all(folded(row[column]) == folded(header[column]) for column in table.columns.values()):
        return True
    if not table.rows and is_row_of_units(row):
        table.time_unit = table.time_unit or heading(row[time]).time_unit
        return True
    filled = [folded(cell) for cell in row if text(cell)]
    margin = next(column for column, cell in enumerate(header) if text(cell))
    if not any(map(text, row[: margin + 1])) or any(word(cell) in EVENTS for cell in filled):
        return False
    if _REMARK.match(filled[0]) and not any(cell.isdigit() for cell in filled):
        return True
    is_sentence = len(re.findall(r"[^\W\d]{2,}", filled[0])) > 2
    return after_data and len(filled) == 1 and is_sentence


def _label(row: Row, columns: dict[str, int], options: Options) -> str | None:
    """Give the label of a total or an average. "Total loss of power" in a remark is neither."""
    unit = columns.get("unit")
    if unit is not None and _EVERY_UNIT.fullmatch(folded(row[unit])):
        return text(row[unit])
    if "event" in columns:
        event = row[columns["event"]]
        if word(event) in EVENTS or options.events.get(folded(event)) in ("failure", "end"):
            return None
    filled = [(column, text(cell)) for column, cell in enumerate(row) if text(cell)]
    has_unit = unit is not None and bool(text(row[unit]))
    for column, label in filled:
        leads = column == filled[0][0] and not (has_unit and len(label.split()) > 2)
        if leads or column in (unit, columns.get("event")):
            if _TOTAL.fullmatch(folded(label)) or _STATISTIC.fullmatch(folded(label)):
                return label
        elif (column < columns["time"] or not has_unit) and PLAIN_TOTAL.fullmatch(folded(label)):
            return label
    return None
