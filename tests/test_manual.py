"""The README and the manual run as they stand, and print what they quote."""

import re

import nbformat
import pytest
from nbclient import NotebookClient

import kinetix as kx
from tests import manual
from tests.manual import PAGES, ROOT, Block, blocks
from tests.schemes import load_text

# A feature's own test follows each of these pages, and goes on to check the results.
FOLLOWED_ELSEWHERE = {
    "docs/guides/calibration.md": "tests/analysis/fitting/test_calibration.py",
    "docs/guides/pathways.md": "tests/analysis/pathways/test_pathways.py",
    "docs/guides/experiments.md": "tests/analysis/experiments/test_command.py",
    "docs/guides/reduction.md": "tests/analysis/skeletal/test_skeletal.py",
}
NOT_RUN = {
    "docs/guides/experiments.md": 1,
    "docs/guides/falloff.md": 3,
    "docs/guides/sweeps.md": 1,
    "docs/reference/chemkin.md": 2,
    "docs/reference/commands.md": 1,
    "docs/reference/molecules.md": 1,
    "docs/reference/quantum-chemistry.md": 2,
}
LARGEST_FIGURE = 80_000


@pytest.mark.parametrize(
    "page", [page for page in PAGES if manual.all_blocks(page) and page not in FOLLOWED_ELSEWHERE]
)
def test_a_page_does_what_it_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    manual.follow(page)


def test_the_other_pages_are_followed_by_their_features_tests():
    for page, test in FOLLOWED_ELSEWHERE.items():
        assert page in manual.read(test), page


def test_the_blocks_that_cannot_run_are_few_and_known():
    counts = {page: sum(not block.is_run for block in manual.all_blocks(page)) for page in PAGES}
    assert {page: count for page, count in counts.items() if count} == NOT_RUN
    for page in PAGES:
        assert manual.read(page).count("```") == 2 * len(manual.all_blocks(page)), page


@pytest.mark.parametrize("quoted", ["T 1010 K", "P 1000 K", "OH 2e-5\nT 1000 K", "OH 2e-6"])
def test_a_misquoted_output_is_noticed(quoted):
    printed = "T  1000.1 K\nOH 2e-5\n"
    manual.assert_quotes(Block("text", "T 1000 K\n...\nOH 2.0e-05", ""), printed)
    with pytest.raises(AssertionError):
        manual.assert_quotes(Block("text", quoted, ""), printed)


def links(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", manual.read(page)):
        yield ((ROOT / page).parent / file).resolve() if file else ROOT / page, anchor


def test_links_lead_somewhere():
    for page in (*PAGES, "docs/notebook.ipynb"):
        for target, anchor in links(page):
            assert target.exists(), (page, target)
            if anchor:
                titles = re.findall(r"(?m)^#+ (.*)", manual.FENCE.sub("", manual.read(target)))
                slugs = [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]
                assert anchor in slugs, (page, target.name, anchor)


def test_the_index_lists_every_page():
    listed = {target for target, _ in links("docs/README.md")}
    assert [page for page in PAGES if ROOT / page not in listed] == ["docs/README.md"]


def test_each_figure_is_small_and_on_one_page():
    shown = sorted(figure for page in PAGES for figure in manual.figures(page))
    assert shown == sorted((ROOT / "docs/figures").iterdir())
    assert [figure.name for figure in shown if figure.stat().st_size > LARGEST_FIGURE] == []


def test_every_result_in_the_notebook_displays(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(ROOT / "docs/notebook.ipynb", as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in cells)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    mechanism, *results = ([out.data for out in cell.outputs if "data" in out] for cell in cells)
    assert "4 species, 2 reactions" in mechanism[0]["text/plain"]
    for cell, shown in zip(cells[1:], results, strict=True):
        kinds = {"image/png"} if "kx.plot" in cell.source else {"text/html", "text/latex"}
        assert len(shown) == 1 and kinds & set(shown[0]), cell.source


def test_the_example_on_the_molecules_page():
    text = blocks("docs/reference/molecules.md", "yaml")[0]
    (rates,) = kx.rate_constants(load_text(text), T=472.55).reactions
    # Tran Vinh Quy (2008), chapter 6, recomputed.
    assert rates.k == pytest.approx(7.853e-5, rel=2e-3)


def test_the_example_on_the_falloff_page():
    text = (
        blocks("docs/reference/molecules.md", "yaml")[0]
        + blocks("docs/guides/falloff.md", "yaml")[0]
    )
    (channel,) = kx.falloff(load_text(text)).channels
    # MESMER 7.2 at 750 K and 1e5 Pa.
    assert channel.k[1, 4] == pytest.approx(133.05, rel=0.015)


def test_every_public_name_exists_and_is_in_the_reference():
    reference = manual.read("docs/reference/python.md")
    assert all(getattr(kx, name) for name in kx.__all__)
    assert [name for name in kx.__all__ if not re.search(rf"`{name}[`(]", reference)] == []
