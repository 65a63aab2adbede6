"""Whole documents, from a real kernel."""

import asyncio
import html
import io
import json
import os
import re
import shlex
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import nbformat
import pypdf
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from mtbfkit import report
from mtbfkit.cli import main
from mtbfkit.report import _notebook, _write

TITLE = '<script>a</script> $x$ ![](file) #read("file") it\'s -- 1. // @b *c* \\ `d` Надёжность'
UNIT = "$h$ <i>"
NAME = "-$x$ it's [a](b).csv"
LOG = 'Unit,Hobbs,Event\n"#read(""file"")",10,Snag\n<b>$y$</b>,30,Snag\n<b>$y$</b>,80,end\n'
READING = {
    "columns": {"time": "Hobbs"},
    "events": {"Snag": "failure"},
    "end": {'#read("file")': 50.5},
    "layout": "events",
}
RESULT = {"requirement": 20, "confidence": 0.8, "title": TITLE, "unit": UNIT, **READING}
PLAN = {"unacceptable_mtbf": 100, "desired_mtbf": 200, "consumer_risk": 0.2, "producer_risk": 0.2}
PIXEL = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4//8/AAX+Av4N70a4AAAAAElFTkSuQmCC"
)


def text_of(path):
    """The words of a document, with no spaces, since line breaks differ."""
    if path.suffix == ".pdf":
        text = "".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
    elif path.suffix == ".docx":
        with zipfile.ZipFile(path) as archive:
            text = "".join(ElementTree.fromstring(archive.read("word/document.xml")).itertext())
    else:
        text = html.unescape(re.sub("<[^>]*>", "", path.read_text(encoding="utf-8")))
    return squeezed(text)


def squeezed(text):
    return "".join(text.split())


def command_in(path):
    found = re.search("<code>(mtbfkit report .*?)</code>", path.read_text(encoding="utf-8"))
    return shlex.split(html.unescape(found[1]))[1:]


def save_notebook(path, *cells):
    nbformat.write(new_notebook(cells=list(cells)), path)
    return path


def exported(folder, suffix, *cells):
    """A document from cells that are not run."""
    return _write._export(new_notebook(cells=list(cells)), folder / f"cells{suffix}", False)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """One run with awkward text throughout, in every format."""
    folder = tmp_path_factory.mktemp("documents")
    (folder / "logs").mkdir()
    (folder / "logs" / NAME).write_text(LOG, encoding="utf-8")
    written = report.write_results(folder / "logs" / NAME, folder / "a.ipynb", **RESULT)
    for suffix in (".html", ".docx", ".pdf"):
        _write._export(_notebook.read(written), written.with_suffix(suffix), False)
    return folder


@pytest.mark.parametrize("suffix", [".html", ".docx", ".pdf"])
def test_a_users_text_appears_as_typed_and_the_code_does_not(folder, suffix):
    text = text_of(folder / f"a{suffix}")
    for typed in (TITLE, f"130.5 {UNIT}", f"The input file is {NAME}", "<b>$y$</b> 80 1 30"):
        assert squeezed(typed) in text
    assert squeezed("Figure 1. The confidence with which") in text
    assert text.count(squeezed("The confidence with which this test supports")) == 1
    assert squeezed("Computed with mtbfkit") in text
    assert "import" not in text and "Binder" not in text


def test_the_html_has_real_equations_and_loads_nothing(folder):
    page = (folder / "a.html").read_text(encoding="utf-8")
    assert "<mfrac>" in page and "<figcaption" in page and "<table" in page
    assert not re.search(r"<(script|link|iframe)|url\(|@import", page)
    assert {source[:15] for source in re.findall('src="([^"]*)', page)} == {"data:image/png;"}
    assert str(folder) not in page


def test_the_word_document_has_equations_pictures_page_numbers_and_every_style_it_uses(folder):
    with zipfile.ZipFile(folder / "a.docx") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for name in parts:
        if name.endswith((".xml", ".rels")):
            ElementTree.fromstring(parts[name])
    body = parts["word/document.xml"].decode()
    assert "<m:oMath>" in body and "footerReference" in body
    assert b"footer.xml" in parts["word/_rels/document.xml.rels"]
    assert sum(name.endswith(".png") for name in parts) == 2
    used = set(re.findall(r'<w:(?:p|r|tbl)Style w:val="(\w+)"', body))
    assert used <= set(re.findall(r'styleId="(\w+)"', parts["word/styles.xml"].decode()))


def test_the_printed_command_repeats_the_html_byte_for_byte(folder, tmp_path):
    # Another "python3" kernel and a start-up file lie in wait, and must both be passed over.
    (tmp_path / "kernels" / "python3").mkdir(parents=True)
    spec = {"argv": ["no-such-python"], "display_name": "Other", "language": "python"}
    (tmp_path / "kernels" / "python3" / "kernel.json").write_text(json.dumps(spec))
    (tmp_path / "profile_default" / "startup").mkdir(parents=True)
    (tmp_path / "profile_default" / "startup" / "stop.py").write_text("import os; os._exit(1)")
    *arguments, output = command_in(folder / "a.html")
    assert output == "repeated.pdf"
    finished = subprocess.run(
        [sys.executable, "-m", "mtbfkit", *arguments, "repeated.html"],
        cwd=folder / "logs",
        env={**os.environ, "JUPYTER_PATH": str(tmp_path), "IPYTHONDIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert (finished.stdout, finished.stderr) == ("Wrote repeated.html\n", "")
    assert (folder / "logs" / "repeated.html").read_bytes() == (folder / "a.html").read_bytes()


def test_an_exported_notebook_can_be_edited_and_exported_again(folder):
    notebook = nbformat.read(folder / "a.ipynb", 4)
    (folder / "fleet.py").write_text("SIZE = 7")
    notebook.cells.insert(
        3, new_code_cell("import fleet; say('Checked on', fleet.SIZE, 'aircraft.')")
    )
    nbformat.write(notebook, folder / "mine.ipynb")
    written = report.write_notebook(folder / "mine.ipynb", folder / "mine.html")
    assert squeezed("Checked on 7 aircraft.") in text_of(written)
    assert command_in(written) == ["report", "notebook", "mine.ipynb", "-o", "repeated.pdf"]


def test_an_open_file_is_written_quietly_from_inside_an_event_loop(folder, tmp_path, capfd):
    upload = io.BytesIO(LOG.encode())
    upload.name = NAME

    async def callback():
        return report.write_results(upload, tmp_path / "b.html", **RESULT)

    assert asyncio.run(callback()).read_bytes() == (folder / "a.html").read_bytes()
    assert capfd.readouterr() == ("", "")


def test_a_proposed_plan_from_the_command_line(tmp_path):
    options = [f"--{name.replace('_', '-')}={value}" for name, value in PLAN.items()]
    options += ["--test-time=300", "--allowed-failures=1", "--sequential"]
    assert main(["report", "plan", *options, "-o", str(tmp_path / "plan.pdf")]) == 0
    text = text_of(tmp_path / "plan.pdf")
    assert squeezed("does not hold the producer's risk") in text
    assert squeezed("The sequential alternative") in text


def test_a_proposed_sequential_table_from_the_command_line(tmp_path):
    options = [f"--{name.replace('_', '-')}={value}" for name, value in PLAN.items()]
    table = (
        "--accept-times 280 418 558 696 834 974 974 974 --reject-times 0 0 70 208 346 486 624 762"
    )
    assert main(["report", "plan", *options, *table.split(), "-o", str(tmp_path / "a.html")]) == 0
    text = text_of(tmp_path / "a.html")
    for expected in ("at most 974 hours, does not hold", "22.5%", "22.3%", table):
        assert squeezed(expected) in text


def test_a_refusal_inside_the_notebook_is_one_plain_line(tmp_path):
    with pytest.raises(ValueError, match=r"^failures=0 cannot be[^\n]*$"):
        typed = {"test_time": 300, "failures": 0, "termination": "failure"}
        report.write_results(None, tmp_path / "a.pdf", requirement=9, confidence=0.8, **typed)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("code", "error", "message"),
    [
        ("1 / 0", ValueError, 'cell 2 of "mine.ipynb" failed.*ZeroDivisionError'),
        ("import os; os._exit(1)", OSError, "Python stopped in cell 2"),
    ],
)
def test_a_failing_notebook_leaves_the_old_document_alone(tmp_path, code, error, message):
    notebook = save_notebook(tmp_path / "mine.ipynb", new_markdown_cell("# A"), new_code_cell(code))
    (tmp_path / "a.html").write_text("old")
    with pytest.raises(error, match=message):
        report.write_notebook(notebook, tmp_path / "a.html", force=True)
    assert (tmp_path / "a.html").read_text() == "old"


@pytest.mark.parametrize("suffix", [".html", ".docx", ".pdf"])
def test_markup_in_a_notebook_pulls_in_no_file_but_a_pasted_picture_is_kept(tmp_path, suffix):
    private = tmp_path / "private.png"
    private.write_text("PRIVATE")
    address = private.as_posix()
    cell = new_markdown_cell(
        f'![](<{address}>)\n\n<iframe src="{address}"></iframe>\n\n<script>run()</script>\n\n'
        f'```{{=typst}}\n#read("{address}")\n```\n\n![Rig](attachment:rig.png)',
        attachments={"rig.png": {"image/png": PIXEL}},
    )
    path = exported(tmp_path, suffix, cell)
    text = text_of(path)
    assert "PRIVATE" not in text and "run()" not in text
    assert text.count("Picturenotincluded") == 1


def test_a_table_longer_than_a_page_keeps_every_row_on_the_paper(tmp_path):
    rows = "".join(f"| row{number}x |\n" for number in range(150))
    pages = pypdf.PdfReader(
        exported(tmp_path, ".pdf", new_markdown_cell(f"| A |\n|---|\n{rows}"))
    ).pages
    counts = [page.extract_text().count("row") for page in pages]
    assert sum(counts) == 150 and max(counts) < 60


def test_a_character_that_no_font_has_is_refused_in_a_pdf(tmp_path):
    with pytest.raises(ValueError, match="no font on this computer has"):
        exported(tmp_path, ".pdf", new_markdown_cell("# Title \U000dffe0"))


@pytest.fixture
def course(tmp_path, monkeypatch):
    def code(source, *outputs, tags=()):
        return new_code_cell(source, outputs=list(outputs), metadata={"tags": list(tags)})

    panel = new_output(
        "display_data",
        {"image/png": PIXEL, "text/plain": "A panel"},
        metadata={"image/png": {"alt": "It passes 56% of the time."}},
    )
    save_notebook(
        tmp_path / "01-first.ipynb",
        new_markdown_cell("# First\n\n## Summary\n\n[On](02-second.ipynb), [app](planner.ipynb)"),
        code("print(6 * 7)", new_output("stream", text="forty-two\n")),
        code("answer = ...", new_output("stream", text="not attempted"), tags=["exercise"]),
        new_markdown_cell("## Solutions", metadata={"tags": ["solution"]}),
        code("answer = 907", tags=["solution"]),
    )
    save_notebook(
        tmp_path / "02-second.ipynb",
        new_markdown_cell("# Second\n\n## Summary\n\n$T/r$"),
        code("panel()", panel),
    )
    save_notebook(tmp_path / "planner.ipynb", new_markdown_cell("# No lesson"))
    monkeypatch.setattr(_write, "notebooks_folder", lambda: tmp_path)
    return tmp_path


@pytest.mark.parametrize("suffix", [".html", ".pdf"])
@pytest.mark.parametrize("solutions", [False, True])
def test_the_handout(course, suffix, solutions):
    path = course / f"book{suffix}"
    assert main(["handout", "-o", str(path), *["--solutions"] * solutions]) == 0
    text = text_of(path)
    assert "Contents" in text and text.count("Second") == 2
    for kept in ("print(6 * 7)", "forty-two", "answer = ...", "Figure 2.1. It passes 56%"):
        assert squeezed(kept) in text
    assert "notattempted" not in text and "Nolesson" not in text
    assert ("Solutions" in text, "answer=907" in text) == (solutions, solutions)


def test_every_link_in_the_handout_leads_somewhere(course):
    page = report.write_handout(course / "book.html").read_text(encoding="utf-8")
    anchors = re.findall(r'<h\d id="([^"]*)', page)
    lines = set(re.findall(r"#cb\d+-\d+", page))  # pandoc's own, one for each line of code
    assert len(anchors) == len(set(anchors)) == 4
    assert {f"#{anchor}" for anchor in anchors} == set(re.findall('<a href="([^"]*)', page)) - lines
    assert f'<a href="#{anchors[2]}">On</a>' in page


def test_the_real_course_makes_a_book(tmp_path):
    book = pypdf.PdfReader(report.write_handout(tmp_path / "course.pdf", solutions=True))
    chapters = [entry for entry in book.outline if not isinstance(entry, list)]
    assert len(chapters) == len(list(_write.notebooks_folder().glob("[0-9][0-9]-*.ipynb")))
