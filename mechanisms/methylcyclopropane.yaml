description: |-
  Methylcyclopropane to the butenes, with the threshold from a measured activation energy
  Model: Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), chapter 6. It leaves rotation out, so the
  moments here are rough, and the same in the transition state, where they cancel.
  Try: kinetix falloff methylcyclopropane.yaml --plot falloff.png

species:
- name: methylcyclopropane
  composition: {C: 4, H: 8}
  thermo:
    model: molecule
    energy: 0 kcal/mol
    frequencies: [350, 350, 400, 680, 739, 739, 854, 1188, 1188, 1188, 866, 866, 963, 1000, 1050,
      1029, 1029, 1400, 1450, 1470, 1442, 1442, 2870, 2933, 2954, 3020, 3020, 3038, 3082, 3102]
    moments: [33, 79, 90]
    symmetry: 1
- {name: butenes, composition: {C: 4, H: 8}}

reactions:
- equation: methylcyclopropane => butenes
  path-degeneracy: 8
  measured-activation: {Ea: 62.8 kcal/mol, T: 763.5 K}
  transition-state:
    frequencies: [360, 360, 360, 360, 360, 720, 720, 720, 720, 720, 1080, 1080, 1080, 1080, 1080,
      1080, 1080, 1440, 1440, 1440, 1440, 1440, 2880, 2880, 2880, 2880, 2880, 2880, 2880]
    moments: [33, 79, 90]
    symmetry: 1

falloff:
  T: 763.5 K
  P: 0.001 Torr:1000 Torr:25:log
  collisions: strong
  rotations: adiabatic
  complex: {sigma: 5.0 angstrom}
