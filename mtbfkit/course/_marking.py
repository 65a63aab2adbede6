"""Marking an answer. Whatever a learner types gets feedback, never an exception."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from .. import _checks, display
from ..plans import Decision


@dataclass(frozen=True, repr=False)
class Feedback(display._Sentence):
    correct: bool
    message: str

    def __str__(self) -> str:
        return self.message


class _FoldedFeedback(Feedback):
    def _repr_html_(self) -> str:
        # JupyterLab unfolds a cell's output when it runs, so Run All would give the answers away.
        return f"<details><summary>Result</summary>{super()._repr_html_()}</details>"


@dataclass(frozen=True)
class Exercise:
    """An int must be matched exactly, a str is a word or letter, and a float may be rounded.

    `safe` is the way that a report rounds the answer: down for a bound, up for a test time.
    """

    answer: float | int | str
    lesson: str
    hint: str
    mistakes: Mapping[float | str, str] = field(default_factory=dict)
    safe: Literal["up", "down", "nearest"] = "nearest"
    tolerance: float = 0.004

    def mark(self, given: object) -> Feedback:
        if given is ... or given is None:
            return Feedback(False, "Not answered yet. Replace the three dots, then run the cell.")
        wants_word = isinstance(self.answer, str)
        if isinstance(given, Decision):
            given = given.outcome if wants_word else given.time
        answer = _as_word(given) if wants_word else _as_number(given)
        if answer is None:
            if isinstance(given, display._Sentence):
                return Feedback(False, f"✗ That is a whole result. Pick one part. {self.hint}")
            form = "a word or letter in quotes" if wants_word else "one number"
            return Feedback(False, f"✗ The answer should be {form}. {self.hint}")
        if self._matches(answer, self.answer) or self._is_safely_rounded(answer):
            return Feedback(
                True, f"✓ Correct: {self._shown()}. {self._advice(answer)}{self.lesson}"
            )
        # A calculation's value is otherwise never seen.
        opening = "✗ Not yet." if isinstance(answer, str) else f"✗ Not yet: you gave {answer:,.6g}."
        for mistake, explanation in self.mistakes.items():
            if self._matches(answer, mistake):
                return Feedback(False, f"{opening} {explanation}")
        near = self._matches(answer, self.answer, slack=8)
        return Feedback(False, f"{opening} {'That is close. ' if near else ''}{self.hint}")

    @property
    def _is_probability(self) -> bool:
        return isinstance(self.answer, float) and 0 < self.answer < 1

    def _excess(self, given: float | str) -> float:
        """How far above the answer, in its own units or in percentage points."""
        if not self._is_probability:
            return float(given) - float(self.answer)
        return float(given) * (1 if float(given) > 1 else 100) - 100 * float(self.answer)

    def _is_safely_rounded(self, given: float | str) -> bool:
        if self.safe == "nearest":
            return False
        return 0 <= self._excess(given) * (1 if self.safe == "up" else -1) < 1

    def _advice(self, given: float | str) -> str:
        if self.safe == "nearest":
            return ""
        wrong_way = self._excess(given) * (-1 if self.safe == "up" else 1) > 1e-9
        return f"In a report, round this figure {self.safe}. " if wrong_way else ""

    def _shown(self) -> str:
        if not isinstance(self.answer, float):
            return self.answer if isinstance(self.answer, str) else f"{self.answer:,}"
        if self._is_probability:
            return display.percent(self.answer, self.safe)
        return display._rounded(self.answer, None, self.safe)

    def _matches(self, given: float | str, target: float | str, slack: float = 1) -> bool:
        if isinstance(given, str) or isinstance(target, str) or isinstance(self.answer, int):
            return given == target
        if self._is_probability and not isinstance(target, int):
            # As a fraction or a percentage, to the nearest point.
            return abs((given / 100 if given > 1 else given) - target) <= 0.0051 * slack
        return math.isclose(given, target, rel_tol=self.tolerance * slack)


def _as_word(given: object) -> str | None:
    return given.strip(" .()").lower() if isinstance(given, str) else None


def _as_number(given: object) -> float | None:
    try:
        if isinstance(given, str):
            given = float(given.replace(",", "").strip(" %"))
        return _checks.single(_checks.numbers, "answer", given)
    except (TypeError, ValueError):
        return None
