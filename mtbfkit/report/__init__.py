"""From a notebook to a document: the appendices, an edited notebook, and the course as a book.

The `write_` functions need the `report` extra. The other names are for use in a notebook.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..display import agreeing
from ._estimates import estimate_rows as estimate_rows
from ._extras import MissingExtra as MissingExtra
from ._extras import require_extra as require_extra
from ._flags import answers_as_options as answers_as_options
from ._flags import flag as flag
from ._flags import with_flags as with_flags
from ._options import REQUIRED as REQUIRED
from ._options import Command as Command
from ._options import Option as Option
from ._options import groups_for as groups_for
from ._options import options_for as options_for
from ._publish import say
from ._record import show_record
from ._write import write_growth, write_handout, write_notebook, write_plan, write_results

if TYPE_CHECKING:
    from ._growth_appendix import GrowthAppendix
    from ._plan_appendix import PlanAppendix
    from ._results_appendix import ResultsAppendix

__all__ = [
    "GrowthAppendix",
    "PlanAppendix",
    "ResultsAppendix",
    "agreeing",
    "say",
    "show_record",
    "write_growth",
    "write_handout",
    "write_notebook",
    "write_plan",
    "write_results",
]

_LOADED_ON_USE = {
    "GrowthAppendix": "._growth_appendix",
    "PlanAppendix": "._plan_appendix",
    "ResultsAppendix": "._results_appendix",
}


def __getattr__(name: str) -> Any:
    """The appendices need matplotlib, which the commands must be able to start without."""
    if name not in _LOADED_ON_USE:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LOADED_ON_USE[name], __name__), name)
