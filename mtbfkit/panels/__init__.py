"""Interactive panels: controls, a picture, and a sentence that says what the picture means.

Each function makes a new panel. `.set(...)` starts it somewhere else:

>>> design().set(desired_mtbf=150).sentence.split(". ")[0]
'Test for 2,144.0 hours and allow 17 failures'
"""

from ._assumptions import drift, prior
from ._panel import Panel
from ._planning import design, judge, margin, mission, pass_chance, sequential_test
from ._results import coverage, factor_table, result, solver

__all__ = [
    "Panel",
    "coverage",
    "design",
    "drift",
    "factor_table",
    "judge",
    "margin",
    "mission",
    "pass_chance",
    "prior",
    "result",
    "sequential_test",
    "solver",
]
