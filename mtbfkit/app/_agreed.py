"""The plan that a test is following. It is kept as numbers, so no later typing can move it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from .._goal import Goal
from ..display import as_html, counted, given, percent
from ..plans import FixedPlan, Plan
from ..sequential import SequentialPlan

PREFIX = "agreed."


def _as_text(*numbers: float) -> str:
    return " ".join(repr(float(number)).removesuffix(".0") for number in numbers)


@dataclass(frozen=True)
class AgreedPlan:
    plan: Plan
    goal: Goal

    @classmethod
    def from_settings(cls, settings: Mapping[str, str]) -> Self | None:
        """The plan that the settings hold, if any. A ValueError says that it is not whole."""
        texts = {
            name.removeprefix(PREFIX): text
            for name, text in settings.items()
            if name.startswith(PREFIX)
        }
        if not texts:
            return None
        try:
            plan: Plan
            if "test_time" in texts:
                plan = FixedPlan(float(texts["test_time"]), int(texts["allowed_failures"]))
            else:
                accept, reject = texts["accept_times"].split(), texts["reject_times"].split()
                plan = SequentialPlan(list(map(float, accept)), list(map(float, reject)))
            return cls(plan, Goal(*(float(texts[name]) for name in Goal._fields)))
        except (KeyError, ValueError):
            raise ValueError("their test plan is not a whole plan") from None

    def as_settings(self) -> dict[str, str]:
        texts = {name: _as_text(value) for name, value in self.goal._asdict().items()}
        if isinstance(self.plan, FixedPlan):
            texts["test_time"] = _as_text(self.plan.test_time)
            texts["allowed_failures"] = str(self.plan.allowed_failures)
        elif isinstance(self.plan, SequentialPlan):
            texts["accept_times"] = _as_text(*self.plan.accept_times)
            texts["reject_times"] = _as_text(*self.plan.reject_times)
        return {PREFIX + name: text for name, text in texts.items()}

    def in_words(self, unit: str) -> str:
        length = f"{given(self.plan.max_time)} {unit}"
        rule = f"Sequential, {length} at most"
        if isinstance(self.plan, FixedPlan):
            rule = f"{length}, {counted(self.plan.allowed_failures)} allowed"
        poor, good, consumer, producer = self.goal
        return (
            f"{rule}. It was agreed for MTBFs of {given(poor)} and {given(good)}, with risks of "
            f"{percent(consumer, 'exact')} and {percent(producer, 'exact')} allowed."
        )

    def as_html(self, unit: str) -> str:
        words = f"<p>{as_html(self.in_words(unit))}</p>"
        if not isinstance(self.plan, SequentialPlan):
            return words
        table = f'<div tabindex="0">{self.plan.table()._repr_html_()}</div>'
        return f"{words}<details><summary>Its table</summary>{table}</details>"
