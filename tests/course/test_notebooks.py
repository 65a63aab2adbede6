"""Guards on the notebooks: nbval's pass means something, and every lesson has one shape."""

import ast
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from mtbfkit.course import _exercises

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
LESSONS = [path for path in NOTEBOOKS if path.name[0].isdigit()]
WITH_EXERCISES = [path for path in LESSONS if path.name != "16-final-check.ipynb"]
TAUGHT = [path for path in WITH_EXERCISES if path.name != "00-start-here.ipynb"]
HEADINGS = [
    "What to write",
    "The usual mistake",
    "When this does not apply",
    "Exercises",
    "Summary",
    "For the reviewer",
    "Solutions",
]
PROGRAMMING = (ast.comprehension, ast.Slice, ast.For, ast.While, ast.Lambda, ast.FunctionDef)


def code_cells(path, tag=None):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    return [cell for cell in cells if tag is None or tag in cell.metadata.get("tags", [])]


def prose(path):
    cells = nbformat.read(path, 4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def main_path(path):
    """The code that a learner meets: all that comes before the reviewer's part or the solutions."""
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code":
            yield cell.source
        elif re.search(r"(?m)^## (For the reviewer|Solutions)$", cell.source):
            return


def test_lessons_are_numbered_with_no_gap_and_no_file_of_exercises_lacks_its_lesson():
    numbers = [int(path.name[:2]) for path in LESSONS]
    assert numbers == list(range(len(LESSONS)))
    assert set(_exercises.lessons()) <= set(numbers)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_nothing_is_hidden_from_nbval(path):
    cells, text = code_cells(path), path.read_text(encoding="utf-8")
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert not re.search(r"nbval[-_]|raises-exception|skip-execution", text, re.IGNORECASE)
    assert "widget-view" not in text
    assert "widgets" not in nbformat.read(path, 4).metadata
    for output in (output for cell in cells for output in cell.outputs):
        assert output.output_type != "error"
        assert output.get("name") != "stderr"
        data = output.get("data", {})
        assert "image/png" not in data or output.metadata["image/png"]["alt"]
        assert "Differs: check" not in data.get("text/plain", "")
    for link in re.findall(r"\]\(([\w-]+\.ipynb)\)", text):
        assert (path.parent / link).exists()


@pytest.mark.parametrize("path", TAUGHT, ids=lambda path: path.stem)
def test_a_lesson_follows_the_skeleton(path):
    text = prose(path)
    headings = [each for each in re.findall(r"(?m)^## (.+)$", text) if each in HEADINGS]
    assert headings == HEADINGS, f"a lesson ends with these ## headings: {HEADINGS}"
    opening = text.partition("\n## ")[0]
    assert "?" in opening, "open with a question"
    assert re.search(r"\d+ minutes", opening), "say how many minutes it takes"
    assert re.search(r"\]\(\d\d-", text.partition("\n## Summary")[2].partition("\n## ")[0])
    assert f"({path.name})" in prose(LESSONS[0]), "link it from lesson 00"
    assert len(_exercises.in_use(int(path.name[:2]))) >= 3, "give it three exercises or more"
    assert any(source.startswith("panels.") for source in main_path(path)), "give it a panel"


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_the_main_path_needs_no_python(path):
    for source in main_path(path):
        assert not any(isinstance(node, PROGRAMMING) for node in ast.walk(ast.parse(source))), (
            source
        )
        assert not re.search(r"\b(numpy|scipy|np\.|random\.|course\.(compare|check)\()", source)
        lines = [line for line in source.splitlines() if not re.match(r"import |from |$", line)]
        assert len(lines) <= 4, source


@pytest.mark.parametrize("path", WITH_EXERCISES, ids=lambda path: path.stem)
def test_every_exercise_has_a_box_and_a_folded_solution_that_is_right(path):
    names = sorted(_exercises.in_use(int(path.name[:2])))
    asked = sorted(cell.source for cell in code_cells(path, "exercise"))
    assert asked == [f'course.exercise("{name}")' for name in names]
    for exercise in map(_exercises.find, names):
        assert bool(exercise.choices) == isinstance(exercise.answer, str)
        assert "mtbfkit." not in exercise.hint
    solutions = code_cells(path, "solution")
    sources = "".join(cell.source for cell in solutions)
    assert sorted(re.findall(r'course\.solution\(\s*"([\d.]+)"', sources)) == names
    for cell in solutions:
        assert cell.metadata.jupyter.source_hidden
        [output] = cell.outputs
        assert output.data["text/plain"].startswith("✓")
    shown = [cell for cell in code_cells(path) if cell.source.startswith("panels.")]
    assert all("image/png" in cell.outputs[0].data for cell in shown)


def test_nbval_notices_2n_in_place_of_2n_plus_2(tmp_path):
    shutil.copytree(ROOT / "mtbfkit", tmp_path / "mtbfkit")
    broken = tmp_path / "mtbfkit" / "_poisson.py"
    source = broken.read_text(encoding="utf-8")
    assert source.count("return failures + 1") == 1
    broken.write_text(source.replace("return failures + 1", "return failures"), encoding="utf-8")
    lesson = shutil.copy(LESSONS[2], tmp_path)
    modules = os.pathsep.join([str(tmp_path), os.environ["PYTHONPATH"]])
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-x", lesson],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": modules, "PYTHONIOENCODING": "utf-8"},
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 1
    assert "Cell outputs differ" in run.stdout
    assert "29.32" in run.stdout


def test_refreshing_twice_leaves_no_difference(tmp_path):
    lesson = Path(shutil.copy(LESSONS[1], tmp_path))
    versions = []
    for _ in range(2):
        subprocess.run([sys.executable, ROOT / "tools" / "refresh.py", lesson], check=True)
        versions.append(lesson.read_bytes())
    assert versions[0] == versions[1]
    assert b"widget-view" not in versions[0]
