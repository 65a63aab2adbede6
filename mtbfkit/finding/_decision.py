"""Step 2: the plan's decision on every history that the evidence allows, and its bounds."""

import math
from dataclasses import dataclass, replace

from scipy import special

from .. import display
from .._checks import Termination
from ..bounds import demonstrated_confidence, lower_bound, upper_bound
from ..plans import Decision, FixedPlan, Plan
from ._histories import Histories, Order

_SMALL_CHANCE = 0.05


@dataclass(frozen=True)
class Totals:
    """The whole test, and its ordinary bounds. `termination` is None if the user did not say."""

    time: float
    failures: int
    termination: Termination | None

    def bounds(self, level: float) -> tuple[float, float]:
        ending = self.termination or "time"
        lower = lower_bound(self.time, self.failures, confidence=level, termination=ending)
        return lower, upper_bound(self.time, self.failures, confidence=level)

    def confidence_in(self, mtbf: float) -> float:
        ending = self.termination or "time"
        return float(demonstrated_confidence(mtbf, self.time, self.failures, termination=ending))


@dataclass(frozen=True)
class Stop:
    """Where a plan stopped, as far as the evidence shows.

    The `worst` decision that the evidence allows gives the lower bound, and the `best` the upper.
    Without one, that bound is the totals' own.
    """

    plan: Plan
    totals: Totals
    decision: Decision
    worst: Decision | None = None
    best: Decision | None = None
    past_acceptance: bool = False  # so some of the failures may have come after it
    assumed: str = ""  # what the decision takes on trust about the order of the failures
    needed: str = ""  # the fact that would settle an open decision

    @property
    def ran_on(self) -> bool:
        decision, totals = self.decision, self.totals
        return _is_past(totals.time, decision.time) or totals.failures > decision.failures

    @property
    def depends_on_order(self) -> bool:
        """False with no failures, or for a fixed plan that has only had to count them."""
        has_only_counted = self.decision.outcome != "reject" and not self.ran_on
        return self.totals.failures > 0 and not (
            isinstance(self.plan, FixedPlan) and has_only_counted
        )

    @property
    def is_exact(self) -> bool:
        """Whether the evidence allows just one stop."""
        if self.past_acceptance or not (self.worst and self.best):
            return False
        same_time = math.isclose(self.worst.time, self.best.time)
        return same_time and self.worst.failures == self.best.failures

    def bounds(self, level: float) -> tuple[float, float]:
        lower, upper = self.totals.bounds(level)
        if self.worst:
            lower = self.plan.lower_bound(self.worst, confidence=level)
        if self.best:
            exact = self.plan.upper_bound(self.best, confidence=level)
            upper = max(exact, upper) if self.past_acceptance else exact
        return lower, upper

    def confidence_in(self, mtbf: float) -> float:
        if self.worst:
            return float(self.plan.demonstrated_confidence(mtbf, self.worst))
        return self.totals.confidence_in(mtbf)


def find_stop(plan: Plan, totals: Totals, histories: Histories | None, order: Order | None) -> Stop:
    if histories is None:
        return _from_totals(plan, totals)
    if histories.timing == "totals":
        stop = _from_totals(plan, totals)
        # Each unit's totals say something of the order, which a fixed plan may not need.
        is_settled = isinstance(plan, FixedPlan) and stop.decision.outcome != "open"
        if is_settled or not histories.is_fleet:
            return stop
    if histories.timing == "times" and not histories.is_fleet:
        decision = plan.decide(histories.log.units[0].failure_times or (), totals.time)
        return _known_stop(plan, totals, decision)
    return _from_histories(plan, totals, histories, order)


def _from_histories(plan: Plan, totals: Totals, histories: Histories, order: Order | None) -> Stop:
    """Run the plan in each order of the units, with each row's failures early and then late."""
    most = plan.rejecting_failure(plan.max_time)
    end = totals.time if _is_past(totals.time, plan.max_time) else plan.max_time
    pairs = [
        [plan.decide(times, totals.time) for times in histories.windows(each).extremes(most, end)]
        for each in histories.allowed_orders(order)
    ]
    worst, *_, best = sorted((decision for pair in pairs for decision in pair), key=_merit)

    if worst.outcome == best.outcome:
        decision = best if best.outcome == "reject" else worst  # the latest that it can have been
        if len(pairs) > 1 or histories.timing != "times":  # no one path is known, so none is drawn
            decision = replace(decision, failure_times=())
        return Stop(plan, totals, decision, worst, best, assumed=histories.assumed_order(order))
    if all(early.outcome == late.outcome for early, late in pairs):
        needed = (
            "whether the units ran side by side or one after another; if they did neither, log "
            "each failure at the total time of all the units"
        )
        return _open(plan, totals, needed)
    return _open(plan, totals)


def _from_totals(plan: Plan, totals: Totals) -> Stop:
    """Take the user's word that the plan was followed, and find the totals on its chart."""
    time, failures, termination = totals.time, totals.failures, totals.termination
    is_fixed = isinstance(plan, FixedPlan)
    followed = "" if is_fixed else "the test crossed neither of the plan's lines earlier"
    if termination == "failure" and time > plan.boundaries(failures - 1)[1]:
        failures -= 1  # the last one came after the plan had ended
    latest = min(time, plan.max_time)
    rejecting = plan.rejecting_failure(latest)

    if failures < rejecting:
        accept_time = plan.boundaries(failures)[1]
        if time < accept_time and not math.isclose(time, accept_time, rel_tol=1e-13):
            running = Decision("continue", time, failures, (), time)
            return Stop(plan, totals, running, assumed=followed)
        accepted = Decision("accept", accept_time, failures, (), time)
        stop = _known_stop(plan, totals, accepted, assumed=followed)
        return replace(stop, past_acceptance=_is_past(time, accept_time))

    rejected = Decision("reject", latest, rejecting, (), time)
    # Unless told otherwise, a test that ended early ended for the failure that rejected it.
    ended_early = time < plan.max_time and not (is_fixed and termination == "time")
    if (time, failures) == (latest, rejecting) and (ended_early or termination == "failure"):
        stopped = f"the test stopped at failure number {rejecting:,}"
        return _known_stop(plan, totals, rejected, assumed=followed or stopped)
    if time < plan.boundaries(0)[1]:  # too soon to have accepted, and it may have rejected at once
        return Stop(plan, totals, rejected, worst=replace(rejected, time=0.0))
    if is_fixed and not _is_past(time, plan.max_time):
        return Stop(plan, totals, rejected)
    if is_fixed and special.bdtr(rejecting - 1, failures, latest / time) < _SMALL_CHANCE:
        in_time = (
            f"failure number {rejecting:,} came before the plan's end, since at a constant rate "
            f"the chance that it came later is under {display.percent(_SMALL_CHANCE)}"
        )
        return Stop(plan, totals, rejected, assumed=in_time)
    return _open(plan, totals)


def _known_stop(plan: Plan, totals: Totals, decision: Decision, assumed: str = "") -> Stop:
    return Stop(plan, totals, decision, worst=decision, best=decision, assumed=assumed)


def _is_past(time: float, boundary: float) -> bool:
    """Whether a time is beyond a plan's, by more than the rounding of the plan as printed."""
    return time > float(display.up(boundary).replace(",", "")) * (1 + 1e-13)


def _merit(decision: Decision) -> tuple[int, float]:
    """Worst first: rejections by their time, then acceptances from most failures to fewest."""
    if decision.outcome == "reject":
        return 0, decision.time
    return (2 if decision.outcome == "accept" else 1), -decision.failures


def _open(plan: Plan, totals: Totals, needed: str = "") -> Stop:
    which = "each failure"
    if isinstance(plan, FixedPlan):
        which = f"failure number {plan.allowed_failures + 1:,}"
    decision = Decision("open", totals.time, totals.failures, (), totals.time)
    return Stop(plan, totals, decision, needed=needed or f"when {which} came, in total test time")
