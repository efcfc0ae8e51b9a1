"""Small schemes for the tests, as short-form text."""

import tempfile
from pathlib import Path

import kinetix as kx
from tests.reference_solutions import ETHYLENE_CHLORINATION_SCALED


def load_text(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "scheme.yaml"
        path.write_text(text, encoding="utf-8")
        return kx.load(path)


def scheme_text(steps, **simulation):
    """`steps` maps each equation to its rate constant."""
    lines = ["elements: none", "reactions:"]
    lines += [
        f"- {{equation: '{equation}', rate-constant: {k!r}}}" for equation, k in steps.items()
    ]
    lines += ["simulation:", *(f"  {key}: {value}" for key, value in simulation.items())]
    return "\n".join(lines) + "\n"


def scheme(steps, **simulation):
    return load_text(scheme_text(steps, **simulation))


def enzyme(binding=1e8, amount=1e-6):
    steps = {"E + S => ES": binding, "ES => E + S": binding * 1e-4, "ES => E + P": 100.0}
    return scheme(steps, concentrations={"E": amount, "S": 1e-3}, time=2e-5 / amount)


def pre_equilibrium(K, speed=1e6):
    steps = {"A => B": K * speed, "B => A": speed, "B => C": 1.0}
    return scheme(steps, concentrations={"A": 1}, time=5 * (1 + K) / K)


def brusselator():
    """With the autocatalytic step split by a short-lived dimer D."""
    steps = {
        "=> X": 1.0,
        "2 X => D": 10.0,
        "D => 2 X": 1e5,
        "D + Y => D + X": 1e4,
        "X => Y": 3.0,
        "X =>": 1.0,
    }
    return scheme(steps, concentrations={"X": 1, "Y": 1}, time=100)


def lotka_volterra():
    """With predation passing through a short-lived complex C."""
    steps = {"X => 2 X": 1.0, "X + Y => C": 1.0, "C => 2 Y": 3000.0, "Y =>": 1.0}
    return scheme(steps, concentrations={"X": 3, "Y": 1}, time=150)


def scaled_ethylene():
    steps, initial = (ETHYLENE_CHLORINATION_SCALED[key] for key in ("steps", "initial"))
    return scheme(steps, concentrations=initial, third_body=0.01015625, time=1)
