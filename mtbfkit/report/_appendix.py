"""What every appendix has: checked parameters, a title, figures, and a record at the end."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, ClassVar

from matplotlib.axes import Axes

from .. import LogQuestion, plots
from ..display import as_html, given
from . import _record
from ._arguments import checked_values, page_settings
from ._options import REQUIRED, UNDER_THE_TITLE, Command, options_for
from ._publish import is_collecting, publish


class Appendix(ABC):
    """Made from a notebook's variables. Each public method shows one section."""

    _COMMAND: ClassVar[Command]
    _TITLE: ClassVar[str]

    def __init__(self, parameters: Mapping[str, Any]) -> None:
        try:
            self._check(parameters)
            self._analyse()
        except (ValueError, TypeError) as error:
            if not is_collecting():  # the notebook shows this in place of a traceback
                vars(error)["_render_traceback_"] = partial(_complaint, error, parameters)
            raise

    def _check(self, parameters: Mapping[str, Any]) -> None:
        for name in REQUIRED[self._COMMAND]:
            if parameters.get(name) is None:
                raise TypeError(f"{name}= has no value; this appendix needs one")
        self._values = checked_values(self._COMMAND, parameters)
        self._values["title"] = self._values["title"] or self._TITLE
        self._unit: str = self._values["unit"] or "hours"
        self._inputs: list[tuple[str, str]] = []

    @abstractmethod
    def _analyse(self) -> None:
        """Work everything out, so that no section can fail on a parameter."""

    @property
    def parameters(self) -> dict[str, Any]:
        """The parameters as checked, apart from the log file."""
        return dict(self._values)

    def title(self) -> None:
        """The marking, the heading and its lines. An export takes its page settings from here."""
        self._marking()
        title = self._values["title"]
        data = {"text/html": f"<h1>{as_html(title)}</h1>", "text/plain": title}
        publish(data, {"mtbfkit": {"page": page_settings(self._values)}})
        for option in UNDER_THE_TITLE:
            if words := self._values[option.name]:
                html = f"<p><strong>{option.label}:</strong> {as_html(words)}</p>"
                publish({"text/html": html, "text/plain": f"{option.label}: {words}"}, {})

    def record(self) -> None:
        """The parameters, the input's fingerprint, the repeat command and the versions."""
        recorded = {
            option.name: self._values[option.name]
            for option in options_for(self._COMMAND)
            if self._values[option.name] != option.default
        }
        _record.show_for(
            self._COMMAND, self._inputs, recorded | self._values.get("log_options", {})
        )
        self._marking()

    def _marking(self) -> None:
        if marking := self._values["marking"]:
            html = f'<p style="text-align:center"><strong>{as_html(marking)}</strong></p>'
            publish({"text/html": html, "text/plain": marking}, {"mtbfkit": {"marking": True}})

    def _time(self, value: float) -> str:
        return f"{given(value)} {self._unit}"

    def _figure(self, caption: str, plot: Callable[..., Axes], *data: Any, **named: Any) -> None:
        # The figures' font has Latin, Greek and Cyrillic letters only.
        unit = self._unit if max(self._unit) < "\u0530" else "time units"
        for output in plots.captioned(
            plot(*data, **named, unit=unit, ax=plots.new_axes()), caption
        ):
            publish(*output)


def _complaint(error: Exception, parameters: Mapping[str, Any]) -> list[str]:
    if not isinstance(error, LogQuestion):
        return [f"Mend the parameters above, then run all cells again: {error}"]
    answers = error.choices | {label: {name: ...} for label, name in error.typed.items()}
    earlier = parameters.get("log_options") or {}
    return [
        f"{error.question} Put one of these in the parameters above:",
        *(
            f"log_options = {error.merge(earlier, added)}  # {label}".replace(": Ellipsis", ": ...")
            for label, added in answers.items()
        ),
    ]
