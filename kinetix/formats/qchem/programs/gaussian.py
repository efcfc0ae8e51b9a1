"""Gaussian. Each step of a run, such as the two of `opt freq`, is one job."""

import re
from dataclasses import replace
from typing import NamedTuple

from kinetix.formats.qchem.output import BY_HAND, Output
from kinetix.formats.qchem.program import EXCITED, Findings, Program, Total, element_of
from kinetix.formats.qchem.programs.through_cclib import parse
from kinetix.thermo.level import Level

_FREQUENCIES = r"^ Harmonic frequencies \(cm"
_SCF_ENERGY = r"^ SCF Done: +E\(\S+\) *=|^ Energy=(?= *\S+ +NIter)"
# Each level of theory prints its total after those that it builds on, so the last one counts.
# The space after `=` keeps out the archive entry, whose numbers may be split across lines.
TOTAL_ENERGY = (
    rf"(?:{_SCF_ENERGY}"
    r"|^ E(?:2\(\S+\)|\(\d\S*\)) *= *\S+ +E\(\S+\) *="
    r"| EUMP[23] *=| UMP4\(\w+\)=|^ DEMP5 *= *\S+ +MP5 *="
    r"| E\((?:CORR|Corr|CI)\)="
    r"|^ (?:CCSD|QCISD|BD)\(TQ?\)="
    r"|^ ONIOM: extrapolated energy ="
    r"|^ Counterpoise:? corrected energy ="
    r") +(\S+)"
)
_CORRELATED = r"MP[2-5]|CCS?D|Q?CIS?D|BD\b"
_DOUBLE_HYBRID = r"(?:B2|MPW2)PLYP|(?:REV)?DSD|PBE0DH|PBEQIDH"
EXCITED_STATE = r"^ Total Energy, E\((?:TD|CIS|EOM)"
_PATH = r"^ Summary of (?:Optimized Potential Surface|the potential surface|reaction path)"
_COMPOSITE = r"^ (\S+) *\(0 K\)= *(\S+)"
# By the first digit of IOp(3/124), which a later step repeats though its route does not.
_DISPERSION = {"2": "-D2", "3": "-D3", "4": "-D3BJ"}
# Two numbers, each rounded to six decimals.
_THERMOCHEMISTRY_ROUNDING = 1.1e-6


class _Archive(NamedTuple):
    """The summary that ends a job. Its energies rise in level from HF, which is any SCF."""

    kind: str
    method: str
    basis: str
    energies: dict[str, float]


def _archive(job: Output) -> _Archive | None:
    entry = job.last(r"^ 1[\\|]1[\\|].*\n(?: *\S.*\n)*")
    # On Windows the fields are parted by bars.
    fields = re.split(r"[\\|]", re.sub(r"\s", "", entry[0])) if entry else []
    if len(fields) < 6:
        return None
    pairs = (re.fullmatch(rf"(HF|(?:{_CORRELATED})[^=]*)=(-?\d+\.\d*)", text) for text in fields)
    energies = {pair[1]: float(pair[2]) for pair in pairs if pair}
    return _Archive(fields[3], fields[4], fields[5], energies)


def _read_frequency_job(job: Output, rest: Output) -> Findings:
    findings = parse("Gaussian", job, _read_directly)
    # cclib's masses are those of the input, repeated for each step and absent without `#p`.
    masses = job.column(r"^ Atom +\d+ has atomic number +\d+ and mass +(\S+)")
    findings.masses = masses[-len(findings.elements) :]
    findings.printed_symmetry = job.integer(r"^ Rotational symmetry number +(\d+)")
    composite = _composite_total(replace(job, text=job.text + rest.text))
    findings.total = composite or _read_total(job)
    if composite:
        findings.uses_later_jobs = True
        method = composite.level.method
        message = f"the energy is that of {method}; its scale factor for frequencies is not applied"
        findings.warnings.append(job.notice(message))
    return findings


def _read_molecule(job: Output) -> Findings:
    findings = Findings()
    # Those of fragments and of ONIOM's layers follow the whole molecule's.
    if state := job.first(r"^ Charge = *(-?\d{1,3}) Multiplicity = *(\d{1,3})"):
        findings.charge, findings.multiplicity = int(state[1]), int(state[2])
    heading = r"(?:Standard|Input|Z-Matrix) orientation: *\n.*\n.*\n.*\n *-+ *\n"
    for number, x, y, z in job.table(heading, r" +\d+( +\S+)(?: +-?\d+)?((?: +\S+\.\S+){3})"):
        if number != -1:  # a dummy atom
            findings.add(element_of(number), x, y, z)
    return findings


def _read_directly(job: Output) -> Findings:
    findings = _read_molecule(job)
    analysis = job.after(_FREQUENCIES).until("- Thermochemistry -")
    findings.frequencies = analysis.column(r"^ +Frequencies ---?(.*)")
    return findings


def _read_total(job: Output) -> Total:
    if composite := _composite_total(job):
        return composite
    archive = _archive(job)
    level = _level(job, archive)
    with_zero_point = job.last(r"^ Sum of electronic and zero-point Energies= *(\S+)")
    if with_zero_point is None:
        job.refuse_excited_states(EXCITED_STATE)
        job.refuse_paths(_PATH)
        return Total(_archived_energy(job, archive), level)
    # The energy on which Gaussian based its own thermochemistry, to all printed digits.
    zero_point = job.require(r"^ Zero-point correction= *(\S+)", "zero-point energy")
    rounded = job.number(with_zero_point) - job.number(zero_point)
    totals = job.column(TOTAL_ENERGY)
    if totals and abs(totals[-1] - rounded) < _THERMOCHEMISTRY_ROUNDING:
        return Total(totals[-1], level)
    if state := job.last(EXCITED_STATE):
        return Total(rounded, level, (job.notice(EXCITED, state),))
    # A numerical Hessian, say, which ends on a displaced geometry.
    return Total(rounded, level)


def _archived_energy(job: Output, archive: _Archive | None) -> float:
    """The printed total that the archive entry, or else the route, bears out."""
    totals = job.find_all(TOTAL_ENERGY)
    if not totals or (archive and archive.kind == "Mixed"):
        raise job.unknown_total(archive.method if archive else "this method")
    is_scf = re.match(_SCF_ENERGY, totals[-1][0])
    # The entry has no key of its own for a counterpoise or an ONIOM total.
    is_sum = totals[-1][0].startswith((" Counterpoise", " ONIOM"))
    if archive and len(archive.energies) >= (1 if is_scf else 2) and not is_sum:
        stated = archive.energies.get(_method(archive.method), [*archive.energies.values()][-1])
        return job.number(job.confirmed(totals, stated, "the archive entry"))
    route, words = _route(job)
    if is_scf and (asked := re.search(rf"\b(?:RO|R|U)?(?:{_CORRELATED}|{_DOUBLE_HYBRID})", words)):
        raise job.unknown_total(asked[0], route)
    return job.number(totals[-1])


def _route(job: Output) -> tuple[re.Match[str] | None, str]:
    route = job.first(r"^ #.*\n(?: (?!--).*\n){0,9}")
    return route, route[0].replace("\n ", "").upper() if route else ""


def _composite_total(job: Output) -> Total | None:
    """The electronic energy of a method such as CBS-QB3 or G4, if one was run."""
    results = {result[1]: result for result in job.find_all(_COMPOSITE)}
    if not results:
        return None
    # G2 also prints G1 and G2MP2.
    archive = _archive(job)
    methods = [archive.method] if archive and archive.method in results else sorted(results)
    if len(methods) > 1:
        cause = f"the output gives the energies of several methods ({', '.join(methods)})"
        raise job.error(cause, BY_HAND, results[methods[-1]])
    zero_point = job.number(job.require(r"^ E\(ZPE\)= *(\S+)", "zero-point energy"))
    level = Level("Gaussian", methods[0], solvent=_solvent(job))
    return Total(job.number(results[methods[0]], 2) - zero_point, level)


def _method(name: str) -> str:
    return re.sub(r"^(?:RO(?!3?LYP|PBE)|R|U(?!FF))|-FC$", "", name)


def _solvent(job: Output) -> str:
    return job.word(r"^ Solvent +: (\S+),") + ", SMD" * bool(job.first(r"^ Atomic radii.*: SMD"))


def _level(job: Output, archive: _Archive | None) -> Level:
    method = _method(archive.method if archive else "")
    if not archive and (total := job.last(TOTAL_ENERGY)) and "SCF Done" in total[0]:
        method = _method(job.word(r"^ SCF Done: +E\((\S+)\)"))
    if method:
        # Terse output has no IOps.
        asked = re.search(r"\bEM[A-Z]*[=(]+G(D2|D3BJ|D3)\b", _route(job)[1])
        iop = job.word(r"^ 3/.*[/,]124=(\d)\d")
        method += f"-{asked[1]}" if asked else _DISPERSION.get(iop, "")
    basis = archive.basis if archive else job.word(r"^ Standard basis: (\S+)")
    return Level("Gaussian", method, basis, _solvent(job))


GAUSSIAN = Program(
    name="Gaussian",
    banner=r"^ *(?:Entering Gaussian System|Copyright \(c\).*Gaussian, Inc\.|Gaussian \d\d: )",
    normal_end=r"^ *Normal termination of Gaussian",
    activity=r"^ *(?:Link1:|Initial command:|Entering |\(Enter |Copyright \(c\)|SCF Done)",
    failure=r"Error termination.*",
    frequency_heading=_FREQUENCIES,
    read_frequency_job=_read_frequency_job,
    read_molecule=_read_molecule,
    read_total=_read_total,
)
