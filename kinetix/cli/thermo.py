"""`kinetix thermo`."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import flag, pressures, temperatures
from kinetix.cli.outputs import Outputs

if TYPE_CHECKING:
    from kinetix.theory.species_report import Contribution, SpeciesThermo
    from kinetix.theory.thermo_table import ThermoTable

_JANAF_TEMPERATURES = "100,200,298.15,300:3000:28"
_JANAF_PRESSURE = "1 bar"
_ROWS_SHOWN = 200


def thermo(
    files: options.Sources,
    T: Annotated[
        str | None, temperatures(help="Such as 300,500 or 200:2000:10. Default: 298.15.")
    ] = None,
    P: Annotated[str | None, pressures(help="Such as 1bar. Default: 1 atm.")] = None,
    concentration: Annotated[
        str | None,
        flag("--concentration", metavar="MOL/L", help="A standard state in place of -P."),
    ] = None,
    species: options.Species = None,
    thermo: options.Thermo = None,
    phase: options.Phase = None,
    low_modes: options.LowModes = None,
    cutoff: options.Cutoff = None,
    damped_energy: options.DampedEnergy = False,
    scale: options.Scale = None,
    isotopes: options.Isotopes = None,
    symmetry: options.Symmetry = None,
    single_point: options.SinglePoint = None,
    scan: options.Scan = None,
    ensemble: Annotated[
        bool, typer.Option("--ensemble", help="Add all the species together, as conformers.")
    ] = False,
    transition_states: Annotated[
        bool, typer.Option("--transition-states", help="Add the transition states of a mechanism.")
    ] = False,
    reference: Annotated[
        str | None,
        flag(
            "--reference",
            metavar="EQUATION",
            help="Find an enthalpy of formation from this reaction.",
        ),
    ] = None,
    known: Annotated[
        str | None,
        flag("--known", metavar="LIST", help='Enthalpies of formation at 0 K: "CH4:-66.6 kJ/mol".'),
    ] = None,
    ortho_para_ratio: Annotated[
        str | None,
        flag(
            "--ortho-para-ratio", metavar="RATIO", help="In place of -T: where this is the ratio."
        ),
    ] = None,
    modes: Annotated[
        bool, typer.Option("--modes", help="Report in full, with every mode.")
    ] = False,
    janaf: Annotated[
        bool, typer.Option("--janaf", help="JANAF's columns; by default at 1 bar, 100 to 3000 K.")
    ] = False,
    output: options.Table = None,
    plot: options.Plot = None,
    json: options.Json = False,
) -> None:
    """Thermodynamic functions from molecular constants, outputs or polynomials."""
    outputs = Outputs(output, plot, json)
    outputs.check([*files, *(scan or ())])
    table = kx.thermo_table(
        files,
        T=T or (_JANAF_TEMPERATURES if janaf and not ortho_para_ratio else None),
        P=P or (_JANAF_PRESSURE if janaf and not concentration else None),
        concentration=concentration,
        species=species,
        thermo=thermo,
        phase=phase,
        symmetry=symmetry,
        single_point=single_point,
        scan=scan,
        ensemble=ensemble,
        transition_states=transition_states,
        reference=reference,
        known=known,
        ortho_para_ratio=ortho_para_ratio,
        **options.treatment(low_modes, cutoff, damped_energy, scale, isotopes),
    )
    outputs.check(table.files)
    outputs.deliver(
        table, lambda: table.to_columns(janaf=janaf), lambda: _summarise(table, modes, janaf)
    )


def _summarise(table: "ThermoTable", modes: bool, janaf: bool) -> None:
    first = table.species[0]
    if len(first.T) == 1 and len(table.species) > 1 and not (modes or janaf):
        _print_comparison(table.species)
        for entry in table.species:
            if entry.populations or len(entry.formation_enthalpy or ()) > 1:
                console.say(f"\n{entry.name}")
                _print_remarks(entry)
        return
    for entry in table.species:
        console.say(f"{'' if entry is first else chr(10)}{entry.name}")
        _print_constants(entry)
        if entry.structure and not janaf and (modes or len(entry.T) == 1):
            for state in range(len(entry.T)):
                _print_breakdown(entry, state, modes)
        else:
            console.say()
            _print_states(entry, janaf)
        _print_remarks(entry)


def _symmetry(entry: "SpeciesThermo") -> str:
    return f"{entry.symmetry_number} ({entry.symmetry_source})" if entry.structure else "-"


def _joined(values: Sequence[float], unit: str) -> str:
    return f"{', '.join(f'{value:.7g}' for value in values)} {unit}" if values else ""


def _hartree(energy: float) -> str:
    from kinetix.constants import AVOGADRO, HARTREE

    return f"{energy / (HARTREE * AVOGADRO):.7f}"


def _power_of_e(exponent: float) -> str:
    """q can be far beyond the range of a float."""
    whole, rest = divmod(exponent / math.log(10) + 1e-9, 1)
    return f"{10**rest:.5f}e{int(whole):+03d}"


def _treatment(settings: Mapping[str, Any]) -> str:
    factors = [
        f"{name} {factor:g}" for name, factor in vars(settings["scale"]).items() if factor != 1
    ]
    parts = [f"scaled for {', '.join(factors)}" if factors else "unscaled"]
    if settings["low_modes"] != "harmonic":
        parts.append(f"{settings['low_modes']} entropy below {settings['cutoff']:g} cm-1")
    if settings["damped_energy"]:
        parts.append(f"energy damped below {settings['cutoff']:g} cm-1")
    return "; ".join(parts)


def _rotor_rows(rotor: Mapping[str, Any]) -> list[list[str]]:
    size = f"moment {rotor['moment']:.6g} amu A^2, barrier {rotor['barrier']:.6g} cm-1"
    rows = [["internal rotor", f"symmetry {rotor['symmetry']}, {size}"]]
    if scan := rotor.get("scan"):
        axis, top = "-".join(map(str, scan["axis"])), " ".join(map(str, scan["top"]))
        text = f"axis {axis}, top {top}, from {len(scan['angles'])} points of {scan['file']}"
        rows.append(["", text])
    return rows


def _print_constants(entry: "SpeciesThermo") -> None:
    rows = [["U, H and G counted from", entry.zero]]
    if structure := entry.structure:
        zpe = structure.zero_point_energy
        rows += [
            ["symmetry number", _symmetry(entry)],
            ["mass", f"{structure.mass:.7g} amu"],
            ["moments", _joined(structure.moments, "amu A^2")],
            ["rotational constants", _joined(structure.rotational_constants, "GHz")],
            ["rotational temperatures", _joined(structure.rotational_temperatures, "K")],
            ["imaginary, left out", _joined(structure.imaginary_frequencies, "cm-1")],
            ["zero-point energy", f"{zpe / 1e3:.4f} kJ/mol = {_hartree(zpe)} hartree"],
        ]
        levels = (f"{g:g} at {energy:g}" for energy, g in structure.electronic_levels)
        rows.append(["electronic degeneracy", f"{', '.join(levels)} cm-1"])
        rows.append(
            ["harmonic modes", _treatment(structure.treatment) if structure.frequencies else ""]
        )
        rows += [row for rotor in structure.rotors for row in _rotor_rows(rotor)]
        if structure.electronic_energy is not None:
            rows.append(["electronic energy", f"{_hartree(structure.electronic_energy)} hartree"])
        if ladder := structure.ladder:
            text = (
                f"v = 0 to {len(ladder['levels']) - 1}, "
                f"ending at {ladder['dissociation_energy']:.2f} cm-1; "
                f"through v = {', '.join(map(str, ladder['fitted']))}, "
                f"with v = {ladder['varied']} shifted by {ladder['shift']:.7f}"
            )
            rows.append(["vibrational ladder", text])
    console.print_table([[f"  {label}", text] for label, text in rows if text], left=2)


def _contribution_rows(parts: Sequence["Contribution"], state: int) -> list[list[str]]:
    return [
        [
            f"  {part.label}",
            *(_power_of_e(log[state]) for log in (part.ln_q, part.ln_q_bottom)),
            *(f"{energy[state] / 1e3:.4f}" for energy in (part.U, part.H, part.G)),
            *(f"{value[state]:.4f}" for value in (part.S, part.Cv, part.Cp)),
        ]
        for part in parts
    ]


def _print_breakdown(entry: "SpeciesThermo", state: int, modes: bool) -> None:
    from kinetix.constants import AVOGADRO

    assert entry.structure is not None and entry.H_0 is not None and entry.total is not None
    console.say(
        f"\n  At {entry.T[state]:.7g} K and {entry.P[state]:.7g} Pa, above the ground level:"
    )
    headings = [["", "q", "q", "U", "H", "G", "S", "Cv", "Cp"]]
    headings += [["", "from v=0", "from bottom", *["kJ/mol"] * 3, *["J/mol/K"] * 3]]
    console.print_table(headings + _contribution_rows([*entry.motions, entry.total], state))
    molar = _power_of_e(entry.motions[0].ln_q[state] + math.log(AVOGADRO))
    console.say(f"  q of translation is per molecule; per mole it is {molar}")
    if modes:
        inner = [part for part in entry.modes if part.motion in ("vibration", "internal rotation")]
        rows = headings + _contribution_rows(inner, state)
        thetas = [
            "theta",
            "K",
            *(f"{theta:.2f}" for theta in entry.structure.vibrational_temperatures),
        ]
        console.say()
        console.print_table(
            [[row[0], (thetas[n:] or ["-"])[0], *row[1:]] for n, row in enumerate(rows)]
        )
    well = entry.H_0 - entry.structure.zero_point_energy
    has_hartree = entry.structure.electronic_energy is not None
    rows = [
        ["", "correction", "", "total", ""],
        ["", "kJ/mol", "hartree", "kJ/mol", "hartree" * has_hartree],
    ]
    for name, values in (("U", entry.U), ("H", entry.H), ("G", entry.G)):
        total, correction = values[state], values[state] - well
        rows.append(
            [
                f"  {name}",
                f"{correction / 1e3:.4f}",
                _hartree(correction),
                f"{total / 1e3:.4f}",
                _hartree(total) * has_hartree,
            ]
        )
    console.say()
    console.print_table(rows)
    console.say("  A correction is the zero-point energy plus the thermal part.")


def _print_states(entry: "SpeciesThermo", janaf: bool) -> None:
    columns = {("Cp", "J/mol/K"): entry.Cp, ("S", "J/mol/K"): entry.S}
    if janaf:
        columns["-(G-H298)/T", "J/mol/K"] = entry.gibbs_function
        columns["H-H298", "kJ/mol"] = (entry.H - entry.H_298) / 1e3
    else:
        columns |= {("H", "kJ/mol"): entry.H / 1e3, ("G", "kJ/mol"): entry.G / 1e3}
    ratios = entry.ortho_para_ratio
    rows = [["T", "P", *(name for name, _ in columns), "" if ratios is None else "ortho/para"]]
    rows += [["K", "Pa", *(unit for _, unit in columns), ""]]
    for state in range(min(len(entry.T), _ROWS_SHOWN)):
        values = (f"{column[state]:.4f}" for column in columns.values())
        ratio = "" if ratios is None else f"{ratios[state]:.7g}"
        rows.append([f"{entry.T[state]:.7g}", f"{entry.P[state]:.7g}", *values, ratio])
    console.print_table(rows, left=0)
    if len(entry.T) > _ROWS_SHOWN:
        console.say(f"and {len(entry.T) - _ROWS_SHOWN:,} more rows: see -o FILE.csv or --json")


def _print_comparison(entries: Sequence["SpeciesThermo"]) -> None:
    console.say(f"At {entries[0].T[0]:.7g} K and {entries[0].P[0]:.7g} Pa:\n")
    in_hartree = all(entry.zero == entries[0].zero for entry in entries) and any(
        entry.structure and entry.structure.electronic_energy for entry in entries
    )
    unit = "hartree" if in_hartree else "kJ/mol"
    rows = [
        ["", "symmetry number", "counted from", "H", "G", "S", "Cp"],
        ["", "", "", unit, unit, "J/mol/K", "J/mol/K"],
    ]
    for entry in entries:
        energies = (
            _hartree(E[0]) if in_hartree else f"{E[0] / 1e3:.4f}" for E in (entry.H, entry.G)
        )
        rows.append(
            [
                entry.name,
                _symmetry(entry),
                entry.zero,
                *energies,
                f"{entry.S[0]:.4f}",
                f"{entry.Cp[0]:.4f}",
            ]
        )
    console.print_table(rows, left=3)


def _print_remarks(entry: "SpeciesThermo") -> None:
    rows = []
    for label, value in (entry.formation_enthalpy or {}).items():
        title = label if label.startswith("reference") else f"enthalpy of formation at {label}"
        rows.append([f"  {title}", f"{value / 1e3:.4f} kJ/mol"])
    for name, shares in (entry.populations or {}).items():
        rows.append([f"  share of {name} at {entry.T[0]:.7g} K", f"{shares[0]:.4g}"])
    if entry.ortho_para_ratio is not None and len(entry.T) == 1:
        rows.append(["  ortho/para at equilibrium", f"{entry.ortho_para_ratio[0]:.7g}"])
    console.print_table(rows)
