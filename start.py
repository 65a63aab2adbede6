"""Open the course, installing it first if need be. It needs only Python 3.11 or newer.

python start.py [OPTIONS]     open the lessons; any options go to JupyterLab
python start.py app           open the planner
python start.py report ...    write an appendix (see report --help)
python start.py handout ...   print the course as one book
python start.py test          run every test
python start.py lint          run ruff and mypy
python start.py refresh       run the notebooks again and store their outputs
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
# Not ".venv": this folder is rebuilt when damaged, so it must never be the user's own.
HOME = ROOT / ".course-env"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def run(*arguments: str, folder: "Path | None" = None) -> int:
    process = subprocess.Popen([str(PYTHON), *arguments], cwd=folder)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue  # the child gets Ctrl+C too, and decides when to stop


def install(*extras: str) -> None:
    """Make sure of the environment. A stamp is written only once an install has finished."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("constraints.txt", "pyproject.toml"))
    digest = hashlib.sha256(recipe + os.fsencode(ROOT)).hexdigest()[:16]
    stamps = [HOME / f"{extra}-{digest}.installed" for extra in extras]
    if PYTHON.exists() and all(stamp.exists() for stamp in stamps):
        return
    unfinished = HOME / "unfinished"
    if unfinished.exists() or not (PYTHON.exists() and stamps[0].exists()):
        say(f"Step 1 of 2: making a private environment in {HOME.name}")
        try:
            venv.create(HOME, clear=True, with_pip=True, symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"Could not make it: {error}\nOn Debian or Ubuntu, install python3-venv.")
    say("Step 2 of 2: installing packages. This takes a few minutes, and happens only once.")
    unfinished.touch()
    target = f".[{','.join(extras)}]"
    pip = [str(PYTHON), "-m", "pip", "install", "-c", "constraints.txt", "-e", target]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        sys.exit(
            "The install did not finish. Check the network and run this command again, or see "
            "docs/install.md for a closed network."
        )
    for stamp in stamps:
        stamp.touch()
    unfinished.unlink()


def main(arguments: "list[str]") -> int:
    command, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if command in ("-h", "--help"):
        print(__doc__)
        return 0
    if command in ("test", "lint"):
        install("lab", "report", "test")
    else:
        install("lab", "report")

    if command == "test":
        return run("-m", "pytest", "--nbval", "--nbval-current-env", *rest, folder=ROOT)
    if command == "lint":
        checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"])
        return max(abs(run("-m", *check, folder=ROOT)) for check in checks)
    if command == "refresh":
        return run(str(ROOT / "tools" / "refresh.py"), *rest)
    if command not in ("app", "report", "handout", "lab"):
        arguments = ["lab", str(ROOT / "notebooks"), *arguments]
    if os.name == "posix":  # so that stopping this process stops the server
        os.execv(PYTHON, [str(PYTHON), "-m", "mtbfkit", *arguments])
    return run("-m", "mtbfkit", *arguments)


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"The course needs Python 3.11 or newer. This is {sys.version.split()[0]}.")
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Stopped. Run the same command again to finish.")
