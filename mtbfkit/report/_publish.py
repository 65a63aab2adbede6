"""Computed sentences for a notebook, shown in the notebook or gathered for a document."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal

from .. import display

Output = tuple[dict[str, Any], dict[str, Any]]  # a notebook output's data and metadata

_collected: ContextVar[list[Output] | None] = ContextVar("collected", default=None)
_ELEMENTS = {
    "paragraph": "<p>{}</p>",
    "title": "<h1>{}</h1>",
    "heading": "<h2>{}</h2>",
    "finding": "<blockquote><p><strong>{}</strong></p></blockquote>",
    "code": '<pre style="white-space:pre-wrap"><code>{}</code></pre>',
}


@contextmanager
def collecting() -> Iterator[list[Output]]:
    """Gather what would be shown, so that none of it reaches the caller's own notebook."""
    outputs: list[Output] = []
    token = _collected.set(outputs)
    try:
        yield outputs
    finally:
        _collected.reset(token)


def is_collecting() -> bool:
    return _collected.get() is not None


def publish(data: dict[str, Any], metadata: dict[str, Any]) -> None:
    if (outputs := _collected.get()) is not None:
        outputs.append((data, metadata))
    else:
        from IPython.display import publish_display_data

        publish_display_data(data, metadata)


def say(
    *sentences: str,
    style: Literal["paragraph", "title", "heading", "finding", "code"] = "paragraph",
) -> None:
    """Show sentences in a notebook as one paragraph. They stay text, whatever they hold."""
    if style not in _ELEMENTS:
        raise ValueError(f"style={style!r} is not known; choose from {', '.join(_ELEMENTS)}")
    text = " ".join(filter(None, map(str, sentences)))
    html = _ELEMENTS[style].format(display.as_html(text))
    publish({"text/html": html, "text/plain": text}, {})


def show_table(table: display.Table) -> None:
    publish({"text/html": table._repr_html_(), "text/plain": repr(table)}, {})
