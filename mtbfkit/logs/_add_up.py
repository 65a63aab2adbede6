"""Adding up each unit's time and failures, and saying how the test ended."""

import math
from dataclasses import replace
from typing import cast

from .._checks import Termination
from ._account import Account, Intervals
from ._body import Trace
from ._clocks import Clock
from ._names import check_lookalikes, unit_named
from ._question import LogQuestion
from ._reading import Reading
from ._result import FailureLog, Layout, UnitLog
from ._text import listed, quoted, short


def add_up(
    reading: Reading, clocks: dict[str, Clock], questions: tuple[LogQuestion, ...]
) -> FailureLog:
    body, all_counted = reading.body, None
    if reading.charged != reading.logged:
        as_logged = replace(reading, body=replace(body, trace=Trace()), charged=reading.logged)
        all_counted = add_up(as_logged, clocks, questions)
    layout = "events" if reading.layout == "stacked" else reading.layout
    open_ended = [name for name in clocks if clocks[name].end is None]
    is_timed = layout in ("events", "gaps")
    if is_timed and len(open_ended) == len(reading.units):
        _check_stop(reading)
    if layout == "events":
        check_lookalikes(body, reading.units, set(clocks) - set(open_ended))
    elif is_timed and any(
        reading.events[at] == "end" for it in clocks.values() for at in it.positions[:-1]
    ):
        is_timed = False
        body.notes.append("A run ends before its unit's last row, so failure times are not known.")
    if is_timed and sum(reading.logged) > max(len(body.rows), 10**6):  # each is kept with its time
        raise ValueError("the log adds up to more than 1,000,000 failures; check its counts")
    units = [_unit_log(reading, name, each, is_timed) for name, each in clocks.items()]
    if not any(unit.test_time for unit in units):
        raise ValueError(
            f"column {quoted(body.title('time'))} holds no operating time above 0; fill it in, "
            "or choose another column"
        )
    if is_timed:
        termination = _termination(reading, units, open_ended)
    else:
        termination = _stated_termination(reading, units, open_ended)
    return FailureLog(
        tuple(units),
        termination,
        cast(Layout, layout),
        body.time_unit,
        tuple(body.notes),
        _intervals(reading, *clocks.values()) if len(clocks) == 1 else None,
        _account(reading, clocks),
        all_counted,
        questions,
    )


def _check_stop(reading: Reading) -> None:
    body, options = reading.body, reading.body.options
    if options.termination == "failure" or (reading.layout == "gaps" and not options.termination):
        return
    is_settled = options.layout or options.termination or body.heading("time").kind == "cumulative"
    others = () if is_settled else ("items", "gaps")
    raise LogQuestion(
        f"row {body.rows[-1]}, column {quoted(body.title('time'))}: the log does not say when "
        "the test ended",
        {"Each unit's test stopped at its last failure": {"termination": "failure"}}
        | reading.offer("end", "event", "blank", *others),
        {"It ran on to a later time": "end"},
    )


def _unit_log(reading: Reading, name: str, own: Clock, is_timed: bool) -> UnitLog:
    (positions, clock, end), logged, charged = own, reading.logged, reading.charged
    failures = in_log = 0
    for at in positions:
        failures, in_log = failures + charged[at], in_log + logged[at]
    if end is None and not in_log:
        raise ValueError(
            f"row {reading.body.rows[reading.units[name][0]]}: {unit_named(name)} has no failure "
            "and no end of test; add an end row, or give the time at which it ended"
        )
    end = clock[-1] if end is None else end
    if not is_timed:
        options = reading.body.options
        is_alone = len(reading.units) + len(options.unfailed) == 1
        at_failure = options.termination == "failure" and is_alone
        return UnitLog(name, end, failures, None, at_failure, in_log - failures)
    times: list[float] = []
    for at, time in zip(positions, clock, strict=True):
        if charged[at]:
            times += [min(time, end)] * charged[at]
    at_failure = bool(times) and math.isclose(times[-1], end, rel_tol=1e-14)
    end = times[-1] if at_failure else end
    return UnitLog(name, end, failures, tuple(times), at_failure, in_log - failures)


def _intervals(reading: Reading, own: Clock) -> Intervals | None:
    from_and_to = reading.layout == "periods" and "start" in reading.edges and not reading.copies
    times = [reading.times[at] for at in own.positions] if from_and_to else []
    if reading.layout != "intervals" and not (from_and_to and times == sorted(times)):
        return None
    counts = dict.fromkeys([*own.clock, own.end or 0.0], 0)
    for at, time in zip(own.positions, own.clock, strict=True):
        counts[time] += reading.charged[at]
    return None if counts.pop(0.0, 0) else (tuple(counts), tuple(counts.values()))


def _account(reading: Reading, clocks: dict[str, Clock]) -> Account:
    body, lives = reading.body, []
    if reading.layout == "items":
        entries = reading.edges.get("start", {})
        rows = enumerate(zip(reading.times, reading.copies, strict=True))
        lives = [(entries.get(at, 0.0), age, items) for at, (age, items) in rows]
    roles = sorted(body.columns, key=body.columns.__getitem__)
    return Account(
        body.rows,
        {body.title(role): body.cells[role] for role in roles},
        reading.events,
        clocks,
        reading.logged,
        reading.charged,
        body.skipped,
        body.time_unit,
        dict(zip(body.titles, body.grid, strict=True)),
        lives,
    )


def _stated_termination(
    reading: Reading, logs: list[UnitLog], open_ended: list[str]
) -> Termination:
    stated = reading.body.options.termination
    if stated == "failure" and not any(reading.charged):
        raise ValueError(
            "a failure-terminated test needs a failure, and none is counted; "
            "say that it ended at a set time"
        )
    if not stated and len(open_ended) == len(logs) and reading.charged == reading.logged:
        reading.body.notes.append("Every item failed, so the test is failure-terminated.")
        return "failure"
    return cast(Termination, stated or "time")


def _termination(reading: Reading, logs: list[UnitLog], open_ended: list[str]) -> Termination:
    notes, stated = reading.body.notes, reading.body.options.termination
    at_failure = [log.ended_at_failure for log in logs]
    if len(open_ended) == len(logs):
        whose = "The test was" if len(logs) == 1 else "Each unit's test was"
        notes.append(f"{whose} taken to end at the last failure.")
        if all(at_failure):
            return "failure"
        notes.append("A last failure is not counted, so the test is treated as time-terminated.")
        return "time"
    if open_ended:
        verb, own = "have", "their failures"
        if len(open_ended) == 1:
            verb, own = "has", "its last failure"
        notes.append(
            f"{listed(open_ended, short)} {verb} no end of test, "
            f"so time was counted only up to {own}."
        )
    if len(open_ended) == len(reading.units):  # but the units with no row ran to a set time
        return "time"
    longest = max(log.test_time for log in logs)
    longest_at_failure = any(log.ended_at_failure and log.test_time == longest for log in logs)
    if stated == "failure":
        if not any(at_failure):
            raise ValueError(
                "a failure-terminated test does not fit the log, where no unit ends at a counted "
                "failure; say that it ended at a set time, or correct the end of test"
            )
        if not longest_at_failure:
            notes.append(
                "The analyst states that the test was failure-terminated. The log does not show "
                "it: the unit that ran longest did not end at a failure."
            )
        return "failure"
    if not stated and longest_at_failure:
        notes.append(
            "The test ends at the time of a failure. It was treated as time-terminated, which "
            "is the cautious reading; it is failure-terminated if that failure is why it stopped."
        )
    return "time"
