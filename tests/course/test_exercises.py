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
        assert str(course.check(name, mistake)) == f"✗ Not yet. {explanation}"
    assert not any(course.check(name, answer).correct for answer in NONSENSE)


@pytest.mark.parametrize("answer", [0.74, 73.6, "73.6%", np.float64(0.7358)])
def test_a_probability_may_be_written_in_any_usual_way(answer):
    assert course.check("0.1", answer).correct


def test_an_unknown_exercise_does_not_raise():
    assert "no exercise" in str(course.check("99.1", 1))


def test_an_unexplained_difference_is_called_one():
    [row] = course.compare("Kensler: two or more failures", chance=0.7).rows
    assert row[-1].startswith("Differs")
