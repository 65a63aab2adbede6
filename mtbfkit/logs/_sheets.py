"""A log that takes several sheets: one for each unit, or a register beside a list of the units."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations, zip_longest

from ._body import Body
from ._header import Candidate, header_of, top
from ._names import unit_key
from ._numbers import is_date
from ._options import Options
from ._question import Choices
from ._sheet import Row, Sheet, check_rows
from ._text import caseless, listed, quoted, text
from ._vocabulary import EVENTS, YES_OR_NO, word

SHEET_COLUMN = "Sheet name"


class SheetRow(int):
    """A row's place among those of several sheets. It shows as its own number and sheet."""

    label: str

    def __str__(self) -> str:
        return self.label


def sheet_choices(sheets: list[Sheet], options: Options) -> Choices:
    """Offer the sheets that seem to belong together, then each sheet alone."""
    sheets = [sheet for sheet in sheets if sheet.may_hold_a_log]
    found = [it for sheet in sheets if (it := header_of(sheet, options)) and it.has_figures]
    columns = {it.sheet.name: first_columns(it) for it in found}
    choices: Choices = {}
    for kind in dict.fromkeys(map(_kind, found)):
        choices |= _together([it for it in found if _kind(it) == kind], columns)
    for log, units in permutations(found, 2):
        name, other = log.sheet.name, units.sheet.name
        pair = _kind(log) != _kind(units) and shared_names(columns[name], columns[other])
        if not pair:
            continue
        used, known = columns[name][pair[0]], list(filter(text, columns[other][pair[1]]))
        is_list = len(set(known)) == len(known)
        if is_list and (_are_names(used) or [pair[0]] == log.roles.get("unit")):
            label = f"The failures are on {quoted(name)}, and each unit's time on {quoted(other)}"
            choices[label] = {"sheet": name, "unit_sheet": other}
    return choices | {f"Read only {quoted(it.name)}": {"sheet": it.name} for it in sheets}


def _together(alike: list[Candidate], columns: dict[str, list[Row]]) -> Choices:
    """Offer the ways to read several like sheets as one log. `columns` are every sheet's."""
    names = [it.sheet.name for it in alike]
    if len(names) < 2:
        return {}
    if "unit" in alike[0].roles:
        return {f"Read the rows of {listed(names)} as one log": {"sheet": names}}
    choices: Choices = {f"{listed(names)} are a unit each: add them up": {"sheet": names}}
    for other, cells in columns.items():
        if other not in names and shared_names([names], cells):
            label = f"{listed(names)} are a unit each, with their times on {quoted(other)}"
            choices[label] = {"sheet": names, "unit_sheet": other}
    one = {"sheet": names, "columns": {"unit": ""}}
    return choices | {f"{listed(names)} are parts of one unit's log, on one clock": one}


def _kind(header: Candidate) -> tuple[object, ...]:
    """Give what the sheets of one log have in common."""
    if "time" not in header.roles:
        return tuple(filter(None, map(caseless, header.cells)))
    time = caseless(header.cells[header.roles["time"][0]])
    return time, *(role in header.roles for role in ("unit", "event", "failures"))


def first_columns(header: Candidate) -> list[Row]:
    rows = (row for _, row in top(header.sheet, header.row))
    return list(zip_longest(*rows, fillvalue=""))


def shared_names(log: Sequence[Row], units: Sequence[Row]) -> tuple[int, int] | None:
    """Give the column of each by which a list of units names most of a log's rows, or None."""

    def names(cells: Row) -> list[str]:
        kept = (it for it in cells if not (is_date(it) or word(it) in {*EVENTS, *YES_OR_NO}))
        return [unit_key(name) for name in map(text, kept) if name]

    lists = {column: names(cells) for column, cells in enumerate(units)}
    matches = {}
    for ours, used in enumerate(map(names, log)):
        for theirs, known in lists.items():
            share = sum(map(set(known).__contains__, used)) / max(len(used), 1)
            if share > 0.5:
                matches[ours, theirs] = _are_names(used), share
    return max(matches, key=matches.__getitem__, default=None)


def _are_names(cells: Row) -> bool:
    """Say whether cells repeat or have letters, since any two sheets may share row numbers."""
    filled = list(filter(None, map(text, cells)))
    return len(set(filled)) < len(filled) or not "".join(filled).isdigit()


def joined(bodies: list[Body]) -> Body:
    """Give several sheets' rows as one body. With no column of units, each sheet is a unit."""
    first = bodies[0]
    places = [_places(body, first) for body in bodies]
    titles = list(dict.fromkeys(title for place in places for title in place))
    grid: list[list[object]] = [[] for _ in titles]
    rows: list[int] = []
    totals: dict[int, str] = {}
    skipped: dict[int, str] = {}
    units, offset = [], 0
    for body, place in zip(bodies, places, strict=True):
        if set(body.columns) - {"chargeable"} != set(first.columns) - {"chargeable"}:
            raise ValueError(
                f"the sheets {listed([first.sheet.name, body.sheet.name])} have different "
                "columns; give them the same headers, or read them one at a time"
            )
        for title, cells in zip(titles, grid, strict=True):
            cells += body.grid[place[title]] if title in place else [""] * len(body.rows)
        totals |= {len(rows) + at: label for at, label in body.totals.items()}
        skipped |= {_row(body, row, offset): why for row, why in body.skipped.items()}
        rows += [_row(body, row, offset) for row in body.rows]
        units += [body.sheet.name] * len(body.rows)
        offset += body.sheet.height
    check_rows(len(rows))
    columns = {
        role: titles.index(title)
        for body, place in zip(bodies, places, strict=True)
        for title, column in place.items()
        for role in body.columns
        if body.columns[role] == column
    }
    names = [*first.names, *titles[len(first.names) :]]
    if first.is_free("unit"):
        columns["unit"] = len(titles)
        titles, names, grid = [*titles, SHEET_COLUMN], [*names, SHEET_COLUMN], [*grid, [*units]]
    return replace(
        first,
        names=names,
        titles=titles,
        columns=columns,
        above=[row for body in bodies for row in body.above],
        rows=rows,
        grid=list(grid),
        unpicked=grid,
        cells={role: grid[column] for role, column in columns.items()},
        totals=totals,
        skipped=skipped,
    )


def _places(body: Body, first: Body) -> dict[str, int]:
    """Give a sheet's columns, under the first sheet's titles where they have its role or name."""
    known = {caseless(title): title for title in first.titles}
    titles = [known.get(caseless(title), title) for title in body.titles]
    for role in body.columns.keys() & first.columns.keys():
        titles[body.columns[role]] = first.title(role)
    if body.heading("time").time_unit != first.heading("time").time_unit:
        raise ValueError(
            f"the sheets {listed([first.sheet.name, body.sheet.name])} have their times in "
            "different units; convert one, or read them one at a time"
        )
    return {title: column for column, title in enumerate(titles)}


def _row(body: Body, number: int, offset: int) -> int:
    row = SheetRow(offset + number)
    row.label = f"{number} of {quoted(body.sheet.name)}"
    return row
