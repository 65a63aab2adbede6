"""What the appendices say. Their figures are drawn but not rendered, for speed."""

import hashlib
import json
import math
import platform
import random
import re
import shlex
import warnings
from pathlib import Path

import numpy
import pytest
from scipy import stats

import mtbfkit
from mtbfkit import plots, report
from mtbfkit.cli import main
from mtbfkit.course import notebooks_folder
from mtbfkit.finding import assumptions_table
from mtbfkit.report import agreeing, show_record
from mtbfkit.report._publish import collecting

SAMPLES = Path(__file__).parents[1] / "logs" / "samples"
SNAPDRAGON = notebooks_folder() / "data" / "snapdragon-log.csv"
GOAL = {"unacceptable_mtbf": 100, "desired_mtbf": 200, "consumer_risk": 0.2, "producer_risk": 0.2}
TABLE = {
    "accept_times": [280, 418, 558, 696, 834, 974, 974, 974],
    "reject_times": [0, 0, 70, 208, 346, 486, 624, 762],
}
KINDS = ["plan", "results", "growth"]


def text_in(path):
    cells = json.loads(path.read_bytes())["cells"]
    lines = [output["data"]["text/plain"] for cell in cells for output in cell.get("outputs", [])]
    return re.sub(" {2,}", " | ", "\n".join(lines))


@pytest.fixture
def appendix(tmp_path, monkeypatch):
    def run(kind, *log, **parameters):
        if log and isinstance(log[0], str):
            Path("log.csv").write_text(log[0], encoding="utf-8")
            log = ["log.csv"]
        usual = {"plan": GOAL, "results": {"requirement": 100, "confidence": 0.8}}
        parameters = usual.get(kind, {"confidence": 0.8}) | parameters
        write = getattr(report, f"write_{kind}")
        return text_in(write(*log, tmp_path / "a.ipynb", force=True, **parameters))

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(plots, "captioned", lambda _, words: [({"text/plain": words}, {})])
    return run


@pytest.fixture
def results(appendix):
    return lambda log, **parameters: appendix("results", log, **parameters)


def repeated(text):
    """What the appendix's own command writes, in the folder of its log."""
    *command, _ = shlex.split(re.search("^mtbfkit (report .*)", text, re.MULTILINE)[1])
    assert main([*command, "again.ipynb", "--force"]) == 0
    return text_in(Path("again.ipynb"))


def events(times, end):
    return "Hours,Event\n" + "".join(f"{time},failure\n" for time in times) + f"{end},end\n"


@pytest.mark.parametrize(
    ("requirement", "finding"),
    [
        (25, "is demonstrated. With 80% confidence the MTBF is at least 26.3 hours."),
        (30, "is not demonstrated, though the test does not rule it out."),
        (100, "falls short. With 80% confidence the MTBF is at most 53.9 hours."),
    ],
)
def test_each_of_the_three_findings_comes_first(results, requirement, finding):
    text = results(SNAPDRAGON, requirement=requirement)
    assert finding in text.splitlines()[1]
    assert "Interval, 80% two-sided | 23.0 to 64.5 hours" in text
    assert ("would need" in text) == (requirement == 30)


def test_a_printed_bound_is_on_the_same_side_of_the_requirement_as_the_true_one(results):
    met = results(None, test_time=7000, failures=100, requirement=64.01)
    assert "Lower bound, 80% one-sided | 64.01 hours" in met
    short = results(SNAPDRAGON, requirement=53.85)
    assert "Upper bound, 80% one-sided | 53.81 hours" in short
    missed = results(None, test_time=1582.2, failures=20, requirement=64)
    assert "Lower bound, 80% one-sided | 63.9 hours" in missed
    assert "reached for the requirement | 79.9%" in missed


@pytest.mark.parametrize("failures", range(6))
def test_exactly_the_required_time_demonstrates_the_requirement(results, failures):
    time = mtbfkit.required_time(77.7, failures, confidence=0.9)
    text = results(None, test_time=time, failures=failures, requirement=77.7, confidence=0.9)
    assert "Lower bound, 90% one-sided | 77.7 hours" in text
    assert "reached for the requirement | 90%" in text


def test_no_failures(results):
    text = results(SAMPLES / "events-no-failures.csv", requirement=1000)
    assert "is not demonstrated" in text
    assert "no failures in 800 hours on 2 units. With no failures there is no observed MTBF" in text
    assert "infinity" not in text


def test_one_failure(results):
    text = results(events([140], 400), requirement=200)
    assert "1 failure in 400 hours" in text
    assert "1 failures" not in text
    assert "p-value" not in text


def test_a_failure_terminated_log_gets_the_failure_terminated_bound(results):
    text = results(SAMPLES / "gaps.csv", confidence=0.95)
    assert "Interval, 95% two-sided | 93.6 to" in text
    assert "Note: The test was taken to end at the last failure." in text


@pytest.mark.parametrize(
    ("power", "warning"), [(0.3, "rising (wear-out)"), (3, "appears to be falling"), (1, None)]
)
def test_a_trend_puts_a_caveat_under_the_finding(results, power, warning):
    text = results(events([round(1000 * (k / 31) ** power, 2) for k in range(1, 31)], 1000))
    if warning:
        assert text.splitlines()[2].startswith("Caution")
        assert warning in text.splitlines()[2]
    else:
        assert "No trend is seen in 30 failures" in text
        assert "Caution" not in text and "wear-out" not in text


@pytest.mark.parametrize(
    ("log", "options", "reason"),
    [
        (None, {"test_time": 300, "failures": 8}, "only the totals are known"),
        (events([0], 90), {}, "the log places no failure between"),
        ("Hours,Event\n40,failure\n", {"termination": "failure"}, "the log places no failure"),
    ],
)
def test_the_reason_for_no_trend_check_is_given(results, log, options, reason):
    assert f"The trend check cannot be made, because {reason}" in results(log, **options)


def test_a_long_log_is_cut_short_and_says_so(results):
    rows = [f"A,{time},failure" for time in range(1, 101)] + ["A,200,end"]
    rows += [f"U{number},10,end" for number in range(49)]
    text = results("\n".join(["Unit,Hours,Event", *rows]))
    assert "79; 80; and 20 more, not listed" in text
    assert "Only the first 30 of 50 units are listed" in text
    assert "Total | 690 | 100" in text


def test_the_unit_comes_from_the_log_or_is_noted(results):
    assert "1 failure in 900 miles" in results("Miles,Event\n400,failure\n900,end\n")
    assert "taken to be in hours" in results(None, test_time=300, failures=8)


def test_the_record_names_the_file_but_not_its_folder(results):
    text = results(SNAPDRAGON)
    assert hashlib.sha256(SNAPDRAGON.read_bytes()).hexdigest() in text
    assert "mtbfkit report results snapdragon-log.csv --requirement 100 --confidence 0.8" in text
    assert str(SNAPDRAGON.parent) not in text


def test_a_risk_typed_as_the_confidence_is_refused(results):
    with pytest.raises(ValueError, match="confidence=0.2 is below 0.5"):
        results(SNAPDRAGON, confidence=0.2)


def test_a_sequential_rejection_leads_and_gets_the_exact_bounds(results):
    plan = mtbfkit.design_sequential(100, 200, consumer_risk=0.2, producer_risk=0.2)
    times = [
        *(min(time - 1, 1340) for time in plan.accept_times[:9]),
        1350,
    ]  # each just prevents acceptance
    log = "Hours,Event\n" + "".join(f"{time},failure\n" for time in times)
    for described in ({"plan": plan}, {**GOAL, "sequential": True}):
        text = results(log, termination="failure", **described)
        assert "reject, on failure number 10, at 1,350 hours" in text.splitlines()[1]
        assert "Lower bound, 80% one-sided | 99.8 hours" in text
        assert "Upper bound, 80% one-sided | 199.6 hours" in text
        assert "The test on its plan's chart" in text and "107.8" not in text
        assert repeated(text) == text


def test_a_test_that_is_not_over_has_no_bounds_and_says_what_would_end_it(results):
    text = results(events([90], 300), **TABLE)
    assert "It accepts at 418 hours if there is no further failure" in text.splitlines()[1]
    assert "is undecided" in text.splitlines()[2]
    assert "Lower bound" not in text


def test_a_test_that_ran_past_its_decision_says_so(results):
    text = results(events([90, 500, 510], 600), **TABLE)
    assert "accept, at 418 hours with 1 failure" in text.splitlines()[1]
    assert "ran past the plan's decision" in text.splitlines()[3]


def test_a_designed_fixed_plan_is_the_one_that_its_own_appendix_prints(results):
    text = results(None, test_time=907.6, failures=6, **GOAL)
    assert "accept, at 907.6 hours with 6 failures" in text.splitlines()[1]
    assert "The plan is 907.6 hours with at most 6 failures." in text and "is 17.4%" in text


def test_a_plan_straight_from_design_plan_shows_no_rounding_error(results):
    text = results(None, test_time=500, failures=2, plan=mtbfkit.design_plan(**GOAL))
    assert "The plan is 907.6 hours with at most 6 failures." in text
    assert "an MTBF of just 100 hours is 20%." in text


def test_beside_a_log_test_time_is_the_plans_length(results):
    text = results(events([90], 300), test_time=400, allowed_failures=1)
    assert "It accepts at 400 hours" in text and "--planned-time 400" in text
    assert text == results(events([90], 300), plan=mtbfkit.FixedPlan(400, 1))


def test_a_mission_and_a_scoring_decision(results):
    log = "Hours,Event,Chargeable\n90,failure,yes\n200,failure,no\n300,end,\n"
    text = results(log, mission_time=10)
    assert "Reliability for 10 hours, lower bound | 90.5%" in text  # exp(-10 / 100.19)
    assert "left out as not chargeable would change the verdict" in text
    assert repeated(text) == text


def test_wear_out_is_never_reported_by_its_average(results):
    log = events([round(1000 * (k / 31) ** 0.3, 2) for k in range(1, 31)], 1000)
    text = results(log, requirement=20)
    assert "in doubt" in text.splitlines()[1]
    shape = 30 / sum(-0.3 * math.log(k / 31) for k in range(1, 31))
    assert f"Point estimate | {1000 / (30 * shape):.2f} hours | 33.3 hours" in text
    assert "is demonstrated" not in text and "reached for the requirement" not in text


def test_the_rows_chosen_and_the_reading_are_recorded_and_repeated(results):
    rows = ["DT,5,1", "OT 1,40,1", "OT 1,70,0", "OT 2,90,0"]
    reading = {"layout": "items", "events": {1: "failure", 0: "end"}}
    log = "\n".join(["Phase (a=b),Hours,Status", *rows])
    text = results(log, where={"Phase (a=b)": ["OT 1", "OT 2"]}, **reading)
    assert "1 failure in 200 hours" in text and "where | Phase (a=b): OT 1, OT 2" in text
    assert repeated(text) == text


def test_a_log_is_read_once(results, monkeypatch):
    from mtbfkit.report import _log_appendix

    calls = []
    read = lambda *log, **how: calls.append(log) or mtbfkit.read_log(*log, **how)  # noqa: E731
    monkeypatch.setattr(_log_appendix, "read_log", read)
    results(SNAPDRAGON)
    assert len(calls) == 1


@pytest.mark.parametrize(
    ("requirement", "verdict"),
    [(150, "demonstrated"), (250, "not demonstrated"), (900, "falls short")],
)
def test_growth_is_judged_at_the_end_of_the_test(appendix, requirement, verdict):
    # NIST/SEMATECH 8.2.3.4. The average of 150 hours could demonstrate none of these.
    log = events([5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478], 1500)
    text = appendix("growth", log, requirement=requirement)
    assert "estimated at 279.2 hours" in text.splitlines()[1]
    assert text.splitlines()[2].endswith(f"{requirement} hours: {verdict}.")
    assert "37.23 on 20 degrees of freedom" in text
    assert repeated(text) == text


def test_growth_from_counts_by_interval_gives_no_verdict(appendix):
    log = "Cumulative hours,Failures\n62,12\n100,6\n187,15\n210,3\n350,18\n500,16\n"
    text = appendix("growth", log, requirement=5, layout="intervals")
    assert "Shape | 0.814" in text  # ReliaSoft's grouped example prints 0.81361
    assert "not judged" in text and "Lower bound" not in text


def test_growth_that_fits_poorly_gives_no_verdict(appendix):
    text = appendix("growth", events([*range(100, 125), 900], 1000), requirement=5)
    assert "not judged, since the power law fits poorly" in text


@pytest.mark.parametrize(
    ("log", "layout", "message"),
    [
        (events([], 300), "events", "because there were no failures"),
        ("Hours,Status\n40,Failed\n70,Suspended\n", "items", "does not say when in the test"),
        (events([0, 50], 300), "events", "a failure is logged at time zero"),
    ],
)
def test_a_log_that_cannot_show_growth_is_refused(appendix, log, layout, message):
    with pytest.raises(ValueError, match=message):
        appendix("growth", log, layout=layout)


def test_a_risk_that_may_be_a_confidence_gets_a_caution(appendix):
    assert "may be a confidence" in appendix("plan", consumer_risk=0.8).splitlines()[2]


def test_snapdragon_plan(appendix):
    text = appendix("plan")
    assert "a test of 907.6 hours with at most 6 failures" in text.splitlines()[1]
    assert "Shorter | 790.6 | 5 | 20% | 20.8% | No" in text
    assert "Three-times rule | 300 | 1 | 19.9% | 44.2% | No" in text
    assert "At failure number 7" in text
    assert "sequential" not in text


def test_the_sequential_alternative_is_the_librarys_table(appendix):
    plan = mtbfkit.design_sequential(100, 200, consumer_risk=0.2, producer_risk=0.2, max_time=1000)
    text = appendix("plan", sequential=True, max_time=1000)
    assert re.sub(" {2,}", " | ", repr(plan.table())) in text
    assert "--sequential --max-time 1000" in text
    assert re.search("907.6 hours with at most 6.*alternative is a sequential", text.split("\n")[1])


def test_a_sequential_design_can_lead(appendix):
    plan = mtbfkit.design_sequential(100, 200, consumer_risk=0.2, producer_risk=0.2)
    text = appendix("plan", sequential_first=True)
    summary, risks = text.splitlines()[1:3]
    assert summary.startswith(f"The plan is a sequential test of at most {plan.max_time:,g} hours")
    assert "alternative is a fixed-length test of 907.6 hours with at most 6" in summary
    assert f"is {100 * plan.risks(100, 200).producer:.3g}%" in risks
    assert text.index("Accept on reaching") < text.index("The fixed-length alternative")
    assert "roposed" not in text and repeated(text) == text


@pytest.mark.parametrize(
    ("time", "allowed", "verdict", "detail"),
    [
        (300, 1, "does not hold the producer's risk.", "is 44.2%"),
        (907.5, 6, "does not hold the consumer's risk.", "is 20.003%"),
        (
            100,
            0,
            "the consumer's risk and the producer's risk.",
            "less than the 100 hours required",
        ),
        (
            1100,
            7,
            "holds both risks.",
            "The shortest fixed-length plan that holds both risks is 907.6",
        ),
    ],
)
def test_a_proposed_plan_is_judged(appendix, time, allowed, verdict, detail):
    text = appendix("plan", test_time=time, allowed_failures=allowed)
    assert text.splitlines()[1].endswith(verdict)
    assert detail in text


def test_the_plan_as_printed_holds_both_risks_with_no_room_to_round(appendix):
    producer = stats.poisson.sf(6, 907.545 / 200)
    text = appendix("plan", producer_risk=float(producer))
    time = float(re.search(r"a test of ([\d.]+) hours with at most 6", text)[1])
    assert time == 907.54
    assert stats.poisson.cdf(6, time / 100) <= 0.2
    assert stats.poisson.sf(6, time / 200) <= producer


def test_a_plan_that_allows_no_failures(appendix):
    text = appendix("plan", desired_mtbf=2000, sequential=True)
    assert "hours with no failures." in text.splitlines()[1]
    assert "Shorter" not in text


def test_agreeing_never_prints_a_number_on_the_wrong_side():
    dice = random.Random(1)
    for _ in range(2000):
        limit = round(dice.uniform(0.0002, 0.9998), dice.choice([4, 6]))
        value = limit * (1 + dice.choice([-1, 1]) * 10 ** dice.uniform(-11, -4))
        rounding, percent = dice.choice(["up", "down", "nearest"]), dice.random() < 0.5
        text = agreeing(value, limit.__ge__, rounding, percent=percent)
        if "than" not in text:
            printed = float(text.replace("%", "e-2"))
            assert (printed <= limit) == (value <= limit)
            assert printed == pytest.approx(value, abs=0.001)
    assert agreeing(0.99999, lambda level: level >= 0.8, percent=True) == "more than 99.9%"
    assert agreeing(0.9992, lambda level: level >= 0.9995, "down", percent=True) == "99.92%"


def test_versions_are_visible_but_outside_what_nbval_compares():
    with collecting() as shown:
        show_record("plan", desired_mtbf=200)
    data, metadata = shown[-1]
    assert data["image/png"].startswith(b"\x89PNG")
    for version in (f"numpy {numpy.__version__}", f"Python {platform.python_version()}"):
        assert version in metadata["mtbfkit"]["text"]
        assert version in metadata["image/png"]["alt"]
    assert not re.search(r"\d", data["text/plain"])


@pytest.mark.parametrize("kind", KINDS)
def test_the_first_code_cell_alone_holds_the_parameters(kind):
    stored = (notebooks_folder() / f"appendix-test-{kind}.ipynb").read_text(encoding="utf-8")
    cells = [cell for cell in json.loads(stored)["cells"] if cell["cell_type"] == "code"]
    tagged = ["parameters" in cell["metadata"].get("tags", []) for cell in cells]
    assert tagged[0] and sum(tagged) == 1
    assert all(cell["execution_count"] for cell in cells)
    assert sum(len(cell["source"]) for cell in cells) <= 90


def test_growth_and_results_agree_that_wear_out_is_in_doubt(appendix):
    log = events([round(10_000 * (k / 30.5) ** (1 / 3)) for k in range(1, 31)], 10_000)
    for kind in "growth", "results":
        text = appendix(kind, log, requirement=60)
        assert "in doubt" in text and not re.search("(is|:) demonstrated", text)


def test_growth_says_whether_its_scoring_decides_the_verdict(appendix):
    times = [5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478]  # the 80% bound is 183.3
    rows = [f"{time},failure,yes" for time in times] + ["1490,failure,no", "1500,end,"]
    log = "\n".join(["Cumulative hours,Event,Chargeable", *rows])
    recounted = mtbfkit.fit_growth([*times, 1490], 1500)
    assert 100 < recounted.lower_bound(confidence=0.8) < 180
    text = appendix("growth", log, requirement=180)
    assert f"would be {recounted.mtbf:.1f} hours, and the verdict would change to “not dem" in text
    assert "the verdict would not change" in appendix("growth", log, requirement=100)


def test_the_bounds_at_a_stop_are_told_from_the_figures_for_the_whole_test(results):
    text = results(events([71, 150, 222, 301, 390, 470, 561, 2800], 3300), **GOAL)
    assert "is not demonstrated by the average up to the plan's stop" in text
    assert re.search(r"Point estimate \| [\d,.]+ hours \| None\n", text)
    text = results(events([90, 500, 510], 600), **TABLE)
    assert "The observed MTBF over the whole test is 200 hours" in text
    assert "Lower bound" in text and "Point estimate" not in text


def test_counts_by_interval_are_listed_and_not_drawn_as_observed_times(results):
    log = "Cumulative hours,Failures\n310,14\n620,3\n930,2\n1240,0"
    text = results(log, layout="intervals")
    assert "end at: 310; 620; 930; 1,240. Their failures: 14; 3; 2; 0." in text
    assert "Point estimate | 306.4 hours" in text and "are spread evenly" in text


def test_a_unit_that_never_ran_is_left_off_the_chart(results):
    rows = [f"A,{time},failure" for time in (469, 705, 818, 856, 909, 939, 964)]
    log = "\n".join(["Unit,Cumulative hours,Event", "B,0,end", *rows, "A,1000,end"])
    assert "is in doubt" in results(log, requirement=50)


def test_the_summary_tabulates_the_findings_assumptions(results):
    text = results(SNAPDRAGON, requirement=25)
    summary = text[: text.index("The log was read as")]
    finding = mtbfkit.assess(mtbfkit.read_log(SNAPDRAGON), requirement=25, confidence=0.8)
    assert len(finding.assumptions) >= 4
    assert re.sub(" {2,}", " | ", repr(assumptions_table(finding))) in summary


def test_an_open_decision_has_no_bounds_and_asks_for_the_missing_fact(results):
    text = results(None, test_time=10_000, failures=10, plan=mtbfkit.FixedPlan(907.6, 6))
    assert "decision is open" in text.splitlines()[1] and "failure number 7" in text.splitlines()[1]
    assert "There are no bounds, because" in text and "Lower bound" not in text


def test_the_order_of_a_fleet_settles_its_decision_and_is_repeated(results):
    log = "Unit,Test hours,Event\nA,10,failure\nA,20,failure\nA,30,end\nB,400,end\n"
    table = {"accept_times": [200, 300, 400], "reject_times": [0, 0, 25]}
    assert "decision is open" in results(log, **table).splitlines()[1]
    text = results(log, order="in-turn", **table)
    assert "reject, on failure number 2, at 20 hours" in text.splitlines()[1]
    assert "--order in-turn" in text and repeated(text) == text


@pytest.mark.parametrize("times", [[100, 500, 800], [5, 9, 14, 30, 44, 70, 120, 260, 410, 700]])
def test_a_test_stopped_on_its_results_claims_no_confidence(results, times):
    text = results(events(times, 1500), stopped_on_results=True, mission_time=5)
    assert "Lower bound, at no stated confidence" in text
    assert "80%" not in text and "The bar joins" not in text and repeated(text) == text


@pytest.mark.parametrize(
    ("times", "end", "reason"),
    [
        ([100], 1000, "too few failures"),
        ([1, 3, 6, 11, 18, 400, 900, 1400, 1850, 1900, 1940, 1980], 2000, "fits poorly"),
    ],
)
def test_a_power_law_that_fails_or_cannot_be_checked_gets_no_bounds(appendix, times, end, reason):
    text = appendix("growth", events(times, end))
    assert reason in text.splitlines()[1]
    for each in (text, appendix("results", events(times, end), mission_time=10)):
        assert "The bar joins" not in each
    assert "80%" not in text and "at least" not in text


def test_growth_with_no_trend_seen_does_not_assume_a_constant_rate(appendix):
    text = appendix("growth", events([300, 520, 640, 760, 850, 910], 1000))
    assert "cannot tell whether the MTBF changed" in text and "constant" not in text


def test_growth_names_its_limits(appendix):
    text = appendix("growth", events([5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478], 1500))
    assert "early failures and then a flat rate pass too" in text
    rows = [f"A,{time},failure" for time in (5, 40, 175, 389, 712)] + ["A,900,end", "B,300,end"]
    text = appendix("growth", "\n".join(["Unit,Test hours,Event", *rows]))
    assert "With about 80% confidence" in text and "That bound is approximate" in text


def test_each_failure_left_out_is_listed_by_its_own_row(results):
    rows = ["90,failure,yes,Pump", "200,failure,no,Crew left the cap off", "300,end,,"]
    text = results("\n".join(["Hours,Event,Chargeable,Remarks", *rows]))
    assert "3 | Hours: 200; Event: failure; Chargeable: no; Remarks: Crew left the cap off" in text
    assert "Pump" not in text


@pytest.mark.parametrize("kind", ["results", "growth"])
def test_an_appendix_does_not_grow_with_its_log(appendix, kind):
    def lines(count):
        rows = [f"{10 * row},1,{'yes' if row % 2 else 'no'}" for row in range(1, count + 1)]
        log = "\n".join(["Cumulative hours,Failures,Chargeable", *rows])
        return appendix(kind, log, layout="intervals").splitlines()

    short, long = lines(300), lines(3000)
    assert len(long) == len(short) and max(map(len, long)) < 1500
    assert "Only the first 100 of 1,500 rows are listed here." in long


ODOMETER = "Mileage,Event\n" + "".join(f"{5000 + 90 * k},failure\n" for k in range(1, 7))


@pytest.mark.parametrize("kind", ["results", "growth"])
def test_an_open_question_makes_it_provisional_until_an_answer_is_pasted(appendix, capsys, kind):
    with warnings.catch_warnings(action="error"):
        text = appendix(kind, f"{ODOMETER}5600,end\n", requirement=100)
    assert text.splitlines()[1].startswith("Provisional.") and "Nothing was left out" not in text
    with pytest.raises(mtbfkit.LogQuestion) as asked:
        appendix(kind, Path("log.csv"), strict=True)
    assert asked.value.question in text
    assert repeated(text) == text
    assert capsys.readouterr() == ("Wrote again.ipynb\n", "")

    as_read = re.escape(next(iter(asked.value.choices)))
    options = re.search(rf"^{as_read} \| (.*)", text, re.MULTILINE)[1]
    settled = repeated(text.replace("-o repeated.pdf", f"{options} --strict -o repeated.pdf"))
    assert "rovisional" not in settled and "6 failures in 5,600 miles" in settled
    assert repeated(settled) == settled
