"""Branching shares, and diagrams that hang from the reactant and fit a page."""

import pytest

import kinetix as kx


def isomers(steps, **settings):
    names = dict.fromkeys(name for step in steps for name in step[:2])
    document = {
        "species": [{"name": name, "composition": {"C": 1}} for name in names],
        "reactions": [{"equation": f"{a} -> {b}", "rate-constant": k} for a, b, k in steps],
    }
    return kx.pathways(kx.parse(document), element="C", concentrations="fuel:1", **settings)


def test_shares_are_those_of_the_rate_constants_at_the_chosen_conversion():
    result = isomers([("fuel", "a", 3), ("fuel", "b", 1), ("b", "c", 1)], until="fuel:20%")
    shares = {flow.target: flow.share for flow in result.flows}
    assert shares == pytest.approx({"a": 0.75, "b": 0.25, "c": 1})
    assert result.conversions == pytest.approx({"fuel": 0.2}, rel=1e-4)
    assert '"fuel" -> "a" [label=" 75 %"' in result.to_dot()


def test_a_large_flow_fed_by_small_ones_hangs_from_the_fuel():
    steps = [
        step for n in range(20) for step in (("fuel", f"r{n}", 1 + (n == 7)), (f"r{n}", "pool", 9))
    ]
    result = isomers([*steps, ("pool", "end", 9)], time=5, threshold=0.5)
    assert [flow.source for flow in result.main_flows] == ["pool"]
    arrows = [line.split(" [")[0].strip() for line in result.to_dot().splitlines() if "->" in line]
    assert arrows == ['"fuel" -> "r7"', '"r7" -> "pool"', '"pool" -> "end"']


def test_a_wide_and_deep_scheme_is_cut_to_a_page(tmp_path):
    steps = [("fuel", f"long_radical_{n}", 1 + n / 10) for n in range(25)]
    steps += [(f"long_radical_{n}", "s0", 50) for n in range(25)]
    steps += [(f"s{n}", f"s{n + 1}", 50) for n in range(25)]
    figure = kx.plot(isomers(steps, time=5), tmp_path / "a.png")
    assert (figure.get_size_inches() <= (7.001, 9.001)).all()
    names = [text for text in figure.axes[0].texts if text.get_text()[0].isalpha()]
    assert min(names, key=lambda text: text.get_position()[1]).get_text() == "fuel"
    figure.draw_without_rendering()
    boxes = [text.get_bbox_patch().get_window_extent() for text in names]
    assert len(boxes) > 12
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert "no room for" in figure.get_suptitle()


def test_no_delay_is_warned_of():
    result = kx.pathways(kx.load("h2o2"), T=1000, P="1atm", fuel="H2", element="H", time=3.1e-4)
    assert not result.warnings
