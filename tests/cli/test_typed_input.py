"""Values and tables as a chemist types them, through the commands."""

import json
import shutil
from pathlib import Path

import pytest

import kinetix as kx
from tests.cli import test_commands

FILES = Path(__file__).parent / "typed"

kinetix = test_commands.kinetix


@pytest.fixture(autouse=True)
def with_files(kinetix):
    shutil.copytree(FILES, ".", dirs_exist_ok=True)


def result_of(kinetix, command):
    done = kinetix(*command.split(), "--json")
    assert done.status == 0, done.err
    result = json.loads(done.out)
    assert all(done.err.count(warning) == 1 for warning in result["warnings"])
    return result


@pytest.mark.parametrize(
    ("at", "times", "message"),
    [
        ("0,30,60min", [0, 30, 3600], "number 30 is in s, not in min"),
        ("10:60min:6", [10, 728, 1446, 2164, 2882, 3600], "number 10 is in s, not in min"),
        ("1,2,3hours", [1, 2, 10800], "numbers 1 and 2 are in s, not in hours"),
        ("0:60min:3", [0, 1800, 3600], None),
        ("0,30,60s", [0, 30, 60], None),
    ],
)
def test_bare_times_stay_seconds(kinetix, at, times, message):
    run = result_of(kinetix, f"simulate amine.yaml -T 40C --at {at}")
    assert run["time"] == times
    assert [message in warning for warning in run["warnings"]] == [True] * bool(message)


def test_bare_pressures_stay_pascals(kinetix):
    result = result_of(kinetix, "sweep h2o2.yaml -T 1200 -P 10,20atm --fuel H2")
    assert result["P"] == [10, 2026500]
    assert "P: the bare number 10 is in Pa, not in atm" in result["warnings"][0]


@pytest.mark.parametrize(
    "command",
    [
        "thermo water.yaml -T 25,50C",
        "thermo water.yaml -P 1:2bar:2",
        "rate methane_amidogen.yaml -T 300,400C",
        "fit nasa water.yaml -T 200,1000,2000C",
        "falloff methyl_isocyanide.yaml -P 10,20Torr",
        "falloff methyl_isocyanide.yaml --states -E 100,200kJ/mol",
        "kp H2=2H -T 2000,3000C",
        "kp H2=2H -T 2000 -X H2:1 -P 1,2atm",
        "equilibrium -T 2000 -P 1,2atm -X H2O:1",
        "equilibrium cyanide_sulfide.yaml --concentrations Na+:0.1,CN-:100mM",
        "reduce h2o2.yaml -T 1200,1000C -P 1atm --fuel H2",
        "simulate amine.yaml --concentrations SM:2,Amine:375mM",
        "sensitivity amine.yaml --concentrations SM:2,Amine:375mM --time 10 --of Product",
        "pathways amine.yaml --concentrations SM:2,Amine:375mM --time 10 --species SM",
        "fit rates amine.yaml hplc.csv --free-ea all --concentrations SM:0.25,Amine:375mM",
    ],
)
def test_every_command_warns_of_a_bare_number_beside_a_unit(kinetix, command):
    assert sum("the bare number" in text for text in result_of(kinetix, command)["warnings"]) == 1


def test_a_files_lists_are_doubted_by_line_unless_a_flag_replaces_them(kinetix):
    Path("a.yaml").write_text(Path("amine.yaml").read_text() + "  at: [0, 30, 60 min]\n")
    assert "a.yaml:6: at: the bare number 30" in kinetix("check", "a.yaml").err
    assert "a.yaml:6: at: the bare" in result_of(kinetix, "simulate a.yaml")["warnings"][0]
    assert not result_of(kinetix, "simulate a.yaml --time 1")["warnings"]


def test_a_number_density_without_its_unit_is_named(kinetix):
    (warning,) = result_of(kinetix, "simulate chapman_molec.yaml --time 1")["warnings"]
    assert warning.startswith("chapman_molec.yaml:10: N2 is at 3e+17 mol/L")
    assert warning.endswith("write '3e+17 molecules/cm3'")
    typed = "O2:8e16molecules/cm3,N2:3e17cm^-3"
    run = result_of(kinetix, f"simulate chapman_molec.yaml --time 2days --concentrations {typed}")
    assert run["P"][0] == pytest.approx(3.8e23 * 1.380649e-23 * 227)
    assert (run["time"][-1], run["warnings"]) == (172800, [])


@pytest.mark.parametrize(
    ("command", "unit"),
    [
        ("simulate amine.yaml --time 1 --concentrations SM:250,Amine:375", "'375 mM'"),
        ("simulate lindemann_M.yaml --time 1 --third-body 2.5e19", "'2.5e+19 molecules/cm3'"),
        ("thermo water.yaml --concentration 2.5e19", "'2.5e+19 molecules/cm3'"),
    ],
)
def test_other_impossible_concentrations(kinetix, command, unit):
    assert result_of(kinetix, command)["warnings"][0].endswith(unit)


@pytest.mark.parametrize(
    ("flags", "M"),
    [("", 0.04), ("--concentrations A:1e-3,M:2e-3", 2e-3), ("--third-body 2e-3", 2e-3)],
)
def test_m_among_the_concentrations_is_the_third_body(kinetix, flags, M):
    run = result_of(kinetix, f"simulate lindemann_M.yaml --at 1 {flags}")
    k = 1e3 * M * 1e6 / (1e10 * M + 1e6)
    assert (run["third_body"], run["warnings"]) == (M, [])
    assert run["concentrations"]["A"] == pytest.approx([1e-3 * 2.718281828**-k], rel=1e-6)
    assert not kx.load("lindemann_M.yaml").warnings


@pytest.mark.parametrize(
    "T", ["40C,60C", "900,1200", "300,400", "40,60C", "300:400:3", "40 C, 60 C"]
)
def test_simulate_takes_one_temperature(kinetix, T):
    done = kinetix("simulate", "amine.yaml", "-T", T)
    assert done.status == 2 and "one temperature, not" in done.err


def test_a_solution_has_no_pressure_in_its_summary(kinetix):
    assert "P (Pa)" not in kinetix("simulate", "amine.yaml", "-T", "40C").out
    assert "P (Pa)" in kinetix("simulate", "amine.yaml", "-T", 300, "-P", 1e5, "-X", "SM:1").out
    assert "P (Pa)" in kinetix("simulate", "hydrogen_bromide.yaml").out
    P = result_of(kinetix, "simulate amine.yaml -T 40C")["P"][0]
    assert pytest.approx(625 * 8.314462618 * 313.15) == P


def fitted(kinetix, table):
    fit = result_of(kinetix, f"fit rates amine.yaml {table} --free-ea all")
    return {name: each["value"] for name, each in fit["parameters"].items()}, fit["warnings"]


def test_a_workbook_gives_the_fit_of_its_csv(kinetix):
    assert fitted(kinetix, "hplc.xlsx") == fitted(kinetix, "hplc.csv")


@pytest.mark.parametrize(
    ("table", "note"),
    [
        ("hplc_nd.csv", "2 values of Impurity are not quantified ('n.d.' and '<LOQ')"),
        ("hplc_logged_T.csv", "within 'EXP-041' from 312.85 to 313.45 K; its mean, 313.132 K"),
    ],
)
def test_laboratory_tables_give_the_activation_energies(kinetix, table, note):
    values, warnings = fitted(kinetix, table)
    assert [values["Ea1"], values["Ea2"]] == pytest.approx([60e3, 85e3], rel=0.01)
    assert note in warnings[0]


def test_a_fit_that_passes_a_stated_limit_says_so(kinetix):
    text = Path("hplc.csv").read_text("utf-8-sig")
    Path("a.csv").write_text(text.replace(",0.38\n", ",<0.5\n"))
    assert len(fitted(kinetix, "a.csv")[1]) == 1
    Path("a.csv").write_text(text.replace(",3.54\n", ",<0.1\n"))
    assert "where the table says it is below 0.1" in fitted(kinetix, "a.csv")[1][1]


def test_one_k_for_two_temperatures_names_the_flag(kinetix):
    warning = result_of(kinetix, "fit rates amine.yaml hplc.csv --free all")["warnings"][0]
    assert "two temperatures" in warning and warning.endswith("--free-ea 1,2")


def test_the_scatter_of_one_thermostat_gives_no_activation_energy(kinetix):
    text = Path("hplc_logged_T.csv").read_text("utf-8-sig")
    Path("a.csv").write_text(text.replace("042,60.", "042,40.").replace("042,59.", "042,39."))
    done = kinetix("fit", "rates", "amine.yaml", "a.csv", "--free-ea", "all")
    assert done.status == 2 and "two temperatures or more" in done.err
