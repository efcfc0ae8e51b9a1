description: |-
  Water as three coupled Morse oscillators and Watson's asymmetric top
  Method: Strekalov (2024). Vibrational constants: Benedict, Gailar and Plyler (1956), as commonly
  quoted. The rotational constants are those of the ground state, and the enthalpy of formation
  is that of the JANAF tables (Chase, 1998).
  Try: kinetix thermo water.yaml --janaf

species:
- name: H2O
  thermo:
    model: molecule
    formation-enthalpy: -241.826 kJ/mol
    isotopes: main
    rotational-constants: [27.8806, 14.5216, 9.2778]  # cm-1
    rotation: watson
    symmetry: 2
    morse:
      harmonic: [3832.17, 1648.47, 3942.53]
      x11: -42.576
      x22: -16.813
      x33: -47.566
      x12: -15.933
      x13: -165.824
      x23: -20.332
      coupling: cumulant  # or direct, to sum all 7,488 states
