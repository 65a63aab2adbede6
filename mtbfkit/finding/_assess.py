"""From evidence to a finding, in four steps: histories, decision, assumptions and verdict."""

from typing import get_args

from .. import _checks
from .._checks import Termination
from ..logs import FailureLog
from ..plans import Plan
from . import _assumptions
from ._decision import Totals, find_stop
from ._histories import Histories, Order
from ._result import Finding
from ._trend import check_trend, fit_to_trend
from ._verdict import doubting, verdict_for, verdict_without_bounds


def assess(
    log: FailureLog | None = None,
    *,
    requirement: float,
    confidence: float,
    plan: Plan | None = None,
    test_time: float | None = None,
    failures: int | None = None,
    termination: Termination | None = None,
    mission_time: float | None = None,
    unit: str | None = None,
    order: Order | None = None,
    stopped_on_results: bool = False,
) -> Finding:
    """What a test shows about a required MTBF: from its log, or its `test_time` and `failures`.

    Give the `plan` that was run, if there was one: a rule for stopping changes the bounds. With
    none, `stopped_on_results` says that the test was stopped because it looked good. `order` says
    whether a log's units ran "side-by-side" or "in-turn". `mission_time` adds the mission
    reliability, and `unit` names the unit of time.

    >>> assess(test_time=906, failures=6, requirement=100, confidence=0.8).verdict
    'not demonstrated'
    """
    required = _checks.single(_checks.positive, "requirement", requirement)
    level = _checks.single(_checks.probability, "confidence", confidence)
    if mission_time is not None:
        mission_time = _checks.single(_checks.positive, "mission_time", mission_time)
    _check_choices(level, plan, order, stopped_on_results)
    totals = _totals(log, test_time, failures, termination)
    whole = totals.bounds(level)

    histories = Histories(log) if log else None
    stop = find_stop(plan, totals, histories, order) if plan else None
    source = stop or totals
    lower = upper = two_sided = reached = None
    if stop is None or stop.decision.outcome in ("accept", "reject"):
        lower, upper = source.bounds(level)
        two_sided = source.bounds((1 + level) / 2)
        reached = None if stopped_on_results else source.confidence_in(required)
        verdict = verdict_for(lower, upper, required)
    else:
        verdict = verdict_without_bounds(stop.decision, whole[1], required)

    trend = check_trend(histories, totals.failures)
    growth = fit_to_trend(histories, trend.test)
    found = [_assumptions.constant_rate(trend), _assumptions.fixed_stop(plan, stopped_on_results)]
    if stop and (ordering := _assumptions.order_of_failures(stop, histories)):
        found.append(ordering)
    if stop and stop.ran_on and verdict == "demonstrated":
        found.append(_assumptions.agreement_after_stop(whole[1], required))
    if growth:
        found.append(_assumptions.power_law(growth, totals.failures))
    if doubting(verdict, found):
        verdict = "in doubt"

    # Scoring and reading qualify a verdict, but point neither way.
    other, changes_result = None, False
    decision = stop.decision if stop else None
    if charged := log and log.with_all_counted():
        other = assess(
            charged,
            requirement=required,
            confidence=level,
            plan=plan,
            order=order,
            stopped_on_results=stopped_on_results,
        )
        outcomes = {each.outcome for each in (decision, other.decision) if each}
        changes_result = other.verdict != verdict or len(outcomes) > 1
    found.append(_assumptions.scoring(log, changes_result))
    if log and log.spans():  # else it was made in code, and nothing was read
        found.append(_assumptions.read_rightly(log))

    return Finding(
        verdict=verdict,
        lower=lower,
        upper=upper,
        two_sided=two_sided,
        demonstrated_confidence=reached,
        decision=decision,
        assumptions=tuple(found),
        trend=trend.test,
        no_trend_reason=trend.why_not,
        growth=growth,
        if_all_counted=other,
        requirement=required,
        confidence=level,
        test_time=totals.time,
        failures=totals.failures,
        termination=totals.termination or "time",
        log=log,
        plan=plan,
        mission_time=mission_time,
        unit=unit or (log and log.time_unit) or "",
        order=order,
        stopped_on_results=stopped_on_results,
        _whole=whole,
        _stop=stop,
    )


def _check_choices(level: float, plan: object, order: object, stopped_on_results: object) -> None:
    if level < 0.5:
        raise ValueError(f"confidence={level:g} is below 0.5, like a risk; for 80% write 0.8")
    if not isinstance(plan, Plan | None):
        raise TypeError(f"plan={plan!r:.60} is not a plan; give a FixedPlan or a SequentialPlan")
    if order not in (None, *get_args(Order)):
        raise ValueError(f"order={order!r:.60} is not known; write 'side-by-side' or 'in-turn'")
    if stopped_on_results not in (True, False):
        raise TypeError(f"stopped_on_results={stopped_on_results!r:.60} must be True or False")
    if stopped_on_results and plan:
        raise ValueError("stopped_on_results= is for a test with no plan; leave out one of the two")


def _totals(
    log: object, test_time: object, failures: object, termination: Termination | None
) -> Totals:
    if log is None:
        if test_time is None or failures is None:
            raise ValueError("there is no evidence; give a log, or both test_time and failures")
        time = _checks.single(_checks.positive, "test_time", test_time)
        return Totals(time, int(_checks.single(_checks.count, "failures", failures)), termination)
    if not isinstance(log, FailureLog):
        raise TypeError(f"log={log!r:.60} has not been read; give read_log(...) of the file")
    if test_time is not None or failures is not None:
        raise ValueError("a log has its own totals; leave out test_time and failures, or the log")
    if termination not in (None, log.termination):
        raise ValueError(
            f"termination={termination!r}, but the log was read as {log.termination}-terminated; "
            "give termination to read_log instead"
        )
    return Totals(log.test_time, log.failures, log.termination)
