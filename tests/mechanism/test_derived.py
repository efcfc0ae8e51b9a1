"""New mechanisms from old ones."""

import pickle
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kinetix as kx
from kinetix.kinetics import packing

EVERY_RATE = kx.load(Path(__file__).parents[1] / "kinetics" / "more_rates.yaml")
METHANE = {"T": 1400, "P": 101325, "X": "CH4:1,O2:2,N2:7.52"}
pytestmark = pytest.mark.filterwarnings("ignore::kinetix.KinetixWarning")


@pytest.fixture(scope="module")
def gri():
    return kx.load("gri30.yaml")


def delay(mechanism):
    return kx.simulate(mechanism, **METHANE, time=0.02, ignition="rise:400").ignition_delay


def test_a_multiplied_delay_is_canteras(gri):
    gas = ct.Solution("gri30.yaml")
    gas.TPX = tuple(METHANE.values())
    gas.set_multiplier(5, 37)
    gas.set_multiplier(0.2, 51)
    network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)])
    network.rtol, history = 1e-11, [(gas.T, 0.0)]
    while gas.T < 1800:
        reached = network.step()
        history.append((gas.T, reached))
    expected, plain = np.interp(1800, *zip(*history, strict=True)), delay(gri)
    faster = gri.multiplied({38: 2.5}).multiplied(
        "O + OH <=> H + O2:2, CH3 + H (+M) <=> CH4 (+M):0.2"
    )
    assert delay(faster) == pytest.approx(expected, rel=1e-5)
    lanes = kx.ignition_delays(faster, **METHANE | {"T": [1400] * 8}, ignition="rise:400")
    assert lanes == pytest.approx([expected] * 8, rel=1e-5)
    assert delay(gri) == plain


@given(st.lists(st.sampled_from([0, 0.01, 1, 7]), min_size=1, max_size=len(EVERY_RATE.reactions)))
def test_shared_tables_give_what_new_ones_do(factors):
    changed = EVERY_RATE.multiplied(dict(enumerate(reversed(factors), 1)))
    state = {"T": 1100, "P": 2e5, "X": dict.fromkeys(changed.species_names, 1)}
    shared, fresh = (kx.state(m, **state) for m in (changed, pickle.loads(pickle.dumps(changed))))
    for name in ("forward_rates", "reverse_rates"):
        assert getattr(shared, name) == pytest.approx(getattr(fresh, name), rel=1e-11, abs=1e-250)
    assert kx.production_rates(changed, **state) == pytest.approx(fresh.production_rates, rel=1e-9)


def test_nothing_is_packed_again(gri, monkeypatch):
    plain = delay(gri)
    monkeypatch.setattr(packing, "_jacobian_table", None)
    assert delay(gri.multiplied({38: 2})) < 0.8 * plain


def test_an_equation_names_all_its_duplicates(gri):
    changed = gri.multiplied({"2 HO2 <=> H2O2 + O2": 3})
    pairs = zip(changed.reactions, gri.reactions, strict=True)
    assert [new.rate.A / old.rate.A for new, old in pairs if new != old] == pytest.approx([3, 3])


def test_a_rate_is_replaced():
    scheme = kx.parse("A + B <=> C, A = 5, Ea = 3 kJ/mol, kr = 2, id = bind\nC -> D, k = 1")
    state = {"T": 300, "concentrations": "A:1"}
    now = kx.state(scheme.with_rate("bind", "6e3 cm3/mol/s").with_rate("C -> D", kr=4), **state)
    assert (now.kf.tolist(), now.kr.tolist()) == (pytest.approx([6, 1]), [2, 4])
    rate = scheme.with_rate(1, Ea="7 kJ/mol").reactions[0].rate
    assert (rate.A, rate.Ea) == (5, 7000)
    assert scheme.reactions[0].rate.Ea == 3000


def test_without_nitrogen_chemistry_and_joined_again(gri, tmp_path):
    nitrogen = [s.name for s in gri.species if "N" in s.composition and s.name != "N2"]
    core = gri.without(species=nitrogen)
    assert (len(core.species), len(core.reactions)) == (36, 219)
    kx.save(core, tmp_path / "core.yaml")
    assert ct.Solution(tmp_path / "core.yaml").n_reactions == 219
    whole = core.joined(gri.without(reactions=core.equations))
    assert sorted(whole.equations) == sorted(gri.equations)
    assert delay(whole) == pytest.approx(delay(gri), rel=1e-7)
    assert not gri.without(reactions=115).warnings


def test_typed_reactions_join_a_mechanism_with_thermo(gri):
    more = gri.joined(kx.parse("CH4 + AR -> CH3 + H + AR, k = 1"))
    assert len(more.species) == 53
    assert more.equations[-1] == "CH4 + AR => CH3 + H + AR"


def test_typed_reactions_can_borrow_thermo_for_their_reverse(gri):
    more = gri.joined(kx.parse("H + OH <=> H2O, k = 1e9", species=gri))
    now = kx.state(more, T=2000, P=1e5, fuel="CH4")
    old = gri.equations.index("H + OH + M <=> H2O + M")
    assert now.kr[-1] / 1e9 == pytest.approx(now.kr[old] / now.kf[old], rel=1e-12)


def test_what_changes_a_later_run_is_warned_of(gri):
    with pytest.warns(kx.KinetixWarning, match="wall has no thermo data, so runs are now isoth"):
        gri.joined(kx.parse("OH -> wall, k = 1"))
    with pytest.warns(kx.KinetixWarning, match="starting mixture") as caught:
        kx.load("hydrogen_bromide.yaml").without("Br2")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda m: m.multiplied({0: 2}), "numbered 1 to 325"),
        (lambda m: m.multiplied({1.5: 2}), "does not name a reaction"),
        (lambda m: m.multiplied({38: -1}), "negative"),
        (lambda m: m.multiplied({38: float("nan")}), "not a number"),
        (lambda m: m.multiplied("38:2,H + O2 <=> O + OH:3"), "two factors"),
        (lambda m: m.multiplied("38:1,5,40:2"), "decimal points"),
        (lambda m: m.multiplied("38:1,5"), "decimal points"),
        (lambda m: m.multiplied({"H + CH3 <=> CH4": 2}), r"as the mechanism does: .*\(\+M\)"),
        (lambda m: m.with_rate("O + OH <=> H + O2", 5), "as the mechanism does"),
        (lambda m: m.with_rate("2 HO2 <=> O2 + H2O2", 5), "115, 116"),
        (lambda m: m.with_rate(52, 5), "Troe rate"),
        (lambda m: m.with_rate(38, "5 1/s"), "order 2"),
        (lambda m: m.with_rate(38, 5, Ea=3), "not clear"),
        (lambda m: m.with_rate(38, Ea=50), "with its unit"),
        (lambda m: m.with_rate(6, Ea="5 kJ/mol"), "Give A as well"),
        (lambda m: m.without(2), "reactions="),
        (lambda m: m.without(reactions="1-5"), "range"),
        (lambda m: m.joined(kx.parse("Ar + H2 -> Ar + 2 H, k = 1")), "Write AR"),
        (lambda m: m.without(species="CH5"), "no species"),
        (lambda m: m.joined(m), "in both mechanisms"),
        (lambda m: m.joined("A -> B, k = 1"), "not a mechanism"),
    ],
)
def test_refusals(gri, change, message):
    with pytest.raises(kx.InputError, match=message):
        change(gri)
