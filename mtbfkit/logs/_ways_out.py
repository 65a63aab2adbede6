"""No question is a dead end: each offers the other sheets, header rows and times, and no loop."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._body import Body, Header, Trace
from ._columns import across, numeric_columns
from ._header import other_headers
from ._inexact import NoExactTotal
from ._options import EFFECTS, Options
from ._question import SLIP, Choices, LogQuestion
from ._sheets import sheet_choices
from ._text import caseless, quoted
from ._unused import unused_columns
from ._vocabulary import EVENTS, REPAIRS


def with_ways_out(error: ValueError, options: Options, trace: Trace) -> ValueError:
    """Give a question with every choice that could get past an error, or else a refusal."""
    doubt, header = error.args[0], trace.reached
    question = error if isinstance(error, LogQuestion) else LogQuestion(doubt, {})
    others: Choices = {}
    if header and _is_about(doubt, header, "time") and not isinstance(error, NoExactTotal):
        for column in sorted(set(numeric_columns(header)) - set(header.columns.values())):
            title = header.titles[column]
            others[EFFECTS["time"].format(quoted(title))] = {"columns": {"time": title}}
    if isinstance(header, Body) and question is error and _is_about(doubt, header, "event"):
        others |= _other_outcomes(header)
    if header and question is error and _may_be_wide(header):
        others |= across(header, header.columns["time"])
    if header:
        others |= other_headers(header)
    if not options.sheets and sum(sheet.may_hold_a_log for sheet in trace.sheets) > 1:
        here = {"sheet": header.sheet.name} if header else {}
        choices = sheet_choices(trace.sheets, options)
        others |= {label: choice for label, choice in choices.items() if choice != here}
    instead = {f"None of these. {label}": choice for label, choice in others.items()}
    question.choices |= instead if question.choices else others
    if going_forward(question, options).choices:
        return question
    if question is error:
        return ValueError(f"{doubt.removesuffix(SLIP)}; correct the log")
    return error


def naming_failed_answers(
    question: LogQuestion, options: Options, read: Callable[[Options], object]
) -> LogQuestion:
    """Give the question so that it is never asked twice: it names each answer that left it open.

    Such an answer is one that the same question offers when the log is `read` without it.
    """
    doubt, failed = question.args[0], []
    for fewer in _with_one_answer_less(options.given):
        try:
            read(Options(fewer))
        except ValueError as earlier:
            if isinstance(earlier, LogQuestion) and earlier.args[0] == doubt:
                for label, choice in earlier.choices.items():
                    if LogQuestion.merge(options.given, choice) == options.given:
                        failed.append(label)
    if not failed:
        return question
    doubt = f"an earlier answer ({'; '.join(dict.fromkeys(failed))}) did not settle this: {doubt}"
    again = LogQuestion(doubt, question.choices, question.typed)
    again.rules = question.rules
    return again


def _with_one_answer_less(given: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    for name, value in given.items():
        if name in ("columns", "where") and value:  # each entry is an answer of its own
            for key in value:
                if value[key] != "unused":
                    yield {**given, name: {it: value[it] for it in value if it != key}}
        elif value is not None:
            yield {**given, name: None}


def _is_about(doubt: str, header: Header, role: str) -> bool:
    return {role, "time"} <= set(header.columns) and quoted(header.title(role)) in doubt


def _may_be_wide(header: Header) -> bool:
    """Say whether more numbers follow the times, in a log that has nothing to mark a failure."""
    roles = header.columns
    if "time" not in roles or {"event", "failures", "running"} & set(roles):
        return False
    after = roles["time"] + 1
    is_spare = after in numeric_columns(header) and after not in roles.values()
    return is_spare and caseless(header.titles[after]) not in header.options.unused


def _other_outcomes(body: Body) -> Choices:
    choices: Choices = {}
    for column in unused_columns(body, ["failure"] * len(body.rows)):
        if column.pair or column.values & {*EVENTS, *REPAIRS}:
            choices |= column.choices("event")
        elif column.counts and body.heading("event").vague:  # a count outranks such a header
            choices |= column.choices("failures")
    return choices


def going_forward(question: LogQuestion, options: Options) -> LogQuestion:
    """Give the question, once rid of choices that repeat another or take back an earlier answer."""
    kept: Choices = {}
    for label, choice in question.choices.items():
        if choice not in kept.values() and _adds_to(options, choice):
            kept[label] = choice
    question.choices = kept
    question.args = (question.args[0], kept, question.typed)
    return question


def _adds_to(earlier: Options, choice: Mapping[str, Any]) -> bool:
    merged = LogQuestion.merge(earlier.given, choice)
    try:
        later = Options(merged)
    except ValueError:  # it would give one column two roles
        return False
    # Cumulative times may yet prove to be something more particular, but never the reverse.
    kept = [(earlier.wide, later.wide), (earlier.sheets, later.sheets)]
    if earlier.layout != "events":
        kept.append((earlier.layout, later.layout))
    return (
        merged != earlier.given
        and all(before == after for before, after in kept if before)
        and earlier.columns.items() <= later.columns.items()
        and _unread_with_a_role(later) <= _unread_with_a_role(earlier)
    )


def _unread_with_a_role(options: Options) -> set[str]:
    return options.unused & set(map(caseless, options.columns.values()))
