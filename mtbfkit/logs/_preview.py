"""The reading so far, for a page that shows it and lets the user change it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from ._body import Body, Trace, Word, unused_key
from ._clocks import has_side, logged_marks
from ._header import top
from ._names import unit_key
from ._options import Options
from ._question import LogQuestion
from ._read import read_once, read_sheets
from ._reading import Reading
from ._result import FailureLog
from ._sheet import Sheet
from ._source import open_sheets
from ._text import caseless, text

TEMPLATE = "Unit,Cumulative hours,Event,Chargeable,Remarks\n"
SAMPLE = TEMPLATE + (
    "A,41.5,failure,yes,Notional data: data link dropped\n"
    "A,188,failure,no,Dropped in handling\n"
    "A,310.2,failure,yes,Fuel pump\n"
    "A,450,end,,\n"
    "B,227.4,failure,yes,Aileron servo\n"
    "B,460,end,,\n"
)
_MOST_VALUES, _MOST_UNITS = 30, 200


class UnitReadings(NamedTuple):
    """What a unit's clock showed at its first start and its last end, where that is known.

    `changeable` has "start" and "end" if the argument of that name can set them for this unit.
    """

    name: str
    start: float | None
    end: float | None
    changeable: tuple[str, ...]


@dataclass(frozen=True)
class Preview:
    """Either `log` or `problem` is set. The rest is filled in as far as the reading got."""

    arguments: Mapping[str, Any]
    log: FailureLog | None = None
    problem: ValueError | None = None
    sheets: tuple[str, ...] = ()
    sheet: str = ""
    headers: tuple[str, ...] = ()
    roles: tuple[str, ...] = ()
    rows: tuple[tuple[int, tuple[str, ...], str], ...] = ()  # number, cells, what was counted
    words: tuple[Word, ...] = ()
    values: dict[str, tuple[str, ...]] = field(default_factory=dict)
    header_row: int = 0
    title_rows: tuple[tuple[int, str], ...] = ()  # the number and text of each above the header
    units: tuple[UnitReadings, ...] = ()  # of those that have rows
    _sheets: list[Sheet] = field(default_factory=list, repr=False)

    @property
    def question(self) -> LogQuestion | None:
        """The next to be answered: the one that stopped the reading, or the first left open."""
        if isinstance(self.problem, LogQuestion):
            return self.problem
        return next(iter(self.log.open_questions), None) if self.log else None

    def log_after(self, choice: Mapping[str, Any]) -> FailureLog | None:
        """Give the log that a choice would lead to, or None if it would not yet be read."""
        try:
            options = Options(LogQuestion.merge(self.arguments, choice))
            return read_once(options, Trace(sheets=self._sheets))
        except ValueError:
            return None

    def with_role(self, header: str, role: str) -> dict[str, Any]:
        """Give the arguments that put one column in a role, and take any other out of it."""
        columns = {
            key: value
            for key, value in (self.arguments.get("columns") or {}).items()
            if caseless(key if value == "unused" else value) != caseless(header)
        }
        columns |= {unused_key(header): role} if role == "unused" else {role: header}
        return {**self.arguments, "columns": columns}


def preview(source: object, arguments: Mapping[str, Any], rows: int = 30) -> Preview:
    """Read a log as `read_log` does, keeping its first rows whatever comes of it."""
    trace, log, problem = Trace(), None, None
    try:
        options = Options(arguments)
        trace.sheets = open_sheets(source, options.encoding, trace.notes)
        log = read_sheets(options, trace)
    except ValueError as error:
        problem = error
    header = trace.reached
    if header is None:
        return Preview(arguments, problem=problem)
    first, width = top(header.sheet, header.header_row)[:rows], len(header.titles)
    said = log._account.lines(first[-1][0]) if log and log._account and first else {}
    spread, grid = (header.spread, header.unpicked) if isinstance(header, Body) else ((), ())
    roles = dict.fromkeys(spread, "time") | {at: role for role, at in header.columns.items()}
    values = {
        title: tuple(dict.fromkeys(filter(None, map(text, dict.fromkeys(cells)))))
        for title, cells in zip(header.titles, grid, strict=False)
        if len(set(cells)) <= 2 * _MOST_VALUES
    }
    return Preview(
        arguments,
        log,
        problem,
        tuple(sheet.name for sheet in trace.sheets if sheet.name),
        header.sheet.name,
        tuple(header.titles),
        tuple(roles.get(column, "unused") for column in range(width)),
        tuple(
            (number, (*map(text, row), *[""] * width)[:width], said.get(number, ""))
            for number, row in first
        ),
        tuple(trace.words.values()),
        {title: found for title, found in values.items() if 1 < len(found) <= _MOST_VALUES},
        header.header_row,
        tuple((number, " ".join(filter(None, map(text, row)))) for number, row in header.above),
        _unit_readings(trace.reading) if trace.reading else (),
        trace.sheets,
    )


def _unit_readings(reading: Reading) -> tuple[UnitReadings, ...]:
    options = reading.body.options
    stated = {"start": options.start, "end": options.end}
    sides = {side: stated[side] for side in stated if has_side(reading, side)}
    logged = {side: logged_marks(reading, side) for side in sides}
    units = []
    for name in islice(reading.units, _MOST_UNITS):
        found = {}
        for side, given in sides.items():
            if isinstance(given, dict):
                given = next((it for n, it in given.items() if unit_key(n) == unit_key(name)), None)
            marks = logged[side][name]
            found[side] = marks[0 if side == "start" else -1] if marks else given
        changeable = tuple(side for side in sides if not logged[side][name])
        units.append(UnitReadings(name, found.get("start"), found.get("end"), changeable))
    return tuple(units)
