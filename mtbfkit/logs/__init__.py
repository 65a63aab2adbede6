"""From a user's spreadsheet to the test time and failures in it."""

from ._read import read_log
from ._result import FailureLog, UnitLog

__all__ = ["FailureLog", "UnitLog", "read_log"]
