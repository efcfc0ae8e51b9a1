description: |-
  Ethane, with its torsion as a hindered rotor
  Geometry and frequencies: Irikura (1998). The measured entropy at 184 K and 1 bar is
  207.7 J/mol/K; a harmonic torsion gives 206.8 and a free rotor 213.8.
  Try: kinetix thermo ethane.yaml -T 184 -P 1bar --modes

species:
- name: C2H6
  thermo:
    model: molecule
    isotopes: main
    geometry:  # angstrom
    - [C, 0, 0, 0.7675]
    - [C, 0, 0, -0.7675]
    - [H, 0, 1.019962, 1.163117]
    - [H, 0.883313, -0.509981, 1.163117]
    - [H, -0.883313, -0.509981, 1.163117]
    - [H, 0, -1.019962, -1.163117]
    - [H, -0.883313, 0.509981, -1.163117]
    - [H, 0.883313, 0.509981, -1.163117]
    symmetry: 6
    frequencies: [2954, 1388, 995, 289, 2896, 1379, 2969, 2969, 1468, 1468, 1190, 1190, 2985, 2985,
      1469, 1469, 822, 822]
    rotors:
    - {axis: [1, 2], top: [3, 4, 5], symmetry: 3, frequency: 289}  # add barrier: 0 for a free rotor
