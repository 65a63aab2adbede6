"""The date of each row. Dates give the order of a fleet's failures, and never operating time."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence

from ._numbers import DATE, is_date
from ._text import caseless, text

Dates = list[dt.date | None]
_ORDERS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %m %y", "%m %d %y", "%Y %m", "%m %Y")
_ORDERS_WITH_NAMES = ("%d %b %Y", "%d %b %y", "%b %d %Y", "%b %Y")


def row_dates(columns: Mapping[str, Sequence[object]], rows: Sequence[int]) -> Dates:
    """Give the date of each of `rows`: from the column headed Date, or else the first fullest."""
    dated = {}
    for title, column in columns.items():
        cells = [column[at] for at in rows]
        if any(cells) and all(map(is_date, set(cells) - {""})):
            dated[caseless(title)] = cells
    if not dated:
        return [None] * len(rows)
    cells = dated.get("date") or min(dated.values(), key=lambda cells: cells.count(""))
    return list(map(_days(set(cells) - {""}).get, cells))


def _days(cells: set[object]) -> dict[object, dt.date]:
    """Give each cell's day, or the first of its month.

    Text that could be day first or month first is read day first, if the order is the same
    either way. If it is not, the text is left out.
    """
    days: dict[object, dt.date] = {}
    written = {}
    for cell in cells:
        if isinstance(cell, dt.date):
            days[cell] = dt.date(cell.year, cell.month, cell.day)
        elif match := DATE.match(text(cell).lower()):
            written[cell] = " ".join(re.findall(r"\d+|(?<![a-z])[a-z]{3}", match[0]))
    readings = []
    for order in (*_ORDERS, *_ORDERS_WITH_NAMES):
        try:
            readings.append({it: dt.datetime.strptime(it, order).date() for it in written.values()})
        except ValueError:
            continue
    if len({tuple(sorted(reading, key=reading.__getitem__)) for reading in readings}) == 1:
        days |= {cell: readings[0][line] for cell, line in written.items()}
    return days
