import os
import shutil
import socket
import subprocess
import sys
import time

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=90_000)
NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")


@pytest.fixture
def page():
    found = os.environ.get("MTBFKIT_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
    if not found:
        reason = "no Chromium on PATH; install it, or set MTBFKIT_CHROMIUM to Chrome or Edge"
        (pytest.fail if os.environ.get("MTBFKIT_REQUIRE_BROWSER") else pytest.skip)(reason)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=found)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_default_timeout(90_000)
        yield page
        browser.close()


@pytest.fixture
def serve(tmp_path):
    """Run an mtbfkit command on a free loopback port, apart from the user's Jupyter settings."""
    servers = []

    def start(*command):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        private = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
        environment = {**os.environ, **{name: str(tmp_path / name) for name in private}}
        arguments = [sys.executable, "-m", "mtbfkit", *command, "--no-browser", f"--port={port}"]
        servers.append(subprocess.Popen(arguments, env={**environment, "JUPYTER_TOKEN": "test"}))
        for _ in range(600):
            assert servers[-1].poll() is None, "the server stopped"
            with socket.socket() as client:
                if client.connect_ex(("127.0.0.1", port)) == 0:
                    return f"http://127.0.0.1:{port}"
            time.sleep(0.1)
        pytest.fail("the server did not start")

    yield start
    for server in servers:
        family = [psutil.Process(server.pid), *psutil.Process(server.pid).children(recursive=True)]
        server.terminate()
        for survivor in psutil.wait_procs(family, timeout=10)[1]:
            survivor.kill()
