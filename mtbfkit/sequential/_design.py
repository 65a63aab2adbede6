"""Design of a truncated sequential plan: Wald's lines, moved until the exact risks hold."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy import special

from .. import _checks, display
from .._checks import Numbers
from .._goal import Goal
from ..plans import FixedPlan, design_plan
from ._recursion import Paths
from ._table import SequentialPlan

_DEFAULT_STRETCH = 1.5
# Hardly any test lasts this many fixed lengths, so a later cut-off would only add rows.
_LONGEST_STRETCH = 3.0
_MOST_FIXED_FAILURES = 330
# With this many rows, one more or fewer makes no difference worth a second search.
_LONG_TABLE = 40


def design_sequential(
    unacceptable_mtbf: float,
    desired_mtbf: float,
    *,
    consumer_risk: float,
    producer_risk: float,
    max_time: float | None = None,
) -> SequentialPlan:
    """A truncated sequential plan whose exact risks are at or below those asked.

    It never runs past `max_time`: by default, 1.5 times the fixed plan. Its times are already
    rounded, so the printed table is the plan. Where no table beats the fixed plan's expected
    time at the desired MTBF, the fixed plan comes back in table form.

    >>> plan = design_sequential(100, 200, consumer_risk=0.2, producer_risk=0.2)
    >>> plan.expected_time(200) < 560
    True
    """
    fixed = design_plan(
        unacceptable_mtbf, desired_mtbf, consumer_risk=consumer_risk, producer_risk=producer_risk
    )
    goal = _TableGoal(*map(float, (unacceptable_mtbf, desired_mtbf, consumer_risk, producer_risk)))
    if fixed.allowed_failures > _MOST_FIXED_FAILURES:
        raise ValueError(
            f"desired_mtbf={goal.high:.15g} is too close to unacceptable_mtbf={goal.low:.15g} for "
            f"a sequential table at these risks: the fixed plan allows {fixed.allowed_failures:,} "
            f"failures and the limit is {_MOST_FIXED_FAILURES}; move the two apart, accept larger "
            "risks, or use a fixed plan"
        )
    limit = _DEFAULT_STRETCH * fixed.test_time
    if max_time is not None:
        limit = _checks.single(_checks.positive, "max_time", max_time)

    plans: list[SequentialPlan] = []
    # Not every length suits a whole number of failures, but the fixed plan's own always does.
    lengths = {min(limit, stretch * fixed.test_time) for stretch in (_LONGEST_STRETCH, 1.005)}
    for cut_off in sorted(map(goal.round_down, lengths), reverse=True):
        if not plans and fixed.allowed_failures and goal.is_within_reach(cut_off):
            plans = list(_tables(goal, cut_off))
    if fixed_table := _fixed_as_table(goal, fixed, limit):
        plans.append(fixed_table)
    if not plans:
        raise ValueError(
            f"max_time={limit:.15g} is too short: no plan was found that holds both risks in "
            f"that time; max_time={display.up(fixed.test_time).replace(',', '')} or more does"
        )
    return min(plans, key=lambda plan: plan.expected_time(goal.high))


@dataclass(frozen=True)
class _TableGoal:
    low: float
    high: float
    consumer: float
    producer: float

    @property
    def decimals(self) -> int:
        """The table's precision: four figures of the unacceptable MTBF."""
        return 3 - math.floor(math.log10(self.low))

    def round_down(self, time: float) -> float:
        step = Fraction(10) ** -self.decimals
        return float(Fraction(str(time)) // step * step)

    def is_met_by(self, plan: SequentialPlan) -> bool:
        return Goal(self.low, self.high, self.consumer, self.producer).is_met_by(plan)

    def _rows_for_producer(self, time: float) -> int:
        """The first rejecting failure with which a fixed test holds the producer's risk."""
        return 1 + bisect_left(
            range(1, 10_000),
            True,
            key=lambda rows: special.gammainc(rows, time / self.high) <= self.producer,
        )

    def is_within_reach(self, time: float) -> bool:
        """False where even the most powerful test of this length fails (Neyman and Pearson)."""
        rows = self._rows_for_producer(time)
        return bool(time > 0 and (rows == 1 or self._pass_low(rows - 1, time) < self.consumer))

    def _pass_low(self, rows: int, time: float) -> float:
        return float(special.gammaincc(rows, time / self.low))

    def row_counts(self, time: float) -> list[int]:
        """Table lengths to try: about midway between those that each risk allows."""
        fewest = self._rows_for_producer(time)
        most = bisect_left(
            range(1, 10_000), True, key=lambda rows: self._pass_low(rows, time) > self.consumer
        )
        middle = (fewest + most + 1) // 2
        return [rows for rows in (middle, middle + 1, middle - 1) if rows >= 2]


def _fixed_as_table(goal: _TableGoal, fixed: FixedPlan, limit: float) -> SequentialPlan | None:
    rows = fixed.allowed_failures + 1
    rounded = [
        float(display.up(fixed.test_time, decimals).replace(",", ""))
        for decimals in range(goal.decimals, goal.decimals + 8)
    ]
    plans = (
        SequentialPlan([time] * rows, [0.0] * rows)
        for time in (*rounded, fixed.test_time)
        if time <= limit
    )
    return next(filter(goal.is_met_by, plans), None)


class _Lines:
    """Wald's two lines, cut off at a time and a count. Their intercepts are held as logarithms."""

    def __init__(self, goal: _TableGoal, cut_off: float, rows: int) -> None:
        self.goal, self.cut_off, self.rows = goal, cut_off, rows
        self.time_per_log_odds = 1 / (1 / goal.low - 1 / goal.high)
        slope = math.log(goal.high / goal.low) * self.time_per_log_odds
        self.centre = slope * np.arange(rows)
        odds = [(1 - goal.producer) / goal.consumer, (1 - goal.consumer) / goal.producer]
        self.walds_intercepts = np.log(np.maximum(np.log(odds), 0.05))

    def boundaries(self, intercepts: Numbers) -> Numbers:
        above, below = np.exp(intercepts) * self.time_per_log_odds
        return np.clip([self.centre + above, self.centre - below], 0.0, self.cut_off)

    def excess(self, intercepts: Numbers) -> Numbers:
        """The logarithm of each exact risk over its limit."""
        goal = self.goal
        paths = Paths(*self.boundaries(intercepts).tolist())
        bad_passes, good_passes = paths.pass_probability([goal.low, goal.high])
        risks = np.maximum([bad_passes, 1 - good_passes], 1e-300)
        return np.log(risks / [goal.consumer, goal.producer])

    def rounded_plan(self, intercepts: Numbers) -> SequentialPlan | None:
        """The table as it would be printed, if that table holds both risks."""
        accept, reject = self.boundaries(intercepts).round(self.goal.decimals)
        accept = np.minimum(accept, self.cut_off)
        usable = (reject < accept) & (reject < self.cut_off)
        if not usable[0]:
            return None
        plan = SequentialPlan(accept[usable], reject[usable])
        return plan if self.goal.is_met_by(plan) else None

    def tuned(self) -> SequentialPlan | None:
        """Move the two intercepts until both risks are just under their limits."""
        intercepts = self.walds_intercepts
        # Rounding moves the risks a little, so aim below the limits, and lower still if need be.
        for margin in (4e-4, 2e-3, 1e-2):
            intercepts = _solve(self.excess, intercepts, -margin)
            plan = self.rounded_plan(intercepts)
            if plan or self.excess(intercepts).max() > 0:
                return plan
        return None

    def widened(self) -> SequentialPlan | None:
        """Move the lines apart until both risks hold: for when they cannot both be met exactly."""
        plans = (self.rounded_plan(self.walds_intercepts + step / 10) for step in range(-5, 15))
        return next(filter(None, plans), None)


def _tables(goal: _TableGoal, cut_off: float) -> Iterator[SequentialPlan]:
    for rows in goal.row_counts(cut_off):
        lines = _Lines(goal, cut_off, rows)
        if plan := lines.tuned() or lines.widened():
            yield plan
            if rows > _LONG_TABLE:
                return


def _solve(function: Callable[[Numbers], Numbers], point: Numbers, target: float) -> Numbers:
    """Newton's method with short steps. scipy.optimize takes longer to import than this to run."""
    for _ in range(12):
        miss = function(point) - target
        if np.abs(miss).max() < abs(target) / 4:
            break
        slopes = [(function(point + nudge) - target - miss) / 1e-5 for nudge in 1e-5 * np.eye(2)]
        step = np.linalg.lstsq(np.transpose(slopes), -miss, rcond=1e-6)[0]
        point = point + step / max(1.0, np.abs(step).max() / 0.5)
    return point
