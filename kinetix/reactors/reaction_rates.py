"""Each reaction's net rate along a finished run."""

from dataclasses import replace

import numpy as np

from kinetix.mechanism.settings import REACTOR_KINDS
from kinetix.numerics.compiled.callback import call
from kinetix.numerics.compiled.jit import Floats, entry_point
from kinetix.numerics.integrators.problem import Integration
from kinetix.numerics.vector_math import copy
from kinetix.reactors.case import Case
from kinetix.reactors.result import Simulation
from kinetix.reactors.workspace import borrow_workspace


@entry_point
def _rates_at(run: Integration, net: Floats, states: Floats, out: Floats) -> None:
    linearise = run.system.linearise
    for row in range(len(states)):
        call(linearise.function, linearise.owner, (states[row], run.f, run.jacobian))
        copy(net, out[row])


def reaction_rates(case: Case, run: Simulation) -> Floats:
    """In mol/L/s, by output time and by reaction of `case.mechanism`. `run` is one of `case`."""
    T = np.full_like(run.time, case.start[-1]) if run.T is None else run.T
    return rates_at(case, np.column_stack([*run.concentrations.values(), T]))


def rates_at(case: Case, states: Floats) -> Floats:
    """Each row of `states` holds the concentrations and T."""
    workspace = borrow_workspace(case.mechanism)
    workspace.restart(replace(case, kind=REACTOR_KINDS["isothermal"], drive=None))
    rates = np.empty((len(states), len(workspace.packed.reactions)))
    _rates_at(workspace.state, workspace.reactor.gas.net, np.ascontiguousarray(states), rates)
    workspace.give_back()
    return rates[:, np.argsort(workspace.packed.positions)]
