description: |-
  CH2OH, CH3O and H + CH2O when cold: a test of precision. Rounded from Dames and Golden (2013), as
  given in an example of Arkane; the collisions and the degeneracy of CH3O are model values.

species:
- name: H
  thermo:
    model: molecule
    energy: 10035 cm^-1
    multiplicity: 2
- name: CH2O
  thermo:
    model: molecule
    energy: 0 cm^-1
    frequencies: [1180, 1261, 1529, 1764, 2931, 2999]
    rotational-constants: [9.456, 1.316, 1.155]
    symmetry: 2
    multiplicity: 1
- name: CH2OH
  thermo:
    model: molecule
    energy: 0 cm^-1
    frequencies: [418, 595, 1055, 1198, 1368, 1488, 3138, 3279, 3840]
    rotational-constants: [6.419, 0.993, 0.868]
    symmetry: 1
    multiplicity: 4
- name: CH3O
  thermo:
    model: molecule
    energy: 3302 cm^-1
    frequencies: [758, 960, 1106, 1393, 1403, 1518, 2940, 3019, 3065]
    rotational-constants: [5.251, 0.921, 0.916]
    symmetry: 3
    multiplicity: 4

reactions:
- equation: H + CH2O <=> CH3O
  transition-state:
    energy: 11927 cm^-1
    frequencies: [466, 581, 1169, 1242, 1499, 1659, 2933, 3000]
    rotational-constants: [3.717, 1.029, 0.97]
    symmetry: 1
    multiplicity: 2
- equation: H + CH2O <=> CH2OH
  transition-state:
    energy: 13973 cm^-1
    frequencies: [186, 626, 1068, 1234, 1474, 1617, 2994, 3087]
    rotational-constants: [5.253, 0.986, 0.966]
    symmetry: 1
    multiplicity: 2
- equation: CH2OH <=> CH3O
  transition-state:
    energy: 13606 cm^-1
    frequencies: [792, 987, 1136, 1142, 1482, 2441, 3096, 3183]
    rotational-constants: [5.807, 0.962, 0.928]
    symmetry: 1
    multiplicity: 2

falloff:
  T: [200, 300]
  P: [1000, 100000, 10000000]
  collisions: master
  complex: {sigma: 3.69 angstrom, epsilon: 481 K}
  bath: N2
  energy-down: {alpha: 250 cm^-1, T0: 300 K, n: 0.5}
