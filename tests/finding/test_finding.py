import io
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

import mtbfkit as kit

RISKS = {"consumer_risk": 0.2, "producer_risk": 0.2}
GOAL = {"requirement": 100, "confidence": 0.8}
SNAPDRAGON = kit.design_sequential(100, 200, **RISKS)
FIXED = kit.design_plan(100, 200, **RISKS)
# Its true consumer's risk is 22.5%.
LOOSE = kit.SequentialPlan(
    [280, 418, 558, 696, 834, 974, 974, 974], [0, 0, 70, 208, 346, 486, 624, 762]
)


def log_of(times, end, uncharged=()):
    rows = [(time, "yes") for time in times] + [(time, "no") for time in uncharged]
    lines = [f"{time},failure,{charged}" for time, charged in sorted(rows)]
    text = "\n".join(["Cumulative hours,Event,Chargeable", *lines, f"{end},end,"])
    return kit.read_log(io.StringIO(text))


def midway(plan, failures):
    """Failure times that keep a test between the plan's lines."""
    return [(plan.reject_times[k] + plan.accept_times[k - 1]) / 2 for k in range(1, failures + 1)]


def stops(plan, mtbf, runs, seed):
    rows = plan.rejecting_failure(plan.max_time)
    times = np.random.default_rng(seed).exponential(mtbf, (runs, rows)).cumsum(axis=1)
    return [plan.decide(each, max(each[-1], plan.max_time)) for each in times]


REJECTED = [*midway(SNAPDRAGON, 9), 1350]


@pytest.mark.parametrize(
    ("times", "end", "lower", "upper"),
    [
        (midway(SNAPDRAGON, 3), 700.8, 110.32, 335.25),
        (midway(SNAPDRAGON, 9), SNAPDRAGON.max_time, 100.01, None),
        (REJECTED, 1350, 99.83, 199.57),
    ],
)
def test_snapdragons_bounds_from_a_log_and_from_totals(times, end, lower, upper):
    logged = kit.assess(log_of(times, end), plan=SNAPDRAGON, **GOAL)
    typed = kit.assess(test_time=end, failures=len(times), plan=SNAPDRAGON, **GOAL)
    for finding in (logged, typed):
        assert round(finding.lower, 2) == lower
        assert upper in (None, round(finding.upper, 2))
        assert finding.verdict == ("demonstrated" if lower > 100 else "not demonstrated")
        assert str(finding).startswith("The plan's decision is to")
        assert "ran past" not in str(finding)
    assert "crossed neither" in typed.cautions[0]
    assert "totals" not in str(logged)


@pytest.mark.parametrize("plan", [SNAPDRAGON, LOOSE, FIXED])
@pytest.mark.parametrize("mtbf", [60, 120, 250])
def test_coverage_by_simulation(plan, mtbf):
    """A bound is true just when the confidence shown for the true MTBF is on its side."""
    decisions = stops(plan, mtbf, 1500, seed=mtbf)
    shown = np.array([plan.demonstrated_confidence(mtbf, each) for each in decisions])
    assert np.mean(shown <= 0.8) > 0.8 - 0.025
    if mtbf == 60:  # nearly all reject, at times that are continuous, so it is 80% exactly
        assert np.mean(shown <= 0.8) < 0.8 + 0.025
    for decision, level in zip(decisions[:15], shown, strict=False):
        assert (plan.lower_bound(decision, confidence=0.8) <= mtbf) == (level <= 0.8)


@pytest.mark.parametrize("mtbf", [70, 150, 300])
def test_the_upper_bound_covers_by_simulation(mtbf):
    decisions = stops(SNAPDRAGON, mtbf, 20_000, seed=4)
    decisions.sort(key=lambda d: (1, -d.failures) if d.outcome == "accept" else (0, d.time))
    # Bounds rise with the outcome, so those that miss are the worst outcomes.
    assert SNAPDRAGON.upper_bound(decisions[4200], confidence=0.8) >= mtbf
    if decisions[3800].outcome == "reject":
        assert SNAPDRAGON.upper_bound(decisions[3800], confidence=0.8) < mtbf


@given(st.integers(0, 40), st.floats(0.5, 0.999), st.integers(0, 10**6), st.booleans())
def test_a_fixed_plan_gives_the_chi_square_bounds(allowed, level, seed, as_table):
    plan = kit.FixedPlan(906.5, allowed)
    (decision,) = stops(plan, 906.5 / (allowed + 1), 1, seed)
    if as_table:
        plan = kit.SequentialPlan([906.5] * (allowed + 1), [0] * (allowed + 1))
    freedom = 2 * decision.failures
    lower = stats.chi2.ppf(level, freedom + 2 * (decision.outcome == "accept"))
    upper = 2 * decision.time / stats.chi2.isf(level, freedom) if freedom else math.inf
    assert plan.lower_bound(decision, confidence=level) == pytest.approx(2 * decision.time / lower)
    assert plan.upper_bound(decision, confidence=level) == pytest.approx(upper)


@settings(max_examples=12)
@given(st.floats(1.7, 3), st.sampled_from([0.1, 0.2, 0.3]), st.booleans())
def test_a_plan_accepts_just_when_the_bound_reaches_the_unacceptable_mtbf(ratio, risk, sequential):
    design = kit.design_sequential if sequential else kit.design_plan
    plan = design(37.5, 37.5 * ratio, consumer_risk=risk, producer_risk=0.2)
    level = 1 - plan.pass_probability(37.5)
    for decision in stops(plan, 37.5 * ratio**0.5, 12, seed=1):
        log = log_of(decision.failure_times[: decision.failures], decision.time)
        bound = kit.assess(log, plan=plan, requirement=37.5, confidence=level).lower
        assert (bound >= 37.5 * (1 - 1e-12)) == (decision.outcome == "accept")


def test_a_bound_needs_a_stop_of_its_own_plan():
    with pytest.raises(ValueError, match="until the plan stops"):
        FIXED.lower_bound(FIXED.decide([], 10), confidence=0.8)
    with pytest.raises(ValueError, match="not a stop of this plan"):
        SNAPDRAGON.lower_bound(FIXED.decide([], 1000), confidence=0.8)
    at_once = kit.FixedPlan(100, 0)
    assert at_once.upper_bound(at_once.decide([0], 0), confidence=0.8) == 0


@pytest.mark.parametrize(
    ("time", "failures", "verdict", "words"),
    [
        (906, 6, "not demonstrated", "79.8%"),
        (908, 6, "demonstrated", "at least 100.0"),
        (kit.required_time(100, 6, confidence=0.8), 6, "demonstrated", "at least 100."),
        (907.5, 6, "not demonstrated", "79.9%"),
        (300, 8, "falls short", "at most 53.9"),
        (50, 0, "not demonstrated", "at least 31.0"),
    ],
)
def test_verdicts_from_totals(time, failures, verdict, words):
    finding = kit.assess(test_time=time, failures=failures, **GOAL)
    assert (finding.verdict, finding.decision) == (verdict, None)
    assert words in str(finding)


def test_a_printed_bound_is_on_the_side_of_the_requirement_that_the_verdict_says():
    finding = kit.assess(test_time=908, failures=6, requirement=100.04, confidence=0.8)
    assert "demonstrated. With 80% confidence the MTBF is at least 100.05" in str(finding)


def test_an_acceptance_that_demonstrates_nothing_says_why():
    finding = kit.assess(log_of(midway(LOOSE, 7), 974), plan=LOOSE, **GOAL)
    assert (finding.decision.outcome, finding.verdict) == ("accept", "not demonstrated")
    assert "passes 22.5% of systems" in str(finding)


def test_an_unfinished_test_is_undecided_and_says_what_would_end_it():
    finding = kit.assess(log_of([100, 250], 400), plan=LOOSE, mission_time=5, **GOAL)
    assert (finding.verdict, finding.lower) == ("undecided", None)
    assert finding.mission_reliability is None
    assert "accepts at 558 hours" in str(finding)
    assert "failure number 5 comes at or before 486 hours" in str(finding)


def test_what_follows_the_decision_is_reported_and_changes_nothing():
    stopped = kit.assess(log_of([100], 418), plan=LOOSE, **GOAL)
    ran_on = kit.assess(log_of([100, 500, 900], 1000), plan=LOOSE, **GOAL)
    assert (ran_on.lower, ran_on.upper) == (stopped.lower, stopped.upper)
    assert "ran past the plan's decision, to 3 failures in 1,000 hours" in ran_on.cautions[0]
    assert not kit.assess(test_time=907.6, failures=6, plan=FIXED, **GOAL).cautions


@pytest.mark.parametrize(
    ("time", "failures", "termination", "outcome", "verdict"),
    [
        (907.6, 7, None, "reject", "not demonstrated"),
        (907.6, 30, None, "reject", "falls short"),
        (910, 9, None, "reject", "not demonstrated"),
        (1000, 7, "failure", "accept", "demonstrated"),
        (3000, 6, None, "accept", "demonstrated"),
        (300, 7, None, "reject", "falls short"),
        (900, 6, None, "continue", "undecided"),
    ],
)
def test_a_fixed_plan_from_totals(time, failures, termination, outcome, verdict):
    totals = {"test_time": time, "failures": failures, "termination": termination, **GOAL}
    finding, unplanned = kit.assess(plan=FIXED, **totals), kit.assess(**totals)
    assert (finding.decision.outcome, finding.verdict) == (outcome, verdict)
    if time > 907:
        assert finding.lower <= unplanned.lower
        assert finding.upper >= unplanned.upper
    assert ("is under 5%" in str(finding)) == (time == 910)


def test_several_units_decide_when_both_orders_agree():
    text = "Unit,Cumulative hours,Event\nA,60,failure\nA,300,end\nB,118,end"
    finding = kit.assess(kit.read_log(io.StringIO(text)), plan=LOOSE, **GOAL)
    assert (finding.decision.outcome, finding.decision.time) == ("accept", 418)
    assert "side by side, or one after another" in finding.assumptions[2].detail


def test_units_that_reject_in_either_order_are_rejected():
    text = "Unit,Cumulative hours,Event/A,1,fail/A,2,fail/A,3,fail/A,4,fail/A,420,end/B,420,end"
    finding = kit.assess(kit.read_log(io.StringIO(text.replace("/", "\n"))), plan=LOOSE, **GOAL)
    # The second failure comes when each of two units has run 2 hours.
    assert "to reject, at or before 4 hours" in finding.sentences[0]
    assert finding.lower == LOOSE.lower_bound(LOOSE.decide([1, 2], 2), confidence=0.8)


@pytest.mark.parametrize("plan", [SNAPDRAGON, FIXED])
@pytest.mark.parametrize("overrun", [0, 4.7, 240, 600, 1100, 1e5, 1e30])
def test_totals_that_reject_never_demonstrate_the_unacceptable_mtbf(plan, overrun):
    rejecting = plan.rejecting_failure(plan.max_time)
    totals = {"test_time": plan.max_time + overrun, "plan": plan, **GOAL}
    for failures in (rejecting, rejecting + 1, rejecting + 30):
        finding = kit.assess(failures=failures, **totals)
        assert finding.verdict != "demonstrated"
        if finding.decision.outcome == "open":
            assert finding.lower is finding.upper is finding.demonstrated_confidence is None
        else:
            assert finding.decision.outcome == "reject" and finding.demonstrated_confidence < 0.8


@pytest.mark.parametrize(
    ("rows", "layout", "requirement"),
    [
        ("Hours,Failures,Chargeable/1e3,1,y/2e3,1,y/3e3,1,y/4e3,12,{}", "intervals", 150),
        ("TBF,Chargeable/100,y/100,y/200,{}", None, 90),
        ("Hours,Status,Chargeable/100,F,y/150,F,y/200,F,{}", "items", 100),
    ],
)
def test_counting_every_failure_gives_what_the_rescored_log_would(rows, layout, requirement):
    def finding(score):
        log = kit.read_log(io.StringIO(rows.format(score).replace("/", "\n")), layout=layout)
        return kit.assess(log, requirement=requirement, confidence=0.8)

    recounted, rescored = finding("no").if_all_counted, finding("yes")
    assert (recounted.verdict, recounted.lower) == (rescored.verdict, rescored.lower)


def test_failures_left_out_that_would_leave_the_decision_open_are_said_to():
    text = "Hours,Failures,Chargeable\n300,1,yes\n800,5,no\n1200,1,yes"
    finding = kit.assess(kit.read_log(io.StringIO(text), layout="intervals"), plan=FIXED, **GOAL)
    assert finding.if_all_counted.decision.outcome == "open"
    assert "The plan's decision would be open" in str(finding)


WEARING = (10_000 * (np.arange(1, 31) / 30.5) ** (1 / 3)).round().tolist()
GROWING = (10_000 * (np.arange(1, 31) / 30.5) ** 3).round(1).tolist()


@pytest.mark.parametrize(
    ("times", "requirement", "verdict"),
    [
        (WEARING, 200, "in doubt"),
        (WEARING, 600, "falls short"),
        (GROWING, 200, "demonstrated"),
        (GROWING, 600, "in doubt"),
        (GROWING, 333, "not demonstrated"),
    ],
)
def test_a_trend_against_the_verdict_puts_it_in_doubt(times, requirement, verdict):
    finding = kit.assess(log_of(times, 10_000), requirement=requirement, confidence=0.8)
    at_end = 10_000 * np.log(10_000 / np.array(times)).sum() / 30**2
    assert finding.verdict == verdict
    assert f"estimated at {at_end:,.1f} hours, against an average" in str(finding)
    assert "no single MTBF" in finding.cautions[0]
    assert ("is demonstrated" in str(finding)) == (verdict == "demonstrated")


def test_the_bound_as_a_mission_reliability():
    finding = kit.assess(test_time=1000, failures=0, mission_time=10, **GOAL)
    assert finding.mission_reliability == pytest.approx(0.2 ** (10 / 1000))
    assert "at least 98.4%" in str(finding)


def test_whether_scoring_decides_the_verdict():
    times = [100, 250, 400, 550, 700, 850]
    marginal = kit.assess(log_of(times, 910, uncharged=[480]), plan=FIXED, **GOAL)
    assert marginal.verdict == "demonstrated"
    assert "would change the verdict to “not demonstrated”" in str(marginal)
    assert "decision would be to reject" in str(marginal)
    safe = kit.assess(log_of(times[:2], 910, uncharged=[480]), **GOAL)
    assert "would not change the verdict" in str(safe)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({}, "no evidence"),
        ({"log": "log.csv"}, "read_log"),
        ({"log": log_of([5], 9), "failures": 1}, "its own totals"),
        ({"log": log_of([5], 9), "termination": "failure"}, "to read_log instead"),
        ({"test_time": 9, "failures": 1, "confidence": 0.2}, "like a risk"),
        ({"test_time": 9, "failures": 1, "plan": (300, 1)}, "not a plan"),
        ({"test_time": 9, "failures": 0, "termination": "failure"}, "cannot be"),
        ({"test_time": 9, "failures": 1, "order": "abreast"}, "side-by-side"),
        ({"test_time": 9, "failures": 1, "plan": FIXED, "stopped_on_results": True}, "no plan"),
        ({"test_time": 9, "failures": 1, "stopped_on_results": "no"}, "True or False"),
    ],
)
def test_refusals(arguments, complaint):
    with pytest.raises((ValueError, TypeError), match=complaint):
        kit.assess(**GOAL | arguments)


def counts_log(rows, layout="intervals"):
    header = "Cumulative hours" if layout == "intervals" else "Operating hours"
    text = "\n".join([f"{header},Failures", *rows.split()])
    return kit.read_log(io.StringIO(text), layout=layout, columns={"failures": "Failures"})


def test_counts_by_interval_place_the_stop_or_ask():
    early = kit.assess(counts_log("50,5 500,0 978,0"), plan=SNAPDRAGON, **GOAL)
    assert early.decision.outcome == "reject"
    late = kit.assess(counts_log("500,1 907.6,1 1007.6,9"), plan=kit.FixedPlan(907.6, 6), **GOAL)
    assert (late.decision.outcome, late.decision.failures) == ("accept", 2)
    assert late.lower == pytest.approx(kit.lower_bound(907.6, 2, confidence=0.8))
    straddling = kit.assess(counts_log("800,5 1000,4"), plan=FIXED, **GOAL)
    assert (straddling.decision.outcome, straddling.lower) == ("open", None)
    assert "find out when failure number 7 came" in straddling.sentences[0]


def test_wear_out_is_seen_in_counts_and_past_a_failure_at_time_zero():
    counted = counts_log("2000,0 4000,1 6000,2 8000,8 10000,30")
    finding = kit.assess(counted, requirement=200, confidence=0.8)
    assert finding.verdict == "in doubt"
    assert finding.growth.mtbf == pytest.approx(46, rel=0.15)
    steady = kit.assess(counts_log("100,200 200,200 1000,1600"), requirement=0.4, confidence=0.8)
    assert steady.verdict == "demonstrated"
    at_zero = log_of([0, 700, 800, 850, 900, 920, 940, 960, 970, 980, 990, 995], 1000)
    assert kit.assess(at_zero, requirement=50, confidence=0.8).verdict == "in doubt"


def test_periods_that_add_up_to_the_plan_finish_it():
    log = counts_log("300.2,1 307.4,1 300,1", "periods")
    assert kit.assess(log, plan=kit.FixedPlan(907.6, 6), **GOAL).verdict == "demonstrated"


def test_a_finding_with_a_trend_does_not_contradict_itself():
    wearing = kit.assess(log_of([469, 705, 818, 856, 909, 939, 964], 1000), **GOAL)
    assert "does not rule it out" not in str(wearing)
    bent = kit.assess(log_of([1, 820, 858, 936, 965, 968], 1000), requirement=50, confidence=0.8)
    assert (bent.verdict, bent.growth) == ("in doubt", None)


@pytest.mark.parametrize("rows", ["310,14 620,3 930,2 1240,0", "1000,20 1100,6 1200,9"])
def test_the_mtbf_at_the_end_of_counts_is_the_likeliest_and_has_no_bounds(rows):
    ends, counts = np.array([row.split(",") for row in rows.split()], float).T

    def unlikeliness(shape):
        return -counts @ np.log(np.diff((ends / ends[-1]) ** shape, prepend=0))

    shape = optimize.minimize_scalar(unlikeliness, bounds=(0.05, 20), method="bounded").x
    finding = kit.assess(counts_log(rows), requirement=20, confidence=0.8, mission_time=2)
    assert finding.growth.mtbf == pytest.approx(ends[-1] / counts.sum() / shape, rel=1e-4)
    assert "counts by interval give no confidence bound" in str(finding)
    assert finding.mission_reliability is None
    assert "none on mission reliability" in str(finding)


def test_wear_out_that_no_power_law_follows_gives_no_mission_reliability():
    last_only = counts_log("500,0 900,0 1000,9")
    finding = kit.assess(last_only, requirement=50, confidence=0.8, mission_time=2)
    assert finding.verdict == "in doubt"
    assert finding.growth is finding.mission_reliability is None


@pytest.mark.parametrize("idle", ["B,0,end", "B,0,failure"])
def test_a_unit_that_never_ran_hides_no_trend(idle):
    rows = ["Unit,Cumulative hours,Event", idle, *(f"A,{time},failure" for time in WEARING)]
    log = kit.read_log(io.StringIO("\n".join([*rows, "A,10000,end"])))
    finding = kit.assess(log, requirement=200, confidence=0.8)
    assert finding.verdict == "in doubt"
    assert finding.growth.mtbf == pytest.approx(kit.fit_growth(WEARING, 10_000).mtbf)


def test_periods_whose_order_shows_a_rejection_demonstrate_nothing():
    early = counts_log("10,1 15,1 150,0 200,0 187.1,0", "periods")
    finding = kit.assess(early, plan=SNAPDRAGON, **GOAL)
    assert finding.headline == "The plan rejects. Requirement: falls short"
    assert "to reject, at or before 25 hours" in str(finding)
    assert "from the earliest to the latest" in finding.assumptions[2].detail
    late = counts_log("150,0 100,1 125,1 187.1,0", "periods")
    assert kit.assess(late, plan=SNAPDRAGON, **GOAL).verdict == "demonstrated"


@pytest.mark.parametrize(("units", "verdict"), [("ABAB", "falls short"), ("AABB", "undecided")])
def test_a_fleets_periods_are_run_as_written_and_side_by_side(units, verdict):
    rows = map(",".join, zip(units, ["10,1", "15,1", "350,0", "187.1,0"], strict=True))
    log = kit.read_log(io.StringIO("\n".join(["Unit,Flight hours,Failures", *rows])))
    assert kit.assess(log, plan=SNAPDRAGON, **GOAL).verdict == verdict


def test_periods_that_would_show_wear_out_say_so():
    rows = ["210,0", "190,0", "205,1", "180,2", "200,9"]
    for order, warned in (rows, True), (rows[::-1], False), (["0,1", *rows], True):
        finding = kit.assess(counts_log(" ".join(order), "periods"), **GOAL)
        assert ("appears to be rising" in finding.cautions[0]) == warned
    for order, verdict in (rows, "in doubt"), (rows[::-1], "demonstrated"):
        finding = kit.assess(counts_log(" ".join(order), "periods"), requirement=50, confidence=0.8)
        assert finding.verdict == verdict
        assert "in the order written" in finding.assumptions[0].detail


def test_an_earlier_rejection_of_units_side_by_side_undoes_a_demonstration():
    times = {"A": [5, 11, 160, 260, 390], "B": [120, 300, 410, 555, 650]}
    rows = [f"{unit},{time},failure" for unit in times for time in times[unit]]
    text = "\n".join(["Unit,Cumulative hours,Event", *rows, "A,670,end", "B,680,end"])
    log = kit.read_log(io.StringIO(text))
    finding = kit.assess(log, plan=SNAPDRAGON, requirement=90, confidence=0.8)
    assert finding.headline == "The plan rejects. Requirement: falls short"
    assert "to reject, at or before 22 hours" in finding.sentences[0]
