"""Rules that tell life data, whose times add up, from a history, whose total is its last row.

The first rule that applies decides. A log to which none applies is life data.
"""

from dataclasses import replace

from ._outcomes import cell_word, suspensions
from ._reading import Reading
from ._rules import Rules
from ._unused import Column
from ._vocabulary import EVENTS, ITEM, LIVES, words

LIFE_RULES = Rules[Reading]()


@LIFE_RULES.add("events", "Unit,Hours,Event/A,40,F/A,300,S/B,90,S")
def units_are_named(reading: Reading) -> object:
    """Each named unit has its own clock, unless the names may be kinds of item."""
    return "unit" in reading.body.cells and not (_may_be_kinds(reading) or _has_batches(reading))


@LIFE_RULES.add("events", "Hours,Event/40,failure/95,failure/300,end")
def one_history(reading: Reading) -> object:
    """Nothing speaks of items or survivors, or a cumulative clock has a single end."""
    speaks_of_items = _survivor_words(reading) or _names_items(reading)
    has_one_end = _is_headed_as_a_clock(reading) and reading.events.count("end") == 1
    is_history = len(reading.events) == 1 or not speaks_of_items or has_one_end
    return is_history and not _has_batches(reading)


@LIFE_RULES.add("events", "Rig,Hours,Status/a,70,F/a,300,S/b,200,S")
def fleet_under_another_header(reading: Reading) -> object:
    """A column named like a unit gives each end a unit of its own."""
    is_fleet = any(column.is_named_like_a_unit for column in _fleet_columns(reading))
    return is_fleet and not _has_batches(reading)


@LIFE_RULES.add("ask", "Time,State/12,F/34,F/80,S")
def few_survivors(reading: Reading) -> object:
    """One survivor, or ends that are not called survivors, fit a history too."""
    return reading.events.count("end") < 2 or not _survivor_words(reading)


@LIFE_RULES.add("ask", "Widget,Hours,Event/a,70,F/a,300,S/b,55,F/b,200,S")
def may_be_a_fleet(reading: Reading) -> object:
    """The rows could belong to a few units."""
    return "unit" in reading.body.cells or _fleet_columns(reading)


@LIFE_RULES.add("ask", "Cumulative hours,Status/500,S/120,F/90,S")
def clock_is_mentioned(reading: Reading) -> object:
    """A cumulative header, an end of test or rows to ignore belong to a history."""
    return _is_headed_as_a_clock(reading) or reading.body.options.end or "ignore" in reading.events


@LIFE_RULES.add("ask", "Hours,Status/70,F/190,F/300,S/55,F/200,S")
def times_begin_again(reading: Reading) -> object:
    """The times mostly rise after a failure, as if one history followed another."""
    times, failures = reading.times, reading.rows_of("failure")
    rises = [times[at] <= times[at + 1] for at in failures if at + 1 < len(times)]
    mostly_rise = 4 * sum(rises) >= 3 * len(rises)
    return times != sorted(times) and mostly_rise and "start" not in reading.body.cells


@LIFE_RULES.add("ask", "Hours,Status/70,0/190,1/300,0")
def readings_of_one_meter(reading: Reading) -> object:
    """Times in order, with a code for "nothing wrong", may be readings of one meter."""
    return reading.times == sorted(reading.times) and _survivor_words(reading) - set(EVENTS)


def tell_life_data(reading: Reading) -> Reading:
    """Give the reading as "items" if it is life data. Ask if it may be."""
    body, events = reading.body, reading.events
    if reading.layout != "events" or body.options.layout:
        return reading
    if "end" not in events or "start" in events:
        return reading
    rule = LIFE_RULES.first(reading)
    if rule is None:
        return replace(reading, layout="items")
    if rule.outcome == "events":
        return reading
    layouts = ["items", "events"]
    if times_begin_again(reading):
        layouts.append("stacked")
    if not _has_batches(reading) and "start" not in body.cells:
        layouts.append("gaps")
    doubt = "each row may be a separate item, or these may be cumulative times"
    question = reading.ask(doubt, *layouts)
    question.rules = (rule.name,)
    raise question


def _survivor_words(reading: Reading) -> set[str]:
    return suspensions(reading.body, reading.events)


def _is_headed_as_a_clock(reading: Reading) -> bool:
    body = reading.body
    return body.heading("time").kind == "cumulative" and "age" not in body.time_words


def _is_headed_as_a_life(reading: Reading) -> bool:
    header = reading.body.time_words
    return bool(header & LIVES) or {"to", "failure"} <= header


def _has_batches(reading: Reading) -> bool:
    """Say whether an end stands for several survivors."""
    if "count" not in reading.body.cells:
        return False
    counts = {cell_word(reading.body.cells["count"][at]) for at in reading.rows_of("end")}
    return bool(_survivor_words(reading) or counts - {"", "0", "1"})


def _names_items(reading: Reading) -> bool:
    labels = [
        column
        for column in reading.unused
        if column.says(ITEM) or (column.is_named_like_a_unit and column.name != "id")
    ]
    has_a_name_each = any(len(column.distinct) == len(reading.events) for column in labels)
    return _is_headed_as_a_life(reading) or has_a_name_each


def _may_be_kinds(reading: Reading) -> bool:
    """Say whether a repeated name may be a kind of item, or a vehicle that held several."""
    body = reading.body
    if len(reading.units) == len(reading.events) or "start" in body.cells:
        return False
    is_status = "event" in body.cells and {"status", "state"} & set(words(body.title("event")))
    is_suspended = is_status and any(it.startswith("s") for it in _survivor_words(reading))
    is_life = _is_headed_as_a_life(reading) or (is_suspended and "age" not in body.time_words)
    return bool(is_life) and not _is_headed_as_a_clock(reading)


def _fleet_columns(reading: Reading) -> list[Column]:
    return [it for it in reading.unused if it.repeats and reading.gives_each_end_a_unit(it)]
