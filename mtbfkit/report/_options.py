"""The one table of options. It feeds the checks, the commands, the notebooks and the planner."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Command = Literal["results", "plan", "growth", "notebook", "handout"]
Kind = Literal[
    "mtbf",
    "time",
    "fraction",
    "count",
    "times",  # a list
    "switch",
    "choice",
    "text",
    "names",  # one text, or a list
    "pairs",  # NAME=VALUE
    "readings",  # one time, or UNIT=TIME
]


@dataclass(frozen=True)
class Option:
    """An argument of the writers, which is also a flag and a variable in the notebook.

    `kind` says how it is typed and checked, and `meaning` is its line of help. The planner offers
    each option that has a `label`. `choices` maps the words for each choice to its value.
    """

    name: str
    kind: Kind
    meaning: str
    label: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    default: object = None
    longest: int = 150  # characters of text
    example: str = ""  # of one entry, for an option that can repeat


@dataclass(frozen=True)
class Group:
    """Options that stand under one heading, in the help and the notebooks of these commands."""

    heading: str
    commands: tuple[Command, ...]
    options: tuple[Option, ...]


def _switch(name: str, meaning: str, label: str = "") -> Option:
    return Option(name, "switch", meaning, label, default=False)


_APPENDICES: tuple[Command, ...] = ("results", "plan", "growth")
_CONFIDENCE = Option("confidence", "fraction", "such as 0.8 for 80%")
_GOAL = (
    Option("unacceptable_mtbf", "mtbf", "a system this poor should fail the test"),
    Option("desired_mtbf", "mtbf", "a system this good should pass it"),
    Option("consumer_risk", "fraction", "the largest chance of passing the poor system"),
    Option("producer_risk", "fraction", "the largest chance of failing the good system"),
)
_MAX_TIME = Option("max_time", "time", "the longest that the sequential test may run")
_ALLOWED = Option("allowed_failures", "count", "the most failures with which it passes")
_TABLE = (
    Option("accept_times", "times", "its accept times, for 0, 1, 2 ... failures"),
    Option("reject_times", "times", "its reject times, with 0 where a failure cannot reject"),
)
_ORDERS = {"side by side": "side-by-side", "one after another": "in-turn"}
_TERMINATIONS = {"at a set time": "time", "at its last failure": "failure"}
_PAPERS = {"A4": "a4", "Letter": "letter"}

# Each is handed to `read_log`, which checks it. A notebook holds them together, as `log_options`.
READING = Group(
    "Reading the log (a question says when one of these is needed)",
    ("results", "growth"),
    (
        Option("layout", "text", "what a row holds, such as events, periods, gaps or items"),
        Option("columns", "pairs", "which column has a role", example="time=Hobbs"),
        Option("end", "readings", "the clock when the test ended", example="A=300"),
        Option("sheet", "names", "the sheet to read, or each unit's", example="Log"),
        Option("decimal", "text", 'the decimal mark, "." or ","'),
        Option("events", "pairs", "what a word means", example="Snag=failure"),
        Option("encoding", "text", "that of a text file, such as cp1251"),
        Option("where", "pairs", "read only these rows", example="Phase=OT"),
        Option("start", "readings", "the clock when the test began", example="A=120"),
        Option("wide", "text", "how times spread over several columns are laid out"),
        Option("header_row", "count", "the number of the row that holds the headers"),
        Option("unit_sheet", "text", "the sheet with each unit's start and end readings"),
        Option("unit_columns", "pairs", "which of its columns has a role", example="start=Out"),
        Option("unfailed", "readings", "the time of a unit that has no row", example="V4=9775"),
    ),
)
# Each that is given is printed under the title, after its label.
UNDER_THE_TITLE = (
    Option("system", "text", "the system under test", "System"),
    Option("test_dates", "text", "when the test is run", "Test dates"),
    Option("report_number", "text", "the report that this belongs to", "Report number"),
    Option("scoring_authority", "text", "who scores the failures", "Scoring authority"),
)

GROUPS = (
    Group(
        "What to show",
        ("results",),
        (
            Option("requirement", "mtbf", "the MTBF to demonstrate, in the log's unit of time"),
            _CONFIDENCE,
            Option("mission_time", "time", "a mission's length, to state a reliability too"),
        ),
    ),
    Group(
        "What to show",
        ("growth",),
        (_CONFIDENCE, Option("requirement", "mtbf", "the MTBF wanted at the end of the test")),
    ),
    Group(
        "The plan to design",
        ("plan",),
        (
            *_GOAL,
            _switch("sequential", "add a sequential plan, as the alternative"),
            _MAX_TIME,
            _switch("sequential_first", "lead with that, and make the fixed plan the alternative"),
        ),
    ),
    Group(
        "To judge a proposed fixed plan",
        ("plan",),
        (Option("test_time", "time", "its length"), _ALLOWED),
    ),
    Group("To judge a proposed sequential table", ("plan",), _TABLE),
    Group(
        "In place of a log",
        ("results",),
        (
            Option("test_time", "time", "the operating time that was run, over all units"),
            Option("failures", "count", "the failures in that time"),
        ),
    ),
    Group(
        "The log",
        ("results", "growth"),
        (
            Option("termination", "choice", "what ended the test", choices=_TERMINATIONS),
            _switch("strict", "refuse a log that has an open question"),
        ),
    ),
    READING,
    Group(
        "How the test was run",
        ("results",),
        (
            Option("order", "choice", "how several units ran", choices=_ORDERS),
            _switch("stopped_on_results", "it had no plan, and stopped because it looked good"),
        ),
    ),
    Group(
        "If it followed a designed plan",
        ("results",),
        (*_GOAL, _switch("sequential", "it was the sequential plan"), _MAX_TIME),
    ),
    Group(
        "If it followed any fixed plan",
        ("results",),
        (Option("planned_time", "time", "its length"), _ALLOWED),
    ),
    Group("If it followed any sequential table", ("results",), _TABLE),
    Group(
        "The wording",
        _APPENDICES,
        (
            Option("unit", "text", "the unit of time, if not the log's or hours", longest=40),
            Option("title", "text", "the heading", "Title", longest=300),
            *UNDER_THE_TITLE,
        ),
    ),
    Group(
        "The page",
        (*_APPENDICES, "notebook", "handout"),
        (
            Option("paper", "choice", "its size", "Paper", _PAPERS, default="a4"),
            Option("marking", "text", "printed at the head and foot of every page", "Marking"),
        ),
    ),
    Group(
        "For signing",
        (*_APPENDICES, "notebook"),
        (_switch("signatures", "add prepared, reviewed and approved lines", "Signature block"),),
    ),
    Group("The book", ("handout",), (_switch("solutions", "include the worked solutions"),)),
)

REQUIRED = {
    "results": ("requirement", "confidence"),
    "plan": tuple(option.name for option in _GOAL),
    "growth": ("confidence",),
}


def groups_for(command: Command) -> tuple[Group, ...]:
    return tuple(group for group in GROUPS if command in group.commands)


def options_for(command: Command) -> tuple[Option, ...]:
    """The options that a command's writer names in its signature: all but those of `READING`."""
    groups = [group for group in groups_for(command) if group is not READING]
    return tuple(option for group in groups for option in group.options)
