"""The planner as a whole: which page is open, and the settings that all pages share."""

import re
from decimal import Decimal
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from ..course import notebooks_folder
from ..panels import Panel
from . import _link
from ._agreed import PREFIX, AgreedPlan
from ._appendix import download_link
from ._page import Page
from ._pages import NEVER_SAVED, PAGES, PLAN_PAGES
from ._plan_pages import plan_shown

_FIRST_PAGE, _USUAL_UNIT = "design", "hours"
_FOOTNOTE = (
    "MTBF is the mean time between failures. Except for growth and pass/fail trials, every figure "
    "assumes a constant failure rate."
)
# A digit in the unit would be read as part of each number beside it.
_UNIT = re.compile(r"[^\W\d][^\d]{0,39}")
_SHARED = {"page", "unit"}.union(*(entry.shares.values() for entry in PAGES.values()))


class _Frame(anywidget.AnyWidget):
    _esm = Path(__file__).with_name("_frame.js").read_text(encoding="utf-8")
    _css = Path(__file__).with_name("_planner.css").read_text(encoding="utf-8")

    menu = traitlets.List(traitlets.Dict()).tag(sync=True)
    page, unit, notice = (traitlets.Unicode().tag(sync=True) for _ in range(3))


def _footnote() -> widgets.HTML:
    words, workbook = _FOOTNOTE, notebooks_folder() / "mtbf-planner.xlsx"
    if workbook.exists():
        link = download_link(workbook.name, workbook.read_bytes(), "download the workbook")
        words += f" To plan in a spreadsheet, {link}."
    return widgets.HTML(words).add_class("mtbf-footnote")


def _setting(page: str, name: str) -> str:
    return PAGES[page].shares.get(name, f"{page}.{name}")


def _is_usable(name: str, text: str) -> bool:
    if name == "page":
        return text in PAGES
    if name == "unit":
        return bool(_UNIT.fullmatch(text)) and text.isprintable()
    return name in _SHARED or name.startswith(PREFIX) or name.rpartition(".")[0] in PAGES


class _Planner(widgets.VBox):  # type: ignore[misc]
    """`settings` holds the agreed plan and the text of each box that was changed, but no log."""

    def __init__(self) -> None:
        self.settings: dict[str, str] = {}
        self._pages: dict[str, Page] = {}
        self._loaded: dict[str, dict[str, str]] = {}
        menu = [
            {"key": key, "job": entry.job, "label": entry.label, "purpose": entry.purpose}
            for key, entry in PAGES.items()
        ]
        self.frame = _Frame(menu=menu)
        self.frame.on_msg(lambda _frame, message, _buffers: self.act(**message))
        self._footnote = _footnote()
        super().__init__()
        self.add_class("mtbf-planner")
        self._show()

    @property
    def agreed(self) -> AgreedPlan | None:
        return AgreedPlan.from_settings(self.settings)

    def page(self, key: str) -> Page:
        """A page, up to date. It is made when first asked for, so that the planner opens sooner."""
        if self._loaded.get(key) == self._inputs():
            return self._pages[key]
        self._loaded.pop(key, None)
        with Panel.held():
            if key not in self._pages:
                self._pages[key] = PAGES[key].make(self)
                self._pages[key].watch(lambda: self._remember(key))
            self._load(key, self._pages[key])
        self._loaded[key] = self._inputs()
        return self._pages[key]

    def _inputs(self) -> dict[str, str]:
        return {name: text for name, text in self.settings.items() if name != "page"}

    def _load(self, key: str, page: Page) -> None:
        # This redraws the page even if no box changes, since the agreed plan may have.
        page.panel.set(unit=self.settings.get("unit", _USUAL_UNIT))
        known = {_setting(key, name) for name in page.opening}
        refused = [name for name in self.settings.keys() - known if name.startswith(f"{key}.")]
        for name, text in page.typed.items():
            wanted = self.settings.get(_setting(key, name), page.opening[name])
            try:
                if wanted != text:
                    page.retype(name, wanted)
            except ValueError:
                refused.append(_setting(key, name))
                page.retype(name, page.opening[name])
        for name in refused:
            del self.settings[name]
            self.frame.notice = "A saved setting is not one that this page has. Check its boxes."

    def _remember(self, key: str) -> None:
        if key not in self._loaded:  # the change is the planner's own
            return
        page = self._pages[key]
        changes = {
            _setting(key, name): text
            for name, text in page.typed.items()
            if text != self.settings.get(_setting(key, name), page.opening[name])
        }
        if changes:
            self.settings |= changes
            self._loaded[key] |= changes
            self._save()

    def _as_link(self) -> str:
        saved = {name: text for name, text in self.settings.items() if name not in NEVER_SAVED}
        return _link.write(saved)

    def _save(self, *, store: bool = True) -> None:
        self.frame.notice = ""
        self.frame.send({"link": self._as_link(), "store": store})

    def _show(self) -> None:
        key = self.settings.get("page", _FIRST_PAGE)
        self.children = self.frame, self.page(key), self._footnote
        self.frame.page, self.frame.unit = key, self.settings.get("unit", _USUAL_UNIT)

    def _agree(self, plan: AgreedPlan | None) -> None:
        others = {name: text for name, text in self.settings.items() if not name.startswith(PREFIX)}
        self.settings = others | {"plan": "agreed"} | (plan.as_settings() if plan else {})

    def follow(self, plan: AgreedPlan) -> None:
        """Fix the plan, and open the running test on the plan's requirement and confidence."""
        earlier = self.agreed
        self._agree(plan)
        requirement = Decimal(repr(plan.goal.unacceptable_mtbf))
        confidence = 100 - 100 * Decimal(repr(plan.goal.consumer_risk))
        self._change(
            page="follow",
            requirement=f"{requirement.normalize():f}",
            confidence=f"{confidence.normalize():f}",
        )
        if earlier and earlier != plan:
            self.frame.notice = f"This plan replaces another: {earlier.in_words(self.frame.unit)}"

    def act(self, do: str, **details: str) -> None:
        """Do what the browser asks."""
        if do == "open":
            self._open(**details)
        elif do == "change":
            self._change(**details)
        elif do == "reset":
            self._reset()
        else:  # the browser only wants to know that the kernel is there
            self.frame.send({})

    def _change(self, **changes: str) -> None:
        if not all(_is_usable(*each) for each in changes.items()):
            self.frame.notice = "The unit must be a word with no digits, such as miles."
            self.frame.send({})
            return
        self.settings |= changes
        self._save(store=changes.keys() != {"page"})
        self._show()

    def _reset(self) -> None:
        for page in self._pages.values():
            if page.reader:
                page.reader.act("begin")  # first, since its page then saves its settings
        self.settings = {}
        self._save()
        self._show()

    def _open(self, link: str, stored: str) -> None:
        """A link comes before the stored settings, but replaces them only at the next change."""
        self.settings, self.frame.notice = {}, ""
        try:
            settings = _link.read(link or stored or _link.write({}))
            if not all(_is_usable(*each) for each in settings.items()):
                raise ValueError("the planner does not know them all")
            AgreedPlan.from_settings(settings)
            self.settings = settings
        except ValueError as error:
            self.frame.notice = (
                f"The settings {'in this link' if link else 'from last time'} were not used, "
                f"because {error}. The page shows its opening example instead."
            )
        if (source := self.settings.get("plan", "")) in PLAN_PAGES:
            # Version 1 named the page that held the plan. The plan is what that page shows now.
            self._agree(plan_shown(self.page(source).panel))
        self._show()
        self.frame.send({"link": self._as_link(), "opened": True})

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """For viewers without a kernel, the picture and sentence of the page that is open."""
        data, metadata = self.children[1].panel._repr_mimebundle_(**options)
        live = super()._repr_mimebundle_(**options)
        return {**data, **live, "text/plain": data["text/plain"]}, metadata


def planner() -> widgets.Widget:
    """The whole planner, as one widget."""
    return _Planner()
