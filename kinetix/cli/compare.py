"""`kinetix compare`."""

import shlex
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import flag
from kinetix.cli.outputs import Outputs
from kinetix.errors import SolverError, listed

if TYPE_CHECKING:
    from kinetix.analysis.experiments.result import Comparison, FileComparison
    from kinetix.mechanism.model import Mechanism

_FILES_NAMED = 3
_NOT_USED = ("not used", "-", "-")
_SHORT_FLAGS = {"T": "-T", "P": "-P", "X": "-X"}


def compare(
    mechanism: options.Mechanism,
    files: Annotated[
        list[str],
        options.argument(metavar="FILE", help="ChemKED, ReSpecTh or CSV files, or folders."),
    ],
    name_map: Annotated[
        list[str] | None,
        flag(
            "--map",
            metavar="LIST",
            help='Names in the files with those in the mechanism: "n-butanol:nc4h9oh".',
        ),
    ] = None,
    against: Annotated[
        list[str] | None,
        flag(
            "--against",
            metavar="OTHER",
            help="A further mechanism, or MECH,THERMO for CHEMKIN; once for each.",
        ),
    ] = None,
    thermo: options.Thermo = None,
    phase: options.Phase = None,
    multiply: options.Multiply = None,
    reactor: Annotated[
        str | None,
        flag(
            "--reactor",
            metavar="KIND",
            help="constant-volume, constant-pressure or isothermal-constant-pressure, for shock "
            "tubes and flow reactors. Default: the model of each file's apparatus.",
        ),
    ] = None,
    rtol: Annotated[str | None, flag("--rtol", metavar="R", help="As for simulate.")] = None,
    atol: Annotated[str | None, flag("--atol", metavar="A", help="As for simulate.")] = None,
    workers: options.Workers = None,
    output: options.Table = None,
    plot: options.Plot = None,
    json: options.Json = False,
) -> None:
    """Simulate published experiments, and give a mechanism's error and bias on them."""
    from kinetix.analysis.experiments.compare import compare_readings, files_read, read_files

    loaded = [
        options.multiplied(kx.load(mechanism, thermo=thermo, phase=phase), multiply),
        *map(_load_other, against or ()),
    ]
    readings, outputs = read_files(files), Outputs(output, plot, json)
    outputs.check([*(file for one in loaded for file in one.files), *files_read(readings)])
    for one in loaded:
        console.warn_briefly(one.warnings)
    try:
        with console.progress_bar() as show:
            result = compare_readings(
                loaded,
                readings,
                lambda done, total: show(done / total, f"{done:,} of {total:,} points"),
                map=name_map,
                reactor=reactor,
                rtol=rtol,
                atol=atol,
                workers=workers,
            )
    except KeyboardInterrupt:
        console.tell("interrupted")
        raise typer.Exit(console.INTERRUPTED) from None
    named = [mechanism, *["--thermo", thermo] * bool(thermo), *["--phase", phase] * bool(phase)]
    outputs.deliver(result, result.to_columns, lambda: _summary(result, [*filter(None, named)]))
    if all(all(file.failed) for one in (result, *result.against) for file in one.files):
        raise SolverError("every point failed", "Try one of them with `kinetix simulate`.")


def _load_other(name: str) -> "Mechanism":
    file, _, thermo = name.rpartition(",")
    return kx.load(file, thermo) if file and not Path(name).exists() else kx.load(name)


def _summary(result: "Comparison", mechanism: Sequence[str]) -> None:
    everyone, names = (result, *result.against), _short_names(result.files)
    count = len(names)
    console.say(
        f"{listed([one.mechanism for one in everyone])} against {count:,} file{'s' * (count > 1)}\n"
    )
    rows = [["file", "experiment", "values", *["missing", "error", "bias"] * len(everyone)]]
    if result.against:
        rows.insert(
            0, ["", "", "", *(cell for one in everyone for cell in (one.mechanism, "", ""))]
        )
    for name, *own in zip(names, *(one.files for one in everyone), strict=True):
        kind = ", ".join(filter(None, [own[0].apparatus, own[0].ignition or own[0].measurement]))
        cells = (
            cell for file in own for cell in (_scores(file) if not file.refused else _NOT_USED)
        )
        rows.append([name, kind, f"{own[0].values:,}" if kind else "", *cells])
    if count > 1:
        values = max(one.values for one in everyone)
        rows.append(
            ["all", "", f"{values:,}", *(cell for one in everyone for cell in _scores(one))]
        )
    console.print_table(rows, left=2)
    console.say(
        "\nThe error is the mean square of (simulated - measured)/sigma: about 1 within the "
        "scatter, and 9 at three sigma.\nThe bias is the same mean without the square."
    )
    for line in _caveats(everyone):
        console.say(line)
    _print_assumptions(everyone, names)
    _print_largest_miss(result, names, mechanism)


def _scores(scored: "Comparison | FileComparison") -> tuple[str, str, str]:
    if scored.error is None or scored.bias is None:
        return f"{scored.missing:,}", "-", "-"
    return f"{scored.missing:,}", f"{scored.error:,.2f}", f"{scored.bias:+,.2f}"


def _short_names(files: Sequence["FileComparison"]) -> list[str]:
    """Without the folder that holds them all."""
    paths = [Path(file.file).parts for file in files]
    levels = zip(*(parts[:-1] for parts in paths), strict=False)
    shared = len([*takewhile(lambda folders: len({*folders}) == 1, levels)])
    return [str(Path(*parts[shared:])) for parts in paths]


def _caveats(everyone: Sequence["Comparison"]) -> Iterator[str]:
    for one in everyone:
        gaps = [f"{one.missing:,} of {one.values:,} values"] * bool(one.missing)
        gaps += [f"{one.refused:,} of {len(one.files):,} files"] * bool(one.refused)
        if gaps:
            yield f"The error of {one.mechanism} leaves out {listed(gaps)}; see the warnings."
    if any(one.common_error not in (None, one.error) for one in everyone):
        errors = [f"{one.common_error or 0:,.2f} for {one.mechanism}" for one in everyone]
        yield f"Over the values that all mechanisms give, the error is {listed(errors)}."


def _print_assumptions(everyone: Sequence["Comparison"], names: Sequence[str]) -> None:
    """Each once, with the files and the mechanisms that it holds for unless those are all."""
    places = defaultdict[str, tuple[dict[str, None], dict[str, None]]](lambda: ({}, {}))
    for one in everyone:
        for name, file in zip(names, one.files, strict=True):
            for text in file.assumptions:
                places[text][0][name] = places[text][1][one.mechanism] = None
    if places:
        console.say("\nAssumed:")
    for text, (files, mechanisms) in places.items():
        where = [*files] if len(files) <= _FILES_NAMED else [f"{len(files):,} files"]
        scope = where * (len(files) < len(names)) + [*mechanisms] * (
            len(mechanisms) < len(everyone)
        )
        console.say(f"  {text}" + f" ({', '.join(scope)})" * bool(scope))


def _print_largest_miss(
    result: "Comparison", names: Sequence[str], mechanism: Sequence[str]
) -> None:
    misses = [
        (abs(file.residuals[miss[0]][miss[1]]), number, *miss)
        for number, file in enumerate(result.files)
        if (miss := file.largest_miss())
    ]
    if not misses:
        return
    _, number, quantity, index = max(misses)
    file = result.files[number]
    assert file.experiment
    species = file.experiment.series[quantity].species
    found, measured = (table[quantity][index] for table in (file.simulated, file.measured))
    unit = "" if species else " s"
    console.say(
        f"\nThe largest miss is {file.residuals[quantity][index]:+.1f} sigma, at point {index + 1} "
        f"of {names[number]}:\n{quantity} is {found:.3g}{unit} in the simulation, and "
        f"{measured:.3g}{unit} as measured."
    )
    settings = {**file.settings[index]}
    if species:
        settings["of"] = file.species[species[0]]
    # A history does not fit on a command line, and a first stage has no sensitivities.
    if "T" in settings and "volume_history" not in settings and quantity != "first_stage_delay":
        words = ["kinetix", "sensitivity", *mechanism, *_flags(settings)]
        console.say("To rank the reactions that decide it:")
        console.say(f"  {shlex.join(words)}" + " --mole-fractions" * bool(species))


def _flags(settings: Mapping[str, Any]) -> Iterator[str]:
    for name, value in settings.items():
        yield _SHORT_FLAGS.get(name, f"--{name.replace('_', '-')}")
        if isinstance(value, Mapping):
            yield ",".join(f"{species}:{share:.6g}" for species, share in value.items())
        else:
            yield f"{value:.7g}" if isinstance(value, float) else str(value)
