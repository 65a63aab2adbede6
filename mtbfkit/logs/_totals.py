"""Checking total rows against the rest, and finding bare ones. _rows.py finds the labelled."""

import math
import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from ..display import number
from ._body import Body
from ._names import unit_key
from ._numbers import as_count
from ._question import SLIP, Choices
from ._reading import Reading
from ._rows import PLAIN_TOTAL
from ._sheets import SHEET_COLUMN
from ._text import caseless, text


class _Sum(NamedTuple):
    time: float
    logged: float
    charged: float


def mark_unlabelled_totals(reading: Reading) -> Reading:
    """Find the sums that nobody wrote "Total" beside. Read as data, they would double the test."""
    if reading.is_cumulative or "start" in reading.body.cells:
        return reading
    if bare := _unlabelled(reading.body):
        reading = _with_totals(reading, _bare_sums(reading, bare))
    return _check_last_row(reading, bare)


def _unlabelled(body: Body) -> set[int]:
    """Give the positions of the rows that hold nothing but a time and counts."""
    figures = [body.columns.get(role) for role in ("time", "failures", "count")]
    if body.titles[-1] == SHEET_COLUMN:
        figures.append(len(body.titles) - 1)
    labels = [cells for column, cells in enumerate(body.grid) if column not in figures]
    if not all("" in cells for cells in labels):
        return set()
    return {at for at in range(len(body.rows)) if all(cells[at] == "" for cells in labels)}


def _stands_out(at: int, bare: set[int], totals: Container[int]) -> bool:
    """Say whether a row is bare, and follows a labelled row or a total."""
    return at in bare and (at - 1 not in bare or at - 1 in totals)


def _bare_sums(reading: Reading, bare: set[int]) -> set[int]:
    """Give the bare rows that add up all the rows above, or all those since the last total."""
    totals = set(reading.body.totals)
    whole = part = 0.0
    rows_in_whole = rows_in_part = 0
    for at, time in enumerate(reading.times):
        is_whole = rows_in_whole > 1 and math.isclose(time, whole)
        is_part = rows_in_part > 1 and math.isclose(time, part)
        if time and (is_whole or is_part) and _stands_out(at, bare, totals):
            totals.add(at)
        if at in totals:
            part, rows_in_part = 0.0, 0
        else:
            whole, part = whole + time, part + time
            rows_in_whole, rows_in_part = rows_in_whole + 1, rows_in_part + 1
    return totals - set(reading.body.totals)


def _check_last_row(reading: Reading, bare: set[int]) -> Reading:
    """Ask about a last row that adds up the others, or that is bare and the longest."""
    body, times, last = reading.body, reading.times, len(reading.times) - 1
    above = [time for at, time in enumerate(times[:last]) if at not in body.totals]
    if last in body.totals or not times[last] or len(above) < 2:
        return reading
    adds_up = math.isclose(times[last], math.fsum(above))
    if not (adds_up or (_stands_out(last, bare, body.totals) and times[last] >= max(times))):
        return reading
    answer = body.options.events.get("total")
    is_called_a_total = answer == "ignore"
    if is_called_a_total and (adds_up or not body.totals):  # else that was said of a labelled one
        return _with_totals(reading, {last})
    if adds_up and last in bare and len(above) > 2 and not (body.options.layout or answer):
        raise body.refusal(last, "time", "is the sum of the rows above", _cure("total"))
    body.notes.append(
        f"Row {body.rows[last]} was counted, but it looks like a total of the rows above it: "
        "check that it is not."
    )
    if answer:
        return reading
    doubt = f"row {body.rows[last]} was counted, but it may be a total"
    as_read = {"It is a row like any other": {"events": {"total": "failure"}}}
    return reading.with_open_question(doubt, as_read | _cure(""))


def _with_totals(reading: Reading, positions: set[int]) -> Reading:
    totals = {**reading.body.totals, **dict.fromkeys(sorted(positions), "")}
    events = ["total" if at in positions else it for at, it in enumerate(reading.events)]
    return replace(reading, body=replace(reading.body, totals=totals), events=events)


def check_totals(reading: Reading) -> Reading:
    """Ask about a total that does not add up the rows, since it may be a row of data."""
    body, answers = reading.body, reading.body.options.events
    if not body.totals:
        return reading
    subject = "The total row was" if len(body.totals) == 1 else "The total rows were"
    body.note(subject + " not counted ({}).", sorted(body.totals))
    if reading.is_cumulative:  # such times have no sum to check
        for position, label in body.totals.items():
            is_plain = PLAIN_TOTAL.fullmatch(caseless(label)) or caseless(label) in answers
            if not is_plain and "event" not in body.cells:
                raise body.refusal(position, "time", "may be a total or a failure", _cure(label))
        return reading
    unchecked = []
    for position, role, found in _wrong_totals(reading):
        label = body.totals[position]
        if answers.get(caseless(label) or "total") != "ignore":
            problem = f"is given as a total, but the rows add up to {number(found, exact=True)}"
            raise body.refusal(position, role, problem + SLIP, _cure(label))
        unchecked.append(position)
    body.note("A total disagrees with the rows that it adds ({}).", unchecked)
    return reading


def _wrong_totals(reading: Reading) -> Iterator[tuple[int, str, float]]:
    """Give the position of each, the role of its wrong cell, and what the rows add up to."""
    body = reading.body
    for position, sums in _possible_sums(reading):
        right_time = [each for each in sums if _agrees(reading.times[position], each.time)]
        if not right_time:
            yield position, "time", sums[0].time
        elif "failures" in body.cells:
            stated = as_count(body.cells["failures"][position], body.mark)
            counts = [it for each in right_time for it in (each.logged, each.charged)]
            if stated is not None and stated not in counts:
                yield position, "failures", right_time[0].logged


def _possible_sums(reading: Reading) -> Iterator[tuple[int, list[_Sum]]]:
    """A total may add up every row, those above it, a block next to it, or the unit it names."""
    body, height = reading.body, len(reading.times)
    times = [0.0 if at in body.totals else time for at, time in enumerate(reading.times)]
    series: list[Sequence[float]] = [times, reading.logged, reading.charged]
    running = [list(accumulate(values, initial=0.0)) for values in series]
    by_unit = {
        unit_key(name): _Sum(*(math.fsum(values[at] for at in positions) for values in series))
        for name, positions in reading.units.items()
    }
    cuts = [0, *sorted(body.totals), height]
    for before, position, after in zip(cuts, cuts[1:], cuts[2:], strict=False):
        blocks = [(0, height), (0, position), (before, position), (position, after)]
        sums = [_Sum(*(it[stop] - it[start] for it in running)) for start, stop in blocks]
        name = text(body.cells["unit"][position]) if "unit" in body.cells else ""
        for written in name, body.totals[position]:
            key = unit_key(re.sub(r"(?i)(sub-?)?totals?( for| of)?|:", "", written))
            if key in by_unit:
                sums.append(by_unit[key])
        yield position, sums


def _cure(label: str) -> Choices:
    choices = {"It is a total, and is not to be counted": {"events": {label or "total": "ignore"}}}
    if label:
        choices["It is a row like any other"] = {"events": {label: "failure"}}
    return choices


def _agrees(total: float, found: float) -> bool:
    """Allow for a total that is shown with fewer decimals, or not shown at all."""
    return not total or any(math.isclose(total, round(found, places)) for places in (0, 1, 2, 3, 9))
