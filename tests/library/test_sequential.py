import itertools
import re

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import mtbfkit as kit

RISKS = {"consumer_risk": 0.2, "producer_risk": 0.2}
SNAPDRAGON = kit.design_sequential(100, 200, **RISKS)

# Two standard plans for a ratio of 2, from a transcription apparently of GJB 899A.
NOMINAL_10 = kit.SequentialPlan(
    [4.40, 5.79, 7.18, 8.56, 9.94, 11.34, 12.72, 14.10, 15.49, 16.88, 18.26, 19.65] + 4 * [20.60],
    3 * [0] + [0.70, 2.08, 3.48, 4.86, 6.24, 7.63, 9.02, 10.40, 11.79, 13.18, 14.56, 15.94, 17.34],
)
NOMINAL_20 = kit.SequentialPlan(
    [2.80, 4.18, 5.58, 6.96, 8.34, 9.74, 9.74, 9.74], [0, 0, 0.70, 2.08, 3.46, 4.86, 6.24, 7.62]
)


@pytest.mark.parametrize(
    ("plan", "printed"), [(NOMINAL_10, (0.128, 0.128)), (NOMINAL_20, (0.223, 0.225))]
)
def test_printed_true_risks(plan, printed):
    risks = plan.risks(1, 2)
    assert (round(risks.producer, 3), round(risks.consumer, 3)) == printed


@pytest.mark.parametrize(
    ("plan", "mtbf"),
    [
        (SNAPDRAGON, 100),
        (SNAPDRAGON, 200),
        (NOMINAL_10, 1.4),
        (kit.SequentialPlan([1, 1, 3, 5, 5], [0, 0.2, 0.2, 3, 4]), 0.8),  # ties; unreachable rows
    ],
)
def test_against_simulation(plan, mtbf):
    runs, rows = 200_000, len(plan.accept_times)
    failures = np.random.default_rng(3).exponential(mtbf, (runs, rows)).cumsum(axis=1)
    accept = np.where(failures > plan.accept_times, plan.accept_times, np.inf).min(axis=1)
    reject = np.where(failures <= [*plan.reject_times[1:], np.inf], failures, np.inf).min(axis=1)
    assert np.mean(accept < reject) == pytest.approx(plan.pass_probability(mtbf), abs=0.004)
    assert np.minimum(accept, reject).mean() == pytest.approx(plan.expected_time(mtbf), rel=0.006)
    for times, accepted, rejected in zip(failures[:200], accept, reject, strict=False):
        decision = plan.decide(times, max(times[-1], plan.max_time))
        assert decision.outcome == ("accept" if accepted < rejected else "reject")
        assert decision.time == min(accepted, rejected)


def test_against_a_case_worked_by_hand():
    # Accept with no failure by 1, or with one failure in (0.25, 1] and no other by 2.
    plan = kit.SequentialPlan([1, 2], [0, 0.25])
    assert plan.pass_probability(1) == pytest.approx(np.exp(-1) + 0.75 * np.exp(-2), rel=1e-14)


@given(st.integers(0, 60), st.floats(0.05, 1e6))
def test_a_fixed_plan_as_a_table_is_the_fixed_plan(allowed, mtbf):
    table = kit.SequentialPlan([10] * (allowed + 1), [0] * (allowed + 1))
    fixed = kit.FixedPlan(10, allowed)
    assert table.pass_probability(mtbf) == pytest.approx(fixed.pass_probability(mtbf), rel=1e-10)
    assert table.expected_time(mtbf) == pytest.approx(fixed.expected_time(mtbf), rel=1e-10)


def test_mtbf_at_inverts_the_oc_curve():
    chances = [1e-6, 0.2, 0.8, 0.999]
    assert SNAPDRAGON.pass_probability(SNAPDRAGON.mtbf_at(chances)) == pytest.approx(chances)


def test_snapdragon_saves_time():
    assert SNAPDRAGON.expected_time(200) <= 560
    assert SNAPDRAGON.max_time <= 1.5 * 907.5386


@pytest.mark.parametrize("ratio", [1.5, 1.75, 2, 2.4, 2.8, 2.92, 3])
def test_expected_time_is_at_most_three_quarters_of_the_fixed_length(ratio):
    for consumer, producer in itertools.product([0.1, 0.2], repeat=2):
        risks = {"consumer_risk": consumer, "producer_risk": producer}
        plan, fixed = kit.design_sequential(1, ratio, **risks), kit.design_plan(1, ratio, **risks)
        assert plan.expected_time(ratio) <= 0.75 * fixed.test_time


def as_printed(plan):
    rows = [
        [0 if cell == "-" else float(cell.replace(",", "")) for cell in row[1:]]
        for row in plan.table().rows[:-1]
    ]
    return kit.SequentialPlan([row[1] for row in rows], [row[0] for row in rows])


@settings(max_examples=40)
@given(
    st.floats(0.01, 1e6),
    st.floats(1.2, 10),
    st.floats(0.06, 0.45),
    st.floats(0.06, 0.45),
    st.sampled_from([None, 1.02, 1.1, 50]),
)
# With next to no room over the fixed plan the search is slow, so these cases are few.
@example(100, 1.2, 0.2, 0.2, 1.001)
@example(0.37, 1.5, 0.06, 0.4, 1.001)
@example(100, 2, 0.1, 0.1, 1.001)
@example(5e5, 10, 0.3, 0.06, 1.001)
def test_the_printed_table_holds_both_risks(low, ratio, consumer, producer, stretch):
    goal = {"consumer_risk": consumer, "producer_risk": producer}
    fixed = kit.design_plan(low, ratio * low, **goal)
    limit = stretch and stretch * fixed.test_time
    plan = kit.design_sequential(low, ratio * low, **goal, max_time=limit)
    risks = as_printed(plan).risks(low, ratio * low)
    assert risks.consumer <= consumer
    assert risks.producer <= producer
    assert plan.max_time <= (limit or 1.5 * fixed.test_time)


@pytest.mark.parametrize(("desired", "too_short"), [(200, 600), (150, 1e-3), (1000, 100)])
def test_too_short_a_limit_gives_one_that_works(desired, too_short):
    with pytest.raises(ValueError, match="too short") as refusal:
        kit.design_sequential(100, desired, **RISKS, max_time=too_short)
    enough = float(re.search(r"max_time=([\d.]+) or more", str(refusal.value))[1])
    assert kit.design_sequential(100, desired, **RISKS, max_time=enough).max_time <= enough


def test_too_close_a_ratio_is_refused():
    with pytest.raises(ValueError, match="too close .* use a fixed plan"):
        kit.design_sequential(100, 101, **RISKS)


@pytest.mark.parametrize(
    ("accept", "reject", "message"),
    [
        ([], [], "has 0 rows"),
        ([1, 2], [0], "2 rows and reject_times has 1"),
        ([1, 2], [0.5, 1], "row 0: .* write 0"),
        ([1, 2], [0, 2], "row 1: .* not below"),
        ([0, 2], [0, 1], "row 0: .* not below"),
        ([1, 3, 2], [0, 0, 0], r"row 2: accept_times\[2\]=2 is below"),
        ([2, 3, 4], [0, 1, 0.5], r"row 2: reject_times\[2\]=0.5 is below"),
        ([1, np.nan], [0, 0], r"accept_times\[1\]=nan"),
    ],
)
def test_inconsistent_tables_are_refused_by_row(accept, reject, message):
    with pytest.raises(ValueError, match=message):
        kit.SequentialPlan(accept, reject)
