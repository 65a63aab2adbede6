"""Answers and usual mistakes for lessons 00 to 05. Every answer is computed."""

from ..bounds import (
    allowed_failures,
    demonstrated_confidence,
    interval,
    lower_bound,
    mission_reliability,
    mtbf_for_mission,
    required_time,
    upper_bound,
)
from ..plans import FixedPlan, three_times_rule
from ._marking import Exercise


def _start_here() -> list[Exercise]:
    passes = three_times_rule(100).pass_probability(300)
    return [
        Exercise(
            passes,
            "Even three times the required MTBF fails about one test in four.",
            "In the panel, set the true MTBF to 300, the test time to 300 and 1 failure allowed.",
            {
                1 - passes: "That is the chance of failing. The question asks about passing.",
                three_times_rule(100).pass_probability(200): "That is for an MTBF of 200, not 300.",
            },
        )
    ]


def _constant_rate() -> list[Exercise]:
    two_or_fewer, three_or_fewer = (FixedPlan(400, n).pass_probability(200) for n in (2, 3))
    return [
        Exercise(
            mission_reliability(150, 60),
            "One mission in three has a failure, though the mission is well short of the MTBF.",
            "Use mtbfkit.mission_reliability(mtbf, mission_time).",
            {
                1 - 60 / 150: "1 - t/MTBF is a shortcut that works only for very short missions.",
                1 - mission_reliability(150, 60): "That is the chance of at least one failure.",
                mission_reliability(60, 150): "The MTBF and the mission time are swapped.",
            },
        ),
        Exercise(
            mtbf_for_mission(0.95, 8),
            "The MTBF has to be nearly twenty times the mission.",
            "Use mtbfkit.mtbf_for_mission(reliability, mission_time).",
            {
                8 / 0.05: "8 ÷ 0.05 is a near shortcut. The exact rule uses a logarithm.",
                8 / 0.95: "An MTBF so close to the mission length completes about 39% of missions.",
                mtbf_for_mission(0.05, 8): "Give the chance of success, not of failure.",
            },
            safe="up",
        ),
        Exercise(
            1 - two_or_fewer,
            "Two failures are expected, yet a third of such tests see three or more.",
            "Three or more is everything except two or fewer. The expected count is 400 ÷ 200.",
            {
                two_or_fewer: "That is the chance of two or fewer. Take it from 1.",
                three_or_fewer - two_or_fewer: "That is exactly three. Include four and more.",
                1 - three_or_fewer: "That is four or more. cdf(3) already includes three.",
            },
        ),
        Exercise(
            8 * 5400 + 200 + 300,
            "Count the hours that were run, not the hours that were planned.",
            "Add up the time that each of the ten units really ran.",
            {
                10 * 5400: "Those are the planned hours. Two units stopped early.",
                8 * 5400: "The two failed units count too, up to their failures.",
                5400: "That is the time on the clock. Test time is summed over all units.",
            },
        ),
    ]


def _confidence_bounds() -> list[Exercise]:
    return [
        Exercise(
            interval(1600, 10, confidence=0.95, termination="failure").lower,
            "The test stopped at a failure, so there are 2n degrees of freedom.",
            'Use mtbfkit.interval(...).lower, with termination="failure".',
            {
                interval(1600, 10, confidence=0.95).lower: "That is the time-terminated formula. "
                'This test stopped at a failure: add termination="failure".',
                lower_bound(1600, 10, confidence=0.95, termination="failure"): "That is the "
                "one-sided bound. A two-sided interval puts 2.5% at each end.",
                1600 / 10: "That is the point estimate.",
            },
            safe="down",
        ),
        Exercise(
            interval(200, 3, confidence=0.95).upper,
            "The upper limit always has 2n degrees of freedom.",
            "Use mtbfkit.interval(...).upper.",
            {
                interval(200, 4, confidence=0.95).upper: "That uses 2n + 2 at the upper end. "
                "The extra 2 belongs to the lower limit only.",
                upper_bound(200, 3, confidence=0.95): "That is the one-sided upper bound.",
                interval(200, 3, confidence=0.95).lower: "That is the lower limit.",
            },
            safe="up",
        ),
        Exercise(
            lower_bound(1000, 2, confidence=0.9),
            "Two failures cut the bound to less than half of the zero-failure figure.",
            "Use mtbfkit.lower_bound with the failures that really occurred.",
            {
                lower_bound(1000, 0, confidence=0.9): "That holds only with no failures.",
                interval(1000, 2, confidence=0.9).lower: "That is a two-sided limit.",
                lower_bound(1000, 2, confidence=0.9, termination="failure"): "That is the "
                "failure-terminated formula. This test ran to its planned end.",
            },
            safe="down",
        ),
        Exercise(
            "b",
            "The 80% is the track record of the method.",
            'Answer "a", "b" or "c".',
            {
                "a": "The interval is about the mean. Single gaps scatter far more widely.",
                "c": "Another test will get its own estimate, which may well fall outside. "
                "The interval is about the true MTBF.",
            },
        ),
    ]


def _factor_table() -> list[Exercise]:
    return [
        Exercise(
            2 * (5 + 1),
            "Add one failure, then double.",
            "Read the third note: this is a lower limit, and the test stopped at a set time.",
            {
                2 * 5: "That is the row for the upper limit, or for a failure-terminated test.",
                5: "d is not the number of failures.",
                5 + 1: "Now double it.",
                2 * 5 + 1: "Add the one before doubling.",
            },
        ),
        Exercise(
            interval(2000, 5, confidence=0.9).lower,
            "90% two-sided is the 95% one-sided column.",
            "Take row 12, find the column, and multiply by the total hours.",
            {
                lower_bound(2000, 5, confidence=0.9): "That is the 90% one-sided column. "
                "A 90% two-sided interval leaves 5% at each end.",
                lower_bound(2000, 4, confidence=0.95): "That is row 10. Use row 12.",
                lower_bound(400, 5, confidence=0.95): "Multiply by the total hours, not the MTBF.",
                lower_bound(500, 5, confidence=0.95): "That is one unit's hours. There were four.",
            },
            safe="down",
        ),
        Exercise(
            upper_bound(5000, 18, confidence=0.95),
            "The printed table would have added about 20 hours.",
            "The upper limit uses d = 2 × failures. Use the regenerated table.",
            {
                5000 * 0.0899: "That uses the misprinted factor. Use the regenerated table.",
                upper_bound(5000, 19, confidence=0.95): "That is row 38. Add no failure here.",
                upper_bound(5000, 18, confidence=0.9): "90% two-sided is the 95% column.",
            },
        ),
    ]


def _margin() -> list[Exercise]:
    hours = required_time(250, 5, confidence=0.8)
    allowed = allowed_failures(200, 3000, confidence=0.8)
    passes = FixedPlan(3000, allowed).pass_probability(220)
    return [
        Exercise(
            hours,
            "That is nearly eight times the requirement.",
            "Use mtbfkit.required_time(mtbf, failures, confidence=...).",
            {
                5 * 250: "That would give an observed MTBF of 250, with the bound well below it.",
                required_time(250, 4, confidence=0.8): "That is the failure-terminated time.",
            },
            safe="up",
        ),
        Exercise(
            hours / 5,
            "A test this short needs a margin of 58%.",
            "Divide the test time by the failures, or the requirement by the factor.",
            {
                250 * lower_bound(5, 5, confidence=0.8): "Divide by the factor; do not multiply.",
                hours: "That is the test time. Divide it by the failures.",
            },
        ),
        Exercise(
            required_time(500, 0, confidence=0.9),
            "From 80% to 90% adds 43% to the hours. It does not double them.",
            "Use mtbfkit.required_time with 0 failures.",
            {
                2 * required_time(500, 0, confidence=0.8): "Doubling is folklore. Compute it.",
                required_time(500, 0, confidence=0.8): "That is the time at 80%.",
                required_time(500, 0, confidence=0.95): "That is for 90% two-sided.",
            },
            safe="up",
        ),
        Exercise(
            passes,
            "The system meets its requirement and will probably fail. Say so before the test.",
            "First mtbfkit.allowed_failures, then FixedPlan(...).pass_probability(220).",
            {
                allowed: "That is the right count of failures. Now find the chance of passing.",
                0.8: "80% is the confidence. It protects against a bad system only.",
                FixedPlan(3000, 15).pass_probability(220): "3000 ÷ 200 = 15 failures would "
                "demonstrate nothing. Ask allowed_failures how many the test can take.",
            },
        ),
    ]


def _planner() -> list[Exercise]:
    allowed = allowed_failures(500, 10_000, confidence=0.8)
    shown = demonstrated_confidence(2400, 2640, 0)
    return [
        Exercise(
            allowed,
            "One more, and the bound would drop below 500 km.",
            "In the panel, solve for failures allowed. Or use mtbfkit.allowed_failures.",
            {
                10_000 // 500: "That gives a point estimate of 500, not a lower bound of 500.",
                allowed_failures(500, 10_000, confidence=0.9): "That is for 80% two-sided.",
                allowed + 1: "That is the first count that fails, or a failure-terminated test.",
            },
        ),
        Exercise(
            shown,
            "That is short of 70%. Passing a plan proves only what its numbers prove.",
            "In the panel, solve for confidence. Or use mtbfkit.demonstrated_confidence.",
            {0.7: "That is the label on the plan. Compute it.", 1 - shown: "That is the risk."},
            safe="down",
        ),
        Exercise(
            required_time(1000, 3, confidence=0.95),
            "The words “two-sided” cost over 1,000 km.",
            "In the panel, solve for test time, and make the confidence two-sided.",
            {required_time(1000, 3, confidence=0.9): "That is for 90% one-sided."},
            safe="up",
        ),
    ]


LESSONS = {
    "0": _start_here,
    "1": _constant_rate,
    "2": _confidence_bounds,
    "3": _factor_table,
    "4": _margin,
    "5": _planner,
}
