"""The panel for what a finished test shows."""

from typing import Any

from matplotlib.axes import Axes

from .. import plots
from ..display import down, number, up
from ..finding import Finding, assess, assumptions_line, can_show_estimate
from . import _controls
from ._answer import Answer
from ._panel import Panel


def finding_answer(finding: Finding, ax: Axes, brief: bool = True) -> Answer:
    """Draw a finding, and give its words. Without `brief`, the caller shows the assumptions."""
    plots.finding(finding, ax=ax)
    cautions = [f"Caution: {each}" for each in finding.cautions]
    lines = [*finding.sentences, _estimate(finding), *cautions]
    if brief:
        lines.append(assumptions_line(finding))
    return Answer(finding.headline, "\n".join(filter(None, lines)), finding, _mark(finding))


def _estimate(finding: Finding) -> str:
    if finding.two_sided is None or finding.upper is None or finding.stopped_on_results:
        return ""
    if finding.point is None:
        return "With no failures there is no point estimate or upper bound."
    if not can_show_estimate(finding):
        return ""
    return (
        f"The point estimate is {number(finding.point)}, the one-sided upper bound is "
        f"{up(finding.upper)}, and the two-sided interval is {down(finding.two_sided[0])} to "
        f"{up(finding.two_sided[1])}."
    )


def _mark(finding: Finding) -> str:
    """The plan's decision sets the mark, but nothing doubtful or failing is ever green."""
    outcome = finding.decision.outcome if finding.decision else None
    if outcome == "reject":
        return "falls short"
    is_good = outcome == "accept" or finding.verdict == "demonstrated"
    if not is_good or finding.verdict in ("in doubt", "falls short"):
        return finding.verdict
    return "undecided" if finding.provisional else "demonstrated"


def result() -> Panel:
    """The bounds from a finished test, and whether they demonstrate a requirement."""

    def draw(ax: Axes, unit: str, **settings: Any) -> Answer:
        return finding_answer(assess(**settings, unit=unit), ax)

    controls = {
        **_controls.result_totals(),
        "requirement": _controls.requirement(30),
        "confidence": _controls.confidence(),
        "termination": _controls.termination(),
    }
    return Panel(draw, controls)
