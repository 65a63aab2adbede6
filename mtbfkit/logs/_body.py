"""A log's header and the rows under it. A step that learns more returns a changed copy."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from ._options import ROLES, Options
from ._question import Choices, LogQuestion
from ._sheet import Row, Sheet
from ._text import caseless, in_rows, letters, listed, quoted, text
from ._vocabulary import METERS, Heading, heading, words

if TYPE_CHECKING:
    from ._reading import Reading


class Word(NamedTuple):
    """A word that is unknown, or that the user has defined. `key` is its key in `events=`."""

    key: str
    label: str
    meaning: str | None
    meanings: dict[str, str]


@dataclass
class Trace:
    """What the steps have to tell the user, and how far they got."""

    notes: list[str] = field(default_factory=list)
    words: dict[str, Word] = field(default_factory=dict)
    sheets: list[Sheet] = field(default_factory=list)
    reached: "Header | None" = None
    reading: "Reading | None" = None


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    header_row: int
    width: int  # of the row as written
    names: Row  # its cells, with a blank for each column beyond them
    titles: list[str]  # a name by which each column can be chosen: no two alike, and none blank
    above: list[tuple[int, Row]]  # the titles over it, by row number
    columns: Mapping[str, int]  # by role
    options: Options
    trace: Trace

    @property
    def notes(self) -> list[str]:
        return self.trace.notes

    def find(self, title: str) -> int:
        for column, each in enumerate(self.titles):
            if caseless(each) == caseless(title):
                return column
        raise ValueError(
            f"an option names {quoted(title)}, but row {self.header_row} has "
            f"{listed(self.titles)}; give one of those"
        )

    def is_free(self, role: str) -> bool:
        return role not in self.columns and role not in self.options.columns

    def heading(self, role: str) -> Heading:
        return heading(self.names[self.columns[role]])

    def title(self, role: str) -> str:
        return self.titles[self.columns.get(role, self.columns["time"])]

    @property
    def time_words(self) -> set[str]:
        """The words in the header of the times."""
        return set(words(self.title("time")))

    @property
    def is_meter(self) -> bool:
        return bool(METERS & self.time_words)


@dataclass(frozen=True)
class Body(Header):
    """A position counts the rows that hold data. A total stays among them, with its label."""

    rows: list[int]  # each position's number in the sheet
    grid: list[Sequence[object]]  # column by column
    cells: Mapping[str, Sequence[object]]  # by role
    totals: Mapping[int, str]  # position to label
    skipped: Mapping[int, str]  # row number to reason
    time_unit: str | None
    mark: str | None = None  # the decimal mark, if it shows
    spread: Sequence[int] = ()  # the columns of times, in a wide log
    unpicked: Sequence[Sequence[object]] = ()  # the grid before `where`
    earlier: Mapping[str, list[object]] = field(default_factory=dict)  # times before `where`'s rows

    def with_role(self, role: str, column: int) -> "Body":
        cells = {**self.cells, role: self.grid[column]}
        return replace(self, columns={**self.columns, role: column}, cells=cells)

    def with_rows(self, positions: list[int]) -> "Body":
        grid: list[Sequence[object]] = [[cells[at] for at in positions] for cells in self.grid]
        return replace(
            self,
            rows=[self.rows[at] for at in positions],
            grid=grid,
            cells={role: grid[column] for role, column in self.columns.items()},
            totals={new: self.totals[at] for new, at in enumerate(positions) if at in self.totals},
        )

    def has_outcomes(self) -> bool:
        """Say whether a column tells failures from other rows."""
        return bool({"event", "failures", "running"} & set(self.cells))

    def unused(self) -> list[int]:
        """Give the columns that nobody has yet accounted for."""
        options = self.options
        named = {*options.unused, *options.where, *map(caseless, options.columns.values())}
        used = {*self.columns.values(), *self.spread}
        return [
            column
            for column, title in enumerate(self.titles)
            if column not in used and caseless(title) not in named
            if options.columns.get(heading(title).role or "") != ""
        ]

    def refusal(self, position: int, role: str, problem: str, *choices: Choices) -> ValueError:
        """Name a cell and say what is wrong with it. With choices, it is a question."""
        cell = self.cells[role][position]
        shown = quoted(cell) if text(cell) else "the blank cell"
        doubt = f"row {self.rows[position]}, column {quoted(self.title(role))}: {shown} {problem}"
        offered = {label: it for some in choices for label, it in some.items()}
        return LogQuestion(doubt, offered) if choices else ValueError(doubt)

    def note(self, sentence: str, positions: list[int]) -> None:
        """Make a note about some rows, if there are any. They are named in place of {}."""
        if positions:
            self.notes.append(sentence.format(in_rows([self.rows[at] for at in positions])))


def titled(names: Row, width: int) -> tuple[Row, list[str]]:
    """Give a header's cells, padded to `width`, and a title for each."""
    names = [*names, *[""] * (width - len(names))]
    times_used = Counter(map(caseless, names))
    titles = []
    for column, name in enumerate(map(text, names)):
        place = f"column {letters(column)}"
        if name and times_used[caseless(name)] > 1:
            name = f"{name} ({place})"
        titles.append(name or place)
    return names, titles


def unused_key(title: str) -> str:
    """Spell a header such as "time" so that, in `columns=`, it does not replace that role."""
    return title.capitalize() if title in ROLES else title


def passed_over(titles: list[str]) -> Choices:
    them = "them" if titles[1:] else "it"
    label = f"Do not read {listed(titles)}: neither the time nor the failures depend on {them}"
    return {label: {"columns": dict.fromkeys(map(unused_key, titles), "unused")}}
