import numpy as np
import pytest

from mtbfkit import trend_test

# NIST/SEMATECH e-Handbook, 8.2.3.4
NIST = [5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478]
# Crow (1975), AMSAA Technical Report 138, Table 1
CROW = [
    [4.3, 4.4, 10.2, 23.5, 23.8, 26.4, 74, 77.1, 92.1, 197.2],
    [0.1, 5.6, 18.6, 19.5, 24.2, 26.7, 45.1, 45.8, 75.7, 79.7, 98.6, 120.1, 161.8, 180.6, 190.8],
    [8.4, 32.5, 44.7, 48.4, 50.6, 73.6, 98.7, 112.2, 129.8, 136, 195.8],
]


def test_nist_case_study():
    result = trend_test(NIST, 1500)
    assert (round(result.chi_square, 2), result.degrees_of_freedom) == (37.23, 20)
    assert round(result.laplace_z, 3) == -1.327
    assert result.trend == "improving"


def test_crows_three_systems():
    result = trend_test(CROW, [200, 200, 200])
    assert round(result.shape, 3) == 0.615
    # As the R package mcotear gives them.
    assert round(result.chi_square, 4) == 117.0092
    assert round(result.chi_square_p, 6) == 0.001269
    assert round(result.laplace_z, 6) == -3.012036
    assert trend_test(CROW, 200) == result


def test_the_last_failure_of_a_failure_terminated_test_only_sets_its_end():
    stopped, same = trend_test(NIST, None), trend_test(NIST[:-1], NIST[-1])
    assert (stopped.laplace_z, stopped.chi_square_p) == (same.laplace_z, same.chi_square_p)
    assert stopped.shape == pytest.approx(same.shape * 10 / 9)


def test_false_alarm_rates_with_unequal_and_mixed_ends():
    dice, results = np.random.default_rng(5), []
    for _ in range(3000):
        timed = np.sort(dice.uniform(0, 500, dice.poisson(8)))
        results.append(trend_test([timed, dice.exponential(30, 9).cumsum(), []], [500, None, 40]))
    assert np.mean([each.laplace_p < 0.05 for each in results]) == pytest.approx(0.05, abs=0.012)
    assert np.mean([each.chi_square_p < 0.05 for each in results]) == pytest.approx(0.05, abs=0.012)
    alarms = [each.trend not in ("none seen", "too few failures") for each in results]
    assert 0.05 < np.mean(alarms) < 0.1


def test_recovers_a_simulated_wear_out():
    result = trend_test(np.random.default_rng(6).exponential(1, 2000).cumsum() ** (1 / 2), None)
    assert result.shape == pytest.approx(2, rel=0.06)
    assert "wear-out" in result.verdict


@pytest.mark.parametrize("times", [[1], [1, 2], [100, 400, 500, 900]])
def test_few_failures_could_not_have_shown_a_trend(times):
    assert "could not have seen a trend" in str(trend_test(times, 1000))


@pytest.mark.parametrize(
    ("times", "end", "message"),
    [
        ([], 100, "no failure before the end"),
        ([], None, "no failures to end on"),
        ([50], None, "no failure before the end"),
        ([50, 20], 100, "sort cumulative times"),
        ([-5, 20], 100, "is negative"),
        ([0, 20], 100, "at time 0"),
        ([[10], [150]], [100, 100], r"failure_times\[1\]\[0\]=150 is after the end"),
        ([[10], [20]], [100], "one end for each unit"),
        ([10, 20], [100, 200], "give one number"),
        ("10 20", 100, "is text"),
    ],
)
def test_bad_input(times, end, message):
    with pytest.raises((ValueError, TypeError), match=message):
        trend_test(times, end)
