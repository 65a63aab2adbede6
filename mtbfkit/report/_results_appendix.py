"""The sections of the appendix for a test's results. They show a `Finding`, and decide nothing."""

import math

from .. import GroupedGrowthFit, GrowthFit, Plan, assess, plots, required_time
from .._goal import Goal
from ..display import Table, agreeing, counted, given, percent, up
from ..finding import assumptions_table, why_no_bounds
from ._log_appendix import LogAppendix, show_trend_tests
from ._log_tables import show_notes
from ._plans import PlanOptions, decision_table, in_words
from ._publish import say, show_table


class ResultsAppendix(LogAppendix):
    """What a test shows. Give it the variables of appendix-test-results.ipynb."""

    _COMMAND = "results"
    _TITLE = "Reliability test results"

    def _analyse(self) -> None:
        values = self._values
        has_log = self._source is not None
        if has_log and values["allowed_failures"] is not None and values["planned_time"] is None:
            # The log gives the time that was run, so test_time can only be the plan's length.
            values["planned_time"], values["test_time"] = values["test_time"], None
        totals = {name: values[name] for name in ("test_time", "failures")}
        if has_log and any(each is not None for each in totals.values()):
            raise ValueError(
                "give either a log, or test_time= and failures=, but not both; a fixed plan is "
                "planned_time= with allowed_failures="
            )
        if not has_log and None in totals.values():
            raise ValueError(
                "there is no result to report; give a log, or test_time= and failures="
            )
        if not has_log and (unused := list(values["log_options"])):
            raise ValueError(f"{unused[0]}= applies only to a log; leave it out")
        plan = self._plan_that_was_run()
        log = self._read_log() if has_log else None
        asked = self._values_set("requirement", "confidence", "mission_time")
        how_run = self._values_set("termination", "order", "stopped_on_results")
        self._finding = assess(log, **totals, **asked, **how_run, plan=plan, unit=self._unit)

    def _plan_that_was_run(self) -> Plan | None:
        described, length = PlanOptions.among(self._values), self._values["planned_time"]
        if described.allowed_failures is not None and length is None:
            if (run := self._values["test_time"]) is None:
                raise ValueError("allowed_failures= needs the plan's length too, as planned_time=")
            raise ValueError(
                f"test_time={run} is the time that was run, and the plan needs its own "
                f"length; add planned_time={run} if it is the same, or else the length planned"
            )
        self._goal = goal = described.goal()
        typed = described.typed_plan("planned_time", length)
        if described.sequential and typed:
            raise ValueError("sequential= designs a plan, and another is given; keep the one run")
        if described.sequential and not goal:
            raise ValueError(f"sequential= designs a plan, so add {'=, '.join(Goal._fields)}=")
        if typed or not goal:
            return typed
        return described.sequential_plan(goal) or goal.shortest

    def finding(self) -> None:
        """The plan's decision, the verdict, and whatever qualifies them."""
        finding = self._finding
        self._say_if_provisional(finding.log)
        leading = 2 if finding.decision else 1
        for sentence in finding.sentences[:leading]:
            say(sentence, style="finding")
        for caution in finding.cautions:
            say("Caution:", caution, style="finding" if finding.growth else "paragraph")
        for sentence in finding.sentences[leading:]:
            say(sentence)
        say(
            self._evidence(finding.log, finding.test_time, finding.failures),
            self._observed_sentence(),
            "MTBF is the mean time between failures.",
        )
        if finding.verdict == "not demonstrated" and not (finding.plan or finding.growth):
            count = finding.failures
            needed = required_time(finding.requirement, count, confidence=finding.confidence)
            say(
                f"To demonstrate the requirement with {counted(count)}, a time-terminated test",
                f"would need {up(needed)} {self._unit}. Extending this test after seeing its",
                "result would give less confidence than planning that length from the start.",
            )
        self._show_assumptions()
        self._show_open_questions(finding.log)

    def _observed_sentence(self) -> str:
        finding = self._finding
        if finding.point is None:
            return "With no failures there is no observed MTBF."
        if finding.growth:  # the finding has set it beside the MTBF at the end
            return ""
        span = " over the whole test" if finding.ran_on else ""
        return f"The observed MTBF{span} is {self._mtbf(finding.point)}."

    def _show_assumptions(self) -> None:
        table, rows = assumptions_table(self._finding), []
        for name, status, detail in table.rows:
            is_repeated = detail in self._finding.cautions
            rows.append([name, status, "See the caution above." if is_repeated else detail])
        show_table(Table(table.header, rows))

    def plan(self) -> None:
        """The plan that was run, if there was one, with the test drawn on its chart."""
        finding, goal = self._finding, self._goal
        if (plan := finding.plan) is None:
            return
        say("The test against its plan", style="heading")
        mtbf, risks = finding.requirement, ""
        if goal:
            consumer, producer = goal.true_risks(plan)
            risks = (
                f"The consumer's risk (passing an MTBF of {given(goal.mtbfs[0])}) is {consumer}. "
                f"The producer's risk (failing an MTBF of {given(goal.mtbfs[1])}) is {producer}."
            )
        if not goal or goal.mtbfs[0] != mtbf:
            limit = round(1 - finding.confidence, 12)  # 1 - 0.8 is a hair under 0.2
            chance = agreeing(plan.pass_probability(mtbf), lambda it: it > limit, percent=True)
            risks += f" Its chance of passing an MTBF of just {self._time(mtbf)} is {chance}."
        say(f"The plan is {in_words(plan, self._unit)}.", risks.strip())
        self._figure(f"The test on its plan's chart. {finding.headline}.", plots.finding, finding)
        show_table(decision_table(plan, self._unit))

    def data(self) -> None:
        """The log as read, or the totals as typed."""
        finding = self._finding
        if finding.log:
            self._show_log(finding.log)
            return
        say(
            "The totals were typed in, not read from a log.",
            self._evidence(None, finding.test_time, finding.failures),
            "" if finding.plan else self._ending(finding.termination),
        )
        show_notes(self._unit_notes(None))

    def estimates(self) -> None:
        """The point estimate and the bounds."""
        finding = self._finding
        rows = self._estimates.of_finding(finding)
        if not rows:
            if finding.decision and finding.decision.outcome == "open":
                say("There are no bounds, because they depend on where the plan stopped.")
            else:
                say("There are none yet. Bounds taken before the plan stops would not be exact.")
            return
        if "Point estimate" not in rows:
            say(
                "The test ran past the plan's decision, so the MTBF observed over the whole test",
                "is not set beside the bounds.",
            )
        if finding.growth:
            self._show_end_and_average(finding.growth, rows)
        else:
            self._show_average(rows)

    def _show_end_and_average(
        self, fit: GrowthFit | GroupedGrowthFit, average: dict[str, str]
    ) -> None:
        """The average must not stand alone, or be read as what the system can do now."""
        finding, at_end = self._finding, self._estimates.of_growth(fit)
        bounded = not (why_no_bounds(fit) or finding.stopped_on_results)
        say(
            "The failure rate appears to have changed during the test. If it did, the average is",
            f"not the MTBF now, so set the required {self._time(finding.requirement)} against",
            "the MTBF at the end of the test.",
        )
        span = "up to the plan's stop" if finding.ran_on else "over the test"
        header = ["Quantity", "At the end of the test", f"Average {span}, if constant"]
        names = dict.fromkeys(["Point estimate", *average])
        rows = [[name, at_end.get(name, "None"), average.get(name, "None")] for name in names]
        show_table(Table(header, rows))
        self._growth_figure(fit, bounded=bounded)

    def _show_average(self, estimates: dict[str, str]) -> None:
        finding, reached = self._finding, self._confidence_reached()
        required = self._time(finding.requirement)
        rows = {"Required MTBF": required, **estimates}
        if reached:
            rows["Confidence reached for the requirement"] = reached
        if finding.mission_time and finding.mission_reliability is not None:
            name = f"Reliability for {self._time(finding.mission_time)}, lower bound"
            rows[name] = percent(finding.mission_reliability, "down")
        has_failed = any(each.status == "failed" for each in finding.assumptions)
        value = "Value, if every assumption had held" if has_failed else "Value"
        show_table(Table(["Quantity", value], rows.items()))
        sentences = [
            "The finding rests on the one-sided bounds. Unless a failed assumption puts it in",
            "doubt, the requirement is demonstrated if the lower bound reaches it, and the system",
            "is shown to fall short if the upper bound is below it.",
        ]
        if not finding.stopped_on_results:
            sentences.append("The two-sided interval shares its risk between two ends.")
        if finding.plan:
            sentences.append("These bounds allow for the plan's rule for stopping.")
        if finding.failures == 1:
            sentences.append("With a single failure the point estimate is very uncertain.")
        say(*sentences)
        if reached and not finding.plan:
            caption = (
                "The confidence with which this test supports each claim about the MTBF. "
                f"At the required {required} it is {reached}."
            )
            self._figure(caption, plots.finding, finding)

    def _confidence_reached(self) -> str | None:
        """As text, or None where the finding does not stand behind one."""
        finding = self._finding
        reached, level = finding.demonstrated_confidence, finding.confidence
        if reached is None or finding.verdict == "in doubt":
            return None
        if math.isclose(reached, level, rel_tol=1e-11) and finding.verdict == "demonstrated":
            reached = level  # a tie, but for rounding error
        return agreeing(reached, lambda shown: shown >= level, "down", percent=True)

    def trend(self) -> None:
        """The check on a constant failure rate."""
        finding = self._finding
        if (trend := finding.trend) is None:
            say(
                f"The trend check cannot be made, because {finding.no_trend_reason}.",
                "A constant failure rate remains an assumption.",
            )
            return
        constant_rate, *_ = finding.assumptions
        say(constant_rate.detail)
        show_trend_tests(trend)
        if trend.failures > 1:
            units = zip(trend.failure_times, trend.test_times, strict=True)
            caption = (
                f"The {counted(trend.failures)}, at the times that the check gave them. A constant "
                "rate follows the straight line; the steps steepen where failures come faster, and "
                "flatten where they come more slowly."
            )
            if len(trend.test_times) > 1:
                caption += " To show wear, the units are drawn as if they had started together."
            self._figure(
                caption,
                plots.cumulative_failures,
                trend.failure_times,
                [end or times[-1] for times, end in units],
            )
