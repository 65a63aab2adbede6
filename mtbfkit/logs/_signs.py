"""Signs that an unused column changes the totals. A log that shows one is asked about.

Each rule gives the role that the column seems to have, the likeliest first.
"""

import re
from dataclasses import replace

from . import _vocabulary as headers
from ._body import Body, passed_over
from ._columns import SEVERAL, across, run_of_columns
from ._numbers import figure
from ._options import WIDE
from ._outcomes import cell_word, says_whether_failed, suspensions
from ._question import Choices, LogQuestion
from ._reading import Reading
from ._rules import Rule, Rules
from ._text import caseless, listed, quoted, text
from ._unused import Column, unused_columns
from ._vocabulary import ENDS, EVENTS, REPAIRS, STARTS, heading, words

SIGNS = Rules[Column]()


@SIGNS.add("event", "Cycles,Broke/120,x/450,x/900,")
def mark_in_some_rows(column: Column) -> object:
    """One mark or nothing, under a header that speaks of failing or surviving."""
    return len(column.values) == 1 and "" in column.distinct and column.says(headers.MARKED)


@SIGNS.add("event", "Gap,Exact/12,yes/34,no")
def two_outcomes(column: Column) -> object:
    """Yes and no, or two codes, under a header that speaks of an outcome."""
    is_coded = "2" not in column.values or column.says(headers.ONE_AND_TWO)
    is_named = column.says(headers.OUTCOME) and not column.says(headers.REPEAT)
    return column.pair and len(column.values) == 2 and is_coded and is_named


@SIGNS.add("event", "Hours,Mark/12,F/34,F/80,S")
def words_for_events(column: Column) -> object:
    """With no event column, these cells speak of ends, failures or survivors."""
    values = column.values
    meanings = {EVENTS.get(value) for value in values - {"s"}}
    has_ends = "end" in meanings or values in ({"0", "1"}, {"f", "s"}) or column.hints_at_survivors
    has_failures = "failure" in meanings and 1 < len(values) < 5 and column.repeats
    return "event" not in column.body.cells and (has_ends or has_failures)


@SIGNS.add("running", "Cumulative hours,Cumulative failures/40,3/95,3/160,5")
def failures_so_far(column: Column) -> object:
    """The header speaks of failures and of a total."""
    return column.says(headers.SO_FAR) and column.says(headers.FAILURES) and _is_tally(column)


@SIGNS.add("failures", "Hours,Squawks/4,1/3,0/5,2")
def count_of_failures(column: Column) -> object:
    """The header speaks of failures, or these are small counts and some are 0."""
    if not _is_tally(column) or column.says(headers.PLAIN_COUNT):
        return False
    is_small = 0 in column.numbers_at("failure") and max(column.counts) < 15
    return column.says(headers.FAILURES) or is_small


@SIGNS.add("count", "Site,Pumps,Hours,Failures/North,12,8760,3/South,8,8760,1")
def count_of_units(column: Column) -> object:
    """Beside periods, the header speaks of several units."""
    pattern = headers.COUNT if says_whether_failed(column.body) else headers.UNITS
    is_plural = column.name.endswith("s") and re.fullmatch(headers.LIKE_A_UNIT, column.name[:-1])
    return (column.says(pattern) or is_plural) and _may_count_units(column)


@SIGNS.add("count", "Lot,Hours,Failures,Drawn/L1,1008,0,77/L2,504,1,45")
def size_of_lots(column: Column) -> object:
    """Beside lots, or hours for each unit, any whole numbers above 1 may be their size."""
    names = (" ".join(words(title)) for title in column.body.titles)
    if not any(re.search(headers.BY_LOT, name) for name in names) or column.says(headers.NO_SIZE):
        return False
    return _may_count_units(column) and min(column.counts) > 1


@SIGNS.add("count", "Hours,Status,N/120,F,1/340,F,2/800,S,3")
def count_by_header(column: Column) -> object:
    """Beside events or lives, the header speaks of a count."""
    return column.says(headers.COUNT_OF_EVENTS) and _may_count_events(column)


@SIGNS.add("count", "Days,Event,Cylinders/21,Failure,3/30,Failure,1/60,End,0")
def failures_at_once(column: Column) -> object:
    """Every failure has a small count, and every end has 0."""
    if not _may_count_events(column):
        return False
    failed = column.numbers_at("failure")
    is_small = 1 in failed or (column.name.endswith("s") and _largest(column, "failure") <= 20)
    return column.numbers_at("end") == {0} and 0 not in failed and is_small


@SIGNS.add("count", "Hours,Event,Batch/40,Failure,1/60,Failure,1/500,Censored,17")
def batches_of_survivors(column: Column) -> object:
    """In life data, failures come in ones and twos, and survivors in batches."""
    if not _may_count_events(column) or 1 not in column.numbers_at("failure"):
        return False
    is_batch = _largest(column, "end") > 2 * _largest(column, "failure")
    return is_batch and suspensions(column.body, column.events)


@SIGNS.add("count", "Days,Event,Cylinders/21,Replacement,2/30,Replacement,4/60,End,")
def parts_replaced(column: Column) -> object:
    """Each repair has a count of something, and the ends have none."""
    if not (column.name.endswith("s") and _may_count_events(column)):
        return False
    events = set(map(cell_word, set(column.body.cells.get("event", ()))))
    return REPAIRS & events and column.numbers_at("end") == {None}


@SIGNS.add("survivors", "Hours,Number failed,Number suspended/100,2,0/200,1,3")
def count_of_survivors(column: Column) -> object:
    """The header speaks of items that survived or passed."""
    is_yes_or_no = says_whether_failed(column.body) and column.pair
    survived = column.says(headers.SURVIVORS) and not is_yes_or_no
    passed = column.says(headers.PASSED) and not column.pair
    return (survived or passed) and _is_tally(column)


@SIGNS.add("chargeable", "Hours,Event,Excluded/4,failure,yes/6,failure,/9,end,")
def some_are_left_out(column: Column) -> object:
    """Some rows say yes, under a header that speaks of leaving out or of planned work."""
    return _asks_whether_left_out(column) and column.values & {"yes", "1"}


@SIGNS.add("chargeable", "Hours,Event,Score/4,failure,OMF/6,failure,No test/9,end,")
def scores(column: Column) -> object:
    """The header or the cells speak of scoring, and not every failure plainly counts."""
    values = column.values
    if _asks_whether_left_out(column) or values <= {"yes", "1", "chargeable", "relevant"}:
        return False
    if column.says(headers.SCORE) or any(map(headers.SCORED.fullmatch, values)):
        return True
    if column.pair and "2" not in values and column.says(headers.SCORE_AS_YES_OR_NO):
        return True
    has_kinds = "event" in column.body.cells and len(values) > 1
    return has_kinds and any(re.match(headers.PLANNED, value) for value in values)


@SIGNS.add("start", "Unit,Prior hours,Hours,Event/A,20,120,F/A,20,800,End")
def reading_at_the_start(column: Column) -> object:
    """Another reading of the clock, and not one that is headed as an end."""
    body = column.body
    may_start = heading(column.name).edge != "end" or column.says(headers.TRUNCATED)
    if not may_start or body.heading("time").kind in ("gap", "period"):
        return False
    return (_is_named_as_an_edge(column) or not _is_of_periods(body)) and _is_reading(column)


@SIGNS.add("end", "Unit,Age,Test length/A,20,500/A,120,500/B,30,400")
def reading_at_the_end(column: Column) -> object:
    """Another reading of the clock, where no end was given."""
    return not (_is_of_periods(column.body) or column.body.options.end) and _is_reading(column)


@SIGNS.add("lists", "Failure time,Survivors/112,503/267,411/,620")
def list_of_survivors(column: Column) -> object:
    """A second list of times, under a header that speaks of survivors."""
    return column.says(headers.SURVIVORS) and not column.pair


@SIGNS.add("where", "Usage,UoM,Failures/120,hours,1/3400,miles,0")
def mixed_units(column: Column) -> object:
    """Hours and miles cannot be added together."""
    return column.mixes_units


def _largest(column: Column, event: str) -> float:
    return max(filter(None, column.numbers_at(event)), default=0)


def _is_tally(column: Column) -> bool:
    """Say whether a column counts something, and not just one to a row as was assumed."""
    is_measure = column.says(headers.NO_MEASURE) or heading(column.name).time_unit
    if is_measure or "time" in column.name or len(column.distinct) > 2000 or not column.counts:
        return False
    return bool(column.numbers_at("failure") - {1} or column.numbers_at("end") - {None, 0, 1})


def _is_of_periods(body: Body) -> bool:
    is_clock = body.heading("time").kind == "cumulative" or "failure" in body.time_words
    return "failures" in body.cells and "event" not in body.cells and not is_clock


def _may_count_units(column: Column) -> bool:
    # Release 1.0 took an empty "unit" to deny several units to a row.
    is_denied = "unit" in column.body.options.columns
    return _is_of_periods(column.body) and not is_denied and _is_tally(column)


def _may_count_events(column: Column) -> bool:
    return not _is_of_periods(column.body) and _is_tally(column)


def _asks_whether_left_out(column: Column) -> bool:
    is_planned = "failures" not in column.body.cells and column.says(headers.PLANNED)
    return bool(column.pair) and (column.says(headers.LEFT_OUT) or is_planned)


def _is_named_as_an_edge(column: Column) -> bool:
    has_word = set(column.name.split()) & (STARTS | ENDS)
    return bool(heading(column.name).edge or has_word or column.says(headers.TRUNCATED))


def _is_reading(column: Column) -> bool:
    """Say whether a column may hold readings of the same clock as the times."""
    about, unit = heading(column.name), column.body.heading("time").time_unit
    is_timelike = about.role == "time" or about.time_unit or column.says(headers.TIMELIKE)
    if unit and about.time_unit not in (None, unit):
        return False
    if not _is_named_as_an_edge(column) and (
        not is_timelike or column.says(headers.NO_MEASURE) or not _is_one_to_a_unit(column)
    ):
        return False
    numbers_the_rows = not is_timelike and column.numbers == list(range(1, len(column.cells) + 1))
    return bool(column.numbers) and not numbers_the_rows and not _is_half_a_pair(column)


def _is_half_a_pair(column: Column) -> bool:
    """Tell a time of day, or one of two readings whose difference is the time column."""
    if all(re.fullmatch(r"([012]?\d:[\d:]+)?", text(cell)) for cell in column.distinct):
        return True
    times = list(map(figure, column.body.cells["time"][:20]))
    for other in unused_columns(column.body, column.events):
        if other.index != column.index and heading(other.name).edge and other.numbers:
            rows = zip(column.numbers, other.numbers, times, strict=False)
            if all(a is None or b is None or abs(abs(a - b) - (t or 0)) < 0.11 for a, b, t in rows):
                return True
    return False


def _is_one_to_a_unit(column: Column) -> bool:
    names = column.body.cells.get("unit", [""] * len(column.cells))
    pairs = {(name, it) for name, it in zip(names, column.cells, strict=True) if it != ""}
    return len(pairs) == len(dict(pairs)) or "" in column.body.cells["time"]


def check_unused(reading: Reading) -> Reading:
    """Ask about a column that shows a sign, unless its header gives its role beyond doubt."""
    body, columns = reading.body, unused_columns(reading.body, reading.events)
    filled = {column.index for column in columns}
    is_life = columns and "unit" not in body.cells and suspensions(body, reading.events)
    is_items = is_life or body.options.layout == "items"
    for column in columns:
        signs = _signs(column)
        likely = list(dict.fromkeys(rule.outcome for rule in signs))
        wide = _across_the_row(column, filled)
        role = None
        if "count" in likely and is_items and column.says(headers.PLAIN_COUNT):
            role = "count" if all(column.counts) else None
        elif "end" in likely and column.says(headers.PLAIN_END):
            role = "end"
        if role:
            return check_unused(replace(reading, body=body.with_role(role, column.index)))
        if likely or wide:
            question = _question(column, likely, wide, columns)
            question.rules = tuple(rule.name for rule in signs)
            raise question
    return replace(reading, unused=columns)


def _signs(column: Column) -> list[Rule[Column]]:
    if column.body.options.wide and not column.name:
        return []
    return [rule for rule in SIGNS if rule.test(column) and column.could_be(rule.outcome)]


def _question(
    column: Column, likely: list[str], wide: Choices, columns: list[Column]
) -> LogQuestion:
    choices = {label: it for label, it in wide.items() if it["wide"] != "no"}
    for role in likely:
        choices |= column.choices(role)
    problem = "may change the totals" if column.name else "has no header"
    shown = listed(column.written)
    if "failures" in likely and sum(it.says(headers.FAILURES) for it in columns) > 1:
        shown += SEVERAL
    # A header's sign would remain after a no to reading across the row.
    choices |= wide if wide and not (likely and column.name) else column.passed_over()
    if others := [it.title for it in columns if it is not column and _signs(it)]:
        choices |= passed_over([column.title, *others])
    choices |= column.every_choice()
    return LogQuestion(f"{quoted(column.title)} {problem}; it holds {shown}", choices)


def _across_the_row(column: Column, filled: set[int]) -> Choices:
    """Offer to read across the rows, for numbers under no header or under numbered headers."""
    body, index, time = column.body, column.index, column.body.columns["time"]
    is_numbered = column.says(headers.FIRST_OF_SEVERAL)
    follows = index in run_of_columns(body, time)
    if body.options.wide or (column.name and not (is_numbered or follows)) or not column.numbers:
        return {}
    no: Choices = {WIDE["no"]: {"wide": "no"}}
    if not {"event", "failures"} & set(body.cells):
        if follows:
            return across(body, time) | no
        if is_numbered and run_of_columns(body, index)[1:]:
            return across(body, index) | no
    # Sums worked out to one side of the log stand clear of it, and row numbers come before it.
    adjoins = index - 1 in filled | set(body.columns.values()) or (not index and column.counts)
    return no if adjoins and not column.name else {}


def note_unused(reading: Reading, place: int) -> None:
    """Name the phases that were added together, and at `place` the columns that were not used."""
    body = reading.body
    for column in reading.unused:
        if column.phases and column.repeats:
            body.notes.append(
                f"The rows with {listed(column.phases)} under {quoted(column.title)} were read "
                "as one test. If they are not tests of the same system, pick the rows to use."
            )
    read = {*body.columns.values(), *body.spread, *map(body.find, body.options.where)}
    passed = [title for title in body.titles if caseless(title) in body.options.unused]
    unread = [
        title
        for column, title in enumerate(body.titles)
        if column not in read and caseless(title) not in headers.COMMONPLACE
        if text(body.names[column]) or (body.options.wide and any(body.grid[column]))
    ]
    if passed or unread:
        titles = list(dict.fromkeys(passed + unread))
        body.notes.insert(place, f"Columns that were not used: {listed(titles)}.")
