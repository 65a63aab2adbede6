"""A column that has no role: what its cells show, which roles they allow, and the choices."""

import re
from functools import cached_property

from . import _vocabulary as headers
from ._body import Body, passed_over
from ._columns import either_way
from ._numbers import figure, is_date
from ._options import EFFECTS, WIDE
from ._outcomes import cell_word, opposites
from ._question import Choices
from ._text import quoted, text
from ._vocabulary import BLANKS, EVENTS, TIME_UNITS, word, words

_MOST_WORDS, _MOST_PHASES = 200, 12


class Column:
    def __init__(self, body: Body, index: int, events: list[str]) -> None:
        self.body, self.index, self.events = body, index, events
        self.title, self.name = body.titles[index], " ".join(words(body.names[index]))
        self.cells = body.grid[index]
        if body.totals:
            self.cells = ["" if at in body.totals else it for at, it in enumerate(self.cells)]
        self.distinct = set(self.cells)
        self.values: set[str] = set()  # its different words, unless there are very many
        if len(self.distinct) < _MOST_WORDS:
            self.values = set(map(cell_word, self.distinct)) - BLANKS
        self.pair = opposites(self.values)
        self.is_named_like_a_unit = bool(re.fullmatch(headers.LIKE_A_UNIT, self.name))

    def on(self, body: Body, events: list[str] | None = None) -> "Column":
        """Give the same column, in a later reading of the same rows."""
        return Column(body, self.index, events or self.events)

    def says(self, pattern: str) -> bool:
        """Say whether its header matches a pattern of _vocabulary."""
        return bool(re.search(pattern, self.name))

    @cached_property
    def numbers(self) -> list[float | None]:
        """Its numbers, with None for a blank. The list is empty unless it holds nothing else."""
        known = {}
        for cell in self.distinct:
            known[cell] = figure(cell)
            if known[cell] is None and cell_word(cell) not in BLANKS:
                return []
        return [known[cell] for cell in self.cells] if set(known.values()) - {None} else []

    @property
    def has_fractions(self) -> bool:
        return any(number and number % 1 for number in self.numbers)

    @cached_property
    def counts(self) -> list[float]:
        """Its numbers, if they are whole and do more than number or name the rows."""
        filled = [number for number in self.numbers if number is not None]
        serial = all(number == filled[0] + step for step, number in enumerate(filled))
        serial = serial and (len(filled) > 2 or filled[:1] in ([0], [1]))
        serial = serial and not (self.says(headers.PLAIN_COUNT) or self.says(headers.PLURAL))
        return [] if serial or self.is_named_like_a_unit or self.has_fractions else filled

    @property
    def may_count(self) -> bool:
        """Whether it holds counts, or so few numbers in sequence that they may be counts."""
        is_short = 0 < len(self.numbers) < 5
        is_other = self.has_fractions or self.is_named_like_a_unit
        return bool(self.counts) or (is_short and not is_other)

    @cached_property
    def repeats(self) -> bool:
        """Whether it could name units that have several rows each."""
        filled = [cell for cell in self.cells if cell != ""]
        headed = self.is_named_like_a_unit and self.cells[0] != "" and "" in self.distinct
        repeats = 1 < len(self.distinct - {""}) < len(filled) or headed
        return repeats and not self.has_fractions

    @property
    def mixes_units(self) -> bool:
        """Whether it holds units of time, such as hours in one row and miles in another."""
        units = {TIME_UNITS.get(value) if len(value) > 1 else None for value in self.values}
        return len(units) > 1 and None not in units

    @property
    def written(self) -> list[str]:
        """Its different cells, in the order written."""
        return list(dict.fromkeys(filter(None, map(text, dict.fromkeys(self.cells)))))

    @property
    def is_few(self) -> bool:
        return 1 < len(self.values) <= _MOST_PHASES

    @cached_property
    def has_gaps(self) -> bool:
        """Whether it is blank in a row that has a failure."""
        blanks = self.distinct & {""}
        if len(self.distinct) < _MOST_WORDS:
            blanks = {cell for cell in self.distinct if word(cell) in BLANKS}
        counts = self.body.cells.get("failures", [1] * len(self.cells))
        rows = zip(self.cells, self.events, counts, strict=True)
        failed = (count for cell, event, count in rows if event == "failure" and cell in blanks)
        return bool(blanks) and any(cell_word(it) not in ("", "0", "no") for it in set(failed))

    @property
    def phases(self) -> list[str]:
        """Its values, if it parts the log into a few phases or variants."""
        return (
            self.written if self.is_few and (self.says(headers.PHASE) or self.mixes_units) else []
        )

    @property
    def hints_at_survivors(self) -> bool:
        """Whether it has a remark such as "test stopped", or an item with no failure mode."""
        is_mode = self.body.options.layout == "items" and self.says(headers.MODE)
        return (is_mode and "" in self.distinct) or any(map(headers.NO_FAILURE.search, self.values))

    def numbers_at(self, event: str) -> set[float | None]:
        return {n for n, it in zip(self.numbers, self.events, strict=False) if it == event}

    def lies(self, sign: int) -> bool:
        """Say whether it is mostly below its rows' times (-1), or mostly above them (1)."""
        pairs = zip(self.numbers, map(figure, self.body.cells["time"]), strict=False)
        gaps = [sign * (it - time) for it, time in pairs if it is not None and time is not None]
        return any(self.numbers) and 3 * sum(gap < 0 for gap in gaps) <= len(gaps)

    def could_be(self, role: str) -> bool:
        """Say whether its cells allow a role that is still to be filled.

        Besides the roles there are "where", "lists", and "blank" for an event shown by a blank.
        """
        roles, has_ends = set(self.body.cells), "end" in self.events
        has_failures = bool({"failures", "running"} & roles or self.body.spread)
        if role in self.body.options.columns or role in roles - {"event"}:
            return False
        match role:
            case "where":
                return bool(self.phases)
            case "unit":
                names_ends = self.events.count("end") > 1 and len(self.distinct) > 1
                return self.repeats or (names_ends and not self.has_fractions)
            case "event":
                return not (has_failures or has_ends) and bool(self.pair or self._holds_events())
            case "blank":
                is_open = self.body.is_free("event") and not (has_failures or has_ends)
                return is_open and self.has_gaps and not (self.pair or self.says(headers.REMARKS))
            case "chargeable":
                return bool(self.pair or not self.numbers or self.says(headers.SCORE))
            case "failures":
                return not has_failures and "event" not in roles and self.may_count
            case "running":
                rising = self.counts == sorted(self.counts) or self.says(headers.CUMULATIVE)
                return not has_failures and bool(self.counts) and rising
            case "survivors":
                return "failures" in roles and any(self.counts)
            case "count":
                return self.may_count
            case "lists":
                is_ragged = "" in self.distinct or "" in self.body.cells["time"]
                is_list = any(self.numbers) and (is_ragged or self.says(headers.SURVIVORS))
                return roles <= {"time", "unit"} and is_list and not self.body.spread
        return self.lies(-1) if role == "start" else not has_ends and self.lies(1)

    def _holds_events(self) -> bool:
        if self.numbers or "event" in self.body.cells or self.is_named_like_a_unit:
            return False
        if all(map(is_date, self.distinct - {""})):
            return False
        is_known = bool(self.values & set(EVENTS)) or self.hints_at_survivors
        return self.repeats or self.says(headers.MARKED) or is_known

    def passed_over(self) -> Choices:
        """Offer not to read it. Of a count, that says that the time is not to be multiplied."""
        choices = passed_over([self.title])
        if not ("failures" in self.body.cells and self.could_be("count")):
            return choices
        label = f"Each row's time is already its whole total: do not read {quoted(self.title)}"
        return {label: choices.popitem()[1]}

    def every_choice(self) -> Choices:
        """Offer each use that its cells allow."""
        cells = self.body.cells
        roles = ["event", "blank", "failures", "chargeable", "count", "survivors", "start", "end"]
        if "event" not in cells and len(set(self.counts)) > 1:
            roles.append("running")
        roles = list(filter(self.could_be, [*roles, "lists"]))
        if "unit" not in cells and len(self.distinct) > 1 and not self.has_fractions:
            roles.append("unit")
        if self.counts and "failures" in cells:
            roles.append("failures")
        if self.numbers:
            roles.append(
                "spread" if self.body.options.wide in ("rows", "rows-with-end") else "time"
            )
        elif self.repeats and self.is_few:
            roles.append("where")
        return {label: it for role in roles for label, it in self.choices(role).items()}

    def choices(self, role: str) -> Choices:
        if self.pair and role in ("event", "chargeable"):
            return either_way(self.body, self.index, role, self.pair)
        if role == "where":
            use = "Use only the rows with {} under {}".format
            return {
                use(quoted(it), quoted(self.title)): {"where": {self.title: it}}
                for it in self.written
            }
        if role == "spread":
            label = f"{quoted(self.title)} holds more of the failure times: count them too"
            return {label: {"events": {f"{self.title}: filled": "failure"}}}
        if role == "blank":
            return either_way(self.body, self.index, "event", ("filled", "blank"))
        if role == "count" and "failures" in self.body.cells and "event" not in self.body.cells:
            label = f"Each row's time is that of just one item: multiply it by {quoted(self.title)}"
            return {label: {"columns": {role: self.title}}}
        if role == "lists":
            return {WIDE[role]: {"columns": {"end": self.title}, "wide": role, "layout": "items"}}
        layout = {"layout": "items"} if role == "survivors" else {}
        return {EFFECTS[role].format(quoted(self.title)): {"columns": {role: self.title}, **layout}}


def unused_columns(body: Body, events: list[str]) -> list[Column]:
    columns = [Column(body, index, events) for index in body.unused()]
    return [column for column in columns if any(map(text, column.distinct))]
