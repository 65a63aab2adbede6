"""Panels for planning a test."""

import numpy as np
from matplotlib.axes import Axes

from .. import bounds, plots
from .._goal import Goal
from ..bounds import required_time
from ..display import counted, given, number, percent, up
from ..plans import FixedPlan, Plan, as_printed, budget_plans, design_plan, three_times_rule
from ..sequential import design_sequential
from . import _controls
from ._answer import Answer
from ._controls import Choice, Count
from ._panel import Panel


def judgement(plan: Plan, goal: Goal, ax: Axes, unit: str) -> Answer:
    """Draw a plan's OC curve, and say whether each of its risks is within its limit."""
    risks, broken, power = plan.risks(*goal.mtbfs), goal.exceeded(plan), 1 - goal.producer_risk
    plots.oc_curves({"This plan": plan}, *goal.mtbfs, unit=unit, ax=ax)

    def against(whose: str, risk: float, limit: float) -> str:
        if whose not in broken:
            return f"{whose} risk is {percent(risk)} (within the limit)"
        if percent(risk) == percent(limit):
            return f"{whose} risk is just over the {percent(limit, 'exact')} allowed"
        return f"{whose} risk is {percent(risk)} (too high)"

    consumer = against("consumer's", risks.consumer, goal.consumer_risk)
    producer = against("producer's", risks.producer, goal.producer_risk)
    sentence = (
        f"The {consumer} and the {producer}. To pass {percent(power, 'exact')} of the time, the "
        f"system needs a true MTBF of {up(plan.mtbf_at(power))} {unit}."
    )
    if not broken:
        return Answer("Both risks are within their limits", sentence, plan, "demonstrated")
    headline = "Both risks are" if len(broken) == 2 else f"The {broken[0]} risk is"
    return Answer(f"{headline} too high", sentence, plan, "falls short")


def judge() -> Panel:
    """Both risks and the OC curve of a fixed plan that someone proposes."""

    def draw(ax: Axes, unit: str, test_time: float, allowed_failures: int, **goal: float) -> Answer:
        return judgement(FixedPlan(test_time, allowed_failures), Goal(**goal), ax, unit)

    return Panel(draw, {**_controls.fixed_plan(), **_controls.requirement_pair()})


def _draw_design(ax: Axes, unit: str, sequential: bool, **settings: float) -> Answer:
    goal = Goal(**settings)
    low, high = goal.mtbfs
    fixed, time = as_printed(design_plan(**settings), goal.is_met_by)
    if sequential:
        plan = design_sequential(**settings)
        plots.sequential_chart(plan, unit=unit, ax=ax)
        risks = plan.risks(low, high)
        bad, good = plan.expected_time(np.array([low, high]))
        sentence = (
            f"On average the test ends after {number(good)} {unit} "
            f"for a desired system and {number(bad)} for an "
            f"unacceptable one. Budget for {up(plan.max_time)} {unit}; the fixed plan takes "
            f"{time}. Consumer's risk {percent(risks.consumer)}, producer's risk "
            f"{percent(risks.producer)}."
        )
        headline = f"{number(good)} {unit} on average, {up(plan.max_time)} at most"
        return Answer(headline, sentence, plan)
    plans = {"Designed plan": fixed, "Three-times rule": three_times_rule(low)}
    plots.oc_curves(plans, low, high, unit=unit, ax=ax)
    risks = fixed.risks(low, high)
    sentence = (
        f"Test for {time} {unit} and allow {counted(fixed.allowed_failures)}. "
        f"The consumer's risk at an MTBF of {given(low)} is {percent(risks.consumer)}. "
        f"The producer's risk at {given(high)} is {percent(risks.producer)}, so the power is "
        f"{percent(1 - risks.producer)}."
    )
    headline = f"{time} {unit}, {counted(fixed.allowed_failures)} allowed"
    return Answer(headline, sentence, fixed)


def design() -> Panel:
    """A fixed or sequential plan, from two MTBFs and two risks."""
    kinds = {"fixed length": False, "sequential": True}
    kind = Choice("Kind of plan", kinds, False, "A sequential test stops once the answer is clear.")
    return Panel(_draw_design, {**_controls.requirement_pair(), "sequential": kind})


def _budget_advice(test_time: float, most: int | None, goal: Goal, unit: str) -> str:
    """The spare time, and the time to the next accept number. `most` keeps the confidence."""
    level = f"{percent(1 - goal.consumer_risk, 'exact')} confidence"

    def shortest(allowed: int) -> tuple[float, str, str]:
        """That accept number's test time, its gap from the budget, and its producer's risk."""
        exact = required_time(goal.unacceptable_mtbf, allowed, confidence=1 - goal.consumer_risk)
        time = float(up(exact).replace(",", ""))
        gap = given(round(abs(time - test_time), 6))
        return time, gap, percent(FixedPlan(time, allowed).risks(*goal.mtbfs).producer)

    if most is None:
        time, extra, _ = shortest(0)
        return (
            f"Even with no failures, {level} takes {given(time)} {unit}, which is {extra} more "
            "than you have."
        )
    time, spare, producer = shortest(most)
    advice = f"At {level} you can allow no more than {most:,}."
    if time < test_time:
        advice += (
            f" That needs only {given(time)} {unit}, which leaves {spare} spare. Deciding there "
            f"gives a producer's risk of {producer}."
        )
    time, extra, producer = shortest(most + 1)
    return (
        f"{advice}\nTo allow {most + 1:,} takes {given(time)} {unit}, which is {extra} more than "
        f"you have, and gives a producer's risk of {producer}."
    )


def _draw_budget(
    ax: Axes, unit: str, test_time: float, allowed_failures: int | None, **settings: float
) -> Answer:
    goal = Goal(**settings)
    low, high, consumer_risk, producer_risk = goal
    choices, confidence = budget_plans(test_time, low, high), 1 - consumer_risk
    most = None
    if test_time >= required_time(low, 0, confidence=confidence):
        most = bounds.allowed_failures(low, test_time, confidence=confidence)
    if allowed_failures is None:
        allowed_failures = most or 0
    plots.budget_risks(
        choices, low, high, allowed_failures, consumer_risk, producer_risk=producer_risk, ax=ax
    )
    plan = FixedPlan(test_time, allowed_failures)
    consumer, producer = goal.true_risks(plan)[0], percent(plan.risks(low, high).producer)
    sentence = (
        f"With {counted(allowed_failures)} allowed in {given(test_time)} {unit}, the consumer's "
        f"risk is {consumer} and the producer's is {producer}.\n"
        f"{_budget_advice(test_time, most, goal, unit)}"
    )
    if most is None:
        headline = f"Too short for {percent(confidence, 'exact')} confidence"
    elif allowed_failures > most:
        headline = f"Allowing {allowed_failures:,} puts the consumer's risk too high, at {consumer}"
    else:
        headline = f"Allow {counted(allowed_failures)}: the producer's risk is {producer}"
    return Answer(headline, sentence, plan)


def budget() -> Panel:
    """The accept number, both risks and the spare time, when the test time is already fixed."""
    controls = {
        "test_time": _controls.fixed_plan()["test_time"],
        **_controls.requirement_pair(),
        "allowed_failures": Count(
            "Failures allowed",
            None,
            0,
            30,
            optional=True,
            meaning="Leave empty for the most that keep the confidence.",
        ),
    }
    controls["test_time"].write(500)
    return Panel(_draw_budget, controls)
