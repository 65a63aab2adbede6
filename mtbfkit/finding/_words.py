"""A finding in words. Nothing is decided here."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from .. import display
from ..display import Table, agreeing, counted, percent
from ..growth import GrowthFit
from ._assumptions import Assumption, why_no_bounds
from ._verdict import doubting

if TYPE_CHECKING:
    from ._result import Finding

_DECISIONS = {
    "accept": "The plan accepts",
    "reject": "The plan rejects",
    "open": "The plan's decision is open",
}
_STATUSES = {"failed": "Failed", "unchecked": "Not checked", "checked": "Checked"}


def headline(finding: Finding) -> str:
    if finding.decision is None:
        words = finding.verdict.capitalize()
    elif finding.decision.outcome == "continue":
        words = "Undecided: keep testing"
    else:
        words = f"{_DECISIONS[finding.decision.outcome]}. Requirement: {finding.verdict}"
    return f"Provisional. {words}" if finding.provisional else words


def sentences(finding: Finding) -> tuple[str, ...]:
    parts = (_decision, _verdict, _difference, _at_the_end, _mission, _scoring)
    return tuple(filter(None, (part(finding) for part in parts)))


def cautions(finding: Finding) -> tuple[str, ...]:
    found = [each.detail for each in finding.assumptions if each.status == "failed"]
    if (stop := finding._stop) and stop.assumed and stop.depends_on_order:
        found.append(f"The decision assumes that {stop.assumed}.")
    if finding.ran_on:
        lower, upper = finding._whole
        most = f" and at most {_mtbf(finding, upper, 'up')}" if finding.failures else ""
        found.append(
            f"The test ran past the plan's decision, to {counted(finding.failures)} in "
            f"{_time(finding, finding.test_time)}. What came later does not change the decision. "
            "Taken whole, as if it had no plan, the test gives an MTBF of at least "
            f"{_mtbf(finding, lower, 'down')}{most}."
        )
        if finding.verdict == "falls short" and lower >= finding.requirement:
            found[-1] += " That reaches the requirement, so the two parts of the test disagree."
    return tuple(found)


def assumptions_line(finding: Finding) -> str:
    """The assumptions' names, grouped by what became of them."""
    line = "Assumptions."
    for status, label in (_STATUSES | {"checked": "Checked, with no fault found"}).items():
        if group := [each for each in finding.assumptions if each.status == status]:
            line += f" {label}: {_names(group)}."
    return line


def assumptions_table(finding: Finding) -> Table:
    rows = ([each.name, _STATUSES[each.status], each.detail] for each in finding.assumptions)
    return Table(["Assumption", "Status", "Detail"], rows)


def _names(assumptions: list[Assumption]) -> str:
    return "; ".join(each.name.lower() for each in assumptions)


def _time(finding: Finding, time: float) -> str:
    """As it was given, or rounded up where it was computed, or is a clock time."""
    text = display.given(float(f"{time:.11g}"))
    return f"{text if len(text) < 11 else display.up(time)} {finding.unit}".strip()


def _mtbf(finding: Finding, mtbf: float, rounding: Literal["up", "down", "nearest"]) -> str:
    return f"{display.beside(mtbf, finding.requirement, rounding)} {finding.unit}".strip()


def _level(finding: Finding) -> str:
    return f"{percent(finding.confidence, 'exact')} confidence"


def _decision(finding: Finding) -> str:
    if (stop := finding._stop) is None:
        return ""
    plan, outcome, count = stop.plan, stop.decision.outcome, stop.decision.failures
    time = _time(finding, stop.decision.time)
    if outcome == "open":
        return (
            f"The plan's decision is open: {counted(count)} in {time} could have led to more than "
            f"one decision. To settle it, find out {stop.needed}."
        )
    opening = f"The plan's decision is to {outcome}"
    if outcome == "accept" and (stop.is_exact or not count):
        return f"{opening}, at {time} with {counted(count)}."
    if outcome == "accept":
        return f"{opening}, by {time}, with at most {counted(count)}."
    if outcome == "reject" and stop.is_exact:
        return f"{opening}, on failure number {count:,}, at {time}."
    if outcome == "reject":
        return f"{opening}, at or before {time}. The evidence does not give the exact time."
    rejecting = plan.rejecting_failure(finding.test_time)
    return (
        f"{opening}: the test is not over, with {counted(count)} in {time}. It accepts at "
        f"{_time(finding, plan.boundaries(count)[1])} if there is no further failure. It rejects "
        f"if failure number {rejecting:,} comes at or before "
        f"{_time(finding, plan.boundaries(rejecting)[0])}."
    )


def _verdict(finding: Finding) -> str:
    opening = "Provisionally, the" if finding.provisional else "The"
    says = {
        "demonstrated": _demonstrated,
        "not demonstrated": _not_demonstrated,
        "falls short": _falls_short,
        "in doubt": _in_doubt,
        "undecided": _undecided,
    }[finding.verdict]
    return f"{opening} required MTBF of {_time(finding, finding.requirement)} is {says(finding)}"


def _claim(finding: Finding) -> str:
    if finding.stopped_on_results:
        return "The usual formula, at no stated confidence, makes the MTBF"
    return f"With {_level(finding)} the MTBF is"


def _demonstrated(finding: Finding) -> str:
    bound = f"{_claim(finding)} at least {_mtbf(finding, finding.lower or 0, 'down')}"
    if finding.trend and finding.trend.trend == "too few failures":
        few = counted(finding.trend.failures)
        bound += f". That holds only at a constant failure rate, which {few} cannot confirm"
    return f"demonstrated. {bound}."


def _not_demonstrated(finding: Finding) -> str:
    if not finding.lower:
        return "not demonstrated. A lower bound needs the time of the rejection."
    if finding.growth:
        span = "up to the plan's stop" if finding.ran_on else "over the test"
        return f"not demonstrated by the average {span}."
    bound = f"{_claim(finding)} at least {_mtbf(finding, finding.lower, 'down')}"
    if (reached := finding.demonstrated_confidence) is not None:
        shown = agreeing(reached, lambda it: it >= finding.confidence, "down", percent=True)
        bound += f"; the confidence reached for the requirement is {shown}"
    return f"not demonstrated, though the test does not rule it out. {bound}."


def _falls_short(finding: Finding) -> str:
    upper, span = finding.upper, ""
    if upper is None:
        upper, span = finding._whole[1], ", going by the whole test"
    elif finding.ran_on and upper != finding._whole[1]:
        span = ", going by the test up to the plan's stop"
    most = _mtbf(finding, upper, "up")
    return f"not met: the system falls short{span}. {_claim(finding)} at most {most}."


def _in_doubt(finding: Finding) -> str:
    if finding.lower is not None and finding.upper and finding.upper >= finding.requirement:
        return (
            "in doubt, and must not be reported as met. The lower bound reaches it, but rests on "
            f"an assumption that failed: {_names(doubting('demonstrated', finding.assumptions))}."
        )
    return (
        "in doubt. At a constant failure rate the system would fall short, but the rate appears "
        "to have changed, so that may be unfair to the system as it is now."
    )


def _undecided(_finding: Finding) -> str:
    return "undecided. There is no confidence bound until the plan has decided."


def _difference(finding: Finding) -> str:
    """Why the decision and the verdict differ, where the plan's own risk explains it."""
    if not (finding.plan and finding.decision) or finding.lower is None:
        return ""
    if finding.verdict == "in doubt":
        return "The plan's decision stands all the same, because it was agreed beforehand."
    accepted, allowed = finding.decision.outcome == "accept", 1 - finding.confidence
    if accepted == (finding.verdict == "demonstrated"):
        return ""
    passes = finding.plan.pass_probability(finding.requirement)
    if accepted != (passes > allowed):
        return ""
    risk = agreeing(passes, lambda shown: shown > round(allowed, 14), percent=True)
    consequence = "acceptance is not always proof" if accepted else "it asks for more than proof"
    return (
        f"The decision and the verdict differ because this plan passes {risk} of systems whose "
        f"MTBF just equals the requirement. That is {'more' if accepted else 'less'} than the "
        f"{percent(allowed, 'exact')} that {_level(finding)} allows, so {consequence}."
    )


def _at_the_end(finding: Finding) -> str:
    fit = finding.growth
    if fit is None or finding.point is None:
        return ""
    estimate = (
        f"At the end of the test the MTBF is estimated at {_mtbf(finding, fit.mtbf, 'nearest')}, "
        f"against an average over the test of {_mtbf(finding, finding.point, 'nearest')}."
    )
    reason = "the test was stopped on its results" if finding.stopped_on_results else ""
    if (reason := reason or why_no_bounds(fit)) or not isinstance(fit, GrowthFit):
        return f"{estimate} That is a rough figure with no bounds, since {reason}."
    lower = fit.lower_bound(confidence=finding.confidence)
    upper = fit.upper_bound(confidence=finding.confidence)
    estimate += (
        f" Its {'' if fit.exact else 'approximate '}one-sided bounds, each with {_level(finding)}, "
        f"are {_mtbf(finding, lower, 'down')} and {_mtbf(finding, upper, 'up')}."
    )
    if upper < finding.requirement:
        estimate += " So if the trend is real, the system ended the test below its requirement."
    return estimate


def _mission(finding: Finding) -> str:
    if finding.mission_time is None or finding.lower is None:
        return ""
    if (reliability := finding.mission_reliability) is None:
        return "With no sound bound on the MTBF now, there is none on mission reliability."
    chance = f"at least {percent(reliability, 'down')}"
    chance = chance.replace("at least more", "more").replace("at least less", "possibly less")
    when = " at the end of the test" if finding.growth else ""
    return (
        f"With {_level(finding)}, the mission reliability (the chance of "
        f"{_time(finding, finding.mission_time)} with no failure) is {chance}{when}."
    )


def _scoring(finding: Finding) -> str:
    if (other := finding.if_all_counted) is None:
        return ""
    effect = f"would change the verdict to “{other.verdict}”"
    if other.verdict == finding.verdict:
        effect = "would not change the verdict"
    if other.lower and other.verdict != "in doubt":
        effect += f" (lower bound {_mtbf(finding, other.lower, 'down')})"
    if other.decision and finding.decision and other.decision.outcome != finding.decision.outcome:
        outcome = other.decision.outcome
        effect += f". The plan's decision would be {'' if outcome == 'open' else 'to '}{outcome}"
    left_out = counted(other.failures - finding.failures)
    return f"Counting the {left_out} left out as not chargeable {effect}."
