"""Files of measurements are read as their authors meant them, or refused with the cause."""

import re
from pathlib import Path

import numpy as np
import pytest

import kinetix as kx
from kinetix.formats.experiments import draft, substances, xml_tree
from kinetix.formats.experiments.files import find_files, read_experiment
from kinetix.formats.experiments.model import Apparatus, Feature, Measurement
from tests.conftest import shared_folder
from tests.formats.experiments.samples import (
    CHEMKED,
    DELAY_TABLE,
    HISTORIES,
    MACHINE,
    PROFILE,
    ROWS,
    SHOCK,
    SPECIES_TABLE,
    STIRRED,
    VOLUMES,
    changed,
    group,
    link,
    read,
    respecth,
    shared,
    sigma,
    written,
)
from tests.formats.test_fuzz import from_file, fuzz

NAN = np.nan
RULE = '<ignitionType target="OHEX;" type="d/dt max"/>'
END = "</experiment>"
HISTORY = MACHINE + HISTORIES["volume-history"]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def close(values):
    return pytest.approx(values, rel=1e-12, nan_ok=True)


def remarks(experiment):
    return "\n".join([*experiment.assumptions, *map(str, experiment.warnings)])


def test_chemked():
    experiment = read(CHEMKED)
    first, second = experiment.points
    assert (experiment.apparatus, experiment.measurement) == ("shock tube", "ignition delay")
    assert close([1100, 202650, 1200, 202650]) == [first.T, first.P, second.T, second.P]
    assert first.mixture == close({"H2": 0.04, "O2": 0.02, "Ar": 0.94})
    assert first.ignition == ("pressure", Feature.STEEPEST_RISE, None)
    assert experiment.series["delay"].values == close([250e-6, 110e-6])
    assert experiment.series["delay"].uncertainty == close([75e-6, 20e-6])
    assert [s.atoms for s in experiment.substances.values()] == [{"H": 2}, {"O": 2}, {"Ar": 1}]
    assert not remarks(experiment)


def test_no_is_a_species_and_not_a_boolean():
    experiment = read(CHEMKED, "name: O2\n        SMILES: O=O", "name: NO\n        SMILES: '[N]=O'")
    assert experiment.substances["NO"].atoms == {"N": 1, "O": 1}


@pytest.mark.parametrize("layout", HISTORIES)
def test_each_layout_of_a_volume_history(layout):
    (point,) = read(MACHINE + HISTORIES[layout]).points
    assert point.history.time == close([0, 0.01, 0.02, 0.09])
    assert point.history.volume == close([1, 0.6, 0.06, 0.066])


def test_a_machine_with_no_history_starts_from_its_compressed_state():
    data = "    rcm-data: {compressed-temperature: [1000 K], compressed-pressure: [30 bar]}\n"
    (point,) = read(MACHINE + data).points
    assert (point.T, point.P, point.history) == (1000, 30e5, None)


def test_rows_out_of_order_are_merged_or_dropped():
    rows = "values: [[5, 500], [15, 310], [15, 290], [170, 99], [25, 30], [60, 32], [95, 33]]"
    experiment = read(HISTORY, ROWS, rows)
    assert experiment.points[0].history.time == close([0, 0.01, 0.02, 0.055, 0.09])
    assert experiment.points[0].history.volume == close([1, 0.6, 0.06, 0.064, 0.066])
    assert "2 rows of the volume history" in remarks(experiment)


@pytest.mark.parametrize(
    ("rise", "per_second", "is_doubted"),
    [
        ("0.02 1/ms", 20, False),
        ("0.042 ms-1", 42, False),
        ("2 %/ms", 20, False),
        ("2.8 1/ms", 28, True),
    ],
)
def test_pressure_rise(rise, per_second, is_doubted):
    experiment = read(CHEMKED, "equivalence-ratio: 1", f"pressure-rise: [{rise}]")
    assert [point.pressure_rise for point in experiment.points] == close([per_second, 0])
    assert ("absurd" in remarks(experiment)) == is_doubted


BUTANOL = ("name: H2\n        InChI: 1S/H2/h1H", "name: 1-butanol\n        InChI: 1S/C4H10O/")


@pytest.mark.parametrize(
    ("text", "changes", "remark"),
    [
        (CHEMKED, ("equivalence-ratio: 1", "equivalence-ratio: 0.5"), "but the mixture has 1;"),
        (CHEMKED, ("[0.94]", "[0.935]"), "does not quite add up"),
        (CHEMKED, ("[0.94]", "[0.9]"), "data.yaml:29: the mixture adds up to 96 %"),
        (CHEMKED, ("uncertainty: 20 us", "uncertainty: 20 K"), "delay is in K, and is not used"),
        (CHEMKED, ("made-up numbers", "Bec_t-b_CRV"), "the pressure is held"),
        (CHEMKED, (BUTANOL[0], BUTANOL[1] + "c1-4(2,3)5/h5H,1-3H3"), "has the InChI of t-butanol"),
        (CHEMKED, ("name: O2", "name: nitrogen"), "is given the formula of another substance"),
        (SPECIES_TABLE, ("residence time", "time", "jet-stirred", "flow"), "from its own T"),
        (HISTORY, ("[20 ms]", "[28 ms]"), "at 20 ms, and not from the stated compression time"),
        (SHOCK, ("<kind>shock tube", "<kind>flow reactor"), "its times are a shock tube's"),
        (SHOCK, ("<x2>700", "<x2>0"), "not above zero is taken as not measured"),
        (SHOCK, ("</commonP", shared("wall temperature", "K", 9) + "</commonP"), "is not used"),
        (
            STIRRED,
            (END, group([("distance", "cm"), ("temperature", "K")], [(0, 300), (9, 900)]) + END),
            "the group of distance and temperature is not used",
        ),
        (DELAY_TABLE, ("# ignition", "# remark"), "the steepest pressure rise is used"),
        (DELAY_TABLE, ("shot", "u (m/s)"), "the column 'u (m/s)' is not used"),
    ],
)
def test_what_is_doubtful_is_said(text, changes, remark):
    assert remark in remarks(read(text, *changes))
    assert remark not in remarks(read(text))


def test_a_file_named_for_another_isomer():
    changes = (BUTANOL[0], BUTANOL[1] + "c1-2-3-4-5/h5H,2-4H2,1H3")
    assert "named for t-butanol" in remarks(read(CHEMKED, *changes, name="t-butanol_2atm.yaml"))
    assert "named for" not in remarks(read(CHEMKED, *changes, name="n-butanol_2atm.yaml"))


def test_respecth_ignition():
    experiment = read(SHOCK)
    assert experiment.points[1].mixture == close({"H2": 0.01, "O2": 0.005, "N2": 0.985})
    assert str(experiment.points[1].ignition) == "OHEX d/dt max"
    assert experiment.series["delay"].values == close([700e-6, 310e-6])
    assert experiment.series["delay"].sigma == close([0.2, 0.2])


@pytest.mark.parametrize(
    ("attributes", "rule"),
    [
        ('target="p;" type="d/dt max"', ("pressure", "d/dt max", None)),
        ('target="T" type="Max"', ("temperature", "max", None)),
        ('target="OH*" type="baseline min intercept from d/dt"', ("OH*", Feature.RISE_ONSET, None)),
        ('target="N2O" type="baseline max intercept from d/dt"', ("N2O", Feature.FALL_ONSET, None)),
        (
            'target="H2" type="relative concentration" amount="95" units="percent"',
            ("H2", Feature.SHARE, close(0.95)),
        ),
        (
            'target="OH" type="concentration" amount="2.5E-010" units="mol/cm3"',
            ("OH", "concentration", close(2.5e-7)),
        ),
        (
            'target="OH" type="concentration" amount="30" units="ppm"',
            ("OH", "mole fraction", close(3e-5)),
        ),
    ],
)
def test_definitions_of_ignition(attributes, rule):
    assert read(SHOCK, RULE, f"<ignitionType {attributes}/>").points[0].ignition == rule


def test_columns_replace_common_values_and_may_hold_the_mixture():
    columns = [("temperature", "K"), ("ignition delay", "ms"), ("pressure", "kPa")]
    columns += [("composition", "%", link("H2")), ("composition", "%", link("N2"))]
    rows = [(1000, 1, 300, 2, 97.5), (1000, 2, -1, 4, 95.5)]
    text = respecth(
        "ignition delay", "shock tube", shared("pressure", "bar", 1), columns, rows, RULE
    )
    first, second = read(text).points
    assert (first.P, second.P) == (3e5, 1e5)
    assert second.mixture == close({"H2": 0.04, "O2": 0.005, "N2": 0.955})


def test_histories_belong_to_the_points_that_they_name():
    second = group(VOLUMES, [(0, 4), (1, 3)], 'dataPointLink="2;"')
    first, other = read(SHOCK, END, second + END).points
    assert first.history is None
    assert other.history.volume == close([1, 0.75])
    every = read(SHOCK, END, second.replace('"2;"', '"all"') + END).points
    assert all(point.history for point in every)


def test_marks_of_missing_values_are_gaps_and_zeros_are_not():
    experiment = read(STIRRED)
    hydrogen, water = experiment.series.values()
    assert (experiment.apparatus, experiment.points[0].time) == (Apparatus.STIRRED_REACTOR, 0.12)
    assert hydrogen.values == close([9e-3, NAN, 7e-4, -2e-5])
    assert water.values == close([0, 8e-3, NAN, 9.5e-3])
    assert (hydrogen.sigma[0], hydrogen.is_relative) == (close(4e-4), False)
    assert (water.sigma[1], water.is_relative) == (0.1, True)


def test_a_column_of_two_species_is_their_sum():
    series = read(STIRRED, '"%">' + link("H2O"), '"%">' + link("H2O") + link("OH")).series
    assert series["H2O+OH"].species == ("H2O", "OH")


def test_the_temperatures_along_a_profile_are_no_conditions():
    experiment = read(PROFILE)
    assert [point.T for point in experiment.points] == [940] * 4
    assert (experiment.measurement, experiment.time_shift) == (Measurement.PROFILE, ("H2", 0.5))
    relative = read(PROFILE, 'type="half decrease"', 'type="relative decrease" amount="0.875"')
    assert relative.time_shift == ("H2", 0.875)


def test_further_groups_are_further_points_and_concentrations_become_shares():
    more = group([("time", "ms"), ("concentration", "mol/cm3", link("H2O"))], [(70, 2e-7)])
    spread = sigma("mol/cm3", 1e-8, "concentration", "absolute", "H2O")
    experiment = read(PROFILE, END, more + END, "</commonP", spread + "</commonP")
    total = 3 * 101325 / (8.314462618 * 940) / 1e6
    assert experiment.series["H2"].values[3:] == close([0.001, NAN])
    water = experiment.series["H2O"]
    assert [water.values[4], water.sigma[4]] == pytest.approx([2e-7 / total, 1e-8 / total], 1e-9)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig"])
def test_xml_in_any_encoding_whatever_it_declares(encoding):
    cited = "<bibliographyLink><description>Köln & Orléans</description></bibliographyLink>"
    text = '<?xml version="1.0" encoding="utf-8"?>\n' + changed(SHOCK, END, cited + END)
    assert read_experiment(written(text, "a.xml", encoding=encoding)).source == "Köln & Orléans"


def test_a_table_of_delays():
    experiment = read(DELAY_TABLE)
    point = experiment.points[1]
    assert [point.T, point.P, point.pressure_rise] == close([1200, 2.5 * 101325, 20])
    assert point.mixture == close({"H2": 0.02, "O2": 0.02, "Ar": 0.96})
    assert point.ignition == ("OH*", Feature.SHARE, 0.5)
    assert experiment.series["delay"].uncertainty == close([50e-6, 33e-6])


@pytest.mark.parametrize("is_from_a_spreadsheet", [False, True])
def test_a_table_of_species(is_from_a_spreadsheet):
    lines = SPECIES_TABLE.splitlines()
    if is_from_a_spreadsheet:
        rows = [row.replace(",", ";").replace("0.", "0,") for row in lines[5:]]
        lines = [f'"{line}";;;;' for line in lines[:5]] + rows
    experiment = read("\n".join(lines))
    assert experiment.points[0].mixture == close({"H2": 0.01, "O2": 0.005, "N2": 0.985})
    assert (experiment.points[1].time, experiment.points[1].P) == (0.12, 101325)
    hydrogen, water, radicals = experiment.series.values()
    assert [*hydrogen.values, *hydrogen.sigma] == close([9e-3, NAN, 3e-4, NAN])
    assert (water.sigma[0], water.is_relative) == (0.05, True)
    assert (radicals.species, radicals.values[1]) == (("OH", "HO2"), close(9e-8))


def test_a_workbook():
    import openpyxl

    book = openpyxl.Workbook()
    for line in DELAY_TABLE.splitlines():
        book.active.append([float(c) if c[0].isdigit() else c for c in line.split(",")])
    book.save("data.xlsx")
    experiment = read_experiment(Path("data.xlsx"))
    assert experiment.series["delay"].values == close([250e-6, 110e-6])
    assert experiment.points[0].pressure_rise == close(20)


def test_a_table_with_a_volume_history_beside_it():
    written("time (ms),volume (cm3)\n0,500\n30,40\n90,44\n", "stroke.csv")
    lines = "# apparatus: RCM\n# volume history: stroke.csv"
    experiment = read(DELAY_TABLE, "# pressure rise: 2 %/ms", lines)
    assert experiment.points[1].history.end_of_compression == close(0.03)
    assert experiment.other_files == ("stroke.csv",)


ENTITY = '<!DOCTYPE e [<!ENTITY a "aaaa"><!ENTITY b SYSTEM "data.csv">]>\n<experiment>'


@pytest.mark.parametrize(
    ("text", "changes", "message"),
    [
        (CHEMKED, ("[2 atm]", "[2]"), ":25: the pressure has no unit"),
        (CHEMKED, ("[2 atm]", "[2 K]"), ":25: 'K' is not a unit of a pressure"),
        (CHEMKED, ("[2 atm]", "['2,5 atm']"), ":25: '2,5' is not a measured number"),
        (CHEMKED, ("1100. K", "1.46 K"), ":24: the temperature of 1.46 K"),
        (CHEMKED, ("[0.94]", "[0.094]"), ":29: the mixture adds up to 15.4 %"),
        (CHEMKED, ("equivalence-ratio", "presure-rise"), ":31: .*Did you mean 'pressure-rise'"),
        (CHEMKED, ("d/dt max", "d/dt second max"), "ignition by 'd/dt second max' is not supp"),
        (
            CHEMKED,
            ("type: ignition delay", "type: laminar burning velocity"),
            ":4: this is a flame",
        ),
        (CHEMKED, ("experiment-type", "a", "datapoints", "b"), "not a ChemKED file"),
        (MACHINE, (), ":24: the gas is at 320 K, and there is no volume history"),
        (HISTORY, ("rapid compression machine", "shock tube"), "too cold to ignite in a shock"),
        (HISTORY, ("[20, 30]", "[20, 30,5]"), "has 3 values, not 2"),
        (HISTORY, ("[0, 500], [10, 300]", "[200, 500], [100, 300]"), "times .* are out of order"),
        (SHOCK, ("<experiment>", ENTITY), ":1: a DOCTYPE is not read"),
        (SHOCK, ("<x2>700", "<x2>&b;"), ":16: this is not valid XML: undefined entity"),
        (SHOCK, ("700</x2>", "700</x1>"), ":16: .*mismatched tag; <x2> from line 16 is open"),
        (SHOCK, ("<x2>700</x2>", "<x3>700</x3>"), ":16: <x3> is the id of no column"),
        (
            SHOCK,
            ("ignition delay m", "burner stabilized flame speciation m"),
            ":2: this is a flame",
        ),
        (SHOCK, ("OHEX;", "CO;O;"), "is not one signal"),
        (SHOCK, (RULE, ""), "<ignitionType> is missing"),
        (SHOCK, (shared("pressure", "atm", 2), ""), "this point has no pressure"),
        (SHOCK, (END, group(VOLUMES, [(0, 2), (1, 1)], 'dataPointLink="3"') + END), "is no point"),
        (PROFILE, ("half decrease", "inflexion"), "a time shift by 'inflexion' is not supported"),
        (DELAY_TABLE, ("delay (us)", "delay"), "the time has no unit"),
        (DELAY_TABLE, ("1/2 max", "onset"), ":2: cannot read the ignition"),
        (DELAY_TABLE, ("94,250", "9,250"), ":5: the mixture adds up to 15 %"),
        (SPECIES_TABLE, ("# apparatus", "# in a"), "names no apparatus"),
        (SPECIES_TABLE, ("# P: 1 atm\n", ""), "the pressure is missing"),
        (SPECIES_TABLE, ("T (K),H2 (ppm)", "T (K),H2"), ":7: the mole fraction of H2 is 9000"),
    ],
)
def test_refusals_name_the_line_and_the_cause(text, changes, message):
    with pytest.raises(kx.InputError, match=message) as refusal:
        read(text, *changes)
    assert str(refusal.value).startswith("data.")
    assert refusal.value.remedy


@pytest.mark.parametrize(
    ("module", "limit", "text"),
    [
        (draft, "MAX_POINTS", SHOCK),
        (draft, "MAX_SPECIES", CHEMKED),
        (draft, "MAX_VALUES", STIRRED),
        (draft, "MAX_HISTORY_ROWS", HISTORY),
        (xml_tree, "MAX_ELEMENTS", SHOCK),
        (xml_tree, "MAX_DEPTH", SHOCK),
    ],
)
def test_limits(module, limit, text, monkeypatch):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(kx.InputError, match="more than 1 "):
        read(text)


@pytest.mark.parametrize(
    ("smiles", "formula"),
    [
        ("CCCCC", "C5H12"),
        ("CC(C)(C)O", "C4H10O"),
        ("Cc1ccccc1", "C7H8"),
        ("c1ccc2ccccc2c1", "C10H8"),
        ("Cc1ccco1", "C5H6O"),
        ("C1=CC=CC=C1", "C6H6"),
        ("C=1CCCC1", "C5H8"),
        ("CCCCC(=O)OC", "C6H12O2"),
        ("N#[N+][O-]", "N2O"),
        ("O=N[O]", "NO2"),
        ("[CH3]", "CH3"),
        ("[HH]", "H2"),
        ("[H][H]", "H2"),
        ("C/C=C/C", "C4H8"),
        ("C1CC", None),
        ("C(C", None),
        ("[Na+].[Cl-]", None),
    ],
)
def test_the_formula_of_a_smiles(smiles, formula):
    assert substances.smiles_atoms(smiles) == (formula and substances.parse_formula(formula))


@pytest.mark.parametrize(
    ("name", "inchi", "atoms"),
    [
        ("fuel", "InChI=1S/C2H6O/c1-3-2/h1-2H3", {"C": 2, "H": 6, "O": 1}),
        ("hydroxyl", "1S/H2O/h1H2/p-1", {"H": 1, "O": 1}),
        ("n-heptane", "IMNFDUFMRHMDMM-UHFFFAOYSA-N", {"C": 7, "H": 16}),
        ("fuel", "IMNFDUFMRHMDMM-UHFFFAOYSA-N", None),
    ],
)
def test_the_formula_of_an_inchi(name, inchi, atoms):
    assert substances.identify(name, None, inchi).atoms == atoms


def test_folders_are_searched_in_order_and_each_file_counts_once():
    Path("set/deep").mkdir(parents=True)
    for name in ("b.XML", "a.csv", "deep/c.yaml", "notes.txt", ".hidden.xml", "~$open.xlsx"):
        written("", name, "set")
    found = find_files(["set", "set/../set/a.csv"])
    assert found == [Path("set", name) for name in ("a.csv", "b.XML", "deep/c.yaml")]


@pytest.mark.parametrize(
    ("name", "samples"),
    [
        ("a.yaml", [CHEMKED, *(MACHINE + history for history in HISTORIES.values())]),
        ("a.xml", [SHOCK.replace(END, group(VOLUMES, [(0, 2), (1, 1)]) + END), STIRRED, PROFILE]),
        ("a.csv", [DELAY_TABLE, SPECIES_TABLE]),
    ],
)
def test_fuzz(name, samples):
    def check(path):
        for series in read_experiment(path).series.values():
            assert not np.isinf([series.values, series.sigma, series.uncertainty]).any()

    fuzz(from_file(check, Path(name)), samples, 800)


def test_every_published_sample_is_read_but_for_the_flames():
    for path in sorted(shared_folder("experiments/sample").glob("*.*")):
        text = path.read_text("utf-8", "replace")
        if re.search("<experimentType>.*(flame|burning)", text):
            with pytest.raises(kx.InputError, match="this is a flame"):
                read_experiment(path)
        elif path.name != "index.yaml":
            experiment = read_experiment(path)
            first_group = text.partition("</dataGroup>")[0]
            count = first_group.count("<dataPoint>") + len(re.findall(" ignition-delay:", text))
            assert len(experiment.points) == count, path.name
            has_history = bool(re.search("-histor|dataPointLink", text))
            assert all(bool(point.history) == has_history for point in experiment.points)
