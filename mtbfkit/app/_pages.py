"""The list of the planner's pages, and which of their boxes hold the same setting."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from .. import panels, report
from .._goal import Goal
from ..panels import Panel
from . import _finding_pages, _plan_pages
from ._page import Host, Page


def _same(*names: str) -> dict[str, str]:
    return {name: name for name in names}


_OPTIONS = {
    option.name: option
    for option in (*report.options_for("plan"), *report.options_for("results"))
    if option.label
}


def _appendix_settings(document: str) -> dict[str, str]:
    """A plan and a report have one paper and one marking, but each has its own title and dates."""
    own = {name: f"{document}_{name}" for name in ("title", "test_dates", "report_number")}
    return _same("format", *_OPTIONS) | own


_PLANNED = _same(*Goal._fields) | {"test_time": "planned_time"} | _appendix_settings("plan")
_RUN = _same("plan", "requirement", "confidence", "mission_time") | _appendix_settings("report")
_SENSITIVE = [
    name
    for name, option in _OPTIONS.items()
    if option.kind == "text" and name not in ("title", "marking")
]
# Settings that stay out of links and storage: they could identify a programme, or belong to a log.
NEVER_SAVED = {"log.order", *(shares[name] for shares in (_PLANNED, _RUN) for name in _SENSITIVE)}

_PLANNING = "Plan a test"
_FOLLOWING, _REPORTING = "Follow a test", "Report a test"


class Entry(NamedTuple):
    """`shares` gives the settings that follow the user between pages the names that they go by."""

    job: str
    label: str
    purpose: str
    make: Callable[[Host], Page]
    shares: Mapping[str, str]


def _planning(label: str, purpose: str, make: Callable[[Host], Page]) -> Entry:
    return Entry(_PLANNING, label, purpose, make, _PLANNED)


def _reporting(label: str, purpose: str, make: Callable[[Host], Page]) -> Entry:
    return Entry(_REPORTING, label, purpose, make, _RUN)


def _elective(label: str, purpose: str, panel: Callable[[], Panel]) -> Entry:
    return Entry("More", label, f"{purpose} It opens on an example.", lambda _: Page(panel()), {})


def _solver(_host: Host) -> Page:
    return Page(panels.solver())


PLAN_PAGES = {
    "design": _planning("Design a plan", "The shortest that holds both risks.", _plan_pages.design),
    "budget": _planning("Fixed budget", "The time is set: what does it buy?", _plan_pages.budget),
    "judge": _planning("Judge a fixed plan", "Its true risks.", _plan_pages.judge_fixed),
    "table": _planning("Judge a sequential plan", "Its true risks.", _plan_pages.judge_sequential),
}
# The keys, the names in `shares` and each page's opening values are part of the links' format.
PAGES = {
    **PLAN_PAGES,
    "solve": Entry(_PLANNING, "Solve for one quantity", "Any, from the rest.", _solver, {}),
    "follow": Entry(
        _FOLLOWING, "A running test", "Accept, reject or go on?", _finding_pages.running_test, _RUN
    ),
    "totals": _reporting("Analyse a result", "From the time and failures.", _finding_pages.totals),
    "log": _reporting("Analyse a log", "Check the reading, then the verdict.", _finding_pages.log),
    "growth": _elective("Track growth", "Today's MTBF, while fixes go in.", panels.growth),
    "curve": _elective("Plan growth", "The goal that the final test needs.", panels.growth_plan),
    "compare": _elective("Compare two tests", "Is one MTBF really higher?", panels.comparison),
    "series": _elective("Parts in series", "A system's MTBF, from its parts.", panels.series),
    "trials": _elective("Pass/fail trials", "For items that work once or not.", panels.trials),
    "availability": _elective("Availability", "From up and down time.", panels.availability),
}
