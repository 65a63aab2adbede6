"""Marking an answer. Whatever a learner types gets feedback, never an exception."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from .. import _checks, display


@dataclass(frozen=True, repr=False)
class Feedback(display._Sentence):
    correct: bool
    message: str

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Exercise:
    """An int must be matched exactly, a str is a word or letter, and a float may be rounded."""

    answer: float | int | str
    lesson: str
    hint: str
    mistakes: Mapping[float | str, str] = field(default_factory=dict)

    def mark(self, given: object) -> Feedback:
        if given is ... or given is None:
            return Feedback(False, "Not answered yet. Replace the three dots, then run the cell.")
        answer = _as_word(given) if isinstance(self.answer, str) else _as_number(given)
        if answer is None:
            form = "a word or letter in quotes" if isinstance(self.answer, str) else "one number"
            return Feedback(False, f"✗ The answer should be {form}. {self.hint}")
        if self._matches(answer, self.answer):
            return Feedback(True, f"✓ Correct. {self.lesson}")
        for mistake, explanation in self.mistakes.items():
            if self._matches(answer, mistake):
                return Feedback(False, f"✗ Not yet. {explanation}")
        if self._matches(answer, self.answer, slack=8):
            return Feedback(False, f"✗ Close. Keep three figures or more. {self.hint}")
        return Feedback(False, f"✗ Not yet. {self.hint}")

    def _matches(self, given: float | str, target: float | str, slack: float = 1) -> bool:
        if isinstance(given, str) or isinstance(target, str) or isinstance(self.answer, int):
            return given == target
        if isinstance(self.answer, float) and 0 < self.answer < 1:
            # A probability, as a fraction or a percentage, to the nearest point.
            return abs((given / 100 if given > 1 else given) - target) <= 0.0051 * slack
        return math.isclose(given, target, rel_tol=0.004 * slack)


def _as_word(given: object) -> str | None:
    return given.strip(" .()").lower() if isinstance(given, str) else None


def _as_number(given: object) -> float | None:
    try:
        if isinstance(given, str):
            given = float(given.replace(",", "").strip(" %"))
        return _checks.single(_checks.numbers, "answer", given)
    except (TypeError, ValueError):
        return None
