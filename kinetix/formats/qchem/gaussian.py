"""Gaussian. Each step of a run, such as the two of `opt freq`, is one job."""

from kinetix.formats.qchem.output import Output
from kinetix.formats.qchem.program import Findings, Program
from kinetix.formats.qchem.results import SinglePoint
from kinetix.formats.qchem.through_cclib import parse, try_parse

# Each level of theory prints its total after those that it builds on, so the last one counts.
# The space after `=` keeps out the archive entry, whose numbers may be split across lines.
_TOTAL_ENERGY = (
    r"(?:^ SCF Done: +E\(\S+\) *="
    r"|^ Energy=(?= *\S+ +NIter)"
    r"|^ E2?\(\S+\) *= *\S+ +E\(\S+\) *="
    r"| EUMP[23] *=| UMP4\(\w+\)=|^ DEMP5 *= *\S+ +MP5 *="
    r"| E\((?:CORR|Corr|CI)\)="
    r"|^ (?:CCSD|QCISD|BD)\(TQ?\)="
    r"|^ ONIOM: extrapolated energy ="
    r"|^ Counterpoise corrected energy ="
    r") +(\S+)"
)
_EXCITED_STATE = r"^ Total Energy, E\((?:TD|CIS|EOM)"
_COMPOSITE = r"^ (\S+) ?\(0 K\)= *(\S+)"
# Two numbers, each rounded to six decimals.
_THERMOCHEMISTRY_ROUNDING = 1.1e-6


def _read_frequency_job(job: Output, rest: Output) -> Findings:
    findings = parse("Gaussian", job)
    # cclib's masses are those of the input, repeated for each step and absent without `#p`.
    masses = job.column(r"^ Atom +\d+ has atomic number +\d+ and mass +(\S+)")
    findings.masses = masses[-len(findings.elements) :]
    findings.printed_symmetry = job.integer(r"^ Rotational symmetry number +(\d+)")
    findings.energy = _thermochemistry_energy(job)
    composite = _composite_energy(Output(job.file, job.text + rest.text, job.first_line))
    if composite is not None:
        method, findings.energy = composite
        findings.uses_later_jobs = True
        message = f"the energy is that of {method}; its scale factor for frequencies is not applied"
        findings.warnings.append(job.notice(message))
    return findings


def _thermochemistry_energy(job: Output) -> float:
    """The energy on which Gaussian based its own thermochemistry, to all printed digits."""
    with_zero_point = job.last(r"^ Sum of electronic and zero-point Energies= *(\S+)")
    if with_zero_point is None:
        return _total_energy(job)
    zero_point = job.require(r"^ Zero-point correction= *(\S+)", "zero-point energy")
    rounded = job.number(with_zero_point) - job.number(zero_point)
    totals = job.column(_TOTAL_ENERGY)
    if totals and abs(totals[-1] - rounded) < _THERMOCHEMISTRY_ROUNDING:
        return totals[-1]
    # An excited state, say, or a numerical Hessian that ends on a displaced geometry.
    return rounded


def _total_energy(job: Output) -> float:
    job.refuse_excited_states(_EXCITED_STATE)
    return job.number(job.require(_TOTAL_ENERGY, "electronic energy of a known method"))


def _composite_energy(job: Output) -> tuple[str, float] | None:
    """The name and electronic energy of a method such as CBS-QB3 or G4, if one was run."""
    results = job.find_all(_COMPOSITE)
    if not results:
        return None
    if len(methods := sorted({result[1] for result in results})) > 1:
        cause = f"the output gives the energies of several methods ({', '.join(methods)})"
        raise job.error(cause, "Give the energy as a number.", results[-1])
    zero_point = job.number(job.require(r"^ E\(ZPE\)= *(\S+)", "zero-point energy"))
    return methods[0], job.number(results[-1], 2) - zero_point


def _read_single_point(job: Output) -> SinglePoint:
    composite = _composite_energy(job)
    energy = composite[1] if composite else _thermochemistry_energy(job)
    return (try_parse("Gaussian", job) or Findings()).with_energy(energy)


GAUSSIAN = Program(
    name="Gaussian",
    banner=r"^ *(?:Entering Gaussian System|Copyright \(c\).*Gaussian, Inc\.|Gaussian \d\d: )",
    normal_end=r"^ *Normal termination of Gaussian",
    activity=r"^ *(?:Link1:|Initial command:|Entering |\(Enter |Copyright \(c\)|SCF Done)",
    failure=r"Error termination.*",
    frequency_heading=r"^ Harmonic frequencies \(cm",
    read_frequency_job=_read_frequency_job,
    read_single_point=_read_single_point,
)
