"""The points of a scan in a Gaussian or an ORCA log, before any check."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from kinetix.formats.qchem.output import Output
from kinetix.formats.qchem.program import Findings
from kinetix.formats.qchem.programs import gaussian, orca

MAX_POINTS = 1000

_ONE_TORSION = "Scan one dihedral angle in each job."
_GROUND_STATE = "Give a scan of the ground state."
_EXCITED = "the scan has excited states, so it is not clear which energy is meant"
_KINDS = {2: "a bond length", 3: "a bond angle"}
# The summary of a Gaussian scan has five decimals.
_SUMMARY_ROUNDING = 3e-5


class Point(NamedTuple):
    """The energy is in hartree, and None if the point did not converge."""

    atoms: Findings
    energy: float | None
    line: int | None


@dataclass
class Points:
    """`heading` is where the job says what it scans, and `dihedral` its atoms, from 0."""

    job: Output
    heading: re.Match[str] | None
    is_rigid: bool
    dihedral: tuple[int, ...] | None = None
    points: list[Point] = field(default_factory=list)


def _pieces(log: Output, pattern: str) -> Iterator[Output]:
    """The stretches of a log, each but the first of which starts with a match."""
    starts, line = [match.start() for match in log.find_all(pattern)], log.first_line
    if len(starts) > MAX_POINTS:
        raise log.error(f"the scan has more than {MAX_POINTS:,} points", "Take larger steps.")
    for start, end in zip([0, *starts], [*starts, None], strict=True):
        yield Output(log.file, log.text[start:end], line)
        line += log.text.count("\n", start, end)


def _scan_job(log: Output, parting: str, sign: str, remedy: str) -> Output:
    jobs = [job for job in _pieces(log, parting) if job.first(sign)]
    # Gaussian's frequency step after a scan repeats the scan's headings.
    jobs = [job for job in jobs if not job.first(r"^ #.*Geom=AllCheck.*GenChk")] or jobs
    if not jobs:
        raise log.error("this output has no scan", remedy)
    if len(jobs) > 1:
        cause = f"the file has {len(jobs)} scans"
        raise jobs[1].error(cause, "Put each in a file of its own.", jobs[1].first(sign))
    return jobs[0]


def _dihedral(job: Output, heading: re.Match[str], atoms: str, first: int) -> tuple[int, ...]:
    numbers = tuple(int(number) - first for number in re.findall(r"-?\d{1,6}", atoms))
    if len(numbers) != 4:
        cause = f"this is a scan of {_KINDS.get(len(numbers), 'another coordinate')}, not a torsion"
        raise job.error(cause, _ONE_TORSION, heading)
    return numbers


def _refuse_several(job: Output, headings: list[re.Match[str]]) -> None:
    if len(headings) > 1:
        raise job.error(f"the job scans {len(headings)} coordinates", _ONE_TORSION, headings[1])


def gaussian_points(log: Output) -> Points:
    job = _scan_job(
        log,
        gaussian.GAUSSIAN.normal_end,
        r"^ Number of optimizations in scan=|on scan point +\d+ out of +(?!1\b)\d"
        r"|^ Scan the potential surface",
        "Run opt=modredundant with a line such as `D 1 2 3 4 S 36 10.0`.",
    )
    job.refuse(gaussian.EXCITED_STATE, _EXCITED, _GROUND_STATE)
    if heading := job.first(r"^ Scan the potential surface.*\n.*\n.*\n(?: +\d.*\n)?"):
        _refuse_several(job, [heading] * (1 + bool(re.match(r" +\d", job.text[heading.end() :]))))
        kinds = (rf"^ +{kind} orientation:" for kind in ("Z-Matrix", "Input", "Standard"))
        start = next((kind for kind in kinds if job.first(kind)), r"\Z")
        steps = [step for step in _pieces(job, start) if step.first(gaussian.TOTAL_ENERGY)]
        return Points(job, heading, True, points=[_gaussian_point(step, True) for step in steps])
    table = job.until(r"^ Number of steps in this run")
    headings = table.find_all(r"^ +! +\S+ +(?:([A-Z])\((.*)\) +)?\S+ +Scan\b")
    _refuse_several(job, headings)
    found = Points(job, headings[0] if headings else None, False)
    if headings and headings[0][1]:
        found.dihedral = _dihedral(job, headings[0], headings[0][2], 1)
    # The verdict on each point opens the next stretch.
    verdict = r"^ Optimization (?:completed|stopped).*\n(?: +-- Stat.*)?|^ +-- Stationary point"
    steps = list(_pieces(job, verdict))
    for step, following in pairwise(steps):
        is_converged = not following.text.startswith(" Optimization stopped")
        found.points.append(_gaussian_point(step, is_converged))
    _check_summary(found)
    return found


def _gaussian_point(step: Output, is_converged: bool) -> Point:
    total = step.last(gaussian.TOTAL_ENERGY)
    energy = step.number(total) if total and is_converged else None
    return Point(gaussian.GAUSSIAN.read_molecule(step), energy, step.where(total).line)


def _check_summary(found: Points) -> None:
    """Gaussian's own table shows that the right total of each point was taken."""
    summary = found.job.after(r"^ Summary of Optimized Potential Surface Scan")
    rows = " ".join(row[1] for row in summary.find_all(r"(?i)^ +Eigenvalues --(.*)"))
    stated = [float(number) for number in re.findall(r"-?\d{1,6}\.\d{5}", rows)]
    if len(stated) != len(found.points):
        return
    pairs = zip(found.points, stated, strict=True)
    shifts = [point.energy - value for point, value in pairs if point.energy is not None]
    if shifts and max(shifts) - min(shifts) > _SUMMARY_ROUNDING:
        raise summary.error(
            "the energies of the points are not those in the scan's summary",
            "Check that the file is as Gaussian wrote it, or give the rotor a `fourier` series.",
            summary.first(r"(?i)Eigenvalues"),
        )


def orca_points(log: Output) -> Points:
    start = r"(?:RELAXED SURFACE SCAN|TRAJECTORY) STEP +\d"
    job = _scan_job(
        log,
        rf"{orca.NEXT_STEP}|{orca.ORCA.normal_end}",
        start,
        "Run Opt with a block such as `%geom Scan D 0 1 2 3 = 0, 360, 37 end end`.",
    )
    job.refuse(orca.EXCITED_STATES, _EXCITED, _GROUND_STATE)
    opening, *steps = _pieces(job.until(r"RELAXED SURFACE SCAN (?:DONE|RESULTS)"), start)
    if not steps:
        return Points(job, None, False)
    headings = opening.find_all(r"^ *(?:[A-Za-z]+ *\(([\d, ]+)\)|\S+) *: +range=")
    _refuse_several(job, headings)
    found = Points(job, headings[0] if headings else None, steps[0].text.startswith("TRAJECTORY"))
    if headings and headings[0][1]:
        found.dihedral = _dihedral(job, headings[0], headings[0][1], 0)
    for whole in steps:
        step = whole.until("OPTIMIZATION RUN DONE")
        total = step.last(orca.FINAL_ENERGY)
        is_done = found.is_rigid or step.first("THE OPTIMIZATION HAS CONVERGED")
        energy = None
        if total and is_done and "not fully converged" not in total[2]:
            energy = step.number(total)
        found.points.append(Point(orca.ORCA.read_molecule(step), energy, step.first_line))
    return found
