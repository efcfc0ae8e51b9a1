"""Recognise an output, pick the job that counts, and read it."""

import re
from itertools import pairwise

from kinetix.errors import InputError, Location
from kinetix.formats.qchem.checks import checked_calculation
from kinetix.formats.qchem.output import LATER_JOBS, NO_FREQUENCIES, Output
from kinetix.formats.qchem.program import RUN_AGAIN, Program
from kinetix.formats.qchem.programs.gamess import GAMESS
from kinetix.formats.qchem.programs.gaussian import GAUSSIAN
from kinetix.formats.qchem.programs.molpro import MOLPRO
from kinetix.formats.qchem.programs.nwchem import NWCHEM
from kinetix.formats.qchem.programs.orca import ORCA
from kinetix.formats.qchem.programs.psi4 import PSI4
from kinetix.formats.qchem.programs.q_chem import Q_CHEM
from kinetix.formats.qchem.programs.xtb import XTB
from kinetix.formats.qchem.results import Calculation, SinglePoint
from kinetix.formats.qchem.unsupported import unsupported_kind
from kinetix.formats.text import PathLike, read_text

__all__ = ["Calculation", "SinglePoint", "looks_like_output", "read_calculation", "read_energy"]

_PROGRAMS = (GAUSSIAN, ORCA, Q_CHEM, NWCHEM, MOLPRO, PSI4, GAMESS, XTB)
_NAMES = f"{', '.join(program.name for program in _PROGRAMS[:-1])} or {_PROGRAMS[-1].name}"
# A scheduler's messages or an echo of the input may come before the banner.
BANNER_WITHIN = 200_000


def looks_like_output(text: str) -> bool:
    """Whether `text` has the banner of a quantum-chemistry program, read or not."""
    return bool(recognise(text) or unsupported_kind(text[:BANNER_WITHIN], False))


def read_calculation(path: PathLike) -> Calculation:
    """The molecule of the last frequency job in an output. An atom needs no frequency job."""
    program, jobs = _read_jobs(path)
    with_frequencies = [i for i, job in enumerate(jobs) if job.first(program.frequency_heading)]
    if not with_frequencies and len(program.read_molecule(jobs[-1]).elements) != 1:
        raise jobs[-1].error(f"this {program.name} output has no frequencies", NO_FREQUENCIES)
    chosen = with_frequencies[-1] if with_frequencies else len(jobs) - 1
    job, later_jobs = jobs[chosen], jobs[chosen + 1 :]
    rest = Output(job.file, "".join(later.text for later in later_jobs))
    findings = program.read_frequency_job(job, rest)
    if len(with_frequencies) > 1:
        message = f"the file has {len(with_frequencies)} frequency jobs; the last is used"
        findings.warnings.append(job.notice(message, job.first(program.frequency_heading)))
    if later_jobs and not findings.uses_later_jobs:
        findings.warnings.append(job.notice(LATER_JOBS))
    return checked_calculation(program.name, findings, job)


def frequency_job(path: PathLike) -> Output:
    """The text of the job that `read_calculation` reads."""
    program, jobs = _read_jobs(path)
    return next((job for job in jobs[::-1] if job.first(program.frequency_heading)), jobs[-1])


def read_energy(path: PathLike) -> SinglePoint:
    """The electronic energy of the last job in an output, with or without frequencies."""
    program, jobs = _read_jobs(path)
    total, found = program.read_total(jobs[-1]), program.read_molecule(jobs[-1])
    molecule = tuple(found.elements) or None, found.charge, found.multiplicity
    return SinglePoint(total.energy, *molecule, total.level, total.warnings, (*found.coordinates,))


def recognise(text: str) -> Program | None:
    """The program whose banner comes first: ORCA, for one, can call xtb and echo its output."""
    head = text[:BANNER_WITHIN]
    banners = [
        (banner.start(), program)
        for program in _PROGRAMS
        if (banner := re.search(program.banner, head, re.MULTILINE))
    ]
    return min(banners, key=lambda found: found[0])[1] if banners else None


def _read_jobs(path: PathLike) -> tuple[Program, list[Output]]:
    """The program and the jobs of a file, all of which must have ended normally."""
    output = Output(str(path), read_text(path))
    program = recognise(output.text)
    if kind := unsupported_kind(output.text[:BANNER_WITHIN], program is not None):
        remedy = f"Give the main output of {_NAMES}, or the molecule's numbers in a YAML file."
        raise output.error(f"this is {kind}, which Kinetix does not read", remedy)
    if program is None:
        cause = f"this is not an output of {_NAMES}"
        raise output.error(cause, "Give the main text output, not an input or a checkpoint.")
    if failure := output.first(program.failure):
        cause = f"the {program.name} job failed ({failure[0].strip().rstrip('.')})"
        raise output.error(cause, RUN_AGAIN, failure)
    ends = [end.end() for end in output.find_all(rf"(?:{program.normal_end}).*\n?")]
    if not ends or output.part(ends[-1]).first(program.activity):
        cause = f"the {program.name} job crashed, was cut short or is still running"
        last_line = output.text.rstrip().count("\n") + 1
        raise InputError(cause, program.if_unfinished, Location(output.file, last_line))
    jobs, line = [], 1
    for start, end in pairwise([0, *ends]):
        jobs.append(Output(output.file, output.text[start:end], line))
        line += jobs[-1].text.count("\n")
    return program, jobs
