"""The examples in the README and the manual run as they stand."""

import re
import shlex
from pathlib import Path

import pytest

import kinetix as kx
from kinetix.cli.main import main
from tests.schemes import load_text

ROOT = Path(__file__).parents[1]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize(
    ("page", "printed", "written"),
    [
        ("README.md", "0.00343", "methane.png"),
        ("docs/guides/from-cantera.md", "2876 2876", "."),
        ("docs/guides/sweeps.md", "(2, 8)", "methane.png"),
        ("docs/reference/python.md", "0.00725219", "gri30.inp"),
    ],
)
def test_python_examples(page, printed, written, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (code,) = blocks(page, "python")
    exec(code, {})
    assert capsys.readouterr().out.startswith(printed)
    assert Path(written).exists()


PAGES = [
    "README.md",
    "docs/reference/commands.md",
    *(f"docs/guides/{name}.md" for name in ("sweeps", "solvers", "sensitivity")),
]
COMMANDS = "".join(block for page in PAGES for block in blocks(page, "sh")).splitlines()


@pytest.mark.parametrize("line", [line for line in COMMANDS if line.startswith("kinetix")])
def test_commands(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit) as stop:
        main(shlex.split(line)[1:])
    assert stop.value.code == 0


def test_the_tutorial_prints_the_numbers_that_it_quotes(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text, file = (ROOT / "docs/guides/tutorial.md").read_text("utf-8"), ""
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "yaml":
            Path("isomer.yaml").write_text(file := file + block)
        elif language == "python":
            exec(block, {})
        else:
            with pytest.raises(SystemExit, match=r"^0$"):
                main(shlex.split(block)[1:])
    printed = [float(n) for n in re.findall(r"\d+\.\d+(?:e-\d+)?", capsys.readouterr().out)]
    prose = re.sub(r"```(yaml|sh).*?```", "", text, flags=re.DOTALL)
    quoted = re.findall(r"\d+\.\d\d+(?:e-\d+)?", prose)
    assert len(quoted) == 6
    for number in quoted:
        assert pytest.approx(float(number), 4e-4) in printed, number


def test_links_within_the_manual_lead_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            if anchor:
                titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
                slugs = [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]
                assert anchor in slugs, (page.name, file, anchor)


def test_the_readmes_scheme_settles_with_its_intermediate_steady():
    run = kx.simulate(load_text(*blocks("README.md", "yaml")))
    assert run.concentrations["C"][-1] == pytest.approx(0.1, rel=1e-3)
    assert [interval.species for interval in run.qss] == ["B"]


def test_the_example_on_the_molecules_page():
    (rates,) = kx.rate_constants(
        load_text(blocks("docs/reference/molecules.md", "yaml")[0]), T=472.55
    ).reactions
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


def test_every_public_name_exists_and_is_in_the_manual():
    manual = (ROOT / "docs/reference/python.md").read_text("utf-8")
    assert all(getattr(kx, name) for name in kx.__all__)
    assert [name for name in kx.__all__ if f"`{name}" not in manual] == ["__version__"]
