# A barrierless association over a wide range of T. The values are model ones.
species:
- name: CH3
  thermo:
    model: molecule
    energy: 0 kJ/mol
    frequencies: [3161, 3161, 3004, 1396, 1396, 606]
    rotational-constants: [9.578, 9.578, 4.742]
    symmetry: 6
    multiplicity: 2
- name: C2H6
  thermo:
    model: molecule
    energy: -367.5 kJ/mol
    frequencies: [2985, 2985, 2969, 2969, 2954, 2896, 1469, 1469, 1468, 1468, 1388, 1379, 1190, 1190,
      995, 822, 822, 289]
    rotational-constants: [2.671, 0.663, 0.663]
    symmetry: 6
reactions:
- equation: 2 CH3 <=> C2H6
  rate-constant: {A: 9.2e16 cm^3/mol/s, b: -1.17, Ea: 636 cal/mol}
falloff:
  T: [300, 1000, 1500]
  P: 1:1e8:9:log
  complex: {sigma: 4.4 angstrom, epsilon: 230 K}
  bath: Ar
  energy-down: {alpha: 120 cm^-1, n: 0.9}
