"""Step 3: what a finding rests on, and whether the evidence could check it."""

from dataclasses import dataclass
from typing import Literal

from ..display import Sentence, beside, counted
from ..growth import FEWEST_TO_CHECK_A_FIT, GroupedGrowthFit, GrowthFit
from ..logs import FailureLog
from ..plans import Plan
from ._decision import Stop
from ._histories import Histories
from ._trend import TrendCheck

_VERDICTS_IN_DOUBT = {
    "worsening": ("demonstrated",),
    "improving": ("falls short",),
    "changing": ("demonstrated", "falls short"),
}


@dataclass(frozen=True, repr=False)
class Assumption(Sentence):
    """One thing that a finding rests on. If it failed, it puts the verdicts `_doubts` in doubt."""

    name: str
    status: Literal["checked", "unchecked", "failed"]
    detail: str
    _doubts: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.name}: {self.status}. {self.detail}"


def constant_rate(check: TrendCheck) -> Assumption:
    name = "A constant failure rate"
    if check.test is None:
        return Assumption(name, "unchecked", f"There is no trend check, because {check.why_not}.")
    detail, trend = f"{check.test.verdict} {check.method}".strip(), check.test.trend
    if trend in _VERDICTS_IN_DOUBT:
        return Assumption(name, "failed", detail, _VERDICTS_IN_DOUBT[trend])
    return Assumption(name, "checked" if trend == "none seen" else "unchecked", detail)


def fixed_stop(plan: Plan | None, stopped_on_results: bool) -> Assumption:
    name = "A stop fixed beforehand"
    if plan:
        return Assumption(name, "checked", "The plan says when to stop.")
    harm = "Stopping when the results look good passes a poor system far too often"
    if stopped_on_results:
        detail = f"{harm}. This test was stopped that way, so its bounds have no stated confidence."
        return Assumption(name, "failed", detail, _doubts=("demonstrated",))
    return Assumption(name, "unchecked", f"No plan was given. {harm}.")


def order_of_failures(stop: Stop, histories: Histories | None) -> Assumption | None:
    """None where one clock gives the order, or it makes no difference."""
    name = "The order of the failures"
    if stop.assumed and stop.depends_on_order:
        return Assumption(name, "unchecked", f"It is assumed that {stop.assumed}.")
    if histories and histories.dated_in_turn:
        return Assumption(name, "checked", "The dates show that the units ran one after another.")
    return None


def agreement_after_stop(whole_upper: float, requirement: float) -> Assumption:
    name = "Agreement of the test after the stop"
    bound = f"The whole test's upper bound, {beside(whole_upper, requirement, 'up')},"
    if whole_upper < requirement:
        detail = f"{bound} is below the requirement."
        return Assumption(name, "failed", detail, _doubts=("demonstrated",))
    return Assumption(name, "checked", "Taken whole, the test does not rule out the requirement.")


def scoring(log: FailureLog | None, changes_result: bool) -> Assumption:
    name = "The scoring of failures"
    if log is None or not log.spans():
        return Assumption(name, "unchecked", "Only a log can show whether any were left out.")
    if (charged := log.with_all_counted()) is None:
        return Assumption(name, "checked", "Every failure in the log is counted.")
    counting = f"Counting the {counted(charged.failures - log.failures)} left out"
    if changes_result:
        return Assumption(name, "unchecked", f"{counting} would change the result.")
    return Assumption(name, "checked", f"{counting} would not change the result.")


def read_rightly(log: FailureLog) -> Assumption:
    name = "The reading of the log"
    if not log.open_questions:
        return Assumption(name, "checked", "No question about it is open.")
    questions = counted(len(log.open_questions), "open question")
    return Assumption(name, "unchecked", f"It has {questions}, so this finding is provisional.")


def why_no_bounds(fit: GrowthFit | GroupedGrowthFit) -> str:
    """Why no figure from this fit may claim a confidence, to follow "since"; "" if one may."""
    if isinstance(fit, GroupedGrowthFit):
        return "counts by interval give no confidence bound"
    if fit.poor_fit:
        return "the power law fits poorly"
    if fit.failures < FEWEST_TO_CHECK_A_FIT:
        return "there are too few failures to check the power law"
    return ""


def power_law(fit: GrowthFit | GroupedGrowthFit, failures: int) -> Assumption:
    name = "The power law"
    if fit.poor_fit:
        return Assumption(name, "failed", "The power law fits these failures poorly.")
    if fit.fit_p is None or failures < FEWEST_TO_CHECK_A_FIT:
        return Assumption(name, "unchecked", "There are too few data to test its fit.")
    detail = "Its fit test finds no fault."
    if fit.shape < 1:
        detail += " But early failures and then a flat rate pass too, and flatter the final MTBF."
    return Assumption(name, "checked", detail)
