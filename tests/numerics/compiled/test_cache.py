"""Where machine code comes from, and what happens when a source of it fails."""

import shutil
import subprocess
import sys

import pytest

import kinetix as kx
from kinetix.numerics.compiled import cache
from kinetix.numerics.compiled.cache import cache_folder, source_digest

# The smallest routine: there are 1, 1, 2 and 2 ways to make 0 to 3 of ones and twos.
COUNT = """
import sys, numpy as np
from pathlib import Path
from kinetix.numerics.compiled import cache, routines
from kinetix.theory.counting import beyer_swinehart
{}
counts = np.array([1.0, 0, 0, 0])
beyer_swinehart(counts, np.array([1.0, 2.0]))
assert counts.tolist() == [1, 1, 2, 2], counts
print("numba" in sys.modules)
"""


@pytest.fixture
def count(tmp_path, monkeypatch):
    """Gives whether a new process compiled, and whether it imported numba itself."""
    monkeypatch.setenv("KINETIX_CACHE_DIR", str(tmp_path))

    def run(prelude=""):
        command = [sys.executable, "-c", COUNT.format(prelude)]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return "Compiling" in done.stderr, done.stdout == "True\n"

    return run


def test_a_damaged_entry_is_built_again(count, tmp_path):
    assert [count(), count()] == [(True, False), (False, False)]
    (entry,) = tmp_path.glob("*/*/beyer*")
    whole = entry.read_bytes()
    for damaged in (whole[: len(whole) // 2], whole[:-99] + bytes([whole[-99] ^ 1]) + whole[-98:]):
        entry.write_bytes(damaged)
        assert count() == (True, False)
    assert count() == (False, False)


def test_a_cache_that_cannot_be_written_is_done_without(count, tmp_path):
    assert count("cache.cache_folder = lambda: Path('no/such/folder')") == (True, False)
    assert not [*tmp_path.glob("*/*/*")]


def test_with_no_other_process_it_compiles_in_this_one(count):
    assert count("sys.executable = 'no-such-python'") == (True, True)


def test_shipped_bitcode_spares_the_compiler_unless_it_is_unreadable(count, tmp_path, monkeypatch):
    (shipped := tmp_path / "shipped").mkdir()
    ships = f"cache.shipped_folder = lambda: Path({str(shipped)!r})"
    keeps = "lambda routine, code: cache.write(cache.shipped_folder(), routine.symbol, code)"
    assert count(f"{ships}; routines.on_compiled.append({keeps})") == (True, False)
    # The oldest processor of this family.
    monkeypatch.setenv("NUMBA_CPU_NAME", "generic")
    assert count(ships) == (False, False)
    shutil.rmtree(tmp_path / "kinetix-compiled")
    cache.write(shipped, next(shipped.iterdir()).name, b"of a later LLVM")
    assert count(ships) == (True, False)


def test_a_warm_run_imports_nothing_heavy():
    kx.simulate(kx.load("h2o2.yaml"), T=1200, P=1e5, fuel="H2")
    flags = ["simulate", "h2o2.yaml", "-T", "1200", "-P", "1bar", "--fuel", "H2"]
    command = [sys.executable, "-X", "importtime", "-m", "kinetix", *flags]
    said = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "llvmlite" in said
    unwanted = ("Compiling", "numba", "scipy", "matplotlib", "pydantic", "rich")
    assert [name for name in unwanted if name in said] == []


def test_the_cache_key_follows_callees_but_not_the_commands(tmp_path):
    for folder in ("numerics", "cli"):
        (tmp_path / folder).mkdir()
    digests = []
    for file in ("numerics/a.py", "cli/b.py", "numerics/c.py"):
        (tmp_path / file).write_text("x = 1")
        digests.append(source_digest.__wrapped__(tmp_path))
    assert digests[0] == digests[1] != digests[2]


def test_the_cache_goes_to_the_first_place_that_can_be_written(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("KINETIX_CACHE_DIR", str(tmp_path / "file"))
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.delenv("LOCALAPPDATA", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    assert cache_folder.__wrapped__().parent == tmp_path / "home" / "kinetix-compiled"
