import io
import re

import numpy as np
import pytest
from PIL import Image
from scipy import stats

import mtbfkit
from mtbfkit import panels
from mtbfkit.panels._controls import Choice, Number

MAKERS = [getattr(panels, name) for name in panels.__all__ if name != "Panel"]
# Every complaint that a legal number can draw. Anything else is a fault showing through.
REFUSALS = re.compile(
    "must be|is not above|too many to draw|no length of test|margin needs over|which is the limit|"
    "too close|too short|cannot be|too high to be|demonstrates nothing"
)


def pixels(panel):
    return np.asarray(Image.open(io.BytesIO(panel._image.value)).convert("RGB"))


def assert_sound(panel):
    if panel.problem:
        assert REFUSALS.search(panel.sentence), panel.sentence
        assert (len(panel._image.value), panel._image.layout.display) == (0, "none")
    else:
        assert not re.search(r"\b(nan|inf|infinity|None)\b|-\d", panel.sentence), panel.sentence
        assert panel._image.layout.display is None
        assert pixels(panel).std() > 0


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("make", MAKERS)
def test_every_control_at_its_extremes(make):
    panel = make()
    opening, picture = panel.sentence, pixels(panel)
    assert not panel.problem
    for control in panel._controls.values():
        usual = control.field.value
        if isinstance(control, Choice):
            values = [value for _, value in control.field.options]
        else:
            values = [
                control.slider.min,
                control.slider.max,
                -1,
                0,
                0.001,
                1,
                99.99,
                1e5,
                1e9,
                1e99,
            ]
        for value in values:
            control.field.value = value
            assert_sound(panel)
        control.field.value = usual
    assert panel.sentence == opening
    assert np.array_equal(pixels(panel), picture)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("make", MAKERS)
def test_random_corners(make):
    panel, dice = make(), np.random.default_rng(8)
    for _ in range(12):
        panel._paused = True
        for control in panel._controls.values():
            if isinstance(control, Number):
                control.slider.value = dice.choice([control.slider.min, control.slider.max])
            else:
                control.field.index = int(dice.integers(len(control.field.options)))
        assert_sound(panel.set())


def test_a_kept_background_gives_the_same_picture_as_a_full_redraw():
    panel = panels.design().set(desired_mtbf=150)
    quick = pixels(panel)
    panel._canvas._frame = None
    assert np.array_equal(pixels(panel.set()), quick)
    assert not np.array_equal(pixels(panels.design()), quick)


def test_the_png_decodes_to_the_pixels_drawn():
    panel = panels.design()
    Image.open(io.BytesIO(panel._image.value)).verify()
    assert np.array_equal(pixels(panel), np.asarray(panel._canvas._agg.buffer_rgba())[..., :3])


def test_dragging_and_typing_stay_in_step():
    panel = panels.design()
    control = panel._controls["desired_mtbf"]
    control.slider.value = 150
    assert "2,144.0 hours and allow 17 failures" in panel.sentence
    control.field.value = 5000
    assert (control.slider.value, panel.values["desired_mtbf"]) == (control.slider.max, 5000)


def test_an_impossible_setting_is_explained_in_plain_words():
    assert panels.design().set(desired_mtbf=90).sentence.startswith("Desired MTBF 90 is not above")
    panel = panels.result()
    panel._controls["confidence"].field.value = 0.8
    assert "for 80% type 80" in panel.sentence


@pytest.mark.parametrize(
    ("requirement", "verdict"),
    [(26, "is demonstrated"), (30, "not demonstrated"), (100, "not met")],
)
def test_three_findings(requirement, verdict):
    assert verdict in panels.result().set(requirement=requirement).sentence


@pytest.mark.parametrize("hours", [20, 300, 3000])
def test_long_run_coverage_is_the_sum_over_every_count(hours):
    intervals = [mtbfkit.interval(hours, count, confidence=0.8) for count in range(200)]
    caught = [each.failures for each in intervals if each.lower <= 40 <= each.upper]
    exact = stats.poisson.pmf(caught, hours / 40).sum()
    assert f"long run {100 * exact:.3g}% do" in panels.coverage().set(test_time=hours).sentence


def test_a_prior_of_next_to_no_weight_saves_next_to_nothing():
    saved = re.search(r": ([\d.]+) saved", panels.prior().set(weight=0.01).sentence)
    assert 0 < float(saved[1]) < 5


def test_without_a_kernel_a_panel_is_its_picture_and_sentence():
    panel = panels.judge()
    data, metadata = panel._repr_mimebundle_()
    assert data["image/png"].startswith(b"\x89PNG")
    assert data["text/plain"] == metadata["image/png"]["alt"] == panel.sentence
    assert "application/vnd.jupyter.widget-view+json" in data


def test_a_unit_stays_text():
    panel = panels.mission().set(unit="<img src=x> $a$")
    assert not panel.problem
    assert "<img" not in panel._text.value
