"""`read_log`: the steps from a file to a FailureLog, in order."""

from collections.abc import Mapping
from typing import Any, cast

from .._checks import Termination
from ._header import choose_columns, find_header
from ._layout import check_layout, choose_layout
from ._names import group_by_unit
from ._numbers import read_times
from ._options import Options, checked_columns, checked_end, checked_events
from ._outcomes import read_events, read_outcomes
from ._result import FailureLog, Layout
from ._source import open_sheets
from ._table import Table, read_table
from ._tally import tally_failure_times, tally_periods
from ._totals import check_totals, mark_unlabelled_totals
from ._wording import listed, quoted, text


def read_log(
    source: object,
    *,
    layout: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    end: float | Mapping[Any, float] | None = None,
    termination: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    events: Mapping[Any, str] | None = None,
    encoding: str | None = None,
) -> FailureLog:
    r"""Read the test time and failures from a CSV, TSV, xlsx, xls or ods log, or a DataFrame.

    Most logs need only `source`: a path, an open file or a DataFrame. Where a guess would change
    the answer, a ValueError names the row, the column and which of these to give:

    - `layout`: "events" (cumulative times), "periods" (operating time and a count of failures
      in each row) or "gaps" (times between failures).
    - `columns`: the header for any of the roles "time", "event", "failures", "unit" and
      "chargeable", as in {"time": "Hobbs"}. An empty header says that no column has the role.
    - `end`: the cumulative time at which each unit with no end row stopped, or {unit: time}.
    - `termination`: "failure" if the test stopped at its last failure, or "time".
    - `sheet`: the name of the workbook's sheet.
    - `decimal`: the decimal mark, "." or ",".
    - `events`: whether a word in the log means "failure", "end" or "ignore".
    - `encoding`: that of a text file, such as "cp1251".

    >>> import io
    >>> read_log(io.StringIO("Hours,Event\n40,failure\n95,failure\n300,end"))
    The log shows 2 failures in 300 hours (time-terminated).
    """
    options = Options(
        cast(Layout | None, layout),
        checked_columns(columns),
        checked_end(end),
        cast(Termination | None, termination),
        decimal,
        checked_events(events),
    )
    notes: list[str] = []
    sheets = open_sheets(source, encoding, notes)
    header = find_header(sheets, sheet, options)
    if others := [each.name for each in sheets if each.height and each.name != header.sheet.name]:
        notes.append(f"Only the sheet {quoted(header.sheet.name)} was read, not {listed(others)}.")
    table = read_table(header, choose_columns(header, options, notes), options, notes)
    return _interpret(table, options, notes)


def _interpret(table: Table, options: Options, notes: list[str]) -> FailureLog:
    layout = choose_layout(table, options)
    events = read_events(table, options, notes)
    timed = [
        position
        for position, event in enumerate(events)
        if _has_time(event, table.cells["time"][position], layout)
    ]
    times, time_unit, mark = read_times(table, timed, options, notes)
    if layout != "events":
        mark_unlabelled_totals(table, events, times, options, notes)
    outcomes = read_outcomes(table, events, layout, mark, options, notes)
    units = group_by_unit(table, events, layout, options, notes)
    check_layout(table, layout, units, times, outcomes.logged, options, notes)
    check_totals(table, layout, units, times, outcomes, mark, options, notes)
    if layout == "periods":
        logs, termination = tally_periods(units, times, outcomes, options)
    else:
        logs, termination = tally_failure_times(
            table, layout, units, times, outcomes, options, notes
        )
    log = FailureLog(tuple(logs), termination, layout, time_unit, tuple(notes))
    if not log.test_time:
        raise ValueError(
            f"column {table.title('time')} holds no operating time above 0; fill it in, "
            "or choose another column with columns="
        )
    return log


def _has_time(event: str, cell: object, layout: Layout) -> bool:
    if event == "total":
        return layout != "events" and any(map(str.isdigit, text(cell)))
    return event != "ignore" or layout != "events"
