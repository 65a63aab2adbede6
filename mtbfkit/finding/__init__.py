"""Evidence, a requirement and a plan make a `Finding`. No verdict is decided anywhere else."""

from ._assess import assess
from ._assumptions import Assumption
from ._assumptions import power_law as power_law
from ._assumptions import why_no_bounds as why_no_bounds
from ._result import Finding
from ._result import can_show_estimate as can_show_estimate
from ._verdict import growth_verdict as growth_verdict
from ._verdict import verdict_for as verdict_for
from ._words import assumptions_line as assumptions_line
from ._words import assumptions_table as assumptions_table

__all__ = ["Assumption", "Finding", "assess"]
