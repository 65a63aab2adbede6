import math

import numpy as np
import pytest

import mtbfkit
from mtbfkit import course

EXERCISES = {
    f"{lesson}.{number}": exercise
    for lesson, make in course._LESSONS.items()
    for number, exercise in enumerate(make(), start=1)
}
NONSENSE = [..., None, "", "words", [], [1, 2], {}, math.nan, math.inf, 10**400, 1j, True, print]
NONSENSE += [np.arange(3), [[1], [1, 2]], mtbfkit.FixedPlan(1, 1)]


@pytest.mark.parametrize(("name", "exercise"), EXERCISES.items())
def test_marking(name, exercise):
    assert course.check(name, exercise.answer).correct
    if isinstance(exercise.answer, float):
        assert course.check(name, float(f"{exercise.answer:.3g}")).correct
    for mistake, explanation in exercise.mistakes.items():
        feedback = str(course.check(name, mistake))
        assert feedback.startswith("✗ Not yet")
        assert feedback.endswith(f". {explanation}")
    assert not any(course.check(name, answer).correct for answer in NONSENSE)


@pytest.mark.parametrize("answer", [0.74, 73.6, "73.6%", np.float64(0.7358)])
def test_a_probability_may_be_written_in_any_usual_way(answer):
    assert course.check("0.1", answer).correct


@pytest.mark.parametrize(
    ("name", "safe", "unsafe", "way"),
    [("2.1", 93, 94, "down"), ("5.2", 0.66, 67, "down"), ("4.1", 1977, 1976, "up")],
)
def test_safe_rounding_passes_and_unsafe_rounding_is_pointed_out(name, safe, unsafe, way):
    assert course.check(name, safe).correct
    assert "round this" not in str(course.check(name, safe))
    assert f"round this figure {way}" in str(course.check(name, unsafe))


def test_feedback_shows_the_value_of_a_calculation():
    assert "1,976.5" in str(course.check("4.1", mtbfkit.required_time(250, 5, confidence=0.8)))
    assert "you gave 1,250" in str(course.check("4.1", 5 * 250))


def test_a_whole_result_is_read_or_explained():
    plan = mtbfkit.design_sequential(100, 200, consumer_risk=0.2, producer_risk=0.2)
    assert course.check("8.1", plan.decide([50, 120, 160], 160)).correct
    assert "Pick one part" in str(course.check("8.3", plan))


def test_an_unknown_exercise_does_not_raise():
    assert "no exercise" in str(course.check("99.1", 1))


def test_an_unexplained_difference_is_called_one():
    [row] = course.compare("Kensler: two or more failures", chance=0.7).rows
    assert row[-1].startswith("Differs")
