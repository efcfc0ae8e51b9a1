"""Gaussian's scans, against a separate calculation; and the modes of several programs."""

import gzip
import random
import re

import numpy as np
import pytest
import yaml

import kinetix as kx
from kinetix.errors import InputError
from kinetix.formats.qchem.reader import read_calculation
from kinetix.formats.qchem.scans.logs import read_scan
from kinetix.formats.qchem.scans.normal_modes import read_normal_modes
from kinetix.thermo.scans.bonding import connected_graph, torsion_about
from kinetix.thermo.scans.projection import projected_frequencies
from tests.conftest import shared_folder

pytestmark = pytest.mark.filterwarnings("ignore::kinetix.errors.KinetixWarning")


@pytest.fixture(scope="module")
def rotors():
    return shared_folder("rotors")


@pytest.fixture(scope="module")
def peroxide(rotors):
    return gzip.decompress((rotors / "rotor_h2o2_scan.out.gz").read_bytes()).decode()


@pytest.mark.parametrize("has_hessian", [True, False])
@pytest.mark.parametrize("number", range(3))
def test_entropy_and_heat_capacity(rotors, number, has_hessian, tmp_path):
    case = yaml.safe_load((rotors / "index.yaml").read_text())["molecules"][number]
    job, scan = (rotors / file["file"] for file in case["files"])
    if not has_hessian:
        text, job = job.read_text(), tmp_path / job.name
        job.write_text(re.sub(r"(?m)^ 1\\1\\", " ", text))
    table = kx.thermo_table(job, scan=scan, symmetry=case["external_symmetry"], T=[298.15, 1000])
    entry, expected = table.species[0], case["rotor"]
    assert [*entry.S, *entry.Cp] == pytest.approx([*case["right"].values()], abs=0.015)
    (rotor,) = entry.structure.rotors
    assert [*rotor["scan"]["axis"]] == expected["axis"] and [*rotor["scan"]["top"]] == expected[
        "top"
    ]
    assert rotor["symmetry"] == expected["symmetry"]
    assert rotor["moment"] == pytest.approx(expected["reduced_moment_amu_A2"], abs=1e-4)
    assert not [notice for notice in table.warnings if "scan." in str(notice)]


@pytest.mark.parametrize("symmetry", [6, 18])
def test_a_symmetry_number_that_includes_the_rotors_is_warned_of(rotors, symmetry):
    job, scan = rotors / "rotor_ethane_freq.log", rotors / "rotor_ethane_scan.log.gz"
    warnings = kx.thermo_table(job, scan=scan, symmetry=symmetry).warnings
    assert any("include the 3 of the rotors" in str(w) for w in warnings) == (symmetry == 18)


def test_three_programs_modes_give_the_same_vibrations(qchem_outputs):
    results = []
    for name in ("orca5", "orca6", "nwchem7"):
        job = read_calculation(qchem_outputs / f"{name}_divinylbenzene.out")
        modes = read_normal_modes(job)
        graph = connected_graph(job.elements, modes.positions)
        lengths = np.linalg.norm(modes.positions[:, None] - modes.positions, axis=2)
        single = np.argwhere(np.triu(graph & (lengths > 1.46))).tolist()
        turns = [torsion_about(graph, modes.positions, *bond) for bond in single]
        results.append(projected_frequencies(modes, [(t.axis, t.top) for t in turns])[:6])
        assert len(turns) == 2 and results[-1][0] > 1.5 * min(job.frequencies)
    assert results[1] == pytest.approx(results[0], rel=0.02)
    assert results[2] == pytest.approx(results[0], rel=0.02)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("D(3,1,2,4)            114.3023         Scan", "R(1,2)  1.4  Scan", "a bond length"),
        ("1.4247         calculate D2E/DX2 analytically", "1.4247  Scan", "2 coordinates"),
        ("-0.56654  -0.56616", "-0.56654  -0.56716", "not those in the scan's summary"),
    ],
)
def test_refusals(peroxide, tmp_path, old, new, cause):
    (tmp_path / "scan.log").write_text(peroxide.replace(old, new, 1))
    with pytest.raises(InputError, match=rf"scan.log:\d+: .*{cause}"):
        read_scan(tmp_path / "scan.log")


def test_a_point_that_stopped_is_left_out(peroxide, tmp_path):
    parts = peroxide.split("Optimization completed.")
    before, after = ("Optimization completed.".join(side) for side in (parts[:5], parts[5:]))
    (tmp_path / "scan.log").write_text(f"{before}Optimization stopped.{after}")
    scan = read_scan(tmp_path / "scan.log")
    assert len(scan.energies) == 36 and "1 of 37" in scan.notices[0].message


def test_a_cut_log_is_refused_or_gives_its_first_points(rotors, peroxide, tmp_path):
    whole, chance = read_scan(rotors / "rotor_h2o2_scan.out.gz"), random.Random(1)
    for _ in range(6):
        (tmp_path / "scan.log").write_text(peroxide[: chance.randrange(len(peroxide) // 2)])
        try:
            scan = read_scan(tmp_path / "scan.log")
        except InputError:
            continue
        assert not scan.is_finished
        assert scan.energies == pytest.approx(whole.energies[: len(scan.energies)], abs=1e-6)
