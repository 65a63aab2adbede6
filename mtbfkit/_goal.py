"""What a plan is asked to do, and whether it does it."""

from typing import NamedTuple

from .display import agreeing
from .plans import FixedPlan, Plan, as_printed, design_plan


class Goal(NamedTuple):
    """Two MTBFs, and the largest chance of the wrong decision at each."""

    unacceptable_mtbf: float
    desired_mtbf: float
    consumer_risk: float
    producer_risk: float

    @property
    def mtbfs(self) -> tuple[float, float]:
        return self.unacceptable_mtbf, self.desired_mtbf

    def exceeded(self, plan: Plan) -> list[str]:
        """Whose risks are over their limits: "consumer's", "producer's", both or neither."""
        risks = plan.risks(*self.mtbfs)
        over = {
            "consumer's": risks.consumer > self.consumer_risk,
            "producer's": risks.producer > self.producer_risk,
        }
        return [whose for whose, is_over in over.items() if is_over]

    def is_met_by(self, plan: Plan) -> bool:
        return not self.exceeded(plan)

    def true_risks(self, plan: Plan) -> tuple[str, str]:
        """Both risks as text, with enough figures to show which side of its limit each is on."""
        risks = plan.risks(*self.mtbfs)
        return (
            agreeing(risks.consumer, lambda risk: risk <= self.consumer_risk, percent=True),
            agreeing(risks.producer, lambda risk: risk <= self.producer_risk, percent=True),
        )

    def as_printed(self, plan: FixedPlan) -> FixedPlan:
        """The plan with its time rounded up, but not so far that a risk would pass its limit."""
        return as_printed(plan, self.is_met_by)[0]

    @property
    def shortest(self) -> FixedPlan:
        """The shortest fixed plan that holds both risks, as printed."""
        return self.as_printed(design_plan(**self._asdict()))
