"""Schemes from the blackboard, for the tests of rate laws."""

from tests.schemes import load_text


def scheme(steps, start, time=None, more=""):
    """Steps are separated by semicolons: an equation, k, and then a reverse k or other keys."""
    lines = ["elements: none", "reactions:"]
    for step in steps.split(";"):
        equation, *rest = map(str.strip, step.split("|"))
        keys = [f"equation: '{equation}'"]
        for part, key in zip(rest, ("rate-constant", "reverse-rate-constant", ""), strict=False):
            keys.append(part if ":" in part else f"{key}: {part}")
        lines.append(f"- {{{', '.join(keys)}}}")
    end = f", time: {time}" if time else ""
    lines.append(f"simulation: {{T: 500, concentrations: {{{start}}}{end}}}")
    return load_text("\n".join([*lines, more]))


CHAIN = "A => 2 R | 1e-7; R + A => P + Q | 1e6; Q => R + B | 1e4"
ENZYME = "E + S <=> ES | 1e7 | 900; ES => E + P | 100"
# The steps, the start, the steady species and the species of the law.
SCHEMES = {
    "beta-beta": (f"{CHAIN}; 2 R => X | 1e9", "A: 0.01", "R,Q", "B"),
    "beta-mu": (f"{CHAIN}; R + Q => X | 1e9", "A: 0.01", "R,Q", "B"),
    "mu-mu": (f"{CHAIN}; 2 Q => X | 1e9", "A: 0.01", "R,Q", "P"),
    "every end": (
        f"{CHAIN}; 2 R => X | 1e9; R + Q => Y | 2e9; 2 Q => Z | 1e9",
        "A: 0.01",
        "R,Q",
        "P",
    ),
    "wall": (f"{CHAIN}; R => X | 1", "A: 0.01", "R,Q", "P"),
    "wall and gas": (f"{CHAIN}; R => X | 1; 2 R => Y | 1e9", "A: 0.01", "R,Q", "B"),
    "ethane": (
        "C2H6 => 2 CH3 | 1e-7; CH3 + C2H6 => CH4 + C2H5 | 1e6; C2H5 => C2H4 + H | 1e4;"
        "H + C2H6 => H2 + C2H5 | 1e8; H + C2H5 => C2H6 | 1e10",
        "C2H6: 0.01",
        "CH3,C2H5,H",
        "C2H4",
    ),
    "ozone": (
        "O3 + M <=> O2 + O + M | 1e-2 | 1e8; O + O3 => 2 O2 | 1e7",
        "O3: 1e-3, O2: 0.04",
        "O",
        "O3",
    ),
    "nitric oxide": (
        "2 NO <=> N2O2 | 1e7 | 1e8; N2O2 + O2 => 2 NO2 | 1e5",
        "NO: 1e-3, O2: 0.01",
        "N2O2",
        "NO2",
    ),
    "phosgene": (
        "Cl2 <=> 2 Cl | 1e-4 | 1e9; Cl + CO <=> COCl | 1e8 | 1e7; COCl + Cl2 => COCl2 + Cl | 1e6",
        "Cl2: 0.01, CO: 0.01",
        "Cl,COCl",
        "COCl2",
    ),
    "competitive": (
        f"{ENZYME}; E + I <=> EI | 1e6 | 10",
        "E: 1e-8, S: 1e-3, I: 1e-4",
        "ES,EI",
        "P",
    ),
    "mixed": (
        f"{ENZYME}; E + I <=> EI | 1e6 | 10; ES + I <=> ESI | 1e6 | 50",
        "E: 1e-8, S: 1e-3, I: 1e-4",
        "E,ES,EI,ESI",
        "P",
    ),
    "tight": (f"{ENZYME}; E + I <=> EI | 1e8 | 1", "E: 1e-8, S: 1e-4, I: 1e-8", "ES,EI,E,I", "P"),
    "ping-pong": (
        "E + A <=> EA | 1e7 | 900; EA => F + P | 100; F + B <=> FB | 1e6 | 50; FB => E + Q | 30",
        "E: 1e-8, A: 1e-3, B: 2e-3",
        "EA,F,FB",
        "Q",
    ),
    "random order": (
        "E + A <=> EA | 1e7 | 900; E + B <=> EB | 1e6 | 50; EA + B <=> EAB | 1e6 | 40;"
        "EB + A <=> EAB | 1e7 | 720; EAB => E + P | 10",
        "E: 1e-8, A: 1e-3, B: 2e-3",
        "EA,EB,EAB",
        "P",
    ),
    "reversible enzyme": (
        "E + S <=> ES | 1e7 | 900; ES <=> E + P | 100 | 1e5",
        "E: 1e-8, S: 1e-3",
        "ES",
        "P",
    ),
    "polymer": ("I => 2 R | 1e-5; R + A => R + P | 1e3; 2 R => X | 1e7", "I: 0.01, A: 1", "R", "A"),
    "efficiencies": (
        "A + M <=> X + M | 10 | 1e10 | efficiencies: {A: 3, B: 0.5}; X + B => P | 1e10",
        "A: 1e-4, B: 1e-3",
        "X",
        "P",
    ),
    "falloff": (
        "A (+M) => X (+M) | type: falloff, low-P-rate-constant: 1e3, high-P-rate-constant: 1;"
        "X + B => P | 1e8; X => A | 1e5",
        "A: 1e-4, B: 1e-3",
        "X",
        "P",
    ),
    "stated orders": (
        "A => X | 1 | orders: {A: 0.7}; X + B => P | 1e9 | orders: {X: 1.5};"
        "X => Q | 1e6 | orders: {X: 1.5}",
        "A: 1e-3, B: 2e-3",
        "X",
        "P",
    ),
    "autocatalysis": ("A + X => 2 X | 1e6; 2 X => P | 1e12", "A: 1e-3, X: 1e-12", "X", "P"),
    "quintic": (
        "A => X | 1e-3; X => Y | 1e3; 2 X => P | 1e9; X + Y => Q | 1e9; 2 Y => Z | 1e9;Y => W | 10",
        "A: 0.01",
        "X,Y",
        "P",
    ),
}
