"""Which column is which, as far as the header and the user say."""

import re
from dataclasses import replace
from itertools import zip_longest

from ._body import Header, passed_over
from ._header import named_roles, top
from ._numbers import NO_OPERATING_TIME, are_figures, figure, is_date
from ._options import EFFECTS, ROLES, WIDE
from ._question import Choices, LogQuestion
from ._sheet import Row
from ._text import caseless, listed, quoted, text
from ._vocabulary import (
    CALENDAR_STEP,
    METERS,
    NEGATIVE,
    NO_MEASURE,
    RUN_TOGETHER_TIME,
    SURVIVORS,
    TIME_UNITS,
    heading,
    stem,
    words,
)

_KINDS_FOR = {"gaps": {"gap"}, "periods": {"period", "plain", "bare"}}
_KINDS_FOR |= dict.fromkeys(["events", "intervals", "stacked"], {"cumulative"})
_NO_TIME: Choices = {"None of these gives the time": {"columns": {"time": ""}}}
SEVERAL = " (if several columns must be added together, add a column for their sum)"


def choose_columns(header: Header) -> Header:
    """Give the header with one column for each role that it names. Ask if several could serve."""
    options = header.options
    roles = named_roles(header.names, header.sheet.delimiter, options)
    for role, title in options.columns.items():
        if title and caseless(title) not in map(caseless, header.names):  # such as "column D"
            found = header.find(title)
            roles = {key: [it for it in each if it != found] for key, each in roles.items()}
            roles[role] = [found]
    if options.columns.get("time") == "":
        raise ValueError(f"no column gives the operating time, and {NO_OPERATING_TIME}")
    if not roles.get("time"):
        raise _no_time(header)
    chosen: dict[str, int] = {}
    for role in filter(roles.get, ROLES):
        columns = _likeliest(header, role, roles)
        chosen[role] = columns[0]
        # Periods add up to the same whichever column names the unit.
        any_will_do = role == "unit" and "failures" in chosen and "event" not in chosen
        if len(columns) > 1 and not any_will_do:
            raise _which_column(header, role, columns, set(roles))
    header = replace(header, columns=chosen)
    if "event" in chosen and "failures" in chosen:
        redundant = _redundant_role(header)
        header = replace(header, columns={k: it for k, it in chosen.items() if k != redundant})
    if "start" in chosen and not {"start", "time"} & set(options.columns):
        _check_on_and_off(header)
    return header


def _likeliest(header: Header, role: str, roles: dict[str, list[int]]) -> list[int]:
    """Give those of a role's columns that are most plainly headed."""
    options, names = header.options, header.names
    columns = [column for column in roles[role] if not heading(names[column]).vague] or roles[role]
    if role != "time":
        return columns
    suited = _KINDS_FOR.get(options.layout or "", ())
    columns = [column for column in columns if heading(names[column]).kind in suited] or columns
    if "time" in options.columns or caseless(names[columns[0]]) != "age":
        return columns
    # A bare "age" may only describe the item, beside a time headed "futime" or "Kilocycles".
    timelike = RUN_TOGETHER_TIME if "event" in roles else f"{RUN_TOGETHER_TIME}|{CALENDAR_STEP}"
    for column, title in enumerate(names):
        name = " ".join(words(title))
        is_other = re.search(NO_MEASURE, name) or heading(name).edge
        if re.search(timelike, name) and not is_other and caseless(title) not in options.unused:
            columns = sorted({*columns, column})
    return columns


def _which_column(header: Header, role: str, columns: list[int], roles: set[str]) -> LogQuestion:
    titles = listed([header.titles[column] for column in columns])
    doubt = f"the columns {titles} could each give the {role}"
    if role == "failures":
        doubt += SEVERAL
    if role == "time" and len({caseless(header.names[column]) for column in columns}) == 1:
        doubt += " (if these head blocks of one log, put the blocks under one another)"
    choices = _choices(header, role, columns, roles)
    if role != "time":
        none = passed_over([header.titles[column] for column in columns]).popitem()[1]
        return LogQuestion(doubt, choices | {"None of these: do not read them": none})
    others = set(numeric_columns(header)) - {*columns, *header.columns.values()}
    return LogQuestion(
        doubt, choices | _choices(header, role, sorted(others), {"event"}) | _NO_TIME
    )


def numeric_columns(header: Header) -> list[int]:
    """Give the columns that hold numbers, and do more than number the rows."""
    rows = [row for _, row in top(header.sheet, header.header_row)]
    serial = list(range(1, len(rows) + 1))
    columns = enumerate(zip_longest(*rows, fillvalue=""))
    return [at for at, it in columns if are_figures(it) and list(map(figure, it)) != serial]


def _check_on_and_off(header: Header) -> None:
    on, off = header.title("start"), header.title("time")
    if "on" in words(on) and not METERS & set(words(on)):
        raise LogQuestion(
            f"{quoted(on)} and {quoted(off)} may be two readings, or two lengths of time",
            {
                "They are the readings at start and stop": {"columns": {"start": on, "time": off}},
                f"{quoted(on)} is how long it ran": {"columns": {"start": "", "time": on}},
            },
        )


def either_way(header: Header, column: int, role: str, pair: tuple[str, str]) -> Choices:
    """Offer both senses of a column of yes and no, or of 1 and 0."""
    title = header.titles[column]
    other, good, bad = {
        "event": ("end", "a failure", "a run that ended with none"),
        "chargeable": ("ignore", "a failure that counts", "one that is not chargeable"),
    }[role]
    if re.search(NEGATIVE, caseless(title)):
        pair = pair[1], pair[0]
    return {
        f"Under {quoted(title)}, {one} marks {good} and {two} {bad}": {
            "columns": {role: title},
            "events": {f"{title}: {one}": "failure", f"{title}: {two}": other},
        }
        for one, two in (pair, pair[::-1])
    }


def run_of_columns(header: Header, first: int) -> list[int]:
    """Give a column, and those after it that have no header or carry on its numbering."""
    last, name = first + 1, stem(header.names[first])
    while last < len(header.names) and stem(header.names[last]) in ("", name):
        last += 1
    return list(range(first, last))


def across(header: Header, first: int) -> Choices:
    columns = {"time": header.titles[first]}
    return {WIDE[way]: {"wide": way, "columns": columns} for way in ("rows", "rows-with-end")}


def _choices(header: Header, role: str, columns: list[int], roles: set[str]) -> Choices:
    titles = [header.titles[column] for column in columns]
    choices: Choices = {EFFECTS[role].format(quoted(it)): {"columns": {role: it}} for it in titles}
    if role != "time" or len(columns) < 2 or {"event", "failures"} & roles:
        return choices
    if "unit" not in roles:
        choices[WIDE["columns"]] = {"wide": "columns", "columns": {"time": titles[0]}}
    firsts = [
        column for column in columns if set(run_of_columns(header, column)[1:]) & set(columns)
    ]
    return across(header, firsts[0]) | choices if firsts else choices


def _has_fractions(rows: list[Row], column: int) -> bool:
    return any((figure(cell) or 0) % 1 for row in rows for cell in row[column : column + 1])


def _may_be_a_time(cell: object) -> bool:
    number, _, unit = caseless(cell).partition(" ")
    return bool(figure(cell) or (figure(number) and unit in TIME_UNITS))


def _no_time(header: Header) -> ValueError:
    rows = [row for _, row in top(header.sheet, header.header_row)]
    has_dates = any(is_date(cell) for row in rows for cell in row)
    numeric = [
        column
        for column, title in enumerate(header.names)
        if (column not in header.columns.values() or _has_fractions(rows, column))
        # Beside dates, a cost or a downtime is all too easily taken for the missing time.
        and not (has_dates and re.search(NO_MEASURE, " ".join(words(title))))
        and any(_may_be_a_time(cell) for row in rows for cell in row[column : column + 1])
    ]
    problem = (
        f"no header names the operating time (row {header.header_row} has {listed(header.titles)})"
    )
    figures = [value for value in map(figure, header.names) if value is not None]
    if figures != list(range(1, len(figures) + 1)) or len(figures) == 1:
        named = ", or write Unit before each unit's number" if len(figures) > 1 else ""
        return ValueError(f"{problem}; add a header row, such as Unit, Hours, Event{named}")
    if has_dates:
        problem = f"{problem}, and {NO_OPERATING_TIME}"
    elif not numeric:
        problem += "; add a header row, and a column of hours, miles or cycles run"
    choices = _choices(header, "time", numeric, set(header.columns))
    if len(numeric) == 1 and "failures" in header.columns:
        failed, survived = header.titles[header.columns["failures"]], header.titles[numeric[0]]
        counts = [text(cell) for row in rows for cell in row[header.columns["failures"] :][:1]]
        if re.search(SURVIVORS, caseless(survived)) or not all(map(str.isdigit, counts)):
            lists = {"columns": {"time": failed, "end": survived}, "wide": "lists"}
            choices |= {WIDE["lists"]: {**lists, "layout": "items"}}
    return LogQuestion(problem, choices | _NO_TIME) if choices else ValueError(problem)


def _redundant_role(header: Header) -> str:
    """Say which to pass over: "Status" beside "Failures", or "Failure" beside "Event"."""
    if header.options.layout in ("periods", "intervals"):
        return "event"
    asked = [role for role in ("event", "failures") if role in header.options.columns]
    event, failures, time = map(header.heading, ("event", "failures", "time"))
    if "event" not in asked and event.vague:
        is_censor = "cens" in caseless(header.title("event"))
        is_count = "failures" in asked or not failures.vague or is_censor
        return "event" if is_count and time.kind not in ("cumulative", "gap") else ""
    return "failures" if "failures" not in asked and (failures.vague or asked) else ""
