"""What a MESS file may hold, and what it is told."""

import random
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kinetix as kx
from tests.schemes import load_text
from tests.theory.mess import TOY, by_name, load_mess, toy

STATE = {"T": 600, "P": 1e5}
B2 = TOY[TOY.index("  Barrier B2") : TOY.index("End ! the model")]
PRODUCTS = TOY[TOY.index("  Bimolecular P") : TOY.index("  Barrier B0")]
LOOSE_CORE = TOY[TOY.index("Core PhaseSpaceTheory") : TOY.index("! the core of B0")]
ROTOR = TOY[TOY.index("Core RigidRotor") : TOY.index("Frequencies")]
ENERGIES = "0 6.2 7.0 1.8 7.0 6.2"
POTENTIAL = TOY[TOY.index("Potential[") : TOY.index(ENERGIES) + len(ENERGIES)]
HYDROXYL = TOY[TOY.index("Geometry[angstrom] 2") : TOY.index("0.97") + 4]
COUPLED = (
    "Core MultiRotor\nInternalRotation\nGroup 4\nAxis 1 3\nEnd\nQuantumLevelEnergyMax[kcal/mol] 9\n"
    "PotentialEnergySurface[kcal/mol] grid\nEnd\n"
)
GRID = "6\nno freq\n\n" + "".join(f"{n} {V}\n" for n, V in enumerate(ENERGIES.split(), 1))
FLUX = "0 0.1\n10 0.9\n30 50\n100 4e3\n1000 3e6\n1e4 2e9\n"


def rates(mechanism):
    return {
        name: channel.k[0, 0] for name, channel in by_name(kx.falloff(mechanism, **STATE)).items()
    }


PLAIN = rates(toy())


def test_a_file_becomes_an_ordinary_mechanism():
    mechanism = toy()
    assert mechanism.equations == ["OH + CO <=> W1", "W1 <=> W2", "W2 <=> CO2 + H"]
    assert (mechanism.warnings, mechanism.falloff.P) == ((), (1e4, 1e6))
    assert mechanism.species_named("W2").composition == {"C": 1, "O": 2, "H": 1}
    levels = [mechanism.species_named(name).thermo.ground_energy for name in ("CO2", "H")]
    assert sum(levels) == pytest.approx(-24 * 4184)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        (("[kcal/mol] -25", "[kJ/mol] -1.046D+2!glued"), None),
        (("EnergyRelaxation\n", "+++\nEnergyRelaxation "), None),
        (
            (
                "Model\n",
                "HotEnergies[kcal/mol] 1\nW1 1 2\nTimeEvolution\nStart[s] 1\nEnd\nWithCRM\nModel\n",
            ),
            None,
        ),
        (("TemperatureList[K]           400 900", "TemperatureArray[K] 400 900 500"), None),
        (("H  -1.81", "H 1 -1.81", "Name H", "Mass[amu] 1.007825032"), None),
        (("100. 300.", "300. 100. N2", "3.5  4.2", "4.2 3.5", "40   45", "45 40"), None),
        (
            (
                "[1/cm] 0\n        Elec",
                "[kcal/mol] 3\n Elec",
                "GroundEnergy[kcal/mol] 0",
                "GroundEnergy[kcal/mol] -3",
            ),
            None,
        ),
        (("580 680 760 1260 2100", "290 340 380 630 1050\nFrequencyScalingFactor 2"), None),
        (("ZeroEnergy[kcal/mol] 2", f"ElectronicEnergy[1/cm] {2 * 349.7550882 - 2690}"), None),
        (("End ! the model", ""), "has no End"),
        (("End ! the model", "End\nEnd"), "an End too many"),
        (("End ! W2", "End\nEnd"), "an End too many"),
        (("End ! the model", f"End\n{B2}End"), "as in MESS it is not read"),
        ((B2, "", "  Well W1", f"{B2}Well W1"), "comes before a species"),
        (("Model\n", "CalculationMethod well-reduction\nModel\n"), "solved directly"),
        (("WellCutoff", "WellCutoff 3\nWellCutoff"), "given again"),
        ((ENERGIES, f"{ENERGIES} 9 9"), "more values than its count"),
        (("[kcal/mol] -25", "[kcal/mol] -25 + 1.2"), r"'\+ 1.2' after ZeroEnergy is not read"),
        (("[kcal/mol] -25", "[kcal/mol] -25 .5"), "'.5' after ZeroEnergy is not read"),
        (("[kcal/mol] -25", "[kcal/mol] -25 as in table 2"), None),
        (("[kcal/mol] -25", "[kcal/mol] -25 FrequencyScalingFactor 0.9"), "each keyword a line"),
        (("0.8", "0.8 ExponentCutoff 3"), "'ExponentCutoff 3' after Power is not read"),
        (("3810", "3810 FrequencyScalingFactor 0.9"), "each keyword a line"),
        (("End ! W1", "End WellExtensionCap[kcal/mol] 2"), "after End is not read"),
        (("[bar]", "[Torr]"), None),
        (("  Barrier B0", "Bimolecular Q\nDummy\nBarrier B0"), "no barrier leads to Q"),
        (("3810", "3810\nInfraredIntensities[km/mol] 5\n1 2 3 4 5"), "are not used"),
        (("Fragment CO2", "Fragment CO"), "is called CO_2"),
        (("Fragment CO2", "Fragment W1"), "is called W1_2"),
        (("Stoichiometry C1H1O2", "Stoichiometry C2H6"), "other atoms"),
        (("Stoichiometry C1H1O2", "Mass[amu] 45"), None),
    ],
)
def test_other_spellings_and_oddities_give_the_same_rates(changes, warning):
    mechanism = toy(*changes)
    assert rates(mechanism) == pytest.approx(
        PLAIN, rel=1e-6 if "Mass[amu] 45" not in changes else 1e-3
    )
    messages = [str(notice) for notice in mechanism.warnings]
    assert len(messages) == bool(warning)
    assert not warning or re.search(rf"net:\d+: .*{warning}", messages[0])


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("Geometry[angstrom] 4", "Geometry[au] 4", r"0.51 angstrom apart.*\[au\]"),
        (HYDROXYL, HYDROXYL.replace("0.97", "1.83"), r"1.83 angstrom apart.*\[angstrom\]"),
        (POTENTIAL, POTENTIAL.replace("7.0", "2448"), "barrier is 2448 kcal/mol"),
        ("WellCutoff", "WellExtension 0.1 !", "nothing without a WellCutoff"),
        (LOOSE_CORE, LOOSE_CORE.replace("C ", "N "), "do not add up to the atoms"),
    ],
)
def test_a_slip_that_changes_the_rates_is_warned_of(old, new, warning):
    line = TOY[: TOY.index(old)].count("\n") + 1
    (notice,) = toy(old, new).warnings
    assert re.search(rf"net:{line}: .*{warning}", str(notice))


@pytest.mark.parametrize(("masses", "sigma"), [("84 45", 3.5), ("45 84", 4.2), ("99 40", 4.2)])
def test_the_bath_is_the_one_without_the_mass_of_the_wells(masses, sigma):
    assert toy("40   45", masses).falloff.bath.sigma == sigma


def test_only_the_reduced_mass_of_a_pair_counts_whatever_its_atoms():
    heavy = rates(toy("Name H", "Mass[amu] 4"))
    ratio = (4 / 47.98983) / (1.007825 / 44.997655)
    assert PLAIN["P -> W2"] / heavy["P -> W2"] == pytest.approx(ratio**1.5, rel=1e-5)
    assert heavy["W2 -> P"] == pytest.approx(PLAIN["W2 -> P"], rel=1e-9)


def test_pairs_that_share_fragments_keep_their_own_energies():
    again = PRODUCTS.replace("Bimolecular P", "Bimolecular Q").replace("-24", "-22")
    mechanism = toy(
        "  Barrier B0",
        f"{again}Barrier B0",
        "End ! the model",
        f"{B2.replace('B2 W2 P', 'B3 W2 Q')}End",
    )
    k = rates(mechanism)
    assert k["W2 -> P"] == pytest.approx(k["W2 -> Q"])
    assert k["Q -> W2"] / k["P -> W2"] == pytest.approx(np.exp(2 * 4184 / (8.314462618 * 600)))


def test_one_coupled_rotor_is_nearly_the_separate_one():
    """Its moment of inertia varies with the angle, which is the difference."""
    assert rates(toy(ROTOR, COUPLED, grid=GRID)) == pytest.approx(PLAIN, rel=0.06)


def test_the_zero_of_a_flux_table():
    def energies(flux, extra=""):
        mechanism = toy(LOOSE_CORE, f"Core Rotd\nFile flux\n{extra}End ", flux=flux)
        return mechanism.reactions[0].rate.molecule.description.core.energies[0], len(
            mechanism.warnings
        )

    assert energies(FLUX) == (20, 0)
    assert energies(FLUX, "ZeroEnergy[1/cm] 5\n") == (5, 0)
    assert energies(FLUX.partition("0.9\n")[2]) == (30, 1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Rotor Hindered", "Umbrella", "Umbrella asks for an umbrella mode"),
        ("Tunneling Eckart", "Tunneling Harmonic", "does not model Tunneling Harmonic"),
        ("Power            0.8", "BufferFraction 0.5", "a mixture of bath gases"),
        ("PotentialPowerExponent 6", "TSTLevel T", "does not model TSTLevel T"),
        ("WellCutoff", "WellCutof", "Did you mean 'WellCutoff'"),
        ("ZeroEnergy[kcal/mol] -25", "ZeroEnergy -25", "has no unit"),
        ("ZeroEnergy[kcal/mol] -25", "ZeroEnergy[kcal] -25", r"cannot be in \[kcal\]"),
        ("ZeroEnergy[kcal/mol] -25", "ZeroEnergy[kcal/mol] -25,5", "decimals with a point"),
        ("ZeroEnergy[kcal/mol] -25", "ZeroEnergy [kcal/mol] -25", "with no space"),
        ("400 900", "400, 900", "by spaces alone"),
        ("WellCutoff", "WellCutoff -5 !", "the well cutoff is -5"),
        (
            TOY[TOY.index("Rotor Hindered") : TOY.index(ENERGIES)],
            "Rotor Hindered\nGroup 4\nAxis 1 3\nSymmetry 2\n"
            "PotentialSpline[kcal/mol] 6\n0 60 120 180 240 300\n",
            "within its period of 180",
        ),
        ("Group 4", "Group 0", "whole numbers"),
        ("H  -1.81", "C 13 -1.81", "mass number only for H"),
        ("Barrier B2 W2 P", "Barrier B2 W2 P2", "no Well or Bimolecular"),
        ("Barrier B2 W2 P", "Barrier B2 R P", "does not join a Well"),
        ("Well W2", "Well W1", "defined twice"),
        ("Frequencies[1/cm] 6", "Frequencies[1/cm] 1e5", "takes up to 2,000"),
        ("Core PhaseSpaceTheory", "Core Rotdx", "Did you mean 'Rotd'"),
    ],
)
def test_a_refusal_names_the_line(old, new, message):
    line = TOY[: TOY.index(old)].count("\n") + 1
    with pytest.raises(kx.InputError, match=rf"net:{line}: .*{message}"):
        toy(old, new)


@pytest.mark.parametrize(
    ("changes", "files", "message"),
    [
        ((LOOSE_CORE, "Core Rotd\nFile flux\nEnd "), {}, "there is no file"),
        ((LOOSE_CORE, "Core Rotd\nFile flux\nEnd "), {"flux": "1 2\nx y\n"}, "flux:2: this row"),
        (
            (ROTOR, COUPLED),
            {"grid": GRID.replace("no freq", "1 2")},
            "grid:2: .*frequencies that vary",
        ),
        ((ROTOR, COUPLED), {"grid": GRID.replace("4 1.8\n", "")}, "point 4 has no usable energy"),
        (
            (ROTOR, COUPLED.replace("Group 4", "Group 4\nRotationalConstant[1/cm] 20")),
            {"grid": GRID},
            "RotationalConstant inside an InternalRotation",
        ),
        (("End ! W1", ""), {}, "missing End of Well W1"),
        (("ZeroEnergy[kcal/mol] -25", ""), {}, "has no ZeroEnergy"),
        (("B2 W2 P", "B2 W2 P" + "\nUnion" * 20), {}, "nested over"),
    ],
)
def test_what_is_missing_is_named(changes, files, message):
    with pytest.raises(kx.InputError, match=message):
        toy(*changes, **files)


def test_a_mesmer_file_is_named_as_one(tmp_path):
    (tmp_path / "net.xml").write_text(
        '<?xml version="1.0"?>\n<me:mesmer xmlns:me="m">\n</me:mesmer>'
    )
    with pytest.raises(kx.InputError, match="this is a MESMER file"):
        kx.load(tmp_path / "net.xml")


OPTIONS = [
    ("Potential[kcal/mol] 6", "PotentialSpline[kcal/mol] 6 9\n0 50 130 180 230 310"),
    ("250", "150 900", "Power            0.8", "Power 0.8 0.2\nFraction 0.9 0.1"),
    ("End ! W2", "Escape Constant\nPseudoFirstOrderRateConstant[1/sec] 3e4\nEnd\nEnd"),
    (
        "End ! W1",
        "EnergyRelaxation Exponential\nFactor[1/cm] 60\nPower 1\nEnd\n"
        "WellExtensionCap[kcal/mol] 1\nEnd",
    ),
    (
        "Model\n",
        "WellExtension 0.1\nDefaultReductionScheme W1 W2\nModel\nEnergyRelaxationFlags down\n",
    ),
    (LOOSE_CORE, "Core Rotd\nFile flux\nSymmetryFactor 2.2\nEnd "),
    ("Name H", "Mass[amu] 4"),
    ("[kcal/mol] 14", "[kcal/mol] 14\nCutoffEnergy[1/cm] 900"),
    ("Fragment CO\n", "Fragment 'no'#{$x$},\n"),
    (
        "B2 W2 P\n",
        "B2 W2 P\nVariational\n2TSMethod dynamical\n"
        + "".join(
            f"{kind}\nMass[amu] 45\nCore Rotd\nFile flux\nEnd\nZeroEnergy[1/cm] 600\nEnd\n"
            for kind in ("RRHO", "OuterRRHO")
        ),
        "End ! B2",
        "End\nEnd",
    ),
]


def written_again(mechanism, folder):
    kx.save(mechanism, folder / "net.yaml", "kinetix")
    return kx.load(folder / "net.yaml")


@settings(max_examples=20)
@given(st.sets(st.sampled_from(OPTIONS)))
def test_our_own_yaml_keeps_every_model(tmp_path_factory, chosen):
    mechanism = toy(*(text for option in sorted(chosen) for text in option), flux=FLUX)
    again = written_again(mechanism, tmp_path_factory.mktemp("yaml"))
    assert rates(again) == pytest.approx(rates(mechanism), rel=1e-9, nan_ok=True)
    assert again.species_names == mechanism.species_names


@pytest.mark.parametrize("name", ["hydroxyl_acetylene", "methyl_isocyanide", "methane_amidogen"])
def test_our_own_files_can_be_written_so_too(name, tmp_path):
    original = kx.load(name)
    one, other = (
        kx.rate_constants(m, T=700) for m in (original, written_again(original, tmp_path))
    )
    assert [r.k[0] for r in other.reactions] == pytest.approx(
        [r.k[0] for r in one.reactions], rel=1e-9
    )


def test_rounding_noise_in_a_coordinate_is_zero(tmp_path):
    kx.save(toy(), tmp_path / "net.yaml", "kinetix")
    text = (tmp_path / "net.yaml").read_text("utf-8")
    noisy = text.replace("[C, 0.0, 0.4, 0.0]", "[C, -3.1e-17, 0.4, 1e-16]")
    assert noisy != text and rates(load_text(noisy)) == pytest.approx(PLAIN, rel=1e-9)


@pytest.mark.parametrize("name", ["1", "0", "M", "hv", "A+B", "C#C", "[CH2]=O", "2-yl", "no"])
def test_any_name_of_a_well_comes_back(name, tmp_path):
    mechanism = load_mess(TOY.replace("W2", name))
    assert written_again(mechanism, tmp_path).equations == mechanism.equations


def mutated(text, rng):
    lines, words = text.split("\n"), text.split()
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(lines))
        row = lines[at].split(" ")
        extremes = [
            "0",
            "-1",
            "1e-300",
            "1e5",
            "1e400",
            "nan",
            "2.5",
            "",
            "End",
            "\0",
            "é",
            "[",
            "999",
        ]
        filled = [n for n, word in enumerate(row) if word] or [0]
        row[rng.choice(filled)] = rng.choice(rng.choice([words, extremes, extremes]))
        lines[at : at + 1] = rng.choice([[], [lines[at]] * 2, *[[" ".join(row)]] * 4])
    return "\n".join(lines)


@pytest.mark.parametrize("form", ["mess", "yaml"])
def test_fuzzed_files_give_rates_or_a_message(form, tmp_path):
    text, rng, count, solved = TOY, random.Random(17), 150, 0
    for old, new in zip(
        *[iter([text for n in (0, 1, 2, 9) for text in OPTIONS[n]])] * 2, strict=True
    ):
        text = text.replace(old, new, 1)
    if form == "yaml":
        kx.save(load_mess(text, flux=FLUX), tmp_path / "net.yaml")
        text = (tmp_path / "net.yaml").read_text("utf-8")
    for _ in range(count):
        try:
            damaged = mutated(text, rng)
            loaded = load_text(damaged) if form == "yaml" else load_mess(damaged, flux=FLUX)
            result = kx.falloff(loaded, **STATE)
        except kx.InputError as error:
            assert error.remedy
            continue
        assert not any(np.isinf(c.k).any() or (c.k < 0).any() for c in result.channels)
        solved += 1
    assert 0 < solved < count
