"""Cantera's values for open and driven reactors."""

from pathlib import Path

import numpy as np
import pytest
import yaml

REFERENCES = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text("utf-8"))


def assert_fractions(found, expected, rel=2e-5):
    """Six digits are given. A null among them is not compared."""
    for name, values in expected.items():
        values = np.array(values, dtype=float)
        known = ~np.isnan(values)
        assert found[name][known] == pytest.approx(values[known], rel=rel, abs=1e-14), name
