"""The controls of a panel. What is typed is what is used, or the control says why it cannot be."""

import math
import uuid
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from .. import _typed, display

_SMALLEST, _LARGEST = 0.001, 1e9
_ALL_UNITS = "Operating time, added over all units."


class Prompt(ValueError):
    """Something is yet to be given. It is no fault, so it is asked for calmly."""


class Control:
    """A labelled input. "{unit}" in the label stands for the panel's unit of time."""

    def __init__(self, label: str, field: widgets.Widget) -> None:
        self._label, self.field, self.warning = label, field, ""
        field.layout = widgets.Layout(width="auto", margin="2px 0")
        self.box = widgets.VBox([field], layout={"overflow": "visible"})
        self.set_unit("hours")

    def set_unit(self, unit: str) -> None:
        self.field.description = self._label.replace("{unit}", unit)

    def read(self) -> Any:
        return self.field.value

    def write(self, value: Any) -> None:
        self.field.value = value

    @property
    def text(self) -> str:
        return str(self.field.value)

    @text.setter
    def text(self, text: str) -> None:
        self.retype(text)

    def retype(self, text: str) -> None:
        self.field.value = text


class Choice(Control):
    def __init__(
        self, label: str, options: Mapping[str, Any], value: Any, meaning: str = ""
    ) -> None:
        super().__init__(label, widgets.Dropdown(options=list(options.items()), value=value))
        self.field.style.description_width = "110px"
        if meaning:
            style = "font-size:11.5px; line-height:1.25; color:var(--jp-ui-font-color2, #595959)"
            self.box.children += (widgets.HTML(f'<div style="{style}">{meaning}</div>'),)

    def retype(self, text: str) -> None:
        values = {str(value): value for _, value in self.field.options}
        if text not in values:
            raise ValueError(f"{self.field.description}: “{text}” is not one of the choices.")
        self.field.value = values[text]


class Field(anywidget.AnyWidget):
    """A text box over a slider, since the stock box drops characters and the stock slider rounds.

    `value` is the text in the box, and `seen` the last text that the kernel has checked. `note`
    says how it was read, with a `kind` of "problem", "warning" or "". `stops` are the slider's.
    """

    _esm = Path(__file__).with_name("_field.js").read_text(encoding="utf-8")
    _css = Path(__file__).with_name("_field.css").read_text(encoding="utf-8")

    value, seen, description, meaning, note, kind, comm_id = (
        traitlets.Unicode().tag(sync=True) for _ in range(7)
    )
    stops = traitlets.List(traitlets.Unicode()).tag(sync=True)
    rows = traitlets.Int().tag(sync=True)
    _UPDATED = ("value", "seen", "description", "meaning", "note", "kind", "stops")

    def __init__(self, **traits: Any) -> None:
        comm_id = uuid.uuid4().hex
        super().__init__(model_id=comm_id, comm_id=comm_id, **traits)
        # Once it is drawn, the page asks for any update that it missed while it was loading.
        self.on_msg(lambda *_: self.send_state(self._UPDATED))


def as_sentence(message: str) -> str:
    return f"{message[0].upper()}{message[1:].rstrip('.')}."


def _text(value: float | Decimal) -> str:
    """Every figure of a number, as it would be typed."""
    return f"{Decimal(str(value)).normalize():f}"


class Number(Control):
    """A box to type in, over a slider from `low` to `high` that rescales round what is typed.

    With a `value` of None the box starts empty. If it is `optional`, an empty box reads as None.
    """

    def __init__(
        self,
        label: str,
        value: float | None,
        low: float,
        high: float,
        step: float,
        *,
        meaning: str = "",
        optional: bool = False,
    ) -> None:
        self._usual_scale, self._optional = (low, high, step), optional
        field = Field(meaning=meaning)
        field.observe(self._check, "value")
        super().__init__(label, field)
        self.write(value)

    def set_unit(self, unit: str) -> None:
        super().set_unit(unit)
        self._unit = "%" if "(%)" in self._label else ""
        if "{unit}" in self._label:
            self._unit = unit
        self._check()

    def write(self, value: float | str | None) -> None:
        """Text goes into the box as it is."""
        if value is None or isinstance(value, str):
            self.field.value = value or ""
        else:
            self.field.value = _text(self._as_shown(Decimal(repr(float(value)))))

    def read(self) -> Any:
        if not self.field.value.strip():
            if self._optional:
                return None
            raise Prompt(f"Fill in “{self.field.description}” to see the answer.")
        try:
            return self._as_used(_typed.number(self.field.value, self._unit))
        except ValueError as error:
            raise ValueError(f"{self.field.description}: {error}.") from None

    def _as_shown(self, value: Decimal) -> Decimal:
        """The number to put in the box, for a value given in code."""
        return value

    def _as_used(self, typed: float) -> float:
        """The value to calculate with, for a number in the box. Raises if it is out of range."""
        if not _SMALLEST <= typed <= _LARGEST:
            raise ValueError(f"must be above zero, from {_SMALLEST} to {_LARGEST:,.0f}")
        return typed

    def _warning_for(self, typed: float) -> str:
        """A warning about a value that is legal, but is probably a slip."""
        return ""

    def _scale(self, typed: float) -> tuple[float, float, float]:
        """The slider's lowest value, highest value and step, to suit what was typed."""
        low, high, step = self._usual_scale
        if low <= typed < high and (step <= typed / 10 or typed % step == 0):
            return low, high, step
        decade = math.floor(math.log10(typed / 40))
        steps = (float(f"{figure}e{decade}") for figure in (5, 2, 1))
        step = next(each for each in steps if each <= typed / 39.9)
        return step, 2.5 * typed, step

    def _check(self, _change: object = None) -> None:
        """Say under the box how its text was read, and give the slider stops that include it."""
        text, typed = self.field.value, None
        note = kind = self.warning = ""
        try:
            if text.strip():
                self._as_used(reading := _typed.number(text, self._unit))
                typed = reading
        except ValueError as error:
            note, kind = as_sentence(str(error)), "problem"
        if typed is not None and (warning := self._warning_for(typed)):
            note, kind, self.warning = warning, "warning", warning
        elif typed is not None and text.strip(" %") != _text(typed):
            note = f"Read as {display.number(typed, exact=True).replace(',', '')}."
        with self.field.hold_sync():
            if not self.field.stops or (typed is not None and text not in self.field.stops):
                self.field.stops = self._stops(typed, text)
            self.field.note, self.field.kind, self.field.seen = note, kind, text

    def _stops(self, typed: float | None, text: str) -> list[str]:
        scale = self._usual_scale if typed is None else self._scale(typed)
        low, high, step = (Decimal(str(each)) for each in scale)
        grid = (low + index * step for index in range(int((high - low) / step) + 1))
        stops = {float(stop): _text(stop) for stop in grid}
        if typed is not None:
            stops[typed] = text
        return [stops[stop] for stop in sorted(stops)]


class Count(Number):
    def __init__(
        self,
        label: str,
        value: int | None,
        low: int,
        high: int,
        most: int = 100_000,
        **options: Any,
    ) -> None:
        self._most = most
        super().__init__(label, value, low, high, 1, **options)

    def _as_used(self, typed: float) -> int:
        fewest = self._usual_scale[0]
        if not fewest <= typed <= self._most or typed % 1:
            raise ValueError(f"must be a whole number from {fewest} to {self._most:,}")
        return int(typed)

    def _scale(self, typed: float) -> tuple[float, float, float]:
        low, high, _ = self._usual_scale
        if typed >= high:
            low, high = max(low, typed - 50), min(typed + 50, self._most)
        return low, high, 1


class Percent(Number):
    """Shown as a percentage, read as a fraction."""

    def __init__(
        self,
        label: str,
        value: float | None,
        low: float,
        high: float,
        most: float = 99.9999,
        **options: Any,
    ) -> None:
        self._most = most
        super().__init__(f"{label} (%)", value, low, high, 1, **options)

    def write(self, value: float | str | None) -> None:
        if isinstance(value, float) and 0 < value < 0.01:
            value = f"{_text(self._as_shown(Decimal(repr(float(value)))))}%"
        super().write(value)

    def _as_shown(self, value: Decimal) -> Decimal:
        return 100 * value

    def _as_used(self, typed: float) -> float:
        # Anyone who types 0.8 here almost surely means 80.
        if 0 < typed < 1 and "%" not in self.field.value:
            meant = _text(100 * Decimal(str(typed)))
            raise ValueError(
                f"must be a percentage; for {meant}% type {meant}, or for under 1% add the % sign"
            )
        if not _SMALLEST <= typed <= self._most:
            raise ValueError(f"must be from {_SMALLEST}% to {_text(self._most)}%")
        return float(Decimal(str(typed)) / 100)

    def _scale(self, typed: float) -> tuple[float, float, float]:
        low, high, _ = self._usual_scale
        if 99 < typed < 100:
            return 90, 99.9, 0.1
        near = round(typed)
        return max(1, min(low, near - 10)), min(max(high, near + 10), int(self._most)), 1


class _Risk(Percent):
    def _warning_for(self, typed: float) -> str:
        if typed < 50:
            return ""
        return (
            f"A risk of {_text(typed)}% may be a confidence: for {_text(typed)}% confidence, "
            f"type a risk of {_text(100 - Decimal(str(typed)))}."
        )


class _Confidence(Percent):
    def _warning_for(self, typed: float) -> str:
        return f"A confidence of {_text(typed)}% is low: is it a risk?" if typed < 50 else ""


class _VerdictConfidence(Percent):
    def _as_used(self, typed: float) -> float:
        if (level := super()._as_used(typed)) < 0.5:
            raise ValueError("must be 50% or more; give the confidence, not the risk")
        return level


def risk(label: str, value: float = 0.2, meaning: str = "") -> Percent:
    return _Risk(label, value, 1, 40, meaning=meaning)


def confidence(value: float = 0.8, label: str = "Confidence", *, verdict: bool = True) -> Percent:
    """A confidence box. It refuses less than 50% if a `verdict` rests on it, and else warns."""
    meaning = "How often a bound worked out this way is true."
    control = _VerdictConfidence if verdict else _Confidence
    return control(label, value, 50, 99, meaning=meaning)


def requirement(value: float | None) -> Number:
    """With no `value`, the box starts empty and may stay so."""
    label, meaning = "Required MTBF ({unit})", "The MTBF to be shown."
    return Number(label, value, 5, 300, 1, meaning=meaning, optional=value is None)


def optional_requirement(value: float | None) -> Number:
    label = "Required MTBF ({unit})"
    return Number(label, value, 10, 500, 5, optional=True, meaning="May be left empty.")


def termination() -> Choice:
    options = {"at a set time": "time", "at a failure": "failure"}
    return Choice("Test stopped", options, "time", "What ended it: the clock, or its last failure.")


def mtbf_boxes() -> dict[str, Control]:
    """Snapdragon's two MTBFs."""
    poor, good = "A system this poor should fail.", "A system this good should pass."
    return {
        "unacceptable_mtbf": Number("Unacceptable MTBF ({unit})", 100, 10, 500, 5, meaning=poor),
        "desired_mtbf": Number("Desired MTBF ({unit})", 200, 20, 1000, 5, meaning=good),
    }


def risk_boxes() -> dict[str, Control]:
    passing, failing = "The chance of passing the poor one.", "The chance of failing the good one."
    return {
        "consumer_risk": risk("Consumer's risk allowed", meaning=passing),
        "producer_risk": risk("Producer's risk allowed", meaning=failing),
    }


def requirement_pair() -> dict[str, Control]:
    return mtbf_boxes() | risk_boxes()


def fixed_plan() -> dict[str, Control]:
    """The three-times rule for Snapdragon."""
    most = "One more than this fails the test."
    return {
        "test_time": Number("Test time ({unit})", 300, 50, 3000, 10, meaning=_ALL_UNITS),
        "allowed_failures": Count("Failures allowed", 1, 0, 30, meaning=most),
    }


def result_totals() -> dict[str, Control]:
    return {
        "test_time": Number("Test time ({unit})", 300, 10, 3000, 10, meaning=_ALL_UNITS),
        "failures": Count("Failures", 8, 0, 80, meaning="Those scored as chargeable."),
    }
