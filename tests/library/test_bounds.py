import math
import subprocess
import sys

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mtbfkit as kit

TIMES = st.floats(1e-3, 1e9)
COUNTS = st.integers(1, 100_000)
LEVELS = st.floats(1e-6, 1 - 1e-6)
STOPS = st.sampled_from(["time", "failure"])


@pytest.mark.parametrize(
    ("computed", "printed", "within"),
    [
        # Truett, Impact of Test Time on Estimation of MTBF
        (kit.lower_bound(700, 10, confidence=0.9), 45.43, 0.005),
        (kit.lower_bound(20, 20, confidence=0.8), 0.809, 0.0005),
        (kit.allowed_failures(64, 7000, confidence=0.8), 100, 0),
        # NIST/SEMATECH e-Handbook, 8.4.5.1 and 8.3.1.1
        (kit.interval(800, 2, confidence=0.9).lower, 127, 0.5),
        (kit.interval(800, 2, confidence=0.9).upper, 2251, 0.5),
        (kit.lower_bound(800, 0, confidence=0.95), 267, 0.5),
        (kit.required_time(1, 0, confidence=0.6), 0.916, 0.0005),
        (kit.required_time(1, 0, confidence=0.8), 1.61, 0.005),
        (kit.required_time(1, 0, confidence=0.9), 2.30, 0.005),
        (kit.required_time(1, 1, confidence=0.8), 2.99, 0.005),
        (kit.required_time(1, 20, confidence=0.95), 29.06, 0.005),
        # Proschan's aircraft 8044, as a failure rate
        (1 / kit.interval(1297, 12, confidence=0.95, termination="failure").upper, 0.0048, 5e-5),
        (1 / kit.interval(1297, 12, confidence=0.95, termination="failure").lower, 0.0152, 5e-5),
        # Cases that practitioners get wrong
        (kit.interval(1600, 10, confidence=0.95, termination="failure").lower, 93.65, 0.005),
        (kit.lower_bound(2640, 0, confidence=0.7), 2192.7, 0.05),
        (1 - kit.demonstrated_confidence(2400, 2640, 0), 0.333, 0.0005),
        (kit.lower_bound(1000, 0, confidence=0.9), 434.3, 0.05),
        (kit.lower_bound(1000, 2, confidence=0.9), 187.9, 0.05),
        (kit.interval(200, 3, confidence=0.95).upper, 323.27, 0.005),
    ],
)
def test_published_figures(computed, printed, within):
    assert computed == pytest.approx(printed, abs=within)


def gamma_cdf(shape, x):
    series = mpmath.hyp1f1(1, shape + 1, x, maxterms=10**6)
    return mpmath.exp(shape * mpmath.log(x) - x - mpmath.loggamma(shape + 1)) * series


def quantile_error(shape, x, area):
    """The relative error of x as a gamma quantile: one Newton step, taken in 40 digits."""
    x = mpmath.mpf(x)
    slope = mpmath.exp(shape * mpmath.log(x) - x - mpmath.loggamma(shape))
    return abs((gamma_cdf(shape, x) - area) / slope)


@pytest.mark.parametrize("failures", [0, 1, 2, 7, 19, 20, 150, 201, 1000, 28_616, 100_000])
def test_relative_error_against_mpmath(failures):
    for level in (1e-6, 1e-3, 0.2, 0.5, 0.8, 0.95, 0.999, 1 - 1e-6):
        with mpmath.workdps(40):
            area, asked = mpmath.mpf(level), {"confidence": level}
            both = kit.interval(1, failures, **asked)
            time = kit.required_time(1, failures, **asked)
            planned = kit.reliability_test_planner(
                None, failures, max(level, 0.5), 1, one_sided=False, print_results=False
            )
            errors = [
                quantile_error(failures + 1, time, area),
                quantile_error(failures + 1, 1 / kit.lower_bound(1, failures, **asked), area),
                quantile_error(failures + 1, 1 / both.lower, (1 + area) / 2),
                quantile_error(failures + 1, 1 / planned.MTBF, (1 + max(area, 0.5)) / 2),
            ]
            exact = gamma_cdf(failures + 1, mpmath.mpf(time))
            errors.append(abs(kit.demonstrated_confidence(1, time, failures) / exact - 1))
            errors.append(abs(kit.FixedPlan(time, failures).pass_probability(1) / (1 - exact) - 1))
            if failures:
                stopped = kit.lower_bound(1, failures, **asked, termination="failure")
                errors += [
                    quantile_error(failures, 1 / stopped, area),
                    quantile_error(failures, 1 / kit.upper_bound(1, failures, **asked), 1 - area),
                    quantile_error(failures, 1 / both.upper, (1 - area) / 2),
                ]
        assert max(errors) < 1e-12, (level, [float(error) for error in errors])


def test_failure_terminated_bounds_cover_exactly_and_time_terminated_at_least():
    dice = np.random.default_rng(1)
    durations = dice.exponential(100, (40_000, 5)).sum(axis=1)
    lower = kit.lower_bound(durations, 5, confidence=0.8, termination="failure")
    assert np.mean(lower <= 100) == pytest.approx(0.8, abs=0.008)
    upper = kit.upper_bound(durations, 5, confidence=0.8)
    assert np.mean(upper >= 100) == pytest.approx(0.8, abs=0.008)
    for mtbf in (20, 45, 100, 250):
        counts = dice.poisson(300 / mtbf, 40_000)
        assert np.mean(kit.lower_bound(300, counts, confidence=0.8) <= mtbf) > 0.792
        assert np.mean(kit.upper_bound(300, counts, confidence=0.8) >= mtbf) > 0.792


@given(TIMES, COUNTS, LEVELS, STOPS)
def test_round_trips(value, failures, level, stop):
    asked = {"confidence": level, "termination": stop}
    time = kit.required_time(value, failures, **asked)
    bound = kit.lower_bound(value, failures, **asked)
    assert kit.allowed_failures(value, time, **asked) == failures
    assert kit.allowed_failures(bound, value, **asked) == failures
    assert kit.lower_bound(time, failures, **asked) == pytest.approx(value, rel=1e-14)
    shown = kit.demonstrated_confidence(value, time, failures, termination=stop)
    assert shown == pytest.approx(level, rel=1e-9)
    if failures > 1:
        assert kit.allowed_failures(value, time * (1 - 1e-12), **asked) == failures - 1


@given(TIMES, COUNTS, st.floats(0.5, 0.99), st.floats(1e-3, 1e3))
def test_monotonic_and_free_of_the_unit(time, failures, level, unit):
    bound = kit.lower_bound(time, failures, confidence=level)
    assert kit.lower_bound(time, failures + 1, confidence=level) < bound
    assert kit.lower_bound(time, failures, confidence=level + 0.005) < bound
    assert bound < time / failures < kit.upper_bound(time, failures, confidence=level)
    assert kit.lower_bound(unit * time, failures, confidence=level) == pytest.approx(unit * bound)


@given(st.floats(0.01, 0.999), TIMES)
def test_mission_round_trip(reliability, time):
    mtbf = kit.mtbf_for_mission(reliability, time)
    assert kit.mission_reliability(mtbf, time) == pytest.approx(reliability)


def test_numbers_give_python_numbers_and_arrays_broadcast():
    assert type(kit.lower_bound(np.float32(300), np.int64(8), confidence=0.8)) is float
    assert type(kit.allowed_failures(64, 7000, confidence=0.8)) is int
    table = kit.allowed_failures([[64], [100]], [700, 7000], confidence=0.8)
    assert table.tolist() == [[7, 100], [4, 62]]
    assert kit.upper_bound(300, [0, 1], confidence=0.8)[0] == math.inf


def test_interval_sentence_rounds_to_the_safe_side():
    result = kit.interval(300, 8, confidence=0.8)
    assert "between 23.0 and 64.5" in str(result)
    assert result._repr_html_() == f"<p>{result}</p>"
    nothing = kit.interval(300, 0, confidence=0.8)
    assert (nothing.point, nothing.upper) == (None, math.inf)
    assert "no upper limit" in str(nothing)


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"test_time": -1}, ValueError, "test_time=-1 is not above zero"),
        ({"test_time": 0}, ValueError, "test_time=0 is not above zero"),
        ({"test_time": math.nan}, ValueError, "test_time=nan is not a finite"),
        ({"test_time": math.inf}, ValueError, "test_time=inf is not a finite"),
        ({"test_time": 10**400}, ValueError, "test_time=inf is not a finite"),
        ({"test_time": "300"}, TypeError, "test_time='300' is text"),
        ({"test_time": None}, TypeError, "test_time=None is not a number"),
        ({"failures": 0.5}, ValueError, "failures=0.5 .* whole number"),
        ({"failures": -1}, ValueError, "failures=-1 .* whole number"),
        ({"failures": True}, TypeError, "failures=True is not a number"),
        ({"confidence": 80}, ValueError, "confidence=80 is not between 0 and 1; for 80% write 0.8"),
        ({"confidence": 1}, ValueError, "confidence=1 asks for certainty"),
        ({"termination": "fixed"}, ValueError, "termination='fixed' .* 'time'"),
        ({"failures": 0, "termination": "failure"}, ValueError, "failures=0 .* time-terminated"),
    ],
)
@pytest.mark.parametrize("function", [kit.lower_bound, kit.interval])
def test_bad_input_names_the_argument_and_the_cure(function, change, error, message):
    with pytest.raises(error, match=message):
        function(**{"test_time": 300, "failures": 8, "confidence": 0.8, **change})


def test_bad_arrays():
    with pytest.raises(ValueError, match=r"failures\[1\]=-2"):
        kit.lower_bound(300, [1, -2], confidence=0.8)
    with pytest.raises(ValueError, match="lists of one length"):
        kit.lower_bound([1, 2, 3], [1, 2], confidence=0.8)
    with pytest.raises(TypeError, match="give one number"):
        kit.interval([1, 2], 1, confidence=0.8)


def test_allowed_failures_refusals():
    with pytest.raises(ValueError, match="shortest test that can is 161.0"):
        kit.allowed_failures(100, 160, confidence=0.8)
    with pytest.raises(ValueError, match="more than 1,000,000 failures"):
        kit.allowed_failures(1, 1e9, confidence=0.8)


def test_import_stays_light():
    code = (
        "import mtbfkit, sys; print({'matplotlib', 'ipywidgets', 'scipy.stats'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
