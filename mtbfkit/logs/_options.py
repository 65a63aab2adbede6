"""The arguments of `read_log`, checked before the file is opened."""

import math
from collections.abc import Collection, Mapping
from numbers import Integral, Real
from typing import Any

from ._text import caseless, quoted, short, text

ROLES = {
    "time": "Operating time",
    "event": "What happened: a failure, or the end of test",
    "failures": "Number of failures in the row",
    "unit": "Name of the unit",
    "chargeable": "Whether the failure is chargeable",
    "count": "How many items or failures the row stands for",
    "start": "Reading at the start",
    "end": "Reading at the end",
    "survivors": "Number of items withdrawn unfailed",
    "running": "Running total of failures",
    "unused": "Not used",
}
# What giving a column each role does to the totals.
EFFECTS = {
    "time": "The operating time is under {}",
    "event": "{} says which rows are failures: count only those",
    "failures": "{} is the number of failures in each row: add them up",
    "unit": "{} names the units: add up the time of each",
    "chargeable": "{} says which failures count: leave out the others",
    "count": "Each row stands for as many items or failures as {} says: count it so many times",
    "start": "{} is the reading at the start: count only the time after it",
    "end": "{} is the reading at the end: count the time up to it",
    "survivors": "{} is how many more items ran that long and survived: add their time",
    "running": "{} is the failures so far: count only each increase",
}
LAYOUTS = {
    "events": "cumulative times, each on its unit's own clock",
    "gaps": "times between failures",
    "periods": "separate periods, each with its own operating time and failures",
    "items": "life data, with a row for each item and the time that it ran",
    "intervals": "cumulative times, each with the failures since the time before",
    "stacked": "cumulative times that begin again with each new unit or run",
}
WIDE = {
    "rows": "Each row holds one unit's failure times, side by side",
    "rows-with-end": "Each row holds one unit's failure times, and last its end of test",
    "columns": "Each column holds one unit's failure times",
    "lists": "One column lists the items that failed, and another those that survived",
    "no": "One column holds all the times; other numbers beside it are not to be read",
}
MEANINGS = ("failure", "end", "start", "ignore", "above")


class Options:
    given_by = "the analyst"  # whose word `start`, `end` and `unfailed` are

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = given
        self.layout = _choice("layout=", given.get("layout"), LAYOUTS)
        self.termination = _choice("termination=", given.get("termination"), ("time", "failure"))
        self.decimal = _choice("decimal=", given.get("decimal"), (".", ","))
        self.wide = _choice("wide=", given.get("wide"), WIDE)
        self.encoding, self.unit_sheet = given.get("encoding"), given.get("unit_sheet")
        sheet = given.get("sheet")
        self.sheets = [] if sheet is None else _as_list(sheet)
        self.header_row = _row_number(given.get("header_row"))
        self.unit_columns = {
            _choice("in unit_columns=, ", role, ("unit", "start", "end")) or "": text(title)
            for role, title in _pairs("unit_columns", given, '{"end": "Final"}')
        }
        self.unfailed = {
            text(unit): _time("unfailed", time)
            for unit, time in _pairs("unfailed", given, '{"C": 300}')
        }
        self.start, self.end = (_readings(name, given.get(name)) for name in ("start", "end"))
        self.events = {
            caseless(word) or "blank": _choice("in events=, ", caseless(meaning), MEANINGS)
            for word, meaning in _pairs("events", given, '{"Snag": "failure"}')
        }
        self.where = {
            caseless(title): list(map(text, _as_list(values)))
            for title, values in _pairs("where", given, '{"Phase": "OT"}')
        }
        pairs = [_role_first(*pair) for pair in _pairs("columns", given, '{"time": "Hobbs"}')]
        self.unused = {caseless(title) for role, title in pairs if role == "unused"}
        pairs = [pair for pair in pairs if pair[0] != "unused"]
        self.columns = dict(pairs)  # role to header; "" where no column has the role
        named = [caseless(title) for _, title in pairs if title]
        if len(self.columns) < len(pairs) or len(set(named)) < len(named):
            raise ValueError("the columns named clash; give each role its own header")


def _as_list(values: object) -> list[object]:
    if isinstance(values, Collection) and not isinstance(values, str):
        return list(values)
    return [values]


def _row_number(row: object) -> int | None:
    if row is None:
        return None
    if isinstance(row, bool) or not isinstance(row, Integral):
        raise TypeError(f"header_row={short(repr(row))} is not a row's number; write header_row=3")
    if int(row) < 1:
        raise ValueError(f"header_row={row} is not a row's number; the first row is 1")
    return int(row)


def _choice(label: str, value: Any, choices: Collection[str]) -> str | None:
    if value is None or (isinstance(value, str) and value in choices):
        return value
    error = ValueError if isinstance(value, str) else TypeError
    raise error(f"{label}{quoted(value)} is not known; the choices are {', '.join(choices)}")


def _pairs(name: str, given: Mapping[str, Any], example: str) -> list[tuple[Any, Any]]:
    value = given.get(name)
    if value is not None and not isinstance(value, Mapping):
        raise TypeError(f"{name}={short(repr(value))} is not a mapping; write {name}={example}")
    return [(key, "" if item is None else item) for key, item in (value or {}).items()]


def _role_first(key: object, value: object) -> tuple[str, str]:
    """A pair may be written either way round, even where the header is "Count" or "End"."""
    for spelling in text, caseless:
        for role, title in (key, value), (value, key):
            if spelling(role) in ROLES and value != "unused":
                return spelling(role), text(title)
    if value == "unused":
        return "unused", text(key)
    raise ValueError(f"a column cannot be {quoted(key)}; the roles are {', '.join(ROLES)}")


def _time(name: str, time: object) -> float:
    if isinstance(time, bool) or not isinstance(time, Real):
        for_all = "" if name == "unfailed" else f"{name}=300, or "
        raise TypeError(
            f"{name}={short(repr(time))} is not a number; "
            f'write {for_all}{name}={{"A": 300}} by unit'
        )
    if not 0 <= float(time) < math.inf or (name != "start" and not time):
        what = "an unfailed unit's time" if name == "unfailed" else f"the {name} of test"
        raise ValueError(f"{what}, {time}, is not a time above zero; correct it")
    return float(time)


def _readings(name: str, given: object) -> float | dict[str, float] | None:
    if isinstance(given, Mapping):
        return {text(unit): _time(name, time) for unit, time in given.items()} or None
    return None if given is None else _time(name, given)
