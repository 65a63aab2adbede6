"""How many failures, and how many items, each row stands for."""

from dataclasses import replace
from operator import mul

from ..display import counted
from ._outcomes import read_charged, read_failures, says_whether_failed, whole_number
from ._question import LogQuestion
from ._reading import Reading, count_rises, with_several_rows
from ._text import caseless, quoted, text
from ._vocabulary import TALLIES, words


def find_failures(reading: Reading) -> Reading:
    return replace(reading, logged=read_failures(reading.body, reading.events))


def find_charged(reading: Reading) -> Reading:
    return replace(reading, charged=read_charged(reading.body, reading.logged))


def check_counts(reading: Reading) -> Reading:
    """Ask about counts of failures that may be a running total, or may only number them."""
    body, logged = reading.body, reading.logged
    if "failures" not in body.cells or "failures" in body.options.columns:
        return reading
    title = body.title("failures")
    own = {"columns": {"failures": title}}
    running = {"columns": {"failures": "", "running": title}}
    if reading.layout in ("events", "stacked", "gaps") and max(logged) > 1:
        raise body.refusal(
            next(at for at, count in enumerate(logged) if count > 1),
            "failures",
            "may be a running number",
            {"It counts the failures at that time": own},
            {"It only numbers the failures, one to a row": {"columns": {"failures": ""}}},
            {"It is a running total of failures": running},
        )
    if reading.layout not in ("periods", "intervals"):
        return reading
    rises = _rises_with_no_fall(reading)
    doubt = f"the counts under {quoted(title)} never fall, so they may be a running total"
    as_read = {"Each row gives its own failures": own}
    so_far = {"Each gives the failures so far": running}
    if (rises > 1 and "total" in words(title)) or (rises > 2 and reading.layout == "intervals"):
        raise LogQuestion(doubt, as_read | so_far)
    return reading.with_open_question(doubt, as_read | so_far) if rises > 4 else reading


def _rises_with_no_fall(reading: Reading) -> int:
    rises = 0
    for positions in with_several_rows(reading.units.values()):
        counts = [reading.logged[at] for at in positions]
        if counts != sorted(counts):
            return 0
        rises += count_rises(counts)
    return rises


def undo_running_total(reading: Reading) -> Reading:
    if "running" not in reading.body.cells:
        return reading
    logged = reading.logged.copy()
    for positions in reading.units.values():
        rows = [at for at in positions if logged[at]]
        if reading.is_cumulative:
            rows.sort(key=reading.times.__getitem__)
        before = 0
        for at in rows:
            total = whole_number(reading.body, "running", at)
            if total < before:
                raise reading.body.refusal(at, "running", "is below the total before; correct it")
            logged[at], before = total - before, total
    return replace(reading, logged=logged)


def apply_count(reading: Reading) -> Reading:
    """Use a column that makes a row stand for several items, or for several failures at once."""
    body, layout, logged = reading.body, reading.layout, reading.logged
    if "count" not in body.cells:
        return reading
    is_pooled = layout == "periods" or (layout == "intervals" and "event" not in body.cells)
    by_item = layout == "items" or (is_pooled and body.has_outcomes())
    counts = [0] * len(logged)
    for at, event in enumerate(reading.events):
        if event != "total" and (by_item or logged[at]):
            counts[at] = whole_number(body, "count", at)
    reading = replace(reading, copies=counts if by_item else [])
    if _failure_is_of_every_item(reading):
        reading = replace(reading, logged=list(map(mul, logged, counts)))
    what = "items the row stands for" if by_item else "failures came at once"
    body.notes.append(f"{quoted(body.title('count'))} was read as how many {what}.")
    return reading


def _failure_is_of_every_item(reading: Reading) -> bool:
    """Tell "Failed: yes", said of each item in the row, from "Failures: 1" among them all."""
    body = reading.body
    if not says_whether_failed(body):
        return not {"failures", "running"} & set(body.cells)
    if max(reading.logged) > 1:
        return False
    key = f"{body.title('failures')}: every item"
    if told := body.options.events.get(caseless(key)):
        return told == "failure"
    if TALLIES & set(words(body.title("count"))):
        return True
    for at, items in enumerate(reading.copies):
        if items > 1 and text(body.cells["failures"][at]) == "1":
            raise body.refusal(
                at,
                "failures",
                f"may mean that one of the {items:,} items failed, or that they all did",
                {"It is the number that failed": {"events": {key: "ignore"}}},
                {"It means that they all failed": {"events": {key: "failure"}}},
            )
    return True


def count_items(reading: Reading) -> Reading:
    """In life data, give each row its number of items, and make it an end if any survived."""
    if reading.layout != "items":
        return reading
    body, logged, events = reading.body, reading.logged, reading.events.copy()
    copies = list(reading.copies or logged)
    for at, event in enumerate(reading.events):
        if event == "total":
            continue
        if not reading.copies and "survivors" in body.cells:
            copies[at] += whole_number(body, "survivors", at)
        elif not reading.copies:  # a row with no failure is one item
            copies[at] = logged[at] or 1
        if copies[at] > logged[at]:
            events[at] = "end"
    items = counted(sum(copies), "item")
    body.notes.append(f"The rows were read as life data on {items}, with no trend check.")
    return replace(reading, copies=copies, events=events)


def note_ends(reading: Reading) -> Reading:
    body = reading.body
    is_marked = body.has_outcomes() or body.spread or "end" in body.cells or "end" in reading.events
    if reading.layout == "gaps" and "end" in reading.events:
        body.notes.append("The time in an end row was read as the time since the row before it.")
    elif reading.layout == "events" and not is_marked:
        body.notes.append("The log has no event column, so every row was read as a failure.")
    return reading
