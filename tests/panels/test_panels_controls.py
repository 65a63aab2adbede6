import pytest
from panel_parts import MAKERS

from mtbfkit import panels
from mtbfkit.panels._controls import Count, Number, Percent


@pytest.mark.parametrize("make", MAKERS)
def test_a_value_off_the_steps_is_kept_and_can_be_nudged(make):
    with panels.Panel.held():  # it is the boxes that are tested, so the picture can wait
        for name, control in make()._controls.items():
            if isinstance(control, Number):
                assert_keeps_and_nudges(name, control)


def assert_keeps_and_nudges(name, control):
    small = 0.534 if "Confidence" in control.field.description else 0.034
    kinds = {Count: [7, 333], Percent: [0.925, 0.9953, small]}
    values = next((v for kind, v in kinds.items() if isinstance(control, kind)), None)
    for value in values or [906, 4000, 1.5, 0.1 + 0.2, 123456.789]:
        control.write(value)
        assert control.read() == value, name
        place = control.field.stops.index(control.field.value)
        control.field.value = control.field.stops[place + 1]
        assert value < control.read() <= 1.2 * value, name


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[(text, 1200) for text in ("1,200", "1 200", "1\u202f200", "1'200", " 1200 ", "1.2E3")],
        *[(text, 1200.5) for text in ("1200,5", "1,200.5", "1.200,5", "1 200,5", "1200:30")],
        *[(text, 4.5) for text in ("4:30", "4:30:00", "4,5", "4.5 hours", "4.5h", "4:30 hrs")],
        *[(text, 1e6) for text in ("1e6", "1,000,000", "1.000.000")],
        ("0,125", 0.125),
        ("1.200", 1.2),
        ("1200,500", 1200.5),
    ],
)
def test_a_box_reads_what_people_type_and_leaves_it_there(text, value):
    with panels.Panel.held():
        panel = panels.result().set(test_time=text)
    field = panel._controls["test_time"].field
    assert (panel.values["test_time"], field.value) == (value, text)
    assert field.note in ("", f"Read as {value:.10g}.")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *[("test_time", text) for text in ("4:75", "12 5", "1,2,3", "1,200,5", "9o6", "80%")],
        *[("test_time", text) for text in ("90 miles", "nan", "1e999", "1_000", "<b>a_b=1")],
        ("failures", "4:00"),
        ("confidence", "4:30"),
    ],
)
def test_a_box_says_in_place_what_it_cannot_read(name, text):
    with panels.Panel.held():
        panel = panels.result().set(**{name: text})
    field = panel._controls[name].field
    assert (panel.problem, field.value, field.kind) == (True, text, "problem")
    assert f"“{text}” cannot be read" in field.note
    assert f"“{text}” cannot be read" in panel.sentence


def test_a_clock_time_is_no_distance():
    assert not panels.result().set(test_time="4:30").problem
    assert panels.result().set(test_time="4:30").set(unit="miles").problem


def test_a_risk_that_may_be_a_confidence_gets_a_warning():
    panel = panels.design().set(consumer_risk="80%")
    assert panel.values["consumer_risk"] == 0.8
    assert "may be a confidence" in panel._controls["consumer_risk"].field.note
    assert "type a risk of 20" in panel.sentence
    assert "may be" not in panel.set(consumer_risk=0.499).sentence
    assert panel.set(consumer_risk=0.005).values["consumer_risk"] == 0.005


@pytest.mark.parametrize(
    ("name", "job"), [("result", {}), ("growth", {}), ("trials", {"job": "result"})]
)
def test_no_verdict_rests_on_a_confidence_below_a_half(name, job):
    assert "not the risk" in getattr(panels, name)().set(confidence=0.2, **job).sentence
