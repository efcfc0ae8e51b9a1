"""NWChem. Its tasks share one normal end, and are told apart here."""

from kinetix.formats.qchem.output import Output
from kinetix.formats.qchem.program import Findings, Program
from kinetix.formats.qchem.results import SinglePoint
from kinetix.formats.qchem.through_cclib import parse, try_parse

_FREQUENCIES = r"^ *\(Projected Frequencies expressed in cm-1\)"
_TASK_END = r"^ Task +times"
# The scaled (SCS) energies that follow MP2 and CCSD were not asked for.
_TOTAL_ENERGY = (
    r"^ *(?:Total (?:SCF|DFT|DFT\+MP2|(?:RI-)?MP2|CCSD|CCSD\(T\)) energy *[=:]?"
    r"|(?:CC|MBPT|QCI|CI|LCC)\S* +total energy / hartree *=) *(\S+)"
)


def _read_frequency_job(run: Output, rest: Output) -> Findings:
    heading = run.last(_FREQUENCIES)
    job = run.until(_TASK_END, heading.end()) if heading else run
    findings = parse("NWChem", job)
    if table := job.last(r"- Atom information -+\n.*\n *-+\n((?: *[A-Za-z].*\n)+)"):
        findings.masses = job.part(*table.span(1)).column(r"(\S+) *$")
    findings.energy = _total_energy(job)
    findings.printed_symmetry = job.integer(r"\(symmetry # *= *(\d+)\)")
    later = run.part(len(job.text))
    if energy := later.first(_TOTAL_ENERGY):
        message = "the energies after the frequency job are not used"
        findings.warnings.append(later.notice(message, energy))
    return findings


def _total_energy(job: Output) -> float:
    """The last task's energy, from before a numerical derivative moved the atoms."""
    last = job.require(_TOTAL_ENERGY, "total energy")
    earlier_task = job.part(0, last.start()).last(_TASK_END)
    task = job.part(earlier_task.end() if earlier_task else 0)
    task.refuse_excited_states(r"Excited state energy|Excitation energy")
    reference = task.until(r"^ *atom: +\d+ xyz:")
    return reference.number(reference.require(_TOTAL_ENERGY, "total energy"))


def _read_single_point(job: Output) -> SinglePoint:
    return (try_parse("NWChem", job) or Findings()).with_energy(_total_energy(job))


NWCHEM = Program(
    name="NWChem",
    banner=r"^ *Northwest Computational Chemistry Package",
    normal_end=r"^ *Total times +cpu:",
    activity=r"Northwest Computational Chemistry Package|NWChem Input Module",
    failure=r"Failed to converge in maximum number of steps|Calculation failed to converge",
    frequency_heading=_FREQUENCIES,
    read_frequency_job=_read_frequency_job,
    read_single_point=_read_single_point,
)
