"""`kx.state` against Cantera and closed forms."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kinetix as kx

GRI = Path(ct.__file__).parent / "data" / "gri30.yaml"
EVERY_RATE = Path(__file__).parents[2] / "kinetics" / "more_rates.yaml"
AIR = {"T": 1700, "P": 3e5, "X": "CH4:1,O2:2,N2:7.52,OH:0.01"}
pytestmark = pytest.mark.filterwarnings("ignore::kinetix.KinetixWarning")


@pytest.fixture(scope="module")
def gri():
    return kx.load(GRI)


def random_states(file, count, seed=0):
    rng, gas = np.random.default_rng(seed), ct.Solution(file, transport_model=None)
    Y = 10 ** rng.uniform(-8, 0, (count, gas.n_species))
    given = {"T": rng.uniform(300, 3000, count), "P": 10 ** rng.uniform(3, 7, count), "Y": Y}
    theirs = ct.SolutionArray(gas, count)
    theirs.TPY = tuple(given.values())
    return given, theirs


@pytest.mark.parametrize("file", [GRI, EVERY_RATE], ids=lambda file: file.stem)
def test_rates_and_properties_match_cantera(file):
    given, theirs = random_states(file, 37)
    now = kx.state(kx.load(file), **given)
    pairs = {
        "forward_rates": theirs.forward_rates_of_progress,
        "reverse_rates": theirs.reverse_rates_of_progress,
        "X": theirs.X,
        "Y": theirs.Y,
        "concentrations": theirs.concentrations,
        "density": theirs.density,
        "molar_mass": theirs.mean_molecular_weight,
        "cp": theirs.cp_mole / 1e3,
        "cv": theirs.cv_mole / 1e3,
        "enthalpy": theirs.enthalpy_mole / 1e3,
        "entropy": theirs.entropy_mole / 1e3,
        "sound_speed": theirs.sound_speed,
        "heat_release": theirs.heat_release_rate,
        "P": theirs.P,
    }
    if file == GRI:
        pairs |= {"kf": theirs.forward_rate_constants, "kr": theirs.reverse_rate_constants}
    for name, expected in pairs.items():
        np.testing.assert_allclose(
            getattr(now, name), expected, rtol=1e-9, atol=1e-250, err_msg=name
        )
    gross = abs(theirs.forward_rates_of_progress) + abs(theirs.reverse_rates_of_progress)
    assert (abs(now.rates_of_progress - theirs.net_rates_of_progress) <= 1e-9 * gross).all()
    gross = abs(theirs.creation_rates) + abs(theirs.destruction_rates)
    assert (abs(now.production_rates - theirs.net_production_rates) <= 1e-9 * gross).all()


@given(st.integers(0, 2**32))
def test_the_jacobian_matches_differences(seed):
    mechanism, rng = kx.load(EVERY_RATE), np.random.default_rng(seed)
    count, T = len(mechanism.species), rng.uniform(600, 2500)
    c = 10 ** rng.uniform(-4, -2, count)
    steps = 1e-5 * np.diag(c)
    up, down = (kx.state(mechanism, T=T, concentrations=c + s) for s in (steps, -steps))
    differences = (up.production_rates - down.production_rates).T / 2e-5
    exact = kx.state(mechanism, T=T, concentrations=c).jacobian * c
    assert (abs(exact - differences) <= 1e-6 * abs(exact).max(axis=1, keepdims=True)).all()


def test_time_scales_and_lifetimes_of_a_chain():
    chain = kx.parse("A <=> B, kf = 3e9, kr = 1e9\nC -> D, k = 2e-4")
    now = kx.state(chain, concentrations={"A": 1})
    assert now.time_scales == pytest.approx([2.5e-10, 5e3, np.inf, np.inf], rel=1e-12)
    assert now.lifetimes == pytest.approx([1 / 3e9, 1e-9, 5e3, np.inf], rel=1e-12)
    assert (now.T, now.P) == (None, None)
    assert now.kr.tolist() == [1e9, 0]


def test_one_state_is_a_row_of_many_in_any_shape(gri):
    T, P = np.meshgrid([1000.0, 1500, 2000], [1e5, 1e6])
    many = kx.state(gri, T=T, P=P, X={"CH4": [1, 2, 3], "O2": 2, "oh": 0.01})
    one = kx.state(gri, T="1500 K", P="10 bar", X="CH4:2,O2:2,OH:0.01")
    assert many.kf.shape == (2, 3, 325)
    assert many.jacobian.shape == (2, 3, 53, 53)
    assert isinstance(one.heat_release, float)
    for name in ("heat_release", "rates_of_progress", "jacobian", "density"):
        np.testing.assert_allclose(getattr(many, name)[1, 1], getattr(one, name), rtol=1e-12)


def test_along_a_run_the_heat_release_gives_the_heating(gri):
    run = kx.simulate(gri, T=1500, P=1e5, fuel="CH4", at=np.linspace(0, 1e-3, 2001), rtol=1e-10)
    along = kx.state(gri, run)
    heating = along.heat_release / (along.cp * along.concentrations.sum(axis=1) * 1e3)
    assert np.trapezoid(heating, run.time) == pytest.approx(run.T[-1] - 1500, rel=1e-4)
    assert along.Y[:, gri.species_index("OH")] == pytest.approx(run.mass_fractions["OH"], rel=1e-12)
    assert list(along.to_columns())[:2] == ["time (s)", "T (K)"]


def test_the_file_gives_what_is_left_out():
    bromide = kx.load("hydrogen_bromide.yaml")
    now = kx.state(bromide)
    assert now.T == 1000
    assert now.production_rates == pytest.approx(kx.production_rates(bromide), rel=1e-12)
    # The file's [M] is fixed, so the rate does not follow the amount of the other gas.
    assert now.jacobian[:, bromide.species_index("HBr")].tolist() == [0] * 5


def test_a_rate_from_a_transition_state_is_that_of_its_table():
    mechanism = kx.load("methane_amidogen.yaml")
    table = kx.rate_constants(mechanism, T=[500, 900]).reactions[0].k
    amounts = dict.fromkeys(mechanism.reactions[0].reactants, 1e-3)
    assert kx.state(mechanism, T=[500, 900], concentrations=amounts).kf[:, 0] == pytest.approx(
        table
    )
    assert kx.state(mechanism, T=500, concentrations=amounts).kf[0] == pytest.approx(table[0])


def test_later_changes_to_the_callers_arrays_do_not_reach_it(gri):
    T, c = np.array([1500.0]), np.full((1, 53), 1e-4)
    now, expected = (kx.state(gri, T=T, concentrations=c) for _ in range(2))
    before = expected.production_rates
    T[:], c[:] = 300, 0
    assert (now.production_rates == before).all()


def test_threads_and_pickles(gri):
    temperatures = np.linspace(1000, 2000, 16)

    def heat(T):
        return kx.state(gri, **AIR | {"T": np.full(500, T)}).heat_release[-1]

    with ThreadPoolExecutor(4) as threads:
        assert [*threads.map(heat, temperatures)] == [*map(heat, temperatures)]
    now = kx.state(gri, **AIR)
    assert (pickle.loads(pickle.dumps(now)).kf == now.kf).all()


def test_thermo_outside_its_range_is_warned_of(gri):
    with pytest.warns(kx.KinetixWarning, match="thermo of O2, OH, CH4"):
        kx.state(gri, **AIR | {"T": [1000, 4000]})


def test_it_displays_its_reactions(gri):
    now = kx.state(gri, **AIR)
    assert "2 O + M <=> O2 + M" in repr(now)
    assert "2 O + M &lt;=&gt; O2 + M" in now._repr_html_()
    assert len(now.to_dict()["kf"]) == 325


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"T": [1000, -5]}, "above zero"),
        ({"T": [1000, np.nan]}, "not finite"),
        ({"T": [1000, 1100], "P": [1e5, 2e5, 3e5]}, "do not fit together"),
        ({"X": np.ones(52)}, "53 species"),
        ({"X": {"CH5": 1}}, "no species 'CH5'"),
        ({"X": {"CH4": [1, -1], "O2": 2}}, "negative"),
        ({"X": {"CH4": [1, 0]}}, "empty"),
        ({"Y": "O2:1"}, "each set the mixture"),
        ({"P": None}, "need a temperature and a pressure"),
        ({"X": None, "concentrations": "O2:1"}, "already fix the pressure"),
        ({"P": "1 m"}, "not a unit of a pressure"),
    ],
)
def test_bad_states_are_refused(gri, changes, message):
    with pytest.raises(kx.InputError, match=message):
        kx.state(gri, **AIR | changes)


def test_what_the_mechanism_lacks_is_named():
    now = kx.state(kx.parse("A -> B, k = 1"), T=300, concentrations="A:1")
    with pytest.raises(kx.InputError, match="needs the thermo of A"):
        _ = now.heat_release
    with pytest.raises(kx.InputError, match="atoms of A"):
        _ = now.density


def test_equivalence_ratios_make_a_grid_with_temperatures_as_in_cantera(gri):
    T, phi = np.array([[1000], [1500]]), [0.5, 1, 2]
    theirs = ct.SolutionArray(ct.Solution(GRI, transport_model=None), (2, 3))
    theirs.set_equivalence_ratio(phi, "CH4", "O2:1,N2:3.76")
    theirs.TP = T, 2e5
    now = kx.state(gri, T=T, P=2e5, fuel="CH4", phi=phi)
    assert now.concentrations == pytest.approx(theirs.concentrations, rel=1e-9)


@pytest.mark.parametrize("phi", [[-1, 1], [1, 1e30], [1, np.nan]])
def test_every_equivalence_ratio_is_checked(gri, phi):
    with pytest.raises(kx.InputError, match="phi"):
        kx.state(gri, T=1000, P=2e5, fuel="CH4", phi=phi)
