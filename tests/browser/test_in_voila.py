import json
import re
import zipfile
from contextlib import suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import urlopen

import psutil
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from mtbfkit.app import _link
from mtbfkit.logs import MAX_BYTES, SAMPLE

OFFICE = Path(__file__).parents[1] / "logs" / "samples" / "office"
# What Python's table of types holds after reading the registry of some Windows machines.
BAD_REGISTRY = "\nimport mimetypes; mimetypes.add_type('text/plain', '.js')\n"
STAND_IN_BROWSER = """
import types, webbrowser
record = pathlib.Path({!r})
webbrowser.get = lambda _: types.SimpleNamespace(open=lambda url, new: record.write_text(url))
"""


@pytest.fixture(scope="module")
def address(serve_for_module):
    with (serve_for_module.folder / "sitecustomize.py").open("a") as startup:
        startup.write(BAD_REGISTRY)
    return serve_for_module("app", "--pool_size=1")


@pytest.fixture
def server(address, serve_for_module):
    return psutil.Process(serve_for_module.running[0].pid)


def tab_to(page, target):
    """Reach a control by keyboard alone."""
    target.wait_for()
    for _ in range(80):
        page.keyboard.press("Tab")
        if target.evaluate_all("found => found.includes(document.activeElement)"):
            return
    raise AssertionError("the keyboard cannot reach this control")


def press(page, name):
    tab_to(page, page.get_by_role("button", name=name))
    page.keyboard.press("Enter")


def box(page, name):
    return page.get_by_role("textbox", name=name)


def type_in(page, name, text):
    tab_to(page, box(page, name))
    page.keyboard.type(f"{text}\n")


def choose(page, file):
    with page.expect_file_chooser() as dialog:
        press(page, "Choose a log")
    dialog.value.set_files(file)


def kernel_of(page):
    return json.loads(page.locator("#jupyter-config-data").text_content())["kernelId"]


def wait_for(page, condition, complaint):
    for _ in range(900):  # a kernel takes a while to start or stop on a busy machine
        if condition():
            return
        page.wait_for_timeout(100)
    raise AssertionError(complaint)


def assert_in_view(page, *selectors):
    for selector in selectors:
        expect(page.locator(selector)).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("path", ["/", "/voila/static/voila.js", "/voila/files/a.png"])
def test_only_local_host_names_are_answered(address, path):
    def status(host, path):
        connection = HTTPConnection(urlsplit(address).netloc, timeout=60)
        connection.request("GET", path, headers={"Host": f"{host}:{urlsplit(address).port}"})
        return connection.getresponse().status

    for host in ("rebound.example", "localhost.example", "127.0.0.1.example"):
        assert status(host, path) == 403
    for host in ("localhost", "127.0.0.1", "[::1]"):
        assert status(host, "/voila/static/voila.js") == 200


def test_scripts_are_served_as_scripts_whatever_the_registry_says(address):
    with urlopen(f"{address}/voila/static/voila.js", timeout=60) as script:
        assert script.headers.get_content_type() == "text/javascript"


def test_the_page_that_a_browser_is_sent_to_carries_the_token(page, serve, tmp_path):
    opened = tmp_path / "opened.txt"
    with (serve.folder / "sitecustomize.py").open("a") as startup:
        startup.write(STAND_IN_BROWSER.format(str(opened)))
    serve("app", "--token", browser=True)
    wait_for(page, lambda: opened.exists() and opened.read_text(), "no browser was opened")
    page.goto(opened.read_text(), wait_until="commit")
    expect(page.locator(".mtbf-headline")).to_have_text("907.6 hours, 6 failures allowed")


def test_each_visit_gets_a_waiting_kernel_with_nothing_of_the_last_visitors(page, address, server):
    """This is the server's first visit, so it comes before any other."""

    def kernels():
        """Each running kernel's environment, by its id."""
        found = {}
        for process in server.children():
            with suppress(psutil.Error, IndexError):  # it is starting or stopping
                found[re.findall(r"kernel-(.*).json", process.cmdline()[-1])[0]] = process.environ()
        return found

    wait_for(page, kernels, "no kernel was started ahead of the first visit")
    page.goto(f"{address}/?who=kestrel#{_link.write({'page': 'log', 'unit': 'kestrels'})}")
    page.get_by_role("button", name="Try the sample").click()
    expect(page.locator(".mtbf-read")).to_contain_text("sample-log.csv")
    first = kernel_of(page)
    wait_for(page, lambda: kernels().keys() - {first}, "no kernel was made ready")
    waiting = kernels()
    assert "kestrel" not in str(waiting)

    page.evaluate("localStorage.clear()")
    page.goto(address)
    expect(page.locator(".mtbf-headline")).to_have_text("907.6 hours, 6 failures allowed")
    assert kernel_of(page) in waiting.keys() - {first}
    page.get_by_role("button", name="Report a test").click()
    page.get_by_role("button", name="Analyse a log").click()
    expect(page.get_by_text("Choose or drop")).to_be_visible()
    wait_for(page, lambda: first not in kernels(), "a reload left its kernel running")


def test_every_page_by_keyboard_with_settings_that_follow_and_survive(page, address):
    page.goto(address)
    answer = page.locator(".mtbf-answer")
    expect(page.locator(".mtbf-headline")).to_have_text("907.6 hours, 6 failures allowed")
    expect(answer).to_be_visible()
    assert page.title() == "MTBF test planner"
    assert "import" not in page.locator("body").inner_text()
    for name, words in [
        ("Fixed budget", "Allow 1 failure: the producer's risk is 44.2%"),
        ("Judge a sequential plan", "22.5% (too high)"),
        ("Solve for one quantity", "1,907.6 hours"),
        ("More", "MTBF now about"),
        ("Plan growth", "A goal of 90 hours"),
        ("Compare two tests", "The first MTBF is higher"),
        ("Parts in series", "330.3 hours"),
        ("Pass/fail trials", "28 trials"),
        ("Availability", "89.1%"),
        ("Plan a test", "1,907.6 hours"),
        ("Design a plan", "907.6 hours, 6"),
    ]:
        press(page, name)
        expect(answer).to_contain_text(words)
        assert_in_view(page, ".mtbf-answer", "img.widget-image", ".mtbf-inputs")
    expect(page.get_by_role("img", name="as a chart")).to_be_visible()

    type_in(page, "Desired MTBF", "90")
    expect(answer).to_contain_text("90 is not above")
    expect(page.get_by_role("button", name="Make the appendix")).to_be_disabled()
    tab_to(page, page.get_by_role("combobox", name="Unit"))
    page.keyboard.type("miles\n")
    type_in(page, "Unacceptable MTBF (miles)", "2,400")
    type_in(page, "Desired MTBF (miles)", "4001")
    expect(page.get_by_role("slider", name="Desired MTBF (miles), slider")).to_be_visible()
    press(page, "Judge a fixed plan")
    type_in(page, "Test time (miles)", "7205.5")
    expect(answer).to_contain_text("53.7% (too high)")

    def assert_restored(tab):
        expect(tab.locator(".mtbf-answer")).to_contain_text("53.7% (too high)")
        expect(box(tab, "Unacceptable MTBF (miles)")).to_have_value("2,400")
        expect(box(tab, "Test time (miles)")).to_have_value("7205.5")

    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.wait_for_url("**/*planned_time*")
    press(page, "Copy link")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")
    page.goto(address)  # no link, so from the browser's storage
    assert_restored(page)
    page.evaluate("localStorage.clear()")
    expect(page).to_have_url(link)
    page.reload()
    assert_restored(page)

    page.goto(link.replace("4001", "400"))
    expect(page.get_by_text("cut short or altered")).to_be_visible()
    expect(box(page, "Desired MTBF (hours)")).to_have_value("200")
    markup = '<b id="planted">'
    page.goto(f"{address}/#{_link.write({'desired_mtbf': markup, 'unit': f'a{markup}'})}")
    expect(answer).to_contain_text(f"“{markup}” cannot be read")
    expect(page.locator("#planted")).to_have_count(0)


def test_nothing_is_cut_off_on_a_phone(page, address):
    cut_off = """() => [...document.querySelectorAll(".mtbf-planner *")]
        .filter(part => part.checkVisibility() && !part.parentElement.closest("[tabindex='0']"))
        .filter(part => part.getBoundingClientRect().right > innerWidth)
        .map(part => part.className || part.tagName)"""
    page.set_viewport_size({"width": 390, "height": 844})
    totals = {"totals.test_time": "906", "totals.failures": "6", "requirement": "100"}
    page.goto(f"{address}/#{_link.write({**totals, 'marking': 'DRAFT'})}")
    for name, words in [
        ("Design a plan", "907.6 hours"),
        ("Fixed budget", "Allow 1 failure"),
        ("Report a test", "Not demonstrated"),
        ("Analyse a log", "once a log has been read"),
    ]:
        page.get_by_role("button", name=name).click()
        expect(page.locator(".mtbf-answer")).to_contain_text(words, ignore_case=True)
        assert page.evaluate(cut_off) == []
    page.get_by_role("button", name="Try the sample").click()
    expect(page.locator(".mtbf-headline")).to_be_visible()
    assert page.evaluate(cut_off) == []


def test_a_log_is_read_before_its_verdict_and_a_failed_upload_clears_it(page, address, tmp_path):
    # Playwright starts to catch file dialogs a moment after it is asked, and a key can beat it.
    page.on("filechooser", lambda _: None)
    page.goto(f"{address}/#{_link.write({'page': 'log'})}")
    headline, reading = page.locator(".mtbf-headline"), page.locator(".mtbf-reading")
    expect(page.get_by_text("Public Binder is no place")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="the sample").click()
    assert download.value.path().read_text() == SAMPLE

    log = tmp_path / "kestrel.csv"
    log.write_text("Cumulative hours,Event,Note\n40,failure,secret\n95,Wobble,\n")
    choose(page, log)
    page.get_by_role("combobox", name="Wobble").select_option("failure")
    tab_to(page, reading.get_by_role("alert").get_by_role("textbox"))
    page.keyboard.type("1,000\n")
    expect(reading).to_contain_text("2 failures in 1,000 hours")
    expect(reading.get_by_role("row", name="Wobble")).to_contain_text("1 failure")
    expect(page.get_by_role("combobox", name="Column Event")).to_have_value("event")
    expect(headline).to_have_count(0)
    type_in(page, "Required MTBF", "200")
    expect(headline).to_contain_text("Demonstrated")
    assert_in_view(page, ".mtbf-headline", ".mtbf-rows", ".mtbf-totals", ".mtbf-appendix")

    press(page, "Options")
    type_in(page, "Title", "Phase 2 results")
    press(page, "Make the appendix")
    tab_to(page, page.get_by_role("link", name="Download test-results-appendix.docx"))
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    text = zipfile.ZipFile(download.value.path()).read("word/document.xml").decode()
    assert all(words in text for words in ("kestrel.csv", "233.6", "Phase 2 results"))
    kept = page.url + page.evaluate("JSON.stringify(localStorage)")
    assert kept.count("requirement=200") == 2
    assert not any(words in kept.lower() for words in ("kestrel", "secret", "wobble"))

    choose(page, OFFICE / "odometers-start-in-title.csv")
    expect(reading).to_contain_text("Odometer at start of test")
    expect(headline).to_have_count(0)
    # The first box's answer arrives while the second is half typed.
    box(page, "Start of V1").click()
    page.keyboard.type("3450")
    page.keyboard.press("Tab")
    page.keyboard.type("30")
    expect(reading.get_by_role("alert")).to_contain_text("V2")
    page.keyboard.type("20\n")
    expect(reading).to_contain_text("4 failures in 14,065 miles")
    box(page, "Name of a unit with no row").fill("V3")
    type_in(page, "Its operating time", "935")
    expect(reading).to_contain_text("4 failures in 15,000 miles on 3 units")

    with log.open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    choose(page, log)
    expect(reading).to_contain_text("the limit is 50 MB")
    expect(headline).to_have_count(0)
    # More than a Jupyter server takes in one message.
    log.write_text("Hours,Failures,Note\n" + f"1000,1,{'x' * 110_000}\n" * 100)
    choose(page, log)
    expect(reading).to_contain_text("100 failures in 100,000 hours")
    expect(headline).to_be_visible()
    page.evaluate("() => { Blob.prototype.arrayBuffer = () => Promise.reject(new Error()) }")
    choose(page, log)
    expect(reading).to_contain_text("the upload failed")
    expect(headline).to_have_count(0)


def download_appendix(page, form, ending):
    page.get_by_role("combobox", name="Appendix as").select_option(label=form)
    page.get_by_role("button", name="Make the appendix").click()
    with page.expect_download() as download:
        page.get_by_role("link", name=f"-appendix.{ending}").click()
    return download.value.path()


def test_a_sequential_test_in_miles_from_its_design_to_its_report(page, address):
    def fill(name, text, role="textbox"):
        page.get_by_role(role, name=name).fill(text)
        page.get_by_role(role, name=name).press("Enter")

    def click(name):
        page.get_by_role("button", name=name).click()

    page.goto(address)
    answer = page.locator(".mtbf-answer")
    expect(answer).to_be_visible()
    fill("Unit", "miles", role="combobox")
    fill("Desired MTBF (miles)", "4,000")
    fill("Unacceptable MTBF (miles)", "2,400")
    fill("Consumer's risk", "15")
    fill("Producer's risk", "22.5")
    page.get_by_role("combobox", name="Kind of plan").select_option(label="sequential")
    expect(answer).to_contain_text("60,173 at most")
    click("Follow this test")
    expect(box(page, "Required MTBF")).to_have_value("2400")
    expect(box(page, "Confidence")).to_have_value("85")
    fill("Test time so far", "9,000")
    expect(answer).to_contain_text("It accepts at 10,073 miles")

    click("Plan a test")
    fill("Consumer's risk", "40")
    expect(page.get_by_role("button", name="Follow this test instead")).to_be_visible()
    page.wait_for_url("**/*&consumer_risk=40*")
    page.evaluate("localStorage.clear()")
    page.reload()
    click("Report a test")
    click("Analyse a log")
    expect(page.locator(".mtbf-plan")).to_contain_text("Sequential, 60,173 miles at most")
    with page.expect_file_chooser() as dialog:
        click("Choose a log")
    dialog.value.set_files(OFFICE / "fleet-run-in-turn.csv")
    expect(answer).to_contain_text("reject, on failure number 3, at 1,480 miles")
    expect(page.get_by_role("row", name="A stop fixed beforehand")).to_contain_text("Checked")

    click("Options")
    fill("System", "Heron truck")
    word = zipfile.ZipFile(download_appendix(page, "Word", "docx")).read("word/document.xml")
    pdf = PdfReader(download_appendix(page, "PDF", "pdf"))
    for text in (word.decode(), " ".join(each.extract_text() for each in pdf.pages)):
        for words in ("reject", "1,480 miles", "85%", "Heron truck", "fleet-run-in-turn.csv"):
            assert words in " ".join(text.split())
    assert "Heron" not in page.url + page.evaluate("JSON.stringify(localStorage)")


def test_a_server_that_stalls_or_stops_leaves_no_answer_showing(
    page, address, server, serve_for_module
):
    """This stops the module's server, so it comes last."""
    page.goto(address)
    answer = page.locator(".mtbf-answer")
    expect(answer).to_be_visible()
    server.suspend()
    try:
        type_in(page, "Desired MTBF", "150")
        expect(page.get_by_text("Waiting for the planner's server")).to_be_visible()
        expect(answer).to_be_hidden()
    finally:
        server.resume()
    expect(page.get_by_text("2,144.0 hours, 17 failures allowed")).to_be_visible()
    serve_for_module.stop()
    expect(page.get_by_text("Disconnected")).to_be_visible()
    expect(answer).to_be_hidden()
    expect(page.locator("img.widget-image")).to_be_hidden()
