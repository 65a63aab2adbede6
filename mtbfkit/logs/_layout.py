"""What a row's time means, and whose clock it is on. Where there is doubt, the user must say."""

from dataclasses import replace
from math import fsum, isclose

from ._names import group_by_unit, unstacked
from ._outcomes import EVERY_ROW
from ._question import Choices
from ._reading import Reading, count_rises, with_several_rows
from ._text import quoted

_HOURS_IN_A_DAY = 24


def choose_layout(reading: Reading) -> Reading:
    """Give the reading the layout that the user or the headers state. Ask if they state none."""
    body, roles = reading.body, set(reading.body.cells)
    kind, layout = body.heading("time").kind, body.options.layout
    has_events, has_counts = "event" in roles, bool({"failures", "running"} & roles)
    if layout in ("periods", "intervals") and not (has_counts or has_events or "count" in roles):
        doubt = f"a log of {layout} needs a count of failures, and the header names none"
        raise reading.ask(doubt, "failures", "events", "gaps")
    if layout:
        return replace(reading, layout=layout)
    if has_counts and not has_events:
        if kind == "gap" and "start" not in roles:
            doubt = "these may be times between failures, or the lengths of periods"
            raise reading.ask(doubt, "gaps", "periods", "intervals")
        return replace(reading, layout="periods")
    if kind in ("gap", "cumulative"):
        return replace(reading, layout="gaps" if kind == "gap" else "events")
    if has_counts or (kind == "period" and has_events):
        raise reading.ask("the rows may be events or periods", "events", "periods", "items")
    if has_events and not body.spread:
        return replace(reading, layout="events")
    doubt = "these may be cumulative times or gaps between one failure and the next"
    if body.spread:
        raise reading.ask(doubt, "events", "gaps")
    none = {"layout": "items", "events": {EVERY_ROW: "end"}}
    others = ("items", "failures", "event", "blank", "lists")
    also = {"No row is a failure: add up the times, and count no failures": none}
    raise reading.ask(doubt, "events", "gaps", *others, also=also)


def find_units(reading: Reading) -> Reading:
    units = group_by_unit(reading.body, reading.events, reading.layout == "events")
    return replace(reading, units=units)


def find_unit_column(reading: Reading) -> Reading:
    """Use a column that plainly names the units, where it matters whose clock a time is on."""
    body = reading.body
    matters = reading.is_cumulative or body.options.end or "end" in body.cells
    if not matters or not body.is_free("unit") or body.spread:
        return reading
    for column in reading.unused:
        if column.is_named_like_a_unit and (
            reading.gives_each_end_a_unit(column) or "end" in body.cells
        ):
            named = body.with_role("unit", column.index)
            others = [other.on(named) for other in reading.unused if other is not column]
            return find_units(replace(reading, body=named, unused=others))
    return reading


def split_runs(reading: Reading) -> Reading:
    if reading.layout != "stacked":
        return reading
    runs = unstacked(reading.body, reading.units, reading.events, reading.times)
    return replace(reading, units=runs)


def check_repeated_ends(reading: Reading) -> Reading:
    """Ask about periods of one unit that share an end of test."""
    ends = reading.edges.get("end")
    if ends and reading.layout == "periods" and not reading.body.options.layout:
        for name, rows in reading.units.items():
            if name and len({ends.get(at) for at in rows}) < len(rows):
                doubt = "a unit's end is repeated, so these may be failure times"
                raise reading.ask(doubt, "events", "periods")
    return reading


def check_periods(reading: Reading) -> Reading:
    """Ask about periods that are headed as running totals. Mere rising is an open question."""
    body, kind = reading.body, reading.body.heading("time").kind
    has_own_starts = len(set(reading.edges.get("start", {}).values())) > 1
    if reading.layout != "periods" or body.options.layout or has_own_starts:
        return reading
    question = reading.ask("these may be running totals", "intervals", "periods", "events")
    groups = _rows_by_unit(reading)
    series = [[reading.times[at] for at in rows] for rows in with_several_rows(groups)]
    if series and kind == "cumulative":
        raise question
    rises = sum(map(count_rises, series))
    if not rises or kind == "period" or any(times != sorted(times) for times in series):
        return reading
    always_rise = body.is_meter or rises == sum(len(times) - 1 for times in series)
    if always_rise and (kind == "total" or body.is_meter or "running" in body.cells):
        raise question
    whole = fsum(reading.times[at] for rows in groups for at in rows)
    totals = [reading.times[at] for at in body.totals]
    rise_often = rises >= (2 if len(series) == 1 else 4)  # fewer often come by chance
    may_be_sorties = not rise_often and max(map(max, series)) <= _HOURS_IN_A_DAY
    if may_be_sorties or any(isclose(total, whole) for total in totals):
        return reading
    if series[-1][-1] in totals:
        raise question
    title = quoted(body.title("time"))
    if always_rise and rise_often:
        body.notes.append(
            f"The times under {title} rise from row to row. They were added "
            'up as separate periods. If they are cumulative, give the layout as "intervals".'
        )
    doubt = f"the times under {title} were added up, but they rise, so they may be running totals"
    return reading.with_open_question(doubt, reading.offer("periods", "intervals", "events"))


def _rows_by_unit(reading: Reading) -> list[list[int]]:
    """Give each unit's rows, going by an unused column too if one is named like a unit."""
    for column in reading.unused:
        if column.is_named_like_a_unit and column.could_be("unit"):
            return reading.groups(column)
    return list(reading.units.values())


def check_clocks(reading: Reading) -> Reading:
    """Ask about cumulative times that may be on several clocks, or may begin again."""
    body, options, layout = reading.body, reading.body.options, reading.layout
    is_unnamed = "" in reading.units
    if layout not in ("events", "intervals") and not (layout == "gaps" and options.end):
        return reading
    if is_unnamed and reading.events.count("end") > 1:  # the second end will be asked about
        return reading
    rises, falls = reading.rises_and_falls(reading.units.values())
    jumbled = bool(rises and falls) and layout != "gaps" and "start" not in body.cells
    is_unsettled = body.is_free("unit") if is_unnamed else not options.layout
    restarts = jumbled and _may_begin_again(reading, rises, falls)
    if is_unsettled and (restarts or _may_name_clocks(reading, jumbled)):
        others = ("stacked", "gaps", "items") if jumbled and layout == "events" else ()
        same: Choices = {"They are on one clock for each unit": {"layout": layout}}
        if is_unnamed:
            same = {"They are on one clock": {"layout": layout, "columns": {"unit": ""}}}
        doubt = "these may be of several units, may begin again, or may be gaps between failures"
        raise reading.ask(doubt, "unit", *others, "where", also=same)
    if jumbled and body.heading("time").kind != "cumulative" and not options.layout:
        body.notes.append(
            f"The times under {quoted(body.title('time'))} are not in order. "
            "They were read as cumulative times, not as times between failures."
        )
        doubt = f"the times under {quoted(body.title('time'))} are not in order, so may be gaps"
        return reading.with_open_question(doubt, reading.offer(layout, "gaps", "items"))
    return reading


def _may_name_clocks(reading: Reading, jumbled: bool) -> bool:
    """Say whether a column is named like a unit, or sorts jumbled times into rising runs."""
    for column in reading.unused:
        if ("" in reading.units or column.phases) and column.repeats:
            is_few = jumbled and 3 * len(column.distinct) <= 2 * len(reading.times)
            sorts = is_few and not reading.rises_and_falls(reading.groups(column))[1]
            if column.is_named_like_a_unit or sorts:
                return True
    return False


def _may_begin_again(reading: Reading, rises: int, falls: int) -> bool:
    """Say whether times that are out of order may be several runs, or gaps."""
    body, has_ends = reading.body, "end" in reading.events
    if "" in reading.units:
        return not has_ends or (rises >= 2 * falls and not body.options.layout)
    like_gaps = body.options.termination == "failure" and body.heading("time").kind != "cumulative"
    return not has_ends and "end" not in body.cells and (rises > falls or like_gaps)
