"""Q-Chem. Each job of an input joined by `@@@` ends on its own."""

from kinetix.formats.qchem.output import Output
from kinetix.formats.qchem.program import Findings, Program
from kinetix.formats.qchem.results import SinglePoint
from kinetix.formats.qchem.through_cclib import parse, try_parse

# Version 6 leaves out "in the final basis set".
_SCF_ENERGY = r"^ *Total energy(?: in the final basis set)? *="
_TOTAL_ENERGY = (
    rf"(?:{_SCF_ENERGY}"
    r"|(?i:^ *(?:RI-?)?(?:MP2|CC\S+|QCISD\S*) +total energy *=)"
    r"|^ *Total +(?:S[OC]S-MP2|MOS-MP2|L?XYG\S+) +energy *="
    r"|^ *MP[23] energy *=|^ *EMP[234](?:SDQ)? *="
    r") *(\S+)"
)
_GEOMETRY = r"Standard Nuclear Orientation"


def _read_frequency_job(job: Output, rest: Output) -> Findings:
    findings = parse("QChem", job)
    reference = _before_displacements(job)
    if reference.text != job.text:
        findings.coordinates = parse("QChem", reference).coordinates
    findings.energy = _total_energy(reference)
    # With several sets of isotopes, cclib pairs the first masses with the last frequencies.
    masses = job.column(r"^ *Atom +\d+ Element \S+ +Has Mass +(\S+)")
    findings.masses = masses[-len(findings.elements) :]
    findings.printed_symmetry = job.integer(r"Rotational Symmetry Number is +(\d+)")
    return findings


def _before_displacements(job: Output) -> Output:
    """A frequency job up to where a numerical Hessian starts to move the atoms."""
    if job.first("(?i)optimization cycle") or not job.first("VIBRATIONAL ANALYSIS"):
        return job
    scf = job.first(_SCF_ENERGY)
    return job.until(f"{_GEOMETRY}|{_SCF_ENERGY}", scf.end()) if scf else job


def _total_energy(job: Output) -> float:
    job.refuse_excited_states(r"Total energy for state|^ *EOM\S* transition")
    total = job.require(_TOTAL_ENERGY, "total energy")
    later = job.part(total.end())
    if correction := later.first(r"(?i)correlation energy *="):
        cause = "the total energy of this correlated method cannot be found"
        raise later.error(cause, "Give the molecule's constants as numbers.", correction)
    return job.number(total)


def _read_single_point(job: Output) -> SinglePoint:
    energy = _total_energy(_before_displacements(job))
    return (try_parse("QChem", job) or Findings()).with_energy(energy)


Q_CHEM = Program(
    name="Q-Chem",
    banner=r"^ *(?:Welcome to Q-Chem|A Quantum Leap Into The Future Of Chemistry)",
    normal_end=r"^[ *]*Thank you very much for using Q-Chem",
    activity=r"Welcome to Q-Chem|^ *(?:Running )?Job \d+ of \d+|^User input",
    failure=r"Q-Chem fatal error.*|SCF failed to converge|MAXIMUM OPTIMIZATION CYCLES REACHED",
    frequency_heading=r"^[ *]*VIBRATIONAL ANALYSIS",
    read_frequency_job=_read_frequency_job,
    read_single_point=_read_single_point,
)
