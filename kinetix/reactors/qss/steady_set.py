"""Which species are quasi-steady, decided between the steps of the compiled loop.

For a set S, with J_SS its block of the Jacobian and z its amounts, four things are measured:

- the jump J_SS^-1 f_S: how far z is from production = loss, which a dead transient makes small;
- the lag J_SS^-1 z': how far the true z trails that balance as the balance moves;
- the lifetime J_SS^-1 z of the set as a whole, which is long if its members only trade with
  each other;
- the drift (I/t + diag(y'/y) - J)^-1 z': the error that leaving z' out builds up in every other
  species over as long again as the run so far. It is large when the set holds a real share of a
  conserved or slowly changing total. The y'/y term follows errors relative to y, which do not
  die away in a species that decays with them.
"""

import math

import numpy as np

from kinetix.numerics.compiled.callback import Callback, bind
from kinetix.numerics.compiled.jit import Flags, Floats, Indices, indices, kernel
from kinetix.numerics.compiled.struct import Struct, type_of
from kinetix.numerics.integrators import problem
from kinetix.numerics.integrators.algebraic import relax
from kinetix.numerics.integrators.problem import Integration, linearise
from kinetix.numerics.integrators.time_loop import has_moved
from kinetix.numerics.sparse_lu import (
    FROZEN,
    NO_BAD_PIVOT,
    Factors,
    factorise,
    new_factors,
    pivots_are_positive,
    solve,
)
from kinetix.numerics.vector_math import copy, fill, total

# As shares of the tolerance. The gap keeps a species from entering and leaving by turns.
_ADMIT_BELOW = 0.7
_RELEASE_ABOVE = 0.95
# A product of two steady radicals carries twice their error, so drift may be larger than lag.
_DRIFT_ALLOWANCE = 2.0
# A transient has died after this many lifetimes, of which some were spent near the balance.
_LIFETIMES_ELAPSED = 5.0
_LIFETIMES_CALM = 3.0
# Only intermediates are candidates. At equilibrium the main products would qualify too.
_LARGEST_SHARE = 0.05
# A forced set that could not start at once waits until its balance is at most this many times it.
_LONGEST_JUMP = 2.0
# Each attempt that fails restarts the method.
_REVIEWS_PER_ATTEMPT = 24

# A review is due when time or an amount has changed by this share, or after this many steps.
_REVIEW_SHARE = 0.03
_REVIEW_STEPS = 2000
_REVIEWS_PER_SEARCH = 3
# Every trial of a set costs a factorisation, so large mechanisms get fewer reviews and trials.
_SEARCH_ENTRIES = 200_000
_FEWEST_TRIALS = 12
_SPECIES_PER_PAUSE = 40
_LONGEST_PAUSE = 8


class SteadySet(Struct):
    """The monitor. `members` is the set on trial; `run.algebraic` is the set in force.

    `errors` is each member's estimated relative error at the last trial, and `worst` its largest
    while in force. `order` lists the species from the shortest lifetime to the longest.
    """

    tolerance: float
    is_forced: bool
    is_eager: bool
    species_count: int
    pause: int
    max_trials: int
    members: Flags
    errors: Floats
    worst: Floats
    loss_rates: Floats
    calm_since: Floats
    next_search: Indices
    order: Indices
    candidates: Indices
    diagonals: Indices
    last_y: Floats
    slopes: Floats
    f: Floats
    vector: Floats
    jacobian: Floats
    block: Factors
    whole: Factors
    reviews: int = 0
    last_step: int = 0
    last_time: float = 0.0
    last_strain: float = 0.0


def new_steady_set(
    run: Integration, tolerance: float, forced: tuple[int, ...], is_eager: bool, species_count: int
) -> SteadySet:
    """An eager monitor also admits negligible species, which would hold up an explicit method."""
    size, pattern = len(run.y), run.factors.pattern
    members = np.zeros(size, dtype=bool)
    members[list(forced)] = True
    return SteadySet(
        tolerance=tolerance,
        is_forced=bool(forced),
        is_eager=is_eager,
        species_count=species_count,
        pause=min(size // _SPECIES_PER_PAUSE, _LONGEST_PAUSE),
        max_trials=max(_SEARCH_ENTRIES // len(run.jacobian), _FEWEST_TRIALS),
        members=members,
        errors=np.zeros(size),
        worst=np.zeros(size),
        loss_rates=np.zeros(size),
        calm_since=np.full(size, math.inf),
        next_search=indices(np.zeros(size)),
        order=indices(np.arange(species_count)),
        candidates=indices(np.zeros(size)),
        diagonals=pattern.diagonals[np.argsort(pattern.order)],
        last_y=run.y.copy(),
        slopes=np.zeros(size),
        f=np.zeros(size),
        vector=np.zeros(size),
        jacobian=np.zeros(len(run.jacobian)),
        block=new_factors(pattern),
        whole=new_factors(pattern),
    )


@kernel
def _is_due(monitor: SteadySet, run: Integration) -> bool:
    progress = run.progress
    steps = progress.steps - monitor.last_step
    if steps <= monitor.pause // 2 or progress.t == monitor.last_time:
        return False
    if steps >= _REVIEW_STEPS or progress.t > monitor.last_time * (1 + _REVIEW_SHARE):
        return True
    return has_moved(run, monitor.last_y, max(_REVIEW_SHARE, 30 * progress.rtol))


@kernel
def _observe(monitor: SteadySet, run: Integration) -> None:
    """Linearise here, and factor the matrix of the drift.

    The slopes are secants: f itself magnifies the solver's noise by the stiffness.
    """
    t = run.progress.t
    linearise(run, run.y, monitor.f, monitor.jacobian)
    for i in range(len(run.y)):
        monitor.loss_rates[i] = -monitor.jacobian[monitor.diagonals[i]]
        monitor.slopes[i] = (run.y[i] - monitor.last_y[i]) / (t - monitor.last_time)
        middle = 0.5 * abs(run.y[i] + monitor.last_y[i]) + 1e3 * run.atol[i]
        monitor.vector[i] = 1.0 / t + monitor.slopes[i] / middle
    factorise(monitor.whole, monitor.jacobian, monitor.vector, 1.0)
    run.progress.factorisations += 1


@kernel
def _respond(monitor: SteadySet, factors: Factors, forcing: Floats) -> None:
    """Solve into `monitor.vector`, with `forcing` on the members' rows alone."""
    for i in range(len(forcing)):
        monitor.vector[i] = forcing[i] if monitor.members[i] else 0.0
    solve(factors, monitor.vector)


@kernel
def _relative(monitor: SteadySet, run: Integration, i: int) -> float:
    """`monitor.vector[i]` as a share of y, in which the absolute tolerance counts for nothing."""
    # The last variable is never steady, so its tolerance is the usual one.
    floor = run.atol[len(run.y) - 1] * (3.0 if monitor.is_eager else 1.0) / monitor.tolerance
    share = abs(monitor.vector[i]) / (abs(run.y[i]) + floor)
    return float(share if math.isfinite(share) else math.inf)


@kernel
def _strain(monitor: SteadySet, run: Integration) -> float:
    """Try `members`: fill `errors`, and return the largest error or drift over what it may be."""
    members, errors, size = monitor.members, monitor.errors, len(run.y)
    for i in range(size):
        monitor.vector[i] = 0.0 if members[i] else FROZEN
    run.progress.factorisations += 1
    if factorise(monitor.block, monitor.jacobian, monitor.vector, 1.0) != NO_BAD_PIVOT:
        fill(errors, math.inf)
        return math.inf
    fill(errors, 0.0)
    largest = 0.0 if pivots_are_positive(monitor.block, size) else math.inf
    for forcing in (monitor.f, monitor.slopes):
        _respond(monitor, monitor.block, forcing)
        for i in range(size):
            errors[i] = max(errors[i], _relative(monitor, run, i))
            largest = max(largest, errors[i])
    _respond(monitor, monitor.block, run.y)
    for i in range(size):
        allowed = run.progress.t * (abs(run.y[i]) + run.atol[i]) / _LIFETIMES_ELAPSED
        if abs(monitor.vector[i]) > allowed:
            largest = math.inf
    _respond(monitor, monitor.whole, monitor.slopes)
    for i in range(size):
        largest = max(largest, _relative(monitor, run, i) / _DRIFT_ALLOWANCE)
    return float(largest / monitor.tolerance)


@kernel
def _sort_by_lifetime(monitor: SteadySet) -> None:
    """Insertion sort: the order barely changes between reviews."""
    order, rates = monitor.order, monitor.loss_rates
    for position in range(1, len(order)):
        species, place = order[position], position
        while place > 0 and rates[order[place - 1]] < rates[species]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = species


@kernel
def _admit(monitor: SteadySet, run: Integration, count: int, strain: float) -> None:
    """Add what can be added of the first `count` candidates, halving a group that fails."""
    # Members already near their limit must not keep out a newcomer that does them no harm.
    limit = max(_ADMIT_BELOW, 1.01 * strain)
    start, size = 0, count
    for _ in range(monitor.max_trials):
        if start == count:
            return
        group = monitor.candidates[start : min(start + size, count)]
        for i in group:
            monitor.members[i] = True
        holds = _strain(monitor, run) <= limit
        for i in group:
            holds &= monitor.errors[i] <= _ADMIT_BELOW * monitor.tolerance
        for i in group:
            monitor.members[i] = holds
        if holds:
            start, size = start + len(group), 2 * len(group)
        elif len(group) > 1:
            size = len(group) // 2
        else:
            monitor.next_search[group[0]] = (
                monitor.reviews + 2 * monitor.pause * _REVIEWS_PER_SEARCH
            )
            start += 1


@kernel
def _looks_steady(monitor: SteadySet, run: Integration, i: int, amount: float) -> bool:
    """Polak's own test, on one species alone. It is necessary, and far from sufficient."""
    y, rate, t = run.y[i], monitor.loss_rates[i], run.progress.t
    if rate * t < _LIFETIMES_ELAPSED or y == 0.0 or y > _LARGEST_SHARE * amount:
        return False
    imbalance, allowed = abs(monitor.f[i]) / rate, monitor.tolerance * y
    if monitor.is_eager:
        return bool(imbalance <= allowed + 3.0 * run.atol[i])
    return bool(imbalance <= allowed and y * rate * t > 1e3 * run.atol[i])


@kernel
def _search(monitor: SteadySet, run: Integration, strain: float) -> None:
    t, amount, count = run.progress.t, total(run.y[: monitor.species_count]), 0
    _sort_by_lifetime(monitor)
    for i in monitor.order:
        if monitor.members[i] or not _looks_steady(monitor, run, i, amount):
            monitor.calm_since[i] = math.inf
            continue
        monitor.calm_since[i] = min(monitor.calm_since[i], t)
        is_calm = (t - monitor.calm_since[i]) * monitor.loss_rates[i] >= _LIFETIMES_CALM
        if is_calm and monitor.reviews >= monitor.next_search[i]:
            monitor.candidates[count] = i
            count += 1
    _admit(monitor, run, count, strain)


@kernel
def _release(monitor: SteadySet, run: Integration) -> None:
    """Drop the members in error, or failing that all, then take back whichever still hold."""
    for i in range(len(run.y)):
        monitor.members[i] &= monitor.errors[i] <= _ADMIT_BELOW * monitor.tolerance
    if _strain(monitor, run) > _ADMIT_BELOW:
        for i in range(len(run.y)):
            monitor.members[i] = False
    _sort_by_lifetime(monitor)
    count = 0
    for i in monitor.order:
        if run.algebraic[i] and not monitor.members[i]:
            monitor.candidates[count] = i
            count += 1
    _admit(monitor, run, count, 0.0)


@kernel
def _is_within_reach(monitor: SteadySet, run: Integration) -> bool:
    """Whether a forced set may jump to the balance in `vector`.

    Where its consumers are yet to be made, that balance is far above anything that will be there.
    """
    amount = total(run.y[: monitor.species_count])
    for i in range(monitor.species_count):
        most = _LONGEST_JUMP * run.y[i] + run.atol[i] if run.progress.steps else amount
        if amount > 0.0 and monitor.vector[i] > most:
            return False
    return True


@kernel
def _enforce(monitor: SteadySet, run: Integration, shift: float) -> bool:
    """Put `members` in force and on their balance. If that fails, nothing changes."""
    changed = False
    for i in range(len(run.y)):
        changed |= monitor.members[i] != run.algebraic[i]
        monitor.members[i], run.algebraic[i] = run.algebraic[i], monitor.members[i]
    copy(run.y, monitor.vector)
    is_solved = changed and relax(run, monitor.vector, shift)
    if is_solved and (not monitor.is_forced or _is_within_reach(monitor, run)):
        for i in range(len(run.y)):
            monitor.members[i] = run.algebraic[i]
            if monitor.is_forced and run.progress.steps and run.algebraic[i]:
                # A set that begins late jumps from its true amounts, which no estimate sees.
                jump = abs(monitor.vector[i] - run.y[i]) / (abs(monitor.vector[i]) + run.atol[i])
                monitor.worst[i] = max(monitor.worst[i], jump)
        copy(monitor.vector, run.y)
        return True
    for i in range(len(run.y)):
        monitor.members[i], run.algebraic[i] = run.algebraic[i], monitor.members[i]
    # The attempt used the method's factors.
    run.progress.must_restart |= changed
    return False


@kernel
def _note_errors(monitor: SteadySet, run: Integration) -> None:
    for i in range(len(run.y)):
        if run.algebraic[i] and math.isfinite(monitor.errors[i]):
            monitor.worst[i] = max(monitor.worst[i], monitor.errors[i])


@kernel
def _any(flags: Flags) -> bool:
    for flag in flags:  # noqa: SIM110
        if flag:
            return True
    return False


@kernel
def _choose(monitor: SteadySet, run: Integration) -> bool:
    """Update the errors of the set in force; True if `members` may now differ from it."""
    in_force = _any(run.algebraic)
    monitor.reviews += 1
    searching = not monitor.is_forced and monitor.reviews % _REVIEWS_PER_SEARCH == 0
    if not (in_force or searching):
        return monitor.is_forced and monitor.reviews % _REVIEWS_PER_ATTEMPT == 0
    for i in range(len(run.y)):
        monitor.members[i] = run.algebraic[i]
    _observe(monitor, run)
    strain = _strain(monitor, run) if in_force else 0.0
    _note_errors(monitor, run)
    # Looking one review ahead lets a species leave before its error passes the tolerance.
    expected = strain + (max(strain - monitor.last_strain, 0.0) if monitor.last_strain else 0.0)
    monitor.last_strain = strain
    if monitor.is_forced:
        return False
    if expected > _RELEASE_ABOVE:
        _release(monitor, run)
    elif searching:
        _search(monitor, run, strain)
    return True


def _review(monitor: SteadySet, run: Integration) -> None:
    progress = run.progress
    at_start = monitor.is_forced and progress.steps == 0
    if not (at_start or _is_due(monitor, run)):
        return
    # A forced set may be far from its balance, and is walked there from a femtosecond up.
    shift = 1e15 if monitor.is_forced else 0.0
    changed = (at_start or _choose(monitor, run)) and _enforce(monitor, run, shift)
    if changed and not at_start:
        monitor.last_strain = 0.0
        if not monitor.is_forced:
            _strain(monitor, run)
            _note_errors(monitor, run)
    copy(run.y, monitor.last_y)
    monitor.last_time, monitor.last_step = progress.t, progress.steps
    progress.outcome = problem.CHANGED if changed else problem.RUNNING


def as_monitor(steady: SteadySet, run: Integration) -> Callback:
    return bind(_review, steady, type_of(run))
