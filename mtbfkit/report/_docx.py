"""The look of a Word document: our styles, paper, marking and page numbers."""

import io
import re
import zipfile
from html import escape

from ._arguments import PageSetup

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_MAIN = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_SIZES = {"a4": 'w:w="11906" w:h="16838"', "letter": 'w:w="12240" w:h="15840"'}
_MARGINS = (
    'w:top="1304" w:right="1361" w:bottom="1304" w:left="1361" w:header="624" w:footer="624" '
    'w:gutter="0"'
)
_PAGE_NUMBER = "".join(
    f'<w:r><w:t xml:space="preserve">{words}</w:t></w:r>'
    f'<w:fldSimple w:instr="{field}"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
    for words, field in (("Page ", "PAGE"), (" of ", "NUMPAGES"))
)


def restyled(document: bytes, styles: bytes, page: PageSetup) -> bytes:
    with zipfile.ZipFile(io.BytesIO(document)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}

    def edit(name: str, pattern: str, replacement: str) -> None:
        parts[name] = re.sub(pattern, replacement, parts[name].decode(), flags=re.DOTALL).encode()

    parts["word/styles.xml"] = styles
    marking = page.marking and f"<w:r><w:t>{escape(page.marking)}</w:t></w:r>"
    marked = _paragraph("Marking", marking) if marking else ""
    section = ""
    for name, tag, content in (
        ("header", "hdr", marked or "<w:p/>"),
        ("footer", "ftr", _paragraph("Footer", _PAGE_NUMBER) + marked),
    ):
        parts[f"word/{name}.xml"] = f'<w:{tag} xmlns:w="{_MAIN}">{content}</w:{tag}>'.encode()
        kind = f'<Override PartName="/word/{name}.xml" ContentType="{_WORD}.{name}+xml"/>'
        link = f'<Relationship Id="{name}" Type="{_OFFICE}/{name}" Target="{name}.xml"/>'
        edit("[Content_Types].xml", "(?=</Types>)", kind)
        edit("word/_rels/document.xml.rels", "(?=</Relationships>)", link)
        section += f'<w:{name}Reference w:type="default" r:id="{name}"/>'
    section = f"<w:sectPr>{section}<w:pgSz {_SIZES[page.paper]}/><w:pgMar {_MARGINS}/></w:sectPr>"
    edit("word/document.xml", r"<w:sectPr\s*/>|<w:sectPr\b.*?</w:sectPr>", section)
    # For \text, pandoc writes "normal text" and then a maths style. The schema allows only one.
    edit("word/document.xml", r"(<m:nor\s*/>)(<m:(scr|sty)\b[^>]*/>)+", r"\1")

    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as archive:
        for name, part in parts.items():  # undated, so that the same inputs give the same bytes
            archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    return result.getvalue()


def _paragraph(style: str, runs: str) -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{runs}</w:p>'
