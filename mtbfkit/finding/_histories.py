"""Step 1: the histories that a log allows, each on one clock of total time."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from .._checks import Numbers
from ..logs import FailureLog, Span

Order = Literal["side-by-side", "in-turn"]
_HAIR = 1e-12  # keeps a failure inside its interval, whatever a sum's rounding error


class Windows(NamedTuple):
    """Each row's failures, and the total times between which they came."""

    earliest: Numbers
    latest: Numbers
    failures: Numbers

    def extremes(self, most: int, end: float) -> Iterator[Numbers]:
        """The first `most` failures, each as early as it can be, then as late, up to `end`."""
        is_exact = self.earliest == self.latest
        late = np.where(is_exact, self.latest, np.minimum(self.latest * (1 - _HAIR), end))
        early = np.minimum(self.earliest * (1 + _HAIR), late)
        for times in (early, late):
            by_time = np.argsort(times)
            so_far = np.minimum(np.cumsum(self.failures[by_time]), most)
            yield np.repeat(times[by_time], np.diff(so_far, prepend=0))


class Histories:
    """A log's rows, and what they show of the timing and the order of its failures."""

    def __init__(self, log: FailureLog) -> None:
        self.log = log
        self._rows = [row for row in _spans(log) if row.end > row.start or row.failures]
        dates = {row.date for row in self._rows}
        self.is_dated = None not in dates and len(dates) > 1
        self.is_fleet = len(log.units) > 1 or log.layout == "items"

    @cached_property
    def timing(self) -> Literal["times", "inspections", "counts", "totals"]:
        """How closely the log places its failures."""
        log, rows = self.log, self._rows
        if log.layout != "items" and not log.history():
            return "counts" if len(rows) > len({row.unit for row in rows}) else "totals"
        # At a constant rate failures never coincide, so if most do, that is when they were found.
        moments = {(self._clock(row), row.end) for row in rows if row.failures}
        return "inspections" if log.failures > 2 * len(moments) else "times"

    @cached_property
    def dated_in_turn(self) -> bool:
        """Whether each unit of a fleet has a start, dated after the rows of the one before."""
        if not (self.is_fleet and self.is_dated) or self.log.layout in ("periods", "items"):
            return False
        rows = self._in_turn(self.log.spans())
        later_units = {row.unit for row in rows} - {rows[0].unit}
        started = {row.unit for row in rows if row.end == 0 and row.date}
        dates = [row.date for row in rows if row.date]
        return later_units <= started and dates == sorted(dates)

    def allowed_orders(self, stated: Order | None) -> tuple[Order, ...]:
        if not self.is_fleet or self.dated_in_turn:
            return ("in-turn",)
        return (stated,) if stated else ("side-by-side", "in-turn")

    def assumed_order(self, stated: Order | None) -> str:
        """What the histories take on trust, to follow "It is assumed that"; "" if nothing."""
        by = "by their dates" if self.is_dated else "in the order written"
        ways = {"side-by-side": "side by side", "in-turn": f"one after another {by}"}
        assumed = []
        if self.is_fleet and not self.dated_in_turn:
            orders = self.allowed_orders(stated)
            assumed.append(f"the units ran {', or '.join(ways[order] for order in orders)}")
        if self.log.layout == "periods" and not self.is_dated:
            assumed.append("the rows run from the earliest to the latest")
        if self.timing == "inspections":
            assumed.append("failures that share a time came at any time since the last one logged")
        return ", and that ".join(assumed)

    def windows(self, order: Order, *, by_age: bool = False) -> Windows:
        """Put the rows on one clock. `by_age` lines items up by age, not by time on this test."""
        log, rows = self.log, self._in_turn(self._rows)
        start, end, items = np.array([(row.start, row.end, row.items) for row in rows], float).T
        since = np.array(self._last_seen_working(rows))
        if order == "in-turn":
            latest = np.cumsum(items * (end - start))
            before = np.concatenate([[0], latest[:-1]])
            earliest = np.where((since == end) & (items == 1), latest, before + since - start)
        else:
            if log.layout == "items" and not by_age:
                start, since, end = 0 * start, since - start, end - start
            earliest, latest = _time_on_test(np.array([since, end]), start, end, items)
        earliest, latest = np.minimum([earliest, latest], log.test_time)  # a sum can be a hair over
        return Windows(earliest, latest, np.array([row.failures for row in rows]))

    def _clock(self, row: Span) -> str:
        """Each unit has its own clock, but the items of life data share one scale of age."""
        return "" if self.log.layout == "items" else row.unit

    def _in_turn(self, spans: Sequence[Span]) -> list[Span]:
        """The rows by their dates, or else as written. A unit on its own clock stays together."""
        rows = list(spans)
        if self.is_dated:
            rows.sort(key=lambda row: str(row.date))
        if self.log.layout == "items":
            return rows
        if self.log.layout == "periods":  # each unit's clock follows the rows, in their new order
            clocks: dict[str, float] = {}
            for place, row in enumerate(rows):
                start = clocks.get(row.unit, 0.0)
                clocks[row.unit] = start + row.end - row.start
                rows[place] = row._replace(start=start, end=clocks[row.unit])
            return rows
        turn = {unit: place for place, unit in enumerate(dict.fromkeys(row.unit for row in rows))}
        return sorted(rows, key=lambda row: (turn[row.unit], row.start, row.end))

    def _last_seen_working(self, rows: list[Span]) -> list[float]:
        """For each row, the reading of its clock after which its failures came."""
        if self.timing == "times":
            return [row.end for row in rows]
        if self.timing != "inspections":
            return [row.start for row in rows]
        looks = sorted({(self._clock(row), row.end) for row in rows})
        previous = {look: before[1] for before, look in pairwise(looks) if before[0] == look[0]}
        seen = [previous.get((self._clock(row), row.end), 0.0) for row in rows]
        if self.log.layout == "items":  # one that joined at a later age was working then
            return [max(age, row.start) for age, row in zip(seen, rows, strict=True)]
        return seen


def _spans(log: FailureLog) -> Sequence[Span]:
    """The log's rows. A log made in code has only its units to give them."""
    if log.spans():
        return log.spans()
    rows = []
    for unit in log.units:
        clock = [0.0, *(unit.failure_times or ())]
        rows += [Span(unit.name, start, end, 1) for start, end in pairwise(clock)]
        rows.append(Span(unit.name, clock[-1], unit.test_time, unit.failures + 1 - len(clock)))
    return rows


def _time_on_test(ages: Numbers, start: Numbers, end: Numbers, items: Numbers) -> Numbers:
    """The time that all the units together have run, when they reach each of these ages."""
    edges, places = np.unique([*start, *end], return_inverse=True)
    running = np.cumsum(np.bincount(places, [*items, *-items]))
    return np.interp(ages, edges, np.cumsum([0, *(running[:-1] * np.diff(edges))]))
