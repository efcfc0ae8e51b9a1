description: The model of Schneider and Rabinovitch (1962), with active rotors, in argon.

species:
- name: CH3NC
  thermo:
    model: molecule
    energy: 0 cm^-1
    frequencies: [2998, 2998, 2998, 2161, 1443, 1443, 1443, 1041, 1041, 945, 270, 270]
    rotational-constants: [5.21908, 0.335208, 0.335208]
    symmetry: 3
    multiplicity: 1

reactions:
- equation: CH3NC => CH3CN
  transition-state:
    energy: 13238 cm^-1
    frequencies: [2998, 2998, 2998, 1990, 1443, 1443, 1443, 1041, 1041, 600, 270]
    rotational-constants: [1.454498, 0.532627, 0.421335]
    symmetry: 1
    multiplicity: 1

falloff:
  T: [500, 750, 1000]
  P: [10, 100, 1000, 10000, 100000, 1000000, 10000000]
  collisions: master
  complex: {sigma: 4.47 angstrom, epsilon: 380 K}
  bath: Ar
  energy-down: {alpha: 200 cm^-1, T0: 300 K, n: 0.85}
