"""One cell as a time or a count, in the ways that people write them."""

import datetime as dt
import re
from collections.abc import Iterable
from decimal import Context, Decimal

from ._text import caseless, text

NO_OPERATING_TIME = (
    "dates do not say how long a unit ran, so the operating time is missing; record the hours, "
    "miles or cycles that each unit had run at each failure and at the end of the test"
)
MEND_THE_FORMULA = "mend or recalculate the formula in a spreadsheet and save again"
EXACT = Context(prec=100)
_YEAR, _MONTH = r"(?:19|20)\d\d", r"(?:0?[1-9]|1[0-2])"
_MONTH_NAME = (
    r"(?:(?:jan|febr?)(?:uary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|(?:sept?|nov|dec)(?:ember)?|oct(?:ober)?)"
)
DATE = re.compile(
    r"\d+([-/.])\d+\1\d+|\d+[- ][a-z]{3,9}[- ,]+\d+|[a-z]{3,9} \d+, \d{4}"
    rf"|(?:{_MONTH_NAME}[- ]{_YEAR}|{_MONTH}/{_YEAR}|{_YEAR}[-/]{_MONTH})$"
)
LARGEST = 1e15
_CLOCK = re.compile(r"(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
ODS_DURATION = re.compile(r"p(?:(\d+)d)?t(\d+)h(\d+)m(\d+(?:\.\d+)?)s")
GROUPING = re.compile(r"[ '’.,]")
_WRITTEN_WITH = {
    mark: re.compile(
        rf"\+?(?:([1-9]\d{{0,2}}([ '’{other}])\d{{3}}(?:\2\d{{3}})*|\d+)|(?=[{mark}]\d))"
        rf"(?:[{mark}](\d*))?(e[-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


def parse(written: str, mark: str) -> float | None:
    """Read a number that has `mark` as its decimal mark, and perhaps thousands separators."""
    if written.replace(mark, "", 1).isdecimal():  # nearly always, and much quicker
        return float(written.replace(",", "."))
    match = _WRITTEN_WITH[mark].fullmatch(written)
    if not match:
        return None
    whole = GROUPING.sub("", match[1]) if match[2] else match[1]
    return float(f"{whole or 0}.{match[3] or 0}{match[4] or ''}")


def as_count(cell: object, mark: str | None) -> int | None:
    """Read a whole number."""
    line = caseless(cell)
    values = {parse(line, each) for each in ".,"} - {None}
    if len(values) > 1 and mark:
        values = {parse(line, mark)}
    value = values.pop() if len(values) == 1 else None
    return int(value) if value is not None and value % 1 == 0 and value < 10**9 else None


def figure(cell: object) -> float | None:
    """Read a number roughly: well enough to ask a question about it, but not to add it up."""
    if isinstance(cell, str) and cell.isdecimal():  # nearly always, and much quicker
        return float(cell)
    if isinstance(cell, float) and 0 < cell < LARGEST:
        return cell
    line = caseless(cell)
    if (value := parse(line, ".")) is not None:
        return value
    return parse(line, ",") or as_hours(cell, line, has_durations=False)


def are_figures(cells: Iterable[object]) -> bool:
    """Say whether most of the cells that are filled hold numbers, and not all of them 0."""
    numbers = [figure(cell) for cell in cells if text(cell)]
    return any(numbers) and 2 * numbers.count(None) <= len(numbers)


def elapsed(start: float, end: float) -> Decimal:
    """Subtract as on paper: 12345.6 - 12341.1 is 4.5."""
    return EXACT.subtract(Decimal(repr(end)), Decimal(repr(start)))


def is_date(cell: object) -> bool:
    return isinstance(cell, dt.date) or bool(DATE.match(caseless(cell))) and figure(cell) is None


def as_hours(cell: object, line: str, has_durations: bool) -> float | None:
    """Read a duration or h:mm. `line` is the cell as caseless text."""
    if isinstance(cell, dt.timedelta):
        return cell.total_seconds() / 3600
    if isinstance(cell, dt.date):
        # In a cell formatted h:mm, a day or more comes back as a date in Excel's first years.
        # Excel's 29 February 1900 never was, and the day before it cannot be told from it.
        day = cell.toordinal() - dt.date(1899, 12, 31).toordinal()
        if not has_durations or cell.year > 1903 or day == 59:
            return None
        rest = as_hours("", str(cell.time()), True) if isinstance(cell, dt.datetime) else 0
        return 24 * (day + (day > 59)) + (rest or 0)
    if match := _CLOCK.fullmatch(line) or ODS_DURATION.fullmatch(line):
        days, hours, minutes, seconds = (
            float(part.replace(",", ".")) for part in match.groups("0")
        )
        return (((24 * days + hours) * 60 + minutes) * 60 + seconds) / 3600
    return None
