"""The one style of every figure. It is set on the axes, and leaves a user's settings alone."""

import io
import math
from typing import Any, cast

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from .. import display
from ._labels import Label, LabelPlacer

# Colours that colour-blind readers can tell apart, each with a dash pattern for grey print.
BLUE, RED, GREEN, PURPLE, GREY, INK = "#0072B2", "#C44E00", "#007F5C", "#A24F85", "#767676", "#222"
PALE_BLUE, PALE_RED = "#D6E8F3", "#F7DCC8"
_CURVES = [(BLUE, "-"), (RED, "--"), (GREEN, "-."), (PURPLE, ":")]

SIZE = (6.8, 3.7)
_STYLED = "mtbfkit"


def curve(index: int) -> dict[str, Any]:
    """The colour, dashes and width of a figure's first, second or later curve."""
    colour, dashes = _CURVES[index % len(_CURVES)]
    return {"color": colour, "linestyle": dashes, "linewidth": 2}


def new_axes() -> Axes:
    """Axes of the usual size that pyplot knows nothing of."""
    return Figure(figsize=SIZE, layout="constrained").add_subplot()


def axes(
    ax: Axes | None,
    xlabel: str,
    ylabel: str,
    xlim: tuple[float, float],
    ylim: tuple[float, float],
    *,
    log: str = "",
    whole: str = "",
) -> Axes:
    """Style and frame `ax`, or new axes. `log` and `whole` name the axes ("x", "y") that are so."""
    if ax is None:
        from matplotlib import pyplot  # panels never need it, and it is slow to import

        ax = pyplot.subplots(figsize=SIZE, layout="constrained")[1]
    # A panel frames the same axes at every update, and styling them again would be slow.
    if ax.get_gid() != _STYLED:
        ax.set_gid(_STYLED)
        ax.add_artist(LabelPlacer()).set_in_layout(False)
        ax.spines[["top", "right"]].set_visible(False)
        ax.spines[["left", "bottom"]].set_color(GREY)
        ax.tick_params(length=0, pad=5, labelcolor=INK)
        ax.grid(color="#E6E6E6")
        ax.set_axisbelow(True)
        for name, axis, set_scale in ("x", ax.xaxis, ax.set_xscale), ("y", ax.yaxis, ax.set_yscale):
            if name in log:
                set_scale("log")
                axis.set_minor_locator(NullLocator())
            else:
                axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], integer=name in whole))
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
    ax.set_xlabel(xlabel, parse_math=False)
    ax.set_ylabel(ylabel, parse_math=False)
    ax.set_xlim(xlim)
    ax.set_ylim(ylim)
    return ax


def ceiling(value: float) -> float:
    """A round axis limit, so that the axes hold still while a slider moves a little."""
    decade = 10.0 ** math.floor(math.log10(value))
    return next(
        step * decade for step in (1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15) if step * decade >= value
    )


def label(ax: Axes, x: float, y: float, text: str, where: str, colour: str = INK) -> None:
    """Write beside a point. `where` holds any of "above", "below", "left" and "right"."""
    ax.add_artist(Label(x, y, text, where, colour))


def opaque_label(ax: Axes, x: float, y: float, text: str, where: str, colour: str = INK) -> None:
    """A label that hides the lines behind it."""
    label(ax, x, y, text, where, colour)
    ax.texts[-1].set_bbox({"facecolor": "white", "edgecolor": "none", "pad": 0.5, "alpha": 0.9})


def inward(ax: Axes, x: float) -> str:
    """The side of `x` that has room for a label."""
    return "left" if x > 0.7 * ax.get_xlim()[1] else "right"


def guide(ax: Axes, x: float, text: str, side: str) -> None:
    """A named vertical line."""
    bottom, top = ax.get_ylim()
    ax.plot([x, x], [bottom, top], color=GREY, linewidth=1, linestyle=":")
    label(ax, x, top, text, f"below {side}")


def dot(ax: Axes, x: Any, y: Any, colour: str = INK) -> None:
    ax.plot(x, y, "o", color=colour, markersize=6, markeredgecolor="white", zorder=4, clip_on=False)


def picture(figure: Figure, description: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """A figure as notebook output data and metadata: sharp in print, with its alt text."""
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=170, facecolor="white", metadata={"Software": None})
    metadata = {"width": round(100 * figure.get_figwidth()), "alt": description}
    return {"image/png": file.getvalue(), "text/plain": description}, {"image/png": metadata}


def captioned(ax: Axes, caption: str) -> list[tuple[dict[str, Any], dict[str, Any]]]:
    """A figure and its caption, as two notebook outputs."""
    # JupyterLab gives a picture no alt text, so the words follow it. Exports use the metadata.
    words = {"text/html": f"<p><em>{display.as_html(caption)}</em></p>", "text/plain": caption}
    return [picture(cast(Figure, ax.figure), caption), (words, {"mtbfkit": {"caption": True}})]


def show(ax: Axes, caption: str) -> None:
    """Show a figure in a notebook, with a caption that also serves as its alt text."""
    from IPython.display import publish_display_data
    from matplotlib import pyplot

    for output in captioned(ax, caption):
        publish_display_data(*output)
    pyplot.close(cast(Figure, ax.figure))
