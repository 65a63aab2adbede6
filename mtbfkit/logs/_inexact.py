"""Life data with limits in place of times. Most have no exact total, so no reading to offer."""

import re
from dataclasses import replace
from itertools import islice, pairwise

from ._body import Body, Header
from ._numbers import figure
from ._reading import Reading
from ._text import caseless, quoted
from ._vocabulary import TIME_UNITS, heading, word, words

_SIDES = dict.fromkeys(["lower", "low", "lo", "left", "l", "earliest", "inspected"], "lower")
_SIDES |= dict.fromkeys(["upper", "high", "hi", "right", "u", "r", "latest"], "upper")
_OF_A_BOUND = {"time", "t", "x", "age", "life", "failure", "bound", "limit", "endpoint", "interval"}
_OF_A_BOUND |= {"last", "state", *TIME_UNITS}
_CENSORED = re.compile(r"(interval|left)( ?cens\w*)?|(failed )?before")
_CURE = (
    "so the total time is not known, and no exact bound can be given; record the time of each "
    "failure and each survivor, or use a life-data package that handles such data"
)


class NoExactTotal(ValueError):
    """No choice of columns would give these data a total time."""


def _side(title: str) -> str | None:
    """Tell "Lower bound (h)" and "HoursL" from "Lower bearing"."""
    rest = set(words(title)) - _OF_A_BOUND
    if rest == {"end"} and "state" in words(title):  # as Weibull tools head it
        return "upper"
    return _SIDES.get(rest.pop()) if len(rest) == 1 else None


def _sides(header: Header) -> tuple[int | None, int | None]:
    titles = enumerate(header.titles)
    sides = {_side(it): at for at, it in titles if caseless(it) not in header.options.unused}
    return sides.get("lower"), sides.get("upper")


def mark_open_limits(body: Body) -> Body:
    """Where failures have two equal limits, an upper one of NA, -1 or blank marks a survivor."""
    low, high = _sides(body)
    if low != body.columns["time"] or high is None or high not in body.unused():
        return body
    lowers, uppers = (list(map(figure, body.grid[it])) for it in (body.columns["time"], high))
    agree = all(upper in (None, lower) for lower, upper in zip(lowers, uppers, strict=True))
    if not agree or None not in uppers or {"event", "failures"} & set(body.cells):
        return body
    body.notes.append(f"A row with no time under {quoted(body.titles[high])} is a survivor.")
    grid = list(body.grid)
    grid[high] = ["suspended" if upper is None else "failed" for upper in uppers]
    return replace(body, grid=grid).with_role("event", high)


def check_bounds(header: Header) -> None:
    """Refuse a lower and an upper time for each failure, before asking which is the time."""
    titles, options = header.titles, header.options
    low, high = _sides(header)
    if low is None or high is None or header.columns.get("time", low) not in (low, high):
        return
    if options.columns.get("start") or options.layout == "intervals":
        return  # the user says that these are stretches of one clock
    rows = islice(header.sheet.rows(), header.header_row, None)
    cells = ([*row, *[""] * len(titles)] for row in rows)
    pairs = [(figure(row[low]), figure(row[high])) for row in cells]
    if "failures" in header.columns and all(upper or not lower for lower, upper in pairs):
        return  # counts by interval, with no survivors
    for row, (lower, upper) in enumerate(pairs, header.header_row + 1):
        if upper and (lower or 0) < upper:
            raise NoExactTotal(
                f"row {row} places a failure only between {quoted(titles[low])} and "
                f"{quoted(titles[high])} (interval-censored data), {_CURE}"
            )


def check_censoring(body: Body) -> Body:
    """Refuse a status such as "Interval" or "Left", and right truncation."""
    event = body.columns.get("event")
    columns = body.unused() if event is None else [*body.unused(), event]
    for column in columns:
        title, cells = body.titles[column], body.grid[column]
        name = " ".join(words(title))
        is_status = column == event or "cens" in name or heading(title).role == "event"
        if not (is_status or "trun" in name):
            continue
        for cell in dict.fromkeys(cells):
            if {caseless(cell), caseless(f"{title}: {cell}")} & body.options.events.keys():
                continue  # the user has said what it means
            said = word(cell)
            if "trun" in name:
                is_right = figure(cell) and re.search(r"\b(right|upper|r) ?trun|trun.* right", name)
                is_inexact = bool(is_right) or said == "right"
                cause = "shows right truncation: items that had not yet failed are not in the log"
            else:
                is_marked = said in ("1", "yes", "y", "true") and name.startswith(("left", "inter"))
                is_inexact = is_marked or bool(_CENSORED.fullmatch(said))
                cause = "marks a failure known only to lie in an interval, or before a time"
            if is_inexact:
                place = f"row {body.rows[cells.index(cell)]}, column {quoted(title)}"
                raise NoExactTotal(f"{place}: {quoted(cell)} {cause}, {_CURE}")
    return body


def check_life_table(reading: Reading) -> Reading:
    """Refuse batches of failures whose start and end are one inspection and the next."""
    starts = reading.edges.get("start", {})
    rows = [at for at in starts if reading.logged[at]]
    if reading.layout != "items" or len(rows) < 2 or max(reading.copies) < 2:
        return reading
    if all(starts[after] == reading.times[at] for at, after in pairwise(rows)):
        problem = f"ends an interval in which items failed at some time, {_CURE}"
        raise NoExactTotal(*reading.body.refusal(rows[0], "time", problem).args)
    return reading
