"""start.py's decisions, with real environments, and its words for real failures of pip."""

import importlib.util
import os
import shutil
import socket
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
posix_only = pytest.mark.skipif(os.name != "posix", reason="forces the condition by POSIX means")


def load_start(folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name in ("start.py", "constraints.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    spec = importlib.util.spec_from_file_location("start", folder / "start.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture
def start(tmp_path, monkeypatch):
    """start.py, with a stand-in for pip. `calls` lists what it did."""
    module, create = load_start(tmp_path), venv.create
    module.calls, module.pip_fails = [], False

    def create_without_pip(home, **options):
        module.calls.append("venv")
        create(home, **options | {"with_pip": False})

    def add_packages(extras):
        module.calls.append(",".join(extras))
        if module.pip_fails:
            raise module.InstallError("failed")

    monkeypatch.setattr(venv, "create", create_without_pip)
    module.add_packages = add_packages
    return module


def test_installs_once_and_adds_the_test_tools_without_starting_over(start):
    for extras in (["lab"], ["lab"], ["lab", "test"], ["lab"], ["lab", "test"]):
        start.install(*extras)
    assert start.calls == ["venv", "lab", "lab,test"]


def test_an_unfinished_install_starts_over(start):
    start.pip_fails = True
    with pytest.raises(start.InstallError):
        start.install("lab")
    start.pip_fails = False
    start.install("lab")
    assert start.calls == ["venv", "lab"] * 2


def test_failing_to_add_the_test_tools_leaves_the_course_usable(start):
    start.install("lab")
    start.pip_fails = True
    with pytest.raises(start.InstallError):
        start.install("lab", "test")
    start.install("lab")
    assert start.calls == ["venv", "lab", "lab,test"]


def change_the_pins(start):
    with (start.ROOT / "constraints.txt").open("a") as pins:
        print("another==1.0", file=pins)


def test_new_pins_are_installed(start):
    start.install("lab")
    change_the_pins(start)
    start.install("lab")
    assert start.calls == ["venv", "lab"] * 2
    assert not start.PREVIOUS.exists()


@pytest.mark.parametrize("step", ["venv", "pip"])
@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
def test_a_failed_rebuild_puts_the_good_environment_back(start, step, error, monkeypatch):
    def fail(*_, **__):
        raise error

    start.install("lab")
    before = sorted(start.HOME.rglob("*"))
    change_the_pins(start)
    monkeypatch.setattr(*{"venv": (venv, "create"), "pip": (start, "add_packages")}[step], fail)
    with pytest.raises(error):
        start.install("lab")
    assert sorted(start.HOME.rglob("*")) == before


def test_a_rebuild_that_was_killed_is_undone_at_the_next_start(start):
    start.install("lab")
    start.make_environment()
    start.install("lab")
    assert start.calls == ["venv", "lab", "venv"]
    assert start.stamp("lab").exists() and not start.PREVIOUS.exists()


@posix_only
@pytest.mark.parametrize(
    "replacement",
    ["echo .cpython-399-x86_64-linux-gnu.so", "echo 'No Python at C:' >&2; exit 103", None],
    ids=["upgraded", "launcher left behind", "removed"],
)
def test_a_changed_python_is_noticed(start, replacement, capsys):
    start.install("lab")
    start.PYTHON.unlink()
    if replacement:
        start.PYTHON.write_text(f"#!/bin/sh\n{replacement}\n")
        start.PYTHON.chmod(0o755)
    start.install("lab")
    start.install("lab")
    assert start.calls == ["venv", "lab"] * 2
    assert "has changed" in capsys.readouterr().err


@pytest.fixture
def closed_network(monkeypatch):
    """Leave pip no setting but an index on a loopback port that refuses connections."""
    for name in list(os.environ):
        if name.startswith("PIP_") or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv("PIP_INDEX_URL", f"http://127.0.0.1:{closed.getsockname()[1]}/")
        yield


@pytest.fixture(scope="module")
def copy_of_pip(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pip")
    shutil.copytree(pytest.importorskip("pip").__path__[0], folder / "pip")
    return folder


@pytest.fixture
def borrowed_pip(copy_of_pip, closed_network, monkeypatch):
    """Lend new environments the real pip, since installing it in each takes most of a test."""
    create = venv.create
    monkeypatch.setattr(
        venv, "create", lambda home, **how: create(home, **how | {"with_pip": False})
    )
    monkeypatch.setenv("PYTHONPATH", str(copy_of_pip))


def write_wheel(folder, name, version, tag="py3-none-any", requires="", member="empty.txt"):
    folder.mkdir(exist_ok=True)
    info = f"{name}-{version}.dist-info"
    with zipfile.ZipFile(folder / f"{name}-{version}-{tag}.whl", "w") as wheel:
        metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{requires}"
        wheel.writestr(f"{info}/METADATA", metadata)
        wheel.writestr(f"{info}/WHEEL", f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {tag}\n")
        wheel.writestr(f"{info}/RECORD", "")
        wheel.writestr(member, "")


def tiny_course(folder):
    """start.py in a project that builds with no download, and needs only example 2.0."""
    start = load_start(folder)
    requires = "Requires-Dist: example\nProvides-Extra: lab\n"
    requires += "Provides-Extra: test\nRequires-Dist: pytest; extra == 'test'\n"
    write_wheel(folder, "course", "1.0", requires=requires)
    (folder / "constraints.txt").write_text("example==2.0\n")
    (folder / "pyproject.toml").write_text(
        '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
    )
    (folder / "backend.py").write_text(
        "import os, shutil\n"
        "def build_editable(out, *_):\n"
        "    return os.path.basename(shutil.copy('course-1.0-py3-none-any.whl', out))\n"
    )
    return start


def assert_complains(start, status, message, cause):
    assert status == 1
    assert cause in message
    assert len(message.splitlines()) <= 6
    assert "ERROR" in start.LOG.read_text(encoding="utf-8")
    assert str(start.LOG) in message


def test_no_network(tmp_path, borrowed_pip, capsys):
    start = load_start(tmp_path)
    assert_complains(start, start.main([]), capsys.readouterr().err, "could not be reached")


def test_a_missing_wheel(tmp_path, borrowed_pip, monkeypatch, capsys):
    write_wheel(tmp_path / "mirror", "example", "1.0")
    write_wheel(tmp_path / "mirror", "example", "2.0", tag="cp27-cp27m-win32")
    monkeypatch.setenv("PIP_FIND_LINKS", (tmp_path / "mirror").as_uri())
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    start, cause = tiny_course(tmp_path), "no wheel (ready-built copy) of example for Python 3."
    assert_complains(start, start.main([]), capsys.readouterr().err, cause)


@posix_only
def test_a_path_that_leaves_no_room_for_the_packages(tmp_path, borrowed_pip, capsys):
    folder = tmp_path
    while len(str(folder)) < os.pathconf(tmp_path, "PC_PATH_MAX") - 500:
        folder /= "x" * 100
    start = tiny_course(folder)
    write_wheel(start.WHEELS, "example", "2.0", member="/".join(["deep" * 25] * 5))
    assert_complains(start, start.main([]), capsys.readouterr().err, "path is too long")


def test_carried_wheels_install_with_no_network_and_outlive_failed_installs(tmp_path, borrowed_pip):
    start = tiny_course(tmp_path / "my course")
    write_wheel(start.WHEELS, "example", "2.0", member="example.py")
    start.install("lab", "report")
    for _ in range(2):  # the first tries to add to the environment, and the second to rebuild it
        assert start.main(["test"]) == 1
        assert "pytest" in start.LOG.read_text(encoding="utf-8")
        assert start.run("-c", "import example") == 0
        assert start.stamp("report").exists()


def test_the_course_starts_on_its_old_packages_if_new_ones_cannot_be_had(start, capsys):
    def link_package(folder):
        (folder / "mtbfkit").mkdir(parents=True)
        (folder / "mtbfkit" / "__init__.py").touch()
        packages = start.printed_by("import sysconfig; print(sysconfig.get_path('purelib'))")
        Path(packages.strip(), "course.pth").write_text(str(folder))

    start.install("lab", "report")
    change_the_pins(start)
    start.pip_fails = True
    link_package(start.ROOT / "another clone")
    assert not start.is_ready_for("app")
    link_package(start.ROOT)
    assert not start.is_ready_for("test")
    assert start.is_ready_for("app")
    assert "Starting with the packages that you had" in capsys.readouterr().err


MISSING = "ERROR: Could not install packages due to an OSError: [Errno 2] No such file or directory"


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        (f"{MISSING}: 'C:{'/folder' * 37}'", "path is too long"),
        ("OSError: [WinError 206] The filename or extension is too long", "path is too long"),
        (f"{MISSING}: 'C:/short'", "C:/short"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("[SSL: CERTIFICATE_VERIFY_FAILED]\nNo matching distribution found for x", "PIP_CERT"),
        ("ReadTimeoutError: Read timed out.", "could not be reached"),
        ("Retry(total=0, ...)\nNo matching distribution found for numpy", "could not be reached"),
        ("Retry(total=1) timed out\nNo matching distribution found for numpy", "no wheel"),
    ],
)
def test_failures_that_need_another_system(start, output, cause):
    assert cause in start.diagnose(output)
