"""A browser and servers that are kept from other hosts. A test fails if either tries one."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=90_000)
# The headless shell is Chromium without its windows, and takes less time.
NAMES = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "chrome",
    "msedge",
)
ELSEWHERE = re.compile(r"^https?://(?!(127\.0\.0\.1|localhost)[:/])")
# Playwright's own way to refuse a request would turn the browser's cache off.
FLAGS = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"]
FLAGS += ["--disable-gpu"]
# Python runs this as it starts, in the server and in each kernel.
SITECUSTOMIZE = """
import pathlib, sys

def refuse_other_hosts(event, arguments):
    if event == "socket.getaddrinfo":
        host = arguments[0]
    elif event == "socket.connect" and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if host not in (None, "", "localhost", "127.0.0.1", "::1"):
        with pathlib.Path(__file__).with_name("other-hosts.txt").open("a") as record:
            print(host, file=record)
        raise OSError(f"the tests do not let a server reach {host}")

sys.addaudithook(refuse_other_hosts)
"""


# Not for the session: Playwright holds the thread's event loop, which other modules' tests need.
@pytest.fixture(scope="module")
def chromium():
    found = os.environ.get("MTBFKIT_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
    if not found:
        reason = "no Chromium on PATH; install it, or set MTBFKIT_CHROMIUM to Chrome or Edge"
        (pytest.fail if os.environ.get("MTBFKIT_REQUIRE_BROWSER") else pytest.skip)(reason)
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=found, args=FLAGS) as browser,
    ):
        yield browser


@pytest.fixture(scope="module")
def context(chromium):
    """One profile for a module, so that each page finds the scripts in the browser's cache."""
    asked = []
    with chromium.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.on("request", lambda request: asked.append(request.url))
        context.set_default_timeout(90_000)
        yield context
    assert not list(filter(ELSEWHERE.match, asked)), "a page asked something of another host"


@pytest.fixture
def page(context):
    with context.new_page() as page:
        yield page
        page.evaluate("localStorage.clear()")
    context.clear_cookies()


class Servers:
    """Runs mtbfkit commands on free loopback ports, apart from the user's Jupyter settings."""

    def __init__(self, folder):
        self.folder, self.running = folder, []
        (folder / "sitecustomize.py").write_text(SITECUSTOMIZE)

    def __call__(self, *command, browser=False):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        private = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
        environment = {**os.environ, **{name: str(self.folder / name) for name in private}}
        modules = filter(None, [str(self.folder), os.environ.get("PYTHONPATH")])
        environment |= {"JUPYTER_TOKEN": "test", "PYTHONPATH": os.pathsep.join(modules)}
        arguments = [sys.executable, "-m", "mtbfkit", *command, f"--port={port}"]
        arguments += [] if browser else ["--no-browser"]
        self.running.append(subprocess.Popen(arguments, env=environment))
        for _ in range(900):
            assert self.running[-1].poll() is None, "the server stopped"
            with socket.socket() as client:
                if client.connect_ex(("127.0.0.1", port)) == 0:
                    return f"http://127.0.0.1:{port}"
            time.sleep(0.1)
        pytest.fail("the server did not start")

    def stop(self):
        while self.running:
            server = self.running.pop()
            if server.poll() is None:
                process = psutil.Process(server.pid)
                family = [process, *process.children(recursive=True)]
                server.terminate()
                for survivor in psutil.wait_procs(family, timeout=10)[1]:
                    survivor.kill()
        record = self.folder / "other-hosts.txt"
        assert not record.exists(), f"a server asked for {record.read_text()}"


def _servers(tmp_path_factory):
    servers = Servers(tmp_path_factory.mktemp("server"))
    yield servers
    servers.stop()


serve = pytest.fixture(_servers, name="serve")
serve_for_module = pytest.fixture(_servers, name="serve_for_module", scope="module")
