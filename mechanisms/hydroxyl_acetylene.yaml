description: |-
  OH + acetylene in nitrogen: two wells, chemical activation, well skipping and tunnelling
  The wells, the reactants and the isomerisation are rounded from the example of MESMER (Glowacki
  and others, 2012); the other barriers and the collisions are model values. This is a numerical
  benchmark, not recommended kinetics.
  Try: kinetix falloff hydroxyl_acetylene.yaml --plot rates.png --diagram energies.png

species:
- name: OH
  thermo:
    model: molecule
    energy: 0 cm^-1
    frequencies: [3722]
    rotational-constants: [19.24]
    symmetry: 1
    multiplicity: 4
- name: C2H2
  thermo:
    model: molecule
    energy: 0 cm^-1
    frequencies: [664, 664, 766, 766, 2066, 3408, 3509]
    rotational-constants: [1.192]
    symmetry: 2
    multiplicity: 1
- name: HOCHCH
  thermo:
    model: molecule
    energy: -10930 cm^-1
    frequencies: [464, 474, 567, 770, 848, 1099, 1244, 1354, 1667, 3101, 3300, 3797]
    rotational-constants: [2.641, 0.3645, 0.3203]
    symmetry: 1
    multiplicity: 2
- name: CH2CHO
  thermo:
    model: molecule
    energy: -20160 cm^-1
    frequencies: [443, 507, 760, 975, 978, 1157, 1395, 1471, 1545, 2943, 3138, 3253]
    rotational-constants: [2.247, 0.382, 0.326]
    symmetry: 1
    multiplicity: 2

reactions:
- equation: OH + C2H2 <=> HOCHCH
  tunnelling: eckart
  transition-state:
    energy: 450 cm^-1
    frequencies: [-360, 105, 235, 600, 640, 690, 770, 810, 1990, 3390, 3480, 3740]
    rotational-constants: [1.35, 0.285, 0.237]
    symmetry: 1
    multiplicity: 2
- equation: HOCHCH <=> CH2CHO
  tunnelling: eckart
  transition-state:
    energy: 890 cm^-1
    frequencies: [-2100, 332, 807, 903, 1010, 1098, 1158, 1306, 1407, 1988, 3127, 3167]
    rotational-constants: [2.062, 0.3931, 0.3307]
    symmetry: 1
    multiplicity: 2
- equation: CH2CHO => H + CH2CO
  tunnelling: eckart
  product-energy: -7500 cm^-1
  transition-state:
    energy: -5100 cm^-1
    frequencies: [-800, 280, 440, 510, 570, 640, 990, 1130, 1410, 2150, 3180, 3290]
    rotational-constants: [3.1, 0.335, 0.302]
    symmetry: 1
    multiplicity: 2

falloff:
  T: [700, 850, 1000]
  P: 1e3:1e7:5:log
  collisions: master
  complex: {sigma: 4.5 angstrom, epsilon: 350 K}
  bath: N2
  energy-down: {alpha: 200 cm^-1, T0: 300 K, n: 0.85}

inert: [N2]

simulation:
  reactor: isothermal
  T: 850 K
  P: 1 bar
  X: {OH: 1e-5, C2H2: 1e-3, N2: 1}
  time: 20 ms
