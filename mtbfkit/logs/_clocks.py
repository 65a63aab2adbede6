"""From a reading to spans of operating time, whatever the layout."""

import math
from bisect import bisect
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..display import number
from ._header import start_figures
from ._names import name_parts, unit_key, unit_named
from ._numbers import EXACT, elapsed, figure
from ._question import SLIP, Choices, LogQuestion
from ._reading import Marks, Reading
from ._text import listed, quoted


class Clock(NamedTuple):
    """One unit's operating time, cut at its rows. A row's failures come at the end of its span."""

    positions: list[int]
    clock: list[float]  # the operating time so far, at each of them
    end: float | None  # None where the log simply stops


def find_marks(reading: Reading) -> Reading:
    """Give the reading each unit's starts and ends, from the log and from the analyst."""
    starts, ends = logged_marks(reading, "start"), logged_marks(reading, "end")
    if reading.is_cumulative and reading.body.options.start is None:
        _check_starts(reading, starts)
    starts = _with_given(reading, "start", starts, {})
    return replace(reading, starts=starts, ends=_with_given(reading, "end", ends, starts))


def find_clocks(reading: Reading) -> dict[str, Clock]:
    """Give the clock of each unit in the log, and then of each that has no row."""
    clocks, options = _logged_clocks(reading), reading.body.options
    if not options.unfailed:
        return clocks
    known = {name_parts(name): name for name in clocks}
    for name, time in options.unfailed.items():
        if name_parts(name) in known or not name:
            raise ValueError(
                f"{quoted(name)} is given as a unit that never failed, but the log has "
                f"{unit_named(known.get(name_parts(name), ''))}; give it a name of its own"
            )
        clocks[name], known[name_parts(name)] = Clock([], [], time), name
    note = f"Time with no failure, and no row in the log, was given by {options.given_by}"
    _note_times(reading, note, options.unfailed)
    return clocks


def _logged_clocks(reading: Reading) -> dict[str, Clock]:
    starts, ends = reading.starts, reading.ends
    if not reading.is_cumulative:
        return {name: _own_times(reading, name, ends[name]) for name in reading.units}
    if any(map(any, starts.values())):
        reading.body.notes.append(
            "Only the time from each start to its end was counted. Failure times are given in "
            "that time, not as the clock read."
        )
    clocks = {name: _on_the_clock(reading, name, starts, ends) for name in reading.units}
    if reading.copies:
        return {name: _for_all_items(reading, *each) for name, each in clocks.items()}
    return clocks


def _for_all_items(
    reading: Reading, positions: list[int], clock: list[float], end: float | None
) -> Clock:
    """Count each interval once for every unit that ran through it."""
    steps = zip(positions, pairwise([0.0, *clock]), strict=True)
    lengths = (EXACT.multiply(elapsed(*step), reading.copies[at]) for at, step in steps)
    pooled = list(map(float, accumulate(lengths, EXACT.add)))
    rest = ((end or clock[-1]) - clock[-1]) * reading.copies[positions[-1]]
    return Clock(positions, pooled, pooled[-1] + rest)


def logged_marks(reading: Reading, side: str) -> Marks:
    """Give the readings at which the log itself starts each unit, or ends it."""
    times, events, column = reading.times, reading.events, reading.edges.get(side, {})
    marks: Marks = dict.fromkeys(reading.units, ())
    if not has_side(reading, side) or not (column or side in events):
        return marks
    repeats = []
    for name, positions in reading.units.items():
        found: set[float] = set()
        for at in positions:
            if events[at] == side and reading.layout != "gaps":
                if side == "end" and times[at] in found:
                    repeats.append(at)
                found.add(times[at])
        if column:
            found |= {column[at] for at in positions if at in column}
        elif reading.layout == "gaps" and any(events[at] == "end" for at in positions):
            found.add(_lengths_so_far(reading, positions)[-1])
        marks[name] = tuple(sorted(found))
    if "" in marks:  # with no names, a second end at the same time is most likely a second unit
        marks[""] = tuple(sorted([*marks[""], *(times[at] for at in repeats)]))
    else:
        reading.body.note("A repeated end of test was counted once ({}).", sorted(repeats))
    return marks


def has_side(reading: Reading, side: str) -> bool:
    """A cumulative clock has a start and an end, and gaps only an end."""
    return reading.is_cumulative or (reading.layout, side) == ("gaps", "end")


def _with_given(reading: Reading, side: str, marks: Marks, starts: Marks) -> Marks:
    """Give the marks with the analyst's starts or ends added, where the log gives none."""
    options, marks = reading.body.options, dict(marks)
    given = options.start if side == "start" else options.end
    if isinstance(given, dict):
        given = {name: time for name, time in given.items() if name not in options.unfailed}
    if given is None or given == {}:
        return marks
    if not has_side(reading, side):
        raise ValueError(
            f"the {side} of test does not apply to {reading.layout}, whose rows give all the time; "
            "leave it out, or say that the times are cumulative"
        )
    needed = {name: len(starts.get(name, ())) or 1 for name in marks}
    lacking = {name for name in marks if len(marks[name]) < needed[name]}
    if not isinstance(given, Mapping):
        given = {name: given for name in marks if name in lacking or not lacking}
    names, stated = {unit_key(name): name for name in marks}, {}
    for written, time in given.items():
        name = names.get(unit_key(written))
        if name is None:
            raise _unknown_unit(reading, side, written)
        if name in lacking and name not in stated:
            marks[name], stated[name] = (*marks[name], time), time
        elif not math.isclose(marks[name][-1 if side == "end" else 0], time):
            raise ValueError(
                f"the {side} given, {number(time, exact=True)}, disagrees with the log, which has "
                f"a different {side} for {unit_named(name)}; leave it out, or correct the log"
            )
        elif side == "end" and len(marks[name]) > needed[name] == 1:  # the clock ran on
            marks[name], stated[name] = (time,), time
    note = f"The {side} of test was given by {options.given_by}, not by the log"
    _note_times(reading, note, stated)
    return marks


def _note_times(reading: Reading, note: str, times: Mapping[str, float]) -> None:
    if times:
        each = [f"{number(time, exact=True)} for {unit_named(it)}" for it, time in times.items()]
        reading.body.notes.append(f"{note}: {listed(each, str)}.")


def _unknown_unit(reading: Reading, side: str, name: str) -> LogQuestion:
    """Ask whether a name that has no row is a slip, or a unit that never failed."""
    options, choices = reading.body.options, reading.offer("unit")
    start = options.start.get(name) if isinstance(options.start, dict) else options.start
    end = options.end.get(name) if isinstance(options.end, dict) else options.end
    if end and end > (start or 0):
        time = float(elapsed(start or 0, end))
        label = f"{quoted(name)} never failed: add its time of {number(time, exact=True)}"
        choices[label] = {"unfailed": {name: time}}
    known = listed(list(reading.units))
    doubt = f"the {side} of test names {quoted(name)}, which is not among the log's units ({known})"
    return LogQuestion(doubt + SLIP, choices)


def _check_starts(reading: Reading, starts: Marks) -> None:
    """Ask where a clock may not have started at 0."""
    body, times, is_meter = reading.body, reading.times, reading.body.is_meter
    fewest = 2 if is_meter else 0
    if reading.layout == "intervals" and not is_meter:
        fewest = 2 if len(reading.units) > 1 else 3
    lone = [figures[0] for figures in start_figures(body) if len(figures) == 1]
    titled = figure(lone[0]) if lone and len(body.options.sheets) < 2 else None
    if not (fewest or body.earlier or any(starts.values()) or titled):
        return
    unstarted = {name: reading.by_time(name) for name in reading.units if not starts[name]}
    rows = {name: positions for name, positions in unstarted.items() if positions}
    first = {name: times[positions[0]] for name, positions in rows.items()}
    earlier = {
        name: max(figure(cell) or 0 for cell in cells)
        for name in rows
        if (cells := body.earlier.get(unit_key(name)))
    }
    late = [2 * first[name] > times[it[-1]] for name, it in rows.items() if len(it) >= fewest > 0]
    opens_clean = not any(reading.logged[positions[0]] for positions in rows.values())
    enough = all if "time" in body.options.columns else any  # a column named is more trusted
    choices: Choices = {}
    if earlier and all(time <= first[name] for name, time in earlier.items()):
        doubt = "the clock may have run on from the rows that were not picked"
        choices["It ran on: count from the last reading before these rows"] = {"start": earlier}
    elif rows and any(map(any, starts.values())) and "start" not in reading.edges:
        doubt = f"some units have a start of test, and {listed(list(rows))} may need one"
    elif rows and titled and titled <= min(first.values()):
        doubt = "the text above the header may give the reading at the start"
        choices[f"It started at {number(titled, exact=True)}"] = {"start": titled}
    elif late and (is_meter or opens_clean) and enough(late):
        doubt = "the clock may not have started at 0"
        choices = reading.offer_first_readings(list(rows))
    else:
        if rows and is_meter:
            body.notes.append(f"{quoted(body.title('time'))} was taken to start the test at 0.")
        return
    raise LogQuestion(
        f"column {quoted(body.title('time'))}: {doubt}",
        choices | {"It started at 0": {"start": 0}},
        {"It started at another reading": "start"},
    )


def _lengths_so_far(reading: Reading, positions: list[int]) -> list[float]:
    times, starts, copies = reading.times, reading.edges.get("start"), reading.copies
    if starts or copies or reading.layout == "gaps":
        lengths = [
            elapsed(starts.get(at, 0), times[at]) if starts else Decimal(times[at])
            for at in positions
        ]
        if copies:
            lengths = list(map(EXACT.multiply, lengths, (copies[at] for at in positions)))
        return list(map(float, accumulate(lengths, EXACT.add)))
    if len(positions) == 1:  # a fleet may have 100,000 such units
        return [times[positions[0]]]
    floats = [times[at] for at in positions]
    return [*accumulate(floats[:-1]), math.fsum(floats)]  # only the last need be exact


def _own_times(reading: Reading, name: str, ends: tuple[float, ...]) -> Clock:
    """Periods, gaps and items: each row gives the length of its own span."""
    positions = reading.units[name]
    clock = _lengths_so_far(reading, positions)
    if len(ends) > 1:
        problem = f"is a second end of test{SLIP}"
        raise reading.body.refusal(positions[-1], "end", problem, reading.offer("unit"))
    if ends and clock[-1] > ends[0] and not math.isclose(clock[-1], ends[0]):
        raise _outside(reading, name, positions[-1], "after the end", ends[0])
    is_closed = reading.layout == "periods" or any(reading.events[at] == "end" for at in positions)
    end = clock[-1] if is_closed else None
    return Clock(positions, clock, ends[0] if ends else end)


def _on_the_clock(reading: Reading, name: str, all_starts: Marks, all_ends: Marks) -> Clock:
    """Events and intervals: a row's span runs from the unit's reading before it."""
    times, positions, stops = reading.times, reading.by_time(name), all_ends[name]
    clock = [times[at] for at in positions]
    is_whole = not all_starts[name] and len(stops) < 2 and reading.layout != "intervals"
    if is_whole and not (clock and stops and clock[-1] > stops[0]):  # nearly always, and quicker
        return Clock(positions, clock, stops[0] if stops else None)
    starts, ends = _windows(reading, name, all_starts, all_ends)
    before = list(accumulate(map(elapsed, starts, ends), EXACT.add, initial=Decimal()))
    clock = []
    for at in reversed(positions):
        window = bisect(starts, times[at]) - 1
        start, end = starts[window], ends[window]
        if window < 0:
            raise _outside(reading, name, at, "before the start", starts[0])
        if times[at] > end and not math.isclose(times[at], end):
            raise _outside(reading, name, at, "after the end", end)
        time = min(times[at], end)
        clock.append(float(EXACT.add(before[window], elapsed(start, time))) if start else time)
    last = clock[0] if reading.layout == "intervals" and clock else None
    return Clock(positions, clock[::-1], float(before[-1]) if before[-1].is_finite() else last)


def _windows(
    reading: Reading, name: str, all_starts: Marks, all_ends: Marks
) -> tuple[list[float], list[float]]:
    """Pair up the stretches of a unit's clock that were watched. The last may have no end."""
    positions, starts, ends = reading.units[name], [*all_starts[name]] or [0.0], [*all_ends[name]]
    if (column := reading.edges.get("start")) and "end" not in reading.edges:
        # Each row is a window of its own, unless it shares its start with a later row.
        rising = sorted(positions, key=reading.times.__getitem__)
        reach = {column.get(at): reading.times[at] for at in rising}
        ends = sorted({*ends, *(reach[start] for start in starts[:-1] if start in reach)})
    if len(ends) > len(starts) and ends[0] <= starts[0] > 0:
        starts = [0.0, *starts]
    if len(ends) < len(starts):
        ends.append(math.inf)
    limits = [limit for window in zip(starts, ends, strict=False) for limit in window]
    if len(ends) == len(starts) and limits == sorted(limits):
        return starts, ends
    is_second = len(ends) > len(starts) == 1
    layouts = ("stacked", "items", "gaps") if is_second else ("stacked", "items")
    last = {unit: found[-1] for unit, found in all_ends.items() if len(found) > 1}
    problem = "is a second end of test" if is_second else "has starts and ends that do not pair"
    raise reading.body.refusal(
        max(positions, key=lambda at: (reading.events[at] == "end", at)),
        "end" if "end" in reading.edges else "time",
        f"{problem} for {unit_named(name)}{SLIP}",
        reading.offer("unit", *layouts, "where"),
        {"The clock ran on, and only the last end counts": {"end": last}} if is_second else {},
    )


def _outside(reading: Reading, name: str, at: int, side: str, limit: float) -> ValueError:
    where = f"{side} of test for {unit_named(name)}, at {number(limit, exact=True)}"
    is_logged = reading.layout == "events" and not (reading.body.options.end or reading.edges)
    choices = reading.offer("gaps", "items", "stacked", "unit", "where") if is_logged else {}
    return reading.body.refusal(at, "time", f"puts a failure {where}{SLIP}", choices)
