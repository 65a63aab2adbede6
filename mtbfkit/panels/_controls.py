"""The controls of a panel. Each has a plain label, and checks what is typed into it."""

from collections.abc import Mapping
from typing import Any

import ipywidgets as widgets

from .. import display

_SMALLEST, _LARGEST = 0.001, 1e9


class Control:
    """A labelled input. "{unit}" in the label stands for the panel's unit of time."""

    def __init__(self, label: str, field: widgets.Widget, *below: widgets.Widget) -> None:
        self._label, self.field = label, field
        field.style.description_width = "212px"
        field.layout = widgets.Layout(width="auto", margin="2px 0")
        self.box = widgets.VBox([field, *below], layout={"overflow": "visible"})
        self.set_unit("hours")

    def set_unit(self, unit: str) -> None:
        self.field.description = self._label.replace("{unit}", unit)

    def read(self) -> Any:
        return self.field.value

    def write(self, value: Any) -> None:
        self.field.value = value

    def refusal(self, cure: str) -> ValueError:
        return ValueError(f"“{self.field.description}” {cure}.")


class Choice(Control):
    def __init__(self, label: str, options: Mapping[str, Any], value: Any) -> None:
        super().__init__(label, widgets.Dropdown(options=list(options.items()), value=value))
        self.field.style.description_width = "110px"


class Number(Control):
    """A box to type in, over a slider. The box holds the value, and may go beyond the slider."""

    def __init__(self, label: str, value: float, low: float, high: float, step: float) -> None:
        self.slider = widgets.FloatSlider(
            value,
            min=low,
            max=high,
            step=step,
            readout=False,
            layout={"width": "auto", "height": "20px", "margin": "0 0 4px 0"},
        )
        super().__init__(label, widgets.FloatText(value), self.slider)
        self._following = False
        self.slider.observe(self._dragged, "value")
        self.field.observe(self._typed, "value")

    def set_unit(self, unit: str) -> None:
        super().set_unit(unit)
        self.slider.tooltip = self.field.description

    def _dragged(self, change: Any) -> None:
        if not self._following:
            self.field.value = round(change.new, 9)

    def _typed(self, change: Any) -> None:
        if round(self.slider.value, 9) == change.new:
            return
        self._following = True
        try:
            self.slider.value = change.new
        finally:
            self._following = False

    def read(self) -> Any:
        if not _SMALLEST <= self.field.value <= _LARGEST:
            raise self.refusal(f"must be above zero: from {_SMALLEST} to {_LARGEST:,.0f}")
        return self.field.value


class Count(Number):
    def __init__(self, label: str, value: int, low: int, high: int, most: int = 100_000) -> None:
        super().__init__(label, value, low, high, 1)
        self._fewest, self._most = low, most

    def read(self) -> int:
        if not self._fewest <= self.field.value <= self._most or self.field.value % 1:
            raise self.refusal(f"must be a whole number from {self._fewest} to {self._most:,}")
        return int(self.field.value)


class Percent(Number):
    """Shown as a percentage, read as a fraction."""

    def __init__(
        self, label: str, value: float, low: float, high: float, most: float = 99.99
    ) -> None:
        super().__init__(f"{label} (%)", round(100 * value, 9), low, high, 1)
        self._most = most

    def read(self) -> float:
        typed: float = self.field.value
        # Anyone who types 0.8 here almost surely means 80.
        if not 1 <= typed <= self._most:
            raise self.refusal(
                f"must be from 1 to {display.number(self._most, exact=True)}; for 80% type 80"
            )
        return round(typed / 100, 12)

    def write(self, value: float) -> None:
        self.field.value = round(100 * value, 9)


def confidence(value: float = 0.8) -> Percent:
    return Percent("Confidence", value, 50, 99)


def termination() -> Choice:
    options = {"at a set time": "time", "at a failure": "failure"}
    return Choice("Test stopped", options, "time")


def requirement_pair() -> dict[str, Control]:
    """Snapdragon's two MTBFs and two risks."""
    return {
        "unacceptable_mtbf": Number("Unacceptable MTBF ({unit})", 100, 10, 500, 5),
        "desired_mtbf": Number("Desired MTBF ({unit})", 200, 20, 1000, 5),
        "consumer_risk": Percent("Consumer's risk allowed", 0.2, 1, 40),
        "producer_risk": Percent("Producer's risk allowed", 0.2, 1, 40),
    }


def fixed_plan() -> dict[str, Control]:
    """The three-times rule for Snapdragon."""
    return {
        "test_time": Number("Test time ({unit})", 300, 50, 3000, 10),
        "allowed_failures": Count("Failures allowed", 1, 0, 30),
    }
