"""What was counted in each row, in words."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from ..display import Table, counted, number
from ._clocks import Clock
from ._dates import row_dates
from ._text import short, text

Intervals = tuple[tuple[float, ...], tuple[int, ...]]
_EVENTS = {"start": "start", "end": "end", "ignore": "not a failure"}


class Span(NamedTuple):
    """A stretch of one unit's test clock, which starts at 0, and the failures counted in it.

    The failures came at `end`, except in periods and intervals, where they came somewhere within.
    In life data `start` and `end` are ages, and the row stands for so many `items`.
    """

    unit: str
    start: float
    end: float
    failures: int
    date: dt.date | None = None
    items: int = 1


@dataclass(frozen=True)
class Account:
    """Each list has a value for each row of data. A wide log's row appears once for each time."""

    rows: list[int]
    cells: dict[str, Sequence[object]]  # by title
    events: list[str]
    clocks: dict[str, Clock]  # by unit
    logged: list[int]
    charged: list[int]
    skipped: Mapping[int, str]
    time_unit: str | None
    columns: dict[str, Sequence[object]]  # every column, by title
    lives: list[tuple[float, float, int]]  # in life data: the ages at entry and exit, and the items

    @cached_property
    def row_spans(self) -> tuple[Span, ...]:
        found, tails = {}, []
        for unit, (positions, clock, end) in self.clocks.items():
            for at, (start, stop) in zip(positions, pairwise([0.0, *clock]), strict=True):
                found[at] = unit, *(self.lives[at] if self.lives else (start, stop, 1))
            last = max(clock, default=0.0)
            if end is not None and end > last:
                tails.append(Span(unit, last, end, 0))
        rows = sorted(found)
        spans = []
        for at, date in zip(rows, row_dates(self.columns, rows), strict=True):
            unit, start, stop, items = found[at]
            spans.append(Span(unit, start, stop, self.charged[at], date, items))
        return (*spans, *tails)

    def uncharged(self) -> Table:
        positions = [at for at, logged in enumerate(self.logged) if logged > self.charged[at]]
        filled = {title: it for title, it in self.columns.items() if set(it) != {""}}
        lines = ([self.rows[at], *(text(it[at]) for it in filled.values())] for at in positions)
        return Table(["Row", *filled], lines)

    @cached_property
    def added(self) -> list[float]:
        added = [0.0] * len(self.rows)
        for positions, clock, _ in self.clocks.values():
            for at, (before, time) in zip(positions, pairwise([0.0, *clock]), strict=True):
                added[at] = time - before
        return added

    @property
    def time_after_the_rows(self) -> float:
        """The operating time that no row gives, because the analyst or an end column did."""
        clocks = self.clocks.values()
        return sum(end - max(clock, default=0) for _, clock, end in clocks if end is not None)

    def in_order(self) -> Intervals | None:
        clocks = list(self.clocks.values())
        by_unit = [at for each in clocks for at in each.positions]
        rows = sorted(by_unit)
        if len(clocks) > 1 and (rows == by_unit or not clocks[-1].positions):
            return None
        ends = accumulate(self.added[at] for at in rows)
        return tuple(ends), tuple(self.charged[at] for at in rows)

    def _time(self, time: float) -> str:
        shown = number(round(time, 6) or time, exact=True)
        if not self.time_unit:
            return f"time {shown}"
        return f"{shown} {self.time_unit.removesuffix('s') if shown == '1' else self.time_unit}"

    def _in_words(self, positions: list[int]) -> str:
        event = self.events[positions[-1]]
        if event == "total":
            return "not counted: a total"
        parts = []
        if time := sum(self.added[at] for at in positions):
            parts.append(self._time(time))
        if charged := sum(self.charged[at] for at in positions):
            parts.append(counted(charged))
        if uncharged := sum(self.logged[at] for at in positions) - charged:
            parts.append(f"{counted(uncharged)} not chargeable")
        if event in _EVENTS:
            parts.append(_EVENTS[event])
        return ", ".join(parts) or "nothing"

    def lines(self, last: int) -> dict[int, str]:
        """Give what was counted in each of the sheet's rows, as far as row `last`."""
        positions: dict[int, list[int]] = {}
        for at, row in enumerate(self.rows):
            if row <= last:
                positions.setdefault(row, []).append(at)
        return dict(self.skipped) | {row: self._in_words(each) for row, each in positions.items()}

    def table(self, most: int) -> Table:
        blank = [""] * len(self.cells)
        lines: list[list[Any]] = [[row, *blank, why] for row, why in self.skipped.items()]
        for at, row in enumerate(self.rows[:most]):
            shown = [short(cells[at]) for cells in self.cells.values()]
            lines.append([row, *shown, self._in_words([at])])
        lines = sorted(lines, key=lambda line: line[0])[:most]
        if (more := len(self.rows) + len(self.skipped) - most) > 0:
            lines.append(["...", *blank, counted(more, "more row")])
        if after := self.time_after_the_rows:
            lines.append(["", *blank, f"{self._time(after)} more, up to the end of test"])
        return Table(["Row", *self.cells, "Counted"], lines)
