import json
from urllib.error import HTTPError
from urllib.request import urlopen

import nbformat
import pytest
from playwright.sync_api import expect
from using_jupyterlab import Lab

from mtbfkit import course, panels

PICTURE_BYTES = "async img => [...new Uint8Array(await (await fetch(img.src)).arrayBuffer())]"
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


@pytest.fixture(scope="module")
def lab(context, serve_for_module, tmp_path_factory):
    page = context.new_page()
    page.set_viewport_size({"width": 1280, "height": 4000})  # to render all of lesson 00
    return Lab(page, serve_for_module, tmp_path_factory.mktemp("lab") / "my course")


@pytest.fixture
def page(lab):
    return lab.page


def test_the_first_page_needs_the_token_and_no_other_host(page, lab):
    """This looks at the page as it first opens, so it comes first."""
    with pytest.raises(HTTPError, match="403"):
        urlopen(f"{lab.address}/api/contents", timeout=60)
    expect(page.get_by_role("heading", name="00 · Start here")).to_be_visible()
    expect(page.locator(".jp-RenderedImage img").first).to_be_visible()
    expect(page.get_by_text("| Idle")).to_be_visible()
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)

    names = page.locator(".jp-DirListing-itemText", has_text=".ipynb")
    expect(names).to_have_count(len(list(lab.folder.glob("*.ipynb"))))
    cut_short = "all => all.filter(e => e.scrollWidth > e.clientWidth).map(e => e.textContent)"
    assert names.evaluate_all(cut_short) == []

    expect(page.get_by_text("Jupyter news")).to_have_count(0)
    expect(page.get_by_role("tab", name="Extension Manager")).to_have_count(0)
    settings = json.loads(page.locator("#jupyter-config-data").text_content())
    assert settings["news"]["disabled"] and not settings["extensionManager"]["can_install"]
    # A learner's own settings could still ask for these. The fixtures catch any call outside.
    for service in ("news", "update", "extensions?query=plot"):
        assert page.request.get(f"{lab.address}/lab/api/{service}").ok


def test_the_planner_works_here_and_through_this_servers_voila(page, lab):
    """The second is how Binder serves it."""
    lab.open("planner.ipynb", height=720)
    page.locator(".jp-CodeCell .cm-content").first.click()
    page.keyboard.press("Control+Enter")
    box = page.get_by_role("textbox", name="Desired MTBF")
    box.fill("150")
    box.press("Enter")
    expect(page.get_by_text("2,144.0 hours, 17 failures allowed")).to_be_visible()
    assert "#" not in page.url
    page.wait_for_function("JSON.stringify(localStorage).includes('desired_mtbf=150')")
    with page.context.new_page() as tab:
        tab.goto(f"{lab.address}/voila/render/planner.ipynb")
        expect(tab.get_by_role("textbox").first).to_be_visible()
        expect(tab.get_by_text("2,144.0 hours, 17 failures allowed")).to_be_visible()


def test_run_all_leaves_the_learner_where_they_were_reading(page, lab):
    def run_all(first_count):
        lab.run_all()
        expect(prompts.last).to_have_text(f"[{first_count + len(sections)}]:")
        expect(page.get_by_role("button", name="Check", exact=True)).to_have_count(len(sections))

    sections = [f"Section {number}" for number in range(12)]
    cells = ["from mtbfkit import course"]
    for section in sections:
        cells.append(nbformat.v4.new_markdown_cell(f"## {section}"))
        cells.append("print('\\n' * 9)\ncourse.exercise('2.1')")
    lab.write("long.ipynb", cells)
    lab.open("long.ipynb", height=720)
    prompts = page.locator(".jp-CodeCell .jp-InputPrompt")
    run_all(first_count=1)
    expect(page.get_by_role("heading", name="Section 0")).to_be_in_viewport()

    page.mouse.move(800, 400)
    page.mouse.wheel(0, 1)
    heading = page.get_by_role("heading", name="Section 6")
    heading.evaluate("heading => heading.scrollIntoView()")
    expect(heading).to_be_in_viewport()
    place = heading.bounding_box()["y"]
    run_all(first_count=14)
    expect(heading).to_be_in_viewport()
    assert heading.bounding_box()["y"] == pytest.approx(place, abs=30)


def test_a_saved_lesson_reopens_as_pictures_and_comes_back_to_life(page, lab):
    cells = ["from mtbfkit import course, panels", "panels.design()", 'course.exercise("2.1")']
    lab.write("lesson.ipynb", cells)
    outputs = page.locator(".jp-OutputArea-output")

    def run_all():
        lab.run_all()
        expect(outputs.last.get_by_role("button", name="Check")).to_be_visible()
        box = outputs.first.get_by_role("textbox", name="Desired MTBF")
        box.fill("150")
        box.press("Enter")
        expect(outputs.first).to_contain_text("17 failures")

    def assert_shows_stand_ins():
        expect(outputs.first.locator("> img")).to_be_visible()
        expect(outputs.last).to_contain_text("to answer here")
        expect(page.get_by_text("Error displaying widget")).to_have_count(0)

    lab.open("lesson.ipynb", height=1400)
    run_all()
    lab.choose("File", "Save Notebook")
    expect(page.get_by_text("Saving completed")).to_be_visible()
    expect(outputs.first.get_by_role("slider").first).to_be_visible()
    saved = nbformat.read(lab.folder / "lesson.ipynb", as_version=4)
    assert [cell.source for cell in saved.cells] == cells
    assert "image/png" in saved.cells[1].outputs[0].data
    assert WIDGET_VIEW not in nbformat.writes(saved)

    page.reload()  # the kernel lives on
    assert_shows_stand_ins()
    lab.restart_on("lesson.ipynb")
    assert_shows_stand_ins()
    run_all()


def test_lesson_07_runs_and_its_panel_follows_typing_and_dragging(page, lab):
    lab.open("07-snapdragon-plan.ipynb", height=16_000)
    lab.run_all()
    cell = page.locator(".jp-CodeCell", has_text="panels.design(").first
    panel = cell.locator(".jp-OutputArea-output")
    picture = panel.locator("img")
    expect(panel.get_by_role("status")).to_contain_text("907.6 hours")
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    solutions = page.get_by_text("✓ Correct")
    expect(solutions.first).to_be_attached()
    expect(solutions.filter(visible=True)).to_have_count(0)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    page.set_viewport_size({"width": 1280, "height": 1000})  # a tall page is slow to redraw

    def assert_picture_is_for(desired):
        expected = panels.design().set(desired_mtbf=desired)
        expect(panel).to_contain_text(expected.sentence.splitlines()[-1])
        for _ in range(100):  # the picture follows the sentence, in a message of its own
            if (shown := bytes(picture.evaluate(PICTURE_BYTES))) == expected._image.value:
                break
            page.wait_for_timeout(100)
        assert shown == expected._image.value

    box = panel.get_by_role("textbox", name="Desired MTBF")
    box.fill("150")
    box.press("Enter")
    expect(panel).to_contain_text("2,144.0 hours")
    assert_picture_is_for(150)

    slider = panel.get_by_role("slider", name="Desired MTBF")
    slider.scroll_into_view_if_needed()
    track = slider.bounding_box()
    page.mouse.move(track["x"] + track["width"] * 0.5, y := track["y"] + track["height"] / 2)
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] * 0.95, y, steps=40)
    page.mouse.move(track["x"] + track["width"] * 0.8, y, steps=20)
    page.mouse.up()
    final = slider.get_attribute("aria-valuetext")
    assert float(final) > 200
    expect(box).to_have_value(final)
    assert_picture_is_for(float(final))

    box.fill("90")
    box.press("Enter")
    expect(panel.get_by_role("alert")).to_contain_text("90 is not above")
    expect(picture).to_be_hidden()


def test_answers_are_marked_and_another_server_finds_them_in_the_tally(page, lab):
    cells = [
        "from mtbfkit import course",
        'course.exercise("0.1")',
        'course.exercise("2.4")',
        'course.check("3.1", 12)',
        'course.solution("3.2", 190.2)',
        "course.FinalCheck(1, edition=2).questions()",
    ]
    lab.write("answers.ipynb", cells)
    lab.open("answers.ipynb", height=6000)
    lab.run_all()
    _, typed, chosen, _, _, paper = (page.locator(".jp-CodeCell").nth(n) for n in range(6))

    box = typed.get_by_role("textbox", name="Your answer")
    box.press_sequentially("26%")
    box.press("Enter")
    expect(typed).to_contain_text("Not yet: you gave 26%. That is the chance of failing")
    box.fill("74%")
    typed.get_by_role("button", name="Check").click()
    expect(typed).to_contain_text("✓ Correct: 73.6%")

    chosen.get_by_role("button", name="a", exact=True).click()
    expect(chosen).to_contain_text("✗ Not yet")
    chosen.get_by_role("button", name="b", exact=True).click()
    expect(chosen).to_contain_text("✓ Correct: b")

    answers = [row[1] for row in course.FinalCheck(1, edition=2).key().rows]
    trap = answers.index("the method does not apply")
    paper.get_by_role("button", name="The method does not apply").nth(trap).click()
    expect(paper).to_contain_text("✓ Correct: the method does not apply")
    paper.get_by_role("combobox", name="Work it with").first.select_option(label="Judge a plan")
    expect(paper.locator("img.widget-image")).to_be_visible()

    lab.restart_on("answers.ipynb")
    lab.run_all()
    for cell in (typed, chosen, paper):
        expect(cell.get_by_text("✓ You solved this earlier")).to_have_count(1)

    lab.open("00-start-here.ipynb", height=6000)
    lab.run_all()
    tally = page.locator(".widget-html tr")
    expect(tally.filter(has_text="00-start-here")).to_contain_text("✓ Done")
    for lesson in ("02-confidence-bounds", "03-factor-table", "16-final-check"):
        expect(tally.filter(has_text=lesson)).to_contain_text("1 of ")
    expect(tally.filter(has_text="Begun")).to_have_count(3)


@pytest.fixture
def busy_page(page):
    """As on a very busy page, anywidget gives up waiting for every widget to load."""
    usual = page.evaluate_handle("() => AbortSignal.timeout")
    impatient = """(usual) => {
        AbortSignal.timeout = (ms) => usual.call(AbortSignal, ms === 2000 ? 0 : ms);
    }"""
    page.evaluate(impatient, usual)
    yield
    page.evaluate("(usual) => { AbortSignal.timeout = usual; }", usual)


def test_every_kind_of_control_keeps_what_is_typed(page, lab, busy_page):
    """Only a real browser shows a box that drops characters, or a slider that rounds its box."""
    lines = [
        "from IPython.display import display",
        "from mtbfkit import panels",
        "display(panels.result(), panels.design(), panels.growth(), panels.budget())",
        "panels.mission().set(mtbf=123.4)",
    ]
    lab.write("typing.ipynb", ["\n".join(lines)])
    lab.open("typing.ipynb", height=3000)
    lab.run_all()
    result, design, growth, budget, preset = map(
        page.locator(".jp-OutputArea-output").nth, range(5)
    )
    expect(preset.get_by_role("textbox", name="MTBF (hours)")).to_have_value("123.4")
    expect(preset.locator(".mtbf-outputs")).to_have_css("opacity", "1")

    def type_in(panel, label, text, then="Enter"):
        box = panel.get_by_role("textbox", name=label)
        box.click()
        box.press("ControlOrMeta+a")
        box.press_sequentially(text)
        box.press(then)
        return box

    requirement = type_in(result, "Required MTBF", "100")
    failures = type_in(result, "Failures", "6")
    time = type_in(result, "Test time", "906")
    expect(result).to_contain_text("not demonstrated")
    expect(result).to_contain_text("79.8%")
    level = type_in(result, "Confidence", "92.5%", then="Tab")
    expect(result).to_contain_text("92.5% confidence")
    for box, text in ((requirement, "100"), (failures, "6"), (time, "906"), (level, "92.5%")):
        expect(box).to_have_value(text)

    for text, reading in (("4:30", "4.5"), ("1200,5", "1200.5"), ("1 200", "1200")):
        type_in(result, "Test time", text)
        expect(result.get_by_text(f"Read as {reading}.")).to_be_visible()
        expect(time).to_have_value(text)
    for label, text, complaint in (
        ("Failures", "6.5", "must be a whole number"),
        ("Test time", "9o6", "“9o6” cannot be read"),
    ):
        box = type_in(result, label, text)
        expect(result.get_by_role("alert")).to_contain_text(complaint)
        expect(box).to_have_attribute("aria-invalid", "true")
        expect(box).to_have_value(text)
        expect(result.locator("img")).to_be_hidden()

    # The arrow follows the Tab at once, before the kernel can have rescaled the slider.
    for label, text, nudged in (
        ("Test time", "4,000", "4100"),
        ("Test time", "1.5", "1.52"),
        ("Test time", "906", "910"),
        ("Failures", "333", "334"),
        ("Confidence", "99.5", "99.6"),
    ):
        box = type_in(result, label, text, then="Tab")
        page.keyboard.press("ArrowRight")
        expect(box).to_have_value(nudged)
        slider = result.get_by_role("slider", name=label)
        expect(slider).to_have_attribute("aria-valuetext", nudged)

    page.keyboard.press("ArrowLeft")
    expect(level).to_have_value("99.5")

    risk = type_in(design, "Consumer's risk", "80")
    expect(design.locator(".mtbf-note", has_text="may be a confidence")).to_be_visible()
    design.get_by_label("Kind of plan").select_option("sequential")
    type_in(design, "Consumer's risk", "12.5")
    expect(design).to_contain_text("Consumer's risk 12.5%")
    expect(risk).to_have_value("12.5")

    # An optional box can be filled, and emptied again.
    type_in(budget, "Test time", "1,043.5")
    type_in(budget, "Failures allowed", "9")
    expect(budget).to_contain_text("Allowing 9 puts the consumer's risk too high")
    type_in(budget, "Failures allowed", " ")
    expect(budget).to_contain_text("Allow 7 failures")

    # A list answers at Enter too. Until then, its old answer fades.
    times = type_in(growth, "Test time at each failure", "5 40 43 175 389 712", then="Space")
    expect(growth.locator(".mtbf-outputs")).to_have_css("opacity", "0.35")
    times.press("Enter")
    expect(growth).to_contain_text("6 failures in 1,500")
    expect(growth.locator(".mtbf-outputs")).to_have_css("opacity", "1")
    times.press_sequentially("<b>\n")
    expect(growth.locator(".mtbf-note", has_text="“<b>” cannot be read")).to_be_visible()
    expect(times).to_have_value("5 40 43 175 389 712 \n<b>\n")

    lab.choose("Kernel", "Restart Kernel…")
    page.locator(".jp-Dialog").get_by_role("button", name="Confirm Kernel Restart").click()
    expect(page.get_by_text("| Idle")).to_be_visible()
    type_in(design, "Desired MTBF", "150")
    expect(design.get_by_text("No answer yet")).to_be_visible()
    expect(design.locator(".mtbf-outputs")).to_have_css("opacity", "0.2")
    type_in(growth, "Test time at each failure", "1400 1450 1490")
    expect(growth.get_by_text("No answer yet")).to_be_visible()
