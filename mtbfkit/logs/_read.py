"""`read_log`: a file becomes cells, the cells a reading or a question, and the reading totals."""

import warnings
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from typing import Any

from . import _counts, _layout, _times
from ._add_up import add_up
from ._body import Body, Header, Trace
from ._clocks import find_clocks, find_marks
from ._columns import choose_columns
from ._header import find_headers, named_sheet
from ._inexact import check_bounds, check_censoring, check_life_table, mark_open_limits
from ._lives import tell_life_data
from ._open_questions import open_questions
from ._options import Options
from ._outcomes import find_event_column, read_events
from ._question import LogQuestion, LogWarning
from ._reading import Reading
from ._result import FailureLog
from ._rows import pick_rows, read_rows, unfold
from ._sheets import joined, sheet_choices
from ._signs import check_unused, note_unused
from ._source import open_sheets
from ._text import in_rows, listed, quoted
from ._totals import check_totals, mark_unlabelled_totals
from ._unit_sheet import apply_unit_sheet, on_sheet
from ._ways_out import going_forward, naming_failed_answers, with_ways_out

# Each step gives back what it was given, with what it has learnt, or raises a question.
_BODY_STEPS = (
    pick_rows,
    unfold,
    apply_unit_sheet,
    check_censoring,
    mark_open_limits,
    find_event_column,
)
_READING_STEPS = (
    check_unused,
    _times.mark_blank_times,
    _layout.choose_layout,
    _times.find_times,
    mark_unlabelled_totals,
    _counts.find_failures,
    _layout.find_units,
    tell_life_data,
    _layout.find_unit_column,
    _layout.check_repeated_ends,
    _layout.check_periods,
    _layout.split_runs,
    _layout.check_clocks,
    _counts.check_counts,
    _counts.undo_running_total,
    _counts.apply_count,
    _counts.count_items,
    _counts.note_ends,
    check_life_table,
    _counts.find_charged,
    check_totals,
)


def read_log(
    source: object,
    *,
    layout: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    end: float | Mapping[Any, float] | None = None,
    termination: str | None = None,
    sheet: str | Sequence[str] | None = None,
    decimal: str | None = None,
    events: Mapping[Any, str] | None = None,
    encoding: str | None = None,
    where: Mapping[str, Any] | None = None,
    start: float | Mapping[Any, float] | None = None,
    wide: str | None = None,
    header_row: int | None = None,
    unit_sheet: str | None = None,
    unit_columns: Mapping[str, str] | None = None,
    unfailed: Mapping[Any, float] | None = None,
    strict: bool = False,
) -> FailureLog:
    r"""Read the test time and failures from a CSV, TSV, xlsx, xls or ods log, or a DataFrame.

    Most logs need only `source`: a path, an open file or a DataFrame. Where no reading is likely
    enough, a LogQuestion lists them. Where one is likely but not sure, the log is read that way,
    with a warning and `open_questions`. Each choice of a question gives the arguments to add:

    - `layout`: "events" (cumulative times), "periods" (operating time and a count of failures
      in each row), "gaps" (times between failures), "items" (life data), "intervals" (counts
      under a cumulative time) or "stacked" (cumulative times that begin again).
    - `columns`: the header for any of the roles "time", "event", "failures", "unit",
      "chargeable", "count", "start", "end", "survivors" and "running", as in {"time": "Hobbs"}.
      An empty header says that no column has the role; {"Qty": "unused"} passes one over.
    - `where`: the rows to read, as in {"Phase": "OT"} or {"Phase": ["DT2", "OT"]}.
    - `wide`: "rows", "rows-with-end" or "columns" where a unit's times lie side by side, or
      "lists" for life data with the survivors' times in the "end" column.
    - `start`, `end`: the reading at which each unit started or stopped, where the log does not
      say, or {unit: reading}.
    - `termination`: "failure" if the test stopped at its last failure, or "time".
    - `sheet`: the name of the workbook's sheet, or a list of them, such as one for each unit.
    - `header_row`: the number of the header's row.
    - `unit_sheet`: a sheet that lists each unit with its readings at the start and end.
    - `unit_columns`: that sheet's headers for "unit", "start" and "end".
    - `unfailed`: the operating time of units that never failed and have no row, as in {"C": 300}.
    - `decimal`: the decimal mark, "." or ",".
    - `events`: whether a word in the log means "failure", "end", "start" or "ignore".
    - `encoding`: that of a text file, such as "cp1251".
    - `strict`: raise the first open question, where the log would be read provisionally.

    >>> import io
    >>> read_log(io.StringIO("Hours,Event\n40,failure\n95,failure\n300,end"))
    The log shows 2 failures in 300 hours (time-terminated).
    """
    arguments = {
        "layout": layout,
        "columns": columns,
        "end": end,
        "termination": termination,
        "sheet": sheet,
        "decimal": decimal,
        "events": events,
        "encoding": encoding,
        "where": where,
        "start": start,
        "wide": wide,
        "header_row": header_row,
        "unit_sheet": unit_sheet,
        "unit_columns": unit_columns,
        "unfailed": unfailed,
    }
    options, trace = Options(arguments), Trace()
    trace.sheets = open_sheets(source, options.encoding, trace.notes)
    log = read_sheets(options, trace)
    if log.open_questions:
        if strict:
            raise log.open_questions[0]
        doubts = "; ".join(question.args[0] for question in log.open_questions)
        warnings.warn(
            f"the log's totals are provisional: {doubts}. Give strict=True to see the choices.",
            LogWarning,
            stacklevel=2,
        )
    return log


def read_sheets(options: Options, trace: Trace) -> FailureLog:
    """Give the log in `trace.sheets`, and leave in `trace` how far the reading got."""
    try:
        return read_once(options, trace)
    except LogQuestion as question:
        raise naming_failed_answers(
            question, options, lambda fewer: read_once(fewer, Trace(sheets=trace.sheets))
        ) from None


def read_once(options: Options, trace: Trace) -> FailureLog:
    """Give the same as `read_sheets`, but with no look back at the answers when it must ask."""
    try:
        headers = _choose_sheets(options, trace)
        body, header_notes = _read_body(headers, trace)
        reading = Reading(body, read_events(body))
        for step in _READING_STEPS:
            reading = trace.reading = step(reading)
            trace.reached = reading.body
        note_unused(reading, header_notes)
        reading = find_marks(reading)
        questions = tuple(going_forward(it, options) for it in open_questions(reading))
        return add_up(reading, find_clocks(reading), questions)
    except ValueError as error:
        raise with_ways_out(error, options, trace) from None


def _choose_sheets(options: Options, trace: Trace) -> list[Header]:
    """Give the header of each sheet to be read. Ask if several look like the log."""
    headers = find_headers(options, trace)
    trace.reached = headers[0]
    read = [header.sheet.name for header in headers]
    if len(read) > 1 and not options.sheets:
        choices = sheet_choices(trace.sheets, options)
        raise LogQuestion(f"the sheets {listed(read)} each look like a log", choices)
    if options.unit_sheet is not None:
        read.append(named_sheet(trace.sheets, options.unit_sheet).name)
    if others := [it.name for it in trace.sheets if it.may_hold_a_log and it.name not in read]:
        which = f"sheet {quoted(read[0])} was" if len(read) == 1 else f"sheets {listed(read)} were"
        trace.notes.append(f"Only the {which} read, not {listed(others)}.")
    return headers


def _read_body(headers: list[Header], trace: Trace) -> tuple[Body, int]:
    """Give the rows to be read, and how many of the notes are about what lies above them."""
    bodies = []
    for header in headers:
        with on_sheet(header.sheet, trace) if len(headers) > 1 else nullcontext():
            if above := [number for number, _ in header.above]:
                trace.notes.append(f"Text above the header was not read ({in_rows(above)}).")
            header_notes = len(trace.notes)
            check_bounds(header)
            trace.reached = choose_columns(header)
            bodies.append(read_rows(trace.reached))
    body = trace.reached = joined(bodies) if len(bodies) > 1 else bodies[0]
    for step in _BODY_STEPS:
        body = trace.reached = step(body)
    return body, header_notes
