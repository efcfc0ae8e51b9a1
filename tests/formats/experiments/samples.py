"""Small files of each format, with made-up numbers, to be altered by the tests."""

from pathlib import Path

from kinetix.formats.experiments.files import read_experiment

CHEMKED = """\
chemked-version: 0.4.1
reference:
  detail: made-up numbers
experiment-type: ignition delay
apparatus:
  kind: shock tube
common-properties:
  composition: &mixture
    kind: mole fraction
    species:
      - species-name: H2
        InChI: 1S/H2/h1H
        amount: [0.04]
      - species-name: O2
        SMILES: O=O
        amount: [0.02]
      - species-name: Ar
        atomic-composition: [{element: Ar, amount: 1}]
        amount: [0.94]
  ignition-type: &rule
    target: pressure
    type: d/dt max
datapoints:
  - temperature: [1100. K]
    pressure: [2 atm]
    ignition-delay:
      - 0250 us
      - {uncertainty-type: relative, uncertainty: 0.3}
    composition: *mixture
    ignition-type: *rule
    equivalence-ratio: 1
  - temperature: [1200 kelvin]
    pressure: [1520 torr]
    ignition-delay:
      - 11.0e-002 ms
      - {uncertainty-type: absolute, uncertainty: 20 us}
    composition: *mixture
    ignition-type: *rule
"""
ROWS = "values: [[0, 500], [10, 300], [20, 30], [90, 33]]"
HISTORIES = {
    "time-histories": (
        "    time-histories:\n"
        "      - {type: pressure, time: {units: s, column: 0}, quantity: {units: bar, column: 1},\n"
        "         values: [[0, 1], [1, 2]]}\n"
        "      - {type: volume, time: {units: ms, column: 0}, quantity: {units: cm3, column: 1},\n"
        f"         {ROWS}}}\n"
    ),
    "volume-history": (
        "    compression-time: [20 ms]\n"
        "    volume-history: {time: {units: ms, column: 0}, volume: {units: cm3, column: 1},\n"
        f"      {ROWS}}}\n"
    ),
    "time-history": (
        "    time-history:\n"
        "      quantity: {time: {units: ms, column: 0}, volume: {units: cm3, column: 1},\n"
        f"        {ROWS}}}\n"
    ),
}
# Its point is cold, and lacks only its history.
MACHINE = CHEMKED[: CHEMKED.index("  - temperature: [1100")]
MACHINE = MACHINE.replace("shock tube", "rapid compression machine")
MACHINE += "  - temperature: [320 K]\n    pressure: [0.5 bar]\n    ignition-delay: [5 ms]\n"


def link(name, inchi=""):
    return f'<speciesLink preferredKey="{name}" InChI="{inchi}"/>'


def respecth(kind, apparatus, common, columns, rows, tail=""):
    """`columns` are the names, units and children of the properties x1, x2 and so on."""
    mixture = [("H2", "percent", 1), ("O2", "ppm", 5000), ("N2", "mole fraction", 0.985)]
    components = "".join(
        f'<component>{link(name)}<amount units="{unit}">{amount}</amount></component>\n'
        for name, unit, amount in mixture
    )
    return (
        f"<experiment>\n<experimentType>{kind} measurement</experimentType>\n"
        f"<apparatus><kind>{apparatus}</kind></apparatus>\n<commonProperties>\n"
        f'<property name="initial composition">\n{components}</property>\n{common}'
        f"</commonProperties>\n{group(columns, rows)}{tail}</experiment>\n"
    )


def shared(name, unit, value, more="", inside=""):
    return (
        f'<property name="{name}" units="{unit}" {more}>{inside}<value>{value}</value></property>\n'
    )


def group(columns, rows, more=""):
    headings = "".join(
        f'<property id="x{number}" name="{name}" units="{unit}">{"".join(inside)}</property>\n'
        for number, (name, unit, *inside) in enumerate(columns, 1)
    )
    cells = ("".join(f"<x{n}>{cell}</x{n}>" for n, cell in enumerate(row, 1)) for row in rows)
    points = "".join(f"<dataPoint>{row}</dataPoint>\n" for row in cells)
    return f"<dataGroup {more}>\n{headings}{points}</dataGroup>\n"


def sigma(unit, value, reference, kind, species=""):
    more = f'reference="{reference}" kind="{kind}"'
    return shared("evaluated standard deviation", unit, value, more, species and link(species))


SHOCK = respecth(
    "ignition delay",
    "shock tube",
    shared("pressure", "atm", 2) + sigma("unitless", 0.2, "ignition delay", "relative"),
    [("temperature", "K"), ("ignition delay", "us")],
    [(1100, 700), (1200, "0310")],
    '<ignitionType target="OHEX;" type="d/dt max"/>\n',
)
STIRRED = respecth(
    "jet stirred reactor",
    "stirred reactor",
    shared("pressure", "bar", 1)
    + shared("residence time", "ms", 120)
    + sigma("ppm", 400, "composition", "absolute", "H2")
    + sigma("unitless", 0.1, "composition", "relative", "H2O"),
    [("temperature", "K"), ("composition", "ppm", link("H2")), ("composition", "%", link("H2O"))],
    [(900, 9000, 0), (1000, "-99999E+99", 0.8), (1100, 700, -1), (1150, -20, 0.95)],
)
PROFILE = respecth(
    "concentration time profile",
    "flow reactor",
    shared("pressure", "atm", 3) + shared("temperature", "K", 940),
    [("time", "ms"), ("composition", "mole fraction", link("H2")), ("temperature", "K")],
    [(10, 0.009, 945), (50, 0.007, 960), (90, 0.003, 980), (130, 0.001, 995)],
    '<timeshift target="H2" type="half decrease"/>\n',
)
VOLUMES = [("time", "ms"), ("volume", "cm3")]

DELAY_TABLE = """\
# Made-up numbers: not measured.
# ignition: OH* 1/2 max
# pressure rise: 2 %/ms
shot,T (K),P (atm),H2 (%),O2 (%),Ar (%),delay (us),uncertainty (%)
a1,1100,2,4,2,94,250,20
a2,1200,2.5,2,2,96,110,30
"""
SPECIES_TABLE = """\
# apparatus: jet-stirred reactor
# mixture: H2:1, O2:0.5, N2:98.5
# P: 1 atm
# residence time: 120 ms
# sigma H2O: 5 %
T (K),H2 (ppm),sigma H2 (ppm),H2O,OH+HO2 (ppb)
900,9000,300,0.001,4
1000,n.d.,,0.008,90
"""


def written(text, name="data.yaml", folder=".", encoding="utf-8"):
    (path := Path(folder, name)).write_text(text, encoding)
    return path


def changed(text, *replacements):
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new)
    return text


def read(text, *replacements, name=None):
    """From the working folder."""
    suffix = "xml" if text.startswith("<") else "yaml" if "datapoints" in text else "csv"
    return read_experiment(written(changed(text, *replacements), name or f"data.{suffix}"))
