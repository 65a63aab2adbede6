"""Fixed-length test plans, and what every kind of plan can answer."""

import math
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike
from scipy import special

from . import _checks, _poisson, display
from ._checks import Numbers

_MOST_BUDGET_FAILURES = 1000


@dataclass(frozen=True, repr=False)
class Risks(display.Sentence):
    """The chances that a plan passes an unacceptable system and fails a desired one."""

    consumer: float
    producer: float
    unacceptable_mtbf: float
    desired_mtbf: float

    def __str__(self) -> str:
        return (
            f"The consumer's risk (passing an MTBF of {display.number(self.unacceptable_mtbf)}) "
            f"is {display.percent(self.consumer)}; the producer's risk (failing an MTBF of "
            f"{display.number(self.desired_mtbf)}) is {display.percent(self.producer)}."
        )


@dataclass(frozen=True, repr=False)
class Decision(display.Sentence):
    """What a plan says of a test so far: the outcome, when it fell, and the failures by then.

    Only `assess` gives the outcome "open", for evidence that fits more than one decision.
    """

    outcome: Literal["accept", "reject", "continue", "open"]
    time: float
    failures: int
    failure_times: tuple[float, ...]
    test_time: float

    def __str__(self) -> str:
        time, failures = display.number(self.time, exact=True), display.counted(self.failures)
        if self.outcome == "continue":
            return f"Continue: no decision yet, with {failures} in {time}."
        if self.outcome == "open":
            return f"Open: {failures} in {time} fit more than one decision."
        if self.outcome == "reject":
            return f"Reject at {time}, on failure number {self.failures}."
        return f"Accept at {display.up(self.time) if len(time) > 12 else time}, with {failures}."


class Plan(display.Sentence, ABC):
    """What `FixedPlan` and `SequentialPlan` have in common."""

    @property
    @abstractmethod
    def max_time(self) -> float:
        """The longest that the test can run."""

    @abstractmethod
    def pass_probability(self, mtbf: ArrayLike) -> Numbers:
        """The chance that a system with this true MTBF passes: the OC curve."""

    @abstractmethod
    def mtbf_at(self, pass_probability: ArrayLike) -> Numbers:
        """The true MTBF that has this chance of passing."""

    @abstractmethod
    def expected_time(self, mtbf: ArrayLike) -> Numbers:
        """The mean time to a decision. Every plan stops at its rejecting failure."""

    @abstractmethod
    def boundaries(self, failures: int) -> tuple[float, float]:
        """The reject time (0 if there is none) and the accept time for this many failures."""

    @abstractmethod
    def _cut(self, rejecting_failure: int, max_time: float) -> "Plan":
        """This plan, made to reject at that failure and to accept at that time at the latest."""

    def rejecting_failure(self, time: float) -> int:
        """The number of the first failure that would reject, if it came at this time."""
        latest = min(_checks.single(_checks.positive, "time", time), self.max_time)
        return bisect_left(range(2**60), latest, lo=1, key=lambda k: self.boundaries(k)[0])

    def _fail_probability(self, mtbf: float) -> float:
        return float(1 - self.pass_probability(mtbf))

    def risks(self, unacceptable_mtbf: float, desired_mtbf: float) -> Risks:
        """The plan's exact consumer's and producer's risks."""
        low, high = _checks.mtbf_pair(unacceptable_mtbf, desired_mtbf)
        return Risks(self.pass_probability(low), self._fail_probability(high), low, high)

    def decide(self, failure_times: ArrayLike, test_time: float) -> Decision:
        """Apply the plan to cumulative failure times, with `test_time` run so far.

        A failure exactly on a boundary counts against the system. Failures after the decision
        do not change it.
        """
        elapsed = _checks.single(_checks.positive, "test_time", test_time, zero=True)
        times = tuple(_checks.failure_history("failure_times", failure_times, elapsed).tolist())
        accept_time = self.boundaries(0)[1]
        for number, time in enumerate(times, start=1):
            if accept_time < time:
                return Decision("accept", accept_time, number - 1, times, elapsed)
            reject_time, accept_time = self.boundaries(number)
            if reject_time > 0 and time <= reject_time:
                return Decision("reject", time, number, times, elapsed)
        if accept_time <= elapsed * (1 + 1e-13):  # a sum of times can be a hair short
            return Decision("accept", accept_time, len(times), times, elapsed)
        return Decision("continue", elapsed, len(times), times, elapsed)

    def lower_bound(self, decision: Decision, *, confidence: float) -> float:
        """The exact one-sided lower bound on the MTBF, after this plan stopped with `decision`.

        >>> plan = FixedPlan(10_000, 6)
        >>> round(plan.lower_bound(plan.decide([900], 10_000), confidence=0.8), 1)
        3339.7
        """
        level = _checks.single(_checks.probability, "confidence", confidence)
        as_good = self._passing(decision, itself=True)
        return float(as_good.mtbf_at(1 - level)) if as_good else 0.0

    def upper_bound(self, decision: Decision, *, confidence: float) -> float:
        """The exact one-sided upper bound. Infinite after an acceptance with no failures."""
        level = _checks.single(_checks.probability, "confidence", confidence)
        if better := self._passing(decision, itself=False):
            return float(better.mtbf_at(level))
        return math.inf if decision.outcome == "accept" else 0.0

    def demonstrated_confidence(self, mtbf: ArrayLike, decision: Decision) -> Numbers:
        """The confidence at which the exact lower bound equals `mtbf`."""
        as_good = self._passing(decision, itself=True)
        return 1 - as_good.pass_probability(mtbf) if as_good else 0 * _checks.positive("mtbf", mtbf)

    def _passing(self, decision: Decision, *, itself: bool) -> "Plan | None":
        """The plan that passes just the outcomes better than `decision`, and perhaps that too.

        From worst to best they run: rejections by their time, then acceptances from most failures
        to fewest. So cutting this plan short, at a time or at a count, picks out the better ones.
        """
        if not isinstance(decision, Decision):
            raise TypeError(f"decision={decision!r:.60} is not one; give plan.decide(...)")
        if decision.outcome == "continue":
            raise ValueError("decision is to continue; there is no bound until the plan stops")
        if decision.outcome == "open":
            raise ValueError("decision is open; there is no bound until the stop is known")
        reject_time, accept_time = self.boundaries(decision.failures)
        if decision.outcome == "reject" and decision.time <= reject_time > 0:
            if not decision.time:
                return None
            if decision.failures == self.rejecting_failure(decision.time):
                return self._cut(decision.failures, decision.time)
        if decision.outcome == "accept" and reject_time < accept_time == decision.time:
            rows = decision.failures + itself
            return self._cut(rows, accept_time) if rows else None
        raise ValueError(
            f"decision ({str(decision)[:-1]}) is not a stop of this plan; use the plan that was run"
        )


@dataclass(frozen=True, repr=False)
class FixedPlan(Plan):
    """Test for `test_time`, and pass the system if no more than `allowed_failures` occur.

    >>> round(FixedPlan(300, 1).pass_probability(200), 4)
    0.5578
    """

    test_time: float
    allowed_failures: int

    def __post_init__(self) -> None:
        time = _checks.single(_checks.positive, "test_time", self.test_time)
        allowed = _checks.single(_checks.count, "allowed_failures", self.allowed_failures)
        object.__setattr__(self, "test_time", time)
        object.__setattr__(self, "allowed_failures", int(allowed))

    @property
    def max_time(self) -> float:
        return self.test_time

    def pass_probability(self, mtbf: ArrayLike) -> Numbers:
        expected = self.test_time / _checks.positive("mtbf", mtbf)
        return _checks.plain(special.gammaincc(self.allowed_failures + 1, expected))

    def _fail_probability(self, mtbf: float) -> float:
        return float(special.gammainc(self.allowed_failures + 1, self.test_time / mtbf))

    def mtbf_at(self, pass_probability: ArrayLike) -> Numbers:
        chance = _checks.probability("pass_probability", pass_probability)
        expected = special.gammainccinv(self.allowed_failures + 1, chance)
        return _checks.plain(self.test_time / expected)

    def expected_time(self, mtbf: ArrayLike) -> Numbers:
        mean = _checks.positive("mtbf", mtbf)
        return _checks.plain(_poisson.time_until(self.allowed_failures + 1, self.test_time, mean))

    def boundaries(self, failures: int) -> tuple[float, float]:
        return (self.test_time if failures > self.allowed_failures else 0.0), self.test_time

    def _cut(self, rejecting_failure: int, max_time: float) -> "FixedPlan":
        return FixedPlan(max_time, rejecting_failure - 1)

    def __str__(self) -> str:
        limit = "at most " if self.allowed_failures else ""
        return (
            f"Test for {display.up(self.test_time)} and accept with "
            f"{limit}{display.counted(self.allowed_failures)}."
        )


def three_times_rule(mtbf: float) -> FixedPlan:
    """The rule of thumb: three times the MTBF, with one failure allowed.

    >>> three_times_rule(100)
    Test for 300 and accept with at most 1 failure.
    """
    return FixedPlan(3 * _checks.single(_checks.positive, "mtbf", mtbf), 1)


def design_plan(
    unacceptable_mtbf: float, desired_mtbf: float, *, consumer_risk: float, producer_risk: float
) -> FixedPlan:
    """The shortest fixed plan that holds both risks (Kensler's method), up to 1,000,000 failures.

    >>> design_plan(100, 200, consumer_risk=0.2, producer_risk=0.2)
    Test for 907.6 and accept with at most 6 failures.
    """
    low, high = _checks.mtbf_pair(unacceptable_mtbf, desired_mtbf)
    consumer = _checks.single(_checks.probability, "consumer_risk", consumer_risk)
    producer = _checks.single(_checks.probability, "producer_risk", producer_risk)

    def time_for(failures: int) -> float:
        # A hair long, so that rounding error never puts the consumer's risk over its limit.
        return low * float(special.gammainccinv(failures + 1, consumer)) * (1 + 2e-14)

    def holds_producer_risk(failures: int) -> bool:
        return bool(special.gammainc(failures + 1, time_for(failures) / high) <= producer)

    enough = 8
    while not holds_producer_risk(enough):
        if enough == _poisson.MOST_FAILURES:
            raise ValueError(
                f"desired_mtbf={high:.15g} is so close to unacceptable_mtbf={low:.15g} that the "
                f"plan would allow more than {enough:,} failures, which is the limit; "
                "move the two apart or accept larger risks"
            )
        enough = min(8 * enough, _poisson.MOST_FAILURES)
    failures = bisect_left(range(enough), True, key=holds_producer_risk)
    return FixedPlan(time_for(failures), failures)


def as_printed(plan: FixedPlan, holds: Callable[[FixedPlan], bool]) -> tuple[FixedPlan, str]:
    """The plan that will be run, and its time as text: rounded up, but only so far as `holds`."""
    allowed = plan.allowed_failures
    time = display.agreeing(plan.test_time, lambda t: holds(FixedPlan(t, allowed)), "up")
    return FixedPlan(float(time.replace(",", "")), allowed), time


def budget_table(test_time: float, unacceptable_mtbf: float, desired_mtbf: float) -> display.Table:
    """Both risks for each number of failures that a test of this length might allow.

    >>> budget_table(300, 100, 200)
    Failures allowed  Consumer's risk  Producer's risk
    0                 5%               77.7%
    1                 19.9%            44.2%
    2                 42.3%            19.1%
    3                 64.7%            6.6%
    """
    every = budget_plans(test_time, unacceptable_mtbf, desired_mtbf)
    risks = {plan.allowed_failures: plan.risks(unacceptable_mtbf, desired_mtbf) for plan in every}
    return display.Table(
        ["Failures allowed", "Consumer's risk", "Producer's risk"],
        [
            [f"{allowed:,}", display.percent(each.consumer), display.percent(each.producer)]
            for allowed, each in risks.items()
        ],
    )


def budget_plans(
    test_time: float, unacceptable_mtbf: float, desired_mtbf: float
) -> list[FixedPlan]:
    """The plans worth weighing: from a consumer's risk of about 1% to one of over a half."""
    time = _checks.single(_checks.positive, "test_time", test_time)
    low, high = _checks.mtbf_pair(unacceptable_mtbf, desired_mtbf)
    if time / low > _MOST_BUDGET_FAILURES:
        raise ValueError(
            f"test_time={time:.15g} is over {_MOST_BUDGET_FAILURES:,} times "
            f"unacceptable_mtbf={low:.15g}, which is the limit; check that their units agree"
        )

    def first_above(mtbf: float, chance: float) -> int:
        counts = range(2 * _MOST_BUDGET_FAILURES)
        return bisect_left(counts, chance, key=lambda k: special.gammaincc(k + 1, time / mtbf))

    most = max(first_above(low, 0.5), first_above(high, 0.8), 2)
    return [FixedPlan(time, allowed) for allowed in range(first_above(low, 0.01), most + 1)]
