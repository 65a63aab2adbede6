import re

import pytest
from playwright.sync_api import expect

from mtbfkit import panels

PICTURE_BYTES = "async img => [...new Uint8Array(await (await fetch(img.src)).arrayBuffer())]"


@pytest.fixture
def lab(page, serve, tmp_path):
    return serve(
        "lab",
        str(tmp_path / "my course"),
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    )


def test_the_token_is_needed_and_lesson_00_opens_with_its_panel_as_a_picture(page, lab):
    assert page.request.get(f"{lab}/api/contents").status == 403
    page.goto(f"{lab}/?token=test")
    expect(page.get_by_role("heading", name="00 · Start here")).to_be_visible()
    expect(page.locator(".jp-RenderedImage img")).to_have_count(1)
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)


def test_lesson_07_runs_and_its_panel_follows_typing_and_dragging(page, lab):
    page.set_viewport_size({"width": 1280, "height": 12_000})  # so that every cell is rendered
    page.goto(f"{lab}/lab/tree/07-snapdragon-plan.ipynb?token=test")
    expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
    sentence, picture = page.locator(".widget-html [role=status]"), page.locator("img.widget-image")
    expect(sentence).to_contain_text("907.6 hours and allow 6 failures")
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    expect(page.get_by_text("Not answered yet")).to_have_count(3)
    expect(page.get_by_text("✓ Correct")).to_have_count(3)
    expect(page.get_by_text("✓ Correct").filter(visible=True)).to_have_count(0)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)

    def assert_picture_is_for(desired):
        expected = panels.design().set(desired_mtbf=desired)
        expect(sentence).to_have_text(expected.sentence)
        for _ in range(100):  # the picture follows the sentence, in a message of its own
            if (shown := bytes(picture.evaluate(PICTURE_BYTES))) == expected._image.value:
                break
            page.wait_for_timeout(100)
        assert shown == expected._image.value

    box = page.get_by_role("spinbutton", name="Desired MTBF (hours)")
    box.fill("150")
    box.press("Enter")
    expect(sentence).to_contain_text("2,144.0 hours and allow 17 failures")
    assert_picture_is_for(150)

    handle = page.locator(".noUi-handle").nth(1).bounding_box()
    x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 200, y, steps=40)
    page.mouse.move(x + 90, y, steps=20)
    page.mouse.up()
    final = round(float(page.locator(".noUi-handle").nth(1).get_attribute("aria-valuenow")))
    assert final > 300
    expect(box).to_have_value(str(final))
    assert_picture_is_for(final)

    box.fill("90")
    box.press("Enter")
    expect(page.locator(".widget-html [role=alert]")).to_have_text(re.compile("90 is not above"))
    expect(picture).to_be_hidden()
