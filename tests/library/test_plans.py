import dataclasses
import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chi2

import mtbfkit as kit

RISKS = {"consumer_risk": 0.2, "producer_risk": 0.2}


def test_kenslers_figures():
    plan, rule = kit.design_plan(100, 200, **RISKS), kit.three_times_rule(100)
    assert (round(plan.test_time, 4), plan.allowed_failures) == (907.5385, 6)
    assert round(plan.risks(100, 200).producer, 7) == 0.1738087
    assert rule == kit.FixedPlan(300, 1)
    assert rule.pass_probability([100, 200]).round(2).tolist() == [0.2, 0.56]
    assert round(rule.mtbf_at(0.8)) == 364


@given(st.floats(1e-2, 1e6), st.floats(1.3, 20), st.floats(0.005, 0.6), st.floats(0.005, 0.6))
def test_design_agrees_with_counting_and_holds_both_risks(low, ratio, consumer, producer):
    plan = kit.design_plan(low, ratio * low, consumer_risk=consumer, producer_risk=producer)
    freedom = 2 * np.arange(1, 1000)
    enough = chi2.ppf(producer, freedom) / chi2.ppf(1 - consumer, freedom) >= 1 / ratio
    assert plan.allowed_failures == enough.argmax()
    time = low * chi2.ppf(1 - consumer, freedom[enough.argmax()]) / 2
    assert plan.test_time == pytest.approx(time, rel=1e-12)
    risks = plan.risks(low, ratio * low)
    assert risks.consumer <= consumer
    assert risks.producer <= producer
    allowed = kit.allowed_failures(low, plan.test_time, confidence=1 - consumer)
    assert allowed == plan.allowed_failures


def test_close_mtbfs_are_searched_up_to_the_limit():
    assert kit.design_plan(100, 101, **RISKS).allowed_failures == 28_616
    with pytest.raises(ValueError, match="more than 1,000,000 failures"):
        kit.design_plan(100, 100.01, **RISKS)


@pytest.mark.parametrize("mtbf", [100, 200])
def test_risks_and_expected_time_against_simulation(mtbf):
    plan = kit.design_plan(100, 200, **RISKS)
    seventh = np.random.default_rng(2).exponential(mtbf, (100_000, 7)).sum(axis=1)
    assert np.mean(seventh > plan.test_time) == pytest.approx(
        plan.pass_probability(mtbf), abs=0.005
    )
    mean_time = np.minimum(seventh, plan.test_time).mean()
    assert mean_time == pytest.approx(plan.expected_time(mtbf), rel=0.004)


@pytest.mark.parametrize(
    ("times", "elapsed", "expected"),
    [
        ([], 0, ("continue", 0, 0)),
        ([50], 299, ("continue", 299, 1)),
        ([50], 300, ("accept", 300, 1)),
        ([50, 120, 130], 200, ("reject", 120, 2)),
        ([50, 300], 300, ("reject", 300, 2)),
        ([50, 301], 400, ("accept", 300, 1)),
        ([0, 0], 10, ("reject", 0, 2)),
    ],
)
def test_decide(times, elapsed, expected):
    decision = kit.FixedPlan(300, 1).decide(times, elapsed)
    assert (decision.outcome, decision.time, decision.failures) == expected
    assert str(decision).lower().startswith(expected[0])


@pytest.mark.parametrize(
    ("times", "message"),
    [([90, 20], "numpy.cumsum"), ([-1], "is negative"), ([400], "after the end")],
)
def test_decide_refuses_impossible_histories(times, message):
    with pytest.raises(ValueError, match=message):
        kit.FixedPlan(300, 1).decide(times, 300)


def test_bad_plans_are_refused():
    for function, desired in itertools.product((kit.design_plan, kit.design_sequential), (100, 90)):
        with pytest.raises(ValueError, match=f"desired_mtbf={desired} is not above"):
            function(100, desired, **RISKS)
    with pytest.raises(ValueError, match="producer_risk=20 .* write 0.2"):
        kit.design_plan(100, 200, consumer_risk=0.2, producer_risk=20)
    with pytest.raises(ValueError, match="allowed_failures=1.5"):
        kit.FixedPlan(300, 1.5)
    with pytest.raises(dataclasses.FrozenInstanceError):
        kit.FixedPlan(300, 1).test_time = 1
