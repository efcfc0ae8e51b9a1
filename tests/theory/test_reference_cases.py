"""The published cases of molecular thermo."""

import numpy as np
import pytest

import kinetix as kx
from kinetix.constants import ATOMIC_MASS, AVOGADRO, BOLTZMANN, GAS_CONSTANT, HARTREE, WAVENUMBER
from kinetix.thermo.geometry import ROTATION_FACTOR
from kinetix.thermo.ladder import _lagrange_basis
from tests.theory.expected import CASES, NO_MCSCF_LEVELS, NO_VAM_LEVELS, OUTPUTS, WATER_JANAF_CP
from tests.theory.molecules import assert_case, entry, example, mechanism, motion, tabulate, variant

KG_M2 = ATOMIC_MASS * 1e-20
PER_HARTREE = 1 / (HARTREE * AVOGADRO)
NO_MEASURED = [948.5, 2824.5, 4627.3, 6491.9, 8283.5, 10046.9, 11782.3, 13489.4]


def entropies(report, **motions):
    parts = {f"S_{short}_J_mol_K": motion(report, name).S for short, name in motions.items()}
    return {**parts, "S_J_mol_K": report.S}


def totals(report):
    return {"Cp_J_mol_K": report.Cp, "H_minus_H0_kJ_mol": (report.H - report.H_0) / 1e3}


RRHO = {"trans": "translation", "rot": "rotation", "vib": "vibration"}


def test_neon():
    shares = {19.992: 0.9048, 20.994: 0.0027, 21.991: 0.0925}
    mean = tabulate(entry("Ne", isotopes={"Ne": shares}))
    each = [tabulate(entry("Ne", mass=mass)).S[0] for mass in shares]
    assert_case("neon_entropy", S_isotopes_J_mol_K=each, S_mean_J_mol_K=mean.S, **totals(mean))


def test_hydrogen_fluoride_with_separate_scale_factors():
    scale = {"entropy": 1.0015, "enthalpy": 0.9989}
    hf = tabulate(
        entry(
            "HF", mass=20.006, rotational_constants=["605.64 GHz"], frequencies=[3987], scale=scale
        )
    )
    vibration = motion(hf, "vibration")
    assert_case(
        "hf_rrho",
        **entropies(hf, **RRHO),
        **totals(hf),
        Cp_vib_J_mol_K=vibration.Cp,
        H_vib_J_mol=vibration.H,
    )


def test_formation_enthalpy_by_a_reference_reaction():
    data = {"H2": (-1.172636, 4451), "F2": (-199.313519, 1064), "HF": (-100.349402, 3978)}
    species = [
        entry(
            name,
            electronic_energy=f"{E} hartree",
            frequencies=[nu],
            rotational_constants=["605.64 GHz"],
        )
        for name, (E, nu) in data.items()
    ]
    table = kx.thermo_table(mechanism(*species), scale="zpe:0.9806", reference="H2 + F2 -> 2 HF")
    found = table["HF"].formation_enthalpy
    assert_case(
        "hf_formation_enthalpy",
        zpe_hartree=[s.structure.zero_point_energy * PER_HARTREE for s in table.species],
        E0_hartree=[s.H_0 * PER_HARTREE for s in table.species],
        reaction_H0_kJ_mol=found["reference reaction at 0 K"] / 1e3,
        formation_H0_kJ_mol=found["0 K"] / 1e3,
        formation_H298_kJ_mol=found["298.15 K"] / 1e3,
    )


def test_methyl_from_its_geometry():
    geometry = "C 0 0 0\nH 0 0 1.0767\nH 0 0.93245 -0.53835\nH 0 -0.93245 -0.53835"
    frequencies = [3004.4, 606.5, 3160.8, 3160.8, 1396.0, 1396.0]
    ch3 = tabulate(
        entry("CH3", geometry=geometry, isotopes="main", multiplicity=2, frequencies=frequencies)
    )
    assert (ch3.symmetry_number, ch3.symmetry_source) == (6, "point group D3h")
    moments = KG_M2 * np.array(ch3.structure.moments)
    assert_case(
        "ch3_rrho",
        moments_kg_m2=moments,
        **entropies(ch3, **RRHO, elec="electronic"),
        **totals(ch3),
    )


def test_hydroxyl_with_spin_orbit_splitting():
    radical = {
        "geometry": [["O", 0, 0, 0], ["H", 0, 0, 0.96966]],
        "isotopes": {"O": 16, 2: 1},
        "frequencies": [3568],
    }
    split = tabulate(entry("OH", **radical, electronic_levels=[[0, 2], [139.2, 2]]))
    unsplit = tabulate(entry("OH", **radical, multiplicity=4))
    assert_case(
        "oh_spin_orbit",
        moment_kg_m2=KG_M2 * split.structure.moments[0],
        S_elec_unsplit_J_mol_K=motion(unsplit, "electronic").S,
        S_unsplit_J_mol_K=unsplit.S,
        Cp_elec_J_mol_K=motion(split, "electronic").Cp,
        **entropies(split, **RRHO, elec="electronic"),
        **totals(split),
    )


def test_ethane_with_a_harmonic_torsion():
    ethane = tabulate(variant("ethane", rotors=None), T=184)
    torsion = next(mode for mode in ethane.modes if mode.label == "289.00 cm-1")
    values = entropies(ethane, **RRHO)
    values["S_vib_J_mol_K"] = values["S_vib_J_mol_K"] - torsion.S
    assert_case(
        "ethane_harmonic",
        **values,
        moments_amu_A2=ethane.structure.moments,
        S_torsion_J_mol_K=torsion.S,
        Cp_J_mol_K=ethane.Cp,
    )


def internal_rotor(species):
    modes = mechanism(species).species[0].thermo.modes
    return next(mode for mode in modes if mode.motion == "internal rotation")


def test_ethane_with_a_free_and_a_hindered_rotor():
    hindered = variant("ethane")
    free = variant("ethane", rotors=[{**hindered["thermo"]["rotors"][0], "barrier": 0}])
    report = tabulate(free, T=184)
    q_free = np.exp(motion(report, "internal rotation").ln_q)
    assert_case(
        "ethane_free_rotor",
        reduced_moment_kg_m2=KG_M2 * ROTATION_FACTOR / internal_rotor(free).constant,
        Q_torsion=q_free,
        Cp_J_mol_K=report.Cp,
        **entropies(report, torsion="internal rotation"),
    )
    report, rotor = tabulate(hindered, T=184), internal_rotor(hindered)
    scan = motion(tabulate(hindered, T=[100, 298.15, 500, 1000]), "internal rotation")
    assert_case(
        "ethane_hindered_rotor",
        barrier_J=rotor.barrier * WAVENUMBER / AVOGADRO,
        V_over_kT=rotor.barrier * WAVENUMBER / (GAS_CONSTANT * 184),
        inverse_Q_free=1 / q_free,
        torsion_zero_point_cm1=rotor.zero_point,
        Cp_torsion_J_mol_K=motion(report, "internal rotation").Cp,
        H_torsion_minus_H0_J_mol=motion(report, "internal rotation").H,
        scan_S_torsion_J_mol_K=scan.S,
        scan_Cp_torsion_J_mol_K=scan.Cp,
        **entropies(report, torsion="internal rotation"),
    )


def test_ethylene_as_shermo_reports_it():
    frequencies = [837.5999, 978.9739, 983.5012, 1063.225, 1246.5843, 1383.0728, 1479.3651]
    frequencies += [1692.7485, 3129.4883, 3142.512, 3198.4731, 3226.7075]
    ethylene = entry(
        "C2H4",
        mass=28.03132,
        moments=[f"{moment} amu bohr^2" for moment in (12.223621, 59.464248, 71.687869)],
        symmetry=4,
        frequencies=frequencies,
        scale={"zpe": 0.985},
        electronic_energy="-78.4616281 hartree",
    )
    report = tabulate(ethylene, P="1 atm", low_modes="grimme")
    structure, vibration = report.structure, motion(report, "vibration")
    q_translation = np.exp(motion(report, "translation").ln_q)
    assert_case(
        "ethylene_full_report",
        rotational_constants_GHz=structure.rotational_constants,
        rotational_temperatures_K=structure.rotational_temperatures,
        q_trans_molar=q_translation * AVOGADRO,
        q_trans_over_NA=q_translation,
        q_rot=np.exp(motion(report, "rotation").ln_q),
        q_vib_v0=np.exp(vibration.ln_q),
        q_vib_bottom=np.exp(vibration.ln_q_bottom),
        **entropies(report, trans="translation", rot="rotation", vib_grimme="vibration"),
        S_vib_harmonic_J_mol_K=motion(tabulate(ethylene), "vibration").S,
        Cv_J_mol_K=report.Cv,
        Cp_J_mol_K=report.Cp,
        zpe_kJ_mol=structure.zero_point_energy / 1e3,
        **{
            f"{X}_correction_kJ_mol": (getattr(report, X) - structure.electronic_energy) / 1e3
            for X in "UHG"
        },
        G_hartree=report.G * PER_HARTREE,
    )


def test_the_ladder_of_nitric_oxide_ends_at_its_dissociation_energy():
    ladder = kx.thermo_table("nitric_oxide").species[0].structure.ladder
    fitted = list(ladder["fitted"])
    unshifted = np.array(NO_MEASURED)[fitted] @ _lagrange_basis(fitted)
    top = int(np.argmax(np.diff(unshifted) <= 0))
    assert_case(
        "no_vam_levels",
        shift_cm1=ladder["shift"],
        v_max=len(ladder["levels"]) - 1,
        coefficients_cm1=list(ladder["coefficients"]),
        levels_cm1=list(ladder["levels"]),
        De_calculated_cm1=ladder["dissociation_energy"],
        v_max_without_shift=top,
        top_level_without_shift_cm1=unshifted[top],
    )


def internal_functions(species):
    report = tabulate(species, T=[1000, 1500, 2000, 3000, 4000, 5000])
    rotation, vibration = motion(report, "rotation"), motion(report, "vibration")
    return {
        "U_kJ_mol": (rotation.U + vibration.U + report.structure.zero_point_energy) / 1e3,
        "S_J_mol_K": rotation.S + vibration.S,
        "Cv_J_mol_K": rotation.Cv + vibration.Cv,
    }


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        ("no_thermo_vam", {}),
        ("no_thermo_vam", {"levels": NO_VAM_LEVELS}),
        ("no_thermo_mcscf", {"levels": NO_MCSCF_LEVELS}),
        ("no_thermo_measured", {"levels": NO_MEASURED}),
        ("no_thermo_18_levels", {"levels": NO_VAM_LEVELS[:18]}),
        ("no_thermo_harmonic", {"levels": None, "frequencies": [1904.2]}),
    ],
)
def test_the_tables_of_nitric_oxide(case, changes):
    assert_case(case, **internal_functions(variant("nitric_oxide", **changes)))


def test_a_free_search_finds_a_ladder_and_points_out_the_misprint():
    levels = {"measured": NO_MEASURED, "dissociation-energy": "52155.68 cm^-1"}
    with pytest.warns(kx.KinetixWarning, match="v = 2 is given as 4627.3.*4672.[23]"):
        values = internal_functions(variant("nitric_oxide", levels=levels))
    assert 16.94 <= values["Cv_J_mol_K"][-1] <= 17.05
    assert 85.58 <= values["S_J_mol_K"][-1] <= 85.62


def water(coupling="cumulant", **changes):
    morse = example("water")["species"][0]["thermo"]["morse"]
    return variant("water", **{"morse": {**morse, "coupling": coupling}, **changes})


def water_functions(species):
    report = tabulate(species, T=list(WATER_JANAF_CP))
    values = {"Cp_J_mol_K": report.Cp, "S_J_mol_K": report.S}
    return report, {**values, "H_minus_H298_kJ_mol": (report.H - report.H_298) / 1e3}


def test_the_level_limits_of_water():
    morse = mechanism(water()).species[0].thermo.description.morse
    limits = [len(levels) - 1 for levels in morse.ladders]
    assert_case(
        "water_level_limits",
        N_max=limits,
        D_cm1=morse.ladders[1][-1],
        fundamentals_cm1=morse.fundamentals,
    )


def test_watsons_rotor_beside_the_classical_one_and_the_direct_sum():
    T = [20, 50, 100, 298.15, 1000]
    rotors = {
        kind: motion(tabulate(water(rotation=kind, symmetry=1), T=T), "rotation")
        for kind in ("watson", "classical", "quantum")
    }
    assert_case(
        "water_watson_rotor",
        Q_watson=np.exp(rotors["watson"].ln_q),
        Q_classical=np.exp(rotors["classical"].ln_q),
        Q_exact_rigid_rotor=np.exp(rotors["quantum"].ln_q),
        Cv_watson_over_R=rotors["watson"].Cv / GAS_CONSTANT,
    )
    with pytest.warns(kx.KinetixWarning, match="holds from 50.14 K up"):
        tabulate(water(), T=20)


def test_water_as_coupled_morse_oscillators():
    report, values = water_functions(water())
    hot = tabulate(water(), T="8000:9000:1001")
    q = np.exp(motion(report, "vibration").ln_q)
    assert_case("water_coupled_morse", **values, Q_vib=q, T_of_Cp_maximum_K=hot.T[hot.Cp.argmax()])
    assert report.Cp == pytest.approx(list(WATER_JANAF_CP.values()), rel=0.015)


@pytest.mark.parametrize(
    ("case", "species"),
    [
        ("water_direct_sum", water("direct")),
        ("water_uncoupled_morse", water("none")),
        ("water_rrho", water(morse=None, rotation=None, frequencies=[3657.05, 1594.75, 3755.93])),
    ],
)
def test_the_other_models_of_water(case, species):
    assert_case(case, **water_functions(species)[1])


def test_methane_and_amidogen():
    T = [300, 500, 1000, 1500, 2000]
    wigner, eckart = (
        kx.rate_constants("methane_amidogen", T=T, tunnelling=kind).reactions[0]
        for kind in ("wigner", None)
    )
    assert_case(
        "tst_ch4_nh2",
        forward_barrier_0K_kJ_mol=eckart.forward_barrier / 1e3,
        reverse_barrier_0K_kJ_mol=eckart.reverse_barrier / 1e3,
        activation_H_kJ_mol=eckart.activation_H / 1e3,
        activation_S_J_mol_K=eckart.activation_S,
        k_tst_cm3_mol_s=eckart.k_tst * 1e3,
        kappa_wigner=wigner.kappa,
        kappa_eckart=eckart.kappa,
        k_wigner_cm3_mol_s=wigner.k * 1e3,
        k_eckart_cm3_mol_s=eckart.k * 1e3,
        K_equilibrium=eckart.k / eckart.k_reverse,
        local_Ea_kJ_mol=eckart.Ea / 1e3,
        local_n=eckart.n,
    )


def tunnelling_factors(kind, frequency, forward, reverse):
    shape = {"moments": [1, 2, 3], "symmetry": 1}
    reaction = {
        "equation": "A => B",
        "transition-state": {
            **shape,
            "energy": f"{forward} kJ/mol",
            "frequencies": [-frequency, 1e3, 1e3],
        },
        "product-energy": f"{forward - reverse} kJ/mol",
    }
    step = mechanism(
        entry("A", **shape, mass=30, energy=0, frequencies=[1e3] * 3), reactions=[reaction]
    )
    return (
        kx.rate_constants(step, T=[300, 500, 1000, 1500, 2000], tunnelling=kind).reactions[0].kappa
    )


def test_eckart_barriers():
    high = (2017.96, 282.8219, 251.0053)
    assert_case(
        "eckart_high_barrier",
        kappa_wigner=tunnelling_factors("wigner", *high),
        kappa_eckart=tunnelling_factors("eckart", *high),
    )
    for barriers in ((2.5, 4.0), (4.0, 2.5)):
        assert_case(
            "eckart_low_barrier", kappa_eckart=tunnelling_factors("eckart", 1500, *barriers)
        )


def test_no_case_is_left_out(request):
    text = request.path.read_text()
    assert [case for case in CASES if f'"{case}"' not in text] == []


# These are from Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), chapter 2, recomputed.
def hydrogen(name, **changes):
    theta, spin, mass = {"H2": (85.4, 0.5, 2.016), "D2": (42.7, 1, 4.028)}[name]
    return entry(
        name,
        mass=mass,
        rotational_constants=[f"{theta} K"],
        rotation="quantum",
        nuclear_spin=spin,
        symmetry=2,
        frequencies=[4000],
        **changes,
    )


def test_ortho_para_ratios():
    table = kx.thermo_table(mechanism(hydrogen("H2"), hydrogen("D2")), T=[20, 78, 300, 1000])
    assert table["H2"].ortho_para_ratio == pytest.approx(
        [0.001759412, 1.000532, 2.989507, 3], rel=1e-5
    )
    assert table["D2"].ortho_para_ratio == pytest.approx(
        [47.68174, 2.343074, 2.000002, 2], rel=1e-5
    )


@pytest.mark.parametrize(
    ("names", "T", "ratios"),
    [(["H2", "D2"], 77.98065, [1, 2.34344]), (["D2", "H2"], 59.23392, [3, 0.5030167])],
)
def test_the_temperature_of_an_ortho_para_ratio(names, T, ratios):
    table = kx.thermo_table(mechanism(*map(hydrogen, names)), ortho_para_ratio=ratios[0])
    assert table.species[0].T[0] == pytest.approx(T, abs=1e-3)
    assert [s.ortho_para_ratio[0] for s in table.species] == pytest.approx(ratios, rel=1e-5)


@pytest.mark.parametrize(
    ("rotation", "expected"),
    [("quantum", [1.143965, 3.643704, 20.06969]), ("classical", [0.6577649, 3.288825, 19.73295])],
)
def test_the_rotation_of_cold_hydrogen_chloride(rotation, expected):
    hcl = entry("HCl", rotational_constants=["15.203 K"], rotation=rotation, frequencies=[2886])
    assert np.exp(motion(tabulate(hcl, T=[10, 50, 300]), "rotation").ln_q) == pytest.approx(
        expected, rel=1e-6
    )


def test_the_partition_functions_of_water_and_its_atoms():
    molecule = entry(
        "H2O",
        moments=["1.784e-40 g cm^2"] * 3,
        symmetry=2,
        frequencies=["2290 K", "5510 K", "5730 K"],
        electronic_levels=[[0, 1], [30650, 3], [33800, 6]],
    )
    atoms = [
        entry("H", multiplicity=2),
        entry("O", electronic_levels=[[0, 5], [158.5, 3], [226.5, 1]]),
    ]
    table = kx.thermo_table(mechanism(molecule, *atoms), T=1000)

    def q(name, species=table.species):
        return np.exp([motion(report, name).ln_q[0] for report in species])

    per_cm3 = q("translation") * 101325 / (BOLTZMANN * 1000) / 1e6
    assert per_cm3 == pytest.approx([4.54414e26, 6.014383e24, 3.803116e26], rel=1e-5)
    assert per_cm3[1] ** 2 * per_cm3[2] / per_cm3[0] == pytest.approx(3.027402e49, rel=1e-5)
    assert q("electronic") == pytest.approx([1, 2, 8.110152], rel=1e-5)
    assert q("rotation", table.species[:1]) == pytest.approx(261.2634, rel=1e-5)
    assert q("vibration", table.species[:1]) == pytest.approx(1.120837, rel=1e-5)


@pytest.mark.parametrize("file", OUTPUTS)
def test_quantum_chemistry_outputs(qchem_outputs, file):
    symmetry, hartrees, entropies = OUTPUTS[file]
    output = kx.load(qchem_outputs / file)

    def report(**treatment):
        return kx.thermo_table(output, **treatment).species[0]

    plain, grimme, damped = (
        report(),
        report(low_modes="grimme"),
        report(low_modes="grimme", damped_energy=True),
    )
    energies = {
        "zpe": [plain.structure.zero_point_energy],
        "H": plain.H,
        "G_rrho": plain.G,
        "G_grimme": grimme.G,
        "G_grimme_50": report(low_modes="grimme", cutoff=50).G,
        "G_truhlar": report(low_modes="truhlar").G,
        "H_head_gordon": damped.H,
        "G_grimme_head_gordon": damped.G,
    }
    assert plain.symmetry_number == symmetry
    assert {key: energies[key][0] * PER_HARTREE for key in hartrees} == pytest.approx(
        hartrees, abs=2e-6
    )
    assert {"S_rrho": plain.S[0], "S_grimme": grimme.S[0], "Cp": plain.Cp[0]} == pytest.approx(
        entropies, abs=0.01
    )
