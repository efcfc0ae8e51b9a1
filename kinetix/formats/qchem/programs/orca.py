"""ORCA. Its `$new_job` and compound steps share one normal end, and are told apart here."""

import re
from dataclasses import replace
from pathlib import PureWindowsPath

from kinetix.formats.qchem.output import LATER_JOBS, NO_FREQUENCIES, Output
from kinetix.formats.qchem.program import EXCITED, GHOST, Findings, Program, Total
from kinetix.formats.qchem.programs.through_cclib import parse
from kinetix.formats.qchem.programs.xtb import ATOMIC_WEIGHTS
from kinetix.formats.qchem.programs.xtb_geometry import coordinate_file, read_geometry, read_rows
from kinetix.thermo.geometry import ROTATION_FACTOR, Geometry
from kinetix.thermo.level import Level

_FREQUENCIES = r"^VIBRATIONAL FREQUENCIES"
NEXT_STEP = r"(JOB NUMBER|COMPOUND JOB) +(\d{1,4})"
_GEOMETRY = r"^CARTESIAN COORDINATES \(ANGSTROEM\)"
# A job in layers ends on their sum, such as (QM/QM2).
FINAL_ENERGY = r"^FINAL SINGLE POINT ENERGY +(?:\(\S+\) +)?(\S+)(.*)"
# The final energy of such a job is one root's, or a mean over the roots.
EXCITED_STATES = r"^ *DE\(CIS\) *=|EOM-CCSD RESULTS|^ *ORCA ROCIS|^ROOT +1: +E=|STATES FOR BLOCK +2"
# Among the keywords after `!`.
_METHOD = (
    r"MP[23]|CC(?!-P)|CEPA|QCI|CAS|NEVPT|LYP|PBE|B97|^M06|^MN?1[125]|TPSS|SCAN|^BP|^B3P|PW"
    r"|XTB|-3C$|^D[234]|^AM1|^PM3"
)
_BASIS = r"DEF2?-|CC-P|^\d-\d+\+*G|^STO-|^(?:AUG-)?PC|ANO-|^EXTRAPOLATE"
# The SCF may be run again for the Hessian.
_SAME_ENERGY = 5e-5
_SAME_CONSTANTS = 0.005


def _read_frequency_job(run: Output, rest: Output) -> Findings:
    heading = run.last(_FREQUENCIES)
    start = heading.end() if heading else len(run.text)
    job = run.until(NEXT_STEP, start)
    analysis = job.part(start)
    cause = "the optimisation went on after the last frequencies were computed"
    analysis.refuse("GEOMETRY OPTIMIZATION CYCLE|FINAL ENERGY EVALUATION AT", cause, NO_FREQUENCIES)
    job = job.until(_GEOMETRY, start)

    findings = parse("ORCA", job, _read_directly)
    # cclib keeps the masses of the first step.
    if table := job.last(r"^CARTESIAN COORDINATES \(A\.U\.\) *\n-+ *\n.*\n((?: *\d+ .*\n)+)"):
        rows = job.part(*table.span(1))
        findings.masses = rows.column(r"^ *(?:\S+ +){4}(\S+)")
    findings.total = _final_energy(job.part(0, start))
    step = _last_step(job)
    findings.warnings += step.warnings(EXCITED_STATES, f"{EXCITED}, or a mean over states")
    stated = analysis.first(r"^Electronic energy +\.+ +(\S+)")
    if stated and abs(analysis.number(stated) - findings.total.energy) > _SAME_ENERGY:
        message = f"the final energy is used, but ORCA's thermochemistry has {stated[1]} hartree"
        findings.warnings.append(analysis.notice(message, stated))
    findings.printed_symmetry = analysis.integer(r"Symmetry Number: *(\d+)")

    scale = analysis.first(r"^Scaling factor for frequencies = *(\S+)")
    if scale and analysis.number(scale) != 1.0:
        message = f"ORCA has already scaled the frequencies by {analysis.number(scale):g}"
        findings.warnings.append(analysis.notice(message, scale))
    later = run.part(len(job.text))
    findings.warnings += later.warnings("^FINAL SINGLE POINT ENERGY", LATER_JOBS)
    return findings


def _read_molecule(job: Output) -> Findings:
    findings = Findings(
        charge=job.integer(r"^ *Total Charge +Charge +\.+ *(\S+)"),
        multiplicity=job.integer(r"^ *Multiplicity +Mult +\.+ *(\S+)"),
    )
    # Through xtb, these are only in the input.
    state = _input(job).last(r"^ *\* *[A-Za-z]+ +(-?\d{1,3}) +(\d{1,3})")
    if state and findings.charge is None:
        findings.charge, findings.multiplicity = int(state[1]), int(state[2])
    if table := job.last(_GEOMETRY + r" *\n-+ *\n((?: *\S.*\n)+)"):
        rows = job.part(*table.span(1))
        for row in rows.find_all(r"^ *([A-Za-z]+)(\S*)((?: +\S+){3}) *$"):
            x, y, z = rows.numbers(row, 3)
            findings.add(GHOST if ":" in row[2] else row[1].capitalize(), x, y, z)
    return findings


def _read_directly(job: Output) -> Findings:
    findings = _read_molecule(job)
    modes = job.after(_FREQUENCIES).until(r"^NORMAL MODES")
    findings.frequencies = modes.column(r"^ *\d+: +(\S+) cm\*\*-1")
    if not findings.elements and job.first("x T B"):
        atoms = _input_geometry(job)
        findings.elements, findings.coordinates = atoms.elements, atoms.coordinates
        findings.masses, findings.other_files = atoms.masses, atoms.other_files
    return findings


def _input_geometry(job: Output) -> Findings:
    """The atoms of a job through xtb, for which ORCA 4 prints no coordinates."""
    source = _input(job)
    if block := source.last(r"(?i)^ *\* *xyz +-?\d+ +\d+.*\n"):
        atoms = read_rows(source.part(block.end()).until(r"^ *\*"))
    else:
        named = job.require(r"^The coordinates will be read from file: *(\S+)", "geometry")
        source = coordinate_file(job, [PureWindowsPath(named[1]).name], named)
        atoms = read_geometry(source)
        atoms.other_files.append(source.file)
    if not atoms.elements or not {*atoms.elements} <= ATOMIC_WEIGHTS.keys():
        return atoms
    atoms.masses = [ATOMIC_WEIGHTS[element] for element in atoms.elements]
    printed = job.column(r"^Rotational constants in cm-1:(.*)")[-3:]
    moments = Geometry(tuple(atoms.coordinates), tuple(atoms.masses)).moments()
    for constant, moment in zip(sorted(filter(None, printed)), sorted(moments)[::-1], strict=False):
        if abs(constant * moment / ROTATION_FACTOR - 1) > _SAME_CONSTANTS:
            cause = f"this geometry does not have the rotational constants of {job.file}"
            raise source.error(cause, "Give the geometry that ORCA was run on, in angstrom.")
    return atoms


def _input(job: Output) -> Output:
    """The echoed input of the last step in `job`."""
    lines = job.find_all(r"^\| *\d+> ?(.*\n)")
    steps = re.split(r"(?i)\$new_job|new_step", re.sub("#.*", "", "".join(m[1] for m in lines)))
    step = job.last(NEXT_STEP)
    index = int(step[2]) - (step[1] == "JOB NUMBER") if step else 0
    echo = job.part(lines[0].start() if lines else 0, 0)
    return replace(echo, text=steps[index] if index < len(steps) else "")


def _last_step(job: Output) -> Output:
    step = job.last(NEXT_STEP)
    return job.part(step.start()) if step else job


def _level(job: Output) -> Level:
    asked = _input(job)
    words = " ".join(line[1] for line in asked.find_all(r"^ *!(.*)")).upper().replace("!", " ")
    # Auxiliary basis sets have a slash, or a suffix.
    names = sorted({word for word in words.split() if not re.search("/[CJ]|CABS|OPTRI", word)})
    basis = [name for name in names if re.search(_BASIS, name)]
    method = [name for name in names if re.search(_METHOD, name) and name not in basis]
    method = method or ["HF"] * bool({"HF", "RHF", "UHF", "ROHF"} & {*names})
    solvent = asked.word(r'(?i)smdsolvent +"(.*)"')
    solvent = solvent or asked.word(r"(?i)\b(?:CPCMC?|SMD|ALPB|COSMO)\((.*?)\)")
    solvent += ", SMD" * bool(asked.first(r"(?i)\bsmd(?: +true|\()"))
    return Level("ORCA", " ".join(method), " ".join(basis), solvent)


def _final_energy(job: Output) -> Total:
    total = job.require(FINAL_ENERGY, "final energy")
    if "not fully converged" in total[2]:
        raise job.error("the SCF did not converge", "Run the job again to convergence.", total)
    return Total(job.number(total), _level(job))


def _read_total(job: Output) -> Total:
    step = _last_step(job)
    step.refuse_excited_states(EXCITED_STATES)
    if not step.first(_FREQUENCIES):
        step.refuse_paths(r"RELAXED SURFACE SCAN RESULTS|TRAJECTORY RESULTS|IRC PATH SUMMARY")
    return _final_energy(job)


ORCA = Program(
    name="ORCA",
    banner=r"^ *\* O   R   C   A \*",
    normal_end=r"^ *\*+ORCA TERMINATED NORMALLY",
    activity=r"\* O   R   C   A \*|^FINAL SINGLE POINT ENERGY",
    failure=(
        r"ORCA finished by error termination.*|The optimization did not converge"
        r"|The Coupled-Cluster iterations have NOT converged"
    ),
    frequency_heading=_FREQUENCIES,
    read_frequency_job=_read_frequency_job,
    read_molecule=_read_molecule,
    read_total=_read_total,
)
