from itertools import pairwise

import numpy as np
import pytest

import kinetix as kx
from tests.conftest import shared_folder
from tests.theory.mess import load_mess, toy


def crossings(figure):
    """How often a line passes through a level's bar, away from the bar's two ends."""
    (axes,) = figure.axes
    levels, steps = (
        [line.get_xydata() for line in axes.lines if line.get_gid() == gid]
        for gid in ("level", "step")
    )
    assert len(steps) >= len(levels) - 1 > 0
    count = 0
    for (left, height), (right, _) in levels:
        for points in steps:
            for (x0, y0), (x1, y1) in pairwise(points):
                if min(y0, y1) < height < max(y0, y1):
                    count += left + 1e-9 < x0 + (x1 - x0) * (height - y0) / (y1 - y0) < right - 1e-9
    return count


def test_no_line_of_a_diagram_crosses_a_level(tmp_path):
    result = kx.falloff(shared_folder("mess") / "cyclopentyl_o2" / "input.inp", T=300, P=1e5)
    figure = kx.plot(result, tmp_path / "diagram.svg", diagram=True)
    assert crossings(figure) == 0
    boxes = [text.get_window_extent() for text in figure.axes[0].texts]
    assert not any(one.overlaps(other) for n, one in enumerate(boxes) for other in boxes[:n])


def test_curves_are_smooth_through_the_points_and_stop_where_a_well_does(tmp_path):
    result = kx.falloff(toy(), T=1100, P=[1e2, 1e3, 1e6, 1e7, 1e8], reactant="W2", units="bar")
    channel, axes = result.channels[0], kx.plot(result, tmp_path / "curves.svg").axes[0]
    P, k = axes.lines[0].get_data()
    assert (len(P) > 100, P[0], axes.get_xlabel()) == (True, pytest.approx(10), "P (bar)")
    assert np.interp(result.P[2:], P, k) == pytest.approx(channel.k[0, 2:])


def test_names_are_not_read_as_mathematics(tmp_path):
    odd = toy("Bimolecular R", r"Bimolecular $\bad{$", "B0 R", r"B0 $\bad{$")
    rates = kx.falloff(odd, reactant="OH + CO")
    populations = kx.falloff(odd, T=900, P=1e5, populations="W1")
    for result, diagram in ((rates, False), (rates, True), (populations, False)):
        kx.plot(result, tmp_path / "odd.svg", diagram=diagram)
        assert r"$\bad{$" in (tmp_path / "odd.svg").read_text("utf-8")


@pytest.mark.filterwarnings("ignore::kinetix.errors.KinetixWarning")
def test_the_key_of_a_diagram_keeps_a_files_own_short_names(tmp_path):
    text = (shared_folder("mess") / "cyclopentene_oh" / "input.inp").read_text("utf-8")
    result = kx.falloff(load_mess(text.replace("C5H9O(878)r1", "W1")), T=300, P=1e5)
    figure = kx.plot(result, tmp_path / "diagram.svg", diagram=True)
    key = [text.get_text() for text in figure.axes[0].texts if "  " in text.get_text()]
    assert [row for row in key if "W1" in row.split()] == ["W1  W1"]
