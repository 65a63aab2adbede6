"""What the lessons need beyond the library: exercise checks and the publications' figures."""

from . import _exercises_beyond, _exercises_bounds, _exercises_plans
from ._factor_table import FactorTable
from ._marking import Feedback, _FoldedFeedback
from ._printed import compare

__all__ = ["FactorTable", "Feedback", "check", "compare", "solution"]

_LESSONS = _exercises_bounds.LESSONS | _exercises_plans.LESSONS | _exercises_beyond.LESSONS


def check(exercise: str, answer: object) -> Feedback:
    """Mark the answer to an exercise, such as "2.1". It never raises.

    >>> check("1.4", 43_700).correct, check("1.4", 54_000).correct
    (True, False)
    """
    lesson, _, position = str(exercise).partition(".")
    exercises = _LESSONS[lesson]() if lesson in _LESSONS else []
    for number, each in enumerate(exercises, start=1):
        if position == str(number):
            return each.mark(answer)
    return Feedback(False, f"There is no exercise {exercise!r}; use the number in its heading.")


def solution(exercise: str, answer: object) -> Feedback:
    """Mark a worked solution as `check` does, but keep the result folded until it is clicked."""
    feedback = check(exercise, answer)
    return _FoldedFeedback(feedback.correct, feedback.message)
