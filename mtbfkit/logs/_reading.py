"""What each row says, and the questions that can be asked about it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import lt

from ._body import Body
from ._names import Units
from ._options import LAYOUTS
from ._question import Choices, LogQuestion
from ._text import caseless, quoted
from ._unused import Column

_CUMULATIVE = ("events", "intervals", "stacked")
Marks = dict[str, tuple[float, ...]]  # the readings at which each unit starts, or ends


@dataclass(frozen=True)
class Reading:
    """Every list has a value for each position in the body, once a step has filled it in."""

    body: Body
    events: list[str]  # "failure", "end", "start", "ignore" or "total"
    unused: list[Column] = field(default_factory=list)
    layout: str = ""
    times: list[float] = field(default_factory=list)
    edges: Mapping[str, dict[int, float]] = field(default_factory=dict)  # "start" and "end" columns
    logged: list[int] = field(default_factory=list)  # failures
    charged: list[int] = field(default_factory=list)  # those of them that count
    copies: list[int] = field(default_factory=list)  # how many units ran the row's time
    units: Units = field(default_factory=dict)
    starts: Marks = field(default_factory=dict)
    ends: Marks = field(default_factory=dict)
    open_questions: tuple[LogQuestion, ...] = ()  # those that the steps have left

    def with_open_question(self, doubt: str, choices: Choices) -> "Reading":
        """The first choice must confirm the log as it is being read."""
        return replace(self, open_questions=(*self.open_questions, LogQuestion(doubt, choices)))

    @property
    def is_cumulative(self) -> bool:
        return self.layout in _CUMULATIVE

    def rows_of(self, event: str) -> list[int]:
        return [at for at, each in enumerate(self.events) if each == event]

    def by_time(self, unit: str) -> list[int]:
        """Give a unit's rows in the order of their times, without those that are ignored."""
        rows = self.units[unit]
        if len(rows) == 1 and self.events[rows[0]] != "ignore":  # a fleet may have 100,000 such
            return rows
        kept = [at for at in rows if self.events[at] != "ignore"]
        return sorted(kept, key=self.times.__getitem__)

    def offer(self, *names: str) -> Choices:
        """Offer those of these layouts, and of these roles for an unused column, that could fit."""
        choices: Choices = {}
        for name in names:
            if name not in LAYOUTS:
                for column in self.unused:
                    if column.could_be(name):
                        choices |= column.choices(name)
                continue
            takes_no_end = self.body.options.end and name not in ("events", "gaps", "stacked")
            takes_no_start = "start" in self.events and name not in _CUMULATIVE
            if not (takes_no_end or takes_no_start):
                choices[f"Read the rows as {LAYOUTS[name]}"] = {"layout": name}
        return choices

    def offer_first_readings(self, units: list[str]) -> Choices:
        """Offer to start these units at their first readings, if none of those has a failure."""
        first = {}
        for name in units:
            rows = self.by_time(name)
            if not rows or self.logged[rows[0]]:
                return {}
            first[name] = self.times[rows[0]]
        if all(len(self.units[name]) == 1 for name in units):
            return {}
        return {"Each unit's first reading is its start of test": {"start": first}}

    def ask(self, reason: str, *names: str, also: Choices | None = None) -> LogQuestion:
        place = f"column {quoted(self.body.title('time'))}"
        return LogQuestion(f"{place}: {reason}", self.offer(*names) | (also or {}))

    def groups(self, column: Column) -> list[list[int]]:
        """Part each unit's rows by what a column says."""
        groups: dict[tuple[str, str], list[int]] = {}
        for name, positions in self.units.items():
            label = ""
            for at in positions:
                label = caseless(column.cells[at]) or label
                groups.setdefault((name, label), []).append(at)
        return list(groups.values())

    def gives_each_end_a_unit(self, column: Column) -> bool:
        """Say whether a column parts several ends of test among as many units."""
        if self.events.count("end") < 2 or len(column.distinct) < 2:
            return False
        groups = [[self.events[at] for at in rows] for rows in self.groups(column)]
        return all(group.count("end") <= 1 + group.count("start") for group in groups)

    def rises_and_falls(self, groups: Iterable[list[int]]) -> tuple[int, int]:
        """Count how often the time rises, and falls, from one failure to the next."""
        rises = falls = 0
        for rows in with_several_rows(groups):
            times = [self.times[at] for at in rows if self.events[at] == "failure"]
            rises += count_rises(times)
            falls += count_rises(times[::-1])
        return rises, falls


def count_rises(values: Sequence[float]) -> int:
    return sum(map(lt, values, values[1:]))


def with_several_rows(groups: Iterable[list[int]]) -> list[list[int]]:
    return [rows for rows in groups if len(rows) > 1]
