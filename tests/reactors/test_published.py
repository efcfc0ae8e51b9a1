"""Published CHEMKIN mechanisms, read as they are, against Cantera's ignition delays."""

import pytest

import kinetix as kx
from tests.reactors.test_simulate import largest_element_drift

# Files, mixture, T (K), P (atm), and the time to T + 400 K from Cantera 3.2.0 at rtol 1e-10.
CASES = [
    (
        "jones_lindstedt/mechanism.inp",
        "jones_lindstedt/therm.dat",
        "CH4:1,O2:2,N2:7.52",
        1200,
        1,
        7.041886e-06,
    ),
    ("burke_h2/chem.inp", None, "H2:2,O2:1,N2:3.76", 1000, 1, 0.0002503985),
    ("leeds_methane/metan15.dat", None, "CH4:1,O2:2,N2:7.52", 1400, 1, 0.002830834),
    ("gri30/grimech30.dat", "gri30/thermo30.dat", "CH4:1,O2:2,N2:7.52", 1400, 1, 0.003424686),
    (
        "glarborg_nitrogen/mech.dat",
        "glarborg_nitrogen/thermo.dat",
        "NH3:4,O2:3,N2:11.28",
        1500,
        10,
        0.00059866,
    ),
    (
        "jin_isobutanol/mechanism.txt",
        "jin_isobutanol/thermo.txt",
        "iC4H9OH:1,O2:6,N2:22.56",
        1200,
        10,
        0.000232079,
    ),
    (
        "sarathy_butanol/1-s2.0-S0010218011004263-mmc3.txt",
        "sarathy_butanol/1-s2.0-S0010218011004263-mmc6.txt",
        "nc4h9oh:1,o2:6,n2:22.56",
        900,
        20,
        0.004446835,
    ),
    (
        "llnl_nheptane/nc7_ver3.1_mech.txt",
        "llnl_nheptane/n_heptane_v3.1_therm.dat.txt",
        "NC7H16:1,O2:11,N2:41.36",
        800,
        20,
        0.001492454,
    ),
    ("rmg_jp10/JP10_RMG_Gao2015.inp", None, "JP10(1):1,O2(2):14,N2:52.64", 1300, 10, 0.0001006118),
    (
        "c3mech33/C3MechV3.3.MECH",
        "c3mech33/C3MechV3.3.THERM",
        "NC7H16:1,O2:11,N2:41.36",
        800,
        20,
        0.001297335,
    ),
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0].partition("/")[0])
def test_ignition_delay(published, case):
    file, thermo, X, T, atm, delay = case
    mechanism = kx.load(published / file, thermo=thermo and published / thermo)
    run = kx.simulate(mechanism, T=T, P=f"{atm} atm", X=X, time=0.01, ignition="rise:400")
    assert run.ignition_delay == pytest.approx(delay, rel=1e-4)
    assert largest_element_drift(mechanism, run) < 1e-10
