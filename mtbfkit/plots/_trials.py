"""Pictures of pass/fail trials."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from ..trials import TrialPlan, reliability_bound
from . import _marks, _style


def trial_curves(
    plans: Mapping[str, TrialPlan],
    unacceptable_reliability: float,
    desired_reliability: float,
    *,
    ax: Axes | None = None,
) -> Axes:
    """Each named plan's chance of passing, against the true reliability."""
    low, high = unacceptable_reliability, desired_reliability
    risks = [plan.risks(low, high) for plan in plans.values()]
    ax = _marks.share_axes(ax, low, "True reliability (%)", "Chance of passing (%)")
    percents = np.linspace(*ax.get_xlim(), 161)
    _style.guide(ax, 100 * low, "Unacceptable", "left" if low > 0.25 else "right")
    _style.guide(ax, 100 * high, "Desired", "left" if high - low > 0.3 * (1 - low) else "right")
    _marks.label_chances(ax, 100 * low, [100 * risk.consumer for risk in risks])
    _marks.label_chances(ax, 100 * high, [100 - 100 * risk.producer for risk in risks])
    best = min(risk.producer for risk in risks)
    for index, ((name, plan), risk) in enumerate(zip(plans.items(), risks, strict=True)):
        style, chances = _style.curve(index), 100 * plan.pass_probability(percents / 100)
        ax.plot(percents, chances, **style)
        if len(plans) > 1:
            middle = 100 * (risk.consumer + 1 - risk.producer) / 2
            side = "above left" if risk.producer == best else "below right"
            x = np.interp(middle, chances, percents)
            _style.opaque_label(ax, x, middle, name, side, style["color"])
    return ax


def trial_confidence(
    trials: int, failures: int, requirement: float, *, confidence: float, ax: Axes | None = None
) -> Axes:
    """The confidence with which a finished trial shows each reliability."""
    return _marks.confidence_in_a_share(
        ax,
        "Reliability",
        lambda level: reliability_bound(trials, failures, confidence=level),
        requirement,
        confidence,
    )
