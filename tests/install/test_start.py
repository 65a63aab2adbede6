"""start.py's decisions, with venv and pip replaced by stand-ins that record their calls."""

import importlib.util
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def start(tmp_path, monkeypatch):
    for name in ("start.py", "constraints.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("start", tmp_path / "start.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.calls, module.pip_status = [], 0

    def create(home, **_):
        module.calls.append("venv")
        shutil.rmtree(home, ignore_errors=True)
        module.PYTHON.parent.mkdir(parents=True)
        module.PYTHON.touch()

    def pip(command, **_):
        module.calls.append(command[-1])
        return module.pip_status

    monkeypatch.setattr(module.venv, "create", create)
    monkeypatch.setattr(module.subprocess, "call", pip)
    return module


def test_installs_once_and_adds_the_test_tools_without_starting_over(start):
    for extras in (["lab"], ["lab"], ["lab", "test"], ["lab"], ["lab", "test"]):
        start.install(*extras)
    assert start.calls == ["venv", ".[lab]", ".[lab,test]"]


def test_an_unfinished_install_starts_over(start):
    start.pip_status = 1
    with pytest.raises(SystemExit, match="run this command again"):
        start.install("lab")
    start.pip_status = 0
    start.install("lab")
    assert start.calls == ["venv", ".[lab]"] * 2


def test_failing_to_add_the_test_tools_leaves_the_course_usable(start):
    start.install("lab")
    start.pip_status = 1
    with pytest.raises(SystemExit):
        start.install("lab", "test")
    start.install("lab")
    assert start.calls == ["venv", ".[lab]", ".[lab,test]"]


def test_new_pins_are_installed(start):
    start.install("lab")
    (start.ROOT / "constraints.txt").write_text("numpy==2.4.0")
    start.install("lab")
    assert start.calls == ["venv", ".[lab]"] * 2
