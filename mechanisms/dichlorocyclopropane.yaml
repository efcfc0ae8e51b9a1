description: |-
  1,1-Dichlorocyclopropane to 2,3-dichloropropene, by strong collisions
  Model: Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), chapter 6. It leaves rotation out, so the
  moments here are rough, and the same in the transition state, where they cancel.
  The activation energy and the diameter are nominal values, not taken from that book.
  Try: kinetix falloff dichlorocyclopropane.yaml --plot falloff.png

species:
- name: dichlorocyclopropane
  composition: {C: 3, H: 4, Cl: 2}
  thermo:
    model: molecule
    energy: 0 kcal/mol
    frequencies: [3106, 3096, 3048, 3022, 1454, 1409, 1292, 1238, 1164, 1130, 1037, 952, 874, 852,
      772, 500, 443, 717, 404, 272, 300]
    moments: [127, 200, 262]
    symmetry: 1
- {name: dichloropropene, composition: {C: 3, H: 4, Cl: 2}}

reactions:
- equation: dichlorocyclopropane => dichloropropene
  path-degeneracy: 4
  measured-activation: {Ea: 57.8 kcal/mol, T: 697.6 K}
  transition-state:
    frequencies: [3068, 3068, 3068, 3068, 1346, 1346, 1346, 1346, 1068, 1068, 1068, 1068, 445,
      445, 445, 445, 445, 216.8, 216.8, 216.8]
    moments: [127, 200, 262]
    symmetry: 1

falloff:
  T: 697.6 K
  P: 0.001 Torr:1000 Torr:25:log
  collisions: strong
  rotations: adiabatic
  complex: {sigma: 5.5 angstrom}
