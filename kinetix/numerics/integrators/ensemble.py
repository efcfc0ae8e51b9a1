"""Many starts of one system, eight at a time in lanes, each with its own steps and order.

The formulas are those of `bdf`. All lanes take a Jacobian and factors together at the start of a
round, and then one Newton iteration a tick. A lane whose step no longer suits its factors waits for
the next round. After every few rounds the guard looks at all lanes, and those that have finished
take the next cases. So a case's result does not depend on what the other lanes hold.
"""

import math

import numpy as np

from kinetix.numerics.compiled import lanes
from kinetix.numerics.compiled.callback import call
from kinetix.numerics.compiled.jit import Floats, entry_point, inline_kernel, kernel
from kinetix.numerics.compiled.lanes import LANES, WIDTH, Number, any_lane, lane, unless, where
from kinetix.numerics.compiled.struct import Struct, address_of, at_address
from kinetix.numerics.integrators import bdf, events, guard
from kinetix.numerics.integrators.bdf import ALPHA, ERROR_CONSTANT, GAMMA, MAX_ORDER
from kinetix.numerics.integrators.problem import System, tie_last_row
from kinetix.numerics.sparse_lu import Factors, factorise, new_factors, solve

_TICKS = 12
_ROUNDS = 3
_MAX_MISMATCH = 0.3
_MAX_GROWTH = 20.0
# Beyond either of these a case is given up, for the caller to try by other means.
_MAX_FAILURES = 30
_MAX_ROUNDS = 5000
_NO_CASE = -1.0

# The columns of `Cases.settings`, of `Cases.results`, and the rows of `Cases.extremes`.
ATOL, CEILING, GUIDE, GUIDE_FROM, PARAMETER, LEVEL = range(6)
IS_SOLVED, EVENT_TIME, IS_FLAT, FIRST_STAGE_TIME, END_TIME, LAST_SLOPE = range(6)
ALARM, WANTED, CULPRIT = range(6, 9)
LOWEST, HIGHEST, LATEST = range(3)


class Cases(Struct):
    """A row for each case. `LAST_SLOPE` is that of the last variable, over the last step.

    An alarm ends its case. See `guard.Resolution` for the columns that have its names.
    """

    starts: Floats
    settings: Floats
    results: Floats
    extremes: Floats
    rtol: float
    t_end: float
    started: int = 0


class Control(Struct):
    """Where each lane is. Counts are floats, and flags are 0 or 1.

    `held` is the case whose state a lane holds, also when that has finished.
    """

    position: Number
    case: Number
    held: Number
    t: Number
    h: Number
    order: Number
    equal_steps: Number
    failures: Number
    rounds: Number
    is_moving: Number
    factored_c: Number
    steps_on_factors: Number
    iteration: Number
    last_size: Number
    convergence_rate: Number


class Ensemble(Struct):
    """`system` works on lanes and reads `parameter`; where it sets `doubt`, a case is unsolved.

    It also sets `ties`; see `problem.Equations`.
    `watches` are the addresses of a watch for each lane, of which `watch` is the first.
    """

    system: System
    ties: Floats
    parameter: Number
    doubt: Number
    control: Control
    guard: guard.Guard
    watch: events.Watch
    watches: np.ndarray
    factors: Factors
    jacobian: Floats
    shift: Floats
    differences: Floats
    table: Floats
    iterate: Floats
    distance: Floats
    history: Floats
    f: Floats
    weights: Floats
    lowest: Floats
    highest: Floats


def new_ensemble(
    system: System,
    ties: Floats,
    summands: guard.Summands,
    parameter: Number,
    doubt: Number,
    watches: list[events.Watch],
) -> Ensemble:
    """The caller keeps the eight `watches` alive."""
    size, factors = len(system.pattern.order) - 1, new_factors(system.pattern, LANES)
    jacobian = lanes.zeros(len(factors.values), LANES)
    return Ensemble(
        system,
        ties,
        parameter,
        doubt,
        Control(*(lanes.number(LANES) for _ in Control.__annotations__)),
        guard.new_guard(guard.new_resolution(LANES), summands, jacobian, factors),
        watches[0],
        np.array([address_of(watch) for watch in watches]),
        factors,
        jacobian,
        np.ones(size),
        lanes.zeros((MAX_ORDER + 2) * size, LANES).reshape(-1, size),
        lanes.zeros((MAX_ORDER + 1) ** 2, LANES).reshape(MAX_ORDER + 1, -1),
        *(lanes.zeros(size, LANES) for _ in range(7)),
    )


def new_cases(starts: Floats, settings: Floats, rtol: float, t_end: float) -> Cases:
    count, size = starts.shape
    return Cases(
        starts, settings, np.zeros((count, CULPRIT + 1)), np.zeros((count, 3, size)), rtol, t_end
    )


@inline_kernel
def _by_order(values: Floats, order: float) -> float:
    chosen = where(order == 1.0, values[1], values[2])
    for k in range(3, MAX_ORDER + 1):
        chosen = where(order == k, values[k], chosen)
    return chosen


@kernel
def _norm(values: Floats, weights: Floats) -> float:
    squares = 0.0
    for i in range(len(values)):
        weighted = values[i] * weights[i]
        squares += weighted * weighted
    return lanes.sqrt(squares * (1.0 / len(values)))


@kernel
def _load(e: Ensemble, cases: Cases, chosen: bool) -> None:
    """Put the next case in these lanes."""
    control, case = e.control, cases.started
    for i in range(len(e.iterate)):
        y = cases.starts[case, i]
        for j in range(MAX_ORDER + 2):
            e.differences[j, i] = where(chosen, y if j == 0 else 0.0, e.differences[j, i])
        e.lowest[i], e.highest[i] = where(chosen, y, e.lowest[i]), where(chosen, y, e.highest[i])
    r, settings = e.guard.resolution, cases.settings[case]
    r.atol = where(chosen, settings[ATOL], r.atol)
    r.ceiling = where(chosen, settings[CEILING], r.ceiling)
    r.guide = where(chosen, settings[GUIDE], r.guide)
    r.guide_from = where(chosen, settings[GUIDE_FROM], r.guide_from)
    e.parameter = where(chosen, settings[PARAMETER], e.parameter)
    control.t, control.rounds = where(chosen, 0.0, control.t), where(chosen, 0.0, control.rounds)


@kernel
def _refill(e: Ensemble, cases: Cases) -> None:
    control = e.control
    if cases.started == 0:
        for position in range(WIDTH):
            control.position = lanes.with_lane(control.position, position, position)
        # Lanes that never get a case must still hold a sound state.
        control.case = _NO_CASE
        _load(e, cases, control.case == _NO_CASE)
    for position in range(WIDTH):
        if lane(control.case, position) == _NO_CASE and cases.started < len(cases.starts):
            _load(e, cases, control.position == position)
            control.case = lanes.with_lane(control.case, position, cases.started)
            watch = at_address(e.watch, e.watches[position])
            events.restart(watch, cases.settings[cases.started, LEVEL])
            cases.started += 1
    control.held = control.case
    is_new = control.rounds == 0.0
    if not any_lane(is_new):
        return
    doubt, e.doubt = e.doubt, 0.0
    call(e.system.evaluate.function, e.system.evaluate.owner, (e.differences[0], e.f))
    e.doubt = where(is_new, e.doubt, doubt)
    for i in range(len(e.f)):
        weight = 1.0 / (e.guard.resolution.atol + cases.rtol * abs(e.differences[0, i]))
        e.weights[i] = where(is_new, weight, e.weights[i])
    h = min(1.0 / _norm(e.f, e.weights), 1e-3 * cases.t_end)
    for i in range(len(e.f)):
        e.differences[1, i] = where(is_new, h * e.f[i], e.differences[1, i])
    control.h, control.order = where(is_new, h, control.h), where(is_new, 1.0, control.order)
    control.equal_steps = where(is_new, 0.0, control.equal_steps)
    control.failures = where(is_new, 0.0, control.failures)


@kernel
def _resize(e: Ensemble, cases: Cases, wanted: float) -> None:
    """Change each lane's step by this ratio, or by what ends the run."""
    control, table, differences = e.control, e.table, e.differences
    ratio = where(control.case == _NO_CASE, 1.0, min(wanted, (cases.t_end - control.t) / control.h))
    changes = unless(ratio == 1.0)
    if not any_lane(changes):
        return
    bdf.fill_rescaling(table, MAX_ORDER, ratio)
    for m in range(1, MAX_ORDER + 1):
        for j in range(m, MAX_ORDER + 1):
            weight = where(control.order >= j, table[m, j], 0.0)
            table[m, j] = where(changes, weight, 1.0 if j == m else 0.0)
    for i in range(len(e.iterate)):
        for m in range(1, MAX_ORDER + 1):
            value = table[m, m] * differences[m, i]
            for j in range(m + 1, MAX_ORDER + 1):
                value += table[m, j] * differences[j, i]
            differences[m, i] = value
    control.h *= ratio
    control.equal_steps = where(changes, 0.0, control.equal_steps)


@kernel
def _predict(e: Ensemble, chosen: bool) -> None:
    control, differences = e.control, e.differences
    per_alpha = 1.0 / _by_order(ALPHA, control.order)
    for i in range(len(e.iterate)):
        prediction, history = differences[0, i] + differences[1, i], differences[1, i]
        for j in range(2, MAX_ORDER + 1):
            difference = where(control.order >= j, differences[j, i], 0.0)
            prediction += difference
            history += GAMMA[j] * difference
        e.iterate[i] = where(chosen, prediction, e.iterate[i])
        e.history[i] = history * per_alpha
        e.distance[i] = where(chosen, 0.0, e.distance[i])
    control.iteration = where(chosen, 0.0, control.iteration)


@kernel
def _begin_round(e: Ensemble, cases: Cases) -> None:
    """Choose the order and the step, then linearise at the prediction and factor."""
    control = e.control
    order, best, ratio = control.order, 0.0, 1.0
    may_change = (control.equal_steps > order) & (control.case > _NO_CASE)
    for k in range(1, MAX_ORDER + 1):
        error = ERROR_CONSTANT[k] * _norm(e.differences[k + 1], e.weights)
        ideal = bdf.ideal_ratio(error, k)
        merit = where(order == k, 1.05 * ideal, ideal)
        is_better = may_change & (abs(order - k) <= 1.0) & (merit > best)
        best, control.order = where(is_better, merit, best), where(is_better, k, control.order)
        ratio = where(is_better, min(ideal, _MAX_GROWTH), ratio)
    _resize(e, cases, ratio)
    _predict(e, control.order > 0.0)
    linearise = e.system.linearise
    call(linearise.function, linearise.owner, (e.iterate, e.f, e.jacobian))
    tie_last_row(e.system.pattern, e.shift, e.ties, e.jacobian)
    control.factored_c = control.h / _by_order(ALPHA, control.order)
    factorise(e.factors, e.jacobian, e.shift, 1.0 / control.factored_c)
    control.is_moving = where(control.case == _NO_CASE, 0.0, 1.0)
    control.convergence_rate, control.steps_on_factors = 1.0, 0.0
    control.rounds += 1.0


@kernel
def _iterate(e: Ensemble) -> tuple[bool, bool]:
    """One Newton iteration from `f`. Which lanes have converged, and which will not."""
    control, correction = e.control, e.f
    c, is_moving = control.h / _by_order(ALPHA, control.order), control.is_moving > 0.0
    compromise, per_c = 2.0 * c / (c + control.factored_c), 1.0 / c
    last, tied = len(correction) - 1, 0.0
    for i in range(last):
        change = e.history[i] + e.distance[i]
        tied += e.ties[i] * change
        correction[i] = compromise * (correction[i] - change * per_c)
    correction[last] = tied - (e.history[last] + e.distance[last])
    solve(e.factors, correction)
    size = _norm(correction, e.weights)
    is_first = control.iteration == 0.0
    measured = max(bdf.RATE_MEMORY * control.convergence_rate, size / control.last_size)
    control.convergence_rate = where(is_first, control.convergence_rate, measured)
    rate = min(max(control.convergence_rate, abs(compromise - 1.0)), 1.0)
    is_close = size * rate * _by_order(ERROR_CONSTANT, control.order) <= bdf.NEWTON_TOLERANCE
    control.iteration += 1.0
    may_go_on = (size < where(is_first, math.inf, 2.0 * control.last_size)) & (
        control.iteration < bdf.MAX_ITERATIONS
    )
    control.last_size = size
    is_sound = is_moving & (is_close | may_go_on)
    for i in range(len(correction)):
        change = where(is_sound, correction[i], 0.0)
        e.iterate[i] += change
        e.distance[i] += change
    return is_moving & is_close, is_moving & unless(is_sound)


@kernel
def _accept(e: Ensemble, cases: Cases, chosen: bool) -> None:
    control, differences = e.control, e.differences
    for i in range(len(e.iterate)):
        newer = e.iterate[i]
        for j in range(MAX_ORDER + 2):
            older = differences[j, i]
            differences[j, i] = where(chosen, newer, older)
            newer -= older
        y = differences[0, i]
        e.weights[i] = 1.0 / (e.guard.resolution.atol + cases.rtol * abs(y))
        e.lowest[i], e.highest[i] = min(e.lowest[i], y), max(e.highest[i], y)
    is_last = control.h >= (cases.t_end - control.t) * (1 - 1e-14)
    control.t = where(chosen, where(is_last, cases.t_end, control.t + control.h), control.t)
    steps = where(chosen, 1.0, 0.0)
    control.equal_steps += steps
    control.steps_on_factors += steps
    control.failures = where(chosen, 0.0, control.failures)


@kernel
def _finish(e: Ensemble, cases: Cases, position: int, is_solved: bool) -> None:
    control, case = e.control, int(lane(e.control.case, position))
    results, extremes = cases.results[case], cases.extremes[case]
    results[IS_SOLVED] = is_solved and lane(e.doubt, position) == 0.0
    watch = at_address(e.watch, e.watches[position])
    results[EVENT_TIME], results[FIRST_STAGE_TIME] = watch.time, events.first_stage_time(watch)
    results[IS_FLAT], results[END_TIME] = watch.is_flat, lane(control.t, position)
    results[LAST_SLOPE] = lane(e.differences[1, len(e.iterate) - 1] / control.h, position)
    for i in range(len(e.iterate)):
        extremes[LOWEST, i] = lane(e.lowest[i], position)
        extremes[HIGHEST, i] = lane(e.highest[i], position)
        extremes[LATEST, i] = lane(e.differences[0, i], position)
    control.case = lanes.with_lane(control.case, position, _NO_CASE)


@kernel
def _review(e: Ensemble, cases: Cases, has_stepped: float) -> None:
    """Show each watch its lane's step, and finish the cases that are over."""
    control = e.control
    is_hopeless = (control.failures > _MAX_FAILURES) | (control.rounds > _MAX_ROUNDS)
    hopeless = where(is_hopeless & (control.case > _NO_CASE), 1.0, 0.0)
    for position in range(WIDTH):
        if lane(hopeless, position):
            _finish(e, cases, position, False)
        elif lane(has_stepped, position):
            watch, t = at_address(e.watch, e.watches[position]), lane(control.t, position)
            h, degree = lane(control.h, position), int(lane(control.order, position))
            if events.observe(watch, e.differences, position, degree, t, h, h) or t >= cases.t_end:
                _finish(e, cases, position, True)


@kernel
def _tick(e: Ensemble, cases: Cases) -> None:
    control = e.control
    has_converged, has_diverged = _iterate(e)
    error = _by_order(ERROR_CONSTANT, control.order) * _norm(e.distance, e.weights)
    is_accepted = has_converged & (error <= 1.0)
    # An old Jacobian is the cheaper suspect; only with a new one is the step to blame.
    ratio = where(has_diverged & (control.steps_on_factors == 0.0), 0.25, 1.0)
    shorter = max(bdf.ideal_ratio(error, control.order), 0.1)
    ratio = where(has_converged & unless(error <= bdf.WORRYING_ERROR), shorter, ratio)
    has_failed = has_diverged | (has_converged & unless(is_accepted))
    control.failures += where(has_failed, 1.0, 0.0)
    lower = max(control.order - 1.0, 1.0)
    control.order = where(has_failed & (control.failures > 2.0), lower, control.order)
    _accept(e, cases, is_accepted)
    _review(e, cases, where(is_accepted, 1.0, 0.0))
    _resize(e, cases, ratio)
    _predict(e, has_converged | has_diverged)
    mismatch = abs(control.h / (_by_order(ALPHA, control.order) * control.factored_c) - 1.0)
    may_move = (mismatch <= _MAX_MISMATCH) & (control.case > _NO_CASE) & unless(has_diverged)
    control.is_moving = where(may_move, control.is_moving, 0.0)


@kernel
def _inspect(e: Ensemble, cases: Cases) -> None:
    """With the Jacobian and the factors of the last round."""
    control, r, y = e.control, e.guard.resolution, e.differences[0]
    r.alarm = where(guard.rounding_excess(e.guard, y, cases.rtol) > 1.0, guard.ROUNDING, 0.0)
    guard.check_traces(e.guard, y, e.lowest, e.highest, control.t, cases.t_end, cases.rtol)
    for position in range(WIDTH):
        if lane(r.alarm, position) and lane(control.held, position) != _NO_CASE:
            results = cases.results[int(lane(control.held, position))]
            results[ALARM], results[WANTED] = lane(r.alarm, position), lane(r.wanted, position)
            results[CULPRIT] = lane(r.culprit, position)
            results[END_TIME] = lane(control.t, position)
            control.case = lanes.with_lane(control.case, position, _NO_CASE)


@entry_point
def advance(e: Ensemble, cases: Cases, max_rounds: int) -> bool:
    """Work on the cases for about so many rounds. True once all are finished."""
    for _ in range(0, max_rounds, _ROUNDS):
        _refill(e, cases)
        if not any_lane(e.control.case > _NO_CASE):
            return True
        for tick in range(_ROUNDS * _TICKS):
            if tick % _TICKS == 0:
                _begin_round(e, cases)
            else:
                call(e.system.evaluate.function, e.system.evaluate.owner, (e.iterate, e.f))
            _tick(e, cases)
        _inspect(e, cases)
    return False
