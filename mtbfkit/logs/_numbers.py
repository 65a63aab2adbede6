"""Times and counts, in the ways that people write them."""

import datetime as dt
import re
from numbers import Real

from ._options import Options
from ._table import Table
from ._vocabulary import TIME_UNITS, heading, words
from ._wording import folded, quoted, text

_LARGEST = 1e15
_CLOCK = re.compile(r"(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
_ODS_DURATION = re.compile(r"p(?:(\d+)d)?t(\d+)h(\d+)m(\d+(?:\.\d+)?)s")
_WITH_UNIT = re.compile(r"(.*\d) ?([a-z]+)\.?")
_GROUPING = re.compile(r"[ '’.,]")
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
    whole = _GROUPING.sub("", match[1]) if match[2] else match[1]
    return float(f"{whole or 0}.{match[3] or 0}{match[4] or ''}")


def read_times(
    table: Table, positions: list[int], options: Options, notes: list[str]
) -> tuple[list[float], str | None, str | None]:
    """Give the times (0 except at `positions`), their unit, and the decimal mark if it shows."""
    cells = table.cells["time"]
    unit = heading(table.header.cells[table.columns["time"]]).time_unit or table.time_unit
    times = [0.0] * len(cells)
    written: dict[int, str] = {}
    clocks = []
    named, suffixed = unit, []
    has_durations = any(issubclass(kind, dt.time | dt.timedelta) for kind in set(map(type, cells)))
    for position in positions:
        cell = cells[position]
        if isinstance(cell, str):
            if cell.replace(".", "", 1).isdecimal():
                written[position] = cell
                continue
        elif isinstance(cell, (float, Real)) and not isinstance(cell, bool):
            times[position] = float(cell)
            if has_durations and times[position] % 1:
                raise table.refusal(
                    position, "time", "may be hours or days; format the whole column as [h]:mm"
                )
            continue
        line = folded(cell)
        match = _WITH_UNIT.fullmatch(line)
        if match and match[2] in TIME_UNITS and unit in (None, TIME_UNITS[match[2]]):
            line, unit = match[1], TIME_UNITS[match[2]]
            suffixed.append(position)
        hours = _hours(cell, line, has_durations)
        if hours is None:
            written[position] = line
        else:
            times[position] = hours
            clocks.append(position)
    mark = _read_written(table, written, times, options.decimal, notes)
    for position in positions:
        if not 0 <= times[position] < _LARGEST:
            raise _unreadable(table, position)
    if not named and 0 < len(suffixed) < len(positions):
        raise table.refusal(
            suffixed[0], "time", "has a unit, and other times have none; put the unit in the header"
        )
    if clocks:
        _check_clocks(table, clocks, times, unit, options)
        unit = "hours"
        if len(clocks) < len(positions):
            notes.append("The times mix h:mm with plain numbers, which were read as decimal hours.")
    return times, unit, mark


def _hours(cell: object, line: str, has_durations: bool) -> float | None:
    if isinstance(cell, dt.timedelta):
        return cell.total_seconds() / 3600
    if isinstance(cell, dt.date):
        # In a cell formatted h:mm, a day or more comes back as a date in Excel's first years.
        # Excel's 29 February 1900 never was, and the day before it cannot be told from it.
        day = cell.toordinal() - dt.date(1899, 12, 31).toordinal()
        if not has_durations or cell.year > 1903 or day == 59:
            return None
        rest = _hours("", str(cell.time()), True) if isinstance(cell, dt.datetime) else 0
        return 24 * (day + (day > 59)) + (rest or 0)
    if match := _CLOCK.fullmatch(line) or _ODS_DURATION.fullmatch(line):
        days, hours, minutes, seconds = (
            float(part.replace(",", ".")) for part in match.groups("0")
        )
        return (((24 * days + hours) * 60 + minutes) * 60 + seconds) / 3600
    return None


def _check_clocks(
    table: Table, clocks: list[int], times: list[float], unit: str | None, options: Options
) -> None:
    if unit not in (None, "hours"):
        raise table.refusal(clocks[0], "time", f"reads as h:mm, not {unit}; write plain numbers")
    titles = table.header.cells
    if (
        "time" not in options.columns
        and heading(titles[table.columns["time"]]).kind in ("bare", "cumulative")
        and not {"cumulative", "cum", "hours", "hrs"} & set(words(titles[table.columns["time"]]))
        and any("date" in words(title) for title in titles)
        and max(times) < 24
    ):
        raise table.refusal(
            clocks[0],
            "time",
            "may be a time of day; if it is operating time, give "
            f'columns={{"time": {table.title("time")}}}',
        )


def _read_written(
    table: Table, written: dict[int, str], times: list[float], mark: str | None, notes: list[str]
) -> str | None:
    """Fill in the times that are text. One cell that shows the decimal mark settles the rest."""
    shown_in = None
    if mark is None:
        for position, line in written.items():
            marks = [each for each in ".," if parse(line, each) is not None]
            if len(marks) == 1:
                mark, shown_in = marks[0], table.rows[position]
                break
    settled = False
    for position, line in written.items():
        time = parse(line, mark or ".")
        if time is None:
            if parse(line, "," if mark == "." else ".") is None:
                raise _unreadable(table, position)
            where = f"row {shown_in}" if shown_in else f'decimal="{mark}"'
            raise table.refusal(
                position, "time", f"has another decimal mark than {where}; use one throughout"
            )
        times[position] = time
        if mark is None and time != parse(line, ","):
            if "," in line or table.header.sheet.delimiter != ",":
                raise table.refusal(
                    position,
                    "time",
                    f"may be {_GROUPING.sub('', line)} or {line.replace(',', '.')}; "
                    'say which is the decimal mark with decimal="." or decimal=","',
                )
        elif shown_in and not settled and ("," if mark == "." else ".") in line:
            settled = True
            notes.append(
                f"{quoted(line)} in row {table.rows[position]} was read as {text(time)}, "
                f'because row {shown_in} shows that the decimal mark is "{mark}".'
            )
    return mark


def _unreadable(table: Table, position: int) -> ValueError:
    cell = table.cells["time"][position]
    if isinstance(cell, dt.date) or re.match(r"\d+([-/.])\d+\1\d+", text(cell)):
        problem = (
            "is a date, not an operating time; format the cell as a number or as [h]:mm, "
            "or choose another column with columns="
        )
    elif text(cell).startswith("#"):
        problem = "is not a time; mend or recalculate the formula in a spreadsheet and save again"
    else:
        problem = (
            "is not a time; write a number of zero or more, or h:mm, or delete the row "
            "(columns= chooses another column)"
        )
    return table.refusal(position, "time", problem)
