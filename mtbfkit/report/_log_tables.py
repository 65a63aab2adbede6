"""What an appendix lists from a log. Each list has a limit, or a long log would swamp it."""

from collections.abc import Mapping, Sequence

from .. import FailureLog, LogQuestion
from ..display import Table, given, number
from ._flags import answers_as_options, flag
from ._publish import say, show_table

_MOST_ROWS = 100
_MOST_UNITS = 30
_MOST_NOTES = 30
_MOST_QUESTIONS = 10
_MOST_TIMES = 80
_MOST_CHARACTERS = 1000


def show_units(log: FailureLog, unit: str) -> None:
    header = ["Unit", f"Test time ({unit})", "Failures"]
    if log.history():
        header.append(f"Cumulative time at each failure ({unit})")
    rows = []
    for each in log.units[:_MOST_UNITS]:
        time, times = as_logged(each.test_time), _listed(each.failure_times)
        rows.append([each.name or "All", time, f"{each.failures:,}", times])
    if len(log.units) > 1:
        rows.append(["Total", as_logged(log.test_time), f"{log.failures:,}", ""])
    show_table(Table(header, [row[: len(header)] for row in rows]))
    _say_if_cut(len(log.units), _MOST_UNITS, "units")
    if log.layout == "intervals" and (intervals := log.intervals()):
        ends, counts = intervals
        say(f"The intervals end at: {_listed(ends)}. Their failures: {_listed(counts)}.")


def show_notes(notes: Sequence[str]) -> None:
    for note in notes[:_MOST_NOTES]:
        say("Note:", note)
    _say_if_cut(len(notes), _MOST_NOTES, "notes")


def show_questions(questions: Sequence[LogQuestion], arguments: Mapping[str, object]) -> None:
    """Each open question, with the options to add to `arguments` for each answer."""
    say(
        "These results assume the first answer to each question below. To settle one, add the",
        "options for the true answer to the command at the end of this appendix, and run it again.",
    )
    for place, question in enumerate(questions[:_MOST_QUESTIONS], start=1):
        say(f"Question {place}.", question.question)
        too_long = "Too many to list here. The command prints them if you add --strict."
        rows = [
            [answer, options if len(options) <= _MOST_CHARACTERS else too_long]
            for answer, options in answers_as_options(question, arguments).items()
        ]
        show_first_rows(Table(["Answer", "Options to add"], rows), "answers")
        for name in question.typed.values():
            say(f"If the units' readings differ, give {flag(name)} UNIT=TIME once for each.")
    _say_if_cut(len(questions), _MOST_QUESTIONS, "questions")


def show_left_out(left_out: Table) -> None:
    """A row's cells are run together, since a log may have more columns than a page can hold."""
    if not left_out.rows:
        return
    rows = []
    for row_number, *cells in left_out.rows:
        pairs = zip(left_out.header[1:], cells, strict=True)
        text = "; ".join(f"{title}: {cell}" for title, cell in pairs if cell)
        cut = "" if len(text) <= _MOST_CHARACTERS else " [cut short]"
        rows.append([row_number, text[:_MOST_CHARACTERS] + cut])
    say("The failures in these rows were left out as not chargeable.")
    show_first_rows(Table(["Row", "As logged"], rows), "rows")


def show_first_rows(table: Table, what: str) -> None:
    show_table(Table(table.header, table.rows[:_MOST_ROWS]))
    _say_if_cut(len(table.rows), _MOST_ROWS, what)


def _say_if_cut(count: int, most: int, what: str) -> None:
    if count > most:
        say(f"Only the first {most} of {count:,} {what} are listed here.")


def as_logged(time: float) -> str:
    """A time with every figure kept, except that 4:20 becomes 4.333."""
    text = given(time)
    return text if len(text) < 14 else number(time, 3 if time >= 1 else None)


def _listed(times: tuple[float, ...] | None) -> str:
    if not times:
        return "None"
    listed, unlisted = "; ".join(map(as_logged, times[:_MOST_TIMES])), len(times) - _MOST_TIMES
    return f"{listed}; and {unlisted:,} more, not listed" if unlisted > 0 else listed
