"""Sample text for the CHEMKIN tests, and the comparison with Cantera."""

import math

import cantera
import numpy as np
from cantera import ck2yaml
from pytest import approx, raises

from kinetix.formats.chemkin.reader import read_chemkin
from kinetix.mechanism.rates import Arrhenius, Chebyshev, Falloff, Plog, Sri, Troe, Tsang

FORMULAS = {
    "H": {"H": 1},
    "O": {"O": 1},
    "H2": {"H": 2},
    "O2": {"O": 2},
    "OH": {"O": 1, "H": 1},
    "HO2": {"H": 1, "O": 2},
    "H2O": {"H": 2, "O": 1},
    "AR": {"AR": 1},
}
# Made-up fits that meet at 1000 K, with a different digit in each place.
HOT = (3.25, 7.5e-4, -2.5e-7, 4.0e-11, -3.0e-15, -1.02e3, 4.5)
COLD = (3.25, 7.5e-4, -2.5e-7, 4.1e-11, -4.0e-15, -1.02e3, 4.5)


def entry(name, formula, limits="   300.000  5000.000 1000.00", hot=HOT, cold=COLD, phase="G"):
    slots = "".join(f"{symbol:<2}{count:>3}" for symbol, count in formula.items())
    fields = [f"{value:15.8E}" for value in (*hot, *cold)]
    rows = [f"{''.join(fields[i : i + 5]):<79}{2 + i // 5}" for i in (0, 5, 10)]
    return "\n".join([f"{name:<24}{slots:<20}{phase}{limits:<34}1", *rows, ""])


def sample(reactions, units="", formulas=FORMULAS, first="", extra=""):
    """A mechanism. `first` comes before the other thermo entries, `extra` ends the species."""
    entries = "".join(entry(name, formula) for name, formula in formulas.items())
    return (
        f"ELEMENTS H O AR E END\nSPECIES\n{' '.join(formulas)} {extra}\nEND\n"
        f"THERMO ALL\n   300.000  1200.000  5000.000\n{first}{entries}END\n"
        f"REACTIONS {units}\n{reactions}\nEND\n"
    )


EVERY_RATE = """\
H+O2<=>O+OH 3.5E15 -0.4 16600
2O+M=O2+M 1.2E17 -1 0
  H2/2.4/ H2O/15.4/ AR/0/
H+O2(+M)=HO2(+M) 4.6E12 0.44 0
  LOW/6.4E20 -1.72 525/
  TROE/0.5 30 9E4 5000/
  H2O/14/
H+OH(+AR)=H2O(+AR) 2.5E13 0.2 -100
  LOW/4E22 -2 50/
  SRI/0.45 797 979 1.1 0.02/
H+HO2(+M)=2OH(+M) 7E13 0 300
  HIGH/2E8 0.5 900/
  TROE/0.7 100 2000/
O+H2=H+OH 1 0 0
  PLOG/0.1 3E4 2.7 6200/
  PLOG/0.1 -1E3 2.7 7000/
  PLOG/10 5E4 2.6 6000/
O+HO2(+M)=OH+O2(+M) 1 0 0
  TCHEB/300 3000/ PCHEB/0.01 100/
  CHEB/2 3 12.1 0.3 -0.02/
  CHEB/0.8 0.1 0.01/
OH+HO2=O2+H2O 1.4E13 0 -500
  DUP
OH+HO2=O2+H2O -5E11 0 1700
  DUP
2H2+O2=>2H2O 6E13 -1 40000
  FORD/H2 0.25/
  FORD/O2 1.5/
HO2=>0.5H2+O2 20 0 900
2H+M=H2+M 1E18 -1 0
  REV/4E19 -1.4 104000/
  H2O/12/"""


def read(folder, text, thermo=None):
    (folder / "chem.inp").write_text(text, encoding="utf-8")
    if thermo is not None:
        (folder / "therm.dat").write_text(thermo, encoding="utf-8")
    return read_chemkin(folder / "chem.inp", None if thermo is None else folder / "therm.dat")


def cantera_gas(folder, path, thermo=None, permissive=False):
    converted = folder / "converted.yaml"
    ck2yaml.convert(path, thermo, out_name=converted, quiet=True, permissive=permissive)
    cantera.suppress_thermo_warnings()
    # From text, because Cantera keeps each file that it has read by name.
    return cantera.Solution(yaml=converted.read_text())


def _broadening(form, T, reduced):
    if form is None:
        return 1.0
    x = math.log10(reduced)
    if isinstance(form, Sri):
        base = form.A * math.exp(-form.B / T) + math.exp(-T / form.C)
        return form.D * T**form.E * base ** (1 / (1 + x * x))
    if isinstance(form, Tsang):
        centre = form.A + form.B * T
    else:
        assert isinstance(form, Troe)
        centre = (1 - form.A) * math.exp(-T / form.T3) if form.T3 else 0.0
        centre += form.A * math.exp(-T / form.T1) if form.T1 else 0.0
        centre += math.exp(-form.T2 / T) if form.T2 else 0.0
    centre = math.log10(max(centre, 1e-300))
    x -= 0.4 + 0.67 * centre
    return 10 ** (centre / (1 + (x / (0.75 - 1.27 * centre - 0.14 * x)) ** 2))


def _constant(rate, T, P, M=1.0):
    """Each rate law, straight from its formula."""
    if isinstance(rate, Arrhenius):
        return M * rate.A * T**rate.b * math.exp(-rate.Ea / (8.31446261815324 * T))
    if isinstance(rate, Falloff):
        low, high = _constant(rate.low, T, P), _constant(rate.high, T, P)
        reduced = low * M / high
        limit = low if rate.chemically_activated else high * reduced
        return limit / (1 + reduced) * _broadening(rate.broadening, T, reduced)
    if isinstance(rate, Plog):
        pressures = np.log([level.pressure for level in rate.levels()])
        sums = [sum(_constant(term, T, P) for term in level.terms) for level in rate.levels()]
        return math.exp(np.interp(math.log(P), pressures, np.log(sums)))
    assert isinstance(rate, Chebyshev)
    x = np.interp(-1 / T, [-1 / limit for limit in rate.temperature_range], [-1, 1])
    y = np.interp(math.log(P), np.log(rate.pressure_range), [-1, 1])
    return 10 ** np.polynomial.chebyshev.chebval2d(x, y, rate.coefficients)


def _forward_rates(mechanism, T, P, amounts):
    """Rates of progress, with an explicit reverse rate as a reaction of its own."""
    for reaction in mechanism.reactions:
        M = 1.0
        if body := reaction.third_body:
            efficiency, default = body.efficiencies.get, body.default_efficiency
            M = sum(efficiency(name, default) * amount for name, amount in amounts.items())
        directions = [(reaction.rate, {**reaction.reactants, **reaction.orders})]
        if reaction.reverse_rate:
            orders = {**reaction.products, **reaction.reverse_orders}
            directions.append((reaction.reverse_rate, orders))
        for rate, orders in directions:
            mass_action = math.prod(amounts[name] ** order for name, order in orders.items())
            yield _constant(rate, T, P, M) * mass_action, reaction.needs_thermo


def assert_same_chemistry(mechanism, gas, thermo_tolerance=1e-11):
    assert gas.species_names == mechanism.species_names
    assert [s.composition for s in gas.species()] == [s.composition for s in mechanism.species]
    fractions = np.random.default_rng(1).uniform(0.1, 1, gas.n_species)
    for T, P in ((650.0, 2e4), (1000.0, 1e5), (1900.0, 3e6)):
        gas.TPX = T, P, fractions
        amounts = dict(zip(gas.species_names, gas.concentrations, strict=True))
        rates, reversible = zip(*_forward_rates(mechanism, T, P, amounts), strict=True)
        assert list(reversible) == [reaction.reversible for reaction in gas.reactions()]
        np.testing.assert_allclose(rates, gas.forward_rates_of_progress, rtol=1e-10)
        R = cantera.gas_constant / 1000
        models = [species.thermo for species in mechanism.species]
        entropies = [m.s(T) / R - math.log(P / m.standard_pressure) for m in models]
        close = {"rel": thermo_tolerance, "abs": thermo_tolerance}
        assert gas.standard_cp_R == approx([m.cp(T) / R for m in models], **close)
        assert gas.standard_enthalpies_RT == approx([m.h(T) / R / T for m in models], **close)
        assert gas.standard_entropies_R == approx(entropies, **close)


def test_the_comparison_notices_a_changed_rate(tmp_path):
    mechanism = read(tmp_path, sample(EVERY_RATE))
    gas = cantera_gas(tmp_path, tmp_path / "chem.inp")
    assert_same_chemistry(mechanism, gas)
    with raises(AssertionError):
        assert_same_chemistry(read(tmp_path, sample(EVERY_RATE.replace("525/", "526/"))), gas)
