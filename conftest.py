import os
import sys
from pathlib import Path

ROOT = Path(__file__).parent

# The tests start some sixty kernels and servers, and each takes these settings from here.
modules = [str(ROOT / "tests" / "stand_ins"), os.environ.get("PYTHONPATH")]
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, modules))
# Containers often set this, and every process would then compile the package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
# Our arrays are small, so numpy's threads would only spin on cores that other workers need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def capstone_appendices():
    return set((ROOT / "notebooks").glob("larkspur-*.docx"))


def pytest_configure(config):
    # nbval runs the capstone in place. Remove the appendices that it writes, but never a learner's.
    # A parallel worker leaves that to the main process, since another may still be running it.
    if not hasattr(config, "workerinput"):
        before = capstone_appendices()
        config.add_cleanup(lambda: [path.unlink() for path in capstone_appendices() - before])
