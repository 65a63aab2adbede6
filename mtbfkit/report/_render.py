"""From pieces to the bytes of a document, with pandoc and Typst. Neither can reach other files."""

import base64
import json
import os
import re
import shutil
import subprocess
import tempfile
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from ._arguments import PageSetup
from ._docx import restyled
from ._pieces import Pieces

_TEMPLATES = Path(__file__).with_name("templates")
_WRITERS = {
    ".html": ["--to=html5", "--mathml", f"--template={_TEMPLATES / 'page.html'}"],
    ".docx": ["--to=docx"],
    ".pdf": ["--to=typst", f"--template={_TEMPLATES / 'page.typ'}"],
}


def render(pieces: Pieces, suffix: str, page: PageSetup, *, book_title: str | None = None) -> bytes:
    """`book_title` asks for a cover, contents, and a new page for each lesson."""
    # Typst takes pictures from its own folder; the other formats carry them inside.
    sources = {
        name: name if suffix == ".pdf" else _data_address(name, content)
        for name, content in pieces.pictures.items()
    }
    parts = [*pieces.parts, {"kind": "signatures"}] if page.signatures else pieces.parts
    request: dict[str, object] = {"pieces": parts, "pictures": sources, "format": suffix}
    request |= {"paper": page.paper, "marking": page.marking or False}  # Lua takes null for true
    options = _WRITERS[suffix]
    if book_title:
        request["book"] = book_title
        options = [*options, "--toc", "--toc-depth=2"]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        document = _pandoc(json.dumps(request, ensure_ascii=False), options, folder)
        if suffix == ".pdf":
            return _pdf(document, pieces.pictures, folder)
    if suffix == ".docx":
        return restyled(document, (_TEMPLATES / "word-styles.xml").read_bytes(), page)
    return document


def _data_address(name: str, content: bytes) -> str:
    kind = "png" if name.endswith(".png") else "jpeg"
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _pandoc(request: str, options: list[str], folder: Path) -> bytes:
    # The reader is named from its own folder: pandoc takes "+" and "-" in a format for switches.
    (folder / "reader.lua").write_bytes((_TEMPLATES / "reader.lua").read_bytes())
    fixed = ["--sandbox", "--data-dir=.", "--from=reader.lua", "--wrap=none", "--eol=lf"]
    causes = []
    for program in _pandoc_programs():
        try:
            finished = subprocess.run(
                [program, *fixed, *options, "--output=document"],
                input=request.encode(errors="replace"),
                capture_output=True,
                cwd=folder,
                check=False,
            )
        except OSError as error:  # built for another processor, or blocked by policy
            causes.append(f'"{program}" cannot run ({error.strerror})')
            continue
        if not finished.returncode:
            return (folder / "document").read_bytes()
        reason = " ".join(finished.stderr.decode(errors="replace").split())[:200]
        causes.append(f'"{program}" failed ({reason or f"status {finished.returncode}"})')
    raise OSError(
        f"no pandoc could write the document: {', and '.join(causes) or 'none was found'}; "
        "put pandoc 3.6 or later on the path, or write an .ipynb file, which needs none"
    )


def _pandoc_programs() -> list[str]:
    """The user's choice, if any; then the one that came with pypandoc; then one on the path."""
    package = find_spec("pypandoc")
    bundled = package and package.origin and Path(package.origin).with_name("files")
    found = [
        os.environ.get("PYPANDOC_PANDOC"),
        bundled and bundled / ("pandoc.exe" if os.name == "nt" else "pandoc"),
        shutil.which("pandoc"),
    ]
    return list(dict.fromkeys(os.fspath(program) for program in found if program))


def _pdf(source: bytes, pictures: dict[str, bytes], folder: Path) -> bytes:
    import typst

    for name, content in {**pictures, "main.typ": source}.items():
        (folder / name).write_bytes(content)

    # The archival standard refuses a character that no font has, rather than print a box. It also
    # needs a date, which is fixed so that the same inputs give the same bytes.
    def typeset(*, own_fonts: bool) -> bytes:
        return typst.compile(
            str(folder / "main.typ"),
            root=str(folder),
            ignore_system_fonts=own_fonts,
            pdf_standards="a-2b",
            timestamp=0,
        )

    with suppress(typst.TypstError):  # Typst's own fonts come first, being the same everywhere
        return typeset(own_fonts=True)
    try:
        return typeset(own_fonts=False)
    except typst.TypstError as error:
        reason = " ".join(error.message.split())
        if missing := re.search(r'the text `?(".*")`? could not be displayed', reason):
            raise ValueError(
                f"no font on this computer has {missing[1]}; install one, or write .docx or .html"
            ) from None
        raise ValueError(f"the PDF could not be made ({reason}); write .docx or .html") from None
