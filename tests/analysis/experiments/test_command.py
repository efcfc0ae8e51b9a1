"""`kinetix compare` as a user runs it, its figures, and its page of the manual."""

import csv
import json
import re
import shlex
from pathlib import Path

import numpy as np
import pytest

import kinetix as kx
from kinetix.analysis.experiments import ignitions
from kinetix.formats.examples import example_measurements
from tests.cli.test_commands import kinetix as kinetix
from tests.formats.experiments.samples import (
    DELAY_TABLE,
    HISTORIES,
    MACHINE,
    PROFILE,
    SHOCK,
    STIRRED,
    changed,
    link,
    written,
)

PAGE = Path(__file__).parents[3] / "docs/guides/experiments.md"
HYDROGEN = kx.load("h2o2.yaml")
FLAME = changed(SHOCK, "ignition delay m", "laminar burning velocity m")


def test_the_manuals_commands_print_what_it_shows(kinetix, capsys):
    printed = [""]
    for language, block in re.findall(r"```(\w+)\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL):
        if language == "sh":
            done = kinetix(*shlex.split(block)[1:])
            assert (done.status, "warning" in done.err) == (0, False)
            printed.append(done.out)
        elif language == "python":
            exec(block, {})
            printed.append(capsys.readouterr().out)
        elif language == "csv":
            assert block in example_measurements()["simulated_shock_tube.csv"].read_text("utf-8")
        else:
            assert re.search(".*\n".join(map(re.escape, block.splitlines())), printed[-1])
    suggested = re.search("kinetix sensitivity .*", printed[1])[0]
    assert suggested in PAGE.read_text("utf-8")
    ranked = [dict(re.findall(r"(?m)^(\d+) .* (\S+)$", text)) for text in printed[2:4]]
    found = [float(table[number]) for table in ranked for number in ("10", "11")]
    assert found == pytest.approx([4.0, -3.8, 0.06, -0.80], rel=0.05)
    assert Path("experiments.png").stat().st_size > 10_000


def test_the_examples_say_that_they_are_simulated_and_can_be_copied(kinetix):
    for name in example_measurements():
        assert name in kinetix("examples").out
        assert kinetix("examples", name).status == 0
        assert Path(name).read_text("utf-8").startswith("# These data are simulated")


def test_a_folder_against_two_mechanisms(kinetix):
    Path("set").mkdir()
    for name, text in {"=a.xml": SHOCK, "b.xml": STIRRED, "c.xml": FLAME}.items():
        written(changed(text, link("H2"), link("=fuel")), name, "set")
    line = ["compare", "h2o2.yaml", "set", "--against", "gri30.yaml", "--map", "=fuel:H2"]
    done = kinetix(*line, "--json", "-o", "out.csv")
    result = json.loads(done.out)
    delays, stirred, flame = result["files"]
    assert (done.status, result["refused"], result["against"][0]["mechanism"]) == (0, 1, "gri30")
    assert delays["measured"] == {"delay": pytest.approx([700e-6, 310e-6])}
    assert stirred["measured"]["=fuel"][:2] == [pytest.approx(9e-3), None]
    assert (flame["error"], "is a flame" in flame["refused"]) == (None, True)
    assert "c.xml:2: not used: this is a flame" in done.err
    with Path("out.csv").open(newline="", encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    assert [float(row["simulated"]) for row in rows[:2]] == delays["simulated"]["delay"]
    assert (len(rows), rows[2]["quantity"]) == (2 * 11, "'=fuel")
    summary = kinetix(*line).out
    assert re.search(rf"all +8 +1 +{result['error']:,.2f} ", summary)
    assert "leaves out 1 of 8 values and 1 of 3 files" in summary
    assert "OH is followed instead" in summary


@pytest.mark.parametrize("text", [SHOCK, STIRRED, PROFILE, DELAY_TABLE])
def test_the_suggested_command_repeats_the_largest_miss(text, kinetix):
    path = written(text, "data.txt")
    line = re.search("kinetix (sensitivity .*)", kinetix("compare", "h2o2.yaml", path).out)[1]
    (file,) = kx.compare(HYDROGEN, path).files
    quantity, point = file.largest_miss()
    ranked = json.loads(kinetix(*shlex.split(line), "--json").out)
    assert ranked["value"] == pytest.approx(file.simulated[quantity][point], rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["flame.xml"], "flame.xml:2: this is a flame"),
        (["shock.xm"], "Did you mean 'shock.xml'"),
        (["shock.xml", "--map", "H2:HH"], "no species 'HH'"),
        (["shock.xml", "--reactor", "stirred"], "cannot take the place"),
        (["shock.xml", "--rtol", "7"], "rtol"),
        (["shock.xml", "--workers", "0"], "out of range"),
        ([".", "-o", "table.csv"], "would overwrite an input"),
        (["table.csv", "-o", "stroke.csv"], "would overwrite an input"),
    ],
)
def test_bad_input_gets_one_message(arguments, message, kinetix):
    written(FLAME, "flame.xml")
    written(SHOCK, "shock.xml")
    written("time (ms),volume (cm3)\n0,5\n30,4\n", "stroke.csv")
    written("# apparatus: shock tube\n# volume history: stroke.csv\n" + DELAY_TABLE, "table.csv")
    done = kinetix("compare", "h2o2.yaml", *arguments)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err


def test_the_status_is_one_if_every_point_fails(kinetix, monkeypatch):
    monkeypatch.setattr(ignitions, "MAX_STEPS", -1)
    done = kinetix("compare", "h2o2.yaml", written(SHOCK, "a.xml"), "--plot", "a.png")
    assert (done.status, "point 1 and 1 more of 2 failed" in done.err) == (1, True)


def panels(files, tmp_path):
    result = kx.compare(HYDROGEN, files)
    return result, kx.plot(result, tmp_path / "figure.svg").axes


def test_a_panel_shows_the_values_their_bars_and_what_is_missing(tmp_path):
    text = changed(DELAY_TABLE, "a2,1200,2.5,2,2,96", "a2,600,2,4,2,94")
    result, (axes,) = panels(written(text, "$a_{.csv", tmp_path), tmp_path)
    lines = {line.get_marker(): line.get_xydata() for line in axes.lines}
    assert lines["o"] == pytest.approx(np.array([[1000 / 600, 110], [1000 / 1100, 250]]))
    assert lines["."][1, 1] == pytest.approx(1e6 * result.files[0].simulated["delay"][0])
    assert lines["x"] == pytest.approx(np.array([[1000 / 600, 110]]))
    assert axes.collections[0].get_segments()[1][:, 1] == pytest.approx([200, 300])


def test_single_shots_share_a_panel_against_the_compressed_temperature(tmp_path):
    shots = [changed(MACHINE + HISTORIES["volume-history"], "320 K", f"{T} K") for T in (300, 310)]
    files = [written(text, f"{n}.yaml", tmp_path) for n, text in enumerate(shots)]
    result, (axes,) = panels(files, tmp_path)
    (points,) = (line for line in axes.lines if line.get_marker() == "o")
    assert points.get_xdata() == pytest.approx([1000 / f.T_compressed[0] for f in result.files])


def test_many_files_give_a_summary_and_the_worst(tmp_path):
    texts = [changed(SHOCK, "<x2>700", f"<x2>{10 * n}") for n in range(14, 0, -1)]
    files = [written(text, f"{n}.xml", tmp_path) for n, text in enumerate([*texts, PROFILE])]
    titles = [axes.get_title().partition(":")[0] for axes in panels(files, tmp_path)[1]]
    assert (len(titles), titles[:2]) == (12, ["All files"] * 2)
    assert titles.index("13.xml") < titles.index("12.xml")
