"""Each kind of barrier against a closed form or a quadrature."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import kinetix as kx
from kinetix import constants as c
from tests.theory.mess import TOY, by_name, toy

T = np.array([300.0, 900.0])
KT = T / c.SECOND_RADIATION
KCAL = 4184 / c.WAVENUMBER
B2 = TOY[TOY.index("Barrier B2 W2 P") + 15 : TOY.index("End ! the model")]
LOOSE_CORE = TOY[TOY.index("Core PhaseSpaceTheory") : TOY.index("! the core of B0")]


def rate(mechanism, number, **keywords):
    return kx.rate_constants(mechanism, T=T, **keywords).reactions[number]


def with_b2(text):
    return toy(B2, f"\n{text}\n")


def flux_barrier(name, energy, keyword="RRHO"):
    core = f"Core Rotd\nFile {name}\nEnd"
    return f"{keyword}\nStoichiometry CHO2\n{core}\nZeroEnergy[1/cm] {energy}\nEnd\n"


def power_law(factor, power):
    return "0 0\n" + "".join(f"{E} {factor * E**power}\n" for E in np.geomspace(20, 2e4, 9))


def test_phase_space_theory_gives_the_capture_rate_of_its_potential():
    """Gorin's rate for -C/R^6, times the share of collisions on the reactive surface."""
    C6, mass = 0.05 * c.HARTREE * c.BOHR**6, 17.00274 * 27.99491 / 44.99765 * c.ATOMIC_MASS
    kT = c.BOLTZMANN * T
    capture = (
        2 ** (11 / 6) * math.gamma(2 / 3) * np.sqrt(np.pi / mass) * C6 ** (1 / 3) * kT ** (1 / 6)
    )
    expected = 1e3 * c.AVOGADRO * capture / (1 + np.exp(-140 / KT))
    assert rate(toy(), 0).k == pytest.approx(expected, rel=1e-5)


def test_a_flux_table_of_a_power_law_has_its_transform_and_its_states():
    tabled = toy(
        LOOSE_CORE, "Core Rotd\nFile flux\nSymmetryFactor 2.5\nEnd ", flux=power_law(3, 2.5)
    )
    (core,) = (m for m in tabled.reactions[0].rate.molecule.modes if m.label == "flux table")
    log_q, _, _, capacity = core.terms(T)
    assert np.exp(log_q) == pytest.approx(3 * math.gamma(3.5) * KT**2.5, rel=1e-8)
    assert capacity == pytest.approx(2.5 * c.GAS_CONSTANT, rel=1e-7)
    sums = kx.count_states(tabled, E=[10, 2000]).sums["TS of OH + CO <=> W1"]
    assert sums == pytest.approx(2 / 2.5 * 3 * np.array([10, 2000]) ** 2.5, rel=1e-8)


@pytest.mark.parametrize(
    ("second", "joined"),
    [
        ("RRHO", min),
        ("2TSMethod dynamical\nOuterRRHO", min),
        ("OuterRRHO", lambda one, other: one * other / (one + other)),
    ],
)
def test_two_surfaces_are_joined_at_each_energy(second, joined):
    files = {"tight": power_law(400, 1.5), "loose": power_law(0.5, 2.5)}
    alone = toy(B2, "\n" + flux_barrier("tight", 700), **files)
    text = "\nVariational\n" + flux_barrier("tight", 700) + flux_barrier("loose", 600, second)
    both = toy(B2, text + "End\n", **files)

    def factor(kT):
        flux = quad(
            lambda E: joined(400 * E**1.5, 0.5 * (E + 100) ** 2.5) * np.exp(-E / kT),
            0,
            40 * kT,
            limit=200,
        )
        return flux[0] / (400 * math.gamma(2.5) * kT**2.5)

    assert rate(both, 2).k / rate(alone, 2).k == pytest.approx([*map(factor, KT)], rel=2e-4)
    fine = by_name(kx.falloff(both, T=T, P=1e5, conventions="kinetix"))["W2 -> P"]
    assert fine.k_inf == pytest.approx(rate(both, 2).k, rel=2e-4)
    slope = np.log(kx.rate_constants(both, T=[899, 901]).reactions[2].k)
    Ea = c.GAS_CONSTANT * 900**2 * np.diff(slope)[0] / 2
    assert rate(both, 2).Ea[1] == pytest.approx(Ea, rel=1e-4)


def test_tunnelling_widens_only_the_inner_of_two_transition_states():
    eckart = "Tunneling Eckart\nImaginaryFrequency[1/cm] 900\n"
    eckart += "WellDepth[kcal/mol] 22\nWellDepth[kcal/mol] 26\nEnd\n"

    def kappa(outer):
        text = "\nVariational\n" + flux_barrier("inner", 700) + outer + eckart + "End\n"
        mechanism = toy(
            B2, text, inner=power_law(400, 1.5), wide=power_law(1e12, 2), narrow=power_law(0.01, 2)
        )
        limit = by_name(kx.falloff(mechanism, T=T, P=1e5, conventions="kinetix"))["W2 -> P"].k_inf
        assert limit == pytest.approx(rate(mechanism, 2, tunnelling="eckart").k, rel=2e-3)
        return rate(mechanism, 2).kappa

    assert kappa(flux_barrier("wide", -6000, "OuterRRHO")) == pytest.approx(kappa(""), rel=1e-3)
    assert kappa(flux_barrier("narrow", 700, "OuterRRHO")) == pytest.approx(1, abs=2e-3)


def test_the_members_of_a_union_add_up():
    union = with_b2(f"Union\n{B2}{B2.replace('kcal/mol] 2', 'kcal/mol] 3')}End")
    one, both = (by_name(kx.falloff(m, T=T, P=1e5))["W2 -> P"].k_inf for m in (toy(), union))
    assert both / one == pytest.approx(1 + np.exp(-KCAL / KT))
    assert not union.warnings


def test_a_well_may_be_a_union_too():
    rrho = TOY[TOY.index("Species", TOY.index("Well W2")) + 7 : TOY.index("End ! W2")]
    doubled = toy(rrho, f"\nUnion\n{rrho}{rrho}End\n")
    halved = toy("SymmetryFactor 2", "SymmetryFactor 1")
    for one, other in zip(*(kx.falloff(m).channels for m in (doubled, halved)), strict=True):
        assert one.k == pytest.approx(other.k, rel=1e-6, nan_ok=True)


@pytest.mark.parametrize(("extra", "cutoff"), [("", 14), ("\nCutoffEnergy[kcal/mol] 1.5", 1.5)])
@pytest.mark.parametrize("form", ["mess-eckart", "eckart"])
def test_stated_depths_shape_the_barrier_and_the_wells_cut_it_off(form, extra, cutoff):
    """The depths of 30 and 25 kcal/mol contradict the energies, as MESMER's classical ones do."""
    stated = toy("[kcal/mol] 19", "[kcal/mol] 30", "[kcal/mol] 14", f"[kcal/mol] 25{extra}")
    V, w = np.array([30, 25]) * KCAL, 1200

    def passing(E):
        steepness = 4 * np.pi / np.sqrt(w / V).sum()
        if form == "mess-eckart":
            return 1 / (1 + np.exp(-steepness * (np.sqrt((E + V) / w) - np.sqrt(V / w)).sum()))
        a, b = steepness * np.sqrt((E + V) / w)
        d = np.cosh(4 * np.pi * np.sqrt(V.prod() / w**2 - 1 / 16))
        return (np.cosh(a + b) - np.cosh(a - b)) / (np.cosh(a + b) + d)

    expected = [
        quad(
            lambda E, kT=kT: passing(E) * np.exp(-E / kT) / kT,
            -cutoff * KCAL,
            30 * kT,
            points=[0],
            limit=200,
        )[0]
        for kT in KT
    ]
    assert rate(stated, 1, tunnelling=form).kappa == pytest.approx(expected, rel=1e-4)
