import pytest
from scipy.stats import chi2

from mtbfkit import reliability_test_planner as planner


def test_example_1_and_its_summary(capsys):
    result = planner(test_duration=19520, CI=0.8, number_of_failures=7, one_sided=False)
    assert pytest.approx(1658.3248534993454, rel=1e-14) == result.MTBF
    assert capsys.readouterr().out.splitlines() == [
        "",
        "Reliability Test Planner results for time-terminated test:",
        "Solving for MTBF",
        "Test duration: 19520",
        f"MTBF (lower confidence bound): {result.MTBF}",
        "Number of failures: 7",
        "Confidence interval (2 sided): 0.8",
    ]


def test_example_2_is_silent(capsys):
    result = planner(number_of_failures=6, test_duration=10000, CI=0.8, print_results=False)
    assert pytest.approx(1101.8815940201118, rel=1e-14) == result.MTBF
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("unknown", ["MTBF", "number_of_failures", "CI", "test_duration"])
@pytest.mark.parametrize("one_sided", [True, False])
@pytest.mark.parametrize("time_terminated", [True, False])
def test_solves_the_documented_formula(unknown, one_sided, time_terminated):
    mtbf = 2 * 5000 / chi2.isf(0.1 if one_sided else 0.05, 8 + 2 * time_terminated)
    known = {"MTBF": mtbf * (1 - 1e-13), "number_of_failures": 4, "CI": 0.9, "test_duration": 5000}
    result = planner(*{**known, unknown: None}.values(), one_sided, time_terminated, False)
    assert getattr(result, unknown) == pytest.approx(known[unknown])


def test_low_confidence_warns(capsys):
    assert planner(MTBF=2788, number_of_failures=7, test_duration=19520).CI < 0.5
    assert "WARNING" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((None, 0, 0.8, 100, True, False), "number_of_failures=0 cannot be"),
        ((5000, 7, None, 19520, False), "too high to be the lower limit"),
        ((None, 1, 0.8, -100), "test_duration=-100"),
        ((1000, None, 0.8, 100), "test_duration=100 is too short .* 1,609.5"),
        ((None, 1, 0.2, 100), "CI=0.2 is below 0.5"),
        ((None, 1, 80, 100), "for 80% write 0.8"),
        ((1, 1, 0.8, 100), "nothing is left to solve"),
        ((None, None, 0.8, 100), "MTBF and number_of_failures are missing"),
        ((None, 1, 0.8, 100, "yes"), "one_sided='yes'"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        planner(*arguments)
