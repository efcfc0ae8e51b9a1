"""A file's species are found in a mechanism, or the file is refused; an isomer is never guessed."""

import pytest

import kinetix as kx
from kinetix.analysis.experiments.matching import Matcher, read_map
from kinetix.formats.experiments.substances import parse_formula
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.mechanism.rates import Arrhenius
from tests.formats.experiments.samples import CHEMKED, SHOCK, STIRRED, link, read

HYDROGEN = "name: H2\n        InChI: 1S/H2/h1H"
NORMAL, ETHER = "1S/C4H10O/c1-2-3-4-5/h5H,2-4H2,1H3", "1S/C2H6O/c1-3-2/h1-2H3"
BUTANOLS = {"nc4h9oh": "C4H10O", "tc4h9oh": "C4H10O"}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def mechanism(more=(), without=(), formed=()):
    formulas = {"h2": "H2", "o2": "O2", "ar": "Ar", "n2": "N2", "oh": "OH", **dict(more)}
    species = (Species(n, parse_formula(f)) for n, f in formulas.items() if n not in without)
    reactions = (Reaction({"oh": 1}, {name: 1}, Arrhenius(1, 0, 0)) for name in formed)
    return Mechanism(tuple(species), tuple(reactions))


def of_fuel(name, inchi):
    return read(CHEMKED, HYDROGEN, f"name: {name}\n        InChI: {inchi}")


def matched(experiment, mech, given=None, others=()):
    return Matcher(mech, read_map(given, [mech]), [experiment, *others]).match(experiment)


def test_names_match_in_any_case_and_nothing_is_assumed():
    found = matched(read(CHEMKED), mechanism())
    assert found.names == {"H2": "h2", "O2": "o2", "Ar": "ar"}
    assert not found.assumptions + found.warnings


def test_a_formula_that_is_unique_matches_and_is_reported():
    found = matched(of_fuel("n-butanol", NORMAL), mechanism({"BUOH(12)": "C4H10O"}))
    assert found.names["n-butanol"] == "BUOH(12)"
    assert "n-butanol is taken as BUOH(12)" in found.assumptions[0]


def test_isomers_need_the_map_which_also_serves_their_other_names():
    normal, mech = of_fuel("n-butanol", NORMAL), mechanism(BUTANOLS)
    with pytest.raises(kx.InputError, match=r'data.yaml:11: .*--map "n-butanol:nc4h9oh"'):
        matched(normal, mech)
    assert matched(normal, mech, "n-butanol:NC4H9OH").names["n-butanol"] == "nc4h9oh"
    by_inchi = matched(
        of_fuel("BuOH_1", NORMAL), mech, {"BuOH": "nc4h9oh"}, [of_fuel("BuOH", NORMAL)]
    )
    assert by_inchi.names["BuOH_1"] == "nc4h9oh"
    with pytest.raises(kx.InputError, match='--map "n-butanol:nc4h9oh"'):
        matched(normal, mech, "t-butanol:tc4h9oh")


def test_the_only_isomer_is_not_taken_if_it_is_known_to_be_another():
    with pytest.raises(kx.InputError, match="has no fuel, only its isomer C2H5OH"):
        matched(of_fuel("fuel", ETHER), mechanism({"C2H5OH": "C2H6O"}))


def test_a_name_that_is_a_formula_outweighs_an_inchi_pasted_beside_it():
    found = matched(of_fuel("AR", "1S/O2/c1-2"), mechanism())
    assert (found.names["AR"], "the name is used" in found.warnings[0].message) == ("ar", True)


def test_a_name_that_means_something_else_in_the_mechanism_is_passed_over():
    mech = mechanism({"MB": "C5H10O2", "C4H9OH": "C4H10O"})
    assert matched(of_fuel("MB", NORMAL), mech).names["MB"] == "C4H9OH"


@pytest.mark.parametrize(
    ("more", "formed", "followed"),
    [({}, (), "oh"), ({"OHV": "OH"}, ["OHV"], "OHV"), ({"oh*": "OH"}, (), "oh")],
)
def test_an_emitter_is_followed_only_if_the_mechanism_forms_it(more, formed, followed):
    found = matched(read(SHOCK), mechanism(more, formed=formed))
    assert found.names["OHEX"] == followed
    assert followed in found.assumptions[0]


def test_another_noble_gas_stands_in_with_a_warning():
    neon = read(CHEMKED, "name: Ar", "name: Ne", "element: Ar", "element: Ne")
    found = matched(neon, mechanism())
    assert (found.names["Ne"], "ar stands in" in found.warnings[0].message) == ("ar", True)
    with pytest.raises(kx.InputError, match="has no species 'Ne'"):
        matched(neon, mechanism(without=["ar"]))


def test_a_measured_species_that_the_mechanism_lacks_does_not_cost_the_file():
    found = matched(read(STIRRED, link("H2O"), link("HCN")), mechanism())
    assert (found.names["HCN"], found.names["H2"]) == (None, "h2")
    assert "none with its formula, so its values are not compared" in found.warnings[0].message


def test_names_in_the_map_may_hold_commas():
    mech = mechanism({"C4H6-1,3": "C4H6"})
    pairs = read_map("1,3-butadiene:C4H6-1,3, 2,2-x:h2", [mech])
    assert pairs == [("1,3-butadiene", "C4H6-1,3"), ("2,2-x", "h2")]


@pytest.mark.parametrize(
    ("given", "message"),
    [("h2", "cannot read"), ({"a": 1}, "cannot read"), ("h2:hydrogen", "name in the file first")],
)
def test_a_map_that_cannot_be_meant(given, message):
    with pytest.raises(kx.InputError, match=message):
        read_map(given, [mechanism()])
