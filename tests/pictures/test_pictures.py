"""The pictures are read back from what matplotlib is told to draw."""

import io
import subprocess
import sys
from itertools import combinations
from math import isnan

import naive
import pytest
from naive import GF, LinearCode, matrix

from sage_wprm import WeightedProjectiveSpace, WPRMCode, WRMCode, plot_hierarchies
from sage_wprm.pictures.canvas import BLUE, RED
from sage_wprm.pictures.hierarchies import plot_bounds
from sage_wprm.pictures.labels import typeset
from sage_wprm.pictures.rates import plot_rates


def drawn(graphics, colour, **wanted):
    """The points of the lines and marks with this colour and these options."""
    return [
        (x, y)
        for part in graphics
        if {"rgbcolor": colour, **wanted}.items() <= part.options().items()
        for x, y in zip(getattr(part, "xdata", ()), getattr(part, "ydata", ()), strict=True)
        if not isnan(x)
    ]


def legend(graphics):
    return [label for part in graphics if (label := part.options().get("legend_label"))]


def rendered(graphics, monkeypatch, tmp_path):
    """Save the picture, and return matplotlib's figure as it was laid out."""
    from matplotlib.figure import Figure

    figures, savefig = [], Figure.savefig
    monkeypatch.setattr(Figure, "savefig", lambda *a, **k: figures.append(a[0]) or savefig(*a, **k))
    graphics.save(str(tmp_path / "picture.png"))
    savefig(figures[0], io.BytesIO(), format="png")
    return figures[0]


def test_exact_values_are_filled_and_open_intervals_are_bars():
    graphics = plot_bounds([("C", (3, 5, 9), (3, 7, 9))])
    assert drawn(graphics, BLUE, markerfacecolor=BLUE) == [(1, 3), (3, 9)]
    assert drawn(graphics, BLUE, markerfacecolor="white") == [(2, 5), (2, 7)]
    assert legend(graphics)[0] == "C\n1 of 3 values open"
    assert legend(plot_bounds([("C", (3, 5), (3, 5))])) == ["C"]


def test_a_long_hierarchy_shows_every_open_value_below_the_axis():
    lower = list(range(3, 901, 3))
    upper = [d + (r in (7, 250)) for r, d in enumerate(lower, 1)]
    assert {x for x, y in drawn(plot_bounds([("C", lower, upper)]), BLUE) if y < 0} == {7, 250}


def test_several_codes_in_one_picture():
    code, plain = WPRMCode(3, (3, 1, 1), 3), LinearCode(matrix(GF(257), [[1, 1, 0], [0, 1, 1]]))
    graphics = plot_hierarchies([code.hierarchy_bounds(), plain, code.with_degree(-1)], seconds=5)
    assert [y for _, y in drawn(graphics, BLUE, markerfacecolor=BLUE)] == [3, 6, 9, 12, 13]
    assert [y for _, y in drawn(graphics, RED, markerfacecolor=RED)] == [2, 3]
    assert legend(graphics)[:2] == [
        r"$\mathrm{WPRM}_{3}(3, 1, 1)$ over $\mathbb{F}_{3}$",
        r"$[3, 2]$ linear code over $\mathbb{F}_{257}$",
    ]
    assert legend(plot_hierarchies(code, labels=["C"])) == ["C"]


def test_rates():
    graphics = plot_rates([("A", [(10, 5, 2, 2), (10, 0, None, None)]), ("B", [(20, 5, 8, 10)])])
    assert drawn(graphics, BLUE) == [(0.2, 0.5)]
    assert drawn(graphics, RED, markerfacecolor="white") == [(0.4, 0.25)]
    assert drawn(graphics, RED, marker="|") == [(0.5, 0.25)]


def test_rates_show_degrees_and_coinciding_marks_on_axes_that_fit():
    graphics = plot_rates(
        [("A", [(10, 5, 2, 2, 3), (10, 5, 2, 2, 4), (10, 3, 4, 4, 1)]), ("B", [(20, 10, 4, 4, 7)])]
    )
    assert sorted(part.string for part in graphics if hasattr(part, "string")) == ["1", "3\N{EN DASH}4", "7"]
    assert drawn(graphics, RED, markerfacecolor="none") == [(0.2, 0.5)]
    assert 0.15 < graphics._extra_kwds["xmin"] < 0.2 and 0.5 < graphics._extra_kwds["ymax"] < 0.55


def test_colours_of_ones_own():
    series = [("A", [1], [1]), ("B", [2], [2])]
    graphics = plot_bounds(series, color=["red", (0, 0, 1)])
    assert [drawn(graphics, c, markerfacecolor=c)[0][1] for c in ("#ff0000", "#0000ff")] == [1, 2]
    assert len(drawn(plot_bounds(series, color=(0, 0, 0)), "#000000", markerfacecolor="#000000")) == 2
    assert len(drawn(WeightedProjectiveSpace((1, 1, 1), 3).plot_polytope(1, color="red"), "#ff0000")) == 3


def test_the_notation_is_typeset():
    assert typeset("WPRM_60(1, 2, 3) over GF(31)") == r"$\mathrm{WPRM}_{60}(1, 2, 3)$ over $\mathbb{F}_{31}$"
    assert typeset("x12 -> x12^3, my_t^2") == r"$x_{12}$ $\mapsto$ $x_{12}^{3}$, $\mathrm{my\_t}^{2}$"


def test_the_polytope_marks_the_points_that_do_not_decompose():
    w = (2, 3, 5)
    graphics = WeightedProjectiveSpace(w, 4).plot_polytope(7, 13)
    products = naive.products(w, 7, 13)
    assert sorted(drawn(graphics, BLUE)) == sorted(a[1:] for a in products)
    assert sorted(drawn(graphics, RED)) == sorted(a[1:] for a in set(naive.exponents(w, 20)) - products) != []
    ogata = WeightedProjectiveSpace((1, 6, 10, 15), 4).plot_polytope(30, 30)
    assert (len(set(drawn(ogata, BLUE))), len(drawn(ogata, RED))) == (80, 1)


def test_the_staircase_of_given_monomials():
    code = WRMCode(7, (2, 3), 12)
    x1, x2 = code.polynomial_ring().gens()
    graphics = code.plot_footprint(monomials=[x1**3 * x2**2, x2**4])
    assert sorted(drawn(graphics, RED)) == [(0, 4), (3, 2)]
    assert legend(graphics)[2:] == [f"multiples of the chosen: {4 * 5 + 3 * 3}", "footprint: 20"]


PICTURES = {
    "tree": lambda: WPRMCode(8, (1, 2, 3, 6), 17).decomposition_tree().plot(),
    "wide tree": lambda: WPRMCode(31, (2, 7, 1, 3, 5), 300).decomposition_tree().plot(),
    "slices": lambda: WeightedProjectiveSpace((1, 1, 2, 2, 3), 4).plot_polytope(4, 5),
    "segment": lambda: WeightedProjectiveSpace((2, 3), 4).plot_polytope(30),
    "no lattice point": lambda: WeightedProjectiveSpace((2, 3, 5, 7), 4).plot_polytope(1),
    "staircase": lambda: WPRMCode(31, (1, 2, 3), 60).plot_footprint(150),
    "staircase on a line": lambda: WRMCode(7, (2,), 8).plot_footprint(2),
    "zero code": lambda: plot_bounds([("zero", (), ())]),
    "long labels": lambda: plot_bounds([("word " * 20, range(i, 300), range(i, 300)) for i in range(8)]),
    "degrees": lambda: plot_rates(
        [(i, [(40, d + i, 30 - d, 31 - d, d) for d in range(1, 30)]) for i in range(3)]
    ),
    "no rates": lambda: plot_rates([]),
}


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("name", PICTURES)
def test_no_text_is_cut_off_or_overlaps_another(name, monkeypatch, tmp_path):
    (axes,) = rendered(PICTURES[name](), monkeypatch, tmp_path).axes
    texts = [*axes.texts, axes.get_legend()]
    for axis in (axes.xaxis, axes.yaxis) if axes.axison else ():
        low, high = axis.get_view_interval()  # Matplotlib keeps ticks beyond it, and does not draw them.
        ticks = zip(axis.get_ticklocs(), axis.get_ticklabels(), strict=True)
        texts += [axis.label, *(text for place, text in ticks if low <= place <= high)]
    boxes = [text.get_window_extent() for text in texts if text and text.get_visible()]
    saved_width = int.from_bytes((tmp_path / "picture.png").read_bytes()[16:20], "big")
    assert max(box.x1 for box in boxes) - min(box.x0 for box in boxes) <= saved_width
    assert not any(a.width and b.width and a.overlaps(b) for a, b in combinations(boxes, 2))


def test_labels_stay_text_unless_they_are_latex(monkeypatch, tmp_path):
    labels = [r"$\nonsense$ 5%", "_first", naive.sage.LatexExpr(r"\alpha")]
    figure = rendered(plot_bounds([(label, [1], [1]) for label in labels]), monkeypatch, tmp_path)
    shown = [text.get_text().strip() for text in figure.axes[0].get_legend().get_texts()]
    assert shown == [r"\$\nonsense\$ 5%", "_first", r"$\alpha$"]


def test_options_reach_show(monkeypatch, tmp_path):
    graphics = plot_rates([("A", [(4, 2, 3, 3)])], title="Rates", figsize=(3, 2), legend_title="Codes")
    figure = rendered(graphics, monkeypatch, tmp_path)
    assert list(figure.get_size_inches()) == [3, 2] and figure.axes[0].get_title() == "Rates"
    assert figure.axes[0].get_legend().get_title().get_text() == "Codes"


@pytest.mark.parametrize(
    ("draw", "error", "message"),
    [
        (lambda: plot_bounds([("C", (1, 2), (1,))]), ValueError, "as many lower as upper"),
        (lambda: plot_bounds([("C", (1, 4), (1, 3))]), ValueError, "not 4 and 3 for r = 2"),
        (lambda: plot_rates([("C", [(4, 2, 3, 5)])]), ValueError, "d_upper <= n"),
        (lambda: plot_rates([], colour="red"), TypeError, "'colour' is not one"),
        (lambda: plot_rates([], color="reddish"), ValueError, "color must be one of Sage's colours"),
        (lambda: plot_hierarchies([(1, 2)]), TypeError, r"codes_or_bounds\[0\] must be a linear code"),
        (lambda: plot_hierarchies([WPRMCode(3, (1, 1), 1)], labels=[]), ValueError, "length 1, not 0"),
        (lambda: WPRMCode(3, (1, 1, 1, 1), 1).plot_footprint(), ValueError, "two or three weights"),
        (lambda: WRMCode(3, (1, 1, 1), 1).plot_footprint(), ValueError, "one or two weights"),
        (lambda: WRMCode(3, (1, 1), 1).plot_footprint(4), ValueError, "the dimension 3, not 4"),
        (lambda: WRMCode(3, (1, 1), 1).plot_footprint(1, monomials=[1]), TypeError, "not both"),
        (lambda: WPRMCode(3, (1, 1), 1).plot_footprint(monomials=[1]), ValueError, "one of the code's"),
        (lambda: WeightedProjectiveSpace((1,) * 5, 3).plot_polytope(8), ValueError, "36 slices, .* has 45"),
    ],
)
def test_bad_input(draw, error, message):
    with pytest.raises(error, match=message):
        draw()


def test_missing_plotting_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "sage.plot.graphics", None)
    with pytest.raises(ImportError, match="install the package passagemath-plot"):
        WPRMCode(4, (2, 3, 5), 30).decomposition_tree().plot()


def test_matplotlib_is_not_imported_until_a_picture_is_drawn():
    script = (
        "import sys; from sage_wprm import *; WPRMCode(4, (2, 3, 5), 30).decomposition_tree();"
        "assert 'matplotlib' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
