import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from pypdf import PdfReader

import legacy
from legacy.engine.findings import Doubt
from legacy.output.figures import legend, page
from legacy.output.marks import mark
from legacy.runner.registry import find
from tests.support.decks import ROOT, punch, sample
from tests.support.processes import environment, script
from tests.support.shell import process

WYOMING = sample("swell1", "wyoming")
RESULT = legacy.run("swell1", WYOMING)


def test_text_from_a_deck_stays_text_in_a_plot(tmp_path):
    legacy.run("swell1", punch(WYOMING, 3, 11, r"$\frac{$ & <b> ")).write_plot(tmp_path / "p.svg")
    assert r"$\frac{$ &amp; &lt;b&gt;" in (tmp_path / "p.svg").read_text()


def test_several_figures_are_pages_of_a_pdf_or_numbered_pictures(tmp_path, monkeypatch):
    monkeypatch.setattr(legacy.Result, "_figures", lambda _: (page(title, (2, 1)) for title in "ab"))
    assert [path.name for path in RESULT.write_plot(tmp_path / "p.png")] == ["p-1.png", "p-2.png"]
    RESULT.write_plot(tmp_path / "a.pdf")
    RESULT.write_plot(tmp_path / "b.pdf")
    assert len(PdfReader(tmp_path / "a.pdf").pages) == 2
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


@pytest.mark.slow
def test_a_letter_that_the_font_lacks_is_warned_of(tmp_path):
    with pytest.warns(UserWarning, match=r"lacks 土 \(U\+571F\), and"):
        legacy.run("swell1", punch(WYOMING, 3, 11, "Łódź Ж 土")).write_plot(tmp_path / "p.pdf")


@pytest.mark.slow
def test_the_users_backend_and_settings_change_no_byte(tmp_path):
    deck = ROOT / "decks/con1d/uplift.dat"
    legacy.run("con1d", deck).write_plot(tmp_path / "plain.pdf")
    (tmp_path / "matplotlibrc").write_text(
        "savefig.bbox: tight\nfont.size: 30\nfigure.autolayout: True\ntext.usetex: True\nfigure.dpi: 33\n"
    )
    code = f"import legacy, os; legacy.run('con1d', {str(deck)!r}).write_plot('theirs.pdf')\n"
    code += "import matplotlib; print(os.environ['MPLBACKEND'], matplotlib.rcParams['font.size'])"
    running = script(tmp_path, code, env=environment(MPLBACKEND="not_installed"))
    assert running.communicate() == ("not_installed 30.0\n", "")
    assert (tmp_path / "theirs.pdf").read_bytes() == (tmp_path / "plain.pdf").read_bytes()


def test_settings_that_matplotlib_cannot_read_cost_only_the_plot(tmp_path):
    (tmp_path / "matplotlibrc").write_bytes("# é".encode("latin-1"))
    done = process("run", "swell1", "--plot", "p.png", input=WYOMING, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, RESULT.listing)
    assert "matplotlib cannot start" in done.stderr


@pytest.mark.slow
def test_threads_that_draw_leave_the_callers_settings_alone(tmp_path):
    with matplotlib.rc_context({"font.size": 17, "pdf.fonttype": 3}):
        before = dict(dict.items(matplotlib.rcParams)), list(warnings.filters)
        with ThreadPoolExecutor(3) as threads:
            paths = list(threads.map(RESULT.write_plot, (tmp_path / f"{n}.svg" for n in range(3))))
        for figure in RESULT.figures():
            assert matplotlib.rcParams["font.size"] == 17
            assert figure.axes[0].xaxis.label.get_size() == 10
        assert (dict(dict.items(matplotlib.rcParams)), warnings.filters) == before
    assert len({path.read_bytes() for (path,) in paths}) == 1


def picture(figure):
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())[::-1]


@pytest.mark.parametrize("whole", [False, True])
def test_a_legend_is_on_the_page_and_off_the_graphs(whole):
    figure = page("title")
    graphs = figure.subplots(1, 3)
    for axes in graphs:
        axes.set_xlabel("label")
        for n in range(9):
            axes.plot([0, 1], [0, n], label=f"{1000 * n} days")
    for of in [figure] if whole else graphs:
        legend(of, "Time")
    picture(figure)
    legends = figure.legends or [axes.get_legend() for axes in graphs]
    boxes = [box.get_window_extent() for box in legends]
    others = [part.get_window_extent() for axes in graphs for part in (axes, axes.xaxis.label)]
    assert [len(box.get_texts()) for box in legends] == [9] * (1 if whole else 3)
    for box in boxes:
        assert box.count_overlaps([*others, *boxes]) == 1
        assert all(figure.bbox.contains(*corner) for corner in box.corners())


@pytest.mark.parametrize(
    ("program", "name"),
    [
        ("swell1", "wyoming"),
        ("gchpip7", "table6"),
        ("pcddf", "drum_island"),
        ("ade", "jackson"),
        ("yong", "english_clay"),
        ("con1d", "58c29"),
        ("con1d", "uplift"),
    ],
)
@pytest.mark.slow
def test_the_marks_are_legible_and_cover_nothing(program, name):
    result = legacy.run(program, sample(program, name))
    doubts = tuple(Doubt(name, "", "", "") for name in ("water-balance", "head-beyond-imposed"))
    fixes = find(program).fixable or ("one",)
    for figure in replace(result, options={"fix": fixes}, doubts=doubts).figures():
        marks = [text for text in figure.texts if (text.get_gid() or "").startswith("mark")]
        words = " ".join(text.get_text() for text in marks)
        assert words.startswith("DOUBTED: water-balance, head-beyond-imposed CORRECTED")
        assert words.endswith(", ".join(fixes))
        for text in marks:
            text.set_alpha(0)
        pixels = picture(figure)
        for text in marks:
            box = text.get_window_extent()
            left, bottom, right, top = box.extents.round().astype(int)
            assert text.get_size() >= 8
            assert all(figure.bbox.contains(*corner) for corner in box.corners())
            assert (pixels[bottom:top, left:right] == 255).all()


def test_a_figure_marked_twice_has_one_mark():
    figure = mark(mark(page("title"), ["a", "b"], []), ["b", "c"], ["d"])
    assert [text.get_text().split(": ")[-1] for text in figure.texts] == ["title", "d", "a, b, c"]
