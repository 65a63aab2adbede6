"""A second sheet that lists the units, each with its readings at the start and end of the test."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from ._body import Body, Header, Trace, titled
from ._header import first_header, named_sheet
from ._names import unit_key
from ._numbers import are_figures, elapsed
from ._options import Options
from ._question import Choices, LogQuestion
from ._rows import read_rows
from ._sheet import Row, Sheet
from ._sheets import first_columns, shared_names
from ._text import listed, quoted, text
from ._time_cells import read_times
from ._vocabulary import TEST_CLOCK, heading


@contextmanager
def on_sheet(sheet: Sheet, trace: Trace) -> Iterator[None]:
    """Put a sheet's name before the notes and refusals that come of reading it."""
    place, count = f"the sheet {quoted(sheet.name)}", len(trace.notes)
    try:
        yield
    except LogQuestion:
        raise
    except ValueError as error:
        raise ValueError(f"on {place}, {error}") from None
    trace.notes[count:] = [f"On {place}: {note}" for note in trace.notes[count:]]


def apply_unit_sheet(body: Body) -> Body:
    """Give the body with that sheet's readings as its `start`, `end` and `unfailed` options."""
    options = body.options
    if options.unit_sheet is None:
        return body
    sheet = named_sheet(body.trace.sheets, options.unit_sheet)
    with on_sheet(sheet, body.trace):
        ours, header = _find_columns(body, sheet)
        starts, ends = _readings(header)
    body = body.with_role("unit", ours)
    is_gaps = options.layout == "gaps" or body.heading("time").kind == "gap"
    if starts and (is_gaps or TEST_CLOCK & body.time_words):
        body.notes.append("The log's times were taken to run from each unit's start of test.")
        starts, ends = {}, {name: float(elapsed(starts[name], end)) for name, end in ends.items()}
    ends = _corrected(ends, options.end, list(ends))
    starts = _corrected(starts, options.start, list(ends))
    cells = (cell for at, cell in enumerate(body.cells["unit"]) if at not in body.totals)
    logged = {unit_key(name): name for name in map(text, cells) if name}
    if missing := [logged[key] for key in logged if key not in set(map(unit_key, ends))]:
        raise ValueError(
            f"the sheet {quoted(sheet.name)} has no row for {listed(missing)}; "
            "add one, spell the names alike, or give that unit's start and end"
        )
    unstarted = [name for name in ends if name not in starts and unit_key(name) not in logged]
    if unstarted and any(starts.values()):
        raise ValueError(f"other units have a start, and {listed(unstarted)} none; give one each")
    unfailed = {
        name: float(elapsed(starts.get(name, 0), end))
        for name, end in ends.items()
        if unit_key(name) not in logged
    }
    filled = Options(
        {
            **options.given,
            "layout": options.layout or ("gaps" if is_gaps else "events"),
            "start": {name: it for name, it in starts.items() if name not in unfailed},
            "end": {name: it for name, it in ends.items() if name not in unfailed},
            "unfailed": {name: it for name, it in unfailed.items() if it} | options.unfailed,
        }
    )
    filled.given_by = f"the sheet {quoted(sheet.name)}"
    if options.start is not None or options.end is not None or options.unfailed:
        filled.given_by += " and the analyst"
    return replace(body, options=filled)


def _corrected(
    read: dict[str, float], given: float | dict[str, float] | None, units: list[str]
) -> dict[str, float]:
    """Give the sheet's readings, with the analyst's in place of any that they give."""
    if given is None:
        return read
    if not isinstance(given, dict):
        return dict.fromkeys(units, given)
    names = {unit_key(name): name for name in units}
    return read | {names.get(unit_key(name), name): time for name, time in given.items()}


def _find_columns(body: Body, sheet: Sheet) -> tuple[int, Header]:
    """Give the log's column of names, and the sheet's header with "time" for the end."""
    found, given = first_header(sheet), body.options.unit_columns
    cells = first_columns(found)
    names, titles = titled(found.cells, len(cells))
    # With its columns named, the sheet draws none of the questions that a log might.
    options = Options({"decimal": body.options.decimal, "columns": {"time": "named"}})
    header = Header(sheet, found.row, len(found.cells), names, titles, [], {}, options, body.trace)
    named = {role: header.find(title) for role, title in given.items() if title}
    pair = shared_names(_only(body.grid, body.columns.get("unit")), _only(cells, named.get("unit")))
    if pair is None:
        raise ValueError("no column names the log's units; spell them alike on both sheets")
    numeric = [at for at, column in enumerate(cells) if at != pair[1] and are_figures(column)]
    columns = {"unit": pair[1], "time": _edge(body, header, "end", numeric)}
    others = [at for at in numeric if at != columns["time"]]
    if given.get("start") or (others and "start" not in given):
        columns["start"] = _edge(body, header, "start", others)
    return pair[0], replace(header, columns=columns)


def _only(grid: list[Row], column: int | None) -> list[Row]:
    return [cells if column in (None, at) else () for at, cells in enumerate(grid)]


def _edge(body: Body, header: Header, side: str, numeric: list[int]) -> int:
    """Give the column of readings at the start, or at the end. Ask unless one is so headed."""
    given, unit = body.options.unit_columns, body.heading("time").time_unit
    if given.get(side):
        return header.find(given[side])
    about = {at: heading(header.names[at]) for at in numeric}
    headed = [at for at in numeric if about[at].edge == side]
    is_plain = len(headed) == 1 and (not unit or about[headed[0]].time_unit in (None, unit))
    if is_plain and not given:
        return headed[0]
    if side in given or not numeric:
        raise ValueError("no column gives each unit's reading at the end of the test; add one")
    effect = "Count each unit's time " + ("from" if side == "start" else "up to")
    choices: Choices = {
        f"{effect} {quoted(header.titles[at])}": {"unit_columns": {side: header.titles[at]}}
        for at in numeric
    }
    choices["None of these"] = {"unit_columns": {side: ""}}
    doubt = f"the sheet {quoted(header.sheet.name)} may give each unit's reading at the {side}"
    raise LogQuestion(doubt, choices)


def _readings(header: Header) -> tuple[dict[str, float], dict[str, float]]:
    """Give each unit's start, if there are any, and its end."""
    units = read_rows(header)
    rows = [at for at, name in enumerate(units.cells["unit"]) if text(name)]
    rows = [at for at in rows if at not in units.totals]
    times = read_times(units, {role: rows for role in units.cells if role != "unit"}).by_role
    seen: dict[str, int] = {}
    for at in rows:
        if seen.setdefault(unit_key(text(units.cells["unit"][at])), at) != at:
            raise units.refusal(at, "unit", "is listed twice; keep one row for each unit")
        if "start" in times and times["start"][at] > times["time"][at]:
            raise units.refusal(at, "start", "is a start that comes after its end; correct it")
    by_name = {
        role: {text(units.cells["unit"][at]): each[at] for at in rows}
        for role, each in times.items()
    }
    return by_name.get("start", {}), by_name["time"]
