"""A known history, written down with less detail, is never given another decision."""

import io
import re

import numpy as np
import pytest

import mtbfkit as kit

GOAL = {"requirement": 100, "confidence": 0.8}
PLANS = [
    kit.FixedPlan(907.6, 6),
    kit.design_sequential(100, 200, consumer_risk=0.2, producer_risk=0.2),
    kit.SequentialPlan([300, 310, 320, 330], [0, 250, 290, 300]),
]
DRAWS = 25


def read(header, rows, layout):
    text = "\n".join([header, *(",".join(map(str, row)) for row in rows)])
    return kit.read_log(io.StringIO(text), layout=layout)


def draw(dice, plan):
    """Failure times on one clock, and an end that may be before or after the plan's."""
    end = round(plan.max_time * dice.uniform(0.3, 1.6), 1)
    times = dice.exponential(dice.choice([50, 100, 200, 400]), 80).cumsum().round(3)
    return times[times < end], end


def edges(dice, end):
    return np.unique([0, *dice.uniform(1, end - 1, dice.integers(1, 8)).round(1), end])


def as_times(dice, times, end):
    rows = [*((time, "failure") for time in times), (end, "end")]
    return read("Cumulative hours,Event", rows, "events")


def as_intervals(dice, times, end):
    cuts = edges(dice, end)
    rows = zip(cuts[1:], np.histogram(times, cuts)[0], strict=True)
    return read("Cumulative hours,Failures", rows, "intervals")


def as_periods(dice, times, end):
    cuts = edges(dice, end)
    rows = zip(np.diff(cuts).round(1), np.histogram(times, cuts)[0], strict=True)
    return read("Operating hours,Failures", rows, "periods")


def as_fleet(units, clocks, lengths):
    rows = []
    for unit, length in enumerate(lengths):
        rows += [(f"U{unit}", f"{clock:.9f}", "failure") for clock in clocks[units == unit]]
        rows.append((f"U{unit}", f"{length:.9f}", "end"))
    return read("Unit,Cumulative hours,Event", rows, "events")


def in_turn(dice, times, end):
    cuts = edges(dice, end)
    units = np.searchsorted(cuts, times) - 1
    return as_fleet(units, times - cuts[units], np.diff(cuts))


def side_by_side(dice, times, end):
    lengths = np.diff(edges(dice, end))
    ages = np.sort([0, *lengths])
    clocks = np.interp(times, [np.minimum(age, lengths).sum() for age in ages], ages)
    units = np.array([dice.choice(np.flatnonzero(lengths >= clock)) for clock in clocks])
    return as_fleet(units, clocks, lengths)


WRITERS = [as_intervals, as_periods, in_turn, side_by_side]


def number(text):
    return float(text.replace(",", ""))


def check_comparisons(finding):
    """Each sentence that sets one number against another is true of the numbers that it prints."""
    words, required = str(finding), finding.requirement
    figure = r"([\d,]+(?:\.\d+)?)"
    if found := re.search(rf"passes {figure}% .* That is (more|less) than the {figure}%", words):
        assert (number(found[1]) > number(found[3])) == (found[2] == "more"), words
    if found := re.search(rf"is demonstrated\. .*? at least {figure}", words):
        assert number(found[1]) >= required, words
    if found := re.search(rf"falls short\. .*? at most {figure}", words):
        assert number(found[1]) < required, words
    if found := re.search(rf"does not rule it out\. .*? at least {figure}", words):
        assert number(found[1]) < required <= finding.upper, words
    if found := re.search(rf"confidence reached for the requirement is {figure}%", words):
        assert number(found[1]) < 100 * finding.confidence, words
    if found := re.search(rf"upper bound, {figure}, is below", words):
        assert number(found[1]) < required, words


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("seed", range(len(PLANS)))
def test_the_decision_is_the_true_one_or_open(seed, write):
    dice, plan, decided = np.random.default_rng(seed), PLANS[seed], 0
    for _ in range(DRAWS):
        times, end = draw(dice, plan)
        truth = plan.decide(times, end)
        finding = kit.assess(write(dice, times, end), plan=plan, **GOAL)
        check_comparisons(finding)
        assert finding.decision.outcome in (truth.outcome, "open")
        decided += finding.decision.outcome != "open"
        if finding.lower is not None:
            assert finding.lower <= plan.lower_bound(truth, confidence=0.8) * (1 + 1e-6)
            assert finding.upper >= plan.upper_bound(truth, confidence=0.8) * (1 - 1e-6)
    assert decided > DRAWS / 3  # "open" every time would pass the rest


@pytest.mark.parametrize("write", [as_times, *WRITERS])
@pytest.mark.parametrize("seed", range(len(PLANS)))
def test_an_added_failure_never_raises_a_bound(seed, write):
    dice, plan = np.random.default_rng(seed), PLANS[seed]
    for layout_seed in range(DRAWS // 3):
        times, end = draw(dice, plan)
        more = np.sort([*times, round(dice.uniform(1, end - 1), 3)])
        before, after = (
            kit.assess(write(np.random.default_rng(layout_seed), each, end), plan=plan, **GOAL)
            for each in (times, more)
        )
        if before.lower is not None and after.lower is not None and write is not side_by_side:
            assert after.lower <= before.lower * (1 + 1e-6)
            assert after.upper <= before.upper * (1 + 1e-6)
        assert before.lower is None or before.lower >= 100 or after.verdict != "demonstrated"


@pytest.mark.parametrize("plan", [None, *PLANS])
def test_totals_are_never_better_for_a_failure_or_worse_for_time(plan):
    end = plan.max_time if plan else 900
    times = end * np.array([1, 1.001, 1.01, 1.1, 1.5, 4])
    grid = [
        [kit.assess(test_time=time, failures=count, plan=plan, **GOAL) for time in times]
        for count in (0, 1, 2, 3, 4, 6, 7, 9, 10, 14, 40)
    ]
    for finding in (each for row in grid for each in row):
        check_comparisons(finding)
    lower = np.array([[each.lower for each in row] for row in grid], float)
    for with_more_time in lower:
        assert np.all(np.diff(with_more_time[~np.isnan(with_more_time)]) >= -1e-9)
    for with_more_failures in lower.T:
        assert np.all(np.diff(with_more_failures[~np.isnan(with_more_failures)]) <= 1e-9)
