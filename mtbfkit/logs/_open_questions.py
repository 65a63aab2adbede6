"""Open questions: a log is sure only if all of it is on a short list of safe things.

The first choice of each question confirms the log as it was read. A step of the reading may leave
one too, by `with_open_question`. _rules.py explains the rules' decorator.
"""

import re
from itertools import islice, pairwise

from . import _vocabulary as headers
from ._body import passed_over
from ._header import other_headers, start_figures
from ._numbers import figure, is_date
from ._question import Choices, LogQuestion
from ._reading import Reading, with_several_rows
from ._rules import Rules
from ._sheets import sheet_choices
from ._text import in_rows, listed, quoted, text
from ._unused import Column
from ._vocabulary import EVENTS, YES_OR_NO, heading

HARMLESS = Rules[Column]()
_SAMPLE = 500  # so many different cells show what kind a column is


@HARMLESS.add("sure", "Cumulative hours,Event,Remarks/40,failure,Pump/90,failure,Pump/99,end,Done")
def remarks(column: Column) -> object:
    """Words under a plain header for remarks."""
    return column.says(headers.REMARKS) and not (column.numbers or column.pair)


@HARMLESS.add("sure", "Opened,TBF/2026-03-02,40/2026-03-09,25")
def dates(column: Column) -> object:
    """A date for every failure. Where another column marks the failures, Date may have gaps."""
    if column.name == "date" and column.body.has_outcomes():
        return True
    return all(map(is_date, _sample(column))) and not column.has_gaps


@HARMLESS.add("sure", "No,TBF/1,40/2,25/3,70")
def row_numbers(column: Column) -> object:
    """Numbers that go up by one, under a header that calls them a label or a period, or none."""
    if column.says(headers.LABEL):
        return _go_up_by_one(column, may_restart=True)
    is_known = not column.name or heading(column.name).role or column.says(headers.CALENDAR_STEP)
    return is_known and len(column.distinct) > 2 and _go_up_by_one(column)


@HARMLESS.add("sure", "Line,TBF/1,40/2,25/3,70/4,15/5,30")
def long_run(column: Column) -> object:
    """Under any header, too many numbers in sequence to be counts. They may yet name units."""
    return _go_up_by_one(column) and len(column.distinct) > 2 and not column.may_count


@HARMLESS.add("sure", "Range,TBF/North,40/North,25")
def one_word(column: Column) -> object:
    """The same text throughout, unless it could say that no row is a failure that counts."""
    if len(column.values) != 1 or column.numbers or column.has_gaps:
        return False
    (value,) = column.values
    return YES_OR_NO.get(value) != "ignore" and EVENTS.get(value) != "end"


@HARMLESS.add("sure", "Year,Flight hours,Failures/2026,40,1/2026,25,0")
def one_number(column: Column) -> object:
    """The same number throughout, unless it could be a start, an end, a count or a score."""
    if len(column.values) != 1 or not column.numbers or column.has_gaps:
        return False
    if column.values == {"1"} or column.says(headers.LABEL):
        return True
    could_serve = column.pair or column.could_be("start") or column.could_be("end")
    return "end" in column.events and column.body.options.layout != "items" and not could_serve


@HARMLESS.add("sure", "TBF,Seen/40,Fuel pump seized/25,Data link dropped")
def free_text(column: Column) -> object:
    """Text that seldom repeats: phrases, or single words that are too many to be scores."""
    filled = len(column.cells) - column.cells.count("")
    if column.numbers or 3 * len(column.distinct - {""}) <= 2 * filled:
        return False
    if column.values & {*YES_OR_NO, *EVENTS} or (
        column.has_gaps and not column.body.has_outcomes()
    ):
        return False
    cells = list(map(text, _sample(column)))
    if 2 * sum(figure(cell) is not None or is_date(cell) for cell in cells) > len(cells):
        return False
    if len(re.findall(r"[^\W\d]{2,}", " ".join(cells))) >= 2 * len(cells):
        return True
    # Single words in every row may name the units, each with a clock of its own.
    needs_names = not {"unit", "failures"} & set(column.body.cells)
    return len(cells) > 2 and not (needs_names and "" not in column.distinct)


def _go_up_by_one(column: Column, may_restart: bool = False) -> bool:
    if not column.numbers or column.has_gaps:
        return False
    numbers = [it for it in map(figure, column.body.unpicked[column.index]) if it is not None]
    return all(
        after == before + 1 or (may_restart and after == 1) for before, after in pairwise(numbers)
    )


def _sample(column: Column) -> list[object]:
    return list(islice((cell for cell in dict.fromkeys(column.cells) if text(cell)), _SAMPLE))


def open_questions(reading: Reading) -> list[LogQuestion]:
    return [
        *_other_sheets(reading),
        *_figures_above_the_header(reading),
        *_unused_columns(reading),
        *reversed(reading.open_questions),  # the layout before a single row
        *_clocks_with_no_start(reading),
    ]


def _other_sheets(reading: Reading) -> list[LogQuestion]:
    body, name = reading.body, reading.body.sheet.name
    read = (name, body.options.unit_sheet)
    others = [it.name for it in body.trace.sheets if it.may_hold_a_log and it.name not in read]
    if body.options.sheets or not others:
        return []
    as_read: Choices = {f"The whole log is on {quoted(name)}": {"sheet": name}}
    doubt = f"only the sheet {quoted(name)} was read, and there are rows on {listed(others)} too"
    return [LogQuestion(doubt, as_read | sheet_choices(body.trace.sheets, body.options))]


def _figures_above_the_header(reading: Reading) -> list[LogQuestion]:
    """Give a question if a row that was taken for a title looks like a row of data."""
    body, time = reading.body, reading.body.columns["time"]
    rows = []
    for number, row in body.above:
        numeric = [column for column, cell in enumerate(row) if figure(cell) is not None]
        if len(numeric) > 1 or time in numeric:
            rows.append(number)
    if body.options.header_row or not rows or len(body.options.sheets) > 1:
        return []
    label = f"The log begins under row {body.header_row}"
    doubt = f"there are figures above the header, which were not read ({in_rows(rows)})"
    return [LogQuestion(doubt, {label: {"header_row": body.header_row}} | other_headers(body))]


def _unused_columns(reading: Reading) -> list[LogQuestion]:
    body = reading.body
    # The answer that a log is not wide has dealt with the columns that have no header.
    columns = [column for column in reading.unused if column.name or body.options.wide != "no"]
    columns = [column for column in columns if not _is_harmless(column, reading)]
    every = passed_over([column.title for column in columns]) if columns[1:] else {}
    questions = []
    for column in columns:
        choices = column.passed_over() | every | column.every_choice()
        doubt = f"{quoted(column.title)} was not used, but may change the totals"
        questions.append(LogQuestion(f"{doubt}; it holds {listed(column.written)}", choices))
    return questions


def _is_harmless(column: Column, reading: Reading) -> bool:
    rule = HARMLESS.first(column)
    if rule and rule.test is long_run:  # as units, each row would have a clock of its own
        return not reading.is_cumulative or "" not in reading.units
    return bool(rule)


def _clocks_with_no_start(reading: Reading) -> list[LogQuestion]:
    body = reading.body
    if not reading.is_cumulative or "start" in body.cells:
        return []
    lacking = [name for name, starts in reading.starts.items() if not starts]
    if not lacking or _starts_at_zero(reading):
        return []
    start = dict.fromkeys(lacking, 0) if isinstance(body.options.start, dict) else 0
    choices: Choices = {"It started at 0: count all of each reading": {"start": start}}
    whose = f" for {listed(lacking)}" if len(lacking) < len(reading.units) else ""
    doubt = f"{quoted(body.title('time'))} was counted from 0{whose}, but the clock may have "
    doubt += "shown more at the start of the test"
    typed = {"It started at another reading": "start"}
    choices |= reading.offer_first_readings(lacking)
    if reading.layout == "events" and not (body.options.layout or body.options.start):
        choices |= reading.offer("gaps", "items")
    return [LogQuestion(doubt, choices, typed)]


def _starts_at_zero(reading: Reading) -> bool:
    """Say whether the header calls the clock the test's own, or it is plain hours from near 0."""
    body = reading.body
    if reading.body.is_meter or start_figures(body) or any(map(any, reading.starts.values())):
        return False
    header = body.time_words
    if header & headers.OWN_CLOCK:
        return True
    has_figures_above = any(re.search(r"\d", text(cell)) for _, row in body.above for cell in row)
    if not header <= headers.PLAIN_CLOCK or has_figures_above:
        return False
    clocks = with_several_rows(reading.units.values())
    times = ([reading.times[at] for at in rows if reading.times[at]] for rows in clocks)
    start_past_halfway = [min(each) > max(each) / 2 for each in times if len(each) > 1]
    return not start_past_halfway or sum(start_past_halfway) < len(start_past_halfway) / 2
