"""What a learner does in JupyterLab. It is slow to load, so the tests share one page."""

import nbformat
from playwright.sync_api import expect

OPEN = """async (path) => {
    await jupyterapp.restored;
    for (const tab of [...jupyterapp.shell.widgets("main")]) {
        await tab.sessionContext?.shutdown();
        tab.dispose();
    }
    const notebook = await jupyterapp.commands.execute("docmanager:open", { path });
    await notebook.sessionContext.ready;
}"""


class Lab:
    def __init__(self, page, serve, folder):
        self.page, self.folder, self._serve = page, folder, serve
        self._start("/?token=test")

    def _start(self, path):
        self.address = self._serve("lab", str(self.folder), "--expose-app-in-browser")
        self.page.goto(self.address + path)
        self._wait_for_the_kernel()

    def _wait_for_the_kernel(self):
        expect(self.page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()

    def write(self, name, cells):
        """Make a notebook. A cell that is given as text is code."""
        cells = [nbformat.v4.new_code_cell(it) if isinstance(it, str) else it for it in cells]
        notebook = nbformat.v4.new_notebook(cells=cells)
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / name)

    def open(self, name, *, height):
        """Close whatever is open, unsaved. Only the cells within `height` are rendered."""
        self.page.set_viewport_size({"width": 1280, "height": height})
        self.page.evaluate(OPEN, name)
        self._wait_for_the_kernel()

    def restart_on(self, name):
        """Stop the server, and open a notebook from a new one."""
        self.page.goto("about:blank")
        self._serve.stop()
        self._start(f"/lab/tree/{name}?token=test&reset")

    def choose(self, menu, item):
        self.page.get_by_role("menuitem", name=menu, exact=True).click()
        self.page.locator(".lm-Menu").get_by_text(item, exact=True).click()

    def run_all(self):
        self.choose("Run", "Run All Cells")
