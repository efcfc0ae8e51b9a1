description: |-
  Hydrogen abstraction from methane by NH2, by transition-state theory
  B2PLYP-D3(BJ)/def2-TZVP results from the examples of RMG-Py (Green, West and the RMG team).
  Every real mode is harmonic, the 41 cm-1 torsion too, so this shows the method and is not a
  recommended rate.
  Try: kinetix rate methane_amidogen.yaml --plot arrhenius.png

species:
- name: CH4
  thermo:
    model: molecule
    electronic-energy: -40.483440787 hartree
    mass: 16.0313
    rotational-constants: [158.96201 GHz, 158.96201 GHz, 158.96201 GHz]
    symmetry: 12
    multiplicity: 1
    frequencies: [1354.8464, 1354.8464, 1354.8464, 1573.8876, 1573.8876, 3054.0104, 3167.0898,
      3167.0898, 3167.0898]
- name: NH2
  thermo:
    model: molecule
    electronic-energy: -55.85386157 hartree
    mass: 16.018724
    rotational-constants: [710.13121 GHz, 387.08341 GHz, 250.52529 GHz]
    symmetry: 2
    multiplicity: 2
    frequencies: [1543.1799, 3377.0186, 3473.4366]
- name: CH3
  thermo:
    model: molecule
    electronic-energy: -39.808995872 hartree
    mass: 15.023475
    rotational-constants: [288.19748 GHz, 288.19739 GHz, 144.09872 GHz]
    symmetry: 6
    multiplicity: 2
    frequencies: [523.8716, 1427.1749, 1427.1759, 3142.0354, 3323.2745, 3323.2773]
- name: NH3
  thermo:
    model: molecule
    electronic-energy: -56.531362466 hartree
    mass: 17.026549
    rotational-constants: [300.04728 GHz, 300.04724 GHz, 188.73648 GHz]
    symmetry: 3
    multiplicity: 1
    frequencies: [1042.0896, 1683.6896, 1683.69, 3484.7895, 3613.8934, 3613.8939]

reactions:
- equation: CH4 + NH2 <=> CH3 + NH3
  tunnelling: eckart
  transition-state:
    electronic-energy: -96.317425359 hartree
    mass: 32.050024
    rotational-constants: [95.377267 GHz, 8.8710044 GHz, 8.7727787 GHz]
    symmetry: 1
    multiplicity: 2
    frequencies: [-1791.1825, 41.1174, 378.7952, 383.5046, 573.7342, 795.4561, 870.5356,
      1183.1625, 1353.948, 1427.3515, 1454.7255, 1497.5642, 1571.9055, 3084.9731, 3214.269,
      3218.6151, 3403.4795, 3499.7712]

simulation:
  reactor: isothermal
  T: 1000 K
  P: 1 atm
  X: {CH4: 1, NH2: 1}
