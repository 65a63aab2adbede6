"""Running a notebook, quietly, with this very interpreter."""

import logging
import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

from ._record import EDITED_NOTEBOOK

_LONGEST_SOCKET_PATH = 90
_SILENT = logging.Logger(__name__)
_SILENT.addHandler(logging.NullHandler())


class _ThisInterpreter(KernelSpecManager):
    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        launch = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        return KernelSpec(argv=launch, language="python")


def run(notebook: Any, folder: Path, *, edited: Path | None = None) -> None:
    """Run every cell, in `folder`. `edited` is the file, if the notebook is the user's own."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        client = NotebookClient(notebook, km=_manager(scratch), record_timing=False, log=_SILENT)
        client.reset_execution_trackers()
        # Not client.execute(), which takes over the caller's handling of Ctrl-C.
        try:
            with client.setup_kernel(
                cleanup_kc=True,
                cwd=str(folder),
                env=_environment(scratch, edited),
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            ):
                for index, cell in enumerate(notebook.cells):
                    client.execute_cell(cell, index)
        except CellExecutionError as error:
            raise _reworded(error, index + 1, edited) from None
        except DeadKernelError:
            raise OSError(
                f"Python stopped in cell {index + 1}; run the notebook in JupyterLab to see why"
            ) from None
        except RuntimeError as error:
            raise OSError(
                f"Python could not be started for the notebook ({error}); "
                "try again, then install the [report] extra afresh"
            ) from None
    notebook.metadata.pop("widgets", None)


def _manager(scratch: str) -> AsyncKernelManager:
    manager = AsyncKernelManager(
        kernel_spec_manager=_ThisInterpreter(),
        connection_file=str(Path(scratch, "kernel.json")),
        log=_SILENT,
    )
    # A socket in a private folder needs no network port, and other users cannot listen to it.
    if os.name == "posix" and len(os.fsencode(scratch)) < _LONGEST_SOCKET_PATH:
        manager.transport, manager.ip = "ipc", str(Path(scratch, "k"))
    return manager


def _environment(scratch: str, edited: Path | None) -> Mapping[str, str]:
    environment = {
        **os.environ,
        "IPYTHONDIR": scratch,  # the user's start-up files must not alter a report
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
    }
    environment.pop(EDITED_NOTEBOOK, None)
    if edited:
        environment[EDITED_NOTEBOOK] = str(edited.absolute())
    root = Path(__file__).resolve().parents[2]
    if (root / "notebooks").is_dir():  # a clone, which may not be installed
        folders = [str(root), environment.get("PYTHONPATH", "")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, folders))
    return environment


def _reworded(error: CellExecutionError, cell: int, edited: Path | None) -> Exception:
    reason = " ".join(error.evalue.split())
    if not edited and error.ename in ("ValueError", "TypeError"):
        return (ValueError if error.ename == "ValueError" else TypeError)(reason)
    where = f'"{edited.name}"' if edited else "the appendix notebook"
    return ValueError(f"cell {cell} of {where} failed, and needs mending: {error.ename}: {reason}")
