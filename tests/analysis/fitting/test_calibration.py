"""Rate constants fitted to data from closed forms and from SciPy's integrator."""

import json
import shlex
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, optimize, stats

import kinetix as kx
from kinetix.analysis.fitting.free_constants import free_constants
from kinetix.analysis.fitting.measurements import read_experiments
from kinetix.cli.main import main
from kinetix.constants import GAS_CONSTANT
from kinetix.mechanism.rates import Arrhenius
from kinetix.reactors.reaction_rates import reaction_rates
from kinetix.reactors.simulate import read_case
from tests.manual import follow
from tests.schemes import scheme

pytestmark = pytest.mark.filterwarnings("ignore:the data do not determine")

HBR = kx.load("hydrogen_bromide.yaml")
K = np.array([reaction.rate.A for reaction in HBR.reactions])
TIMES = np.geomspace(2e-5, 1e-2, 20)
DECAY = scheme({"A => B": 1.0}, concentrations={"A": 1})


@pytest.fixture(scope="module")
def exact():
    def slopes(_, y):
        Br2, Br, H2, HBr, H = y
        a, b, c, d, e = K * [Br2 * 0.0121875, Br**2 * 0.0121875, Br * H2, H * HBr, H * Br2]
        return [b - a - e, 2 * (a - b) - c + d + e, d - c, c - d + e, c - d - e]

    start = [3.65625e-3, 0, 8.53125e-3, 0, 0]
    run = integrate.solve_ivp(slopes, (0, 0.01), start, "LSODA", TIMES, rtol=1e-10, atol=1e-18)
    return dict(zip(("Br2", "Br", "H2", "HBr", "H"), run.y, strict=True))


def noisy(exact, seed, kind, species=("HBr", "Br2", "Br")):
    random, table = np.random.default_rng(seed), {"time": TIMES}
    for name in species:
        size = exact[name] if kind == "relative" else exact[name].max()
        table[name] = exact[name] + 0.02 * size * random.normal(size=len(TIMES))
    return table


def started_at(factors):
    pairs = zip(HBR.reactions, (K * factors).tolist(), strict=True)
    return replace(HBR, reactions=tuple(replace(r, rate=Arrhenius(k)) for r, k in pairs))


def covers(fit):
    hits = {p.name: p.low < K[p.number - 1] < p.high for p in fit.parameters.values() if p.low}
    for each in fit.combinations:
        truth = np.prod([K[int(name[1:]) - 1] ** power for name, power in each.terms.items()])
        hits[each.name] = each.low < truth < each.high
    return hits


def status(line):
    with pytest.raises(SystemExit) as stop:
        main(shlex.split(line))
    return stop.value.code


@pytest.mark.filterwarnings("ignore:the fit is poor")
def test_the_intervals_cover_the_truth_and_the_h_atom_steps_are_a_ratio(exact):
    hits, kinds, start = Counter(), Counter(), started_at([1.1, 0.9, 1.1, 1.2, 0.9])
    for seed in range(100):
        kind = ("relative", "constant")[seed % 2]
        fit = kx.fit_rates(start, noisy(exact, seed, kind), free="all")
        assert fit.undetermined == ("k4", "k5")
        assert "k4 and k5 are known only as the ratio k5/k4" in fit.combinations[0].statement
        hits.update(name for name, is_hit in covers(fit).items() if is_hit)
        kinds.update(found == kind for found in fit.noise.values())
    # 88 is three binomial deviations below 95. Intervals that are too wide never miss.
    assert hits.keys() == {"k1", "k2", "k3", "k5/k4"}
    assert min(hits.values()) >= 88
    assert 368 <= hits.total() <= 394
    assert kinds[True] > 270


@pytest.mark.parametrize("factors", [[100] * 5, [0.01, 100, 0.01, 100, 0.01], [30, 0.02, 50, 1, 9]])
def test_far_starts_reach_the_same_fit_and_leave_the_rest_alone(exact, factors):
    fit = kx.fit_rates(started_at(factors), noisy(exact, 1, "relative"), free="1-5")
    k = np.array([parameter.value for parameter in fit.parameters.values()]) / K
    assert [*k[:3], k[4] / k[3]] == pytest.approx([1] * 4, rel=0.1)
    assert k[3] * k[4] == pytest.approx(factors[3] * factors[4], rel=0.7)


def test_a_bending_valley_gives_no_false_ratio(exact):
    # With no atom measured, slow recombination and k5/k4 near 1 fit as well as the truth.
    data = noisy(exact, 4, "constant", ("HBr", "Br2", "H2"))
    with pytest.warns(kx.KinetixWarning, match="k4 and k5 act only as the ratio k5/k4"):
        fit = kx.fit_rates(started_at([1, 0.01, 1, 3, 0.3]), data, free="all")
    assert len(fit.undetermined) == 5
    assert covers(fit) == {"k1 k3": True}


def test_the_interval_is_that_of_scipys_curve_fit():
    t = np.linspace(0.1, 2, 12)
    A = np.exp(-2 * t) + np.random.default_rng(0).normal(0, 0.01, 12)
    (ln_k,), ((variance,),) = optimize.curve_fit(lambda t, p: np.exp(-np.exp(p) * t), t, A)
    limits = np.exp(ln_k + np.array([-1, 1]) * stats.t.ppf(0.975, 11) * variance**0.5)
    for extra, noise in (({}, "constant"), ({"sigma A": [0.02] * 12}, "auto")):
        fit = kx.fit_rates(DECAY, {"time": t, "A": A, **extra}, free=1, noise=noise)
        k = fit.parameters["k1"]
        assert [k.low, k.high] == pytest.approx(limits, rel=1e-3)
    misses = (A - np.exp(-np.exp(ln_k) * t)) / 0.02
    assert fit.reduced_chi_squared == pytest.approx(misses @ misses / 11, rel=0.01)


def test_a_and_ea_from_files_with_units_gaps_and_their_own_starts(tmp_path):
    def row(minutes, celsius, start):
        k = 1e8 * np.exp(-60e3 / (GAS_CONSTANT * (celsius + 273.15)))
        return f"{minutes},{start * np.exp(-60 * k * minutes):.8g}"

    first = ["experiment,T (C),initial A (mM),time (min),A (mM)", f"a,20,5,{row(1, 20, 5)}"]
    first += [f",,,{row(4, 20, 5)}", ",,,5,NA", ",,,6,", f"b,30,8,{row(2, 30, 8)}"]
    second = ["time (min),A (uM),T (C)", *(f"{row(t, 45, 70)},45" for t in (0, 0.5, 1, 2))]
    files = [tmp_path / "first.csv", tmp_path / "second.csv"]
    for file, lines in zip(files, (first, second), strict=True):
        file.write_text("\n".join(lines))
    fit = kx.fit_rates(DECAY, files, free_ea=[1])
    assert fit.parameters["Ea1"].value == pytest.approx(60e3, rel=1e-4)
    assert fit.parameters["A1"].value == pytest.approx(1e8, rel=2e-3)
    assert pytest.approx(fit.parameters["A1"].value) == fit.mechanism.reactions[0].rate.A
    assert [e.initial["A"] for e in fit.experiments] == pytest.approx([5e-3, 8e-3, 7e-5], rel=1e-4)


def test_a_measured_start_is_not_taken_as_exact():
    t = np.linspace(0, 2, 15)
    A = 0.5 * np.exp(-2 * t) * np.where(t, 1 + 0.03 * (-1) ** np.arange(15), 1.06)
    (experiment,) = kx.fit_rates(DECAY, {"t (s)": t, "A": A}, free=1).experiments
    assert experiment.initial["A"] == pytest.approx(0.5, rel=0.025)


def test_a_step_that_is_never_seen_keeps_its_value():
    steps = scheme({"A => B": 1.0, "B => C": 7.0}, concentrations={"A": 1})
    t = np.linspace(0.1, 2, 10)
    fit = kx.fit_rates(steps, {"time": t, "A": np.exp(-3 * t)}, free="all")
    assert (fit.undetermined, fit.combinations) == (("k2",), ())
    assert [p.value for p in fit.parameters.values()] == pytest.approx([3, 7], rel=1e-2)


def test_trial_runs_that_blow_up_are_stepped_back_from():
    t = np.linspace(0.1, 0.95, 10)
    growth = scheme({"2 A => 3 A": 0.02}, concentrations={"A": 1})
    fit = kx.fit_rates(growth, {"time": t, "A": 1 / (1 - t)}, free=1)
    assert fit.parameters["k1"].value == pytest.approx(1, rel=1e-5)


def test_the_wrong_order_is_a_poor_fit():
    t = np.linspace(0.1, 5, 30)
    with pytest.warns(kx.KinetixWarning, match="poor: the residuals follow a trend"):
        assert kx.fit_rates(DECAY, {"time": t, "A": 1 / (1 + 2 * t)}, free=1).is_poor


@pytest.mark.filterwarnings("ignore::kinetix.KinetixWarning")
def test_a_factor_scales_every_kind_of_rate():
    mechanism = kx.load(Path(__file__).parents[2] / "kinetics/every_rate.yaml")
    state = {"T": 1200, "P": 2e5, "X": dict.fromkeys(mechanism.species_names, 1), "time": 1e-15}
    run, free = kx.simulate(mechanism, **state), range(len(mechanism.reactions))
    free = [n + 1 for n in free if getattr(mechanism.reactions[n].rate, "A", 1)]
    tripled = free_constants(mechanism, free, None, [1200]).applied(np.full(len(free), np.log(3)))
    before, after = (reaction_rates(read_case(m, state), run)[0] for m in (mechanism, tripled))
    assert after == pytest.approx(3 * before, rel=1e-9, abs=0)


def test_species_named_like_other_columns():
    mechanism = scheme({"T => P": 1.0})
    (found,), _ = read_experiments({"time": [1], "T (mM)": [2], "P": [3]}, mechanism)
    assert [(point.species, point.value) for point in found.points] == [("T", 0.002), ("P", 3)]


@pytest.mark.parametrize(
    ("table", "flags", "words"),
    [
        ("time,HBr\n1,1\n2,x", "--free 3", "data.csv:3: 'x' is not a number"),
        ("time,HBr\n1,1\n-2,1", "--free 3", "data.csv:3: a time is negative"),
        ("time,HBr\n1,1\n,1", "--free 3", "data.csv:3: the row has no time"),
        ("time,HBr\n0,0\n1,1\n0,0\n1,2", "--free 3", "data.csv:4: the time starts again"),
        ("t,HBr\n1,1\n2,1", "--free 3", "no column of times"),
        ("time,HCl\n1,1\n2,1", "--free 3", "no column is named after a species"),
        ("time,HBr (ppm)\n1,1\n2,1", "--free 3", "not a unit of this concentration"),
        ("time,HBr,sigma HBr\n1,1,1\n2,1,", "--free 3", "data.csv:3: the uncertainty of HBr"),
        ("time,HBr,T\n1,1,900\n2,1,901", "--free 3", "changes from row to row"),
        ("run,time,HBr,T\na,1,1,900\na,2,1,901", "--free 3", "data.csv:3: T changes within"),
        ("run,time,HBr\na,1,1\nTotal,1,1", "--free 3", "data.csv:3: a total is not"),
        ("time,HBr\n1,1\n2,1", "", "no rate constant is free"),
        ("time,HBr\n1,1\n2,1", "--free 0-2", "numbered 1 to 5"),
        ("time,HBr\n1,1\n2,1", "--free all", "need at least 6 values"),
        ("time,HBr\n1,1\n2,1", "--free-ea 3", "two temperatures"),
        ("time,HBr\n1,1\n2,1", "--free 3 -o data.csv", "overwrite an input"),
        ("time,HBr\n1,1\n2,1", "--free 3 -o fit.png", "which format"),
    ],
)
def test_mistakes(table, flags, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("data.csv").write_text(table)
    assert status(f"fit rates hydrogen_bromide.yaml data.csv {flags}") == 2
    assert words in capsys.readouterr().err


def test_the_manuals_examples(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    follow("docs/guides/calibration.md")
    assert status("fit rates hydrogen_bromide.yaml hbr.csv --free all --json") == 0
    fitted = [each["value"] for each in json.loads(capsys.readouterr().out)["parameters"].values()]
    assert [r.rate.A for r in kx.load("fitted.yaml").reactions] == pytest.approx(fitted)


def doubts_of(steps, table, **settings):
    fit = kx.fit_rates(scheme(steps), table, free="all", **settings)
    return " ".join(map(str, fit.warnings))


@pytest.mark.parametrize("seed", range(5))
def test_a_wrong_order_shows_in_eleven_points(seed):
    t, noise = np.linspace(0, 100, 11), np.random.default_rng(seed).normal(1, 0.02, 11)
    table = {"t (s)": t, "[A]": noise * 0.1 / (1 + 0.05 * t)}
    assert "follow a trend" in doubts_of({"A => B": 0.01}, table)
    assert doubts_of({"2 A => B": 0.01}, table) == ""


def test_swapped_constants_slips_and_overruled_flags_are_named():
    t, noise = np.linspace(10, 100, 10), np.random.default_rng(1).normal(1, 0.003, 10)
    product = 0.1 * (1 - (0.08 * np.exp(-0.03 * t) - 0.03 * np.exp(-0.08 * t)) / 0.05)
    chain, table = {"A => B": 0.01, "B => C": 0.02}, {"time": t, "C": noise * product}
    assert "the other way round" in doubts_of(chain, {**table, "[A]0": [0.1] * 10})
    decay = np.append(0.1, 0.1 * noise * np.exp(-0.03 * t))
    table = {"time": np.append(0, t), "A": decay}
    assert "not at 0.2" in doubts_of({"A => B": 0.01}, table, concentrations="A:0.2")
    decay[5] *= 10
    assert "A at 50 s" in doubts_of({"A => B": 0.01}, table)
