"""Incomplete evidence: what it leaves open, and what is assumed of it."""

import io
import math

import numpy as np
import pytest
from scipy import stats

import mtbfkit as kit
from mtbfkit.finding import assumptions_table, can_show_estimate

GOAL = {"requirement": 100, "confidence": 0.8}
FIXED = kit.FixedPlan(907.6, 6)
SNAPDRAGON = kit.design_sequential(100, 200, consumer_risk=0.2, producer_risk=0.2)
MILES = kit.design_sequential(2400, 4000, consumer_risk=0.15, producer_risk=0.225)
IN_TURN = """Date,Vehicle,Test miles,Event
2026-03-02,V1,0,Start
2026-03-04,V1,420,Failure
2026-03-07,V1,910,Failure
2026-03-10,V1,1480,Failure
2026-05-01,V1,7400,End
2026-05-02,V2,0,Start
2026-06-05,V2,6100,Failure
2026-06-20,V2,7500,End
2026-06-21,V3,0,Start
2026-08-19,V3,7433,End"""


def read(*lines, **options):
    return kit.read_log(io.StringIO("\n".join(lines)), **options)


def timed(times, end):
    return read("Cumulative hours,Event", *(f"{time},failure" for time in times), f"{end},end")


def statuses(finding):
    return {each.name: each.status for each in finding.assumptions}


@pytest.mark.parametrize(
    ("plan", "time", "failures", "requirement", "verdict"),
    [
        (FIXED, 10_000, 10, 100, "undecided"),
        (FIXED, 1200, 8, 100, "undecided"),
        (FIXED, 10_000, 10, 2000, "falls short"),
        (kit.FixedPlan(40_115.4, 12), 42_900, 13, 2400, "undecided"),
        (kit.FixedPlan(40_115.4, 12), 44_000, 13, 2400, "undecided"),
    ],
)
def test_totals_that_fit_either_decision_leave_it_open(plan, time, failures, requirement, verdict):
    finding = kit.assess(
        test_time=time, failures=failures, plan=plan, requirement=requirement, confidence=0.8
    )
    assert (finding.decision.outcome, finding.verdict) == ("open", verdict)
    assert finding.lower is finding.upper is finding.two_sided is None
    assert f"when failure number {plan.allowed_failures + 1} came" in finding.sentences[0]
    with pytest.raises(ValueError, match="decision is open"):
        plan.lower_bound(finding.decision, confidence=0.8)


def test_totals_past_an_acceptance_keep_its_bound():
    plan = kit.SequentialPlan([300, 310, 320, 330], [0, 250, 290, 300])
    at, past = (kit.assess(test_time=time, failures=2, plan=plan, **GOAL) for time in (320, 321))
    assert past.lower == at.lower == pytest.approx(158.3, abs=0.1)
    assert past.verdict == "demonstrated"


def test_a_fixed_plan_that_ran_out_and_rejected_has_the_ordinary_bounds():
    finding = kit.assess(test_time=907.6, failures=9, plan=FIXED, **GOAL)
    assert finding.lower == pytest.approx(2 * 907.6 / stats.chi2.ppf(0.8, 20))
    assert finding.upper == pytest.approx(2 * 907.6 / stats.chi2.ppf(0.2, 18))


def test_an_early_rejection_at_an_unknown_time_has_no_lower_bound():
    finding = kit.assess(test_time=800, failures=9, plan=FIXED, mission_time=5, **GOAL)
    assert finding.mission_reliability is None
    assert (finding.decision.outcome, finding.lower) == ("reject", 0)
    assert "needs the time of the rejection" in str(finding)


@pytest.mark.parametrize("newest_first", [False, True])
def test_dates_give_the_order_of_a_fleet(newest_first):
    header, *rows = IN_TURN.split("\n")
    rows = [*rows[8:], *rows[5:8], *rows[:5]] if newest_first else rows
    finding = kit.assess(read(header, *rows), plan=MILES, requirement=2400, confidence=0.85)
    assert "to reject, on failure number 3, at 1,480 miles" in finding.sentences[0]
    assert statuses(finding)["The order of the failures"] == "checked"


def test_without_dates_the_user_says_how_a_fleet_ran():
    log = read(*(line.partition(",")[2] for line in IN_TURN.split("\n")))
    found = {
        order: kit.assess(log, plan=MILES, requirement=2400, confidence=0.85, order=order)
        for order in (None, "in-turn", "side-by-side")
    }
    assert [each.decision.outcome for each in found.values()] == ["open", "reject", "accept"]
    assert "whether the units ran side by side or one after another" in found[None].sentences[0]
    assert found["side-by-side"].decision.failure_times[:3] == (3 * 420, 3 * 910, 3 * 1480)


def test_dated_periods_are_taken_by_date():
    rows = ["2026-03-25,500,9", "2026-03-19,407.6,2", "2026-03-13,500,1"]
    finding = kit.assess(read("Date,Operating hours,Failures", *rows), plan=FIXED, **GOAL)
    assert (finding.decision.outcome, finding.decision.failures) == ("accept", 3)


def test_a_test_that_goes_bad_after_its_acceptance_is_in_doubt():
    times = [*np.linspace(100, 600, 6), *np.linspace(920, 4990, 59)]
    finding = kit.assess(timed(times, 5000), plan=FIXED, mission_time=5, **GOAL)
    assert (finding.decision.outcome, finding.verdict) == ("accept", "in doubt")
    assert statuses(finding)["Agreement of the test after the stop"] == "failed"
    assert "86.1" in finding.cautions[0]
    assert finding.mission_reliability is None and not can_show_estimate(finding)


@pytest.mark.parametrize("layout", ["events", "items"])
def test_units_removed_at_a_failure_are_checked_on_total_time(layout):
    lives = range(900, 1000, 5)
    if layout == "items":
        log = read("Hours,Status", *(f"{life},failed" for life in lives), layout="items")
    else:
        rows = (f"U{life},{life},{event}" for life in lives for event in ("failure", "end"))
        log = read("Unit,Cumulative hours,Event", *rows)
    finding = kit.assess(log, requirement=600, confidence=0.8)
    points = np.array([sum(min(life, other) for other in lives) for life in lives])
    assert finding.trend.laplace_z == pytest.approx(
        (points[:-1].mean() / points[-1] - 0.5) * math.sqrt(12 * 19)
    )
    assert finding.verdict == "in doubt"
    assert "not known" not in str(finding)


def test_a_fleets_counts_by_interval_show_wear_out():
    rows = [f"{unit},{row}" for unit in "AB" for row in ("900,0", "1000,6")]
    log = read("Unit,Cumulative hours,Failures", *rows, layout="intervals", start=0)
    assert kit.assess(log, **GOAL).verdict == "in doubt"


def test_failures_found_at_inspections_are_counts_by_interval():
    log = timed(np.repeat([250, 500, 750, 1000], 6), 1000)
    assert kit.assess(log, requirement=30, confidence=0.8).verdict == "demonstrated"
    # The seventh may have come at any time after the first inspection.
    assert kit.assess(timed([250] * 6 + [1000] * 6, 1000), plan=FIXED, **GOAL).lower is None


def test_inspections_give_the_finding_of_the_same_counts_by_interval():
    dice = np.random.default_rng(0)
    for _ in range(10):
        ends, counts = [250, 500, 750, 1000], dice.integers(3, 9, 4)
        rows = (f"{end},{count}" for end, count in zip(ends, counts, strict=True))
        by_interval = read("Cumulative hours,Failures", *rows, layout="intervals", start=0)
        found, counted = (
            kit.assess(log, plan=kit.FixedPlan(907.6, 20), requirement=30, confidence=0.8)
            for log in (timed(np.repeat(ends, counts), 1000), by_interval)
        )
        assert (found.decision, found.lower) == (counted.decision, counted.lower)
        assert found.trend.laplace_z == pytest.approx(counted.trend.laplace_z)


def test_a_row_for_each_unit_says_more_than_the_totals():
    def decided(plan, *rows):
        log = read("Unit,Operating hours,Failures", *rows, layout="periods")
        return kit.assess(log, plan=plan, **GOAL)

    assert decided(SNAPDRAGON, "A,100,5", "B,878,0").decision.outcome == "reject"
    assert decided(FIXED, "A,300,7", "B,2000,0").decision.outcome == "reject"
    ran_out = decided(FIXED, "A,450,20", "B,457.6,10")
    assert ran_out.upper == kit.upper_bound(907.6, 30, confidence=0.8)


def test_dated_periods_of_a_fleet_may_overlap():
    rows = ["2026-01-30,A,450,0", "2026-01-31,B,450,8", "2026-02-27,A,450,0", "2026-02-28,B,450,0"]
    for written in (rows, rows[::-1]):
        log = read("Date,Unit,Operating hours,Failures", *written)
        assert kit.assess(log, plan=SNAPDRAGON, **GOAL).decision.outcome == "open"
        abreast = kit.assess(log, plan=SNAPDRAGON, order="side-by-side", **GOAL)
        assert abreast.decision.outcome in ("reject", "open")


def test_a_power_law_that_fails_gives_no_figure_with_confidence():
    log = timed([1, 3, 6, 11, 18, 400, 900, 1400, 1850, 1900, 1940, 1980], 2000)
    finding = kit.assess(log, mission_time=10, **GOAL)
    assert finding.mission_reliability is None
    assert statuses(finding)["The power law"] == "failed"
    assert "96.8%" not in str(finding) and "one-sided bounds" not in str(finding)


def test_a_stop_that_looked_good_has_no_stated_confidence():
    totals = {"test_time": 1000, "failures": 5, "mission_time": 5, **GOAL}
    assert statuses(kit.assess(**totals))["A stop fixed beforehand"] == "unchecked"
    finding = kit.assess(**totals, stopped_on_results=True)
    assert (finding.verdict, statuses(finding)["A stop fixed beforehand"]) == ("in doubt", "failed")
    assert finding.demonstrated_confidence is finding.mission_reliability is None
    for requirement in (100, 200, 900):
        words = str(kit.assess(**totals | {"requirement": requirement}, stopped_on_results=True))
        assert "80% confidence" not in words


def test_six_failures_leave_a_constant_rate_unchecked():
    finding = kit.assess(timed([90, 250, 400, 560, 700, 850], 907.6), plan=FIXED, **GOAL)
    assert finding.verdict == "demonstrated" and not finding.provisional
    name, status, detail = assumptions_table(finding).rows[0]
    assert (name, status) == ("A constant failure rate", "Not checked")
    assert "6 failures" in detail
    assert "which 6 failures cannot confirm" in finding.sentences[1]


def test_an_enormous_count_is_answered():
    log = read("Operating hours,Failures", "500,900000000", "407.6,1")
    finding = kit.assess(log, plan=FIXED, **GOAL)
    assert finding.decision.outcome == "reject"
    assert "more than 1,000,000 failures" in finding.no_trend_reason


def test_a_log_made_by_hand_is_assessed():
    units = (
        kit.UnitLog("A", 500.0, 2, (100.0, 300.0), False),
        kit.UnitLog("B", 407.6, 0, (), False),
    )
    finding = kit.assess(kit.FailureLog(units, "time", "events", None, ()), plan=FIXED, **GOAL)
    assert finding.lower == pytest.approx(kit.lower_bound(907.6, 2, confidence=0.8))
    assert statuses(finding)["The scoring of failures"] == "unchecked"
    assert "The reading of the log" not in statuses(finding)
