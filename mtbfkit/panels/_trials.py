"""The panel for pass/fail trials."""

from typing import Any

from matplotlib.axes import Axes

from .. import plots
from ..display import counted, percent, share_beside
from ..finding import verdict_for
from ..trials import TrialPlan, design_trials, reliability_bound, required_trials
from . import _controls
from ._answer import Answer
from ._controls import Choice, Count, Percent
from ._panel import Panel

_USED = {
    "result": {"trials", "failures", "confidence"},
    "fewest": {"desired", "allowed_failures", "confidence"},
    "judge": {"desired", "trials", "allowed_failures"},
    "design": {"desired", "consumer_risk", "producer_risk"},
}


def _draw_result(
    ax: Axes, requirement: float, trials: int, failures: int, confidence: float
) -> Answer:
    lower = reliability_bound(trials, failures, confidence=confidence)
    upper = 1 - reliability_bound(trials, trials - failures, confidence=confidence)
    plots.trial_confidence(trials, failures, requirement, confidence=confidence, ax=ax)
    least, verdict = (
        share_beside(lower, requirement, "down"),
        verdict_for(lower, upper, requirement),
    )
    most = f" The upper bound is {share_beside(upper, requirement, 'up')}." if failures else ""
    sentence = (
        f"With {percent(confidence, 'exact')} confidence the reliability is at least {least}"
        f" ({counted(failures)} in {counted(trials, 'trial')}, against a requirement of "
        f"{percent(requirement, 'exact')}).{most}"
    )
    return Answer(f"At least {least} reliable. Requirement: {verdict}", sentence, lower, verdict)


def _draw(ax: Axes, unit: str, job: str, requirement: float, **values: Any) -> Answer:
    if job == "result":
        return _draw_result(ax, requirement, **values)
    desired = values.pop("desired")
    if job == "design":
        plan = design_trials(requirement, desired, **values)
    elif job == "fewest":
        allowed = values.pop("allowed_failures")
        plan = TrialPlan(required_trials(requirement, allowed, **values), allowed)
    else:
        plan = TrialPlan(**values)
    plots.trial_curves({"This plan": plan}, requirement, desired, ax=ax)
    headline = f"{counted(plan.trials, 'trial')}, {counted(plan.allowed_failures)} allowed"
    return Answer(headline, f"{plan} {plan.risks(requirement, desired)}", plan)


def trials() -> Panel:
    """Design or judge a pass/fail trial, or bound the reliability that one showed."""
    jobs = {
        "design for both risks": "design",
        "find the fewest trials": "fewest",
        "judge a plan": "judge",
        "analyse a result": "result",
    }
    controls = {
        "job": Choice("I want to", jobs, "design"),
        "requirement": Percent(
            "Required reliability",
            0.85,
            50,
            99,
            meaning="Anything less is unacceptable, and should fail.",
        ),
        "desired": Percent(
            "Desired reliability", 0.95, 50, 99, most=100, meaning="An item this good should pass."
        ),
        "trials": Count(
            "Trials", 20, 1, 150, most=10_000_000, meaning="Items fired or used, once each."
        ),
        "failures": Count("Failures seen", 1, 0, 30, meaning="Trials that did not succeed."),
        "allowed_failures": Count(
            "Failures allowed", 0, 0, 30, meaning="One more than this fails the design."
        ),
        "confidence": _controls.confidence(label="Confidence, one-sided"),
        **_controls.risk_boxes(),
    }
    optional = set().union(*_USED.values())
    return Panel(_draw, controls, unused=lambda each: optional - _USED[each["job"].read()])
