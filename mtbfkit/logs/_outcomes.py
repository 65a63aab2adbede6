"""What happened in each row: how many failures, how many of them count, and whether it ended."""

from dataclasses import dataclass
from functools import lru_cache

from ._numbers import parse
from ._options import Options
from ._result import Layout
from ._table import Table
from ._vocabulary import EVENTS, YES_OR_NO, word
from ._wording import folded, quoted, short

_MOST_IN_A_ROW = 10**9


@dataclass
class Outcomes:
    """A value for each row of the table."""

    events: list[str]  # "failure", "end", "start", "ignore" or "total"
    logged: list[int]
    counted: list[int]


def read_events(table: Table, options: Options, notes: list[str]) -> list[str]:
    @lru_cache(maxsize=None, typed=True)
    def meaning(cell: object) -> str | None:
        return options.events.get(folded(cell) or "blank") or EVENTS.get(word(cell))

    cells = table.cells.get("event")
    events = []
    for position in range(len(table.rows)):
        event = "failure" if cells is None else meaning(cells[position])
        if position in table.totals:
            event = "total"
        elif event is None:
            key = quoted(table.cells["event"][position]).replace('""', '"blank"')
            raise table.refusal(
                position,
                "event",
                f'is not a known event; say what it means with events={{{key}: "failure"}} '
                '(or "end", or "ignore"), or give columns={"event": ""} if these are not events',
            )
        events.append(event)
    if ignored := [position for position, event in enumerate(events) if event == "ignore"]:
        notes.append(f"Events marked to be ignored are not failures ({table.in_rows(ignored)}).")
    return events


def count(cell: object, mark: str | None) -> int | None:
    """Read a whole number of failures."""
    line = folded(cell)
    values = {parse(line, each) for each in ".,"} - {None}
    value = values.pop() if len(values) == 1 else parse(line, mark) if mark else None
    return int(value) if value is not None and value % 1 == 0 and value < _MOST_IN_A_ROW else None


def read_outcomes(
    table: Table,
    events: list[str],
    layout: Layout,
    mark: str | None,
    options: Options,
    notes: list[str],
) -> Outcomes:
    logged = [int(event == "failure") for event in events]
    if "failures" in table.cells:
        _read_counts(table, logged, mark, options, notes)
        if layout != "periods":
            _check_not_numbering(table, logged, options)
    elif layout == "events" and "event" not in table.cells:
        notes.append("The log has no event column, so every row was read as a failure.")
    counted = logged
    if "chargeable" in table.cells:
        counted = [
            failures and _chargeable(table, position, failures, options)
            for position, failures in enumerate(logged)
        ]
        if left_out := sum(logged) - sum(counted):
            rows = table.in_rows([at for at, kept in enumerate(counted) if kept < logged[at]])
            failures = "One failure was" if left_out == 1 else f"{left_out:,} failures were"
            notes.append(
                f"{failures} left out as not chargeable ({rows}); the operating time was kept."
            )
    return Outcomes(events, logged, counted)


def _read_counts(
    table: Table, logged: list[int], mark: str | None, options: Options, notes: list[str]
) -> None:
    """Put the number in its failures cell in place of each 1 in `logged`."""

    @lru_cache(maxsize=None, typed=True)
    def failures_in(cell: object) -> int | None:
        if (number := count(cell, mark)) is not None:
            return number
        meaning = options.events.get(folded(cell) or "blank") or YES_OR_NO.get(word(cell))
        return {"failure": 1, "ignore": 0}.get(meaning or "")

    blanks, numbers = [], set()
    for position, cell in enumerate(table.cells["failures"]):
        if not logged[position]:
            if position not in table.totals and count(cell, mark):
                raise table.refusal(
                    position,
                    "failures",
                    'counts failures in a row that is not one; give columns={"failures": ""} to go '
                    'by the events, or layout="periods" to go by the counts',
                )
            continue
        failures = failures_in(cell)
        if failures is None and folded(cell):
            raise table.refusal(
                position,
                "failures",
                "is not a number of failures; write a whole number, or give "
                f'events={{{quoted(cell)}: "ignore"}} for none (or "failure" for one)',
            )
        if failures is None and "event" in table.cells:
            continue
        logged[position] = failures or 0
        numbers.add(failures)
        if not failures and cell != "0" and not folded(cell):
            blanks.append(position)
    # A log that never writes 0 leaves the cell blank instead. In any other, blank may be unknown.
    if None in numbers and (0 in numbers or len(numbers) == 1):
        raise table.refusal(
            blanks[0],
            "failures",
            'may mean none or not known; fill it in, or give events={"blank": "ignore"} for none',
        )
    if blanks:
        notes.append(f"A blank failure count was read as none ({table.in_rows(blanks)}).")


def _check_not_numbering(table: Table, logged: list[int], options: Options) -> None:
    several = next((position for position, failures in enumerate(logged) if failures > 1), None)
    if several is not None and "failures" not in options.columns:
        raise table.refusal(
            several,
            "failures",
            'may be a running number; give columns={"failures": ""} if each row is one failure, '
            f'or columns={{"failures": {table.title("failures")}}} if it counts the row\'s own',
        )
    if sum(logged) > max(len(logged), 10**6):  # each is kept with its time
        raise ValueError(
            f"column {table.title('failures')} adds up to more than 1,000,000 failures; "
            'give layout="periods" if each row has its own operating time'
        )


def _chargeable(table: Table, position: int, failures: int, options: Options) -> int:
    cell = table.cells["chargeable"][position]
    key = folded(cell) or "unscored"
    meaning = options.events.get(key) or YES_OR_NO.get(key) or YES_OR_NO.get(word(cell))
    if meaning in ("failure", "ignore"):
        return failures if meaning == "failure" else 0
    number = count(cell, None)
    if number in (0, failures):
        return number or 0
    cure = f'give events={{"{short(cell) or key}": "failure"}} to count it (or "ignore" not to)'
    if number is not None:
        cure += f', or columns={{"failures": {table.title("chargeable")}}} if this is a count'
    raise table.refusal(position, "chargeable", f"is neither yes nor no; {cure}")
