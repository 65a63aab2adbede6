"""The sections of the appendix for a test plan."""

from .. import FixedPlan, Plan, SequentialPlan, lower_bound, plots, required_time, three_times_rule
from ..display import Table, beside, counted, given, number, percent, up
from ._appendix import Appendix
from ._plans import PlanOptions, decision_table, in_words
from ._publish import say, show_table

_RISKS = ("Consumer's risk", "Producer's risk")
_SHORTEST = "Shortest fixed plan"


class PlanAppendix(Appendix):
    """A designed or proposed plan. Give it the variables of appendix-test-plan.ipynb."""

    _COMMAND = "plan"
    _TITLE = "Reliability test plan"

    def _analyse(self) -> None:
        sequential_first = self._values["sequential_first"]
        self._values["sequential"] |= sequential_first
        described = PlanOptions.among(self._values)
        goal = described.goal()
        assert goal  # its four values are required
        self._goal = goal
        self._proposed = described.typed_plan("test_time", self._values["test_time"])
        if sequential_first and self._proposed:
            raise ValueError("a proposed plan comes first; leave it out, or sequential_first=True")
        self._sequential = described.sequential_plan(goal)
        self._plan: Plan = self._proposed or goal.shortest
        if sequential_first and self._sequential:
            self._plan = self._sequential
        self._is_shortest = not (self._proposed or sequential_first)
        self._name = "Proposed plan" if self._proposed else "This plan"
        self._rule = three_times_rule(goal.mtbfs[0])
        self._poor, self._good = map(self._time, goal.mtbfs)
        self._limits = percent(goal.consumer_risk, "exact"), percent(goal.producer_risk, "exact")

    def _words(self, plan: Plan) -> str:
        return in_words(plan, self._unit)

    def summary(self) -> None:
        """The plan in a sentence, and its true risks."""
        plan, goal = self._plan, self._goal
        say(self._plan_sentence(), self._alternative_sentence(), style="finding")
        if max(goal.consumer_risk, goal.producer_risk) >= 0.5:
            say(
                "Caution: a risk limit of 50% or more may be a confidence, given by mistake.",
                "A confidence of 80% is a risk of 20%.",
                style="finding",
            )
        consumer, producer = goal.true_risks(plan)
        say(
            "The chance of passing a system with a mean time between failures (MTBF) of only",
            f"{self._poor} is {consumer}, against a limit of {self._limits[0]}.",
            f"The chance of failing a system with an MTBF of {self._good}",
            f"is {producer}, against a limit of {self._limits[1]}.",
        )
        shortest = "shortest fixed-length plan that holds both risks"
        if plan == goal.shortest:
            say(f"This is the {shortest}.")
        elif self._proposed:
            say(f"The {shortest} is {self._words(goal.shortest)}.")

    def _plan_sentence(self) -> str:
        words = self._words(self._plan)
        if self._proposed:
            over = " and ".join(f"the {whose} risk" for whose in self._goal.exceeded(self._plan))
            verdict = f"does not hold {over}" if over else "holds both risks"
            return f"The proposed plan, {words}, {verdict}."
        if self._is_shortest:
            return f"The system passes if it completes a test of {words}."
        return f"The plan is {words}. The system passes or fails by its decision table."

    def _alternative_sentence(self) -> str:
        if self._sequential is None:
            return ""
        other = self._words(self._sequential)
        if self._plan is self._sequential:
            other = f"a fixed-length test of {self._words(self._goal.shortest)}"
        return f"The alternative is {other}. Choose one before the test starts."

    def hypotheses(self) -> None:
        """What the test is to show."""
        say(
            f"The test is to show, with {percent(1 - self._goal.consumer_risk, 'exact')}",
            f"confidence, that the MTBF exceeds {self._poor} (the unacceptable MTBF).",
            f"A system with an MTBF of {self._good} (the desired MTBF) should pass at least",
            f"{percent(1 - self._goal.producer_risk, 'exact')} of the time.",
        )
        say(
            f"The null hypothesis is that the MTBF is {self._poor} or less; the alternative is",
            "that it is more. The burden of proof is on the system: it passes only if the test",
            "rejects the null hypothesis.",
        )

    def risks(self) -> None:
        """Each risk beside its limit, and the OC curve."""
        plan, goal = self._plan, self._goal
        wrong = f"Passing an MTBF of {self._poor}", f"Failing an MTBF of {self._good}"
        columns = ("Consumer's", "Producer's"), wrong, self._limits, goal.true_risks(plan)
        rows = [
            [*row, "No" if row[0].lower() in goal.exceeded(plan) else "Yes"]
            for row in zip(*columns, strict=True)
        ]
        show_table(Table(["Risk", "The wrong decision", "Limit", "True risk", "Held?"], rows))
        curves = {self._name: plan}
        if self._is_shortest and plan != self._rule:
            curves["Three-times rule"] = self._rule
        if plan != goal.shortest:
            curves[_SHORTEST] = goal.shortest
        self._figure(
            "The operating characteristic (OC) curve: the chance of passing at each true MTBF. "
            f"For {self._words(plan)}, an MTBF of {number(plan.mtbf_at(0.5))} {self._unit} has an "
            "even chance.",
            plots.oc_curves,
            curves,
            *goal.mtbfs,
        )

    def other_plans(self) -> None:
        """The neighbouring plans and the three-times rule."""
        plan, goal, rule = self._plan, self._goal, self._rule

        def row(label: str, plan: Plan) -> list[object]:
            if isinstance(plan, SequentialPlan):
                size = [f"Up to {given(plan.max_time)}", f"Up to {len(plan.accept_times) - 1}"]
            else:
                assert isinstance(plan, FixedPlan)
                size = [given(plan.test_time), str(plan.allowed_failures)]
            return [label, *size, *goal.true_risks(plan), "No" if goal.exceeded(plan) else "Yes"]

        def neighbour(label: str, allowed: int) -> list[object]:
            time = required_time(goal.mtbfs[0], allowed, confidence=1 - goal.consumer_risk)
            # A hair long, for rounding error.
            return row(label, goal.as_printed(FixedPlan(time * (1 + 1e-14), allowed)))

        middle = goal.shortest.allowed_failures
        rows = [
            *[neighbour("Shorter", allowed) for allowed in range(max(middle - 2, 0), middle)],
            row(self._name if self._is_shortest else _SHORTEST, goal.shortest),
            *[neighbour("Longer", allowed) for allowed in (middle + 1, middle + 2)],
            row("Three-times rule", rule),
        ]
        if not self._is_shortest:
            rows.insert(0, row(self._name, plan))
        size = [f"Test time ({self._unit})", "Failures allowed"]
        show_table(Table(["Plan", *size, *_RISKS, "Holds both?"], rows))
        power = 1 - goal.producer_risk
        under_ours = ""
        if plan != rule:
            ours = "the proposed plan" if self._proposed else "this plan"
            under_ours = f"Under {ours} it needs {up(plan.mtbf_at(power))} {self._unit}."
        say(
            f"The three-times rule tests for {self._words(rule)}, whatever the risks.",
            f"To pass it {percent(power, 'exact')} of the time, a system needs a true MTBF of",
            f"{up(rule.mtbf_at(power))} {self._unit}.",
            under_ours,
        )

    def decision_rule(self) -> None:
        """When to accept, and when to reject."""
        self._rule_for(self._plan)

    def sequential_alternative(self) -> None:
        """If `sequential` asks for both designed plans, the one that does not lead."""
        goal, sequential = self._goal, self._sequential
        if sequential is None:
            return
        is_first = self._plan is sequential
        say(f"The {'fixed-length' if is_first else 'sequential'} alternative", style="heading")
        say(
            "A sequential test stops as soon as the evidence is clear either way. It is set here",
            "beside the shortest fixed plan, which also stops at its rejecting failure.",
            f"Choose between them before the test starts. Times are in {self._unit}.",
        )
        rows = [
            [label, *goal.true_risks(plan), *map(number, plan.expected_time(goal.mtbfs))]
            + [given(plan.max_time)]
            for label, plan in (("Fixed", goal.shortest), ("Sequential", sequential))
        ]
        times = [f"Average time, {mtbf} MTBF" for mtbf in ("unacceptable", "desired")]
        show_table(Table(["Plan", *_RISKS, *times, "Longest time"], rows))
        self._rule_for(goal.shortest if is_first else sequential)

    def _rule_for(self, plan: Plan) -> None:
        if isinstance(plan, FixedPlan):
            self._fixed_rule(plan)
        else:
            self._sequential_rule(plan)

    def _fixed_rule(self, plan: FixedPlan) -> None:
        goal = self._goal
        show_table(decision_table(plan, self._unit))
        confidence = 1 - goal.consumer_risk
        bound = lower_bound(plan.test_time, plan.allowed_failures, confidence=confidence)
        is_short = "consumer's" in goal.exceeded(plan)
        say(
            f"A pass with {counted(plan.allowed_failures)} demonstrates an MTBF of at least",
            f"{beside(bound, goal.mtbfs[0], 'down')} {self._unit}",
            f"with {percent(confidence, 'exact')} confidence.",
            f"That is less than the {self._poor} required." if is_short else "",
            "A rejection does not by itself show that the MTBF is unacceptable.",
            "If the test stops at the rejecting failure, analyse it as failure-terminated.",
            "Extending or restarting the test after seeing its results changes both risks.",
        )

    def _sequential_rule(self, plan: Plan) -> None:
        say(
            f"Times in the decision table are total operating time, in {self._unit}.",
            "Use the row for the number of failures so far, and test until it gives a decision.",
            "The risks of a sequential plan are computed exactly, by following the chance of each",
            "number of failures from one time in its table to the next.",
            "Confidence bounds for fixed-length tests are not exact after a sequential test,",
            "so report the result with bounds computed from this table.",
        )
        show_table(decision_table(plan, self._unit))
        caption = (
            f"The decision table as a chart. The test ends within {self._time(plan.max_time)}."
        )
        self._figure(caption, plots.sequential_chart, plan)
