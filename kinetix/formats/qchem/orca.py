"""ORCA. Its `$new_job` and compound steps share one normal end, and are told apart here."""

from kinetix.formats.qchem.output import Output
from kinetix.formats.qchem.program import GHOST, LATER_JOBS, NO_FREQUENCIES, Findings, Program
from kinetix.formats.qchem.results import SinglePoint
from kinetix.formats.qchem.through_cclib import try_parse

_FREQUENCIES = r"^VIBRATIONAL FREQUENCIES"
_NEXT_STEP = r"JOB NUMBER +\d+|COMPOUND JOB +\d+"
_GEOMETRY = r"^CARTESIAN COORDINATES \(ANGSTROEM\)"


def _read_frequency_job(run: Output, rest: Output) -> Findings:
    heading = run.last(_FREQUENCIES)
    start = heading.end() if heading else len(run.text)
    job = run.until(_NEXT_STEP, start)
    analysis = job.part(start)
    if moved := analysis.first("GEOMETRY OPTIMIZATION CYCLE|FINAL ENERGY EVALUATION AT"):
        cause = "the optimisation went on after the last frequencies were computed"
        raise analysis.error(cause, NO_FREQUENCIES, moved)
    job = job.until(_GEOMETRY, start)

    # cclib 1.8 fails on ORCA 6.
    findings = try_parse("ORCA", job) or Findings()
    if not (findings.coordinates and findings.frequencies):
        findings = _read_molecule(job)
        modes = analysis.until(r"^NORMAL MODES")
        findings.frequencies = modes.column(r"^ *\d+: +(\S+) cm\*\*-1")
    # cclib keeps the masses of the first step.
    if table := job.last(r"^CARTESIAN COORDINATES \(A\.U\.\) *\n-+ *\n.*\n((?: *\d+ .*\n)+)"):
        rows = job.part(*table.span(1))
        findings.masses = rows.column(r"^ *(?:\S+ +){4}(\S+)")
    findings.energy = _total_energy(job.part(0, start))
    findings.printed_symmetry = analysis.integer(r"Symmetry Number: *(\d+)")

    scale = analysis.first(r"^Scaling factor for frequencies = *(\S+)")
    if scale and analysis.number(scale) != 1.0:
        message = f"ORCA has already scaled the frequencies by {analysis.number(scale):g}"
        findings.warnings.append(analysis.notice(message, scale))
    later = run.part(len(job.text))
    if energy := later.first("^FINAL SINGLE POINT ENERGY"):
        findings.warnings.append(later.notice(LATER_JOBS, energy))
    return findings


def _read_molecule(job: Output) -> Findings:
    findings = Findings(
        charge=job.integer(r"^ *Total Charge +Charge +\.+ *(\S+)"),
        multiplicity=job.integer(r"^ *Multiplicity +Mult +\.+ *(\S+)"),
    )
    if table := job.last(_GEOMETRY + r" *\n-+ *\n((?: *\S.*\n)+)"):
        rows = job.part(*table.span(1))
        for row in rows.find_all(r"^ *([A-Za-z]+)(\S*)((?: +\S+){3}) *$"):
            x, y, z = rows.numbers(row, 3)
            findings.elements.append(GHOST if ":" in row[2] else row[1].capitalize())
            findings.coordinates.append((x, y, z))
    return findings


def _total_energy(job: Output) -> float:
    total = job.require(r"^FINAL SINGLE POINT ENERGY +(\S+)(.*)", "final energy")
    if "not fully converged" in total[2]:
        raise job.error("the SCF did not converge", "Run the job again to convergence.", total)
    return job.number(total)


def _read_single_point(job: Output) -> SinglePoint:
    return _read_molecule(job).with_energy(_total_energy(job))


ORCA = Program(
    name="ORCA",
    banner=r"^ *\* O   R   C   A \*",
    normal_end=r"^ *\*+ORCA TERMINATED NORMALLY",
    activity=r"\* O   R   C   A \*|^FINAL SINGLE POINT ENERGY",
    failure=r"ORCA finished by error termination.*|The optimization did not converge",
    frequency_heading=_FREQUENCIES,
    read_frequency_job=_read_frequency_job,
    read_single_point=_read_single_point,
)
