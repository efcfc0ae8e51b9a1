"""A result beside MESS's own for a published input, and a small made-up input."""

import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import kinetix as kx
from kinetix.constants import AVOGADRO, GAS_CONSTANT

TOY = (Path(__file__).parent / "rrkm" / "carboxyl.inp").read_text("utf-8")
_LEAST_SHARE = 1e-3


def load_mess(text, **files):
    with tempfile.TemporaryDirectory() as folder:
        for name, content in {"net": text, **files}.items():
            (Path(folder) / name).write_text(content, "utf-8")
        return kx.load(Path(folder) / "net")


def toy(*changes, **files):
    """The made-up input, with each old text replaced once by the new one after it."""
    text = TOY
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new, 1)
    return load_mess(text, **files)


def by_name(result):
    return {channel.name: channel for channel in result.channels}


def imbalance(result, name, row, column):
    """How far a channel and its reverse are from the ratio that `thermo` gives."""
    forward, reverse = by_name(result)[name], by_name(result)[" -> ".join(name.split(" -> ")[::-1])]
    T, groups = result.T[row], {g[:1]: g for g in result.networks[0].groups[row][column]}

    def log_weight(side):
        models = [result.mechanism.species_named(n).thermo for n in groups.get(side, side)]
        volumes = np.log([model.standard_pressure / (1e3 * GAS_CONSTANT * T) for model in models])
        logs = volumes - np.array([model.g(T) for model in models]) / (GAS_CONSTANT * T)
        return np.logaddexp.reduce(logs) if side in groups else logs.sum()

    ratio = np.exp(log_weight(forward.products) - log_weight(forward.reactants))
    return abs(forward.k[row, column] / reverse.k[row, column] / ratio - 1)


@dataclass
class Agreement:
    """Relative errors. `imbalances` are ours, where MESS's own value is rounding noise."""

    k: np.ndarray
    limits: np.ndarray
    imbalances: np.ndarray
    has_same_species: bool

    @property
    def is_fair(self):
        is_close = np.percentile(self.k, 90) < 0.02 and self.k.max() < 0.1
        is_balanced = self.imbalances.max(initial=0) < 0.01
        return is_close and self.limits.max() < 0.01 and is_balanced and self.has_same_species

    def __str__(self):
        median, ninth, worst = 100 * np.percentile(self.k, [50, 90, 100])
        return (
            f"median {median:.3f}, nine in ten {ninth:.2f}, worst {worst:.2f} of {len(self.k)}; "
            f"limits {100 * self.limits.max():.2f}; "
            f"balance {100 * self.imbalances.max(initial=0):.2f}"
            f"; species {'same' if self.has_same_species else 'DIFFER'}"
        )


def agreement(result, folder):
    """At those of MESS's temperatures that the result has, and all of its pressures."""
    expected, channels = json.loads((folder / "expected.json").read_text("utf-8")), by_name(result)
    rows = [expected["T"].index(T) for T in result.T]
    theirs = {name: np.array(k, dtype=float)[rows] for name, k in expected["k"].items()}
    theirs = {name: k for name, k in theirs.items() if len(set(name.split(" -> "))) == 2}
    totals = {}
    for name, k in theirs.items():
        start = name.split(" -> ")[0]
        totals[start] = totals.get(start, 0) + np.nan_to_num(k).clip(0)

    def in_their_unit(name, values):
        return values * (1e3 / AVOGADRO) ** (len(channels[name].reactants) - 1)

    errors, imbalances, is_same = [], [], True
    for name, k in theirs.items():
        if name not in channels:
            assert np.isnan(k).all(), name
            continue
        ours, (start, end) = in_their_unit(name, channels[name].k), name.split(" -> ")
        is_same &= (np.isnan(ours) == np.isnan(k)).all()
        for row, column in np.argwhere(np.isfinite(k)):
            if [rows[row], column] in expected["roundoff"].get(name, []):
                if f"{end} -> {start}" in channels:
                    imbalances.append(imbalance(result, name, row, column))
            elif k[row, column] >= _LEAST_SHARE * totals[start][row, column] > 0:
                errors.append(ours[row, column] / k[row, column] - 1)
    limits = [
        in_their_unit(name, channels[name].k_inf) / np.array(k, dtype=float)[rows] - 1
        for name, k in expected["high_pressure"].items()
    ]
    for row, states in zip(rows, result.networks[0].groups, strict=True):
        for pair in zip(expected["groups"][row], states, strict=True):
            one, other = ({(g[0], frozenset(g)) for g in groups} for groups in pair)
            is_same &= one == other
    return Agreement(np.abs(errors), np.abs(limits), np.array(imbalances), bool(is_same))
