"""What `assess` gives back."""

from dataclasses import dataclass

from .. import bounds, display
from .._checks import Termination
from ..growth import GroupedGrowthFit, GrowthFit
from ..logs import FailureLog
from ..plans import Decision, Plan
from ..trend import TRENDS_SEEN, TrendTest
from . import _words
from ._assumptions import Assumption, why_no_bounds
from ._decision import Stop
from ._histories import Order
from ._verdict import Verdict


@dataclass(frozen=True, repr=False, kw_only=True)
class Finding(display.Sentence):
    """What a test shows about a requirement. Make one with `assess`.

    `lower` and `upper` are one-sided, and None while the plan's decision is to continue or is
    open. `growth` is the power law fitted when a trend is seen. `if_all_counted` is the finding
    with the failures that were left out as not chargeable put back.
    """

    verdict: Verdict
    lower: float | None
    upper: float | None
    two_sided: tuple[float, float] | None
    demonstrated_confidence: float | None
    decision: Decision | None
    assumptions: tuple[Assumption, ...] = ()
    trend: TrendTest | None
    no_trend_reason: str
    growth: GrowthFit | GroupedGrowthFit | None
    if_all_counted: "Finding | None"
    requirement: float
    confidence: float
    test_time: float
    failures: int
    termination: Termination
    log: FailureLog | None
    plan: Plan | None
    mission_time: float | None
    unit: str
    order: Order | None = None
    stopped_on_results: bool = False
    _whole: tuple[float, float]  # the ordinary bounds, as if there were no plan
    _stop: Stop | None

    @property
    def point(self) -> float | None:
        """The observed MTBF over the whole test; None with no failures."""
        return self.test_time / self.failures if self.failures else None

    @property
    def provisional(self) -> bool:
        """Whether the log has an open question."""
        return bool(self.log and self.log.open_questions)

    @property
    def ran_on(self) -> bool:
        """Whether the test went past its decision, by more than the rounding of a printed plan."""
        return self._stop is not None and self._stop.ran_on

    @property
    def mission_reliability(self) -> float | None:
        """The lower bound as the chance of a mission with no failure: at the end, given a trend.

        None where an assumption under that bound has failed.
        """
        if self.mission_time is None or not self.lower or self.stopped_on_results:
            return None
        mtbf = self.lower
        if isinstance(self.growth, GrowthFit) and not why_no_bounds(self.growth):
            mtbf = self.growth.lower_bound(confidence=self.confidence)
        elif self.verdict == "in doubt" or (self.trend and self.trend.trend in TRENDS_SEEN):
            return None
        return float(bounds.mission_reliability(mtbf, self.mission_time))

    @property
    def headline(self) -> str:
        """The plan's decision and the verdict, in a few words."""
        return _words.headline(self)

    @property
    def sentences(self) -> tuple[str, ...]:
        """Paragraphs for a report, with the plan's decision first."""
        return _words.sentences(self)

    @property
    def cautions(self) -> tuple[str, ...]:
        """The assumptions that failed or that decide the result, and any testing past the stop."""
        return _words.cautions(self)

    def __str__(self) -> str:
        cautions = (f"Caution: {each}" for each in self.cautions)
        return "\n".join([*self.sentences, *cautions, _words.assumptions_line(self)])

    def _repr_html_(self) -> str:
        return "".join(f"<p>{display.as_html(line)}</p>" for line in str(self).split("\n"))


def can_show_estimate(finding: Finding) -> bool:
    """False where the estimate is of the whole test, and would not match bounds on only a part."""
    lower, point, upper = finding.lower, finding.point, finding.upper
    if finding.growth or lower is None or point is None or upper is None:
        return False
    if finding.decision is None or not finding.ran_on or (lower, upper) == finding._whole:
        return True
    return finding.decision.failures == finding.failures and lower <= point <= upper
