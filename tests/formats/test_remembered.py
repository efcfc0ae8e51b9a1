"""A large file is read once. Whatever could change the result makes it be read again."""

import dataclasses
import gc
import os
import pickle
import shutil
import warnings
from pathlib import Path

import cantera
import pytest

import kinetix as kx
from kinetix.formats import files, remembered
from kinetix.numerics.compiled import cache

GRI = Path(cantera.__file__).parent / "data" / "gri30.yaml"


@pytest.fixture
def reads(tmp_path, monkeypatch):
    """The files that were parsed, with a cache of this test's own."""
    (folder := tmp_path / "cache").mkdir()
    monkeypatch.setattr(cache, "cache_folder", lambda: folder)
    parsed, read = [], files._read
    monkeypatch.setattr(files, "_read", lambda *given: parsed.append(given[0]) or read(*given))
    return parsed


@pytest.fixture
def gri(tmp_path):
    return Path(shutil.copy(GRI, tmp_path))


def entries():
    return list(cache.cache_folder().glob("*.mechanism"))


def edit_in_place(file, old, new):
    """With the same size and date, so that only the content tells."""
    then, text = file.stat(), file.read_text()
    assert old in text
    file.write_text(text.replace(old, new, 1))
    os.utime(file, ns=(then.st_atime_ns, then.st_mtime_ns))


def test_the_second_load_gives_every_field_of_the_first(reads, gri):
    first, second = kx.load(gri), kx.load(gri)
    assert len(reads) == 1
    assert second is not first
    assert dataclasses.asdict(second) == dataclasses.asdict(first)
    assert gc.isenabled()


def test_an_edit_is_seen(reads, gri):
    before = kx.load(gri).reactions[0].rate.A
    edit_in_place(gri, "A: 1.2e+17", "A: 2.4e+17")
    assert 2 * before == kx.load(gri).reactions[0].rate.A


def test_an_edit_of_the_thermo_file_is_seen(reads, gri, tmp_path):
    kx.save(kx.load(gri), both := tmp_path / "both.inp")
    head, _, rest = both.read_text().partition("\nTHERMO")
    block, _, tail = rest.partition("\nEND\n")
    (mechanism := tmp_path / "gri.inp").write_text(f"{head}\n{tail}")
    (thermo := tmp_path / "therm.dat").write_text(f"THERMO{block}\nEND\n")
    assert kx.load(mechanism, thermo).species[0].thermo.coefficients[1][0] == 3.3372792
    edit_in_place(thermo, "3.33727920", "3.33727921")
    assert kx.load(mechanism, thermo).species[0].thermo.coefficients[1][0] == 3.33727921


def test_each_phase_and_each_name_has_an_entry_of_its_own(reads, tmp_path):
    file = GRI.with_name("nDodecane_Reitz.yaml")
    kx.load(file, phase="nDodecane_IG")
    with pytest.raises(kx.InputError):
        kx.load(file, phase="other")
    copy = shutil.copy(file, tmp_path)
    assert kx.load(copy, phase="nDodecane_IG").reactions[0].where.file == copy


def test_warnings_are_given_again(reads, gri):
    gri.write_text(gri.read_text().replace("  duplicate: true\n", "", 1))
    for _ in range(2):
        with pytest.warns(kx.KinetixWarning, match="without a duplicate mark"):
            kx.load(gri)
    assert len(reads) == 1


def test_a_file_that_draws_on_another_is_always_read(reads, gri, tmp_path):
    phase = "phases:\n- {name: gas, thermo: ideal-gas, species: [{gri30.yaml/species: [H2, O2]}]}\n"
    (file := tmp_path / "user.yaml").write_text(phase + "#" * 30_000)
    kx.load(file)
    edit_in_place(gri, "2.34433112", "2.34433113")
    assert kx.load(file).species[0].thermo.coefficients[0][0] == 2.34433113


def test_a_file_that_changes_while_it_is_read_is_not_kept(reads, gri):
    def read():
        edit_in_place(gri, "A: 1.2e+17", "A: 2.4e+17")
        return files._read(gri, None, None)

    remembered.remembered([gri], None, read)
    assert not entries()


@pytest.mark.parametrize("damage", ["cut", "foreign"])
def test_a_bad_entry_is_replaced(reads, gri, tmp_path, damage):
    class Foreign:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "made"),)

    kx.load(gri)
    [entry] = entries()
    if damage == "cut":
        entry.write_bytes(entry.read_bytes()[:1000])
    else:
        cache.write(entry.parent, entry.name, pickle.dumps(Foreign()))
    assert [len(kx.load(gri).species) for _ in range(2)] == [53, 53]
    assert len(reads) == 2
    assert not (tmp_path / "made").exists()


def test_only_the_latest_entries_are_kept(reads, gri, monkeypatch):
    monkeypatch.setattr(remembered, "_MOST_KEPT", 2)
    for _ in range(4):
        gri.write_text(gri.read_text() + "#\n")
        kx.load(gri)
    assert len(entries()) == 2


def test_no_cache_is_no_obstacle(reads, gri, monkeypatch):
    monkeypatch.setattr(cache, "cache_folder", lambda: None)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert len(kx.load(gri).reactions) == 325
