"""Whole columns of times, which share one unit and one decimal mark."""

import datetime as dt
import re
from numbers import Real
from typing import NamedTuple

from ._body import Body
from ._numbers import (
    GROUPING,
    LARGEST,
    MEND_THE_FORMULA,
    NO_OPERATING_TIME,
    ODS_DURATION,
    as_hours,
    figure,
    is_date,
    parse,
)
from ._question import Choices
from ._text import caseless, quoted, text
from ._vocabulary import TIME_UNITS, words

_PLAIN = re.compile(r"(?:\d{1,15}+(?:\.\d*+)?+\0)*+")
_WITH_UNIT = re.compile(r"(.*\d) ?([a-z]+)\.?")
_HHMM = re.compile(r"([01]?\d|2[0-3])[0-5]\d")


class Times(NamedTuple):
    by_role: dict[str, list[float]]
    unit: str | None
    mark: str | None  # the decimal mark, if it shows


class _Cells:
    """The columns laid end to end, as one. `places` are those of the cells to be read."""

    def __init__(self, body: Body, wanted: dict[str, list[int]]) -> None:
        self.body, self.roles, self.height = body, list(wanted), len(body.rows)
        self.cells = [cell for role in wanted for cell in body.cells[role]]
        self.places = [
            index * self.height + at for index, role in enumerate(wanted) for at in wanted[role]
        ]
        self.times = [0.0] * len(self.cells)

    def wanted(self) -> list[object]:
        return [self.cells[place] for place in self.places]

    def row(self, place: int) -> int:
        return self.body.rows[place % self.height]

    def by_role(self) -> dict[str, list[float]]:
        starts = enumerate(self.roles)
        return {role: self.times[index * self.height :][: self.height] for index, role in starts}

    def refusal(self, place: int, problem: str, *choices: Choices) -> ValueError:
        index, position = divmod(place, self.height)
        return self.body.refusal(position, self.roles[index], problem, *choices)

    def as_given(self, label: str) -> Choices:
        return {label: {"columns": {role: self.body.title(role) for role in self.roles}}}


class _Forms(NamedTuple):
    """The places of the times that are not simply numbers."""

    written: dict[int, str]  # text that needs a decimal mark
    clocks: list[int]  # h:mm, or a duration
    suffixed: list[int]  # with a unit after them
    unit: str | None


def read_times(body: Body, wanted: dict[str, list[int]]) -> Times:
    """Give each role's times, which are 0 except at the wanted positions."""
    column = _Cells(body, wanted)
    unit = body.heading("time").time_unit or body.time_unit
    if "start" in wanted and not (unit or body.is_meter):
        _add_colons(column)
    if _are_plain(body, column.wanted()):
        for place in column.places:
            column.times[place] = float(column.cells[place])  # type: ignore[arg-type]
        has_point = any("." in str(cell) for cell in column.wanted())
        return Times(column.by_role(), unit, body.options.decimal or ("." if has_point else None))
    forms = _read_forms(column, unit)
    mark = _read_written(column, forms.written)
    for place in column.places:
        if not 0 <= column.times[place] < LARGEST:
            raise column.refusal(place, _unreadable(column.cells[place]))
    if not unit and 0 < len(forms.suffixed) < len(column.places):
        problem = "has a unit, and other times have none; put the unit in the header"
        raise column.refusal(forms.suffixed[0], problem)
    if forms.clocks:
        _check_clock_times(column, forms)
    return Times(column.by_role(), "hours" if forms.clocks else forms.unit, mark)


def _add_colons(column: _Cells) -> None:
    """Read 0815 as 08:15, and ask about 815, if every time has that form."""
    body = column.body
    if not column.places or not all(_HHMM.fullmatch(text(cell)) for cell in column.wanted()):
        return
    if any(text(cell).startswith("0") for cell in column.wanted()):
        column.cells = [re.sub(r"(?=\d\d$)", ":", text(cell)) for cell in column.cells]
        body.notes.append("Times such as 0815 were read as hours and minutes.")
    elif "time" in body.time_words and "time" not in body.options.columns:
        problem = "may be a time of day (if it is, write it with a colon, as in 8:15)"
        raise column.refusal(column.places[0], problem, column.as_given("These are meter readings"))


def _are_plain(body: Body, cells: list[object]) -> bool:
    """Tell at a glance that every cell is text such as 12 or 4.5, with no doubt about the point."""
    if set(map(type, cells)) != {str} or body.options.decimal == ",":
        return False
    lines = "\0".join(map(str, cells)) + "\0"
    may_be_thousands = body.sheet.delimiter != "," and re.search(r"\.\d{3}\0", lines)
    return bool(_PLAIN.fullmatch(lines)) and not may_be_thousands


def _read_forms(column: _Cells, unit: str | None) -> _Forms:
    """Fill in the times that are numbers or h:mm, and sort out the rest."""
    written, clocks, suffixed = {}, [], []
    kinds = set(map(type, column.cells))
    has_durations = any(issubclass(kind, dt.time | dt.timedelta) for kind in kinds)
    for place in column.places:
        cell = column.cells[place]
        if isinstance(cell, (float, Real)) and not isinstance(cell, bool):
            time = column.times[place] = float(cell)
            if has_durations and time > 0 and time % 1:
                problem = "may be hours or days; format the whole column as [h]:mm"
                raise column.refusal(place, problem)
            continue
        line = caseless(cell)
        if line[-1:].isdigit() and ":" not in line and isinstance(cell, str):
            written[place] = line
            continue
        match = not ODS_DURATION.fullmatch(line) and _WITH_UNIT.fullmatch(line)
        if match and match[2] in TIME_UNITS and unit in (None, TIME_UNITS[match[2]]):
            line, unit = match[1], TIME_UNITS[match[2]]
            suffixed.append(place)
        if (hours := as_hours(cell, line, has_durations)) is None:
            written[place] = line
        else:
            column.times[place] = hours
            clocks.append(place)
    return _Forms(written, clocks, suffixed, unit)


def _check_clock_times(column: _Cells, forms: _Forms) -> None:
    first = forms.clocks[0]
    if forms.unit not in (None, "hours"):
        raise column.refusal(first, f"reads as h:mm, not {forms.unit}; write plain numbers")
    if max(column.times) < 24 and _may_be_time_of_day(column.body):
        has_starts = "start" in column.roles
        label = "The unit ran from each start to its end" if has_starts else "It is operating time"
        problem = f"may be a time of day. If it is, {NO_OPERATING_TIME}"
        raise column.refusal(first, problem, column.as_given(label))
    if len(forms.clocks) < len(column.places):
        note = "The times mix h:mm with plain numbers, which were read as decimal hours."
        column.body.notes.append(note)


def _may_be_time_of_day(body: Body) -> bool:
    is_dated = any("date" in words(title) for title in body.titles)
    is_bare = body.heading("time").kind in ("bare", "cumulative")
    return (
        "time" not in body.options.columns
        and ("start" in body.columns or (is_bare and is_dated))
        and not {"cumulative", "cum", "hours", "hrs"} & body.time_words
    )


def _decimal_mark(column: _Cells, written: dict[int, str]) -> tuple[str | None, int | None]:
    """Give the user's mark, or else the first that a cell can only have, with that cell's row."""
    if given := column.body.options.decimal:
        return given, None
    for place, line in written.items():
        marks = [] if line.isdecimal() else [it for it in ".," if parse(line, it) is not None]
        if len(marks) == 1:
            return marks[0], column.row(place)
    return None, None


def _read_written(column: _Cells, written: dict[int, str]) -> str | None:
    """Fill in the times that are text, and give the decimal mark."""
    mark, shown_in = _decimal_mark(column, written)
    other_mark = "," if mark == "." else "."
    for place, line in written.items():
        time = parse(line, mark or ".")
        if time is None and parse(line, other_mark) is None:
            raise column.refusal(place, _unreadable(column.cells[place]))
        if time is None:
            where = f"row {shown_in}" if shown_in else f'the "{mark}" given'
            problem = f"has another decimal mark than {where}; use one throughout"
            raise column.refusal(place, problem)
        column.times[place] = time
        is_in_doubt = mark is None and not line.isdecimal() and time != parse(line, ",")
        if is_in_doubt and ("," in line or column.body.sheet.delimiter != ","):
            choices = {f"It is {text(parse(line, it))}": {"decimal": it} for it in ".,"}
            either = f"{GROUPING.sub('', line)} or {line.replace(',', '.')}"
            raise column.refusal(place, f"may be {either}", choices)
    if shown_in and (grouped := [place for place in written if other_mark in written[place]]):
        first = grouped[0]
        column.body.notes.append(
            f"{quoted(written[first])} in row {column.row(first)} was read as "
            f"{text(column.times[first])}, because row {shown_in} shows that the decimal mark is "
            f'"{mark}".'
        )
    return mark


def _unreadable(cell: object) -> str:
    if is_date(cell):
        return f"is a date, and {NO_OPERATING_TIME} (a duration needs the format [h]:mm)"
    if text(cell).startswith("#"):
        return f"is not a time; {MEND_THE_FORMULA}"
    if text(cell).startswith("-") and re.search(r"\d", text(cell)):
        return "is negative; write an operating time of zero or more"
    if re.fullmatch(r"[\d.,]+ ?[+*]", text(cell)):
        return "is not a time; if the sign marks a survivor, write Suspended in a Status column"
    if re.fullmatch(r"[\d.,]+ ?(-|–|to) ?[\d.,]+", text(cell)):
        return "is a range; put its two ends in columns headed From and To"
    if len(text(cell).split()) > 1 and sum(figure(it) is not None for it in text(cell).split()) > 1:
        return "is not one time; give each its own cell, and each column a header of one word"
    return "is not a time; write a number of zero or more, or h:mm, or choose another column"
