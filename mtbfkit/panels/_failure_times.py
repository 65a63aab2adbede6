"""Panels that take the time of each failure in the user's own test."""

import re

from matplotlib.axes import Axes

from .. import plots
from ..display import given, p_value
from ..finding import assess
from ..logs import FailureLog, UnitLog
from ..sequential import SequentialPlan
from ..trend import trend_test
from . import _controls
from ._answer import Answer
from ._controls import Control, Number
from ._lists import NumberList
from ._panel import Panel
from ._results import finding_answer

_TREND_HEADLINES = {
    "improving": "Signs of a falling failure rate",
    "worsening": "Signs of a rising failure rate",
    "changing": "Signs of a changing failure rate",
    "none seen": "No trend is seen",
    "too few failures": "Too few failures to see a trend",
}


def failure_times_box(opening: str, *, optional: bool = False) -> NumberList:
    meaning = "Each counted from the start of the test."
    if optional:
        meaning += " Leave empty if there are none."
    return NumberList(
        "Test time at each failure ({unit})", opening, meaning=meaning, optional=optional
    )


def check_typed_times(failure_times: list[float], test_time: float | None) -> None:
    """Refuse failure times that are out of order or after the end, in a panel's words."""
    if failure_times != sorted(failure_times) or min(failure_times, default=0) < 0:
        raise ValueError(
            "failure times must be in order, from zero up: give the total test time at each "
            "failure, not the time since the one before, with no space inside a number"
        )
    if test_time is not None and max(failure_times, default=0) > test_time:
        raise ValueError(
            f"a failure at {given(failure_times[-1])} cannot be after the end of the test, at "
            f"{given(test_time)}; correct one or the other"
        )


def _typed_log(failure_times: list[float], test_time: float | None) -> FailureLog:
    """A log on one clock. With no `test_time`, the test stopped at its last failure."""
    check_typed_times(failure_times, test_time)
    end = test_time or failure_times[-1]
    unit = UnitLog("", end, len(failure_times), tuple(failure_times), test_time is None)
    return FailureLog((unit,), "time" if test_time else "failure", "events", None, ())


def table_columns() -> dict[str, Control]:
    """The two columns of a sequential plan's table. They open on a standard plan's."""
    return {
        "accept_times": NumberList(
            "Accept times ({unit})",
            "280 418 558 696 834 974 974 974",
            meaning="For 0, 1, 2 … failures: every row that has an accept time.",
        ),
        "reject_times": NumberList(
            "Reject times ({unit})",
            "0 0 70 208 346 486 624 762",
            meaning="For the same rows. Put 0 where a failure cannot reject.",
        ),
    }


def typed_table(accept_times: list[float], reject_times: list[float]) -> SequentialPlan:
    """The plan with these columns. A complaint about them is put in a panel's words."""
    try:
        return SequentialPlan(accept_times, reject_times)
    except ValueError as error:  # which quotes "accept_times[1]=100"
        raise ValueError(re.sub(r"(\w+)_times\[\d+\]=", r"the \1 time ", str(error))) from None


def _draw_table(
    ax: Axes,
    unit: str,
    accept_times: list[float],
    reject_times: list[float],
    failure_times: list[float],
    test_time: float,
    requirement: float,
    desired_mtbf: float,
    confidence: float,
) -> Answer:
    if desired_mtbf <= requirement:
        raise ValueError("the desired MTBF must be above the required MTBF; correct one of them")
    plan, log = typed_table(accept_times, reject_times), _typed_log(failure_times, test_time)
    finding = assess(log, plan=plan, requirement=requirement, confidence=confidence, unit=unit)
    answer = finding_answer(finding, ax)
    cautions = [f"Caution: {each}" for each in finding.cautions]
    risks = f"{plan.risks(requirement, desired_mtbf)} These are this table's true risks."
    # A table that someone else drew up can accept without demonstrating, which earns no tick.
    mark = finding.verdict if answer.mark == "demonstrated" else answer.mark
    return answer._replace(sentence="\n".join([*finding.sentences, *cautions, risks]), mark=mark)


def sequential_table() -> Panel:
    """Any sequential plan's table: its true risks, and its finding on a test so far."""
    controls = {
        **table_columns(),
        "failure_times": failure_times_box("110  260  390  520  640  790  900", optional=True),
        "test_time": Number(
            "Test time so far ({unit})", 974, 10, 1500, 10, meaning="Added over all units."
        ),
        "requirement": _controls.requirement(100),
        "desired_mtbf": _controls.mtbf_boxes()["desired_mtbf"],
        "confidence": _controls.confidence(),
    }
    return Panel(_draw_table, controls)


def _draw_trend(
    ax: Axes,
    unit: str,
    failure_times: list[float],
    test_time: float | None,
    requirement: float | None,
    confidence: float,
) -> Answer:
    log = _typed_log(failure_times, test_time)
    trend = trend_test(failure_times, test_time)
    plots.cumulative_failures([failure_times], [log.test_time], unit=unit, ax=ax)
    headline = _TREND_HEADLINES[trend.trend]
    summary = (
        f"{trend.verdict} The Laplace test gives z = {trend.laplace_z:.2f} "
        f"({p_value(trend.laplace_p)}), the chi-square test gives {p_value(trend.chi_square_p)}, "
        f"and the shape is {trend.shape:.2f}."
    )
    if requirement is None:
        return Answer(headline, summary, trend)
    finding = assess(log, requirement=requirement, confidence=confidence, unit=unit)
    sentence = "\n".join([summary, *finding.sentences])
    return Answer(f"{headline}. Requirement: {finding.verdict}", sentence, finding, finding.verdict)


def trend_check() -> Panel:
    """Whether a test's failures show a trend, and its finding. It opens on a notional pump."""
    controls = {
        "failure_times": failure_times_box(
            "420  690  880  1010  1130  1220  1310  1370  1430  1480"
        ),
        "test_time": Number(
            "Test time ({unit})",
            1500,
            100,
            5000,
            50,
            optional=True,
            meaning="Leave empty if the test stopped at its last failure.",
        ),
        "requirement": _controls.optional_requirement(100),
        "confidence": _controls.confidence(label="Confidence, one-sided"),
    }
    return Panel(_draw_trend, controls)
