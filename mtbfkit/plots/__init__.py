"""Results as matplotlib figures. Each function draws on `ax`, or on new axes, and returns them."""

from ._bounds import beliefs, confidence_curve, intervals, sidedness
from ._factors import (
    interval_factors,
    lower_bound_factors,
    margin_curve,
    table_column,
    table_errors,
)
from ._failures import cumulative_failures, failure_counts, gap_density, mission_curve, timelines
from ._plans import drifting_oc_curve, expected_times, oc_curves, outcomes, sequential_chart
from ._style import show

__all__ = [
    "beliefs",
    "confidence_curve",
    "cumulative_failures",
    "drifting_oc_curve",
    "expected_times",
    "failure_counts",
    "gap_density",
    "interval_factors",
    "intervals",
    "lower_bound_factors",
    "margin_curve",
    "mission_curve",
    "oc_curves",
    "outcomes",
    "sequential_chart",
    "show",
    "sidedness",
    "table_column",
    "table_errors",
    "timelines",
]
