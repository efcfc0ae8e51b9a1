"""Scans of made-up molecules, whose potentials and Hessians are known."""

import gzip
import json
import pickle
import random
import subprocess
import sys

import numpy as np
import pytest

import kinetix as kx
from kinetix.errors import InputError
from kinetix.formats import text as text_files
from tests.thermo.scans import models
from tests.thermo.scans.models import ABSTRACTION, BENZYL, ETHANOL, PROPANE, TURN, orca_scan

pytestmark = pytest.mark.filterwarnings("ignore::kinetix.errors.KinetixWarning")

KJ = 83.59347  # cm-1
METHYL, HYDROXYL = ((3, 0, 1, 2), [3, 4, 5]), ((0, 1, 2, 8), [8])


def cosine(n, barrier=12.0):
    return lambda angle: barrier * (1 - np.cos(n * angle)) / 2


def three_wells(angle):
    return cosine(3, 5)(angle) + cosine(1, 2)(angle)


@pytest.fixture
def save(tmp_path):
    def write(text, name=None):
        path = tmp_path / (name or f"log{len(list(tmp_path.iterdir()))}.out")
        path.write_text(text)
        return str(path)

    return write


@pytest.fixture
def thermo(save):
    def run(model, *scans, imaginary=None, **options):
        source = save(models.orca_frequencies(model, imaginary))
        table = kx.thermo_table(source, scan=[*map(save, scans)], T=[300, 1000], **options)
        return table.species[0], "\n".join(map(str, table.warnings))

    return run


def stiffened(model, turns):
    """The frequencies with a very stiff spring against each torsion, by finite turns."""
    frequencies, vectors = models.normal_modes(model)
    hessian = np.diag(frequencies**2)
    for dihedral, top in turns:
        ends = [model.turned(dihedral[1:3], top, angle).positions for angle in (-0.01, 0.01)]
        motion = vectors.T @ (np.subtract(*ends).ravel() * model.weights)
        hessian += 1e13 * np.outer(motion, motion) / (motion @ motion)
    return np.sqrt(np.linalg.eigvalsh(hessian)[: -len(turns)])


def test_two_rotors_are_found_fitted_and_projected(thermo):
    scans = orca_scan(ETHANOL, *METHYL, cosine(3)), orca_scan(ETHANOL, *HYDROXYL, three_wells)
    entry, warnings = thermo(ETHANOL, *scans)
    first, second = entry.structure.rotors
    assert not warnings
    assert (first["symmetry"], first["scan"]["axis"], first["scan"]["top"]) == (
        3,
        (1, 2),
        (1, 4, 5, 6),
    )
    assert (second["symmetry"], second["scan"]["axis"], second["scan"]["top"]) == (
        1,
        (3, 2),
        (3, 9),
    )
    assert [first["barrier"], second["barrier"]] == pytest.approx([12 * KJ, 7 * KJ], rel=1e-3)
    expected = stiffened(ETHANOL, [METHYL, HYDROXYL])
    assert entry.structure.frequencies == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize(
    ("model", "dihedral", "top", "potential", "symmetry"),
    [
        (BENZYL, (1, 0, 11, 12), [12, 13], cosine(2, 50), 2),
        (models.TOLUENE, (1, 0, 11, 12), [12, 13, 14], cosine(6, 0.05), 6),
        # However flat the potential, a pyramidal NH2 is not twofold.
        (models.METHYLAMINE, (4, 0, 1, 2), [4, 5, 6], cosine(3, 0.05), 3),
        # The dihedral's first atom lies on the side that stays still, and the axis is two bonds.
        (ABSTRACTION, (4, 0, 2, 3), [3], cosine(3, 0.3), 3),
        (ABSTRACTION, (0, 1, 2, 3), [3], cosine(3, 0.3), 3),
    ],
)
def test_symmetry_numbers(thermo, model, dihedral, top, potential, symmetry):
    entry, warnings = thermo(model, orca_scan(model, dihedral, top, potential))
    assert entry.structure.rotors[0]["symmetry"] == symmetry
    assert not warnings
    expected = stiffened(model, [(dihedral, top)])
    assert entry.structure.frequencies == pytest.approx(expected, rel=0.01 if 3 in top else 1e-4)


def test_a_methyl_group_is_counted_once(thermo):
    near = orca_scan(ABSTRACTION, (4, 0, 1, 2), [4, 5, 6], cosine(3, 1))
    far = orca_scan(ABSTRACTION, (0, 1, 2, 3), [3], cosine(1, 1))
    assert [r["symmetry"] for r in thermo(ABSTRACTION, far, near)[0].structure.rotors] == [1, 3]


def test_an_isotope_lowers_the_symmetry_number(thermo):
    entry, _ = thermo(ETHANOL, orca_scan(ETHANOL, *METHYL, cosine(3), TURN[:13]), isotopes={"4": 2})
    assert entry.structure.rotors[0]["symmetry"] == 1
    assert entry.structure.rotors[0]["barrier"] == pytest.approx(12 * KJ, rel=1e-3)


@pytest.mark.parametrize(
    ("turn", "potential", "options", "warning"),
    [
        (HYDROXYL, three_wells, {"angles": -TURN}, ""),
        (HYDROXYL, three_wells, {"angles": TURN - 130}, ""),
        (HYDROXYL, three_wells, {"angles": TURN[:19]}, ""),
        (HYDROXYL, three_wells, {"angles": np.arange(0, 700, 10)}, ""),
        (HYDROXYL, three_wells, {"angles": np.linspace(0, 360, 13)}, ""),
        (HYDROXYL, three_wells, {"failed": (7, 20)}, "did not converge are left out: 2 of 37"),
        (HYDROXYL, three_wells, {"rigid": True}, "the scan is rigid"),
        (METHYL, cosine(3), {"angles": TURN[:13]}, ""),
        (METHYL, cosine(3), {"angles": TURN[:7]}, ""),
        (METHYL, cosine(3), {"angles": np.linspace(0, 360, 12)}, ""),
    ],
)
def test_other_ways_to_scan_give_the_same(thermo, turn, potential, options, warning):
    usual, _ = thermo(ETHANOL, orca_scan(ETHANOL, *turn, potential))
    entry, warnings = thermo(ETHANOL, orca_scan(ETHANOL, *turn, potential, **options))
    assert [*entry.S, *entry.Cp] == pytest.approx([*usual.S, *usual.Cp], abs=0.01)
    assert warning in warnings and bool(warning) == bool(warnings)


def test_gaussians_rigid_scan(thermo):
    entry, warnings = thermo(ETHANOL, models.gaussian_rigid_scan(ETHANOL, (1, 2), [8], three_wells))
    assert entry.structure.rotors[0]["barrier"] == pytest.approx(7 * KJ, rel=1e-3)
    assert "the scan is rigid" in warnings
    with pytest.raises(InputError, match="does not turn the whole group"):
        thermo(ETHANOL, models.gaussian_rigid_scan(ETHANOL, (0, 1), [3], cosine(3), TURN[:5]))


def test_atoms_in_another_order(thermo):
    order = [9, 4, 2, 7, 0, 10, 3, 1, 6, 8, 5]
    turns = METHYL, ((8, 2, 1, 0), [8, 9, 10])
    moved = [[[order.index(n) for n in atoms] for atoms in turn] for turn in turns]
    usual, _ = thermo(PROPANE, *(orca_scan(PROPANE, *turn, cosine(3)) for turn in turns))
    entry, warnings = thermo(
        PROPANE, *(orca_scan(PROPANE.shuffled(order), *turn, cosine(3)) for turn in moved)
    )
    assert {rotor["scan"]["axis"] for rotor in entry.structure.rotors} == {(1, 2), (3, 2)}
    assert pytest.approx(usual.S, abs=1e-3) == entry.S and not warnings


@pytest.mark.parametrize(
    ("potential", "warning"),
    [
        (lambda a: three_wells(a) + 3 * (2 < a < 4), "jumps between"),
        (lambda a: three_wells(a) + a / 4, "it ends 1.6 kJ/mol above its start"),
        (lambda a: cosine(2, 9)(a) - cosine(1, 3)(a), "lower minimum, 3.0 kJ/mol below"),
    ],
)
def test_warnings(thermo, potential, warning):
    assert warning in thermo(ETHANOL, orca_scan(ETHANOL, *HYDROXYL, potential))[1]


def test_a_scan_that_lacks_the_tops_symmetry_is_noticed(thermo):
    assert "misses the point" in thermo(ETHANOL, orca_scan(ETHANOL, *METHYL, three_wells))[1]


def test_a_log_cut_short_is_used_if_it_is_enough(thermo):
    methyl = orca_scan(ETHANOL, *METHYL, cosine(3))
    entry, warnings = thermo(ETHANOL, methyl[: len(methyl) // 2])
    assert entry.structure.rotors[0]["barrier"] == pytest.approx(12 * KJ, rel=1e-3)
    assert "cut short" in warnings
    hydroxyl = orca_scan(ETHANOL, *HYDROXYL, three_wells)
    with pytest.raises(InputError, match=r"out:\d+: the scan is cut short"):
        thermo(ETHANOL, hydroxyl[: len(hydroxyl) // 4])


_GOOD = orca_scan(ETHANOL, *METHYL, cosine(3))
_NAMED = "Dihedral (  3,   0,   1,   2)"


@pytest.mark.parametrize(
    ("model", "scans", "cause"),
    [
        (PROPANE, [_GOOD], "of another molecule .* is C3H8"),
        (models.ETHER, [_GOOD], "has other bonds"),
        (ETHANOL._replace(multiplicity=3), [_GOOD], "multiplicity of 3"),
        (ETHANOL, [_GOOD, _GOOD], "the axis 1-2 of .* is also that of"),
        (ETHANOL, [_GOOD + _GOOD], "has 2 scans"),
        (
            ETHANOL,
            [_GOOD.replace(_NAMED, "Bond (  1,   0)")],
            ":2: this is a scan of a bond length",
        ),
        (ETHANOL, [_GOOD.replace(_NAMED, "Angle (2, 1, 0)")], "a bond angle"),
        (ETHANOL, [_GOOD.replace(_NAMED, f"Bond (1, 0): range=\n{_NAMED}")], "2 coordinates"),
        (ETHANOL, [_GOOD.replace(_NAMED, "Dihedral (3, 0, 1, 44)")], "four of the atoms"),
        (ETHANOL, [_GOOD.replace(_NAMED, "Dihedral (3, 0, 2, 8)")], "not a bond"),
        (ETHANOL, [models.orca_frequencies(ETHANOL)], "has no scan"),
        (ETHANOL, ["0 1.5\n10 2.0\n"], "not a scan's log"),
        (ETHANOL, [orca_scan(ETHANOL, *HYDROXYL, three_wells, TURN[:9])], "leaves a gap of 200"),
        (BENZYL, [orca_scan(BENZYL, (5, 0, 1, 2), [6], cosine(1), TURN[:5])], "is in a ring"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(thermo, model, scans, cause):
    with pytest.raises(InputError, match=cause):
        thermo(model, *scans)


def test_rate_gives_each_scan_to_its_molecule(save):
    # Any two isomers, and a saddle point with a bond half broken.
    saddle = ETHANOL._replace(positions=ETHANOL.positions.copy())
    saddle.positions[8] += 0.5 * (saddle.positions[8] - saddle.positions[2])
    top = save(models.orca_frequencies(saddle, -1, energy=200))
    left, right = (save(models.orca_frequencies(model)) for model in (ETHANOL, models.ETHER))
    scans = {
        right: save(orca_scan(models.ETHER, *METHYL, cosine(3, 3))),
        top: save(orca_scan(saddle, *METHYL, cosine(3, 6))),
        left: save(_GOOD),
    }
    rates = kx.rate_constants(top, reactants=left, products=right, scan=[*scans.values()], T=500)
    entries = {f: kx.thermo_table(f, scan=log, T=500).species[0] for f, log in scans.items()}
    for k, start in ((rates.reactions[0].k, left), (rates.reactions[0].k_reverse, right)):
        barrier = entries[top].G - entries[start].G
        assert k == pytest.approx(2.083662e10 * 500 * np.exp(-barrier / 8.314463 / 500), rel=1e-4)
    named = [text.split()[-1] for text in rates.reactions[0].symmetry_numbers.values()]
    assert sorted(named) == sorted(scans.values())
    imaginary = -models.normal_modes(saddle, -1)[0][0]
    assert list(entries[top].structure.imaginary_frequencies) == [imaginary]


def test_an_imaginary_torsion_is_replaced_unless_it_is_the_reaction(thermo, save):
    scan = orca_scan(ETHANOL, *METHYL, cosine(3))
    vectors = models.normal_modes(ETHANOL)[1]
    motion = (ETHANOL.turned((0, 1), METHYL[1], 1).positions - ETHANOL.positions).ravel()
    torsion = int(np.abs(vectors.T @ (motion * ETHANOL.weights)).argmax())
    entry, warnings = thermo(ETHANOL, scan, imaginary=torsion)
    assert not entry.structure.imaginary_frequencies and "its rotor replaces it" in warnings
    assert "this is a transition state" not in warnings
    top = save(models.orca_frequencies(ETHANOL, torsion))
    with pytest.raises(InputError, match="is the reaction coordinate"):
        kx.rate_constants(
            top, reactants=save(models.orca_frequencies(models.ETHER)), scan=save(scan)
        )


def in_a_file(save, rotors, more=""):
    save(models.orca_frequencies(PROPANE), "freq.out")
    save(orca_scan(PROPANE, *METHYL, cosine(3)), "scan.out")
    thermo = f"{{model: molecule, file: freq.out, rotors: [{rotors}]{more}}}"
    return save(f"species:\n- name: propane\n  thermo: {thermo}\n", "propane.yaml")


@pytest.mark.parametrize(
    "other",
    [
        "{scan: scan.out, axis: [2, 3]}",
        "{symmetry: 3, axis: [3, 2], top: [9, 10, 11], barrier: 12 kJ/mol}",
    ],
)
def test_scans_in_a_file(save, thermo, other):
    turns = METHYL, ((8, 2, 1, 0), [8, 9, 10])
    expected, _ = thermo(PROPANE, *(orca_scan(PROPANE, *turn, cosine(3)) for turn in turns))
    mechanism = kx.load(in_a_file(save, f"{{scan: scan.out}}, {other}"))
    assert mechanism.species[0].thermo.s([300, 1000]) == pytest.approx(expected.S, abs=2e-3)
    assert any(file.endswith("scan.out") for file in mechanism.files)


@pytest.mark.parametrize(
    ("rotors", "more", "cause"),
    [
        ("{scan: scan.out, barrier: 1 kJ/mol}", "", "yaml:3.*barrier"),
        ("{scan: none.out}", "", "yaml:3: there is no file"),
        ("{scan: scan.out, axis: [1, 4]}", "", "not like the axis"),
        ("{scan: scan.out}", ", frequencies: [100]", "frequencies of its output"),
        ("{scan: scan.out}, {symmetry: 3, moment: 3, barrier: 0}", "", "which motion"),
    ],
)
def test_slips_in_a_file(save, rotors, more, cause):
    with pytest.raises(InputError, match=cause):
        kx.load(in_a_file(save, rotors, more))


def test_what_is_written_needs_no_logs(save, tmp_path):
    mechanism = kx.load(in_a_file(save, "{scan: scan.out}"))
    T, stored = np.array([298.15, 1000]), pickle.dumps(mechanism)
    expected = mechanism.species[0].thermo.s(T)
    kx.save(mechanism, tmp_path / "saved.yaml")
    for log in tmp_path.glob("*.out"):
        log.unlink()
    assert [*pickle.loads(stored).species[0].thermo.s(T)] == [*expected]
    assert kx.load(tmp_path / "saved.yaml").species[0].thermo.s(T) == pytest.approx(
        expected, abs=0.1
    )


def test_the_reported_numbers_make_the_same_molecule(thermo, save):
    entry, _ = thermo(ETHANOL, orca_scan(ETHANOL, *HYDROXYL, lambda a: three_wells(a + 0.05)))
    structure, scan = entry.structure, entry.structure.rotors[0]["scan"]
    series = {"unit": "cm^-1", "cosines": scan["cosines"], "sines": scan["sines"]}
    molecule = {
        "model": "molecule",
        "geometry": [
            [e, *r.round(6)] for e, r in zip(ETHANOL.elements, ETHANOL.positions, strict=True)
        ],
        "frequencies": list(structure.frequencies),
        "rotors": [{"symmetry": 1, "axis": scan["axis"], "top": scan["top"], "fourier": series}],
    }
    path = save(json.dumps({"species": [{"name": "ethanol", "thermo": molecule}]}), "own.yaml")
    assert kx.load(path).species[0].thermo.s([300, 1000]) == pytest.approx(entry.S, abs=1e-4)


def test_gzip_and_its_limit(tmp_path, monkeypatch):
    path = tmp_path / "scan.gz"
    path.write_bytes(packed := gzip.compress(_GOOD.encode()))
    assert text_files.read_text(path) == _GOOD
    monkeypatch.setattr(text_files, "MAX_FILE_BYTES", len(_GOOD) - 1)
    with pytest.raises(InputError, match="unpacks to more than"):
        text_files.read_text(path)
    path.write_bytes(packed[:500])
    with pytest.raises(InputError, match="damaged or cut short"):
        text_files.read_text(path)


def test_the_plot_has_the_fit_through_the_points(save, tmp_path):
    table = kx.thermo_table(save(models.orca_frequencies(ETHANOL)), scan=save(_GOOD))
    fit, points = kx.plot(table, tmp_path / "scan.svg").axes[0].lines
    assert points.get_ydata() == pytest.approx(cosine(3)(np.radians(TURN)), abs=0.01)
    assert np.interp(points.get_xdata(), *fit.get_data()) == pytest.approx(
        points.get_ydata(), abs=0.01
    )


def test_the_command(save):
    source, scan = save(models.orca_frequencies(ETHANOL)), save(_GOOD, "scan.txt")
    command = [sys.executable, "-m", "kinetix", "thermo", source, "--scan", scan]
    done = subprocess.run([*command, "--json"], capture_output=True)
    assert json.loads(done.stdout)["species"][0]["structure"]["rotors"][0]["scan"]["axis"] == [1, 2]
    done = subprocess.run([*command, "-o", scan], capture_output=True, text=True)
    assert done.returncode == 2 and "overwrite an input" in done.stderr


def test_polynomials_take_a_scan(save):
    source, scan = save(models.orca_frequencies(ETHANOL)), save(_GOOD)
    command = [sys.executable, "-m", "kinetix", "fit", "nasa", source, "--scan", scan]
    subprocess.run([*command, "-o", fitted := f"{source}.yaml"], capture_output=True, check=True)
    exact = kx.thermo_table(source, scan=scan, T=1000).species[0]
    assert pytest.approx(exact.S, abs=0.1) == kx.thermo_table(fitted, T=1000).species[0].S
    assert abs(kx.thermo_table(source, T=1000).species[0].S - exact.S) > 0.5


@pytest.mark.parametrize("is_scan", [True, False])
def test_damaged_logs_are_refused_or_read(save, is_scan):
    chance = random.Random(4)
    texts = [models.orca_frequencies(ETHANOL), orca_scan(ETHANOL, *METHYL, cosine(3), TURN[:13])]
    for _ in range(25):
        lines = texts[is_scan].split("\n")
        for at in chance.sample(range(len(lines)), 2):
            words = lines[at].split() or [""]
            words[chance.randrange(len(words))] = chance.choice(
                ["", "nan", "1e300", "0.0", "-7", "*"]
            )
            lines[at] = chance.choice(["", "  " + " ".join(words), f"{lines[at]}\n{lines[at]}"])
        logs = [save("\n".join(lines) if n == is_scan else texts[n], f"{n}.out") for n in (0, 1)]
        try:
            assert np.isfinite(kx.thermo_table(logs[0], scan=logs[1], symmetry=1).species[0].S)
        except InputError as error:
            assert error.where and error.remedy
