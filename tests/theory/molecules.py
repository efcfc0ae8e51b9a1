"""Molecules for the tests, always built through a file."""

import copy

import pytest
import yaml

import kinetix as kx
from kinetix.formats.examples import find_example
from tests.schemes import load_text
from tests.theory.expected import CASES


def entry(name, **thermo):
    fields = {key.replace("_", "-"): value for key, value in thermo.items() if value is not None}
    return {"name": name, "thermo": {"model": "molecule", **fields}}


def mechanism(*species, **sections):
    return load_text(yaml.safe_dump({"species": list(species), **sections}, sort_keys=False))


def example(name):
    return copy.deepcopy(
        yaml.safe_load(find_example(name).read_text().replace("e: NO\n", "e: 'NO'\n"))
    )


def variant(name, **changes):
    """The first species of an example, with some keys changed."""
    first = example(name)["species"][0]
    return entry(
        first["name"], **{**{k.replace("-", "_"): v for k, v in first["thermo"].items()}, **changes}
    )


def tabulate(species, T=298.15, P=1e5, **options):
    return kx.thermo_table(mechanism(species), T=T, P=P, **options).species[0]


def motion(report, name):
    return next(part for part in report.motions if part.motion == name)


def assert_case(case, **values):
    """Every expected quantity of the case must be given, and be within its tolerance."""
    assert values.keys() == CASES[case].keys()
    for key, (expected, tolerance) in CASES[case].items():
        got = values[key].tolist() if hasattr(values[key], "tolist") else values[key]
        got = got[0] if isinstance(got, list) and not isinstance(expected, list) else got
        assert got == pytest.approx(expected, **{"abs": 0, **tolerance}), key
