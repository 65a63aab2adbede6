"""The look of a Word document: our styles, page size and page numbers, in place of pandoc's."""

import io
import re
import zipfile
from pathlib import Path

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_FOOTER_LINK = f'<Relationship Id="footer" Type="{_OFFICE}/footer" Target="footer.xml"/>'
_FOOTER_TYPE = (
    '<Override PartName="/word/footer.xml" ContentType='
    '"application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"/>'
)
_A4_WITH_FOOTER = (
    '<w:sectPr><w:footerReference w:type="default" r:id="footer"/>'
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1304" w:right="1361" w:bottom="1304" '
    'w:left="1361" w:header="709" w:footer="624" w:gutter="0"/></w:sectPr>'
)


def restyled(document: bytes, templates: Path) -> bytes:
    with zipfile.ZipFile(io.BytesIO(document)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}

    def edit(name: str, pattern: str, replacement: str) -> None:
        parts[name] = re.sub(pattern, replacement, parts[name].decode(), flags=re.DOTALL).encode()

    parts["word/styles.xml"] = (templates / "word-styles.xml").read_bytes()
    parts["word/footer.xml"] = (templates / "word-footer.xml").read_bytes()
    edit("[Content_Types].xml", "(?=</Types>)", _FOOTER_TYPE)
    edit("word/_rels/document.xml.rels", "(?=</Relationships>)", _FOOTER_LINK)
    edit("word/document.xml", r"<w:sectPr\s*/>|<w:sectPr\b.*?</w:sectPr>", _A4_WITH_FOOTER)

    result = io.BytesIO()
    with zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return result.getvalue()
